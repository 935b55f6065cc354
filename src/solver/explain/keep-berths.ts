import type { SlottedStay } from '../slotted-plan';

/** Keeps the search exact for up to four equal berths, and quick for more. */
const BEAM_WIDTH = 32;

/** The berth that a stay wants, and how much it counts if it lies elsewhere. */
export interface Wish {
  berth: number;
  weight: number;
}

interface Layout {
  /** The weight of the published stays that are, or are now bound to be, at another berth. */
  displaced: number;
  /** When each berth of the group is next free. */
  free: number[];
  /** Where the latest stay went, as an index into the group. */
  place: number;
  earlier?: Layout;
}

/**
 * Moves the stays of one group of equal berths, so that as many as possible lie at the berth that
 * they want and every `fixed` one stays put. This extends a colouring of an interval graph, which is
 * NP-hard, so it is a beam search in order of berthing. It never ends worse than it began.
 */
export function keepBerths(
  group: number[],
  stays: SlottedStay[],
  wanted: Map<SlottedStay, Wish>,
  fixed: Set<SlottedStay>,
): void {
  const displaced = [...wanted].reduce(
    (sum, [stay, { berth, weight }]) => sum + (berth === stay.berth ? 0 : weight),
    0,
  );
  // Most re-plans need displace few, and a tight limit keeps the beam narrow.
  for (let limit = 1; limit < 4 * displaced; limit *= 4) {
    let layout = search(group, stays, wanted, fixed, Math.min(limit, displaced));
    if (!layout) continue;
    for (let index = stays.length - 1; layout.earlier; layout = layout.earlier, index--) {
      stays[index].berth = group[layout.place];
    }
    return;
  }
}

/** The best layout found that displaces fewer than `limit` stays. */
function search(
  group: number[],
  stays: SlottedStay[],
  wanted: Map<SlottedStay, Wish>,
  fixed: Set<SlottedStay>,
  limit: number,
): Layout | undefined {
  let beam: Layout[] = [{ displaced: 0, free: group.map(() => -Infinity), place: -1 }];
  stays.forEach((stay, index) => {
    // Charging a stay at once for those that it shuts out lets the beam see trouble coming.
    const shutsOut = group.map(() => 0);
    for (let later = index + 1; later < stays.length && stays[later].from < stay.free; later++) {
      const other = stays[later];
      const wish = wanted.get(other);
      if (fixed.has(other)) shutsOut[group.indexOf(other.berth)] = Infinity;
      else if (wish) shutsOut[group.indexOf(wish.berth)] += wish.weight;
    }
    const { berth: wantedBerth = -1, weight = 0 } = wanted.get(stay) ?? {};
    const own = group.indexOf(wantedBerth);
    const options: { earlier: Layout; place: number; displaced: number }[] = [];
    for (const earlier of beam) {
      group.forEach((berth, place) => {
        if (earlier.free[place] > stay.from || (fixed.has(stay) && berth !== stay.berth)) return;
        const givesUp = own >= 0 && own !== place && earlier.free[own] <= stay.from;
        const total = earlier.displaced + shutsOut[place] + (givesUp ? weight : 0);
        if (total < limit) options.push({ earlier, place, displaced: total });
      });
    }

    const nextFrom = stays[index + 1]?.from ?? Infinity;
    const distinct = new Map<string, Layout>();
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
