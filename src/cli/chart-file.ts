/** The berth chart that `solve` and `plan` write. */
import type { Command } from 'commander';
import { InputError } from '../solver/input-error';
import type { Problem } from '../solver/problem';
import type { Schedule } from '../solver/schedule';
import { writeOutputFile } from './files';
import { printWarnings } from './terminal-text';

export interface ChartFlags {
  chart?: string;
  overruns?: boolean;
}

export function addChartOptions(command: Command): Command {
  return command
    .option('--chart <file.svg>', 'also write the berth chart')
    .option('--overruns', "simulate the plan, and shade each stay's likely overrun in that chart")
    .hook('preAction', () => {
      const { chart, overruns } = command.opts<ChartFlags>();
      if (overruns && chart === undefined) {
        throw new InputError([{ path: '--overruns', message: 'needs --chart' }]);
      }
    });
}

export async function writeChart(
  { chart, overruns }: ChartFlags,
  problem: Problem,
  schedule: Schedule,
): Promise<void> {
  if (chart === undefined) return;
  const { scheduleChart } = await import('../chart/schedule-chart.js');
  const { stampText } = await import('../formats/export/standing.js');
  const { simulate } = await import('../solver/risk/simulate.js');
  const { assignments, simulated, confidence } = schedule;
  const draws = { distribution: simulated?.distribution, seed: simulated?.seed, confidence };
  const simulation = overruns ? simulate(problem, assignments, draws) : undefined;
  printWarnings(simulation?.warnings.filter((one) => !schedule.warnings.includes(one)) ?? []);
  const caption = stampText({ madeAt: new Date().toJSON(), timeZone: problem.terminal.timeZone });
  writeOutputFile(chart, scheduleChart(problem, schedule, simulation, caption));
}
