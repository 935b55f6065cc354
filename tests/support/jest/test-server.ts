import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../../../src/db/embedded/embedded-postgres';
import { migrate } from '../../../src/db/migrate';
import { withConnection } from '../../../src/db/pool';

/** The test file that asked for a database, and the jest worker that runs it. */
interface Owner {
  worker: string;
  file: string;
}

/** The one PostgreSQL of a test run: DATABASE_URL's, whose role must have CREATEDB, or an embedded one. */
export class TestServer {
  private readonly prefix = `quayplan_test_${randomBytes(4).toString('hex')}`;
  private readonly created: string[] = [];
  private readonly owners = new Map<string, Owner>();
  private dropping: Promise<unknown> = Promise.resolve();
  private template?: Promise<string>;

  private constructor(
    private readonly url: string,
    private readonly release: () => Promise<void>,
  ) {}

  static async start() {
    if (process.env.DATABASE_URL) {
      const server: TestServer = new TestServer(process.env.DATABASE_URL, () => server.dropAll());
      return server;
    }
    const folder = mkdtempSync(join(tmpdir(), 'quayplan-test-'));
    const embedded = await startEmbeddedPostgres(folder, { durable: false });
    return new TestServer(embedded.url, async () => {
      await embedded.stop();
      rmSync(folder, { recursive: true });
    });
  }

  async createDatabase(migrated: boolean, owner: Owner) {
    this.dropThoseBefore(owner);
    const template = migrated ? await (this.template ??= this.createTemplate()) : 'template0';
    const name = await this.copy(template);
    this.owners.set(name, owner);
    return this.urlOf(name);
  }

  async stop() {
    await this.dropping;
    await this.release();
  }

  /**
   * Drops in the background the databases of the worker's earlier files. Each is hundreds of files, and
   * deleting them all at the end can take a minute. One that cannot be dropped now goes then.
   */
  private dropThoseBefore({ worker, file }: Owner) {
    for (const [name, owner] of this.owners) {
      if (owner.worker !== worker || owner.file === file) continue;
      this.owners.delete(name);
      this.dropping = this.dropping.then(() => this.drop(name)).catch(() => {});
    }
  }

  private async createTemplate() {
    const name = await this.copy('template0');
    await migrate(this.urlOf(name));
    return name;
  }

  private async copy(template: string) {
    const name = `${this.prefix}_${this.created.length}`;
    this.created.push(name);
    await this.run(`CREATE DATABASE ${name} TEMPLATE ${template} ENCODING 'UTF8' LOCALE 'C'`);
    return name;
  }

  private async dropAll() {
    for (const name of this.created) await this.drop(name);
  }

  private drop(name: string) {
    return this.run(`DROP DATABASE IF EXISTS ${name}`);
  }

  private run(sql: string) {
    return withConnection(this.url, (client) => client.query(sql));
  }

  private urlOf(name: string) {
    return Object.assign(new URL(this.url), { pathname: `/${name}` }).href;
  }
}
