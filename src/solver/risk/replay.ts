/**
 * Plays a plan forward when work goes faster or slower than planned and ships come late, by the
 * recovery rule of docs/risk.md. Vessels keep their places and their order on each stretch of quay,
 * unless one comes too late to keep its turn, and nobody berths early. No decision looks at a crane
 * rate before the work reveals it.
 */
import type { Call, Problem } from '../problem';
import { Grid, HOUR } from '../rules/grid';
import { DEFAULT_GRACE_MINUTES, LATEST_HOURS, latenessOf } from '../rules/punctuality';
import { sharePlace } from '../slotted-plan';
import { CraneDealer, insert, remove } from './crane-dealer';
import type { PlannedStay } from './planned-stay';
import { ReplayedCall } from './replayed-call';
import { Traffic } from './traffic';

/** How long after the last planned departure a replay is given up, if ships are on time. */
export const OVERTIME_DAYS = 7;

const byStart = (one: ReplayedCall, other: ReplayedCall): number => one.start - other.start;
const byArrival = (one: ReplayedCall, other: ReplayedCall): number => one.arrival - other.arrival;

/** One replay serves every draw, so `play` allocates next to nothing. */
export class Replay<Planned extends PlannedStay> {
  /** In order of planned berthing. */
  calls: ReplayedCall<Planned>[] = [];
  readonly grid: Grid;
  /** How long after the last planned departure it is given up. */
  readonly overtimeDays: number;
  /** For each call that may be late. */
  private readonly latestArrivals = new Map<Call, number>();
  private readonly problem: Problem;
  private readonly buffer: number;
  private readonly grace: number;
  private readonly traffic: Traffic;
  private readonly cranes: CraneDealer;
  /** Berthed or about to, in order of the start of work. */
  private readonly underway: ReplayedCall[] = [];
  /** The ships that miss their turn in this draw and are still at sea, in order of arrival. */
  private readonly atSea: ReplayedCall[] = [];
  private hasMissedTurns = false;

  /** The stays are in order of berthing. */
  constructor({ problem, stays }: { problem: Problem; stays: Planned[] }) {
    const { horizon, terminal, calls } = problem;
    const planned = new Grid(horizon);
    for (const call of calls.filter((each) => latenessOf(each, problem)))
      this.latestArrivals.set(call, planned.ceil(Date.parse(call.eta) + LATEST_HOURS * HOUR));
    this.overtimeDays = OVERTIME_DAYS + (this.latestArrivals.size > 0 ? LATEST_HOURS / 24 : 0);
    const last = stays.reduce((latest, { departure }) => Math.max(latest, departure), 0);
    const end = planned.time(Math.min(last, planned.slots)) + this.overtimeDays * 24 * HOUR;
    this.problem = problem;
    this.grid = new Grid({ ...horizon, end: new Date(end).toISOString() });
    this.buffer = planned.slotsFor(terminal.bufferMinutes ?? 0);
    this.grace = planned.slotsFor(terminal.graceMinutes ?? DEFAULT_GRACE_MINUTES);
    this.traffic = new Traffic(terminal, this.grid);
    this.cranes = new CraneDealer(problem, this.grid);
    this.load(stays.map((stay) => this.callFor(stay)));
  }

  /** A search makes one for each stay that it changes, and keeps the others. */
  callFor(stay: Planned): ReplayedCall<Planned> {
    const latestArrival = this.latestArrivals.get(stay.call) ?? 0;
    return new ReplayedCall(
      stay,
      this.traffic.passageOf(stay),
      latestArrival,
      this.problem.terminal,
    );
  }

  /** Makes these the calls that are played, in this order of berthing. */
  load(calls: ReplayedCall<Planned>[]): void {
    this.calls = calls;
    queueUp(calls);
  }

  /** Sets each call's berthing and departure from its `work` and `arrival`. */
  play(): void {
    const { underway, atSea, cranes } = this;
    const end = this.grid.slots;
    this.reset();
    for (let slot = 0; slot < end && underway.length + atSea.length > 0;) {
      // A finish can bring in the next vessel at this very boundary, so look again after each.
      let at = 0;
      while (at < underway.length && underway[at].start <= slot) {
        if (underway[at].work > 0) at++;
        else {
          this.finish(underway[at], slot);
          at = 0;
        }
      }
      if (atSea.length > 0 && atSea[0].arrival <= slot) {
        const arrived = atSea[0];
        remove(atSea, arrived);
        this.release(arrived);
        continue;
      }
      for (let each = 0; each < at; each++)
        if (!underway[each].isAtWork) cranes.join(underway[each]);
      const nextStart = at < underway.length ? underway[at].start : end;
      slot = cranes.work(slot, Math.min(end, nextStart, atSea.length > 0 ? atSea[0].arrival : end));
    }
  }

  private reset(): void {
    const { calls, underway, atSea } = this;
    this.cranes.clear();
    this.traffic.reset(calls);
    while (underway.length > 0) underway.pop();
    while (atSea.length > 0) atSea.pop();
    for (const replayed of calls) {
      replayed.reset(this.grid.slots, this.grace);
      if (replayed.missesTurn) insert(atSea, replayed, byArrival);
    }
    this.hasMissedTurns = atSea.length > 0;
    for (const late of atSea) {
      // It waits for its own arrival, and those behind it wait only until its grace ends.
      late.waitingFor++;
      for (const next of late.followers) {
        next.waitingFor--;
        next.freeAt = Math.max(next.freeAt, late.planned.from + this.grace);
      }
    }
    for (const replayed of calls) if (replayed.waitingFor === 0) this.berth(replayed);
  }

  private finish(replayed: ReplayedCall, slot: number): void {
    const { call, lashing } = replayed.planned;
    remove(this.underway, replayed);
    this.cranes.leave(replayed);
    replayed.hasFinished = true;
    const ready = Math.max(slot + lashing, replayed.berthing + (call.alongside ? 0 : 1));
    replayed.departure = this.traffic.leave(replayed.passage, ready);
    const free = replayed.departure + this.buffer;
    if (this.hasMissedTurns) {
      for (const passed of replayed.ahead) {
        if (passed.hasBerthing) continue;
        passed.freeAt = Math.max(passed.freeAt, free);
        this.release(passed);
      }
    }
    for (const next of replayed.followers) {
      if (next.hasBerthing) continue;
      next.freeAt = Math.max(next.freeAt, free);
      if (!replayed.missesTurn) this.release(next);
      else if (next.waitingFor === 0) this.berth(next);
    }
  }

  /** One of the things that a call waits for has happened. */
  private release(replayed: ReplayedCall): void {
    if (--replayed.waitingFor === 0) this.berth(replayed);
  }

  private berth(replayed: ReplayedCall): void {
    const { planned, passage } = replayed;
    const { call, from, handlingStart } = planned;
    let berthing = Math.max(from, replayed.freeAt, replayed.arrival);
    if (!call.alongside) {
      berthing = this.traffic.firstBerthing(passage, berthing);
      if (this.hasMissedTurns && !goFirst(replayed, berthing)) return;
      this.traffic.berth(passage, berthing);
    }
    replayed.hasBerthing = true;
    replayed.berthing = berthing;
    replayed.start = berthing + handlingStart - from;
    insert(this.underway, replayed, byStart);
  }
}

/**
 * Lets a call pass the late ships ahead of it, which then wait for it. False, and nothing changes, if
 * one of them has arrived by then, and so has its turn back.
 */
function goFirst({ ahead }: ReplayedCall, berthing: number): boolean {
  for (const late of ahead) if (!late.hasFinished && late.arrival <= berthing) return false;
  for (const late of ahead) if (!late.hasFinished) late.waitingFor++;
  return true;
}

/**
 * Makes each call wait for the earlier ones that share some of its place. It need not wait for one
 * that another of those is sure to wait for. A vessel alongside waits for none.
 */
function queueUp(calls: ReplayedCall[]): void {
  for (const replayed of calls) replayed.ahead.length = replayed.followers.length = 0;
  calls.forEach((replayed, index) => {
    const { planned, ahead } = replayed;
    if (planned.call.alongside) return;
    for (let at = index - 1; at >= 0; at--) {
      const before = calls[at];
      if (!sharePlace(before.planned, planned)) continue;
      if (ahead.some((later) => standsBetween(before, later, replayed))) continue;
      before.followers.push(replayed);
      ahead.push(before);
    }
  });
}

/** Whether `middle` waits for `first`, and `last` for `middle`, however late any of them is. */
function standsBetween(first: ReplayedCall, middle: ReplayedCall, last: ReplayedCall): boolean {
  return (
    first.latestArrival <= middle.planned.from &&
    middle.latestArrival <= last.planned.from &&
    !middle.planned.call.alongside &&
    sharePlace(first.planned, middle.planned)
  );
}
