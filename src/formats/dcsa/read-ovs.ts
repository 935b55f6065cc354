import { z } from 'zod';
import type { CallRow, PartialCall } from '../calls/call-row';
import type { Progress } from '../calls/progress';
import { imoRule, instantRule, nameRule, parseInput, withoutNulls } from '../problem';
import { quote } from '../text/quote';
import { counted, someOf } from '../text/words';
import { mmsiRule, serviceReferenceRule, unLocodeRule, upTo, voyageReferenceRule } from './values';
import { isSamePlace, type Place, type Voyage } from './voyage';

// DCSA Operational Vessel Schedules 3.0. Fields that a berth plan has no use for are passed over.

const timestampRule = z.object({
  eventTypeCode: z.enum(['ARRI', 'DEPA']),
  eventClassifierCode: z.enum(['PLN', 'EST', 'ACT']),
  eventDateTime: instantRule,
  facilityTypeCode: upTo(4).default('BRTH'),
});

const transportCallRule = z.object({
  transportCallReference: nameRule.max(100),
  portVisitReference: upTo(50).optional(),
  carrierImportVoyageNumber: upTo(50),
  carrierExportVoyageNumber: upTo(50).optional(),
  universalImportVoyageReference: voyageReferenceRule.optional(),
  universalExportVoyageReference: voyageReferenceRule.optional(),
  location: z
    .object({ UNLocationCode: unLocodeRule.optional(), facilitySMDGCode: upTo(6).optional() })
    .default({}),
  statusCode: z.string().optional(),
  statusCodes: z.array(z.string()).optional(),
  timestamps: z.array(timestampRule).default([]),
});

const vesselScheduleRule = z.object({
  vesselOperatorSMDGLinerCode: upTo(10),
  vesselIMONumber: imoRule.optional(),
  MMSINumber: mmsiRule.optional(),
  vesselName: upTo(200).optional(),
  vesselCallSign: upTo(10).optional(),
  isDummyVessel: z.boolean(),
  transportCalls: z.array(transportCallRule).default([]),
});

const serviceRule = z.object({
  carrierServiceName: upTo(50),
  carrierServiceCode: upTo(11),
  universalServiceReference: serviceReferenceRule.optional(),
  vesselSchedules: z.array(vesselScheduleRule).default([]),
});

type Timestamp = z.output<typeof timestampRule>;

/** Its `row` counts the calls at the terminal, from 1, in the order of the message. */
export interface OvsRow extends CallRow {
  voyage: Voyage;
}

/** The calls that a list of service schedules makes at one terminal. */
export function readOvs(
  message: unknown,
  terminal: Place,
  path = '',
): { rows: OvsRow[]; warnings: string[] } {
  const services = parseInput(z.array(serviceRule), withoutNulls(message), path);
  const all = services.flatMap(({ vesselSchedules, ...service }) =>
    vesselSchedules.flatMap(({ transportCalls, ...vessel }) =>
      transportCalls.map((visit) => ({ service, vessel, visit })),
    ),
  );
  const here = all.filter(({ visit: { location } }) =>
    isSamePlace(terminal, {
      unLocode: location.UNLocationCode,
      facilityCode: location.facilitySMDGCode,
    }),
  );

  const byReference = new Map<string, OvsRow>();
  const rows = here.flatMap(({ service, vessel, visit }): OvsRow[] => {
    const { vesselIMONumber, vesselName, isDummyVessel, ...identity } = vessel;
    const { timestamps, statusCode, statusCodes = [statusCode], ...references } = visit;
    const operator = identity.vesselOperatorSMDGLinerCode.trim();
    const call = withoutNulls({
      reference: visit.transportCallReference,
      // A dummy vessel's number is no real ship's.
      vessel: {
        name: vesselName?.trim() || undefined,
        imo: isDummyVessel ? undefined : vesselIMONumber,
      },
      carrier: operator === 'TBD' ? undefined : operator || undefined,
      eta: timeOf(timestamps, 'ARRI'),
      etd: timeOf(timestamps, 'DEPA'),
    }) as PartialCall;
    const row: OvsRow = {
      row: byReference.size + 1,
      call,
      voyage: withoutNulls({
        ...service,
        ...identity,
        ...references,
        location: undefined,
      }) as Voyage,
      faults: [],
      isCancelled: statusCodes.some((code) => code === 'OMIT' || code === 'BLNK'),
      progress: progressOf(timestamps),
    };
    const fault = (on: OvsRow, text: string): number =>
      on.faults.push({ row: on.row, value: call.reference, message: text });
    // Partners in a service each list the same call.
    const twin = byReference.get(visit.transportCallReference);
    if (twin) {
      const agrees =
        twin.isCancelled === row.isCancelled &&
        (['eta', 'etd'] as const).every(
          (time) => Date.parse(twin.call[time] ?? '0') === Date.parse(call[time] ?? '0'),
        );
      if (!agrees) fault(twin, 'is listed again with other times or another status');
      else if (twin.progress.status === 'EXPECTED' || row.progress.departure)
        twin.progress = row.progress;
      return [];
    }
    if (call.eta && call.etd && Date.parse(call.etd) < Date.parse(call.eta)) {
      // An actual time may well overtake the estimate at the stay's other end.
      if (row.progress.status === 'BERTHED') call.etd = call.eta;
      else if (row.progress.departure && !row.progress.berthing) call.eta = call.etd;
      else fault(row, 'departs before it arrives');
    }
    byReference.set(visit.transportCallReference, row);
    return [row];
  });

  const unplaced = here.filter(
    ({ visit }) => terminal.facilityCode && !visit.location.facilitySMDGCode,
  );
  const ports = [...new Set(all.flatMap(({ visit }) => visit.location.UNLocationCode ?? []))];
  const place = quote([terminal.unLocode, terminal.facilityCode].filter(Boolean).join(' '));
  const warnings = [
    ...(here.length === 0
      ? [`No call is at ${place}. The ports named are: ${someOf(ports, 10) || 'none'}.`]
      : []),
    ...(unplaced.length > 0
      ? [
          `Taken as at ${place}, with the port but no facility named: ${counted(unplaced.length, 'call')}.`,
        ]
      : []),
  ];
  return { rows, warnings };
}

/** Only times at the berth are its actuals, but a vessel that has dropped its pilot has left. */
function progressOf(timestamps: Timestamp[]): Progress {
  const actuals = timestamps.filter(({ eventClassifierCode }) => eventClassifierCode === 'ACT');
  const atBerth = actuals.filter(({ facilityTypeCode }) => facilityTypeCode === 'BRTH');
  const [berthing, departure] = [timeOf(atBerth, 'ARRI'), timeOf(atBerth, 'DEPA')];
  const hasLeft = actuals.some(
    ({ eventTypeCode, facilityTypeCode }) =>
      eventTypeCode === 'DEPA' && /^(BRTH|PBPL)$/.test(facilityTypeCode),
  );
  return { status: hasLeft ? 'DEPARTED' : berthing ? 'BERTHED' : 'EXPECTED', berthing, departure };
}

/** The best-informed time at the berth, or else at the pilot boarding place. */
function timeOf(timestamps: Timestamp[], type: Timestamp['eventTypeCode']): string | undefined {
  const rank = ({ facilityTypeCode, eventClassifierCode }: Timestamp): number =>
    (facilityTypeCode === 'BRTH' ? 0 : 3) + ['ACT', 'EST', 'PLN'].indexOf(eventClassifierCode);
  return timestamps
    .filter(({ eventTypeCode }) => eventTypeCode === type)
    .sort((a, b) => rank(a) - rank(b))[0]?.eventDateTime;
}
