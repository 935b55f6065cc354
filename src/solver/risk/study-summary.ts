/**
 * Reduces a solved case of a study to the few figures by which cases are compared: planned, and
 * simulated.
 */
import type { Problem } from '../problem';
import type { Schedule, Stay } from '../schedule';
import type { CostSpread } from './cost-spread';
import { simulate, type SimulationOptions } from './simulate';
import type { StudyCase } from './study';

export interface StudyPoint extends StudyCase {
  status: Schedule['status'];
  /** Planned. It compares only between cases that serve as many calls. */
  cost: number;
  lowerBound: number;
  served: number;
  unscheduled: number;
  /** The mean over the calls served of the chance to finish within the profile; 1 without any. */
  withinProfile: number;
  /** Likewise, of the chance to leave by the planned departure. */
  onTime: number;
  simulated: Omit<CostSpread, 'histogram'>;
  /** The simulation's. */
  warnings: string[];
}

/**
 * Sums up one solved case, simulating its schedule on the case's own problem. Give every case of a
 * study the same options, so that all of them meet the same draws.
 */
export function studyPoint(
  problem: Problem,
  studyCase: StudyCase,
  schedule: Pick<Schedule, 'status' | 'cost' | 'lowerBound'> & { assignments: Stay[] },
  options: SimulationOptions = {},
): StudyPoint {
  const { calls, cost, warnings } = simulate(problem, schedule.assignments, options);
  const meanOf = (chance: 'withinProfile' | 'onTime'): number =>
    calls.length === 0 ? 1 : calls.reduce((sum, call) => sum + call[chance], 0) / calls.length;
  return {
    ...studyCase,
    status: schedule.status,
    cost: schedule.cost,
    lowerBound: schedule.lowerBound,
    served: calls.length,
    unscheduled: problem.calls.length - calls.length,
    withinProfile: meanOf('withinProfile'),
    onTime: meanOf('onTime'),
    simulated: { mean: cost.mean, p95: cost.p95, worst5Mean: cost.worst5Mean },
    warnings,
  };
}
