// A simulation shows no risk where none is stated. This tells that apart from a call that is safe.
import type { Problem } from '../../solver/problem';
import type { CallRisk, Simulation } from '../../solver/risk/simulate';
import { HOUR } from '../../solver/rules/grid';
import { latenessOf } from '../../solver/rules/punctuality';
import { craneRateOf } from '../../solver/rules/rate';
import type { Stay } from '../../solver/schedule';
import { follows, slottedPlanOf } from '../../solver/slotted-plan';
import { without } from '../storage/fields';

/** A vessel that is due out this long before another berths is taken to be out of its way. */
const CLEAR_AFTER = 24 * HOUR;

type Outlook = Pick<CallRisk, 'berthsOnTime' | 'berthingWindow' | 'departureWindow'>;

/** It has its outlook only if the draws allow for slow cranes, or for its late arrival. */
export interface JudgedRisk extends Omit<CallRisk, keyof Outlook>, Partial<Outlook> {
  coversCraneRate: boolean;
  coversLateness: boolean;
}

export interface JudgedSimulation extends Omit<Simulation, 'calls'> {
  calls: JudgedRisk[];
}

export function judgeRisks(
  problem: Problem,
  plan: Stay[],
  simulation: Simulation,
): JudgedSimulation {
  const { stays } = slottedPlanOf(problem, plan);
  const byReference = new Map(stays.map((stay) => [stay.call.reference, stay]));
  const unknown = stays.filter(
    ({ call }) => craneRateOf(call, problem.terminal).stdDev === undefined,
  );
  const calls = simulation.calls.map((risk): JudgedRisk => {
    const stay = byReference.get(risk.call)!;
    const isBehindUnknown = unknown.some(
      (ahead) => follows(stay, ahead) && stay.times.berthing - ahead.times.departure < CLEAR_AFTER,
    );
    const coversCraneRate = risk.known && !isBehindUnknown;
    const coversLateness = latenessOf(stay.call, problem) !== undefined;
    const figures =
      coversCraneRate || coversLateness
        ? risk
        : without(risk, 'berthsOnTime', 'berthingWindow', 'departureWindow');
    return { ...figures, coversCraneRate, coversLateness };
  });
  return { ...simulation, calls };
}

export function hasOutlook(risk: JudgedRisk): risk is JudgedRisk & Outlook {
  return risk.berthsOnTime !== undefined;
}
