import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { examples } from './options';

interface CommandModule {
  register: (program: Command) => void;
}

const COMMANDS_FOLDER = join(__dirname, 'commands');

/**
 * The command line, with only `wanted` registered when that names a command. Each file in commands/
 * is named after its command, so `solve` never pays for loading the server.
 */
export function buildProgram(wanted: string | undefined): Command {
  const manifest = readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8');
  const { version } = JSON.parse(manifest) as { version: string };
  const program = new Command('quayplan')
    .description('Plans berths, times and quay cranes under tides and an uncertain crane rate.')
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError('Add --help to see the options and an example.')
    .addHelpText('after', examples('quayplan solve examples/yangshan-week.json', 'quayplan serve'));

  const names = readdirSync(COMMANDS_FOLDER)
    .filter((file) => file.endsWith('.js'))
    .map((file) => basename(file, '.js'));
  const load = createRequire(__filename);
  for (const name of wanted !== undefined && names.includes(wanted) ? [wanted] : names) {
    (load(join(COMMANDS_FOLDER, name)) as CommandModule).register(program);
  }
  return program;
}
