// A block fenced `sh` or `js` is run as written. One fenced `bash` cannot be: it starts a server,
// installs, or takes minutes. Of those, the commands and flags are checked.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { buildProgram } from '../../dist/cli/program';
import { bin, scripts } from '../../package.json';
import { ROOT } from '../cli/run-quayplan';
import { useProcesses } from '../support/process';
import { CODE_CACHE, V8_FLAGS } from '../support/v8-flags';
import { blocksOf, PAGES, pagesWith, textOf, TUTORIAL } from './pages';

const { folder } = useProcesses();

/** A folder with the examples, where the package is installed and its command is on the PATH. */
function readersShell() {
  const cwd = folder();
  const commands = join(cwd, 'node_modules', '.bin');
  mkdirSync(commands, { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules', 'quayplan'));
  const node = `"${process.execPath}" ${V8_FLAGS.join(' ')}`;
  const launcher = `#!/bin/sh\nexec ${node} "${join(ROOT, bin.quayplan)}" "$@"\n`;
  writeFileSync(join(commands, 'quayplan'), launcher, { mode: 0o755 });
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  const env = {
    PATH: commands + delimiter + process.env.PATH,
    QUAYPLAN_DATA_DIR: folder(),
    ...CODE_CACHE,
  };
  return (program: string, args: string[]) => {
    const { status, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
    if (status !== 0) throw new Error(`${args.at(-1)}\nexited with ${status}:\n${stderr}`);
  };
}

test.each(pagesWith('sh').filter((page) => page !== TUTORIAL))(
  'the commands of %s run in order',
  (page) => {
    const run = readersShell();
    for (const block of blocksOf(page, 'sh')) expect(() => run('sh', ['-ec', block])).not.toThrow();
  },
);

test.each(pagesWith('js'))('the programs of %s run', (page) => {
  const run = readersShell();
  for (const block of blocksOf(page, 'js'))
    expect(() => run(process.execPath, ['--input-type=module', '-e', block])).not.toThrow();
});

test.each(PAGES)('%s names only scripts, commands and flags that exist', (page) => {
  const text = textOf(page).replaceAll('\\\n', ' ');
  const unknown = [...text.matchAll(/npm run ([\w:]+)/g)]
    .filter(([, name]) => !(name in scripts))
    .map(([whole]) => whole);
  for (const [whole, name, rest] of text.matchAll(/(?<=^|[ `])quayplan ([a-z]+)([^`\n|#]*)/gm)) {
    const command = buildProgram(name).commands.find((each) => each.name() === name);
    const flags = [command ?? [], command?.commands ?? []]
      .flat()
      .flatMap(({ options }) => options.map(({ long }) => long));
    const used = rest.match(/(?<= )--[\w-]+/g) ?? [];
    if (!command || used.some((flag) => flag !== '--help' && !flags.includes(flag)))
      unknown.push(whole);
  }
  expect(unknown).toEqual([]);
});

test("CI calls the README's test command", () => {
  const command = /^npm .*npm test\b/m.exec(blocksOf('README.md', 'bash').join(''))![0];
  expect(textOf('.ci/run')).toContain(`\n${command}`);
});
