/**
 * Tells the caller's hooks how a search is going. A search can improve thousands of times a second,
 * and writing a schedule takes time, so both events and schedules are spaced out.
 */
import type { Schedule, SolveHooks } from '../schedule';
import { type Search, qualityOf } from '../search/search';
import type { ScheduleWriter } from './schedule-writer';

const EVENT_SECONDS = 0.05;
const SCHEDULE_SECONDS = 0.3;
/** Writing schedules may take one part in this many of the solve. */
const SCHEDULE_SHARE = 25;

export class Reporter {
  private reported = { objective: NaN, bound: NaN, at: -Infinity };
  private written = { objective: NaN, next: -Infinity };

  constructor(
    private readonly search: Search,
    private readonly writer: ScheduleWriter,
    private readonly hooks: SolveHooks,
  ) {}

  /** Sends a progress event now. */
  reportProgress(): void {
    const { incumbent, budget, stage } = this.search;
    const { served, cost, lowerBound, gap } = qualityOf(this.search);
    const elapsedSeconds = budget.elapsedSeconds;
    this.reported = { objective: incumbent.objective, bound: incumbent.bound, at: elapsedSeconds };
    this.hooks.onProgress?.({ ...stage, elapsedSeconds, lowerBound, bestCost: cost, served, gap });
  }

  /** Sends a progress event and a schedule, each if it has changed and the last was long enough ago. */
  reportIfDue(): void {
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
    const due = now >= this.reported.at + Math.max(EVENT_SECONDS, now / 200);
    if (due && (objective !== this.reported.objective || bound !== this.reported.bound))
      this.reportProgress();
  }

  schedule(): Schedule {
    return this.writer.write();
  }

  finish(): void {
    this.search.reach({ phase: 'DONE' });
  }
}
