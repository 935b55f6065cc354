/**
 * Starts and stops the extra threads of a solve. The calling thread works on the proof, while each
 * of these runs the improvement heuristics with a seed of its own. They exchange only the best
 * plan.
 */
import type { Worker } from 'node:worker_threads';
import type { BlockedStretch } from '../../model/places';
import type { RateOptions, SolveOptions } from '../../options';
import type { Problem } from '../../problem';
import { threadSeed } from '../../random';
import type { Search } from '../search';
import { SharedPlan, sharePlan } from './shared-plan';
import { extraThreads, startThread } from './start-thread';

export interface ImproverTask {
  problem: Problem;
  rate: RateOptions;
  blocked: BlockedStretch[];
  seed: number;
  /** A time limit, in case the thread that started this one never tells it to stop. */
  seconds: number;
  memory: SharedArrayBuffer;
}

/**
 * Threads start after this many seconds divided by the calls. A small problem is mostly proved by then,
 * and a new thread would only take the core on which Node.js compiles the first one's code.
 */
const CALL_SECONDS = 30;

/**
 * The threads' plans arrive at no fixed moment, so they also wait for the counted start of a solve,
 * which must repeat. A problem with more calls than this is seldom proved by then, and needs them
 * early.
 */
const MOST_CALLS_TO_WAIT = 50;

export class Improvers {
  private readonly workers: Worker[] = [];
  private shared: SharedPlan | undefined;
  private ended = false;
  readonly count: number;

  constructor(
    private readonly search: Search,
    private readonly options: SolveOptions,
    threads: number,
  ) {
    this.count = extraThreads(threads);
    const { budget, calls } = search;
    const due = Math.min(CALL_SECONDS / calls.length, budget.secondsLeft / 4);
    const waits = calls.length <= MOST_CALLS_TO_WAIT;
    budget.onPoll(() => {
      const isDue = budget.elapsedSeconds >= due && !(waits && budget.isInCountedStart);
      if (this.count > 0 && !this.shared && !this.ended && isDue) this.start();
      return false;
    });
  }

  /** Takes their last plan, and ends them. */
  async stop(): Promise<void> {
    this.ended = true;
    this.shared?.exchange();
    this.shared?.stop();
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private start(): void {
    const { search, options } = this;
    const memory = SharedPlan.allocate(search);
    this.shared = sharePlan(search, memory);
    for (let thread = 1; thread <= this.count; thread++) {
      const task: ImproverTask = {
        problem: search.model.problem,
        rate: { model: options.model, confidence: options.confidence },
        blocked: search.model.blocked,
        seed: threadSeed(options.seed ?? 1, thread),
        seconds: search.budget.secondsLeft,
        memory,
      };
      this.workers.push(startThread('improver-thread', task, search.warnings));
    }
  }
}
