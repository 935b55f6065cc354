/**
 * Checks the calls that a plan does not serve. Most may be left out. A pinned call may not, and a
 * vessel alongside only if it could not leave within the horizon even with the terminal to itself.
 */
import type { Alongside, Call } from '../problem';
import { profilesAlongside } from './check-profile';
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
  const lies = `${reference} lies at ${alongside.berth}`;
  if (couldLeaveAlone(setting, call, alongside)) {
    const message = `${lies} and could leave within the horizon, but is left out.`;
    return [{ rule: 'ALONGSIDE', calls: [reference], message }];
  }
  return visits
    .filter((visit) => !visit.call.alongside && visit.stated.berth === alongside.berth)
    .map(({ stated }) => ({
      rule: 'BERTH',
      calls: [reference, stated.call],
      message: `${stated.call} takes ${stated.berth}, but ${lies} beyond the horizon's end.`,
    }));
}

function couldLeaveAlone(setting: Setting, call: Call, { since }: Alongside): boolean {
  const { clock } = setting;
  const moored = mooredAt(setting, call, Date.parse(since));
  const inService: number[] = [];
  for (let time = moored; time < clock.end; time += clock.slot) {
    inService.push(setting.cranesInService(time));
  }
  // Whatever ends earlier can catch the same tide, so the earliest end of work decides.
  let earliestEnd = Infinity;
  for (let slots = 0; slots <= inService.length && slots < earliestEnd; slots++) {
    for (const profile of profilesAlongside(setting, call, slots)) {
      for (let start = 0; start + slots <= Math.min(inService.length, earliestEnd); start++) {
        if (profile.every((count, at) => count <= inService[start + at]))
          earliestEnd = start + slots;
      }
    }
  }
  if (earliestEnd === Infinity) return false;
  const ready = lashedAt(setting, call, moored + earliestEnd * clock.slot);
  return firstSailing(setting, call, ready) !== undefined;
}
