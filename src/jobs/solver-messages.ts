import type { Fault, InputError } from '../solver/input-error';
import type { SolveOptions, SolveProgress } from '../solver/options';
import type { Problem } from '../solver/problem';
import type { Schedule } from '../solver/schedule';

export interface SolveRequest {
  problem: Problem;
  options: SolveOptions;
  /** Shared memory, since a thread that is solving reads no messages. Non-zero: stop. */
  stop: Int32Array;
}

export type SolverMessage =
  | { type: 'started' }
  | { type: 'progress'; progress: SolveProgress }
  | { type: 'best'; schedule: Schedule }
  | { type: 'done'; schedule: Schedule }
  | { type: 'refused'; faults: Fault[]; code: InputError['code'] };
