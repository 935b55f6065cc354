/**
 * The `auto` method in a model with places. Annealing finds plans, the Lagrangian relaxation bounds
 * their cost, and where the two come close, an integer program finishes the proof. docs/solver.md
 * has an outline.
 */
import type { Highs } from 'highs';
import { admit } from '../admission';
import { InputError } from '../input-error';
import { planFor } from '../model/objective';
import { buildSlotModel } from '../model/slot-model';
import { staysOf, withPlacements } from '../model/stays';
import type { RateOptions } from '../options';
import type { Problem } from '../problem';
import { Prices } from '../resources/prices';
import { quayRulesIn } from '../rules/quay-rules';
import type { Budget } from '../search/budget';
import { Proof } from '../search/proof/proof';
import { QuayImprovement } from '../search/quay/quay-improvement';
import { pricedSlots, relaxStays, type StayRelaxation } from '../search/quay/relaxation';
import { qualityOf, Search } from '../search/search';
import { solveByAuto } from './auto';
import { firstComeFirstServed } from './fcfs';

const PRICE_ROUNDS = 1000;
/**
 * Rounds of annealing before the bound, whose steps are sized by the gap, and then before the proof,
 * which a poor plan would leave too many stays.
 */
const ROUNDS_BEFORE = { bound: 2, proof: 2 };
/** The share of the effort left that one turn of the proof may take: alone, and while other threads anneal. */
const PROOF_SHARE = { alone: 0.5, helped: 1 };

/** The share of the effort left that goes to the bound. */
const BOUND_SHARE = 1 / 3;
/**
 * With less effort than this for each call, as in a re-plan or before a search on draws, better plans
 * are worth more than a slightly better bound. So the bound gets less, and a wide gap no proof.
 */
const SHORT = { effortPerCall: 0.15, boundShare: 1 / 6, wideGap: 0.08 };

/** The share of the effort left that goes to generated profiles, if the first turn of the proof fails. */
const PROFILES_SHARE = 0.2;

/** `improvers` is the number of other threads that look for better plans meanwhile. */
export function solveByAutoOnQuay(
  search: Search,
  highs: Highs,
  improvers: number,
  rate: RateOptions,
): void {
  const { budget } = search;
  const isShort = budget.left < SHORT.effortPerCall * search.calls.length;
  const improvement = new QuayImprovement(search);
  const improve = (rounds: number, within: Budget): void => {
    for (let round = 0; round < rounds && !search.isOver; round++) improvement.round(within);
  };
  improve(ROUNDS_BEFORE.bound, budget.slice(budget.left / 8));
  if (search.isOver) return;
  const boundShare = isShort ? SHORT.boundShare : BOUND_SHARE;
  const { prices, guide } = raiseBounds(search, budget.slice(budget.left * boundShare));
  if (search.isOver) return;
  search.reach({ phase: 'INTEGER' });
  improvement.follow(guide);
  improve(ROUNDS_BEFORE.proof, budget.slice(budget.left / 2));
  while (isShort && qualityOf(search).gap > SHORT.wideGap && !search.isOver)
    improvement.round(budget);
  const proof = new Proof(search, prices.on(search.capacity));
  let onProfiles = withProfiles(search.model.problem, rate);
  while (!search.isOver) {
    const turn = budget.slice(
      budget.left * (improvers > 0 && !onProfiles ? PROOF_SHARE.helped : PROOF_SHARE.alone),
    );
    while (!search.isOver && !turn.expired() && proof.advance(turn, highs));
    if (onProfiles && !search.isOver)
      tryProfiles(search, onProfiles, highs, rate, budget.slice(budget.left * PROFILES_SHARE));
    onProfiles = undefined;
    improve(1, budget);
  }
}

/**
 * Plans the same calls on generated profiles. Any such plan is a flexible one too, so this guards
 * against bad luck in annealing making freedom dearer than none.
 */
function tryProfiles(
  search: Search,
  problem: Problem,
  highs: Highs,
  rate: RateOptions,
  budget: Budget,
): void {
  const { model, calls, incumbent } = search;
  const listed = new Search(buildSlotModel(problem, rate, model.blocked), budget, 1);
  listed.incumbent.offer(listed.calls, planFor(listed.calls, firstComeFirstServed(listed, [])));
  if (listed.calls.length < calls.length || listed.incumbent.objective === Infinity) return;
  solveByAuto(listed, highs, 0);
  const stays = staysOf(listed.model, listed.incumbent.plan);
  incumbent.offer(calls, planFor(calls, withPlacements(model, [], stays)));
}

/** The problem under `profiles`, if the sweep can then take it. Generated profiles have limits of their own. */
function withProfiles(flexible: Problem, rate: RateOptions): Problem | undefined {
  const problem: Problem = {
    ...flexible,
    terminal: { ...flexible.terminal, craneUse: 'profiles' },
  };
  if (quayRulesIn(problem).length > 0) return undefined;
  try {
    admit(problem, rate);
    return problem;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Prices the whole problem and raises the search's bounds. The `guide` is for serving as many calls as now. */
function raiseBounds(search: Search, budget: Budget): { prices: Prices; guide: StayRelaxation } {
  const { calls, incumbent, model } = search;
  const [plan, leftOut] = [planFor(calls, incumbent.plan), search.leftOut.length];
  const free = new Prices(pricedSlots(model, { calls, plan }));
  const share = leftOut > 0 ? budget.slice(budget.left / 2) : budget;
  let iteration = 0;
  const whole = relaxStays(model, { calls, plan }, free, PRICE_ROUNDS, share, (bound) => {
    incumbent.raiseBound(bound);
    search.reach({ phase: 'COLUMN_GENERATION', iteration: ++iteration });
    return !incumbent.isProved;
  });
  incumbent.raiseBound(whole.bound);
  let guide = whole;
  if (leftOut > 0) {
    // The LP leaves out only a fraction of a call, so its bound, less whole penalties, says nothing of cost.
    guide = relaxStays(model, { calls, plan, leftOut }, free, PRICE_ROUNDS, budget);
    search.costBound = { leftOut, cost: incumbent.precision.roundUp(guide.bound) };
  }
  search.prices = guide.prices;
  return { prices: whole.prices, guide };
}
