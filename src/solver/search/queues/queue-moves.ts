import { type Random, randomInteger } from '../../random';
import type { BerthQueue } from './berth-queue';

/** The share of the moves between two berths that exchange runs of calls. */
const RUNS = 0.3;

/** Random changes to the berths' queues. Each is made if it adds no more than is allowed. */
export class QueueMoves {
  private readonly movable: number[];
  private readonly queueOf: BerthQueue[] = [];

  constructor(
    private readonly queues: BerthQueue[],
    private readonly random: Random,
  ) {
    this.movable = queues.flatMap(({ calls }) => calls);
    for (const queue of queues) for (const call of queue.calls) this.queueOf[call] = queue;
  }

  /** Returns the cost added. */
  attempt(allowed: number): number {
    const { movable, queues, random } = this;
    const call = movable[randomInteger(random, 0, movable.length - 1)];
    const from = this.queueOf[call];
    const to = queues[randomInteger(random, 0, queues.length - 1)];
    if (!to.takes(call)) return 0;
    const place = from.calls.indexOf(call);
    if (from === to) return this.reorder(from, place, allowed);
    return random() < RUNS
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

  private nearby(queue: BerthQueue, slot: number, places: number): number {
    const reach = this.random() < 0.8 ? 1 : 4;
    const place = queue.placeAt(slot) + randomInteger(this.random, -reach, reach);
    return Math.max(0, Math.min(places - 1, place));
  }
}
