import { createHash } from 'node:crypto';
import type { Database, Transaction } from '../../db/client';
import { positionInRemark } from '../../formats/dcsa/position-remark';
import {
  type Feedback,
  moveOf,
  objection,
  type PortCallEvent,
  portCallEventRule,
  type Statements,
  statementsOf,
  voyageOf,
} from '../../formats/dcsa/read-port-call';
import { tryInput, withoutNulls } from '../../formats/problem';
import { metreMarksText } from '../../formats/text/metres';
import { InputError } from '../../solver/input-error';
import { formatInstant } from '../../solver/rules/grid';
import type { Caller } from '../access/caller';
import { upsertCalls } from '../calls/upsert-calls';
import { Refusal } from '../refusal';
import { recordAction } from '../storage/changes';
import { lockTerminal } from '../storage/lock';
import { callInclude, callRecord, type CallRecord } from '../storage/records';
import { transactFairly } from '../threads/run-fairly';
import { matchCall } from './match-call';
import { loadPublishedCalls } from './published-calls';
import { berthOf, loadKnownBerths } from './reported-progress';
import { mergeVoyages, type MovedEtd } from './voyages';

/** A posted event that can be applied, or else why not. */
export type CheckedEvent = { event: PortCallEvent } | { feedback: Feedback[] };

export function checkEvent(value: unknown): CheckedEvent {
  const { data: event, faults } = tryInput(portCallEventRule, withoutNulls(value));
  if (event) {
    const against = objection(event);
    return against ? { feedback: [against] } : { event };
  }
  return {
    feedback: faults.slice(0, 20).map(({ path, message }) => ({
      severity: 'ERROR',
      propertyPath: path,
      message: `${path} ${message}`.trim(),
    })),
  };
}

/** Takes each event on its own, as the standard asks, and says what became of each. */
export async function receiveEvents(
  db: Database,
  caller: Caller,
  events: CheckedEvent[],
): Promise<{ refused: number; feedbackElements: Feedback[] }> {
  const feedbackElements: Feedback[] = [];
  let refused = 0;
  for (const [at, checked] of events.entries()) {
    const feedback =
      'event' in checked ? await receiveEvent(db, caller, checked.event) : checked.feedback;
    if (feedback.some(({ severity }) => severity === 'ERROR')) refused++;
    for (const { propertyPath, ...element } of feedback) {
      feedbackElements.push({
        ...element,
        propertyPath: `$.events[${at}]${propertyPath ? `.${propertyPath}` : ''}`,
      });
    }
  }
  return { refused, feedbackElements };
}

async function receiveEvent(
  db: Database,
  caller: Caller,
  event: PortCallEvent,
): Promise<Feedback[]> {
  try {
    return await transactFairly(db, __filename, applyEvent, caller, event);
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof InputError)) throw error;
    return [{ severity: 'ERROR', message: error.message }];
  }
}

export async function applyEvent(
  tx: Transaction,
  caller: Caller,
  event: PortCallEvent,
): Promise<Feedback[]> {
  const { id: callId, terminalId } = await matchCall(tx, caller, event);
  const { timeZone } = await lockTerminal(tx, caller, terminalId);
  const row = await tx.call.findUnique({
    where: { id: callId },
    include: { ...callInclude, voyage: true, portCallEvents: true },
  });
  if (!row) throw new Refusal('NOT_FOUND', 'The call has just been removed.');
  const call = callRecord(row);

  // A sender may issue an event again under its id, with a later time of update.
  const updated = event.eventUpdatedDateTime && new Date(event.eventUpdatedDateTime);
  const identity = JSON.stringify([
    callId,
    event.eventID && updated ? [event.eventID, updated] : event,
  ]);
  const eventId = createHash('sha256').update(identity).digest('hex');
  if (row.portCallEvents.some((earlier) => earlier.eventId === eventId)) {
    return [{ severity: 'INFO', message: 'The event was received before, and changed nothing.' }];
  }
  const issuedAt = updated || new Date();
  const earlier = row.portCallEvents
    .map((one) => ({ ...one, says: statementsOf(one.payload as PortCallEvent) }))
    .sort((a, b) => +b.issuedAt - +a.issuedAt || (a.eventId < b.eventId ? 1 : -1));
  const later = earlier.filter(
    (one) => +one.issuedAt > +issuedAt || (+one.issuedAt === +issuedAt && one.eventId > eventId),
  );
  const stated = Object.entries(statementsOf(event));
  const news: Statements = Object.fromEntries(
    stated.filter(([field]) => !later.some(({ says }) => field in says)),
  );

  const [published] = await loadPublishedCalls(tx, caller, { callId });
  const { isOmitted, length, ...figures } = news;
  const etd = settleEtd(call, news, (row.voyage?.details ?? {}) as MovedEtd);
  const patch = {
    ...{ reference: call.reference, ...figures, etd: etd.movedEtd },
    vessel:
      length === undefined ? undefined : { name: call.vessel.name, imo: call.vessel.imo, length },
    status: statusAfter(call, news, isOmitted === false && earlier[0]?.says.isOmitted === true),
    ...(news.actualBerthing && (await placeOfEvent(tx, call, event))),
  };
  const { warnings } = await upsertCalls(tx, caller, terminalId, [patch], 'call');
  await mergeVoyages(tx, [
    {
      callId,
      details: {
        ...voyageOf(event),
        ...(later.length > 0 && (row.voyage?.details as object)),
        ...etd,
      },
    },
  ]);
  const kind = statementsOf(event).isOmitted
    ? 'OMIT'
    : `${event.timestamp?.classifierCode} ${moveOf(event)}`;
  await tx.portCallEvent.create({
    data: { terminalId, callId, eventId, kind, issuedAt, payload: event, receivedAt: new Date() },
  });
  await recordAction(tx, caller, terminalId, {
    ...{ action: 'CREATED', subject: 'PORT_CALL_EVENT', subjectId: callId, label: call.reference },
    after: { kind, time: event.timestamp?.serviceDateTime, eventID: event.eventID },
  });

  const feedback = cautions(event, stated[0][0] in news);
  feedback.push(...warnings.map((message): Feedback => ({ severity: 'WARN', message })));
  if (published?.stay && event.timestamp?.classifierCode !== 'ACT' && !isOmitted) {
    const [from, to] = [published.stay.berthing, published.stay.departure].map((time) =>
      formatInstant(Date.parse(time), timeZone),
    );
    const marks = metreMarksText(published.stay.position, published.vessel.length);
    feedback.push({
      severity: 'INFO',
      message: `The published plan has the call at ${published.stay.berth}${marks ? `, ${marks},` : ''} from ${from} to ${to}.`,
    });
  }
  return feedback;
}

function cautions({ eventUpdatedDateTime, vessel }: PortCallEvent, isNews: boolean): Feedback[] {
  const cases: [unknown, string][] = [
    [!isNews, 'An event issued later already settles this, and still holds.'],
    [!eventUpdatedDateTime, 'Without eventUpdatedDateTime, the event counts as issued on receipt.'],
    [vessel.draft && !vessel.draftUnit, 'The draft was ignored, since it has no draftUnit.'],
    [
      vessel.lengthOverall && !vessel.vesselSizeUnit,
      'The length was ignored, since it has no vesselSizeUnit.',
    ],
  ];
  return cases.filter(([applies]) => applies).map(([, message]) => ({ severity: 'WARN', message }));
}

/** The ETD is the one last stated, but never before the ETA, in whatever order the two came. */
function settleEtd(call: CallRecord, news: Statements, known: MovedEtd): Required<MovedEtd> {
  const statedEtd =
    news.etd ?? (known.movedEtd === call.etd ? known.statedEtd : undefined) ?? call.etd;
  const time = Math.max(Date.parse(statedEtd), Date.parse(news.eta ?? call.eta));
  return { statedEtd, movedEtd: new Date(time).toJSON() };
}

/** Only the carrier's own omission is undone by its later word; a planner's cancellation stands. */
function statusAfter(
  { status }: CallRecord,
  news: Statements,
  isTakenBack: boolean,
): string | undefined {
  if (news.actualBerthing || news.actualDeparture) return undefined;
  if (news.isOmitted) return status === 'EXPECTED' ? 'CANCELLED' : undefined;
  return isTakenBack && status === 'CANCELLED' ? 'EXPECTED' : undefined;
}

/** A position counts only at a continuous berth. */
async function placeOfEvent(
  tx: Transaction,
  call: CallRecord,
  event: PortCallEvent,
): Promise<Pick<CallRecord, 'actualBerth' | 'actualPosition'>> {
  const named = event.portCallService.serviceLocation?.locationName;
  const berths = await loadKnownBerths(tx, call.terminalId);
  const actualBerth = berthOf(named, call, berths)?.name;
  const berth = berths.outlines.find(({ name }) => name === actualBerth);
  if (berth) {
    return {
      actualBerth,
      actualPosition: berth.continuous && positionInRemark(event.timestamp?.remark),
    };
  }
  const message =
    'The call has no published berth. Name the berth in serviceLocation.locationName.';
  throw new Refusal('CONFLICT', message);
}
