import { setTimeout as sleep } from 'node:timers/promises';
import type { SolveProgress } from '../../solver/options';
import type { Schedule } from '../../solver/schedule';

const BATCH_MS = 50;
const BATCH_SIZE = 500;

/**
 * Stores a solver's progress without slowing it: events are gathered into batches, which are
 * written one at a time and in order. Of the schedules found meanwhile, only the latest is written.
 */
export class ProgressWriter {
  private readonly events: SolveProgress[] = [];
  private best?: Schedule;
  private writing?: Promise<void>;
  private flushing = false;

  /** `write` must not reject. */
  constructor(private readonly write: (batch: SolveProgress[], best?: Schedule) => Promise<void>) {}

  addProgress(progress: SolveProgress): void {
    this.events.push(progress);
    this.writing ??= this.writeAll();
  }

  addBest(schedule: Schedule): void {
    this.best = schedule;
    this.writing ??= this.writeAll();
  }

  async flush(): Promise<void> {
    this.flushing = true;
    await this.writing;
  }

  private async writeAll(): Promise<void> {
    do {
      const { best } = this;
      this.best = undefined;
      await this.write(this.events.splice(0, BATCH_SIZE), best);
      if (!this.flushing) await sleep(BATCH_MS);
    } while (this.events.length > 0 || this.best);
    this.writing = undefined;
  }
}
