/**
 * Decides where each crane stands in every slot, so that each berth has the cranes that the plan
 * works there. Cranes share one rail and cannot pass each other. The routes keep moves few, and
 * avoid moving a crane during its outage.
 */
import { cranesOf, type SlottedPlan, type SlottedStay } from '../slotted-plan';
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
export function outagesBySlot({ problem, grid }: SlottedPlan): Uint8Array[] {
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

export function demandOf(workers: SlottedStay[], slot: number, berths: number): Int32Array {
  const demand = new Int32Array(berths);
  for (const stay of workers) demand[stay.berth] += cranesOf(stay, slot);
  return demand;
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
    positions[slot].forEach((berth, crane) => {
      if (berth === positions[slot - 1][crane]) return;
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
    const inTheWay = ({ crane, first, last }: Parking, berth = before[crane]): boolean =>
      berth < first || berth > last;
    if (meets(before, need) && !parking[slot].some((place) => inTheWay(place))) return before;

    const parkingCost = (crane: number, berth: number): number => {
      const towed = slot > 0 && needs[slot - 1].out[crane] && berth !== before[crane];
      const blocks = parking[slot].some((place) => place.crane === crane && inTheWay(place, berth));
      return (towed ? MOVED_IN_OUTAGE : 0) + (blocks ? MOVED_IN_OUTAGE / 2 : 0);
    };
    positions = arrange(before, need, { ahead: guide?.[slot], parking: parkingCost }).positions;
    return positions;
  });
}

/** No crane passes one in outage, so those on each side of it must cover the berths on that side. */
function parkingBySlot(needs: RailNeeds[]): Parking[][] {
  let previous: Parking[] = [];
  return needs.map(({ demand, out }) => {
    const places: Parking[] = [];
    if (!out.includes(1)) return (previous = places);
    const inService = out.length - out.reduce((sum, isOut) => sum + isOut, 0);
    out.forEach((isOut, crane) => {
      if (!isOut) return;
      const onItsLeft = crane - places.length;
      let [first, last] = [demand.length - 1, 0];
      for (let left = onItsLeft; last < demand.length - 1 && left >= demand[last];) {
        left -= demand[last++];
      }
      for (let right = inService - onItsLeft; first > 0 && right >= demand[first];) {
        right -= demand[first--];
      }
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
