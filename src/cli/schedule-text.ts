import { metreMarksText } from '../formats/text/metres';
import { counted } from '../formats/text/words';
import type { Call, Problem } from '../solver/problem';
import { proofScope } from '../solver/result/proof-scope';
import { formatLocal, HOUR } from '../solver/rules/grid';
import { latenessOf } from '../solver/rules/punctuality';
import type { Assignment, Saving, Schedule, Wait } from '../solver/schedule';
import { costText } from './cost-text';
import { ALL_ON_TIME, comparisonLines } from './simulation-text';
import { type TableColumn, tableLines } from './table';
import { formatAmount, formatPercent } from './terminal-text';

const CAUSES: Record<Wait['cause'], string | undefined> = {
  TIDE: 'tide',
  BERTH: 'berth',
  CRANES: 'cranes',
  BAN: 'movement ban',
  MOVEMENTS: 'movement limit',
  PLAN: undefined,
};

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
  return [...new Set(waits.flatMap(({ cause }) => CAUSES[cause] ?? []))].join(', ');
}

/** Metre marks and the cost of the place are shown only where some stay has them. */
function columns(
  stays: Assignment[],
  callOf: (reference: string) => Call,
  zone: string,
): TableColumn<Assignment>[] {
  const local = (instant: string): string => formatLocal(Date.parse(instant), zone).slice(5);
  const marks: TableColumn<Assignment> = {
    heading: 'Metre marks',
    cell: ({ call, position }) => metreMarksText(position, callOf(call).vessel.length) ?? '',
    align: 'right',
  };
  const place: TableColumn<Assignment> = {
    heading: 'Of it, place',
    cell: ({ placeCost }) => (placeCost === undefined ? '' : formatAmount(placeCost)),
    align: 'right',
  };
  const ifFilled = (column: TableColumn<Assignment>): TableColumn<Assignment>[] =>
    stays.some(column.cell) ? [column] : [];
  return [
    { heading: 'Call', cell: (stay) => stay.call },
    { heading: 'Vessel', cell: (stay) => callOf(stay.call).vessel.name },
    { heading: 'Berth', cell: (stay) => stay.berth },
    ...ifFilled(marks),
    { heading: 'Berthing', cell: (stay) => local(stay.berthing) },
    { heading: 'Departure', cell: (stay) => local(stay.departure) },
    { heading: 'Cranes', cell: (stay) => craneRange(stay.cranes), align: 'right' },
    { heading: 'Wait', cell: (s) => hoursPast(s.berthing, callOf(s.call).eta), align: 'right' },
    { heading: 'Late', cell: (s) => hoursPast(s.departure, callOf(s.call).etd), align: 'right' },
    { heading: 'Cost', cell: (stay) => formatAmount(stay.cost), align: 'right' },
    ...ifFilled(place),
    { heading: 'Waited for', cell: waitedFor },
  ];
}

function costLine(schedule: Schedule): string {
  const { status, lowerBound, gap, solveSeconds } = schedule;
  const proof =
    status === 'OPTIMAL'
      ? 'OPTIMAL, proved'
      : `FEASIBLE, lower bound ${formatAmount(lowerBound)} (gap ${formatPercent(gap)})`;
  return `${costText(schedule)}: ${proof} in ${solveSeconds.toFixed(2)} s.`;
}

function savingLines({ calls, cost = 0, fcfsCost }: Saving): string[] {
  if (calls > 0) return [`Serves ${counted(calls, 'call')} more than first come, first served.`];
  if (cost <= 0) return [];
  const share = formatPercent(cost / fcfsCost);
  return [`Saves ${formatAmount(cost)} (${share}) against first come, first served.`];
}

/** The gap and the saving are in planned cost, so they do not measure a plan for a simulated one. */
function resultLines(problem: Problem, schedule: Schedule): string[] {
  const { objective = 'planned', simulated, solveSeconds, saving } = schedule;
  const scope = proofScope(problem.terminal.craneUse, objective);
  if (objective === 'planned') return [costLine(schedule), scope, ...savingLines(saving)];
  return [
    `${costText(schedule)}, if all goes to plan: FEASIBLE in ${solveSeconds.toFixed(2)} s.`,
    scope,
    ...(problem.calls.some((call) => latenessOf(call, problem)) ? [] : [ALL_ON_TIME]),
    ...(simulated
      ? ['', ...comparisonLines(objective, simulated)]
      : ['The solve ended before it could report its simulated cost. Use quayplan simulate.']),
  ];
}

/** A plan for a planner to read, ending with what matters most. Its warnings are not included. */
export function scheduleLines(problem: Problem, schedule: Schedule): string[] {
  const { assignments, unscheduled, model, confidence } = schedule;
  const { name, timeZone } = problem.terminal;
  const calls = new Map(problem.calls.map((call) => [call.reference, call]));
  const callOf = (reference: string): Call => calls.get(reference)!;
  const rate = model === 'deterministic' ? '' : ` at confidence ${confidence}`;
  const goal = schedule.objective ? `, objective ${schedule.objective}` : '';
  const leftOut = unscheduled.map(
    ({ call, reason }) => `  ${call} (${callOf(call).vessel.name}): ${reason}`,
  );
  return [
    `${name}: ${model} model${rate}${goal}, times in ${timeZone}`,
    '',
    ...(assignments.length > 0
      ? [...tableLines(columns(assignments, callOf, timeZone), assignments), '']
      : []),
    ...(leftOut.length > 0 ? ['Left out:', ...leftOut, ''] : []),
    `Serves ${assignments.length} of ${counted(calls.size, 'call')}.`,
    ...resultLines(problem, schedule),
  ];
}
