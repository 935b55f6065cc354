/** Says what a proof or a bound covers. Every place that shows one uses these words. */
import type { Objective } from '../options';
import type { CraneUse } from '../problem';

export function proofScope(
  craneUse: CraneUse = 'profiles',
  objective: Objective = 'planned',
): string {
  if (objective !== 'planned') {
    return 'Nothing is proved about the simulated cost. A longer search may lower it.';
  }
  return craneUse === 'flexible'
    ? "It covers any crane count within each call's range, slot by slot. A call's own or pinned profiles still bind."
    : 'It covers the listed and generated crane profiles only. Flexible cranes may do better.';
}

export const NO_PROOF_BY_HAND = 'It was edited by hand, so nothing is proved about its cost.';
