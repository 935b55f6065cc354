/**
 * One thread's part of a search on draws. Every thread builds the same model and the same draws, and
 * has random moves of its own. They pass plans to each other as stays.
 */
import type { Plan } from '../../model/column';
import type { BlockedStretch } from '../../model/places';
import { buildSlotModel } from '../../model/slot-model';
import { staysOf, withPlacements } from '../../model/stays';
import type { RateOptions } from '../../options';
import type { Problem } from '../../problem';
import { threadSeed } from '../../random';
import { meanOf, type SimulatedObjective } from '../../risk/cost-spread';
import type { Distribution } from '../../risk/distributions';
import type { Stay } from '../../schedule';
import type { Budget } from '../budget';
import { slotCostOf } from '../quay/quay-improvement';
import { Search } from '../search';
import { DrawAnnealing, type JudgedPlan, type Judging } from './annealing';
import { nanosToPlay, PlanPlayer } from './plan-player';
import { Preferences } from './preferences';
import { valueOf } from './samples';
import { BLOCK, SearchDraws } from './search-draws';

/** The tail has only a twentieth of its draws to go by. */
const MOST_DRAWS = { expected: 1024, tail: 2048 };
const LEAST_DRAWS = 2 * BLOCK;
/** There are fewer draws if judging one plan on them all would take more than this share of the effort. */
const JUDGING_SHARE = 0.005;
/** Turns the seed of a solve into that of its search's draws, which its report must not meet again. */
const SEARCH_STREAM = 0x2545f491;
/**
 * A call counts as costing between this many hours' wait. Otherwise a quiet week would leave the search
 * too cold to move, and cost that no plan can avoid would heat it.
 */
const HOURS_A_CALL = { least: 2, most: 12 };
/** The calls on each side of a window that are played with it. */
const MARGIN = 10;

export interface DrawTask {
  problem: Problem;
  rate: RateOptions;
  blocked: BlockedStretch[];
  objective: SimulatedObjective;
  distribution: Distribution;
  seed: number;
  /** The cheapest plan if all goes to plan. Every plan of the search serves the same calls. */
  planned: Stay[];
  /** For the whole search. */
  effort: number;
  /** Default true. Without them, the objective alone decides. */
  hasPreferences?: boolean;
}

/** A stretch of annealing, after which all threads go on from the best plan. */
export interface Turn {
  /** The calls that may move, by their order of berthing. */
  calls: [number, number];
  /** The shares of the cooling between which it runs. */
  cooling: [number, number];
}

export class DrawSearch {
  readonly search: Search;
  readonly planned: Plan;
  readonly judging: Judging;
  private readonly annealing: DrawAnnealing;

  constructor(
    task: DrawTask,
    private readonly budget: Budget,
    thread = 0,
  ) {
    const { problem, rate, objective, distribution, seed, effort } = task;
    const model = buildSlotModel(problem, rate, task.blocked, 'for replay');
    this.search = new Search(model, budget, threadSeed(seed, thread));
    this.planned = this.planOf(task.planned);
    const affordable = (JUDGING_SHARE * effort * 1e9) / nanosToPlay(model, this.planned);
    const count = Math.min(
      MOST_DRAWS[objective],
      Math.max(LEAST_DRAWS, BLOCK * Math.floor(affordable / BLOCK)),
    );
    const options = { distribution, seed: seed ^ SEARCH_STREAM, confidence: rate.confidence };
    const player = new PlanPlayer(model, new SearchDraws(problem, options, count), this.planned);
    const hourCost = slotCostOf(this.search) / model.grid.slotHours;
    const hours = meanOf(player.costsOf(this.planned, budget)) / task.planned.length / hourCost;
    const callCost = hourCost * Math.min(HOURS_A_CALL.most, Math.max(HOURS_A_CALL.least, hours));
    const preferences = new Preferences(model, task.hasPreferences === false ? 0 : callCost);
    this.judging = { objective, player, preferences, callCost };
    this.annealing = new DrawAnnealing(this.search, this.judging, this.search.random);
  }

  planOf(stays: Stay[]): Plan {
    const plan = withPlacements(this.search.model, [], stays);
    if (plan.filter(Boolean).length < stays.length)
      throw new Error('A valid plan does not fit the model for replays.');
    return plan;
  }

  staysOf(plan: Plan): Stay[] {
    return staysOf(this.search.model, plan);
  }

  judge(plan: Plan): JudgedPlan {
    const { objective, player, preferences } = this.judging;
    const value = valueOf(objective, player.costsOf(plan, this.budget));
    return { plan, value, score: value + preferences.ofPlan(plan) };
  }

  take(
    { calls: [first, end], cooling }: Turn,
    start: Plan,
    budget: Budget,
    onBest?: (best: JudgedPlan) => void,
  ): Plan {
    const inOrder = start
      .filter((column) => column !== undefined)
      .sort((a, b) => a.start - b.start)
      .map(({ call }) => this.search.model.calls[call]);
    const window = {
      movable: inOrder.slice(first, end),
      played: inOrder.slice(Math.max(0, first - MARGIN), end + MARGIN),
    };
    return this.annealing.run(start, window, cooling, budget, onBest);
  }
}
