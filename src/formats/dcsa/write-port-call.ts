import { v5 as namedUuid } from 'uuid';
import { z } from 'zod';
import { formatInstant } from '../../solver/rules/grid';
import { instantRule, textRule } from '../problem';
import { placeAlongQuay, positionRemark } from './position-remark';
import type { PublishedCall } from './published-call';
import { clipped } from './values';

export const PORT_CALL_VERSION = '2.0.0';

const FILTERS = [
  ...[
    'UNLocationCode',
    'portVisitReference',
    'portCallID',
    'terminalCallID',
    'terminalCallReference',
  ],
  ...['carrierServiceName', 'carrierServiceCode', 'universalServiceReference'],
  ...['carrierImportVoyageNumber', 'universalImportVoyageReference'],
  ...['carrierExportVoyageNumber', 'universalExportVoyageReference'],
  ...['vesselIMONumber', 'vesselName', 'vesselMMSINumber'],
  ...['portCallServiceID', 'portCallServiceTypeCode', 'classifierCode', 'timestampID'],
] as const;
type Filter = (typeof FILTERS)[number];

export const eventQueryRule = z.strictObject({
  ...(Object.fromEntries(FILTERS.map((name) => [name, textRule.optional()])) as Record<
    Filter,
    z.ZodOptional<z.ZodString>
  >),
  eventTimestampMin: instantRule.optional(),
  eventTimestampMax: instantRule.optional(),
  limit: z.coerce.number().int().min(1).optional(),
  cursor: z.guid('is not a cursor of this list').optional(),
});

export type EventQuery = z.output<typeof eventQueryRule>;

type SentEvent = { eventID: string } & Record<string, unknown>;

/** The terminal's requested (`REQ`) times at the berth or, once known, the actual ones, in the order of their ids. */
export function writeEvents(calls: PublishedCall[], query: EventQuery): SentEvent[] {
  return calls
    .flatMap((call) => [eventOf(call, 'ARRI', query), eventOf(call, 'DEPA', query)])
    .filter((event) => event !== undefined)
    .sort((a, b) => (a.eventID < b.eventID ? -1 : 1));
}

/** A call that is cancelled or left out has its service cancelled, which withdraws any earlier time. */
function eventOf(
  call: PublishedCall,
  move: 'ARRI' | 'DEPA',
  query: EventQuery,
): SentEvent | undefined {
  const { voyage, terminal, publication } = call;
  const actual = move === 'ARRI' ? call.actualBerthing : call.actualDeparture;
  if (call.actualDeparture && !actual) return undefined;
  const stay = call.isCancelled ? undefined : call.stay;
  const time = actual ?? (move === 'ARRI' ? stay?.berthing : stay?.departure);
  const { berth, marks } = placeAlongQuay({ ...call, stay }, actual !== undefined);
  const idFor = (...parts: unknown[]): string =>
    namedUuid(JSON.stringify([call.id, ...parts]), namedUuid.URL);
  const own = {
    ...voyage,
    UNLocationCode: terminal.unLocode ?? undefined,
    portCallID: voyage.portCallID ?? idFor('port call'),
    terminalCallID: voyage.terminalCallID ?? call.id,
    terminalCallReference: voyage.transportCallReference ?? clipped(call.reference, 100),
    vesselIMONumber: call.vessel.imo,
    vesselName: clipped(call.vessel.name, 50),
    vesselMMSINumber: voyage.MMSINumber,
    portCallServiceID: call.estimates[move]?.portCallServiceID ?? idFor(move),
    portCallServiceTypeCode: 'BERTH',
    classifierCode: actual ? 'ACT' : 'REQ',
    timestampID: actual ? idFor(move, actual) : idFor(move, publication.id, call.isCancelled),
  };
  const [changed, published] = [
    call.changedAt ?? publication.publishedAt,
    publication.publishedAt,
  ].map(Date.parse);
  const issued = actual ? changed : call.isCancelled ? Math.max(published, changed) : published;
  if (FILTERS.some((name) => query[name] !== undefined && query[name] !== own[name]))
    return undefined;
  if (
    issued < Date.parse(query.eventTimestampMin ?? '') ||
    issued > Date.parse(query.eventTimestampMax ?? '')
  ) {
    return undefined;
  }

  const { UNLocationCode, portCallID, terminalCallID, terminalCallReference, portCallServiceID } =
    own;
  const isOvertaken =
    stay && Date.parse(call.eta) > Date.parse(stay.berthing) && !call.actualBerthing;
  const remarks = [
    ...(marks ? [positionRemark(marks)] : []),
    ...(isOvertaken
      ? ['The latest ETA is past this berth window, which is yet to be planned again.']
      : []),
  ];
  return {
    eventID: own.timestampID,
    replyToEventID: actual ? undefined : call.estimates[move]?.eventID,
    eventUpdatedDateTime: new Date(issued).toISOString(),
    portCall: { portCallID, portVisitReference: own.portVisitReference, UNLocationCode },
    terminalCall: {
      terminalCallID,
      terminalCallReference,
      carrierServiceName: own.carrierServiceName,
      serviceCodeOrReference: unlessEmpty({
        carrierServiceCode: own.carrierServiceCode,
        universalServiceReference: own.universalServiceReference,
      }),
      importVoyageNumberOrReference: unlessEmpty({
        carrierVoyageNumber: own.carrierImportVoyageNumber,
        universalVoyageReference: own.universalImportVoyageReference,
      }),
      exportVoyageNumberOrReference: unlessEmpty({
        carrierVoyageNumber: own.carrierExportVoyageNumber,
        universalVoyageReference: own.universalExportVoyageReference,
      }),
    },
    portCallService: {
      portCallServiceID,
      portCallServiceTypeCode: own.portCallServiceTypeCode,
      portCallServiceEventTypeCode: move,
      portCallPhaseTypeCode: move === 'ARRI' ? 'INBD' : 'OUTB',
      facilityTypeCode: 'BRTH',
      serviceLocation: {
        locationName: berth && clipped(berth, 100),
        UNLocationCode,
        facility: terminal.facilityCode
          ? { facilityCode: terminal.facilityCode, facilityCodeListProvider: 'SMDG' }
          : undefined,
      },
      isCanceled: !time,
    },
    vessel: {
      vesselIMONumber: own.vesselIMONumber,
      vesselMMSINumber: own.vesselMMSINumber,
      vesselName: own.vesselName,
    },
    timestamp: time && {
      classifierCode: own.classifierCode,
      serviceDateTime: formatInstant(Date.parse(time), terminal.timeZone),
      remark: remarks.join(' ') || undefined,
    },
  };
}

function unlessEmpty(fields: object): object | undefined {
  return Object.values(fields).some((value) => value !== undefined) ? fields : undefined;
}
