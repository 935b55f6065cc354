import { type Command, Option } from 'commander';
import { DISTRIBUTIONS } from '../solver/risk/distributions';
import { parseInteger } from './options';

/** `--distribution` and `--samples`, which commander turns into `SimulationOptions`. */
export function addSimulationOptions(command: Command): Command {
  return command
    .addOption(
      new Option(
        '--distribution <name>',
        "how each call's crane rate is drawn; normal unless given",
      ).choices(DISTRIBUTIONS),
    )
    .option('--samples <count>', 'how many times to play the plan (default: 10000)', parseInteger);
}
