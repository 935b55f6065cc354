import type { Problem } from '../../../src/solver/problem';
import { oracleClock } from './oracle-clock';
import { countBits, tooClose } from './oracle-places';
import { concerns, cranesInService, type OracleStay } from './oracle-stays';

/** What some stays leave of the quay, the cranes and the movements. */
export interface Room {
  fits(stay: OracleStay): boolean;
  after(stay: OracleStay): Room;
}

const cranesAt = (stay: OracleStay, slot: number) => {
  const at = slot - stay.handlingStart;
  return at >= 0 && at < stay.cranes.length ? stay.cranes[at] : 0;
};

function clash(a: OracleStay, b: OracleStay): boolean {
  if (a.berthing >= b.freed || b.berthing >= a.freed || !tooClose(a.place, b.place)) return false;
  return !a.call.alongside || !b.call.alongside;
}

function alongQuay({ place: a }: OracleStay, { place: b }: OracleStay): number {
  return a.order - b.order || a.from - b.from || a.to - b.to || 0;
}

/** Tries every way to cut the rail into one run of cranes for each vessel, in their order. */
function canBeNamed(stays: OracleStay[], slot: number, cranes: number, next = 0): boolean {
  if (next === stays.length) return true;
  const wanted = cranesAt(stays[next], slot);
  if (wanted === 0) return canBeNamed(stays, slot, cranes, next + 1);
  for (let run = 1; run >> 1 < cranes; run = 2 * run + 1) {
    const serving = countBits(cranes & run & stays[next].place.reachedBy);
    if (serving >= wanted && canBeNamed(stays, slot, cranes & ~run, next + 1)) return true;
  }
  return false;
}

export function emptyRoom(problem: Problem): Room {
  const { slots, slotsIn } = oracleClock(problem);
  const { cranes, movementLimits = [] } = problem.terminal;
  const inService = cranesInService(problem);
  const hasReach = cranes.some(({ reach }) => reach);
  const limits = movementLimits.map((limit) => ({ ...limit, span: slotsIn(limit.minutes ?? 60) }));
  /** A stay's movements in the span of a limit that starts at a boundary. */
  const movesIn = (stay: OracleStay, limit: (typeof limits)[number], from: number) => {
    if (!concerns(limit, stay.call)) return 0;
    const berths =
      !stay.call.alongside && stay.berthing >= from && stay.berthing < from + limit.span;
    return Number(berths) + Number(stay.departure >= from && stay.departure < from + limit.span);
  };

  const room = (taken: OracleStay[], free: number[], moves: number[][]): Room => ({
    fits: (stay) => {
      const { cranes: counts, handlingStart } = stay;
      for (const other of taken) if (clash(stay, other)) return false;
      for (let at = 0; at < counts.length; at++) {
        if (counts[at] > free[handlingStart + at]) return false;
      }
      for (let at = 0; at < limits.length; at++) {
        const first = Math.max(0, stay.berthing - limits[at].span + 1);
        for (let from = first; from <= stay.departure; from++) {
          if (moves[at][from] < 2 && movesIn(stay, limits[at], from) > moves[at][from])
            return false;
        }
      }
      if (!hasReach) return true;
      const all = [...taken, stay].sort(alongQuay);
      return counts.every((_, at) =>
        canBeNamed(all, handlingStart + at, inService[handlingStart + at]),
      );
    },
    after: (stay) =>
      room(
        [...taken, stay],
        free.map((count, slot) => count - cranesAt(stay, slot)),
        limits.map((limit, at) => moves[at].map((left, from) => left - movesIn(stay, limit, from))),
      ),
  });
  return room(
    [],
    inService.map(countBits),
    limits.map(({ moves }) => Array<number>(slots + 1).fill(moves)),
  );
}
