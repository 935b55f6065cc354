import type { CallModel } from '../model/call-model';
import { completeGreedily } from '../search/greedy';
import { Neighbourhoods } from '../search/neighbourhoods';
import { Prices } from '../search/prices';
import { planFor } from '../search/scope';
import type { Search } from '../search/search';
import { ascend, chooseFromScope } from '../search/volume';
import { WideningSweep } from '../search/widening-sweep';

const PRICE_ROUNDS = 100;

/** Serves as many of a search's calls as it can. True if it proved that no more can be. */
export function placeAll(search: Search): boolean {
  const { calls, incumbent, budget } = search;
  const freedom = (call: CallModel): number =>
    (call.lastHandling - call.firstHandling + 1) *
    call.shapes.reduce((sum, { groups }) => sum + groups.length, 0);
  const tightestFirst = calls.toSorted((a, b) => freedom(a) - freedom(b));
  incumbent.offer(calls, planFor(calls, completeGreedily(search, [], tightestFirst, budget)));
  if (incumbent.isProved) return true;
  const { prices, bound } = ascend(
    new Prices(search.capacity),
    chooseFromScope(search, budget),
    incumbent,
    PRICE_ROUNDS,
    budget,
  );
  incumbent.raiseBound(bound);
  const [sweeps, neighbourhoods] = [new WideningSweep(search, prices), new Neighbourhoods(search)];
  while (!search.isOver) {
    const began = budget.used;
    sweeps.pass(budget);
    neighbourhoods.improve(prices, budget.slice(budget.used - began));
  }
  return incumbent.isProved;
}
