/**
 * Checks the calls that a plan does not serve. Most may be left out. A pinned call may not, and a
 * vessel alongside only if it could not leave within the horizon even with the terminal to itself.
 */
import type { Alongside, Call } from '../problem';
import { sayGap } from './check-berths';
import { fewestSlotsAlongside } from './check-profile';
import { type Place, placeOf, sayPlace, tooClose } from './place';
import type { Setting } from './setting';
import type { Violation } from './violation';
import { firstSailing, lashedAt, mooredAt, type Visit } from './visit';

/** What leaving this call out breaks: a pin, or the fact that it already lies at a berth. */
export function checkLeftOut(setting: Setting, call: Call, visits: Visit[]): Violation[] {
  const { reference, alongside, pin } = call;
  if (!alongside) {
    const pinned = pin?.berth ?? pin?.berthing ?? pin?.cranes;
    if (pinned === undefined) return [];
    return [{ rule: 'PIN', calls: [reference], message: `${reference} is pinned, but left out.` }];
  }
  const place = placeOf(setting.berths, call, alongside);
  const berth = setting.berths.get(place.berth)?.berth;
  const lies = `${reference} lies at ${sayPlace(place)}`;
  if (couldLeaveAlone(setting, call, alongside, place)) {
    const message = `${lies} and could leave within the horizon, but is left out.`;
    return [{ rule: 'ALONGSIDE', calls: [reference], message }];
  }
  return visits
    .filter((visit) => !visit.call.alongside && tooClose(visit.place, place, berth))
    .map(({ stated, place: taken }) => ({
      rule: 'BERTH',
      calls: [reference, stated.call],
      message: `${stated.call} takes ${sayPlace(taken)}, but ${lies} beyond the horizon's end.${sayGap(berth)}`,
    }));
}

function couldLeaveAlone(
  setting: Setting,
  call: Call,
  { since }: Alongside,
  place: Place,
): boolean {
  const { clock, cranes } = setting;
  const moored = mooredAt(setting, call, Date.parse(since));
  const reaching = cranes.reaching(place);
  const atHand: number[] = [];
  for (let time = moored; time < clock.end; time += clock.slot) {
    atHand.push(cranes.countInService(clock.slotOf(time), reaching));
  }
  // Whatever ends earlier can catch the same tide, so the earliest end of work decides.
  const earliestEnd = fewestSlotsAlongside(setting, call, atHand);
  if (earliestEnd === Infinity) return false;
  const ready = lashedAt(setting, call, moored + earliestEnd * clock.slot);
  return firstSailing(setting, call, ready) !== undefined;
}
