/**
 * The `mip` method: the compact model on HiGHS, started from the incumbent. It is the baseline that
 * the paper compares column generation with. It first serves as many calls as it can, priority by
 * priority, and then lowers the cost.
 */
import type { Highs } from 'highs';
import type { CallModel } from '../model/call-model';
import { planFor } from '../model/objective';
import type { Budget } from '../search/budget';
import type { Search } from '../search/search';
import { CompactModel } from './compact-model';
import { type StayCosts, type Timing, timingsOf } from './stay-choice';

/** Past this many coefficients, HiGHS takes gigabytes and does not finish its first LP. */
const MOST_COEFFICIENTS = 3_000_000;

/** What HiGHS's tolerances may add to its bound, as a share of it. */
const BOUND_NOISE = 1e-9;

/** Undefined if the model would be too large. */
function allTimings({ calls, capacity, incumbent, model }: Search): Timing[][] | undefined {
  const limit = incumbent.objective + 1;
  const timings: Timing[][] = [];
  let coefficients = calls.length ** 2 * (2 * model.problem.terminal.berths.length + 3);
  for (const call of calls) {
    if (coefficients > MOST_COEFFICIENTS) return undefined;
    const own = timingsOf(call, capacity, limit);
    for (const { shape, groups } of own) coefficients += 3 + shape.load.length + groups.length;
    timings.push(own);
  }
  return coefficients > MOST_COEFFICIENTS ? undefined : timings;
}

/**
 * One solve for each priority, and one for the cost. A single objective with penalties would do the
 * same in exact arithmetic, but HiGHS's tolerance times a penalty can exceed any cost.
 */
class LexicographicSolve {
  /** The calls of each priority, highest first. Those that must be served come before all. */
  private readonly tiers: CallModel[][];

  constructor(
    private readonly search: Search,
    private readonly highs: Highs,
    private readonly timings: Timing[][],
  ) {
    const penalties = [...new Set(search.calls.map(({ penalty }) => penalty))].sort(
      (a, b) => b - a,
    );
    this.tiers = penalties.map((penalty) =>
      search.calls.filter((call) => call.penalty === penalty),
    );
  }

  run(): void {
    const { budget, incumbent } = this.search;
    let servesMost = true;
    for (const [rank, tier] of this.tiers.entries()) {
      const required = tier[0].penalty === Infinity;
      const proved =
        this.leftOutOf(tier) === 0 ||
        this.serveMost(rank, required ? budget : budget.slice(budget.left / 2));
      if (required && this.leftOutOf(tier) > 0)
        return proved ? incumbent.raiseBound(Infinity) : undefined;
      servesMost &&= proved;
    }
    this.costLeast(servesMost && (this.search.ranksExactly || this.search.leftOut.length === 0));
  }

  private serveMost(rank: number, budget: Budget): boolean {
    const tier = this.tiers[rank];
    let fewest = 0;
    const costs = (call: CallModel): StayCosts => ({
      timing: () => 0,
      group: () => 0,
      leftOut: Number(tier.includes(call)),
    });
    this.solve(this.tiers.slice(0, rank), costs, 0.5, budget, (bound) => (fewest = bound));
    return this.leftOutOf(tier) < fewest + 0.99;
  }

  /** `boundHolds` says that no plan serves more, so that a bound on cost is one on the objective. */
  private costLeast(boundHolds: boolean): void {
    const { budget, incumbent, leftOut } = this.search;
    const penalties = leftOut.reduce((sum, { penalty }) => sum + penalty, 0);
    const costs = (call: CallModel): StayCosts => ({
      timing: ({ cost }) => cost,
      group: (group) => call.groupCost[group],
      leftOut: leftOut.some(({ penalty }) => penalty === call.penalty) ? 0 : undefined,
    });
    const { unit } = incumbent.precision;
    this.solve(this.tiers, costs, unit / 2, budget, (bound) => {
      const before = incumbent.bound;
      if (boundHolds)
        incumbent.raiseBound(penalties + bound - Math.min(unit / 100, BOUND_NOISE * bound));
      if (incumbent.bound > before) this.search.reach({ phase: 'INTEGER' });
    });
  }

  /** No more calls of the `settled` tiers are left out than now. */
  private solve(
    settled: CallModel[][],
    costs: (call: CallModel) => StayCosts,
    gap: number,
    budget: Budget,
    onBound: (bound: number) => void,
  ): void {
    const { calls, incumbent, model } = this.search;
    if (budget.expired() || incumbent.isProved) return;
    const compact = new CompactModel(
      model,
      calls.map((call, at) => ({ call, timings: this.timings[at], costs: costs(call) })),
    );
    for (const tier of settled) compact.limitLeftOut(tier, this.leftOutOf(tier));
    const onSolution = (values: Float64Array): void => {
      if (incumbent.offer(calls, compact.planIn(values))) this.search.reach({ phase: 'INTEGER' });
    };
    const start = compact.valuesOf(planFor(calls, incumbent.plan));
    compact.program.solve(this.highs, budget, gap, { onSolution, onBound }, start);
  }

  private leftOutOf(tier: CallModel[]): number {
    return tier.filter(({ index }) => !this.search.incumbent.plan[index]).length;
  }
}

/** Returns its warnings. */
export function solveCompact(search: Search, highs: Highs): string[] {
  if (search.isOver) return [];
  const timings = allTimings(search);
  if (!timings) {
    const limit = MOST_COEFFICIENTS.toLocaleString('en-US');
    return [
      `The mip method did not search: its model would pass the limit of ${limit} coefficients. Use the auto method.`,
    ];
  }
  search.reach({ phase: 'INTEGER' });
  new LexicographicSolve(search, highs, timings).run();
  return [];
}
