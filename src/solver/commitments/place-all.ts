/**
 * Finds room for the calls that must be served, or proves that there is none. A greedy pass nearly
 * always does it. Otherwise the proof and the heuristics of the main search take turns.
 */
import type { CallModel } from '../model/call-model';
import { planFor } from '../model/objective';
import { withPlacements } from '../model/stays';
import { publishedPlacements } from '../replan/published';
import { Prices } from '../resources/prices';
import { relax } from '../search/bounds/lagrangian';
import { completeGreedily } from '../search/heuristics/construction';
import { Improvement } from '../search/heuristics/improvement';
import { Proof } from '../search/proof/proof';
import { QuayImprovement } from '../search/quay/quay-improvement';
import { pricedSlots, relaxStays } from '../search/quay/relaxation';
import type { Search } from '../search/search';

const PRICE_ROUNDS = 100;
/** With places there may never be a proof, so the search ends after this many rounds of annealing. */
const ANNEALING_ROUNDS = 5;

/** Serves as many of a search's calls as it can. True if it proved that no more can be. */
export function placeAll(search: Search): boolean {
  const { model, calls, incumbent, budget } = search;
  const freedom = (call: CallModel): number =>
    (call.lastHandling - call.firstHandling + 1) *
    (call.places.length || call.shapes.reduce((sum, { groups }) => sum + groups.length, 0));
  const tightestFirst = calls.toSorted((a, b) => freedom(a) - freedom(b));
  // Calls that are placed as published leave room for the published calls around them.
  const published = withPlacements(model, [], publishedPlacements(model));
  for (const start of published.length > 0 ? [published, []] : [[]]) {
    incumbent.offer(calls, planFor(calls, completeGreedily(search, start, tightestFirst, budget)));
    if (incumbent.isProved) return true;
  }
  if (model.hasPlaces) return placeAllOnQuay(search);
  const { prices, bound } = relax(
    { calls, plan: planFor(calls, incumbent.plan) },
    new Prices(search.capacity),
    PRICE_ROUNDS,
    budget,
  );
  incumbent.raiseBound(bound);
  const [proof, improvement] = [new Proof(search, prices), new Improvement(search, prices)];
  while (!search.isOver) {
    const began = budget.used;
    proof.advance(budget);
    improvement.run(budget.slice(budget.used - began));
  }
  return incumbent.isProved;
}

function placeAllOnQuay(search: Search): boolean {
  const { model, calls, incumbent, budget } = search;
  const improvement = new QuayImprovement(search);
  for (let round = 0; round < ANNEALING_ROUNDS && !search.isOver; round++) {
    improvement.round(budget);
    if (incumbent.isProved) break;
    const planned = { calls, plan: planFor(calls, incumbent.plan) };
    const free = new Prices(pricedSlots(model, planned));
    const goesOn = (bound: number): boolean => bound < incumbent.cutoff;
    incumbent.raiseBound(relaxStays(model, planned, free, PRICE_ROUNDS, budget, goesOn).bound);
  }
  return incumbent.isProved;
}
