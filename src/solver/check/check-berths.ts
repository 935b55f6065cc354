/**
 * Checks the berths of a plan: that each vessel fits its berth while that is open, and that no two
 * hold one berth at once.
 */
import { DEPTH_TOLERANCE } from './channel';
import { overlap } from './clock';
import type { Setting } from './setting';
import { figure, type Report, type Violation } from './violation';
import type { Visit } from './visit';

/** Rule 6 for one call, and a pinned berth. Neither binds a vessel alongside. */
export function checkBerthFit(setting: Setting, visit: Visit, report: Report): void {
  const { call, stated } = visit;
  if (call.alongside) return;
  const { clock, problem } = setting;
  const lies = `lies at ${stated.berth}`;
  if (call.pin?.berth !== undefined && call.pin.berth !== stated.berth) {
    report('PIN', `${lies}, but is pinned to ${call.pin.berth}.`);
  }
  const known = setting.berths.get(stated.berth);
  if (!known) return report('BERTH', `${lies}, and the terminal has no berth of that name.`);

  const { length = Infinity, depth = Infinity } = known.berth;
  if (call.berths && !call.berths.includes(stated.berth)) {
    report('BERTH', `${lies}, but may only use ${call.berths.join(', ') || 'no berth'}.`);
  }
  if ((call.vessel.length ?? 0) > length) {
    report('BERTH', `is ${call.vessel.length} m long and ${lies}, which is ${length} m long.`);
  }
  const draft = Math.max(call.arrivalDraft ?? -Infinity, call.departureDraft ?? -Infinity);
  const needed = draft + (problem.terminal.underKeelClearance ?? 0);
  if (needed > depth + DEPTH_TOLERANCE) {
    report('BERTH', `needs ${figure(needed)} m of water and ${lies}, which is ${depth} m deep.`);
  }
  const stay = { from: visit.berthing, to: visit.departure };
  for (const closure of known.closures.filter((period) => overlap(period, stay))) {
    report(
      'BERTH',
      `${lies} from ${clock.say(stay.from)} to ${clock.say(stay.to)}, and it is closed from ` +
        `${clock.say(closure.from)} to ${clock.say(closure.to)}.`,
    );
  }
}

/** Rule 6 between calls: one vessel at a time, buffer included. */
export function berthClashes({ clock, problem }: Setting, visits: Visit[]): Violation[] {
  const buffer = clock.wholeSlots(problem.terminal.bufferMinutes);
  const violations: Violation[] = [];
  const holders = new Map<string, Visit[]>();
  // A vessel alongside comes first in a tie, since it may leave at the very first boundary.
  const inOrder = visits.toSorted(
    (one, other) => one.heldFrom - other.heldFrom || one.berthing - other.berthing,
  );
  for (const visit of inOrder) {
    const berth = visit.call.alongside?.berth ?? visit.stated.berth;
    const held = (holders.get(berth) ?? []).filter((by) => by.departure + buffer > visit.heldFrom);
    for (const holder of held) {
      if (holder.call.alongside && visit.call.alongside) continue;
      if (visit.departure + buffer <= holder.heldFrom) continue;
      const [first, second] = [holder.call.reference, visit.call.reference];
      const clear =
        buffer > 0 ? `, and the buffer runs to ${clock.say(holder.departure + buffer)}` : '';
      violations.push({
        rule: 'BERTH',
        calls: [first, second],
        message:
          `${second} takes ${berth} at ${clock.say(visit.heldFrom)}, but ${first} lies there ` +
          `until ${clock.say(holder.departure)}${clear}.`,
      });
    }
    holders.set(berth, [...held, visit]);
  }
  return violations;
}
