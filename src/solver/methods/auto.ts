import type { Highs } from 'highs';
import { objectiveOf } from '../model/objective';
import { generateColumns, priceByEnumeration } from '../search/bounds/column-generation';
import { rootPrices } from '../search/bounds/lagrangian';
import { rollHorizon } from '../search/heuristics/construction';
import { Improvement } from '../search/heuristics/improvement';
import { sweepWindow } from '../search/heuristics/window';
import { Proof } from '../search/proof/proof';
import type { Search } from '../search/search';

const OPENING_WIDTH = 16;
/** Effort on better plans, for each unit spent on the proof. */
const IMPROVING_SHARE = { alone: 0.6, helped: 0.15, whileItGains: 4 };
const SHORTEST_TURN = 0.05;
/** The proof waits for turns of this length to stop gaining: a poor plan leaves it too many columns. */
const EFFORT_PER_CALL = 0.001;

/**
 * The paper's rolling horizon and column generation, then an integer finish that takes turns between
 * better plans and the proof. `improvers` other threads look for better plans meanwhile.
 */
export function solveByAuto(search: Search, highs: Highs, improvers: number): void {
  const { budget, incumbent, calls } = search;
  const opening = budget.slice(budget.left / 20);
  rollHorizon(search, opening, (window) => {
    const cutoff = incumbent.precision.cutoff(objectiveOf(window.calls, window.plan));
    return sweepWindow(window, cutoff, OPENING_WIDTH, search.random, opening);
  });
  // A master that is slow to converge is degenerate, and the volume algorithm then gets there sooner.
  const patience = Math.min(budget.left / 12, 0.3 + calls.length / 100);
  generateColumns(search, highs, priceByEnumeration, budget.slice(budget.left / 3), patience);
  if (search.isOver) return;
  search.reach({ phase: 'INTEGER' });
  const share = improvers > 0 ? IMPROVING_SHARE.helped : IMPROVING_SHARE.alone;
  const improvement = new Improvement(search);
  while (!search.isOver) finish(search, highs, improvement, share);
}

/** Runs until the search is over, or serves another number of calls and so needs other prices. */
function finish(search: Search, highs: Highs, improvement: Improvement, leastShare: number): void {
  const { budget, calls } = search;
  const [opened, leftOut] = [budget.used, search.leftOut.length];
  const { prices, guide } = rootPrices(search, budget.slice(budget.left / 3));
  const worthKeepingUntil = budget.used + 3 * (budget.used - opened);
  improvement.guide = guide;
  const improve = (effort: number): boolean => {
    const { cutoff } = search.incumbent;
    improvement.run(budget.slice(effort));
    return search.incumbent.objective < cutoff;
  };
  const until = budget.used + budget.left / 2;
  while (improve(calls.length * EFFORT_PER_CALL) && budget.used < until && !search.isOver);
  const proof = new Proof(search, prices);
  let [owed, share] = [0, leastShare];
  while (!search.isOver && (search.leftOut.length === leftOut || budget.used < worthKeepingUntil)) {
    const began = budget.used;
    proof.advance(budget, highs);
    owed += share * (budget.used - began);
    if (owed < SHORTEST_TURN) continue;
    share = improve(owed) ? IMPROVING_SHARE.whileItGains : Math.max(leastShare, share / 3);
    owed = 0;
  }
}
