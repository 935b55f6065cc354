/**
 * Plays a plan forward when work goes faster or slower than planned, by the recovery rule of
 * docs/risk.md. Each berth keeps its order of calls, nobody berths early, and a vessel that
 * overruns gets cranes first. No decision looks at a crane rate before the work reveals it.
 */
import { cranesAvailable } from '../rules/cranes';
import { Grid, HOUR } from '../rules/grid';
import { Channel, departureDraftOf, isDeepEnough } from '../rules/tide';
import type { SlottedPlan, SlottedStay } from '../slotted-plan';

/** How long after the last planned departure a replay is given up. */
export const OVERTIME_DAYS = 7;

/** One call in a replay. Times are slot boundaries. */
export class ReplayedCall {
  /** Input: crane-slots of work at this draw's rate. */
  work = 0;
  /** Output; the replay's end if it never came to that. */
  berthing = 0;
  departure = 0;

  /** The entry of its profile that it has reached, and the crane-slots already worked towards it. */
  entry = 0;
  carried = 0;
  /** When its work starts. */
  start = 0;
  nextAtBerth?: ReplayedCall;
  readonly profile: number[];
  /** The cranes that it keeps if work is left when its profile ends. */
  readonly overrunCranes: number;

  constructor(
    readonly planned: SlottedStay,
    readonly arrivalDepth: number,
    readonly departureDepth: number,
  ) {
    this.profile = planned.stay.cranes;
    this.overrunCranes = this.profile.findLast((count) => count > 0) ?? 1;
  }
}

/** One replay serves every draw, so `play` allocates next to nothing. */
export class Replay {
  readonly calls: ReplayedCall[];
  readonly grid: Grid;
  private readonly depths: Float64Array;
  private readonly available: Int32Array;
  private readonly closed: (Uint8Array | undefined)[];
  /** The calls that wait for no other: the first at each berth, and every vessel alongside. */
  private readonly firstAtBerth: ReplayedCall[] = [];
  /** For each berth, the vessels still to finish there, and when it is free after those that have. */
  private readonly lying: Int32Array;
  private readonly freeAt: Int32Array;
  /** Berthed or about to, in order of the start of work. */
  private readonly underway: ReplayedCall[] = [];

  constructor(private readonly plan: SlottedPlan) {
    const { terminal, horizon } = plan.problem;
    const last = plan.stays.reduce((latest, { departure }) => Math.max(latest, departure), 0);
    const end = plan.grid.time(Math.min(last, plan.grid.slots)) + OVERTIME_DAYS * 24 * HOUR;
    const grid = (this.grid = new Grid({ ...horizon, end: new Date(end).toISOString() }));
    const channel = new Channel(terminal);
    this.depths = Float64Array.from({ length: grid.slots }, (_, at) =>
      channel.depthAt(grid.time(at)),
    );
    this.available = cranesAvailable(terminal, grid);
    this.closed = terminal.berths.map(
      ({ closures }) => closures && grid.touched(closures, terminal.timeZone),
    );
    this.lying = new Int32Array(terminal.berths.length);
    this.freeAt = new Int32Array(terminal.berths.length);

    this.calls = plan.stays.map(
      (stay) =>
        new ReplayedCall(
          stay,
          channel.depthNeeded(stay.call.arrivalDraft),
          channel.depthNeeded(departureDraftOf(stay.call)),
        ),
    );
    const ahead = terminal.berths.map((): ReplayedCall[] => []);
    for (const replayed of this.calls) {
      const { berth, call } = replayed.planned;
      if (call.alongside || ahead[berth].length === 0) this.firstAtBerth.push(replayed);
      else for (const before of ahead[berth].splice(0)) before.nextAtBerth = replayed;
      ahead[berth].push(replayed);
    }
  }

  /** Sets each call's berthing and departure from its `work`. */
  play(): void {
    const { underway, grid } = this;
    for (const replayed of this.calls) {
      replayed.berthing = replayed.departure = grid.slots;
      replayed.entry = replayed.carried = 0;
    }
    underway.length = 0;
    this.lying.fill(0);
    this.freeAt.fill(0);
    for (const first of this.firstAtBerth) this.berth(first);

    for (let slot = 0; underway.length > 0; slot++) {
      slot = Math.max(slot, underway[0].start);
      if (slot >= grid.slots) return;
      // A finish can bring in the next vessel at this very boundary, so look again after each.
      for (let at = 0; at < underway.length && underway[at].start <= slot; at++) {
        if (underway[at].work > 0) continue;
        this.finish(underway.splice(at, 1)[0], slot);
        at = -1;
      }
      this.work(slot, false, this.work(slot, true, this.available[slot]));
    }
  }

  /** Hands cranes to those that are overrunning, or to the rest. Returns the cranes left over. */
  private work(slot: number, overrunning: boolean, cranes: number): number {
    let spare = cranes;
    for (const replayed of this.underway) {
      if (replayed.start > slot) break;
      if (replayed.entry >= replayed.profile.length !== overrunning) continue;
      const wanted = overrunning ? replayed.overrunCranes : replayed.profile[replayed.entry];
      const given = Math.min(wanted, spare);
      spare -= given;
      replayed.work -= given;
      replayed.carried += given;
      if (replayed.carried < wanted) continue;
      replayed.carried -= wanted;
      replayed.entry++;
    }
    return spare;
  }

  private finish(replayed: ReplayedCall, slot: number): void {
    const { berth, call, lashing } = replayed.planned;
    const ready = Math.max(slot + lashing, replayed.berthing + (call.alongside ? 0 : 1));
    replayed.departure = this.nextTide(ready, replayed.departureDepth);
    this.freeAt[berth] = Math.max(this.freeAt[berth], replayed.departure + this.plan.buffer);
    if (--this.lying[berth] === 0 && replayed.nextAtBerth) this.berth(replayed.nextAtBerth);
  }

  private berth(replayed: ReplayedCall): void {
    const { berth, call, from, handlingStart, ready } = replayed.planned;
    let slot = Math.max(from, this.freeAt[berth]);
    while (!call.alongside) {
      slot = this.nextTide(slot, replayed.arrivalDepth);
      const closure = this.closed[berth]?.subarray(slot, slot + ready - from).lastIndexOf(1) ?? -1;
      if (closure < 0) break;
      slot += closure + 1;
    }
    replayed.berthing = slot;
    replayed.start = slot + handlingStart - from;
    this.lying[berth]++;
    let place = this.underway.length;
    for (; place > 0 && this.underway[place - 1].start > replayed.start; place--) {
      this.underway[place] = this.underway[place - 1];
    }
    this.underway[place] = replayed;
  }

  private nextTide(from: number, needed: number): number {
    let slot = from;
    while (slot < this.depths.length && !isDeepEnough(this.depths[slot], needed)) slot++;
    return Math.min(slot, this.depths.length);
  }
}
