/** Simulated figures for a planner to read: those of `simulate`, and those that a schedule carries. */
import { counted } from '../formats/text/words';
import type { Objective } from '../solver/options';
import type { Span } from '../solver/problem';
import type { CallRisk, Simulation } from '../solver/risk/simulate';
import { formatLocal } from '../solver/rules/grid';
import type { Estimate, SimulatedCosts, SimulatedResult } from '../solver/schedule';
import { type TableColumn, tableLines } from './table';
import { formatAmount, formatPercent, formatWhole } from './terminal-text';

export const ALL_ON_TIME = 'Every ship is taken to be on time.';
const STANDARD_ERROR = 'After ± comes the standard error.';

/** `1,200 ± 14`. Small costs keep their decimals, or the error would read as none. */
export function estimateText({ value, standardError }: Estimate): string {
  const format = Math.abs(value) < 100 ? formatAmount : formatWhole;
  return `${format(value)} ± ${standardError < 1 ? formatAmount(standardError) : format(standardError)}`;
}

function drawsText({ samples, distribution, seed }: Simulation | SimulatedResult): string {
  return `${formatAmount(samples)} draws of ${distribution} crane rates, seed ${seed}`;
}

/** A schedule that was made for a simulated objective, beside the one that is cheapest as planned. */
export function comparisonLines(objective: Objective, simulated: SimulatedResult): string[] {
  const { plan, planned, gain } = simulated;
  type Row = SimulatedCosts & { name: string };
  const columns: TableColumn<Row>[] = [
    { heading: '', cell: ({ name }) => name },
    { heading: 'As planned', cell: (row) => formatAmount(row.plannedCost), align: 'right' },
    { heading: 'On average', cell: (row) => estimateText(row.mean), align: 'right' },
    { heading: 'Worst 5%', cell: (row) => estimateText(row.worst5Mean), align: 'right' },
  ];
  const [where, base] =
    objective === 'tail' ? ['in the worst 5%', planned.worst5Mean] : ['on average', planned.mean];
  const size = Math.abs(gain.value);
  const share = base.value > 0 ? ` (${formatPercent(size / base.value)})` : '';
  const amount = `${estimateText({ ...gain, value: size })}${share}`;
  return [
    `Simulated on ${drawsText(simulated)}, which the search has not seen. ${STANDARD_ERROR}`,
    ...tableLines(columns, [
      { name: 'This plan', ...plan },
      { name: 'Cheapest if all goes to plan', ...planned },
    ]),
    size === 0
      ? `The search found no plan that is cheaper ${where}.`
      : `This plan ${gain.value > 0 ? `saves ${amount}` : `costs ${amount} more`} ${where}.`,
  ];
}

export function simulationLines(simulation: Simulation, timeZone: string): string[] {
  const { plannedCost, cost, calls, lateShips } = simulation;
  const withError = (figure: 'mean' | 'worst5Mean'): string =>
    estimateText({ value: cost[figure], standardError: cost.standardErrors[figure] });
  return [
    `${drawsText(simulation)}, times in ${timeZone}`,
    lateShips
      ? `${counted(lateShips.calls, 'ship')} may be late, and a late one keeps its turn for ${formatAmount(lateShips.graceMinutes)} minutes.`
      : ALL_ON_TIME,
    ...callTables(simulation, timeZone).flatMap((columns) => ['', ...tableLines(columns, calls)]),
    '',
    `Planned cost ${formatWhole(plannedCost)}.`,
    `Simulated cost: mean ${withError('mean')}, 95th percentile ${formatWhole(cost.p95)}, ` +
      `mean of the worst 5% ${withError('worst5Mean')}. ${STANDARD_ERROR}`,
    ...(lateShips
      ? [`Of the mean, ${formatWhole(lateShips.meanCost)} is delay from ships' own lateness.`]
      : []),
  ];
}

/** One table for when each call berths and leaves, and one for its work, delay and cost. */
function callTables({ lateShips }: Simulation, timeZone: string): TableColumn<CallRisk>[][] {
  // With nothing drawn for a call, its figures would read as safe.
  const figure = (
    heading: string,
    cell: (risk: CallRisk) => string,
    isKnown = (risk: CallRisk): boolean => risk.known || lateShips !== undefined,
  ): TableColumn<CallRisk> => ({
    heading,
    cell: (risk) => (isKnown(risk) ? cell(risk) : 'unknown'),
    align: 'right',
  });
  const hours = (amount: number): string => `${Math.max(0, amount).toFixed(1)} h`;
  const local = (instant: string): string => formatLocal(Date.parse(instant), timeZone).slice(5);
  const window = ({ from, to }: Span): string => `${local(from)} to ${local(to)}`;
  const call: TableColumn<CallRisk> = { heading: 'Call', cell: (risk) => risk.call };
  const ifLate = (...columns: TableColumn<CallRisk>[]): TableColumn<CallRisk>[] =>
    lateShips ? columns : [];
  return [
    [
      call,
      ...ifLate(figure('Ship late by', (risk) => hours(risk.meanLateHours))),
      figure('Berths as planned', (risk) => formatPercent(risk.berthsOnTime)),
      figure('Berths, 9 times in 10', (risk) => window(risk.berthingWindow)),
      figure('Leaves, 9 times in 10', (risk) => window(risk.departureWindow)),
    ],
    [
      call,
      figure(
        'Within profile',
        (risk) => formatPercent(risk.withinProfile),
        ({ known }) => known,
      ),
      figure('Leaves as planned', (risk) => formatPercent(risk.onTime)),
      figure('Leaves by ETD', (risk) => formatPercent(risk.byEtd)),
      figure('Mean delay', (risk) => hours(risk.meanDelayHours)),
      ...ifLate(
        figure("Ship's part", (risk) => hours(risk.meanDelayHours - risk.meanTerminalDelayHours)),
        figure("Terminal's part", (risk) => hours(risk.meanTerminalDelayHours)),
      ),
      figure('Mean cost', (risk) => formatWhole(risk.meanCost)),
    ],
  ];
}
