import { cranesAvailable } from '../rules/cranes';
import { Grid, HOUR } from '../rules/grid';
import { Channel, departureDraftOf, isDeepEnough } from '../rules/tide';
import type { SlottedPlan, SlottedStay } from '../slotted-plan';

/** How long after the last planned departure a replay is given up. */
export const OVERTIME_DAYS = 7;

/** One call in a replay. Times are slot boundaries. */
export class Player {
  /** Input: crane-slots of work at this draw's rate. */
  work = 0;
  /** Output; the replay's end if it never came to that. */
  berthing = 0;
  departure = 0;

  /** Its place in the profile, and crane-slots already had towards that entry. */
  entry = 0;
  carried = 0;
  start = 0;
  follower?: Player;
  readonly profile: number[];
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

/**
 * Plays a plan forward by the recovery rule of docs/risk.md. No decision looks at a rate before the
 * work reveals it. One replay serves every draw, so `play` allocates next to nothing.
 */
export class Replay {
  readonly players: Player[];
  readonly grid: Grid;
  private readonly depths: Float64Array;
  private readonly available: Int32Array;
  private readonly closed: (Uint8Array | undefined)[];
  /** Players that follow nobody: the first at each berth, and every vessel alongside. */
  private readonly leaders: Player[] = [];
  /** For each berth, the vessels still to finish there, and when it is free after those that have. */
  private readonly lying: Int32Array;
  private readonly freeAt: Int32Array;
  /** Berthed or about to, in order of the start of work. */
  private readonly underway: Player[] = [];

  constructor(private readonly plan: SlottedPlan) {
    const { terminal, horizon } = plan.problem;
    const last = plan.stays.reduce((latest, { departure }) => Math.max(latest, departure), 0);
    const end = plan.grid.time(Math.min(last, plan.grid.slots)) + OVERTIME_DAYS * 24 * HOUR;
    const grid = (this.grid = new Grid({ ...horizon, end: new Date(end).toISOString() }));
    const channel = new Channel(terminal);
    this.depths = Float64Array.from({ length: grid.slots }, (_, at) =>
      channel.depthAt(grid.time(at)),
    );
    this.available = cranesAvailable(terminal.cranes, grid);
    this.closed = terminal.berths.map(({ closures }) => closures && grid.touched(closures));
    this.lying = new Int32Array(terminal.berths.length);
    this.freeAt = new Int32Array(terminal.berths.length);

    this.players = plan.stays.map(
      (stay) =>
        new Player(
          stay,
          channel.depthNeeded(stay.call.arrivalDraft),
          channel.depthNeeded(departureDraftOf(stay.call)),
        ),
    );
    const ahead = terminal.berths.map((): Player[] => []);
    for (const player of this.players) {
      const { berth, call } = player.planned;
      if (call.alongside || ahead[berth].length === 0) this.leaders.push(player);
      else for (const before of ahead[berth].splice(0)) before.follower = player;
      ahead[berth].push(player);
    }
  }

  /** Sets each player's berthing and departure from its `work`. */
  play(): void {
    const { underway, grid } = this;
    for (const player of this.players) {
      player.berthing = player.departure = grid.slots;
      player.entry = player.carried = 0;
    }
    underway.length = 0;
    this.lying.fill(0);
    this.freeAt.fill(0);
    for (const leader of this.leaders) this.berth(leader);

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
    for (const player of this.underway) {
      if (player.start > slot) break;
      if (player.entry >= player.profile.length !== overrunning) continue;
      const wanted = overrunning ? player.overrunCranes : player.profile[player.entry];
      const given = Math.min(wanted, spare);
      spare -= given;
      player.work -= given;
      player.carried += given;
      if (player.carried < wanted) continue;
      player.carried -= wanted;
      player.entry++;
    }
    return spare;
  }

  private finish(player: Player, slot: number): void {
    const { berth, call, lashing } = player.planned;
    const ready = Math.max(slot + lashing, player.berthing + (call.alongside ? 0 : 1));
    player.departure = this.nextTide(ready, player.departureDepth);
    this.freeAt[berth] = Math.max(this.freeAt[berth], player.departure + this.plan.buffer);
    if (--this.lying[berth] === 0 && player.follower) this.berth(player.follower);
  }

  private berth(player: Player): void {
    const { berth, call, from, handlingStart, ready } = player.planned;
    let slot = Math.max(from, this.freeAt[berth]);
    while (!call.alongside) {
      slot = this.nextTide(slot, player.arrivalDepth);
      const closure = this.closed[berth]?.subarray(slot, slot + ready - from).lastIndexOf(1) ?? -1;
      if (closure < 0) break;
      slot += closure + 1;
    }
    player.berthing = slot;
    player.start = slot + handlingStart - from;
    this.lying[berth]++;
    let place = this.underway.length;
    for (; place > 0 && this.underway[place - 1].start > player.start; place--) {
      this.underway[place] = this.underway[place - 1];
    }
    this.underway[place] = player;
  }

  private nextTide(from: number, needed: number): number {
    let slot = from;
    while (slot < this.depths.length && !isDeepEnough(this.depths[slot], needed)) slot++;
    return Math.min(slot, this.depths.length);
  }
}
