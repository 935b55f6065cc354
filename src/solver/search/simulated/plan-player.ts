/** Plays a search's plans on its draws, by the same replay as a simulation of the finished schedule. */
import type { Column, Plan } from '../../model/column';
import type { SlotModel } from '../../model/slot-model';
import type { PlannedStay } from '../../risk/planned-stay';
import { Replay } from '../../risk/replay';
import type { ReplayedCall } from '../../risk/replayed-call';
import { gapOf, vesselStretch } from '../../rules/places';
import type { Budget } from '../budget';
import type { SearchDraws } from './search-draws';

/** What it takes to play one call, and each slot of its work, and how much longer where reach is limited. */
const NANOS = { perCall: 150, perSlot: 15, underReach: 3 };

/** About how long it takes to play a plan on one draw. */
export function nanosToPlay({ reach }: SlotModel, plan: Plan): number {
  const perSlot = NANOS.perSlot * (reach.isLimited ? NANOS.underReach : 1);
  return plan.reduce(
    (sum, column) => sum + (column ? NANOS.perCall + perSlot * column.shape.cranes.length : 0),
    0,
  );
}

interface SearchStay extends PlannedStay {
  index: number;
  berthing: number;
  /** What its place and a change from the published plan cost, in every draw. */
  fixedCost: number;
}

/** As in a schedule. */
const inOrder = (
  { planned: a }: ReplayedCall<SearchStay>,
  { planned: b }: ReplayedCall<SearchStay>,
): number =>
  a.from - b.from || a.berthing - b.berthing || a.departure - b.departure || a.index - b.index;

export class PlanPlayer {
  private readonly replay: Replay<SearchStay>;
  /** By call index: the last two columns that it had, since most moves are taken back. */
  private readonly recent: { column: Column; replayed: ReplayedCall<SearchStay> }[][];
  private nanos = 0;

  /** Replays end as long after the last departure of `first` as its simulation would. */
  constructor(
    private readonly model: SlotModel,
    readonly draws: SearchDraws,
    first: Plan,
  ) {
    const stays = first.flatMap((column) => (column ? this.stayOf(column) : []));
    this.replay = new Replay({ problem: model.problem, stays });
    this.recent = model.calls.map(() => []);
  }

  /** Chooses the columns that are played from now on. */
  load(columns: Plan, budget: Budget): void {
    const calls: ReplayedCall<SearchStay>[] = [];
    for (const column of columns) if (column) calls.push(this.replayedFor(column));
    this.replay.load(calls.sort(inOrder));
    this.nanos = nanosToPlay(this.model, columns);
    budget.spend(2 * this.nanos);
  }

  costOn(draw: number, budget: Budget): number {
    const { calls } = this.replay;
    const { work, arrival, lateness, calls: drawn } = this.draws;
    const first = draw * drawn.length;
    for (const replayed of calls) {
      replayed.work = work[first + replayed.planned.index];
      replayed.arrival = arrival[first + replayed.planned.index];
    }
    this.replay.play();
    let cost = 0;
    for (const replayed of calls) {
      const { index, fixedCost } = replayed.planned;
      cost += fixedCost + drawn[index].costIn(replayed, lateness[first + index]);
    }
    budget.spend(this.nanos);
    return cost;
  }

  /** A plan's cost in each of the draws. */
  costsOf(plan: Plan, budget: Budget): Float64Array {
    this.load(plan, budget);
    const costs = new Float64Array(this.draws.count);
    for (let draw = 0; draw < costs.length; draw++) costs[draw] = this.costOn(draw, budget);
    return costs;
  }

  /** About how long `costsOf` takes. */
  secondsFor(plan: Plan): number {
    return (this.draws.count * nanosToPlay(this.model, plan)) / 1e9;
  }

  private replayedFor(column: Column): ReplayedCall<SearchStay> {
    const recent = this.recent[column.call];
    if (recent[1]?.column === column) recent.reverse();
    else if (recent[0]?.column !== column) {
      recent.unshift({ column, replayed: this.replay.callFor(this.stayOf(column)) });
      recent.length = Math.min(2, recent.length);
    }
    return recent[0].replayed;
  }

  private stayOf({
    call: index,
    group,
    place,
    shape,
    start,
    handling,
    departure,
  }: Column): SearchStay {
    const { calls, groups, problem } = this.model;
    const model = calls[index];
    const { call, lashing } = model;
    const [berth] = groups[group].berths;
    const berthing = model.berthing(handling);
    const lashed = handling + shape.cranes.length + lashing;
    return {
      call,
      berth,
      stretch: vesselStretch(call.vessel.length, place?.position),
      gap: gapOf(problem.terminal.berths[berth]),
      stay: shape,
      from: start,
      handlingStart: handling,
      lashing,
      ready: model.berths ? Math.max(lashed, start + 1) : lashed,
      departure,
      index,
      berthing,
      fixedCost: (place?.cost ?? 0) + model.costs.timeChange(berthing),
    };
  }
}
