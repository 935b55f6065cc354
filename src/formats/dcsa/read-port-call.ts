import { z } from 'zod';
import type { Instant } from '../../solver/problem';
import { toMetres } from '../cells/units';
import { imoRule, instantRule, withoutNulls } from '../problem';
import { mmsiRule, serviceReferenceRule, unLocodeRule, upTo, voyageReferenceRule } from './values';
import type { Place, Voyage } from './voyage';

// DCSA Port Call 2.0. Its schema requires no field, so the meaning is checked here and in planning.

const uuidRule = z.guid('is not a UUID').toLowerCase();
const unitRule = z.enum(['MTR', 'FOT']);
const voyageRule = z.object({
  carrierVoyageNumber: upTo(50).optional(),
  universalVoyageReference: voyageReferenceRule.optional(),
});

export const portCallEventRule = z.object({
  eventID: uuidRule.optional(),
  eventUpdatedDateTime: instantRule.optional(),
  portCall: z
    .object({
      portCallID: uuidRule,
      portVisitReference: upTo(50),
      UNLocationCode: unLocodeRule,
      isOmitted: z.boolean(),
    })
    .partial()
    .default({}),
  terminalCall: z
    .object({
      terminalCallID: uuidRule,
      terminalCallReference: upTo(100),
      carrierServiceName: upTo(50),
      serviceCodeOrReference: z.object({
        carrierServiceCode: upTo(11).optional(),
        universalServiceReference: serviceReferenceRule.optional(),
      }),
      importVoyageNumberOrReference: voyageRule,
      exportVoyageNumberOrReference: voyageRule,
      isOmitted: z.boolean(),
    })
    .partial()
    .default({}),
  portCallService: z
    .object({
      portCallServiceID: uuidRule,
      portCallServiceTypeCode: upTo(50),
      portCallServiceEventTypeCode: upTo(4),
      serviceLocation: z
        .object({
          locationName: upTo(100),
          UNLocationCode: unLocodeRule,
          facility: z
            .object({ facilityCode: upTo(6), facilityCodeListProvider: upTo(10) })
            .partial(),
        })
        .partial(),
      isCanceled: z.boolean(),
      isDeclined: z.boolean(),
    })
    .partial()
    .default({}),
  vessel: z
    .object({
      vesselIMONumber: imoRule,
      vesselMMSINumber: mmsiRule,
      vesselCallSign: upTo(10),
      vesselSizeUnit: unitRule,
      lengthOverall: z.number().positive(),
      draftUnit: unitRule,
      draft: z.number().positive(),
    })
    .partial()
    .default({}),
  timestamp: z
    .object({
      classifierCode: z.enum(['EST', 'PLN', 'REQ', 'ACT']),
      serviceDateTime: instantRule,
      remark: upTo(500).optional().catch(undefined),
    })
    .optional(),
});

export type PortCallEvent = z.output<typeof portCallEventRule>;

/** What an event says of a call. For each of these, the event issued last holds. */
export interface Statements {
  eta?: Instant;
  etd?: Instant;
  actualBerthing?: Instant;
  actualDeparture?: Instant;
  arrivalDraft?: number;
  departureDraft?: number;
  length?: number;
  isOmitted?: boolean;
}

export interface Feedback {
  severity: 'ERROR' | 'WARN' | 'INFO';
  message: string;
  propertyPath?: string;
}

/** The move at the berth that an event is about, if it is about one. */
export function moveOf({ portCallService: service }: PortCallEvent): 'ARRI' | 'DEPA' | undefined {
  const type = service.portCallServiceEventTypeCode;
  return service.portCallServiceTypeCode === 'BERTH' && (type === 'ARRI' || type === 'DEPA')
    ? type
    : undefined;
}

function isOmitted({ portCall, terminalCall }: PortCallEvent): boolean {
  return Boolean(portCall.isOmitted || terminalCall.isOmitted);
}

/** Why an event cannot be acted on, with a path within it. An omission needs nothing more. */
export function objection(event: PortCallEvent): Feedback | undefined {
  const { portCallService: service, timestamp } = event;
  const say = (
    severity: Feedback['severity'],
    propertyPath: string,
    message: string,
  ): Feedback => ({ severity, propertyPath, message });
  const type = service.portCallServiceTypeCode;
  if (isOmitted(event)) return undefined;
  if (!type)
    return say('ERROR', 'portCallService.portCallServiceTypeCode', 'The event names no service.');
  if (type !== 'BERTH') {
    return say(
      'WARN',
      'portCallService.portCallServiceTypeCode',
      'Only BERTH events are used; this one was ignored.',
    );
  }
  if (!moveOf(event)) {
    return say(
      'ERROR',
      'portCallService.portCallServiceEventTypeCode',
      'A BERTH event must be ARRI or DEPA.',
    );
  }
  if (service.isCanceled || service.isDeclined) {
    return say(
      'WARN',
      'portCallService',
      'A cancelled or declined service is ignored. To cancel the call, set isOmitted.',
    );
  }
  if (!timestamp) return say('ERROR', 'timestamp', 'A BERTH event needs a timestamp.');
  if (timestamp.classifierCode !== 'REQ') return undefined;
  return say('ERROR', 'timestamp.classifierCode', 'A requested time is the terminal’s to give.');
}

/** A length or draft without its unit is not taken. */
export function statementsOf(event: PortCallEvent): Statements {
  if (isOmitted(event)) return { isOmitted: true };
  const { vessel, timestamp } = event;
  const metres = (value?: number, unit?: string): number | undefined =>
    value && unit ? toMetres(value, unit === 'FOT' ? 'ft' : 'm') : undefined;
  const isActual = timestamp?.classifierCode === 'ACT';
  const [time, draft] =
    moveOf(event) === 'ARRI'
      ? [isActual ? 'actualBerthing' : 'eta', 'arrivalDraft']
      : [isActual ? 'actualDeparture' : 'etd', 'departureDraft'];
  return withoutNulls({
    [time]: timestamp?.serviceDateTime,
    [draft]: metres(vessel.draft, vessel.draftUnit),
    length: metres(vessel.lengthOverall, vessel.vesselSizeUnit),
    isOmitted: false,
  }) as Statements;
}

export function placeOf({ portCall, portCallService: { serviceLocation } }: PortCallEvent): Place {
  const facility = serviceLocation?.facility;
  return {
    unLocode: portCall.UNLocationCode ?? serviceLocation?.UNLocationCode,
    facilityCode: facility?.facilityCodeListProvider === 'BIC' ? undefined : facility?.facilityCode,
  };
}

export function voyageOf({ portCall, terminalCall, vessel }: PortCallEvent): Voyage {
  const { importVoyageNumberOrReference: inward, exportVoyageNumberOrReference: outward } =
    terminalCall;
  return withoutNulls({
    transportCallReference: terminalCall.terminalCallReference,
    portVisitReference: portCall.portVisitReference,
    carrierServiceName: terminalCall.carrierServiceName,
    ...terminalCall.serviceCodeOrReference,
    carrierImportVoyageNumber: inward?.carrierVoyageNumber,
    carrierExportVoyageNumber: outward?.carrierVoyageNumber,
    universalImportVoyageReference: inward?.universalVoyageReference,
    universalExportVoyageReference: outward?.universalVoyageReference,
    MMSINumber: vessel.vesselMMSINumber,
    vesselCallSign: vessel.vesselCallSign,
    portCallID: portCall.portCallID,
    terminalCallID: terminalCall.terminalCallID,
  } satisfies Voyage) as Voyage;
}
