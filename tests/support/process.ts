import { spawn, type SpawnOptions } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../src/db/package-path';
import { until } from './until';
import { CODE_CACHE, V8_FLAGS } from './v8-flags';

/** A real process, with only the environment that it is given. */
export class Process {
  stdout = '';
  stderr = '';
  readonly exited: Promise<number | null>;
  private readonly child;
  private ended = false;

  constructor(args: string[], environment: Record<string, string>, options: SpawnOptions = {}) {
    this.child = spawn(process.execPath, [...V8_FLAGS, ...args], {
      ...options,
      env: { ...CODE_CACHE, ...environment },
    });
    this.child.stdout?.on('data', (text) => (this.stdout += text));
    this.child.stderr?.on('data', (text) => (this.stderr += text));
    this.exited = new Promise((resolve) => this.child.on('close', resolve));
    void this.exited.then(() => (this.ended = true));
  }

  get pid() {
    return this.child.pid!;
  }

  /** Waits until the process has printed something, on either stream. */
  prints(pattern: RegExp) {
    return until(() => {
      const match = pattern.exec(this.stdout + this.stderr);
      if (!match && this.ended) throw new Error(`It ended without ${pattern}:\n${this.stderr}`);
      return match;
    });
  }

  /** The address of a `serve`, once it listens. */
  async url() {
    return (await this.prints(/GraphQL +(\S+)\/graphql/))[1];
  }

  signal(name: NodeJS.Signals) {
    this.child.kill(name);
  }

  end(name: NodeJS.Signals) {
    this.signal(name);
    return this.exited;
  }
}

/** Processes and folders for the enclosing file or `describe`, all gone after each test. */
export function useProcesses(after = afterEach) {
  const started: Process[] = [];
  const folders: string[] = [];
  after(async () => {
    await Promise.all(started.splice(0).map((each) => each.end('SIGKILL')));
    for (const folder of folders.splice(0))
      rmSync(folder, { recursive: true, force: true, maxRetries: 20 });
  });

  const node = (...parameters: ConstructorParameters<typeof Process>) => {
    started.push(new Process(...parameters));
    return started.at(-1)!;
  };
  return {
    node,
    quayplan: (args: string[], environment: Record<string, string>) =>
      node([packagePath('dist', 'cli', 'main.js'), ...args], environment),
    folder() {
      folders.push(mkdtempSync(join(tmpdir(), 'quayplan-test-')));
      return folders.at(-1)!;
    },
  };
}
