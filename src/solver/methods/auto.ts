/**
 * The `auto` method, which is the default. Like the paper's, it begins with a rolling horizon and
 * column generation. It then closes the gap from both sides: heuristics lower the cost, and sweeps
 * raise the bound until there is a proof. docs/solver.md has an outline.
 */
import type { Highs } from 'highs';
import { objectiveOf } from '../model/objective';
import { generateColumns, priceByEnumeration } from '../search/bounds/column-generation';
import { rootPrices } from '../search/bounds/lagrangian';
import { rollHorizon } from '../search/heuristics/construction';
import { Improvement } from '../search/heuristics/improvement';
import { sweepWindow } from '../search/heuristics/window';
import { Proof } from '../search/proof/proof';
import type { Search } from '../search/search';

/** The beam width of the rolling horizon's sweeps. */
const OPENING_WIDTH = 16;
/**
 * Effort on better plans, for each unit spent on the proof: with no other thread, with others that
 * also improve the plan, and just after a gain.
 */
const IMPROVING_SHARE = { alone: 0.6, helped: 0.15, whileItGains: 4 };
const SHORTEST_TURN = 0.05;
/**
 * Before the proof starts, the plan is improved in turns of this length until one brings nothing. A
 * poor plan would leave the proof too many columns.
 */
const EFFORT_PER_CALL = 0.001;

/** `improvers` is the number of other threads that look for better plans meanwhile. */
export function solveByAuto(search: Search, highs: Highs, improvers: number): void {
  const { budget, incumbent, calls } = search;
  const opening = budget.slice(budget.left / 20);
  rollHorizon(search, opening, (window) => {
    const cutoff = incumbent.precision.cutoff(objectiveOf(window.calls, window.plan));
    return sweepWindow(window, cutoff, OPENING_WIDTH, search.random, opening);
  });
  // A master that is slow to converge is degenerate, and the volume algorithm then gets there sooner.
  const giveUpAfter = Math.min(budget.left / 12, 0.3 + calls.length / 100);
  generateColumns(search, highs, priceByEnumeration, budget.slice(budget.left / 3), giveUpAfter);
  if (search.isOver) return;
  search.reach({ phase: 'INTEGER' });
  const share = improvers > 0 ? IMPROVING_SHARE.helped : IMPROVING_SHARE.alone;
  const improvement = new Improvement(search);
  while (!search.isOver) closeGap(search, highs, improvement, share);
}

/**
 * Takes turns between the proof and better plans, under one set of prices. Runs until the search is
 * over, or serves another number of calls and so needs other prices.
 */
function closeGap(
  search: Search,
  highs: Highs,
  improvement: Improvement,
  leastShare: number,
): void {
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
  let [improvingDue, share] = [0, leastShare];
  while (!search.isOver && (search.leftOut.length === leftOut || budget.used < worthKeepingUntil)) {
    const began = budget.used;
    proof.advance(budget, highs);
    improvingDue += share * (budget.used - began);
    if (improvingDue < SHORTEST_TURN) continue;
    share = improve(improvingDue) ? IMPROVING_SHARE.whileItGains : Math.max(leastShare, share / 3);
    improvingDue = 0;
  }
}
