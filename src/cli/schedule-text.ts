import type { Call, Problem } from '../solver/problem';
import { formatLocal, HOUR } from '../solver/rules/grid';
import type { Assignment, Saving, Schedule } from '../solver/schedule';
import { type TableColumn, tableLines } from './table';
import { formatAmount, formatPercent } from './terminal-text';

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function hoursPast(instant: string, due: string): string {
  const hours = (Date.parse(instant) - Date.parse(due)) / HOUR;
  return hours > 0 ? `${formatAmount(hours)} h` : '';
}

function craneRange(cranes: number[]): string {
  if (cranes.length === 0) return '0';
  const [least, most] = [Math.min(...cranes), Math.max(...cranes)];
  return least === most ? `${most}` : `${least}-${most}`;
}

function waitedFor({ waits }: Assignment): string {
  const causes = waits.filter(({ cause }) => cause !== 'PLAN').map(({ cause }) => cause);
  return [...new Set(causes)].join(', ').toLowerCase();
}

function columns(callOf: (reference: string) => Call, zone: string): TableColumn<Assignment>[] {
  const local = (instant: string): string => formatLocal(Date.parse(instant), zone).slice(5);
  return [
    { heading: 'Call', cell: (stay) => stay.call },
    { heading: 'Vessel', cell: (stay) => callOf(stay.call).vessel.name },
    { heading: 'Berth', cell: (stay) => stay.berth },
    { heading: 'Berthing', cell: (stay) => local(stay.berthing) },
    { heading: 'Departure', cell: (stay) => local(stay.departure) },
    { heading: 'Cranes', cell: (stay) => craneRange(stay.cranes), align: 'right' },
    { heading: 'Wait', cell: (s) => hoursPast(s.berthing, callOf(s.call).eta), align: 'right' },
    { heading: 'Late', cell: (s) => hoursPast(s.departure, callOf(s.call).etd), align: 'right' },
    { heading: 'Cost', cell: (stay) => formatAmount(stay.cost), align: 'right' },
    { heading: 'Waited for', cell: waitedFor },
  ];
}

function costLine({ status, cost, lowerBound, gap, changeCost, solveSeconds }: Schedule): string {
  const changes = changeCost > 0 ? `, of which ${formatAmount(changeCost)} is for changes` : '';
  const proof =
    status === 'OPTIMAL'
      ? 'OPTIMAL, proved'
      : `FEASIBLE, lower bound ${formatAmount(lowerBound)} (gap ${formatPercent(gap)})`;
  return `Cost ${formatAmount(cost)}${changes}: ${proof} in ${solveSeconds.toFixed(2)} s.`;
}

function savingLines({ calls, cost = 0, fcfsCost }: Saving): string[] {
  if (calls > 0) return [`Serves ${counted(calls, 'call')} more than first come, first served.`];
  if (cost <= 0) return [];
  const share = formatPercent(cost / fcfsCost);
  return [`Saves ${formatAmount(cost)} (${share}) against first come, first served.`];
}

/** A plan for a planner to read, ending with what matters most. Its warnings are not included. */
export function scheduleLines(problem: Problem, schedule: Schedule): string[] {
  const { assignments, unscheduled, model, confidence } = schedule;
  const { name, timeZone } = problem.terminal;
  const calls = new Map(problem.calls.map((call) => [call.reference, call]));
  const callOf = (reference: string): Call => calls.get(reference)!;
  const rate = model === 'deterministic' ? '' : ` at confidence ${confidence}`;
  const leftOut = unscheduled.map(
    ({ call, reason }) => `  ${call} (${callOf(call).vessel.name}): ${reason}`,
  );
  return [
    `${name}: ${model} model${rate}, times in ${timeZone}`,
    '',
    ...(assignments.length > 0 ? [...tableLines(columns(callOf, timeZone), assignments), ''] : []),
    ...(leftOut.length > 0 ? ['Left out:', ...leftOut, ''] : []),
    `Serves ${assignments.length} of ${counted(calls.size, 'call')}.`,
    costLine(schedule),
    ...savingLines(schedule.saving),
  ];
}
