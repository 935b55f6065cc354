import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../../../src/db/embedded/embedded-postgres';
import { migrate } from '../../../src/db/migrate';
import { withConnection } from '../../../src/db/pool';

/** The one PostgreSQL of a test run: DATABASE_URL's, whose role must have CREATEDB, or an embedded one. */
export class TestServer {
  private readonly prefix = `quayplan_test_${randomBytes(4).toString('hex')}`;
  private readonly created: string[] = [];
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

  async createDatabase(migrated: boolean) {
    const template = migrated ? await (this.template ??= this.createTemplate()) : 'template0';
    return this.urlOf(await this.copy(template));
  }

  stop() {
    return this.release();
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
    for (const name of this.created) await this.run(`DROP DATABASE IF EXISTS ${name}`);
  }

  private run(sql: string) {
    return withConnection(this.url, (client) => client.query(sql));
  }

  private urlOf(name: string) {
    return Object.assign(new URL(this.url), { pathname: `/${name}` }).href;
  }
}
