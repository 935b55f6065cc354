/** The flags by which `plan` states the rules of a real quay, and how late its ships are. */
import type { Command } from 'commander';
import type { CraneUse } from '../../solver/problem';
import { DEFAULT_GRACE_MINUTES } from '../../solver/rules/punctuality';
import { craneUseOption, parseNumber } from '../options';

export interface QuayFlags {
  craneUse?: CraneUse;
  /** `true` stands for every berth. */
  continuous?: string | true;
  step?: number;
  gap?: number;
  shallow?: string[];
  closure?: string[];
  outage?: string[];
  reach?: string[];
  ban?: string[];
  movementLimit?: string[];
  punctuality?: string[];
  graceMinutes?: number;
  asOf?: string;
}

function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function addQuayFlags(command: Command): Command {
  return command
    .optionsGroup('The quay (a flag that states a rule may be repeated):')
    .addOption(craneUseOption())
    .option(
      '--continuous [berths]',
      'these berths, with commas between, or else all: vessels lie anywhere along them',
    )
    .option('--step <metres>', 'between their bollards (default: 10)', parseNumber)
    .option('--gap <metres>', 'the least between two vessels there (default: 0)', parseNumber)
    .option('--shallow <rule>', 'FROM-TO,depth=METRES[,berth=NAME]', collect)
    .option('--closure <rule>', 'WHEN[,berth=NAME][,metres=FROM-TO]', collect)
    .option('--outage <rule>', 'WHEN[,cranes=FIRST-LAST]; all cranes stop unless given', collect)
    .option(
      '--reach <rule>',
      'FIRST-LAST[,berth=NAME][,metres=FROM-TO]: where these cranes, counted from 1, can work',
      collect,
    )
    .option('--ban <rule>', 'WHEN[,min-length=METRES]: no vessel berths or leaves', collect)
    .option(
      '--movement-limit <rule>',
      'MOVES[,minutes=60][,min-length=METRES]: the most berthings and departures in that time',
      collect,
    )
    .optionsGroup('Late ships, for --objective expected or tail, and for a saved problem:')
    .option(
      '--punctuality <rule>',
      'ON-TIME,late-hours=HOURS[,days-ahead=DAYS][,carrier=NAME]: the chance to arrive by the ETA, from ' +
        '0 to 1, and the mean lateness otherwise; repeat it for other days ahead and carriers',
      collect,
    )
    .option(
      '--grace-minutes <minutes>',
      `how long a late ship keeps its turn (default: ${DEFAULT_GRACE_MINUTES})`,
      parseNumber,
    )
    .option(
      '--as-of <date>',
      "the local date or time at which the ETAs were known (default: now, or a past list's start)",
    )
    .addHelpText(
      'after',
      [
        '',
        'WHEN is by the terminal\'s clock: 23:00-05:00 for every day, "Sat 22:00-Mon 06:00" for every',
        'week, or 2026-03-02T08:00/2026-03-04T18:00[,repeats=daily|weekly]. Repeats end at ,until=DATE.',
      ].join('\n'),
    );
}
