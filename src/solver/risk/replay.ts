/**
 * Plays a plan forward when work goes faster or slower than planned, by the recovery rule of
 * docs/risk.md. Vessels keep their places and their order on each stretch of quay, and nobody berths
 * early. No decision looks at a crane rate before the work reveals it.
 */
import { Grid, HOUR } from '../rules/grid';
import { sharePlace, type SlottedPlan } from '../slotted-plan';
import { CraneDealer, insert } from './crane-dealer';
import { ReplayedCall } from './replayed-call';
import { Traffic } from './traffic';

/** How long after the last planned departure a replay is given up. */
export const OVERTIME_DAYS = 7;

const byStart = (one: ReplayedCall, other: ReplayedCall): number => one.start - other.start;

/** One replay serves every draw, so `play` allocates next to nothing. */
export class Replay {
  readonly calls: ReplayedCall[];
  readonly grid: Grid;
  private readonly traffic: Traffic;
  private readonly cranes: CraneDealer;
  /** Berthed or about to, in order of the start of work. */
  private readonly underway: ReplayedCall[] = [];

  constructor(private readonly plan: SlottedPlan) {
    const { problem, stays } = plan;
    const last = stays.reduce((latest, { departure }) => Math.max(latest, departure), 0);
    const end = plan.grid.time(Math.min(last, plan.grid.slots)) + OVERTIME_DAYS * 24 * HOUR;
    this.grid = new Grid({ ...problem.horizon, end: new Date(end).toISOString() });
    this.traffic = new Traffic(plan, this.grid);
    this.cranes = new CraneDealer(problem, this.grid);
    this.calls = stays.map(
      (stay, index) => new ReplayedCall(stay, this.traffic.passages[index], problem.terminal),
    );
    queueUp(this.calls);
  }

  /** Sets each call's berthing and departure from its `work`. */
  play(): void {
    const { underway, grid, traffic, cranes } = this;
    cranes.clear();
    traffic.reset();
    underway.length = 0;
    for (const replayed of this.calls) replayed.reset(grid.slots);
    for (const replayed of this.calls) if (replayed.ahead === 0) this.berth(replayed);

    for (let slot = 0; underway.length > 0; slot++) {
      slot = Math.max(slot, underway[0].start);
      if (slot >= grid.slots) return;
      // A finish can bring in the next vessel at this very boundary, so look again after each.
      for (let at = 0; at < underway.length && underway[at].start <= slot; at++) {
        if (underway[at].work > 0) continue;
        this.finish(underway.splice(at, 1)[0], slot);
        at = -1;
      }
      cranes.deal(slot, underway);
    }
  }

  private finish(replayed: ReplayedCall, slot: number): void {
    const { call, lashing } = replayed.planned;
    this.cranes.leave(replayed);
    const ready = Math.max(slot + lashing, replayed.berthing + (call.alongside ? 0 : 1));
    replayed.departure = this.traffic.leave(replayed.passage, ready);
    for (const next of replayed.followers) {
      next.freeAt = Math.max(next.freeAt, replayed.departure + this.plan.buffer);
      if (--next.waitingFor === 0) this.berth(next);
    }
  }

  private berth(replayed: ReplayedCall): void {
    const { call, from, handlingStart } = replayed.planned;
    const earliest = Math.max(from, replayed.freeAt);
    replayed.berthing = call.alongside ? earliest : this.traffic.berth(replayed.passage, earliest);
    replayed.start = replayed.berthing + handlingStart - from;
    insert(this.underway, replayed, byStart);
  }
}

/**
 * Makes each call wait for the earlier ones that share some of its place. It need not wait for one
 * that another of those already waits for. A vessel alongside waits for none.
 */
function queueUp(calls: ReplayedCall[]): void {
  calls.forEach((replayed, index) => {
    const { planned } = replayed;
    if (planned.call.alongside) return;
    const waiting: ReplayedCall[] = [];
    for (let at = index - 1; at >= 0; at--) {
      const before = calls[at];
      if (!sharePlace(before.planned, planned)) continue;
      if (waiting.some((later) => sharePlace(before.planned, later.planned))) continue;
      before.followers.push(replayed);
      replayed.ahead++;
      if (!before.planned.call.alongside) waiting.push(before);
    }
  });
}
