import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import type { GeneratorOptions } from '../../dist/formats/generator/generator-options';
import type { RateModel, SolveProgress } from '../../dist/solver/options';
import type { CraneUse } from '../../dist/solver/problem';
import type { SimulatedObjective } from '../../dist/solver/risk/cost-spread';
import type { Distribution } from '../../dist/solver/risk/distributions';
import type { Schedule } from '../../dist/solver/schedule';

/** `highs` and `cp-sat` are the outside peers; the rest are Quayplan's own. */
export const METHODS = [
  'auto',
  'auto-one-thread',
  'paper',
  'paper-mip-pricing',
  'mip',
  'fcfs',
  'highs',
  'cp-sat',
] as const;
export type Method = (typeof METHODS)[number];

/** What is done to an instance before it is measured. */
export type Variation =
  | { kind: 'craneUse'; craneUse: CraneUse }
  | { kind: 'firstWeeks'; weeks: number }
  | { kind: 'lateShip' }
  | { kind: 'punctuality' };

export type Source = ({ file: string } | { generate: GeneratorOptions }) & {
  variation?: Variation;
};

/** What was known of an instance beforehand, from its folder's reference.csv. */
export interface Reference {
  best?: number;
  lowerBound?: number;
}

/** One solve to be measured. */
export interface Run {
  suite: string;
  /** The folder's name, or `generated`. */
  set: string;
  instance: string;
  model: RateModel;
  /** Default 0.8. */
  confidence?: number;
  objective?: SimulatedObjective;
  /** Whether its schedule is simulated afterwards. */
  isSimulated?: boolean;
  method: Method;
  limitSeconds: number;
  /** Ends the solve early, to measure the time to this gap. */
  stopAtGap?: number;
  reference?: Reference;
}

export interface Task {
  run: Run;
  source: Source;
}

/** What a schedule is simulated under: a distribution of the crane rate, or the normal one and late ships. */
export type Conditions = Distribution | 'late';

/** Times count from the parsed problem. */
export interface Outcome extends Pick<Schedule, 'status' | 'cost' | 'lowerBound'> {
  served: number;
  firstSeconds: number;
  bestSeconds: number;
  /** The time to proof, when the status is `OPTIMAL`. */
  seconds: number;
  /** How often a call's crane count changes during its handling, on average. */
  craneChanges?: number;
  trace?: SolveProgress[];
  simulated?: Record<Conditions, Record<SimulatedObjective, number>>;
}

export interface Measurement {
  calls?: number;
  /** Absent when there is no checked schedule; `failure` then says why. */
  outcome?: Outcome;
  failure?: string;
  peakMegabytes?: number;
}

export interface Result extends Run, Measurement {
  machine: string;
  /** Whether another one-thread solve may have run at the same time. */
  paired: boolean;
}

export function gapOf({ cost, lowerBound }: Outcome): number {
  return cost > 0 ? (cost - lowerBound) / cost : 0;
}

export function runKey(run: Run): string {
  const { set, instance, model, confidence, objective, method, limitSeconds } = run;
  return [set, instance, model, confidence, objective, method, limitSeconds]
    .filter(Boolean)
    .join(' ');
}

/** One JSON object a line. A run that was repeated counts by its last line, not by its best. */
export function readResults(path: string): Result[] {
  if (!existsSync(path)) return [];
  const lines = readFileSync(path, 'utf8').split('\n').filter(Boolean);
  const results = lines.map((line) => JSON.parse(line) as Result);
  return [...new Map(results.map((result) => [runKey(result), result])).values()];
}

export function appendResult(path: string, result: Result): void {
  const short = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Number(value.toFixed(4)) : value;
  appendFileSync(path, `${JSON.stringify(result, short)}\n`);
}
