/**
 * Says what each call waited for. At each boundary that a call let pass, it asks what would have
 * stopped it from berthing then with the same profile, while everyone else stays as planned: the
 * tide, the berths, the cranes, or nothing.
 */
import type { Call, Instant } from '../problem';
import { berthMisfit, mooringMinutesOf } from '../rules/berths';
import { cranesAvailable } from '../rules/cranes';
import { formatInstant, MINUTE } from '../rules/grid';
import { inSlotsOf, writtenProfilesOf } from '../rules/profiles';
import { Channel, departureDraftOf } from '../rules/tide';
import type { Wait } from '../schedule';
import {
  cranesInUse,
  cranesOf,
  type SlottedPlan,
  type SlottedStay,
  strandedVessels,
  workersBySlot,
} from '../slotted-plan';

interface Obstacle {
  cause: Wait['cause'];
  heldBy: string[];
}

interface Occupant {
  from: number;
  free: number;
  call: Call;
}

const TIDE: Obstacle = { cause: 'TIDE', heldBy: [] };
const NOTHING: Obstacle = { cause: 'PLAN', heldBy: [] };

export class WaitFinder {
  private readonly channel: Channel;
  private readonly workers: SlottedStay[][];
  private readonly spareCranes: Int32Array;
  private readonly closed: Uint8Array[];
  private readonly occupants: Occupant[][];
  private readonly instants = new Map<number, Instant>();

  constructor(private readonly plan: SlottedPlan) {
    const { problem, grid, stays } = plan;
    const { berths, timeZone } = problem.terminal;
    const stranded = strandedVessels(plan);
    this.channel = new Channel(problem.terminal);
    this.workers = workersBySlot(plan);
    const inUse = cranesInUse(grid, stays);
    this.spareCranes = cranesAvailable(problem.terminal, grid).map(
      (available, slot) => available - (inUse.get(grid.time(slot)) ?? 0),
    );
    this.closed = berths.map(({ closures }) => grid.touched(closures, timeZone));
    this.occupants = berths.map((_, index) => [
      ...stranded
        .filter(({ berth }) => berth === index)
        .map(({ call }) => ({ from: 0, free: Infinity, call })),
      ...stays.filter(({ berth }) => berth === index),
    ]);
    // Writing an instant is slow, and most waits end at one that is already written.
    for (const { stay } of stays) {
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

    const [eta, berthing] = [Date.parse(call.eta), stay.times.berthing];
    if (call.alongside) {
      add('ANCHORAGE', eta, berthing, NOTHING);
      const moored = grid.ceil(berthing + mooringMinutesOf(call, problem.terminal) * MINUTE);
      for (let slot = Math.max(opening, moored); slot < stay.handlingStart; slot++) {
        add(
          'BERTH',
          grid.time(slot),
          grid.time(slot + 1),
          this.craneObstacle(stay, slot) ?? NOTHING,
        );
      }
    } else {
      const first = Math.max(opening, grid.ceil(eta));
      add('ANCHORAGE', eta, Math.min(berthing, grid.time(first)), NOTHING);
      this.anchorageObstacles(stay, first).forEach((obstacle, at) =>
        add('ANCHORAGE', grid.time(first + at), grid.time(first + at + 1), obstacle),
      );
    }
    add('BERTH', grid.time(stay.ready), grid.time(stay.departure), TIDE);
    return spans.map((span) => ({
      ...span,
      from: this.instant(span.from),
      to: this.instant(span.to),
    }));
  }

  /**
   * Until its first tide, a vessel would have waited in an empty port too. After that, low water is
   * to blame only while a berth and cranes stand ready.
   */
  private anchorageObstacles(stay: SlottedStay, first: number): Obstacle[] {
    if (first >= stay.from) return [];
    const berths = this.berthsFor(stay).map((berth) => ({
      closed: this.closed[berth],
      occupants: this.occupants[berth].filter(
        (occupant) => occupant !== stay && occupant.free > first,
      ),
    }));
    const obstacles: Obstacle[] = [];
    let hadTide = false;
    for (let slot = first; slot < stay.from; slot++) {
      const afloat = this.channel.passes(stay.call.arrivalDraft, this.plan.grid.time(slot));
      hadTide ||= afloat;
      const taken = hadTide
        ? (this.berthObstacle(stay, slot, berths) ??
          this.craneObstacle(stay, slot + stay.handlingStart - stay.from))
        : undefined;
      obstacles.push(taken ?? (afloat ? NOTHING : TIDE));
    }
    return obstacles;
  }

  private berthObstacle(
    stay: SlottedStay,
    berthing: number,
    berths: { closed: Uint8Array; occupants: Occupant[] }[],
  ): Obstacle | undefined {
    const { grid, buffer } = this.plan;
    const draft = departureDraftOf(stay.call);
    let departure = berthing + stay.ready - stay.from;
    while (departure < stay.departure && !this.channel.passes(draft, grid.time(departure))) {
      departure++;
    }
    const heldBy: string[] = [];
    for (const { closed, occupants } of berths) {
      const next = occupants.find(({ free }) => free > berthing);
      if (next && next.from < departure + buffer) heldBy.push(next.call.reference);
      else if (!closed.subarray(berthing, departure).includes(1)) return undefined;
    }
    return { cause: 'BERTH', heldBy };
  }

  private craneObstacle(stay: SlottedStay, handlingStart: number): Obstacle | undefined {
    const short = stay.stay.cranes.findIndex((count, at) => {
      const slot = handlingStart + at;
      return count > this.spareCranes[slot] + cranesOf(stay, slot);
    });
    if (short < 0) return undefined;
    const others = this.workers[handlingStart + short].filter((other) => other !== stay);
    return { cause: 'CRANES', heldBy: others.map(({ call }) => call.reference) };
  }

  /** Where the call could lie with the profile that it was given. */
  private berthsFor({ call, stay, berth: own }: SlottedStay): number[] {
    const { problem, grid } = this.plan;
    const spelt = stay.cranes.join();
    const sources = writtenProfilesOf(call, problem.terminal).written.filter(
      ({ cranes, slotMinutes = grid.slotMinutes }) =>
        cranes[0] === stay.cranes[0] &&
        inSlotsOf(cranes, slotMinutes, grid.slotMinutes)?.join() === spelt,
    );
    return problem.terminal.berths.flatMap((berth, index) => {
      const usable =
        (call.pin?.berth ?? berth.name) === berth.name &&
        !berthMisfit(call, berth, problem.terminal) &&
        (sources.length === 0 ||
          sources.some(({ berths }) => berths?.includes(berth.name) ?? true));
      return usable || index === own ? [index] : [];
    });
  }

  private instant(time: number): Instant {
    const instant =
      this.instants.get(time) ?? formatInstant(time, this.plan.problem.terminal.timeZone);
    this.instants.set(time, instant);
    return instant;
  }
}
