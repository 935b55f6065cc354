/**
 * Limits a search's effort, and shares it out among the search's steps.
 *
 * Effort is measured in one of two ways. Counted work is an estimate of the seconds that the loops
 * take, and is the same on every run. The clock is exact, but a step that it ends has got further on
 * one run than on the next, and all later steps then differ too.
 *
 * Under a work limit, all effort is counted. Under a time limit, the start of the solve is still
 * counted, and the clock takes over afterwards. So a problem that is proved quickly gets the same plan
 * and prices every time. The time limit itself always holds by the clock.
 */

export interface Allowance {
  seconds: number;
  /** When set, all effort is counted and none is timed, so that a solve repeats exactly. */
  work?: number;
}

/** Called a few hundred times a second from inside the search. True stops it for good. */
type Poll = () => boolean | undefined;

const POLL_MILLIS = 3;

/**
 * The counted start ends at the first of these: an amount of work, work worth a share of the time
 * limit, or, on a machine far slower than the estimates, a share of that limit by the clock.
 */
const COUNTED_START = { work: 0.2, workShare: 0.1, clockShare: 0.25 };

/** Measures the effort of a whole solve. All slices of a budget share one. */
class Meter {
  work = 0;
  stopped = false;
  readonly polls: Poll[] = [];
  private polled = -Infinity;
  private readonly began = performance.now();
  /** Set when the counted start ends: by how many seconds the clock was then ahead of the work. */
  private clockLead: number | undefined;

  constructor(readonly allowance: Allowance) {}

  get elapsed(): number {
    return (performance.now() - this.began) / 1000;
  }

  get isInCountedStart(): boolean {
    return this.clockLead === undefined;
  }

  get isCounted(): boolean {
    return this.allowance.work !== undefined || this.isInCountedStart;
  }

  /** It runs on without a jump when the clock takes over. */
  get used(): number {
    return this.isCounted ? this.work : this.elapsed - (this.clockLead ?? 0);
  }

  /** What `used` will be when the allowance is spent. */
  get end(): number {
    return this.allowance.work ?? this.allowance.seconds - (this.clockLead ?? 0);
  }

  endCountedStart(): void {
    this.clockLead ??= this.elapsed - this.work;
  }

  check(): void {
    const { elapsed, work } = this;
    const { seconds } = this.allowance;
    const startIsOver =
      work >= Math.min(COUNTED_START.work, COUNTED_START.workShare * seconds) ||
      elapsed >= COUNTED_START.clockShare * seconds;
    if (startIsOver) this.endCountedStart();
    if (this.stopped || elapsed - this.polled < POLL_MILLIS / 1000) return;
    this.polled = elapsed;
    this.stopped = elapsed >= seconds || this.polls.some((poll) => poll());
  }
}

/** The effort that a search, or one step of it, may still spend, in units of about a second. */
export class Budget {
  private constructor(
    private readonly meter: Meter,
    /** The reading of `used` at which this slice ends, if the whole allowance lasts that long. */
    private readonly limit: number,
  ) {}

  static of(allowance: Allowance): Budget {
    return new Budget(new Meter(allowance), Infinity);
  }

  get elapsedSeconds(): number {
    return this.meter.elapsed;
  }

  onPoll(poll: Poll): void {
    this.meter.polls.push(poll);
  }

  get used(): number {
    return this.meter.used;
  }

  /** The counted work, also where effort is timed. */
  get work(): number {
    return this.meter.work;
  }

  get left(): number {
    return Math.max(0, Math.min(this.limit, this.meter.end) - this.used);
  }

  /** While this holds, nothing that depends on timing may steer the search. */
  get isInCountedStart(): boolean {
    return this.meter.isInCountedStart;
  }

  /** For a step that need not repeat under a time limit, and must know how much of it is left. */
  endCountedStart(): void {
    this.meter.endCountedStart();
  }

  /** Seconds by the clock, for a library that takes a time limit; endless if there is none. */
  get secondsLeft(): number {
    const { isCounted, allowance, elapsed } = this.meter;
    return isCounted ? Math.max(0, allowance.seconds - elapsed) : this.left;
  }

  /** The effort of the whole solve. */
  get allowed(): number {
    const { work, seconds } = this.meter.allowance;
    return Math.min(work ?? Infinity, seconds);
  }

  /** Whether the solve was told to stop, or has reached its time limit. */
  get wasStopped(): boolean {
    return this.meter.stopped;
  }

  /** What is left, for a thread with a budget of its own. The deadline is in epoch milliseconds. */
  get forOtherThread(): { deadline: number; work?: number } {
    const isCounted = this.meter.allowance.work !== undefined;
    return {
      deadline: Date.now() + 1000 * (isCounted ? this.secondsLeft : this.left),
      work: isCounted ? this.left : undefined,
    };
  }

  /** Counts work by an estimate of its nanoseconds. */
  spend(nanoseconds: number): void {
    this.meter.work += nanoseconds / 1e9;
  }

  expired(): boolean {
    this.meter.check();
    return this.meter.stopped || this.left === 0;
  }

  /** A budget for one step: at most `effort` of what is left. Spending it spends this one too. */
  slice(effort: number): Budget {
    return new Budget(this.meter, Math.min(this.limit, this.used + effort));
  }
}
