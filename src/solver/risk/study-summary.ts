/**
 * Reduces a solved case of a study to the few figures by which cases are compared: planned, and
 * simulated.
 */
import type { Problem } from '../problem';
import type { Schedule, Stay } from '../schedule';
import type { CostSpread } from './cost-spread';
import { type CallRisk, simulate, type Simulation, type SimulationOptions } from './simulate';
import type { StudyCase } from './study';

export interface SimulatedFigures {
  served: number;
  /** The mean over the calls served of the chance to finish within the profile; 1 without any. */
  withinProfile: number;
  /** Likewise, of the chance to leave by the planned departure. */
  onTime: number;
  simulated: Omit<CostSpread, 'histogram'>;
  /** What the draws vary for at least one call. With neither, the risk is unknown. */
  varies: { craneRates: boolean; arrivals: boolean };
}

export interface StudyPoint extends StudyCase, SimulatedFigures {
  status: Schedule['status'];
  /** Planned. It compares only between cases that serve as many calls. */
  cost: number;
  /** On planned cost. It says nothing of a simulated objective. */
  lowerBound: number;
  unscheduled: number;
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
  const simulation = simulate(problem, schedule.assignments, options);
  return {
    ...studyCase,
    status: schedule.status,
    cost: schedule.cost,
    lowerBound: schedule.lowerBound,
    unscheduled: problem.calls.length - simulation.calls.length,
    ...simulatedFigures(simulation),
    warnings: simulation.warnings,
  };
}

interface Summed extends Pick<Simulation, 'cost' | 'lateShips'> {
  calls: Pick<CallRisk, 'known' | 'withinProfile' | 'onTime'>[];
}

export function simulatedFigures({ calls, cost, lateShips }: Summed): SimulatedFigures {
  const meanOf = (chance: 'withinProfile' | 'onTime'): number =>
    calls.length === 0 ? 1 : calls.reduce((sum, call) => sum + call[chance], 0) / calls.length;
  const { mean, p95, worst5Mean, standardErrors } = cost;
  return {
    served: calls.length,
    withinProfile: meanOf('withinProfile'),
    onTime: meanOf('onTime'),
    simulated: { mean, p95, worst5Mean, standardErrors },
    varies: { craneRates: calls.some(({ known }) => known), arrivals: lateShips !== undefined },
  };
}
