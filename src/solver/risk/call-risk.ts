/** Sums up what the draws of a simulation do to one call. */
import type { Problem, Span } from '../problem';
import { formatInstant, type Grid, HOUR } from '../rules/grid';
import { craneSlotsIn, WORK_TOLERANCE, workloadOf } from '../rules/profiles';
import { craneRateOf } from '../rules/rate';
import type { SlottedStay } from '../slotted-plan';
import type { CallDraws } from './draws';
import type { ReplayedCall } from './replayed-call';

/** The share of the draws that falls outside a window. */
const OUTSIDE = 0.1;

/** Chances are shares of the draws, from 0 to 1. */
export interface CallRisk {
  call: string;
  /** False if its crane rate has no stated deviation. It is then drawn at its mean, and its chances are unknown. */
  known: boolean;
  /** Its own crane-hours cover its workload. */
  withinProfile: number;
  /** It leaves by its planned departure. */
  onTime: number;
  /** It leaves by its ETD. */
  byEtd: number;
  /** Hours after its planned departure; leaving early counts as 0. */
  meanDelayHours: number;
  meanCost: number;
  /** It berths as planned. */
  berthsOnTime: number;
  /** From its planned berthing to the time by which it berths in 9 draws of 10, both included. */
  berthingWindow: Span;
  /** It leaves before this in at most 1 draw of 20, and after it in at most 1 of 20. */
  departureWindow: Span;
  /** Hours by which the ship itself arrives after its ETA. */
  meanLateHours: number;
  /** The part of `meanDelayHours` that its own lateness does not explain. */
  meanTerminalDelayHours: number;
  /** The part of `meanCost` that is delay from its own lateness. */
  meanLatenessCost: number;
}

export class CallTotals {
  private readonly sums = {
    ...{ withinProfile: 0, onTime: 0, byEtd: 0, delay: 0, cost: 0 },
    ...{ lateness: 0, ownDelay: 0, latenessCost: 0 },
  };
  /** How often it has berthed and left so many slots after its planned berthing. */
  private readonly berthings: number[] = [];
  private readonly departures: number[] = [];
  private readonly craneHours: number;
  private readonly etd: number;
  private lateness = 0;

  constructor(
    private readonly problem: Problem,
    private readonly grid: Grid,
    private readonly replayed: ReplayedCall<SlottedStay>,
    private readonly draws: CallDraws,
  ) {
    const { call, stay } = replayed.planned;
    this.craneHours = craneSlotsIn(stay.cranes) * grid.slotHours;
    this.etd = Date.parse(call.etd);
  }

  /** Sets the call up for the next replay. */
  draw(rate: number, lateness: number): void {
    const { replayed, draws } = this;
    if (this.craneHours * Math.max(0, rate) + WORK_TOLERANCE >= workloadOf(draws.call))
      this.sums.withinProfile++;
    this.lateness = lateness;
    replayed.work = draws.workAt(rate);
    replayed.arrival = draws.arrivalAfter(lateness);
  }

  /** Returns the call's cost in the replay just played. */
  record(): number {
    const { grid, sums, draws, replayed, lateness } = this;
    const { planned, arrival, berthing, departure } = replayed;
    const leaves = grid.time(departure);
    const cost =
      draws.costIn(replayed, lateness) + planned.stay.changeCost + (planned.stay.placeCost ?? 0);
    const delay = Math.max(0, departure - planned.departure);
    // Lateness that a planned wait absorbs delays nothing.
    const ownDelay = lateness > 0 ? Math.min(delay, Math.max(0, arrival - planned.from)) : 0;
    if (delay === 0) sums.onTime++;
    if (leaves <= this.etd) sums.byEtd++;
    sums.delay += delay * grid.slotHours;
    sums.cost += cost;
    sums.lateness += lateness / HOUR;
    sums.ownDelay += ownDelay * grid.slotHours;
    sums.latenessCost +=
      draws.costs.delay(leaves) - draws.costs.delay(grid.time(departure - ownDelay));
    countOne(this.berthings, berthing - planned.from);
    countOne(this.departures, departure - planned.from);
    return cost;
  }

  risk(samples: number): CallRisk {
    const { sums, berthings, departures } = this;
    const { call, from, times } = this.replayed.planned;
    const { terminal } = this.problem;
    const after = (start: number, slots: number): string =>
      formatInstant(start + slots * this.grid.slotMillis, terminal.timeZone);
    const outside = Math.floor((OUTSIDE * samples) / 2);
    const start = this.grid.time(from);
    return {
      call: call.reference,
      known: craneRateOf(call, terminal).stdDev !== undefined,
      withinProfile: sums.withinProfile / samples,
      onTime: sums.onTime / samples,
      byEtd: sums.byEtd / samples,
      meanDelayHours: sums.delay / samples,
      meanCost: sums.cost / samples,
      berthsOnTime: berthings[0] / samples,
      berthingWindow: {
        from: after(times.berthing, 0),
        to: after(
          call.alongside ? times.berthing : start,
          ranked(berthings, samples - 2 * outside),
        ),
      },
      departureWindow: {
        from: after(start, ranked(departures, outside + 1)),
        to: after(start, ranked(departures, samples - outside)),
      },
      meanLateHours: sums.lateness / samples,
      meanTerminalDelayHours: (sums.delay - sums.ownDelay) / samples,
      meanLatenessCost: sums.latenessCost / samples,
    };
  }
}

/** A stay that a planner has put past the replay's end has no time after its berthing. */
function countOne(counts: number[], slots: number): void {
  while (counts.length <= Math.max(0, slots)) counts.push(0);
  counts[Math.max(0, slots)]++;
}

/** The value of this rank, from 1, among those counted. */
function ranked(counts: number[], rank: number): number {
  let seen = 0;
  return counts.findIndex((count) => (seen += count) >= rank);
}
