/**
 * Simulated annealing for terminals where cranes never run short. A plan is then just an order of
 * calls at each berth. Moving one call shifts all those behind it, which a window with fixed
 * surroundings cannot do. A move reorders a queue, takes a call to another berth, or exchanges runs
 * of calls between two berths.
 */
import type { Column } from '../../model/column';
import { nameBerths } from '../../model/stays';
import { type Random, randomInteger } from '../../random';
import type { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import type { Search } from '../search';
import { BerthQueue } from './berth-queue';

/**
 * Temperatures, in what it costs a typical call to wait out a typical stay. A hot start forgets the
 * plan, and a mild one keeps its outline.
 */
export const START_TEMPERATURE = { hot: 0.14, mild: 0.09 };
const END_TEMPERATURE = 0.015;
/**
 * It can pay to leave a berth idle for a more urgent call. But that delays the berth's whole queue,
 * and single moves never get past so large a loss. So at first each stay is also charged `most` of
 * its berth's price, which makes idle time cheap by comparison. The share falls to 0 as the effort
 * left goes from `fallsFrom` to `endsAt`.
 */
const PRICE_SHARE = { most: 0.9, fallsFrom: 0.5, endsAt: 0.2 };
const MOVES_PER_STEP = 512;
const NANOS_PER_MOVE = 800;

/**
 * Cools from the incumbent over the whole of `budget`. With `prices`, stays pay a share of them at
 * first.
 */
export function annealQueues(
  search: Search,
  startTemperature: number,
  budget: Budget,
  prices?: Prices,
): void {
  const { model, incumbent, random } = search;
  const queues = queuesOf(search, prices?.on(search.capacity));
  const costAt = (priceShare: number): number =>
    queues.reduce((sum, queue) => sum + queue.retime(priceShare), 0);
  const movable = queues.flatMap(({ calls }) => calls);
  let best = costAt(0);
  if (movable.length === 0 || best === Infinity) return;
  const moves = new QueueMoves(queues, random);
  const unit = stayCost(search, movable);
  const offer = (): void => {
    const columns = queues.flatMap((queue) => queue.columns());
    incumbent.offer(
      columns.map(({ call }) => model.calls[call]),
      columns,
    );
  };

  const effort = budget.left;
  while (!budget.expired() && !incumbent.isProved) {
    const left = budget.left / effort;
    const temperature = unit * END_TEMPERATURE * (startTemperature / END_TEMPERATURE) ** left;
    const remaining = Math.min(
      1,
      Math.max(0, (left - PRICE_SHARE.endsAt) / (PRICE_SHARE.fallsFrom - PRICE_SHARE.endsAt)),
    );
    const priceShare = prices ? PRICE_SHARE.most * remaining : 0;
    let cost = costAt(priceShare);
    for (let move = 0; move < MOVES_PER_STEP; move++) {
      cost += moves.attempt(-temperature * Math.log(1 - random() * 0.999999));
      if (priceShare > 0 || cost >= best - 1e-6) continue;
      best = cost;
      offer();
    }
    budget.spend((MOVES_PER_STEP + movable.length / 16) * NANOS_PER_MOVE);
  }
}

/** The unit of temperature: what it costs a typical call to wait out a typical stay. */
function stayCost({ model }: Search, indices: number[]): number {
  const calls = indices.map((index) => model.calls[index]);
  const hourly = calls.reduce((sum, { call }) => sum + call.waitingCost + call.delayCost, 0);
  const slots = calls.reduce((sum, { shapes }) => sum + shapes[0].cranes.length + 1, 0);
  return (hourly * slots * model.grid.slotHours) / calls.length ** 2;
}

/** The incumbent as queues. Vessels alongside stay out of them, and keep their berths until they leave. */
function queuesOf({ model, incumbent }: Search, prices?: Prices): BerthQueue[] {
  const named = nameBerths(model, incumbent.plan);
  const isFixed = ({ call }: Column): boolean => model.calls[call].call.alongside !== undefined;
  return model.groups.flatMap(({ berths }, group) =>
    berths.map((berth) => {
      const columns = named.filter((stay) => stay.berth === berth).map(({ column }) => column);
      const freeFrom = Math.max(0, ...columns.filter(isFixed).map(({ end }) => end));
      const queue = new BerthQueue(model.calls, group, freeFrom, prices);
      queue.calls.push(...columns.filter((column) => !isFixed(column)).map(({ call }) => call));
      return queue;
    }),
  );
}

/** The share of the moves between two berths that exchange runs of calls. */
const RUN_EXCHANGE_SHARE = 0.3;

/** Random changes to the berths' queues. Each is made if it adds no more than is allowed. */
class QueueMoves {
  private readonly movable: number[];
  private readonly queueOf: BerthQueue[] = [];

  constructor(
    private readonly queues: BerthQueue[],
    private readonly random: Random,
  ) {
    this.movable = queues.flatMap(({ calls }) => calls);
    for (const queue of queues) for (const call of queue.calls) this.queueOf[call] = queue;
  }

  /** Tries one random move. Returns the cost added, which is 0 if the move is not made. */
  attempt(allowed: number): number {
    const { movable, queues, random } = this;
    const call = movable[randomInteger(random, 0, movable.length - 1)];
    const from = this.queueOf[call];
    const to = queues[randomInteger(random, 0, queues.length - 1)];
    if (!to.takes(call)) return 0;
    const place = from.calls.indexOf(call);
    if (from === to) return this.reorder(from, place, allowed);
    return random() < RUN_EXCHANGE_SHARE
      ? this.exchangeRuns(from, place, to, allowed)
      : this.moveCall(from, place, to, allowed);
  }

  private reorder(queue: BerthQueue, place: number, allowed: number): number {
    const moved = [queue.calls[place]];
    const before = this.nearby(queue, queue.freeBefore(place), queue.calls.length + 1);
    const added = queue.change(place, 1, moved, before);
    if (added > allowed) return 0;
    queue.apply(place, 1, moved, before);
    return added;
  }

  /** Takes one call to another berth, alone or in exchange for a call there. */
  private moveCall(from: BerthQueue, place: number, to: BerthQueue, allowed: number): number {
    const { random } = this;
    const slot = from.freeBefore(place);
    const before = this.nearby(to, slot, to.calls.length + 1);
    const going = [from.calls[place]];
    if (to.calls.length === 0 || random() >= 0.7)
      return this.trade(from, place, going, place, to, before, [], before, allowed);
    const out =
      random() < 0.7
        ? Math.min(before, to.calls.length - 1)
        : this.nearby(to, slot, to.calls.length);
    if (!from.takes(to.calls[out])) return 0;
    const back = random() < 0.7 ? place : this.nearby(from, slot, from.calls.length + 1);
    return this.trade(from, place, going, back, to, out, [to.calls[out]], before, allowed);
  }

  /** Exchanges runs that begin and end at about the same times, so that little behind them shifts. */
  private exchangeRuns(from: BerthQueue, place: number, to: BerthQueue, allowed: number): number {
    const { random } = this;
    const slot = from.freeBefore(place);
    let out = to.placeAt(slot);
    if (out < to.calls.length && to.freeBefore(out + 1) - slot < slot - to.freeBefore(out)) out++;
    if (random() < 0.2) out = this.nearby(to, slot, to.calls.length + 1);
    const end = place + randomInteger(random, 1, from.runFor(to, place));
    const alongside = to.placeAt(from.freeBefore(end)) - out + randomInteger(random, 0, 1);
    const count = Math.max(0, Math.min(alongside, to.runFor(from, out)));
    const [going, coming] = [from.calls.slice(place, end), to.calls.slice(out, out + count)];
    return this.trade(from, place, going, place, to, out, coming, out, allowed);
  }

  /** `going` leave `place` for `before` at the other berth, and `coming` leave `out` there for `back`. */
  private trade(
    from: BerthQueue,
    place: number,
    going: number[],
    back: number,
    to: BerthQueue,
    out: number,
    coming: number[],
    before: number,
    allowed: number,
  ): number {
    const added =
      from.change(place, going.length, coming, back) + to.change(out, coming.length, going, before);
    if (added > allowed) return 0;
    from.apply(place, going.length, coming, back);
    to.apply(out, coming.length, going, before);
    for (const call of going) this.queueOf[call] = to;
    for (const call of coming) this.queueOf[call] = from;
    return added;
  }

  /**
   * A random one of the first `places` places in a queue, close to the call that lies there in a
   * slot.
   */
  private nearby(queue: BerthQueue, slot: number, places: number): number {
    const reach = this.random() < 0.8 ? 1 : 4;
    const place = queue.placeAt(slot) + randomInteger(this.random, -reach, reach);
    return Math.max(0, Math.min(places - 1, place));
  }
}
