import { runKey } from '../results-file';
import type { Result } from '../run';
import { SAME_COST, sameProblem, servesAll } from './figures';

/** A checked schedule that is cheaper than a claimed lower bound shows that one of the two is wrong. */
export function contradictions(results: Result[]): string[] {
  const solved = results.filter(servesAll);
  return solved.flatMap((result) => {
    const { outcome, reference } = result;
    const rivals = solved.filter((other) => sameProblem(other, result));
    const cheapest = Math.min(reference?.best ?? Infinity, ...rivals.map((r) => r.outcome.cost));
    const faults: string[] = [];
    if (outcome.lowerBound > cheapest + SAME_COST) {
      faults.push(`its bound ${outcome.lowerBound} is above a schedule that costs ${cheapest}`);
    }
    if (outcome.cost < (reference?.lowerBound ?? 0) - SAME_COST) {
      faults.push(`its cost ${outcome.cost} is below the reference bound ${reference?.lowerBound}`);
    }
    return faults.map((fault) => `Contradiction in ${runKey(result)}: ${fault}.`);
  });
}
