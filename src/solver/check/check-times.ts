/**
 * Checks when each vessel berths, resumes work and leaves, against its ETA, its pin, the tide and
 * the horizon.
 */
import { sayBan } from './check-movements';
import { samePosition, sayPlace } from './place';
import type { Setting } from './setting';
import { figure, type Report } from './violation';
import { mooredAt, type Visit } from './visit';

/** Rule 1, rule 4 on arrival, and a pinned time. None of them binds a vessel alongside. */
export function checkArrival(setting: Setting, { call, berthing }: Visit, report: Report): void {
  if (call.alongside) return;
  const { clock, channel } = setting;
  const fault = (rule: Parameters<Report>[0], text: string): void =>
    report(rule, `berths at ${clock.say(berthing)}, ${text}.`);

  const eta = Date.parse(call.eta);
  if (berthing < eta) fault('ARRIVAL', `before its ETA of ${clock.say(eta)}`);
  if (berthing < clock.opening) {
    const limit = clock.opening > clock.start ? 'the re-plan' : 'the horizon';
    fault('ARRIVAL', `before ${limit} starts at ${clock.say(clock.opening)}`);
  }
  if (clock.floor(berthing) !== berthing) {
    fault('ARRIVAL', `which is not a boundary of the ${clock.slotMinutes}-minute slots`);
  }
  if (!channel.admits(call.arrivalDraft, berthing)) {
    fault('TIDE', `when ${channel.shortfall(call.arrivalDraft, berthing)}`);
  }
  const pinned = call.pin?.berthing;
  if (pinned !== undefined && Date.parse(pinned) !== berthing) {
    fault('PIN', `but is pinned to ${clock.say(Date.parse(pinned))}`);
  }
}

/** A vessel alongside is a fact: only when its work resumes is a choice. */
export function checkAlongside(setting: Setting, visit: Visit, report: Report): void {
  const { call, stated, berthing, handlingStart } = visit;
  if (!call.alongside) return;
  const { clock } = setting;
  if (stated.berth !== call.alongside.berth) {
    report('ALONGSIDE', `is planned at ${stated.berth}, but lies at ${call.alongside.berth}.`);
  } else if (!samePosition(stated.position, call.alongside.position)) {
    const planned =
      stated.position === undefined ? 'without a position' : `at ${figure(stated.position)} m`;
    report('ALONGSIDE', `is planned ${planned}, but lies at ${sayPlace(visit.place)}.`);
  }
  if (Date.parse(stated.berthing) !== berthing) {
    const planned = clock.say(Date.parse(stated.berthing));
    report(
      'ALONGSIDE',
      `is planned to berth at ${planned}, but berthed at ${clock.say(berthing)}.`,
    );
  }
  const earliest = mooredAt(setting, call, berthing);
  if (handlingStart < earliest || clock.floor(handlingStart) !== handlingStart) {
    report(
      'ALONGSIDE',
      `resumes work at ${clock.say(handlingStart)}, but can only on a slot boundary from ${clock.say(earliest)}.`,
    );
  }
}

/** Rule 5, and rule 4 on departure. */
export function checkDeparture(setting: Setting, visit: Visit, report: Report): void {
  const { clock, channel, bans } = setting;
  const { call, stated, ready, departure } = visit;
  const draft = call.departureDraft ?? call.arrivalDraft;
  const claimed = Date.parse(stated.departure ?? '');
  if (Number.isFinite(claimed) && claimed !== departure && !channel.admits(draft, claimed)) {
    report('TIDE', `departs at ${clock.say(claimed)}, when ${channel.shortfall(draft, claimed)}.`);
  }

  const ban = bans.against(call, ready);
  if (visit.stranded) {
    const hasBans = (setting.problem.terminal.movementBans ?? []).length > 0;
    const end = `the horizon ends at ${clock.say(clock.end)}`;
    const stopped = ban
      ? `${sayBan(setting, ban)}, and nothing`
      : `${channel.shortfall(draft, ready)}, and no tide${hasBans ? ' outside a ban' : ''}`;
    const why = ready > clock.end ? `after ${end}` : `when ${stopped} lets it out before ${end}`;
    report('DEPARTURE', `is ready to leave at ${clock.say(ready)}, ${why}.`);
  }
  const latest = call.alongside ? undefined : call.latestDeparture;
  if (latest !== undefined && departure > Date.parse(latest)) {
    const cause = ban ? ', held by a ban' : ', held for the tide';
    const held = visit.firstDeparture > ready ? cause : '';
    report(
      'DEPARTURE',
      `leaves at ${clock.say(departure)}${held}, after its latest departure of ${clock.say(Date.parse(latest))}.`,
    );
  }
}
