/** One call in a replay: what the plan and the rules fix, and what a draw makes of it. */
import { cranesReaching, type Gang, type ReachedBy } from '../explain/hand-out';
import type { Terminal } from '../problem';
import { craneRangeOf, isFlexible } from '../rules/cranes';
import type { PlannedStay } from './planned-stay';
import type { Passage } from './traffic';

/** Times are slot boundaries. */
export class ReplayedCall<Planned extends PlannedStay = PlannedStay> implements Gang {
  /** Input: crane-slots of work at this draw's rate, and when the ship arrives if it is late. */
  work = 0;
  arrival = 0;
  /** Output; the replay's end if it never came to that. */
  berthing = 0;
  departure = 0;

  /** When its work starts. */
  start = 0;
  /** The entry of its profile that it has reached, and the crane-slots already worked towards it. */
  private entry = 0;
  private carried = 0;
  /** The cranes that the plan gives it at that point. */
  wanted = 0;
  /** Whether the crane dealer has lined it up, and its cranes in the slot being played. */
  isAtWork = false;
  count = 0;

  /** The calls that it takes some of its place over from, and those that take over from it. */
  readonly ahead: ReplayedCall[] = [];
  readonly followers: ReplayedCall[] = [];
  /** How many calls must still finish before it can berth, and when the others have cleared its place. */
  waitingFor = 0;
  freeAt = 0;
  /** Whether it comes too late to keep its turn. */
  missesTurn = false;
  hasBerthing = false;
  hasFinished = false;

  readonly profile: number[];
  /** The cranes that it keeps if work is left when its profile ends. */
  private readonly overrunCranes: number;
  private readonly isFlexible: boolean;
  /** It takes idle cranes up to this number, which is 0 unless it is flexible. */
  readonly mostCranes: number;
  readonly reachedBy: ReachedBy;

  /** No draw has it arrive after `latestArrival`. */
  constructor(
    readonly planned: Planned,
    readonly passage: Passage,
    readonly latestArrival: number,
    terminal: Terminal,
  ) {
    const { call, stay } = planned;
    this.profile = stay.cranes;
    this.overrunCranes = this.profile.findLast((count) => count > 0) ?? 1;
    this.isFlexible = isFlexible(call, terminal);
    this.mostCranes = this.isFlexible ? craneRangeOf(call, terminal).max : 0;
    this.reachedBy = cranesReaching(terminal, planned);
  }

  /** Whether it is past the end of its profile. */
  get isOverrunning(): boolean {
    return this.entry >= this.profile.length;
  }

  /** Before a draw is played. */
  reset(end: number, grace: number): void {
    this.berthing = this.departure = end;
    this.carried = this.freeAt = 0;
    this.goTo(0);
    this.waitingFor = this.ahead.length;
    this.missesTurn = this.arrival > this.planned.from + grace;
    this.isAtWork = this.hasBerthing = this.hasFinished = false;
  }

  /** Works one slot with `count` cranes. A profile that binds waits for the cranes that it lacked. */
  advance(): void {
    this.work -= this.count;
    if (!this.isFlexible) {
      this.carried += this.count;
      if (this.carried < this.wanted) return;
      this.carried -= this.wanted;
    }
    this.goTo(this.entry + 1);
  }

  private goTo(entry: number): void {
    this.entry = entry;
    this.wanted = entry < this.profile.length ? this.profile[entry] : this.overrunCranes;
  }
}
