import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { buildProgram } from '../../dist/cli/program';
import { version } from '../../package.json';
import { quayplan, ROOT } from './run-quayplan';

function everyCommand(command: Command, path: string): [string, Command][] {
  const below = command.commands.flatMap((sub) => everyCommand(sub, `${path} ${sub.name()}`));
  return [[path, command], ...below];
}

function helpOf(command: Command): string {
  let help = '';
  command.configureOutput({ writeOut: (text) => void (help += text) }).outputHelp();
  return help;
}

describe('the command line', () => {
  const program = buildProgram(undefined);

  it('has one command for each file, under the same name', () => {
    const files = readdirSync(join(ROOT, 'src', 'cli', 'commands'));
    const names = program.commands.map((command) => `${command.name()}.ts`);
    expect(names.sort()).toEqual(files.sort());
  });

  it.each(everyCommand(program, 'quayplan'))(
    'shows an example in the help of %s',
    (path, command) => {
      const [, examples = ''] = helpOf(command).split(/^Examples?:$/m);
      expect(examples).toMatch(new RegExp(`${path}\\s`));
    },
  );

  it('loads only the command that is asked for', () => {
    expect(buildProgram('solve').commands.map((command) => command.name())).toEqual(['solve']);
  });

  it('exits 0 for its help and its version', () => {
    expect(quayplan(['solve', '--help'])).toMatchObject({ status: 0, stderr: '' });
    expect(quayplan(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  });

  it.each([
    [[], 'Usage: quayplan'],
    [['slove'], 'Did you mean solve?'],
    [['solve'], "missing required argument 'file'"],
    [['solve', 'a.json', '--modle', 'robust'], "unknown option '--modle'"],
    [['solve', 'a.json', '--model', 'brave'], 'Allowed choices are deterministic'],
    [['solve', 'a.json', '--time-limit', ''], 'It must be a number'],
  ])('exits 2 for the usage %j', (args, message) => {
    expect(quayplan(args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});
