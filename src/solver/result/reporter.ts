import type { Schedule, SolveHooks } from '../schedule';
import { type Search, standingOf } from '../search/search';
import type { ScheduleWriter } from './schedule-writer';

const EVENT_SECONDS = 0.05;
const SCHEDULE_SECONDS = 0.3;
/** Writing schedules may take one part in this many of the solve. */
const SCHEDULE_SHARE = 25;

/** Tells the caller's hooks how a search goes, without flooding them. */
export class Reporter {
  private told = { objective: NaN, bound: NaN, at: -Infinity };
  private written = { objective: NaN, next: -Infinity };

  constructor(
    private readonly search: Search,
    private readonly writer: ScheduleWriter,
    private readonly hooks: SolveHooks,
  ) {}

  /** An event now. */
  tell(): void {
    const { incumbent, budget, stage } = this.search;
    const { served, cost, lowerBound, gap } = standingOf(this.search);
    const elapsedSeconds = budget.elapsedSeconds;
    this.told = { objective: incumbent.objective, bound: incumbent.bound, at: elapsedSeconds };
    this.hooks.onProgress?.({ ...stage, elapsedSeconds, lowerBound, bestCost: cost, served, gap });
  }

  /** An event and a schedule, if there is news and the last were long enough ago. */
  catchUp(): void {
    const { incumbent, budget } = this.search;
    const { objective, bound } = incumbent;
    const now = budget.elapsedSeconds;
    if (this.hooks.onSchedule && objective !== this.written.objective && now >= this.written.next) {
      this.hooks.onSchedule(this.writer.write());
      const took = budget.elapsedSeconds - now;
      this.written = {
        objective,
        next: now + Math.max(SCHEDULE_SECONDS, Math.min(2, SCHEDULE_SHARE * took)),
      };
    }
    // Further apart as a solve goes on, so that an hour's events are still few enough to chart.
    const due = now >= this.told.at + Math.max(EVENT_SECONDS, now / 200);
    if (due && (objective !== this.told.objective || bound !== this.told.bound)) this.tell();
  }

  finish(): Schedule {
    const schedule = this.writer.write();
    this.search.reach({ phase: 'DONE' });
    return schedule;
  }
}
