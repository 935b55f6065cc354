/** The table of a study's cases, for a planner to read. */
import type { CraneUse } from '../solver/problem';
import { proofScope } from '../solver/result/proof-scope';
import type { Recommendation } from '../solver/risk/recommendation';
import type { StudyCase } from '../solver/risk/study';
import type { StudyPoint } from '../solver/risk/study-summary';
import { estimateText } from './simulation-text';
import { type TableColumn, tableLines } from './table';
import { formatPercent, formatWhole } from './terminal-text';

function figure(
  heading: string,
  cell: (point: StudyPoint) => string | number,
): TableColumn<StudyPoint> {
  const text = (value: string | number): string =>
    typeof value === 'string' ? value : formatWhole(value);
  return { heading, cell: (point) => text(cell(point)), align: 'right' };
}

function withError(heading: string, name: 'mean' | 'worst5Mean'): TableColumn<StudyPoint> {
  return figure(heading, ({ simulated }) =>
    estimateText({ value: simulated[name], standardError: simulated.standardErrors[name] }),
  );
}

const isSimulated = ({ objective }: StudyCase): boolean => objective !== 'planned';

function boundOf(point: StudyPoint): string | number {
  if (isSimulated(point)) return '';
  return point.status === 'OPTIMAL' ? 'proved' : point.lowerBound;
}

function columns(points: StudyPoint[]): TableColumn<StudyPoint>[] {
  const objective: TableColumn<StudyPoint> = { heading: 'Objective', cell: (one) => one.objective };
  return [
    ...(points.some(isSimulated) ? [objective] : []),
    { heading: 'Model', cell: (point) => point.model },
    figure('Confidence', (point) => (point.model === 'deterministic' ? '' : `${point.confidence}`)),
    figure('Workload', (point) => `x${point.workloadFactor}`),
    figure('Served', (point) => point.served),
    figure('Planned', (point) => point.cost),
    figure('Bound', boundOf),
    withError('Simulated', 'mean'),
    figure('95th pct', (point) => point.simulated.p95),
    withError('Worst 5%', 'worst5Mean'),
    figure('In profile', (point) => formatPercent(point.withinProfile)),
    figure('As planned', (point) => formatPercent(point.onTime)),
  ];
}

export function studyLines(points: StudyPoint[], craneUse: CraneUse | undefined): string[] {
  const simulated = points.find(isSimulated);
  return [
    ...tableLines(columns(points), points),
    '',
    ...(points.every(isSimulated)
      ? []
      : [`Each bound is for its own case's planned cost. ${proofScope(craneUse)}`]),
    ...(simulated ? [proofScope(craneUse, simulated.objective)] : []),
  ];
}

/** The sentence, and the flags with which `solve` and `plan` make such a plan. */
export function recommendationLines(
  { position, sentence }: Recommendation,
  points: StudyPoint[],
): string[] {
  const { objective, model, confidence } = points[position];
  const rate = model === 'deterministic' ? '' : ` --model ${model} --confidence ${confidence}`;
  return ['', sentence, `To plan so, use --objective ${objective}${rate}.`];
}

export function caseName(studyCase: StudyCase): string {
  const { model, confidence, workloadFactor, objective } = studyCase;
  const goal = isSimulated(studyCase) ? `, objective ${objective}` : '';
  return `${model}, confidence ${confidence}, workload x${workloadFactor}${goal}`;
}
