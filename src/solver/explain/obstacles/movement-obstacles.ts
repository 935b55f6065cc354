/** What stops a vessel from berthing or leaving at a boundary: the tide, a ban or a limit. */
import { bannedBoundaries, concerns } from '../../rules/movements';
import { Channel } from '../../rules/tide';
import { movementsOf, type SlottedPlan, type SlottedStay } from '../../slotted-plan';
import { MovementTally } from '../movement-tally';
import type { Obstacle } from './obstacle';

const TIDE: Obstacle = { cause: 'TIDE', heldBy: [] };
const BAN: Obstacle = { cause: 'BAN', heldBy: [] };

export class MovementObstacles {
  private readonly channel: Channel;
  private readonly tally: MovementTally;
  /** The stays that move at each boundary. */
  private readonly moving = new Map<number, SlottedStay[]>();
  /** By the vessel's length. */
  private readonly banned = new Map<number | undefined, Uint8Array>();

  constructor(private readonly plan: SlottedPlan) {
    const { terminal } = plan.problem;
    this.channel = new Channel(terminal);
    this.tally = new MovementTally(terminal.movementLimits ?? [], plan.grid);
    for (const stay of plan.stays) {
      for (const boundary of movementsOf(stay)) {
        this.tally.add(stay.call, boundary);
        this.moving.set(boundary, [...(this.moving.get(boundary) ?? []), stay]);
      }
    }
  }

  /** What would stop it in an empty port too. */
  closure(
    { call }: SlottedStay,
    draft: number | undefined,
    boundary: number,
  ): Obstacle | undefined {
    const { problem, grid } = this.plan;
    if (!this.channel.passes(draft, grid.time(boundary))) return TIDE;
    if (!problem.terminal.movementBans?.length) return undefined;
    const banned =
      this.banned.get(call.vessel.length) ?? bannedBoundaries(call, problem.terminal, grid);
    this.banned.set(call.vessel.length, banned);
    return banned[boundary] ? BAN : undefined;
  }

  /** A limit that it would pass by moving at this boundary, in place of the movements given up. */
  limit(stay: SlottedStay, boundary: number, givenUp: number[]): Obstacle | undefined {
    for (const own of givenUp) this.tally.remove(stay.call, own);
    const full = this.tally.fullSpan(stay.call, boundary);
    for (const own of givenUp) this.tally.add(stay.call, own);
    if (!full) return undefined;
    const heldBy = new Set<string>();
    for (let at = full.first; at <= full.last; at++) {
      for (const { call } of this.moving.get(at) ?? []) {
        if (call !== stay.call && concerns(full.limit, call)) heldBy.add(call.reference);
      }
    }
    return { cause: 'MOVEMENTS', heldBy: [...heldBy] };
  }
}
