/**
 * Simulated annealing whose cost is the replay of a plan. It runs in epochs. Each judges its moves on
 * a new sample of the draws, so that the plan cannot fit itself to a few, and ends by judging the plan
 * on all of them. The samples grow as the temperature falls.
 */
import type { CallModel } from '../../model/call-model';
import { isSameColumn, type PlacedColumn, type Plan } from '../../model/column';
import { type Random, randomItem } from '../../random';
import type { SimulatedObjective } from '../../risk/cost-spread';
import type { Budget } from '../budget';
import { spendSteps } from '../quay/insertion';
import { slotCostOf } from '../quay/quay-improvement';
import { RuinAndRecreate } from '../quay/ruin-recreate';
import type { WorkingPlan } from '../quay/working-plan';
import type { Search } from '../search';
import { CraneMoves } from './crane-moves';
import type { PlanPlayer } from './plan-player';
import type { Preferences } from './preferences';
import { Race } from './race';
import { sampleFor, valueOf } from './samples';
import { StayMoves } from './stay-moves';

/** At the start and the end of the cooling. The temperature is a share of what one call costs on average. */
const TEMPERATURE = { from: 0.09, to: 0.003 };
const SAMPLE = { expected: { from: 32, to: 256 }, tail: { from: 64, to: 256 } };
/**
 * For this share of the cooling, moves are judged by the mean under either objective. A few draws tell
 * more of it than of the tail, and a plan with a good mean is a good start for the tail.
 */
const BY_THE_MEAN = 0.5;
/** The effort of an epoch, for each unit that it takes to judge a plan on all the draws. */
const EPOCH = 7;
/** What a move takes beside the working plan's counted steps. */
const NANOS_PER_MOVE = 12_000;

/** How a search judges its plans. */
export interface Judging {
  objective: SimulatedObjective;
  player: PlanPlayer;
  preferences: Preferences;
  /** What one call costs on average, which sets the scale of the temperatures. */
  callCost: number;
}

export interface JudgedPlan {
  plan: Plan;
  /** The objective on the search's draws. */
  value: number;
  /** The same with the prices of the preferences. */
  score: number;
}

/** The calls that may move, and those that are played with them. */
export interface Window {
  movable: CallModel[];
  played: CallModel[];
}

export class DrawAnnealing {
  private readonly plan: WorkingPlan;
  /** A move that is listed twice is twice as likely. */
  private readonly moves: ((calls: CallModel[]) => boolean)[];
  private present: Plan = [];

  constructor(
    search: Search,
    private readonly judging: Judging,
    private readonly random: Random,
  ) {
    const slotCost = slotCostOf(search);
    const annealer = new RuinAndRecreate(search, slotCost, random);
    const columnOf = ({ index }: CallModel): PlacedColumn => this.present[index] as PlacedColumn;
    const stays = new StayMoves(annealer, columnOf, slotCost, random);
    const cranes = new CraneMoves(annealer.plan, columnOf, random);
    const twice = [
      (calls: CallModel[]): boolean => stays.recreate(calls),
      (calls: CallModel[]): boolean => stays.reorder(calls),
      (calls: CallModel[]): boolean => stays.rebook(calls),
      (calls: CallModel[]): boolean => cranes.change(randomItem(random, calls)),
      (calls: CallModel[]): boolean => cranes.change(randomItem(random, calls)),
    ];
    this.moves = [...twice, ...twice, (calls): boolean => stays.swapPlaces(calls)];
    this.plan = annealer.plan;
  }

  /**
   * Runs the part of the cooling between two shares of it, and returns the best plan that ended an
   * epoch. If all calls are played, so that its figures are exact, `onBest` hears of each that is the best so far.
   */
  run(
    start: Plan,
    window: Window,
    cooling: [number, number],
    budget: Budget,
    onBest?: (best: JudgedPlan) => void,
  ): Plan {
    const { objective, player, preferences, callCost } = this.judging;
    const effort = budget.left;
    const playedOf = (plan: Plan): Plan => window.played.map(({ index }) => plan[index]);
    this.plan.load(start);
    this.present = start;
    let costs = player.costsOf(start, budget);
    const isWhole = window.played.length === start.filter(Boolean).length;
    const played = isWhole ? costs : player.costsOf(playedOf(start), budget);
    const unplayed = costs.map((cost, draw) => cost - played[draw]);
    const epochEffort = EPOCH * player.secondsFor(playedOf(start));
    let [best, lowest] = [start, Infinity];
    while (!budget.expired()) {
      const share = cooling[1] - ((cooling[1] - cooling[0]) * budget.left) / effort;
      const between = ({ from, to }: typeof TEMPERATURE): number => from * (to / from) ** share;
      const guide = share < BY_THE_MEAN ? 'expected' : objective;
      const sample = sampleFor(guide, costs, between(SAMPLE[guide]), this.random);
      const race = new Race(player, sample, costs, unplayed, this.random);
      const epoch = budget.slice(epochEffort);
      while (!epoch.expired()) {
        const { candidate, price } = this.propose(window.movable, epoch);
        const allowed = -between(TEMPERATURE) * callCost * Math.log(1 - this.random()) - price;
        if (candidate && race.accepts(playedOf(candidate), allowed, price < 0, epoch)) {
          this.plan.commit();
          this.present = candidate;
        } else this.plan.undo();
      }
      costs = player
        .costsOf(playedOf(this.present), budget)
        .map((cost, draw) => cost + unplayed[draw]);
      const value = valueOf(objective, costs);
      const score = value + preferences.ofPlan(this.present);
      if (score >= lowest) continue;
      [best, lowest] = [this.present, score];
      if (isWhole) onBest?.({ plan: best, value, score });
    }
    return best;
  }

  /** Makes a move in the working plan. There is no candidate if it failed, changed nothing or left a call out. */
  private propose(calls: CallModel[], budget: Budget): { candidate?: Plan; price: number } {
    const { plan, present } = this;
    const { preferences } = this.judging;
    const isMade = randomItem(this.random, this.moves)(calls);
    spendSteps(plan, budget);
    budget.spend(NANOS_PER_MOVE);
    let candidate: Plan | undefined;
    let price = 0;
    for (const index of isMade ? plan.touched : []) {
      const [before, after] = [present[index], plan.columnOf(plan.model.calls[index])];
      if (!before || !after) return { price };
      if (isSameColumn(before, after)) continue;
      (candidate ??= [...present])[index] = after;
      price += preferences.of(after) - preferences.of(before);
    }
    return { candidate, price };
  }
}
