/**
 * Checks the berths of a plan: that each vessel fits where it lies while that is open, and that no
 * two hold one discrete berth, or one stretch of a continuous berth, at once.
 */
import type { Berth } from '../problem';
import { DEPTH_TOLERANCE } from './channel';
import { overlap } from './clock';
import { METRE_TOLERANCE, samePosition, sayPlace, shareMetres, tooClose } from './place';
import type { Setting } from './setting';
import { figure, type Report, type Violation } from './violation';
import type { Visit } from './visit';

const DEFAULT_STEP = 10;

/** Rule 6 for one call, and a pinned place. Neither binds a vessel alongside. */
export function checkBerthFit(setting: Setting, visit: Visit, report: Report): void {
  const { call, stated, place } = visit;
  if (call.alongside) return;
  const { clock, problem } = setting;
  const lies = `lies at ${stated.berth}`;
  const liesExactly = `lies at ${sayPlace(place)}`;
  const { berth: pinned = stated.berth, position = stated.position } = call.pin ?? {};
  if (pinned !== stated.berth) report('PIN', `${lies}, but is pinned to ${pinned}.`);
  else if (position !== undefined && !samePosition(position, stated.position)) {
    report('PIN', `${liesExactly}, but is pinned to the position ${figure(position)} m.`);
  }
  const known = setting.berths.get(stated.berth);
  if (!known) return report('BERTH', `${lies}, and the terminal has no berth of that name.`);

  const { length = Infinity, depth = Infinity } = known.berth;
  if (call.berths && !call.berths.includes(stated.berth)) {
    report('BERTH', `${lies}, but may only use ${call.berths.join(', ') || 'no berth'}.`);
  }
  if ((call.vessel.length ?? 0) > length) {
    report('BERTH', `is ${call.vessel.length} m long and ${lies}, which is ${length} m long.`);
  } else checkPosition(known.berth, visit, report);
  const draft = Math.max(call.arrivalDraft ?? -Infinity, call.departureDraft ?? -Infinity);
  const needed = draft + (problem.terminal.underKeelClearance ?? 0);
  if (needed > depth + DEPTH_TOLERANCE) {
    report('BERTH', `needs ${figure(needed)} m of water and ${lies}, which is ${depth} m deep.`);
  }
  for (const shallow of known.berth.shallows ?? []) {
    if (needed <= shallow.depth + DEPTH_TOLERANCE || !shareMetres(shallow, place)) continue;
    report(
      'BERTH',
      `needs ${figure(needed)} m of water and ${liesExactly}, which is ${shallow.depth} m deep ` +
        `from ${shallow.fromMetre} to ${shallow.toMetre} m.`,
    );
  }
  const stay = { from: visit.berthing, to: visit.departure };
  for (const closure of known.closures) {
    if (!overlap(closure, stay) || !shareMetres(closure, place)) continue;
    const closed = sayPlace({ ...closure, berth: stated.berth });
    report(
      'BERTH',
      `${liesExactly} from ${clock.say(stay.from)} to ${clock.say(stay.to)}, and ` +
        `${closed === stated.berth ? 'it' : closed} is closed from ` +
        `${clock.say(closure.from)} to ${clock.say(closure.to)}.`,
    );
  }
}

/** A position is given exactly at a continuous berth, on a bollard, with the vessel inside the berth. */
function checkPosition(berth: Berth, { call, stated, place }: Visit, report: Report): void {
  const { name, continuous, length = Infinity } = berth;
  const { position } = stated;
  if (!continuous) {
    if (position === undefined) return;
    return report('BERTH', `has a position at ${name}, which is not a continuous berth.`);
  }
  if (call.vessel.length === undefined) {
    return report(
      'BERTH',
      `has no known length, so it cannot lie at the continuous berth ${name}.`,
    );
  }
  if (position === undefined) {
    return report('BERTH', `has no position at ${name}, which is a continuous berth.`);
  }
  const lies = `lies at ${sayPlace(place)}`;
  if (position < -METRE_TOLERANCE || position + call.vessel.length > length + METRE_TOLERANCE) {
    report('BERTH', `${lies}, but the berth runs from 0 to ${length} m.`);
  }
  const { step = DEFAULT_STEP } = continuous;
  if (!samePosition(position, Math.round(position / step) * step)) {
    report('BERTH', `${lies}, off the bollards, which stand every ${step} m.`);
  }
}

/** For a message about two vessels that are too close. */
export function sayGap(berth: Berth | undefined): string {
  const gap = berth?.continuous?.gap ?? 0;
  return gap > 0 ? ` Vessels there lie at least ${gap} m apart.` : '';
}

/** Rule 6 between calls: one vessel at a time in one place, buffer and gap included. */
export function berthClashes({ clock, problem, berths }: Setting, visits: Visit[]): Violation[] {
  const buffer = clock.wholeSlots(problem.terminal.bufferMinutes);
  const violations: Violation[] = [];
  const holders = new Map<string, Visit[]>();
  // A vessel alongside comes first in a tie, since it may leave at the very first boundary.
  const inOrder = visits.toSorted(
    (one, other) => one.heldFrom - other.heldFrom || one.berthing - other.berthing,
  );
  for (const visit of inOrder) {
    const { berth } = visit.place;
    const known = berths.get(berth)?.berth;
    const held = (holders.get(berth) ?? []).filter((by) => by.departure + buffer > visit.heldFrom);
    for (const holder of held) {
      if (holder.call.alongside && visit.call.alongside) continue;
      if (visit.departure + buffer <= holder.heldFrom) continue;
      if (!tooClose(holder.place, visit.place, known)) continue;
      const there = known?.continuous ? `at ${sayPlace(holder.place)}` : 'there';
      const [first, second] = [holder.call.reference, visit.call.reference];
      const clear =
        buffer > 0 ? `, and the buffer runs to ${clock.say(holder.departure + buffer)}` : '';
      violations.push({
        rule: 'BERTH',
        calls: [first, second],
        message:
          `${second} takes ${sayPlace(visit.place)} at ${clock.say(visit.heldFrom)}, but ${first} lies ${there} ` +
          `until ${clock.say(holder.departure)}${clear}.${sayGap(known)}`,
      });
    }
    holders.set(berth, [...held, visit]);
  }
  return violations;
}
