import { checkPlan } from '../../../dist/solver/check/check-plan';
import type { Plan } from '../../../dist/solver/model/column';
import { buildSlotModel, type SlotModel } from '../../../dist/solver/model/slot-model';
import { staysOf } from '../../../dist/solver/model/stays';
import type { Placement, Problem } from '../../../dist/solver/problem';
import { quayRulesIn } from '../../../dist/solver/rules/quay-rules';
import type { Outcome, Run } from '../run';

export interface PeerAnswer extends Pick<Outcome, 'cost' | 'lowerBound'> {
  assignments: Placement[];
  proved: boolean;
  /** The seconds at which each better schedule was found. */
  improvements: number[];
}

/** Undefined when it found no schedule that serves every call. */
type Peer = (elapsed: () => number) => Promise<PeerAnswer | undefined>;

/**
 * At discrete berths a peer starts from Quayplan's slot model, so it too has equal berths grouped and
 * dominated profiles dropped.
 */
export function slotModelFor(problem: Problem, { model }: Run): SlotModel {
  const [rule] = quayRulesIn(problem);
  if (rule) throw new Error(`The peer's model does not cover ${rule.name}.`);
  return buildSlotModel(problem, { model });
}

export function placementsOf(slotModel: SlotModel, plan: Plan): Placement[] {
  return staysOf(slotModel, plan, (time) => new Date(time).toISOString());
}

/** A peer's plan counts only if the checker passes it. */
export async function runPeer(problem: Problem, { model }: Run, peer: Peer): Promise<Outcome> {
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const answer = await peer(elapsed);
  if (!answer) throw new Error('No schedule in the time.');
  const { assignments } = answer;
  const { violations, cost } = checkPlan(problem, { assignments }, { model });
  if (violations.length > 0)
    throw new Error(`The checker refused the schedule: ${violations[0].message}`);
  // An unfinished search may leave slack in its objective, so the checker's cost can be the lower.
  if (cost > answer.cost + 0.01)
    throw new Error(`It claims ${answer.cost} for a schedule that costs ${cost}.`);
  const seconds = elapsed();
  return {
    status: answer.proved ? 'OPTIMAL' : 'FEASIBLE',
    cost,
    lowerBound: answer.proved ? cost : Math.max(0, answer.lowerBound),
    served: assignments.length,
    firstSeconds: answer.improvements.at(0) ?? seconds,
    bestSeconds: answer.improvements.at(-1) ?? seconds,
    seconds,
  };
}
