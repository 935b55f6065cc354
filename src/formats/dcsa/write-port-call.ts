import { v5 as namedUuid } from 'uuid';
import { z } from 'zod';
import { formatInstant } from '../../solver/rules/grid';
import { instantRule, textRule } from '../problem';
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

/** The terminal's requested (`REQ`) times at the berth, in the order of their ids. */
export function writeRequests(calls: PublishedCall[], query: EventQuery): SentEvent[] {
  return calls
    .flatMap((call) => [request(call, 'ARRI', query), request(call, 'DEPA', query)])
    .filter((event) => event !== undefined)
    .sort((a, b) => (a.eventID < b.eventID ? -1 : 1));
}

/** A call that is cancelled or left out has its service cancelled, which withdraws any earlier time. */
function request(
  call: PublishedCall,
  move: 'ARRI' | 'DEPA',
  query: EventQuery,
): SentEvent | undefined {
  const { voyage, terminal, publication } = call;
  if (call.actualDeparture || (move === 'ARRI' && call.actualBerthing)) return undefined;
  const stay = call.isCancelled ? undefined : call.stay;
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
    classifierCode: 'REQ',
    timestampID: idFor(move, publication.id, call.isCancelled),
  };
  const changed = call.isCancelled && call.changedAt ? Date.parse(call.changedAt) : 0;
  const issued = Math.max(Date.parse(publication.publishedAt), changed);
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
  return {
    eventID: own.timestampID,
    replyToEventID: call.estimates[move]?.eventID,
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
        locationName: stay && clipped(stay.berth, 100),
        UNLocationCode,
        facility: terminal.facilityCode
          ? { facilityCode: terminal.facilityCode, facilityCodeListProvider: 'SMDG' }
          : undefined,
      },
      isCanceled: !stay,
    },
    vessel: {
      vesselIMONumber: own.vesselIMONumber,
      vesselMMSINumber: own.vesselMMSINumber,
      vesselName: own.vesselName,
    },
    timestamp: stay && {
      classifierCode: own.classifierCode,
      serviceDateTime: formatInstant(
        Date.parse(move === 'ARRI' ? stay.berthing : stay.departure),
        terminal.timeZone,
      ),
      remark: isOvertaken
        ? 'The latest ETA is past this berth window, which is yet to be planned again.'
        : undefined,
    },
  };
}

function unlessEmpty(fields: object): object | undefined {
  return Object.values(fields).some((value) => value !== undefined) ? fields : undefined;
}
