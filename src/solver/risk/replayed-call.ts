/** One call in a replay: what the plan and the rules fix, and what a draw makes of it. */
import { cranesReaching, type Gang, type ReachedBy } from '../explain/hand-out';
import type { Terminal } from '../problem';
import { craneRangeOf, isFlexible } from '../rules/cranes';
import type { SlottedStay } from '../slotted-plan';
import type { Passage } from './traffic';

/** Times are slot boundaries. */
export class ReplayedCall implements Gang {
  /** Input: crane-slots of work at this draw's rate. */
  work = 0;
  /** Output; the replay's end if it never came to that. */
  berthing = 0;
  departure = 0;

  /** When its work starts. */
  start = 0;
  /** The entry of its profile that it has reached, and the crane-slots already worked towards it. */
  private entry = 0;
  private carried = 0;
  /** The cranes that the plan gives it at that point, and whether that is past the profile's end. */
  wanted = 0;
  isOverrunning = false;
  /** Whether the crane dealer has lined it up, and its cranes in the slot being played. */
  isAtWork = false;
  count = 0;

  /** The calls that take over some of its place, and how many it takes over from. */
  readonly followers: ReplayedCall[] = [];
  ahead = 0;
  /** How many of those have not finished, and when the others have cleared its place. */
  waitingFor = 0;
  freeAt = 0;

  readonly profile: number[];
  /** The cranes that it keeps if work is left when its profile ends. */
  private readonly overrunCranes: number;
  /** The most that it can use, if it is flexible and so takes idle cranes. */
  readonly mostCranes?: number;
  readonly reachedBy: ReachedBy;

  constructor(
    readonly planned: SlottedStay,
    readonly passage: Passage,
    terminal: Terminal,
  ) {
    const { call, stay } = planned;
    this.profile = stay.cranes;
    this.overrunCranes = this.profile.findLast((count) => count > 0) ?? 1;
    this.mostCranes = isFlexible(call, terminal) ? craneRangeOf(call, terminal).max : undefined;
    this.reachedBy = cranesReaching(terminal, planned);
  }

  /** Before a draw is played. */
  reset(end: number): void {
    this.berthing = this.departure = end;
    this.carried = this.freeAt = 0;
    this.goTo(0);
    this.waitingFor = this.ahead;
    this.isAtWork = false;
  }

  /** Works one slot with `count` cranes. A profile that binds waits for the cranes that it lacked. */
  advance(): void {
    this.work -= this.count;
    if (this.mostCranes === undefined) {
      this.carried += this.count;
      if (this.carried < this.wanted) return;
      this.carried -= this.wanted;
    }
    this.goTo(this.entry + 1);
  }

  private goTo(entry: number): void {
    this.entry = entry;
    this.isOverrunning = entry >= this.profile.length;
    this.wanted = this.isOverrunning ? this.overrunCranes : this.profile[entry];
  }
}
