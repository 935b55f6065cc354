/**
 * Judges a move on a sample of draws. Most moves are bad, and that shows after a few draws, so the
 * test is sequential: it gives up as soon as the move is unlikely to be good enough.
 */
import type { Plan } from '../../model/column';
import type { Random } from '../../random';
import type { Budget } from '../budget';
import type { PlanPlayer } from './plan-player';
import type { Sample } from './samples';
import { BLOCK } from './search-draws';

/** A move is given up when it falls short by this many standard errors. A good move lost costs little. */
const STANDARD_ERRORS = 1;
/** A move that gains nothing else, and has changed no cost for this many draws, is mostly given up too. */
const NO_EFFECT = { draws: 8, chance: 0.8 };

export class Race {
  /** By place in the sample: what the present plan counts for, and the candidate. */
  private present: Float64Array;
  private candidate: Float64Array;

  /**
   * By draw, `costs` are the present plan's, and `unplayed` the part of them that is not played again.
   */
  constructor(
    private readonly player: PlanPlayer,
    private readonly sample: Sample,
    costs: Float64Array,
    private readonly unplayed: Float64Array,
    private readonly random: Random,
  ) {
    this.present = Float64Array.from(sample.draws, (draw) =>
      Math.max(sample.threshold, costs[draw]),
    );
    this.candidate = new Float64Array(sample.draws.length);
  }

  /**
   * Whether a plan raises the objective by no more than `allowed`. If so, it is the present plan from
   * now on. `isPreferred` says that it is better in some way that the draws do not show.
   */
  accepts(plan: Plan, allowed: number, isPreferred: boolean, budget: Budget): boolean {
    const { player, present, candidate, random } = this;
    const { draws, weights, threshold, leastDraws } = this.sample;
    const size = draws.length;
    const first = BLOCK * Math.floor((random() * size) / BLOCK);
    let [sum, squares] = [0, 0];
    player.load(plan, budget);
    for (let count = 1; count <= size; count++) {
      const at = (first + count - 1) % size;
      candidate[at] = Math.max(
        threshold,
        this.unplayed[draws[at]] + player.costOn(draws[at], budget),
      );
      const rise = weights[at] * (candidate[at] - present[at]);
      sum += rise;
      squares += rise * rise;
      if (count < leastDraws) continue;
      const mean = sum / count;
      const variance = Math.max(0, squares / count - mean * mean) / (count - 1);
      if (mean - STANDARD_ERRORS * Math.sqrt(variance * (1 - count / size)) > allowed) return false;
      if (count === NO_EFFECT.draws && squares === 0 && !isPreferred && random() < NO_EFFECT.chance)
        return false;
    }
    [this.present, this.candidate] = [candidate, present];
    return true;
  }
}
