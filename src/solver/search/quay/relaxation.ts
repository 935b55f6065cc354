/**
 * The Lagrangian relaxation of a model with places. It is the dual of the same master as ever, with a
 * row for each crane slot, berth, mark of quay and limit on movements. A week of continuous quay has
 * tens of thousands of rows, too many for the simplex method, so the volume algorithm finds the prices.
 * Each of its steps prices every stay of every call, so each value is a true bound.
 */
import type { CallModel } from '../../model/call-model';
import { costOf } from '../../model/column';
import { objectiveOf } from '../../model/objective';
import type { SlotModel } from '../../model/slot-model';
import type { Capacity } from '../../resources/capacity';
import type { Prices } from '../../resources/prices';
import { CRANES, type Resource } from '../../resources/resource';
import type { PlannedCalls, Relaxation } from '../bounds/lagrangian';
import { dearestOptional, type Subproblems, VolumeAlgorithm } from '../bounds/volume';
import type { Budget } from '../budget';
import { NANOS_PER_PRICING_STEP, type StayChoice, StayPricing } from './stay-pricing';

const NANOS_PER_ROW = 12;
/** A handful of calls needs fewer steps. */
const MOST_ROUNDS_PER_CALL = 60;
const NEW_START_WEIGHT = 0.02;
const STEPS_BETWEEN_REPORTS = 25;

/** Every call's cheapest stay, found afresh under each set of prices. */
class CheapestStays implements Subproblems {
  nanoseconds = 0;
  /** By call index: a running mean of when its chosen handling starts. */
  readonly meanStarts: number[] = [];
  private readonly pricing: StayPricing;
  private readonly least: Float64Array;
  private readonly chosen: ({ choice: StayChoice; counts: number[] } | undefined)[] = [];
  private leftOut: number[] = [];

  constructor(
    model: SlotModel,
    private readonly calls: CallModel[],
    private readonly capacity: Capacity,
  ) {
    this.pricing = new StayPricing(model, capacity);
    this.least = new Float64Array(calls.length);
  }

  /** A vessel takes several cranes and many marks, so each of those rows moves its price less. */
  weightOf({ kind }: Resource): number {
    const { calls } = this;
    const mean = (of: (call: CallModel) => number): number =>
      Math.max(1, calls.reduce((sum, call) => sum + of(call), 0) / calls.length);
    if (kind === 'cranes')
      return 1 / mean(({ flexible, shapes }) => flexible?.max ?? shapes[0].cranes.at(0) ?? 0) ** 2;
    if (kind === 'quay') return 1 / mean(({ places: [{ first, last }] }) => last - first);
    return 1;
  }

  price(prices: Prices): number {
    const { pricing, chosen, least } = this;
    pricing.setPrices(prices);
    this.leftOut = [];
    this.calls.forEach((call, at) => {
      // The last choice is mostly still good, and its price cuts the scan short.
      const last = chosen[at];
      least[at] = last ? pricing.priceOf(call, last.choice, last.counts) : Infinity;
      if (least[at] >= call.penalty) [least[at], chosen[at]] = [call.penalty, undefined];
      let better: StayChoice | undefined;
      pricing.scan(call, least[at], true, (priced, choice) => {
        better = choice;
        return (least[at] = priced);
      });
      if (better) chosen[at] = { choice: better, counts: pricing.countsOf(call, better) };
      const from = chosen[at]?.choice.from ?? call.lastHandling;
      const mean = this.meanStarts[call.index] ?? from;
      this.meanStarts[call.index] = mean + NEW_START_WEIGHT * (from - mean);
    });
    this.nanoseconds = pricing.steps * NANOS_PER_PRICING_STEP + prices.value.length * NANOS_PER_ROW;
    pricing.steps = 0;
    return least.reduce((sum, priced) => sum + priced, 0);
  }

  leaveOutDearest(count: number): number {
    this.leftOut = dearestOptional(this.calls, this.least, count);
    return this.leftOut.reduce((sum, call) => sum + this.least[call], 0);
  }

  overuse(rows: Float64Array): void {
    const { capacity } = this;
    const { free } = capacity;
    for (let row = 0; row < free.length; row++) rows[row] = -free[row];
    const hold = (resource: number, from: number, to: number, units: number): void => {
      const last = capacity.row(resource, Math.min(to, capacity.to));
      for (let row = capacity.row(resource, Math.max(from, capacity.from)); row < last; row++)
        rows[row] += units;
    };
    this.chosen.forEach((stay, at) => {
      if (!stay || this.leftOut.includes(at)) return;
      const call = this.calls[at];
      const { place, from, departure } = stay.choice;
      const start = call.start(from);
      stay.counts.forEach((count, slot) => hold(CRANES, from + slot, from + slot + 1, count));
      for (let resource = place.first; resource < place.last; resource++)
        hold(resource, start, call.end(departure), place.units);
      for (const { resource, boundaries } of call.limits) {
        if (call.berths) hold(resource, start, start + boundaries, 1);
        hold(resource, departure, departure + boundaries, 1);
      }
    });
  }
}

export interface StayRelaxation extends Relaxation {
  /** By call index: about when its handling starts in the LP's solution. That is a good order of berthing. */
  meanStarts: number[];
}

/**
 * Prices on the rows of `start`, and the bound that they prove for some calls. `onStep` hears of the
 * bound now and then, and says whether to go on.
 */
export function relaxStays(
  model: SlotModel,
  { calls, plan, leftOut = 0 }: PlannedCalls,
  start: Prices,
  mostRounds: number,
  budget: Budget,
  onStep: (bound: number) => boolean = (): boolean => true,
): StayRelaxation {
  const rounds = Math.min(mostRounds, MOST_ROUNDS_PER_CALL * calls.length);
  const stays = new CheapestStays(model, calls, start.capacity);
  const volume = new VolumeAlgorithm(stays, start, rounds);
  volume.leftOut = leftOut;
  volume.reevaluate(budget);
  const cost = costOf(plan);
  const objective = leftOut > 0 ? cost : objectiveOf(calls, plan);
  for (let done = 0; done < rounds; done += STEPS_BETWEEN_REPORTS) {
    if (volume.hasConverged || volume.value >= objective || budget.expired()) break;
    volume.ascend(STEPS_BETWEEN_REPORTS, objective, cost, budget);
    if (!onStep(volume.value)) break;
  }
  return { prices: volume.best, bound: volume.value, meanStarts: stays.meanStarts };
}

/** The slots worth pricing for some calls: from their first arrival to a little past their plan's end. */
export function pricedSlots({ capacity }: SlotModel, { calls, plan }: PlannedCalls): Capacity {
  let [from, to] = [capacity.to, 0];
  calls.forEach((call, at) => {
    from = Math.min(from, call.start(call.firstHandling));
    to = Math.max(to, (plan[at]?.end ?? call.lastDeparture) + Math.ceil(call.shortest / 2) + 1);
  });
  return capacity.slice(from, Math.min(capacity.to, to));
}
