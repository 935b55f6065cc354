/**
 * Says what each call waited for. At each boundary that a call let pass, it asks what would have
 * stopped it from berthing or leaving then, while everyone else stays as planned: the tide, a ban,
 * the berths, the cranes, a limit on movements, or nothing.
 */
import type { Instant } from '../problem';
import { mooringMinutesOf } from '../rules/berths';
import { CallCost } from '../rules/cost';
import { formatInstant, MINUTE } from '../rules/grid';
import { departureDraftOf } from '../rules/tide';
import type { Wait } from '../schedule';
import { movementsOf, type SlottedPlan, type SlottedStay } from '../slotted-plan';
import { type BerthChoice, BerthObstacles } from './obstacles/berth-obstacles';
import { CraneObstacles } from './obstacles/crane-obstacles';
import { MovementObstacles } from './obstacles/movement-obstacles';
import { NOTHING, type Obstacle } from './obstacles/obstacle';

export class WaitFinder {
  private readonly berths: BerthObstacles;
  private readonly cranes: CraneObstacles;
  private readonly movements: MovementObstacles;
  private readonly instants = new Map<number, Instant>();

  constructor(private readonly plan: SlottedPlan) {
    this.berths = new BerthObstacles(plan);
    this.cranes = new CraneObstacles(plan);
    this.movements = new MovementObstacles(plan);
    // Writing an instant is slow, and most waits end at one that is already written.
    for (const { stay } of plan.stays) {
      for (const instant of [stay.berthing, stay.handlingStart, stay.handlingEnd, stay.departure]) {
        this.instants.set(Date.parse(instant), instant);
      }
    }
  }

  waitsOf(stay: SlottedStay): Wait[] {
    const { grid, opening, problem } = this.plan;
    const { call } = stay;
    const spans: (Omit<Wait, 'from' | 'to'> & { from: number; to: number })[] = [];
    const add = (where: Wait['where'], from: number, to: number, obstacle: Obstacle): void => {
      if (to <= from) return;
      const last = spans.at(-1);
      if (last?.to !== from || last.cause !== obstacle.cause || last.where !== where) {
        spans.push({ from, to, cause: obstacle.cause, where, heldBy: [...obstacle.heldBy] });
        return;
      }
      last.to = to;
      last.heldBy.push(...obstacle.heldBy.filter((holder) => !last.heldBy.includes(holder)));
    };
    const atBerth = (
      from: number,
      to: number,
      ask: (slot: number) => Obstacle | undefined,
    ): void => {
      for (let slot = from; slot < to; slot++) {
        const obstacle = ask(slot);
        if (obstacle) add('BERTH', grid.time(slot), grid.time(slot + 1), obstacle);
      }
    };

    const [eta, berthing] = [Date.parse(call.eta), stay.times.berthing];
    if (call.alongside) {
      add('ANCHORAGE', eta, berthing, NOTHING);
      const moored = grid.ceil(berthing + mooringMinutesOf(call, problem.terminal) * MINUTE);
      atBerth(
        Math.max(opening, moored),
        stay.handlingStart,
        (slot) => this.cranes.toWork(stay, stay, slot) ?? NOTHING,
      );
    } else {
      const first = Math.max(opening, grid.ceil(eta));
      add('ANCHORAGE', eta, Math.min(berthing, grid.time(first)), NOTHING);
      this.anchorageObstacles(stay, first).forEach((obstacle, at) =>
        add('ANCHORAGE', grid.time(first + at), grid.time(first + at + 1), obstacle),
      );
    }
    const handlingEnd = stay.handlingStart + stay.stay.cranes.length;
    atBerth(stay.handlingStart, handlingEnd, (slot) => this.cranes.pause(stay, slot));
    atBerth(
      stay.ready,
      stay.departure,
      (at) => this.toLeave(stay, at, [stay.departure]) ?? NOTHING,
    );
    return spans.map((span) => ({
      ...span,
      from: this.instant(span.from),
      to: this.instant(span.to),
    }));
  }

  /**
   * Until the tide and the bans first let it in, a vessel would have waited in an empty port too.
   * After that, they and the limits are to blame only while a berth and cranes stand ready.
   */
  private anchorageObstacles(stay: SlottedStay, first: number): Obstacle[] {
    if (first >= stay.from) return [];
    const choices = this.berths.choicesOf(stay, first);
    const obstacles: Obstacle[] = [];
    let hadChance = false;
    for (let slot = first; slot < stay.from; slot++) {
      const closure = this.movements.closure(stay, stay.call.arrivalDraft, slot);
      hadChance ||= !closure;
      const taken = hadChance ? this.toLie(stay, slot, choices) : undefined;
      obstacles.push(
        taken ?? closure ?? this.movements.limit(stay, slot, movementsOf(stay)) ?? NOTHING,
      );
    }
    return obstacles;
  }

  /** What stops it from lying and being worked anywhere, if it berths at this boundary. */
  private toLie(stay: SlottedStay, berthing: number, choices: BerthChoice[]): Obstacle | undefined {
    const { grid } = this.plan;
    let departure = berthing + stay.ready - stay.from;
    while (departure < stay.departure && this.toLeave(stay, departure, movementsOf(stay))) {
      departure++;
    }
    // A free place far from its containers is no choice if it costs more than the wait does.
    const prices = new CallCost(stay.call);
    const costOf = (from: number, to: number): number =>
      prices.waiting(grid.time(from)) + prices.delay(grid.time(to));
    const worth = Math.max(0, costOf(stay.from, stay.departure) - costOf(berthing, departure));
    const { free, heldBy } = this.berths.survey(choices, { berthing, departure }, worth);
    if (free.length === 0) return { cause: 'BERTH', heldBy };

    const workers = new Set<string>();
    const start = berthing + stay.handlingStart - stay.from;
    for (const place of free.flatMap((run) => this.cranes.distinctIn(run))) {
      const obstacle = this.cranes.toWork(stay, place, start);
      if (!obstacle) return undefined;
      for (const call of obstacle.heldBy) workers.add(call);
    }
    return { cause: 'CRANES', heldBy: [...workers] };
  }

  private toLeave(stay: SlottedStay, boundary: number, givenUp: number[]): Obstacle | undefined {
    return (
      this.movements.closure(stay, departureDraftOf(stay.call), boundary) ??
      this.movements.limit(stay, boundary, givenUp)
    );
  }

  private instant(time: number): Instant {
    const instant =
      this.instants.get(time) ?? formatInstant(time, this.plan.problem.terminal.timeZone);
    this.instants.set(time, instant);
    return instant;
  }
}
