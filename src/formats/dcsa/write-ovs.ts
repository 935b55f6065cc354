import { DateTime } from 'luxon';
import { z } from 'zod';
import { formatInstant } from '../../solver/rules/grid';
import { placeAlongQuay } from './position-remark';
import type { PublishedCall } from './published-call';
import {
  clipped,
  mmsiRule,
  serviceReferenceRule,
  unLocodeRule,
  upTo,
  voyageReferenceRule,
} from './values';

export const OVS_VERSION = '3.0.2';

/** The standard's words for "not known". */
const UNKNOWN = { code: 'TBD', voyage: '9999R' };

export const ovsQueryRule = z.strictObject({
  carrierServiceName: upTo(50).optional(),
  carrierServiceCode: upTo(11).optional(),
  universalServiceReference: serviceReferenceRule.optional(),
  vesselIMONumber: z
    .string()
    .regex(/^\d{7}$/, 'is not seven digits')
    .optional(),
  MMSINumber: mmsiRule.optional(),
  vesselName: upTo(35).optional(),
  carrierVoyageNumber: upTo(50).optional(),
  universalVoyageReference: voyageReferenceRule.optional(),
  UNLocationCode: unLocodeRule.optional(),
  facilitySMDGCode: upTo(6).optional(),
  vesselOperatorSMDGLinerCode: upTo(10).optional(),
  startDate: z.iso.date('is not a date, like 2026-03-02').optional(),
  endDate: z.iso.date('is not a date, like 2026-03-02').optional(),
  // A terminal knows only its own call of a voyage, so both give the same.
  responseScope: z.enum(['FULL_VOYAGE', 'MATCHED_CALLS']).optional(),
  limit: z.coerce.number().int().min(0).default(100),
});

export type OvsQuery = z.output<typeof ovsQueryRule>;

type Fields = Record<string, unknown>;

interface Entry {
  service: Fields;
  vessel: Fields;
  transportCall: Fields;
  /** The local days of its timestamps. */
  days: string[];
  place: Fields;
}

/** The first and last day that a query asks for, by default the standard's span around `now`. */
export function daysAsked(
  query: Pick<OvsQuery, 'startDate' | 'endDate'>,
  now: Date,
): { from: string; to: string } {
  const today = DateTime.fromJSDate(now, { zone: 'utc' });
  return {
    from: query.startDate ?? today.minus({ months: 3 }).toISODate() ?? '',
    to: query.endDate ?? today.plus({ months: 6 }).toISODate() ?? '',
  };
}

/** The published calls that match, as service schedules. `now` sets the default dates. */
export function writeOvs(calls: PublishedCall[], query: OvsQuery, now: Date): Fields[] {
  const { from, to } = daysAsked(query, now);
  const entries = calls
    .flatMap(toEntry)
    .filter(({ days }) => days.some((day) => day >= from) && days.some((day) => day <= to))
    .filter((entry) => matches(entry, query));
  return groups(entries, 'service').map((ofService) => ({
    ...ofService[0].service,
    vesselSchedules: groups(ofService, 'vessel').map((ofVessel) => ({
      ...ofVessel[0].vessel,
      transportCalls: ofVessel
        .sort((a, b) => a.days[0].localeCompare(b.days[0]))
        .map(({ transportCall }) => transportCall),
    })),
  }));
}

function matches({ service, vessel, transportCall, place }: Entry, query: OvsQuery): boolean {
  const own: Record<string, unknown[]> = {
    ...Object.fromEntries(
      Object.entries({ ...service, ...vessel, ...place }).map(([name, value]) => [name, [value]]),
    ),
    carrierVoyageNumber: [
      transportCall.carrierImportVoyageNumber,
      transportCall.carrierExportVoyageNumber,
    ],
    universalVoyageReference: [
      transportCall.universalImportVoyageReference,
      transportCall.universalExportVoyageReference,
    ],
  };
  return Object.entries(query).every(([name, wanted]) => own[name]?.includes(wanted) ?? true);
}

/** In the order of their keys, so that pages follow on from each other. */
function groups(entries: Entry[], part: 'service' | 'vessel'): Entry[][] {
  const byKey = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = JSON.stringify(entry[part]);
    if (!byKey.has(key)) byKey.set(key, []);
    byKey.get(key)?.push(entry);
  }
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group);
}

function toEntry(call: PublishedCall): Entry[] {
  const { stay, voyage, terminal, vessel } = call;
  const timestamps = (
    [
      ['ARRI', 'EST', stay?.berthing],
      ['ARRI', 'ACT', call.actualBerthing],
      ['DEPA', 'EST', stay?.departure],
      ['DEPA', 'ACT', call.actualDeparture],
    ] as const
  ).flatMap(([eventTypeCode, eventClassifierCode, time]) => {
    if (!time) return [];
    return {
      eventTypeCode,
      eventClassifierCode,
      eventDateTime: formatInstant(Date.parse(time), terminal.timeZone),
    };
  });
  if (timestamps.length === 0) return [];
  const imo = vessel.imo?.length === 7 ? vessel.imo : undefined;
  const place = {
    UNLocationCode: terminal.unLocode ?? undefined,
    facilitySMDGCode: terminal.facilityCode ?? undefined,
  };
  const { berth = '', marks } = placeAlongQuay(call, true);
  const along = marks ? `, ${clipped(berth, 30).trim()}, ${marks}` : '';
  const locationName = clipped(terminal.name, 100 - along.length).trim() + along;
  const location = terminal.unLocode
    ? { locationType: terminal.facilityCode ? 'FACS' : 'UNLO', locationName, ...place }
    : { locationType: 'ADDR', locationName, address: { name: locationName } };
  const operator = voyage.vesselOperatorSMDGLinerCode ?? call.carrier ?? UNKNOWN.code;
  return [
    {
      service: {
        carrierServiceName: voyage.carrierServiceName ?? UNKNOWN.code,
        carrierServiceCode: voyage.carrierServiceCode ?? UNKNOWN.code,
        universalServiceReference: voyage.universalServiceReference,
      },
      vessel: {
        vesselOperatorSMDGLinerCode: operator.length <= 10 ? operator : UNKNOWN.code,
        vesselIMONumber: imo,
        // Version 3.0.0 allows an MMSI number only beside an IMO number, and a real vessel needs one.
        MMSINumber: imo && voyage.MMSINumber,
        vesselName: clipped(vessel.name, 35),
        vesselCallSign: voyage.vesselCallSign,
        isDummyVessel: !imo,
      },
      transportCall: {
        transportCallReference: voyage.transportCallReference ?? clipped(call.reference, 100),
        portVisitReference: voyage.portVisitReference,
        carrierImportVoyageNumber: voyage.carrierImportVoyageNumber ?? UNKNOWN.voyage,
        carrierExportVoyageNumber: voyage.carrierExportVoyageNumber,
        universalImportVoyageReference: voyage.universalImportVoyageReference,
        universalExportVoyageReference: voyage.universalExportVoyageReference,
        location,
        ...(call.isCancelled && { statusCode: 'OMIT', statusCodes: ['OMIT'] }),
        timestamps,
      },
      days: timestamps.map(({ eventDateTime }) => eventDateTime.slice(0, 10)),
      place,
    },
  ];
}
