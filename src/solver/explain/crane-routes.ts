/**
 * Decides where each crane stands in every slot, so that each station has the cranes that the plan
 * works there. Cranes share one rail and cannot pass each other. The routes keep moves few, and
 * avoid moving a crane during its outage.
 */
import type { SlottedPlan } from '../slotted-plan';
import { takeFromLeft, takeFromRight } from './hand-out';
import { arrange, meets, type Positions, type RailNeeds, spreadEvenly } from './rail';

/** Outweighs any number of ordinary moves. */
const MOVED_IN_OUTAGE = 10_000;

/** Where a crane in outage can stand for as long as possible without being in the way. */
interface Parking {
  crane: number;
  first: number;
  last: number;
}

export interface CraneRoutes {
  /** For each slot. Slots between which nothing moves share one array. */
  positions: Positions[];
  moves: number;
  /** Each time that a crane is moved in the middle of its outage. */
  tows: { crane: number; slot: number }[];
}

/** For each slot, 1 for each crane in outage. */
export function outagesBySlot({
  problem,
  grid,
}: Pick<SlottedPlan, 'problem' | 'grid'>): Uint8Array[] {
  const { cranes, timeZone } = problem.terminal;
  const none = new Uint8Array(cranes.length);
  const bySlot = Array<Uint8Array>(grid.slots).fill(none);
  cranes.forEach(({ outages }, crane) => {
    if (!outages?.length) return;
    grid.touched(outages, timeZone).forEach((touched, slot) => {
      if (touched) bySlot[slot] = bySlot[slot].with(crane, 1);
    });
  });
  return bySlot;
}

/**
 * Moves cranes only when a slot needs it, and then as few as will do. A first pass runs backwards in
 * time, which tells the second where to start and which of equally few moves suits the future.
 */
export function routeCranes(needs: RailNeeds[]): CraneRoutes {
  if (needs.length === 0) return { positions: [], moves: 0, tows: [] };
  const parking = parkingBySlot(needs);
  const even = spreadEvenly(needs[0].out.length, needs[0].demand.length);
  const guide = follow(needs.toReversed(), parking.toReversed(), even).toReversed();
  const positions = follow(needs, parking, guide[0], guide);

  const routes: CraneRoutes = { positions, moves: 0, tows: [] };
  for (let slot = 1; slot < needs.length; slot++) {
    if (positions[slot] === positions[slot - 1]) continue;
    positions[slot].forEach((station, crane) => {
      if (station === positions[slot - 1][crane]) return;
      routes.moves++;
      if (needs[slot].out[crane] && needs[slot - 1].out[crane]) routes.tows.push({ crane, slot });
    });
  }
  return routes;
}

function follow(
  needs: RailNeeds[],
  parking: Parking[][],
  start: Positions,
  guide?: Positions[],
): Positions[] {
  let positions = start;
  return needs.map((need, slot) => {
    const before = positions;
    const inTheWay = ({ crane, first, last }: Parking, station = before[crane]): boolean =>
      station < first || station > last;
    if (meets(before, need) && !parking[slot].some((place) => inTheWay(place))) return before;

    const parkingCost = (crane: number, station: number): number => {
      const towed = slot > 0 && needs[slot - 1].out[crane] && station !== before[crane];
      const blocks = parking[slot].some(
        (place) => place.crane === crane && inTheWay(place, station),
      );
      return (towed ? MOVED_IN_OUTAGE : 0) + (blocks ? MOVED_IN_OUTAGE / 2 : 0);
    };
    positions = arrange(before, need, { ahead: guide?.[slot], parking: parkingCost }).positions;
    return positions;
  });
}

/** No crane passes one in outage, so those on each side of it must cover the stations on that side. */
function parkingBySlot(needs: RailNeeds[]): Parking[][] {
  let previous: Parking[] = [];
  return needs.map(({ demand, out, reachedBy }) => {
    const places: Parking[] = [];
    if (!out.includes(1)) return (previous = places);
    // The rail that the stations up to each one need from the left, and from it on, from the right.
    const [leftEnd, rightStart]: number[][] = [[], []];
    for (let at = 0, [left, right] = [0, out.length]; at < demand.length; at++) {
      const mirrored = demand.length - 1 - at;
      leftEnd[at] = left = takeFromLeft(left, demand[at], out, reachedBy[at]);
      rightStart[at] = right = takeFromRight(right, demand[mirrored], out, reachedBy[mirrored]);
    }
    out.forEach((isOut, crane) => {
      if (!isOut) return;
      let [first, last] = [demand.length - 1, 0];
      while (last < demand.length - 1 && leftEnd[last] <= crane) last++;
      while (first > 0 && rightStart[demand.length - 1 - first] > crane) first--;
      const running = previous.find((place) => place.crane === crane);
      if (running && running.first <= last && first <= running.last) {
        // Earlier slots hold the same object, so they narrow too.
        running.first = Math.max(running.first, first);
        running.last = Math.min(running.last, last);
        places.push(running);
      } else {
        places.push({ crane, first, last });
      }
    });
    previous = places;
    return places;
  });
}
