export interface Allowance {
  seconds: number;
  /** When set, effort is counted and not timed, so that a solve repeats exactly. */
  work?: number;
}

/** Called a few hundred times a second from inside the search. True stops it for good. */
type Poll = () => boolean | undefined;

const POLL_MILLIS = 3;

/** What all slices of one budget share. */
class Meter {
  work = 0;
  stopped = false;
  readonly polls: Poll[] = [];
  private polled = -Infinity;

  private readonly began = performance.now();

  constructor(readonly allowance: Allowance) {}

  get elapsed(): number {
    return (performance.now() - this.began) / 1000;
  }

  check(): void {
    const now = performance.now();
    if (this.stopped || now - this.polled < POLL_MILLIS) return;
    this.polled = now;
    this.stopped = this.elapsed >= this.allowance.seconds || this.polls.some((poll) => poll());
  }
}

/** The effort that a search may still spend, in seconds or in counted work of about that size. */
export class Budget {
  private constructor(
    private readonly meter: Meter,
    private readonly limit: number,
  ) {}

  static of(allowance: Allowance): Budget {
    return new Budget(new Meter(allowance), allowance.work ?? allowance.seconds);
  }

  get elapsedSeconds(): number {
    return this.meter.elapsed;
  }

  onPoll(poll: Poll): void {
    this.meter.polls.push(poll);
  }

  get used(): number {
    return this.isCounted ? this.meter.work : this.meter.elapsed;
  }

  /** The counted work, also where effort is timed. */
  get work(): number {
    return this.meter.work;
  }

  get left(): number {
    return Math.max(0, this.limit - this.used);
  }

  get isCounted(): boolean {
    return this.meter.allowance.work !== undefined;
  }

  /** Seconds by the clock, for a library that takes a time limit; endless if there is none. */
  get secondsLeft(): number {
    return this.isCounted
      ? Math.max(0, this.meter.allowance.seconds - this.meter.elapsed)
      : this.left;
  }

  /** Counts work by an estimate of its nanoseconds. */
  spend(nanoseconds: number): void {
    this.meter.work += nanoseconds / 1e9;
  }

  expired(): boolean {
    this.meter.check();
    return this.meter.stopped || this.used >= this.limit;
  }

  /** At most `effort` of what is left. */
  slice(effort: number): Budget {
    return new Budget(this.meter, Math.min(this.limit, this.used + effort));
  }
}
