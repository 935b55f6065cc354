/**
 * How many cranes each call has in each slot, while a search changes a plan.
 *
 * Once the times of the stays are fixed, flexible cranes are a flow from calls to slots. So a call
 * that finds no crane spare can still get one by an augmenting path: another call gives one up and
 * makes up for it in another slot, perhaps from a third. Nobody's times change. Under limited reach
 * this is no longer exactly a flow, and each step is tested by handing the cranes out.
 *
 * Every change is logged, so that a trial can be taken back.
 */
import { type FlexibleWork, leastCranes } from '../../model/call-model';
import type { Place } from '../../model/column';
import type { SlotModel } from '../../model/slot-model';
import { afterTaking, CRANES } from '../../resources/resource';

/** The most calls that one augmenting path passes through. */
const LONGEST_PATH = 3;

/** Where and when a call is worked. */
export interface Handling {
  place: Place;
  /** The slots `[from, to)`. */
  from: number;
  to: number;
  /** Set if its counts may be changed. */
  flexible: FlexibleWork | undefined;
  /** How many crane-slots more than it needs it could have in its slots, with the terminal to itself. */
  slack: number;
}

export class CraneShares {
  /** By slot. */
  readonly spare: Int32Array;
  /** By call. It must be set while the call has any crane. */
  readonly handlings: Handling[] = [];
  /** Each call's crane-slots. */
  readonly totals: Int32Array;
  /** Counts the steps taken, as a measure of effort. */
  steps = 0;
  private readonly slots: number;
  private readonly rail: number;
  private readonly isReachLimited: boolean;
  /** By call, then by slot. */
  private readonly counts: Int16Array;
  /** For each slot, the calls that have a crane, in order along the rail. */
  private readonly working: Int32Array;
  private readonly workingCount: Int32Array;
  private readonly mostWorking: number;
  /** Three entries for each change: the call, the slot and the difference. */
  private log = new Int32Array(3 * 1024);
  private logged = 0;
  /** The calls and slots that the present search for a path has tried. */
  private readonly callSeen: Int32Array;
  private readonly slotSeen: Int32Array;
  private attempt = 0;
  /** The call whose own cranes above its minimum are free for others to take, if any. */
  private yielding = -1;

  constructor({ calls, capacity, grid, problem, reach }: SlotModel) {
    this.slots = grid.slots;
    this.rail = problem.terminal.cranes.length;
    this.isReachLimited = reach.isLimited;
    this.spare = capacity.freeOf(CRANES).slice();
    this.totals = new Int32Array(calls.length);
    this.counts = new Int16Array(calls.length * grid.slots);
    this.mostWorking = Math.min(calls.length, this.rail) + 1;
    this.working = new Int32Array(grid.slots * this.mostWorking);
    this.workingCount = new Int32Array(grid.slots);
    this.callSeen = new Int32Array(calls.length);
    this.slotSeen = new Int32Array(grid.slots);
  }

  count(call: number, slot: number): number {
    return this.counts[call * this.slots + slot];
  }

  /** A point in the log to `undo` back to. */
  get mark(): number {
    return this.logged;
  }

  undo(mark: number): void {
    const { log } = this;
    for (let at = this.logged - 3; at >= mark; at -= 3)
      this.change(log[at], log[at + 1], -log[at + 2]);
    this.logged = mark;
  }

  /** The changes since a mark, for `redo` to make again after they are undone. */
  changesSince(mark: number): Int32Array {
    return this.log.slice(mark, this.logged);
  }

  redo(changes: Int32Array): void {
    for (let at = 0; at < changes.length; at += 3)
      this.add(changes[at], changes[at + 1], changes[at + 2]);
  }

  /** Forgets the log. Nothing before this can be undone. */
  commit(): void {
    this.logged = 0;
  }

  /** The caller must know that there is room. */
  add(call: number, slot: number, by: number): void {
    if (by === 0) return;
    if (this.logged === this.log.length) {
      const longer = new Int32Array(2 * this.logged);
      longer.set(this.log);
      this.log = longer;
    }
    this.log[this.logged++] = call;
    this.log[this.logged++] = slot;
    this.log[this.logged++] = by;
    this.change(call, slot, by);
  }

  /** How many more cranes a call could have in a slot, while all others keep their counts. */
  headroom(call: number, slot: number): number {
    const spare = this.spare[slot];
    if (spare === 0 || !this.isReachLimited) return spare;
    const { working, handlings, counts, slots } = this;
    const { order, reach } = handlings[call].place;
    let at = slot * this.mostWorking;
    let last = at + this.workingCount[slot] - 1;
    this.steps += 1 + last - at;
    // Those to its left are served from the left, and those to its right from the right.
    let left = 0;
    let right = this.rail;
    for (; at <= last; at++) {
      const other = working[at];
      const { place } = handlings[other];
      if (other === call || place.order > order) break;
      left = afterTaking(place.reach.lists[slot], left, counts[other * slots + slot]);
    }
    for (; last >= at; last--) {
      const other = working[last];
      if (other === call) break;
      const { cranes, before } = handlings[other].place.reach.lists[slot];
      right = cranes[before[right] - counts[other * slots + slot]];
    }
    const { before } = reach.lists[slot];
    return Math.max(0, before[right] - before[left] - counts[call * slots + slot]);
  }

  /** Whether a call that has no cranes could have these counts from a slot on, while all others keep theirs. */
  hasRoom(call: number, from: number, counts: Int32Array): boolean {
    for (let at = 0; at < counts.length; at++)
      if (this.headroom(call, from + at) < counts[at]) return false;
    return true;
  }

  /** No newcomer can get more cranes than this in a slot, whatever the others give up. */
  mostToGain(slot: number): number {
    let most = this.spare[slot];
    const first = slot * this.mostWorking;
    for (let at = first + this.workingCount[slot] - 1; at >= first; at--) {
      const other = this.working[at];
      const { flexible, slack } = this.handlings[other];
      if (flexible && slack > 0) most += Math.min(slack, this.aboveLeast(other, flexible, slot));
    }
    return most;
  }

  /** Must be called before `gain`, after any other change. `yielding` may lose cranes to make room. */
  beginPaths(yielding = -1): void {
    this.attempt++;
    this.yielding = yielding;
  }

  /** Gives a call up to `wanted` more cranes in a slot, by augmenting paths too. Returns how many. */
  gain(call: number, slot: number, wanted: number): number {
    let gained = Math.min(wanted, this.headroom(call, slot));
    this.add(call, slot, gained);
    for (; gained < wanted; gained++) {
      this.callSeen[call] = this.attempt;
      // What a failed search has seen leads to no spare crane, and stays marked for the next one.
      if (!this.takeFromOther(call, slot, LONGEST_PATH)) break;
      this.attempt++;
    }
    return gained;
  }

  /** Gives a call that has no cranes these counts from a slot on. After a failure it has some of them. */
  gainAll(call: number, from: number, counts: ArrayLike<number>): boolean {
    this.beginPaths();
    for (let at = 0; at < counts.length; at++)
      if (this.gain(call, from + at, counts[at]) < counts[at]) return false;
    return true;
  }

  /** How many cranes a call could give up in a slot. */
  aboveLeast(call: number, flexible: FlexibleWork, slot: number): number {
    const inService = this.handlings[call].place.reach.inService[slot];
    return this.counts[call * this.slots + slot] - leastCranes(flexible, inService);
  }

  private takeFromOther(call: number, slot: number, length: number): boolean {
    const { attempt, callSeen, working, yielding } = this;
    if (this.slotSeen[slot] === attempt) return false;
    this.slotSeen[slot] = attempt;
    const first = slot * this.mostWorking;
    for (let at = first; at < first + this.workingCount[slot]; at++) {
      const other = working[at];
      const { flexible, slack } = this.handlings[other];
      this.steps++;
      if (other === call || !flexible) continue;
      if (other !== yielding && (slack <= 0 || callSeen[other] === attempt)) continue;
      if (this.aboveLeast(other, flexible, slot) <= 0) continue;
      const { mark } = this;
      this.add(other, slot, -1);
      if (this.headroom(call, slot) > 0) {
        this.add(call, slot, 1);
        callSeen[other] = attempt;
        if (other === yielding || this.makeUp(other, flexible, length - 1)) return true;
      }
      this.undo(mark);
    }
    return false;
  }

  /** Finds a call the crane-slot that it has just given up. */
  private makeUp(call: number, { needed, max }: FlexibleWork, length: number): boolean {
    if (this.totals[call] >= needed) return true;
    const { counts } = this;
    const { from, to } = this.handlings[call];
    const row = call * this.slots;
    this.steps += to - from;
    for (let slot = from; slot < to; slot++) {
      if (counts[row + slot] >= max || this.headroom(call, slot) === 0) continue;
      this.add(call, slot, 1);
      return true;
    }
    for (let slot = from; slot < to && length > 0; slot++) {
      if (counts[row + slot] < max && this.takeFromOther(call, slot, length)) return true;
    }
    return false;
  }

  private change(call: number, slot: number, by: number): void {
    const { working, handlings } = this;
    const had = this.counts[call * this.slots + slot];
    this.counts[call * this.slots + slot] = had + by;
    this.spare[slot] -= by;
    this.totals[call] += by;
    this.steps++;
    const first = slot * this.mostWorking;
    if (had === 0) {
      const { order } = handlings[call].place;
      let at = first + this.workingCount[slot]++;
      for (; at > first && handlings[working[at - 1]].place.order > order; at--)
        working[at] = working[at - 1];
      working[at] = call;
    } else if (had + by === 0) {
      const last = first + --this.workingCount[slot];
      let at = first;
      while (working[at] !== call) at++;
      for (; at < last; at++) working[at] = working[at + 1];
    }
  }
}
