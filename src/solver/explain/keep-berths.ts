/**
 * Puts as many stays as possible at the berth that they want, among equal berths and with their
 * times fixed. That is to extend a partial colouring of an interval graph, which is NP-hard, so
 * this is a beam search over the stays in order of berthing.
 */
import type { SlottedStay } from '../slotted-plan';

/** Keeps the search exact for up to four equal berths, and quick for more. */
const BEAM_WIDTH = 32;

/** The berth that a stay wants, and how much it counts if it lies elsewhere. */
export interface WantedBerth {
  berth: number;
  weight: number;
}

/** Berths for the stays so far, as a chain back to the first. */
interface PartialAssignment {
  /** The weight of the published stays that are, or are now bound to be, at another berth. */
  displaced: number;
  /** When each berth of the group is next free. */
  free: number[];
  /** Where the latest stay went, as an index into the group. */
  place: number;
  earlier?: PartialAssignment;
}

/**
 * Moves the stays of one group of equal berths. Every `fixed` one stays put, and the result is
 * never worse than the start.
 */
export function keepBerths(
  group: number[],
  stays: SlottedStay[],
  wanted: Map<SlottedStay, WantedBerth>,
  fixed: Set<SlottedStay>,
): void {
  const displaced = [...wanted].reduce(
    (sum, [stay, { berth, weight }]) => sum + (berth === stay.berth ? 0 : weight),
    0,
  );
  // Most re-plans displace few stays, so low limits are tried first: they keep the beam small.
  for (let limit = 1; limit < 4 * displaced; limit *= 4) {
    let assignment = beamSearch(group, stays, wanted, fixed, Math.min(limit, displaced));
    if (!assignment) continue;
    for (
      let index = stays.length - 1;
      assignment.earlier;
      assignment = assignment.earlier, index--
    ) {
      stays[index].berth = group[assignment.place];
    }
    return;
  }
}

/** The best assignment found that displaces fewer than `limit` stays. */
function beamSearch(
  group: number[],
  stays: SlottedStay[],
  wanted: Map<SlottedStay, WantedBerth>,
  fixed: Set<SlottedStay>,
  limit: number,
): PartialAssignment | undefined {
  let beam: PartialAssignment[] = [{ displaced: 0, free: group.map(() => -Infinity), place: -1 }];
  stays.forEach((stay, index) => {
    // A stay is charged at once for the later ones that it displaces, so the beam can rank it now.
    const displaces = group.map(() => 0);
    for (let later = index + 1; later < stays.length && stays[later].from < stay.free; later++) {
      const other = stays[later];
      const wants = wanted.get(other);
      if (fixed.has(other)) displaces[group.indexOf(other.berth)] = Infinity;
      else if (wants) displaces[group.indexOf(wants.berth)] += wants.weight;
    }
    const { berth: wantedBerth = -1, weight = 0 } = wanted.get(stay) ?? {};
    const own = group.indexOf(wantedBerth);
    const options: { earlier: PartialAssignment; place: number; displaced: number }[] = [];
    for (const earlier of beam) {
      group.forEach((berth, place) => {
        if (earlier.free[place] > stay.from || (fixed.has(stay) && berth !== stay.berth)) return;
        const givesUp = own >= 0 && own !== place && earlier.free[own] <= stay.from;
        const total = earlier.displaced + displaces[place] + (givesUp ? weight : 0);
        if (total < limit) options.push({ earlier, place, displaced: total });
      });
    }

    const nextFrom = stays[index + 1]?.from ?? Infinity;
    const distinct = new Map<string, PartialAssignment>();
    for (const option of options.sort((a, b) => a.displaced - b.displaced)) {
      const free = option.earlier.free.with(option.place, stay.free);
      const key = free.map((until) => (until > nextFrom ? until : '')).join();
      if (!distinct.has(key)) distinct.set(key, { ...option, free });
      if (distinct.size === BEAM_WIDTH) break;
    }
    beam = [...distinct.values()];
  });
  return beam.at(0);
}
