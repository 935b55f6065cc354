/**
 * Checks that a plan never works more cranes in a slot than are in service, and that those cranes
 * can reach their vessels without passing each other.
 */
import { sayPlace } from './place';
import type { Setting } from './setting';
import type { Violation } from './violation';
import type { Visit } from './visit';

/** A vessel at work in one slot. */
interface Worker {
  visit: Visit;
  count: number;
}

interface Shortage extends Omit<Violation, 'message'> {
  text: string;
}

/** Rule 7, and reach. Neighbouring slots with the same shortage make one violation. */
export function craneShortages(setting: Setting, visits: Visit[]): Violation[] {
  const { clock } = setting;
  const bySlot = new Map<number, Worker[]>();
  for (const visit of visits) {
    const first = clock.slotOf(visit.handlingStart);
    visit.stated.cranes.forEach((count, at) => {
      if (count <= 0) return;
      const workers = bySlot.get(first + at);
      if (workers) workers.push({ visit, count });
      else bySlot.set(first + at, [{ visit, count }]);
    });
  }

  const shortages: (Shortage & { from: number; to: number })[] = [];
  for (const [slot, workers] of [...bySlot].sort(([one], [other]) => one - other)) {
    const shortage = tooFew(setting, slot, workers) ?? outOfReach(setting, slot, workers);
    if (!shortage) continue;
    const from = clock.start + slot * clock.slot;
    const last = shortages.at(-1);
    if (last?.to === from && last.text === shortage.text) last.to += clock.slot;
    else shortages.push({ ...shortage, from, to: from + clock.slot });
  }
  return shortages.map(({ rule, from, to, text, calls }) => ({
    rule,
    calls,
    message: `From ${clock.say(from)} to ${clock.say(to)} ${text}.`,
  }));
}

function tooFew({ cranes }: Setting, slot: number, workers: Worker[]): Shortage | undefined {
  const total = workers.reduce((sum, { count }) => sum + count, 0);
  const inService = cranes.countInService(slot);
  if (total <= inService) return undefined;
  return {
    rule: 'CRANES',
    calls: workers.map(({ visit }) => visit.stated.call),
    text: `the plan works ${total} cranes (${sayShares(workers)}), with ${inService} in service`,
  };
}

/** Hands the cranes out from the left, each vessel taking the first that can serve it. */
function outOfReach(setting: Setting, slot: number, workers: Worker[]): Shortage | undefined {
  const { cranes, berths } = setting;
  if (!cranes.hasReach) return undefined;
  const orderOf = ({ place }: Visit): number => berths.get(place.berth)?.order ?? -1;
  const alongQuay = workers
    .filter(({ visit }) => orderOf(visit) >= 0)
    .sort(
      ({ visit: one }, { visit: other }) =>
        orderOf(one) - orderOf(other) ||
        (one.place.fromMetre ?? 0) - (other.place.fromMetre ?? 0) ||
        (one.place.toMetre ?? 0) - (other.place.toMetre ?? 0),
    );

  let next = 0;
  // The vessels just to the left, each of which has pushed the next one along the rail.
  let pushing: Worker[] = [];
  for (const worker of alongQuay) {
    const { visit, count } = worker;
    const atHand = visit.reachedBy.filter((crane) => cranes.inService(crane, slot));
    const left = atHand.filter((crane) => crane >= next);
    if (left.length === atHand.length || atHand.length < count) pushing = [];
    if (left.length < count) {
      const why =
        pushing.length > 0
          ? `${left.length} can reach it without passing those at work beside it (${sayShares(pushing)})`
          : `${atHand.length} in service can reach it`;
      return {
        rule: 'REACH',
        calls: [...pushing, worker].map((each) => each.visit.stated.call),
        text: `${visit.stated.call} works ${count} ${count === 1 ? 'crane' : 'cranes'} at ${sayPlace(visit.place)}, and ${why}`,
      };
    }
    next = left[Math.ceil(count) - 1] + 1;
    pushing.push(worker);
  }
  return undefined;
}

function sayShares(workers: Worker[]): string {
  return workers.map(({ visit, count }) => `${visit.stated.call} ${count}`).join(', ');
}
