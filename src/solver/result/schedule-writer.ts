/**
 * Turns a search's incumbent into a schedule, with named berths and cranes, the reasons for waits
 * and for calls left out, and the warnings. The checker must pass every schedule before it leaves
 * here.
 */
import { checkPlan } from '../check/check-plan';
import { explainStays } from '../explain/explain-stays';
import { costOf, type Plan } from '../model/column';
import { equalBerthsOf } from '../model/slot-model';
import { staysOf } from '../model/stays';
import { DEFAULT_CONFIDENCE, type SolveOptions } from '../options';
import type { PlanFinisher } from '../replan/keep-published';
import { formatInstant } from '../rules/grid';
import type { Schedule, Unscheduled } from '../schedule';
import { type Search, qualityOf } from '../search/search';
import { whyCrowdedOut } from './crowded-out';
import { dataWarnings } from './data-warnings';
import { resourcePrices } from './resource-prices';
import { savingOf } from './saving';
import { whyUnservable } from './unservable';

export class ScheduleWriter {
  private readonly warnings: string[];
  private readonly unservable = new Map<number, string>();
  private readonly instants = new Map<number, string>();

  constructor(
    private readonly search: Search,
    private readonly options: SolveOptions,
    private readonly fcfs: Plan,
    warnings: string[],
    private readonly finisher?: PlanFinisher,
  ) {
    const { model, alone } = search;
    this.warnings = [...warnings, ...dataWarnings(model)];
    for (const call of model.calls) {
      if (!alone[call.index]) this.unservable.set(call.index, whyUnservable(call, model, options));
    }
  }

  write(): Schedule {
    const { search, options } = this;
    const { model, incumbent } = search;
    const { problem } = model;
    const { objective = 'planned' } = options;
    const { optimal, served, cost, lowerBound, gap } = qualityOf(search);
    const shown = this.finisher ?? { model, plan: incumbent.plan };
    const { assignments, warnings } = explainStays(
      problem,
      staysOf(shown.model, shown.plan, this.format),
      equalBerthsOf(model),
    );
    const schedule: Schedule = {
      status: optimal && objective === 'planned' ? 'OPTIMAL' : 'FEASIBLE',
      cost,
      lowerBound,
      gap,
      changeCost: assignments.reduce((sum, { changeCost }) => sum + changeCost, 0),
      ...(problem.calls.some(({ preferred }) => preferred) && {
        placeCost: assignments.reduce((sum, { placeCost = 0 }) => sum + placeCost, 0),
      }),
      craneUse: problem.terminal.craneUse ?? 'profiles',
      ...(objective !== 'planned' && { objective }),
      solveSeconds: 0,
      model: options.model ?? 'deterministic',
      confidence: options.confidence ?? DEFAULT_CONFIDENCE,
      method: options.method ?? 'auto',
      slotMinutes: model.grid.slotMinutes,
      warnings: [...this.warnings, ...search.warnings, ...warnings],
      assignments,
      unscheduled: this.unscheduled(),
      saving: savingOf(
        { served, cost },
        { served: this.fcfs.filter(Boolean).length, cost: costOf(this.fcfs) },
      ),
      prices: search.prices ? resourcePrices(model, search.prices, this.format) : [],
    };
    const { violations } = checkPlan(problem, schedule, options);
    if (violations.length > 0) {
      throw new Error(`The checker refused the solver's schedule: ${violations[0].message}`);
    }
    schedule.solveSeconds = search.budget.elapsedSeconds;
    return schedule;
  }

  private readonly format = (time: number): string => {
    const instant =
      this.instants.get(time) ?? formatInstant(time, this.search.model.problem.terminal.timeZone);
    this.instants.set(time, instant);
    return instant;
  };

  private unscheduled(): Unscheduled[] {
    const { model, incumbent, alone } = this.search;
    const plan = this.finisher?.planOnSearchModel ?? incumbent.plan;
    const free = model.capacity.after(plan);
    return model.calls
      .filter(({ index }) => !plan[index])
      .map((call) => {
        const best = alone[call.index];
        const reason = best
          ? whyCrowdedOut(call, best, model, plan, free)
          : this.unservable.get(call.index);
        return { call: call.call.reference, reason: reason ?? '' };
      });
  }
}
