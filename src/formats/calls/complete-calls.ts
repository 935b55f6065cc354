import { z } from 'zod';
import type { Fault } from '../../solver/input-error';
import type { Call, PreferredPlace } from '../../solver/problem';
import { type Depths, statesDepth } from '../../solver/rules/berths';
import { formatInstant, HOUR } from '../../solver/rules/grid';
import { callFieldsRule, preferredRule, vesselRule } from '../problem/call';
import { firstFaults, refuseFaults } from '../problem/parse-input';
import { faultText, toFault } from '../table/notes';
import { quote } from '../text/quote';
import { counted, someOf } from '../text/words';
import type { CallRow, PartialCall } from './call-row';

/** What the user or the terminal states for calls whose list is silent. */
export const callDefaultsRule = callFieldsRule
  .pick({ workload: true, arrivalDraft: true, waitingCost: true, delayCost: true })
  .partial()
  .extend({
    vesselLength: vesselRule.shape.length,
    /** From the ETA to the ETD. */
    stayHours: z.number().min(0).max(10_000).optional(),
    /** These two are for calls with a preferred place. */
    costPerMetre: preferredRule.shape.costPerMetre,
    otherBerthCost: preferredRule.shape.otherBerthCost,
  });

export type CallDefaults = z.output<typeof callDefaultsRule>;

export const PLACE_COSTS = ['costPerMetre', 'otherBerthCost'] as const;
type PlaceCost = (typeof PLACE_COSTS)[number];

/** A field that rows lack, and the default that would fill it. */
export interface Lack {
  field: string;
  default?: keyof CallDefaults;
  /** A call cannot be planned without it. */
  required: boolean;
  rows: number[];
}

const NEEDS: (Omit<Lack, 'rows'> & { of: (call: PartialCall) => unknown })[] = [
  {
    field: 'vessel',
    required: true,
    of: (call) => call.vessel.name ?? call.vessel.imo ?? call.reference,
  },
  { field: 'eta', required: true, of: (call) => call.eta },
  { field: 'etd', default: 'stayHours', required: true, of: (call) => call.etd },
  { field: 'workload', default: 'workload', required: true, of: (call) => call.workload },
  { field: 'waitingCost', default: 'waitingCost', required: true, of: (call) => call.waitingCost },
  { field: 'delayCost', default: 'delayCost', required: true, of: (call) => call.delayCost },
  {
    field: 'arrivalDraft',
    default: 'arrivalDraft',
    required: false,
    of: (call) => call.arrivalDraft,
  },
  { field: 'length', default: 'vesselLength', required: false, of: (call) => call.vessel.length },
  { field: 'vessel name', required: false, of: (call) => call.vessel.name },
];

export function findLacks(rows: CallRow[]): Lack[] {
  return NEEDS.map(({ of, ...need }) => ({
    ...need,
    rows: rows
      .filter(({ call, isCancelled }) => !isCancelled && of(call) === undefined)
      .map(({ row }) => row),
  })).filter((lack) => lack.rows.length > 0);
}

/** What is odd in the rows, and what they lack, in sentences. */
export function rowWarnings(rows: CallRow[]): string[] {
  const cancelled = rows.filter(({ isCancelled }) => isCancelled).map(({ row }) => row);
  return [
    ...rows.flatMap(({ faults }) => faults.map(faultText)),
    ...findLacks(rows).map((lack) => `${lackText(lack, rows.length)}.`),
    ...(cancelled.length > 0
      ? [`Cancelled, and not to be planned: row ${someOf(cancelled)}.`]
      : []),
  ];
}

function lackText({ field, rows }: Lack, total: number): string {
  const which =
    rows.length === total && total > 1
      ? `all ${total} calls`
      : `${counted(rows.length, 'call')} (row ${someOf(rows)})`;
  return `${field} is missing from ${which}`;
}

/** Without a draft a vessel passes any depth, so the tide and the berths' depths are silently off. */
export function draftWarnings(calls: PartialCall[], terminal: Depths): string[] {
  const lacking = calls.filter(({ arrivalDraft }) => arrivalDraft === undefined);
  if (!statesDepth(terminal) || lacking.length === 0) return [];
  const which = `${counted(lacking.length, 'call')} (${someOf(lacking.map(({ reference }) => quote(reference)))})`;
  return [
    `The terminal has a depth, but no arrival draft is known for ${which}. ` +
      'Such a vessel may be planned in at any tide.',
  ];
}

/** The costs that preferred places lack, where a plan could leave them. */
export function placeCostLacks(rows: CallRow[], berthCount: number): Lack[] {
  const lack = (field: PlaceCost, canLeave: (place: PreferredPlace) => boolean): Lack => ({
    field,
    default: field,
    required: false,
    rows: rows.flatMap(({ row, call: { preferred } }) =>
      preferred && canLeave(preferred) && preferred[field] === undefined ? row : [],
    ),
  });
  return [
    lack('costPerMetre', ({ position }) => position !== undefined),
    lack('otherBerthCost', () => berthCount > 1),
  ].filter((one) => one.rows.length > 0);
}

/** A preferred place that costs nothing to leave has no effect on a plan. */
export function placeCostWarnings(lacks: Lack[], optionName: (name: string) => string): string[] {
  return lacks.map(({ field, rows }) => {
    const place = field === 'costPerMetre' ? 'position' : 'berth';
    return `It costs nothing to leave the preferred ${place} of ${counted(rows.length, 'call')}. State a cost with ${optionName(field)}.`;
  });
}

export function withDefaults(
  call: PartialCall,
  defaults: CallDefaults,
  timeZone: string,
): PartialCall {
  const { vesselLength, stayHours, costPerMetre, otherBerthCost, ...figures } = defaults;
  const vessel = { ...(vesselLength !== undefined && { length: vesselLength }), ...call.vessel };
  const stay = call.eta !== undefined &&
    stayHours !== undefined && {
      etd: formatInstant(Date.parse(call.eta) + Math.round(stayHours * HOUR), timeZone),
    };
  const place = call.preferred && {
    preferred: {
      ...(costPerMetre !== undefined && { costPerMetre }),
      ...(otherBerthCost !== undefined && { otherBerthCost }),
      ...call.preferred,
    },
  };
  return { ...figures, ...stay, ...call, ...place, vessel };
}

/** Whether a row has no fault, and all that a call needs. */
export function isWhole(row: CallRow): boolean {
  return row.faults.length === 0 && !findLacks([row]).some(({ required }) => required);
}

/** The call of a row that is whole. A vessel without a name goes by its number or its call. */
export function wholeCall(call: PartialCall): Call {
  const { name, imo } = call.vessel;
  const vessel = { ...call.vessel, name: name ?? (imo ? `IMO ${imo}` : call.reference) };
  return { ...call, vessel } as Call;
}

export interface Completion {
  /** Leave out odd and incomplete rows, in place of refusing the list. */
  skipBadRows?: boolean;
  /** Spells a default, or `skipBadRows`, as its user would type it. */
  optionName: (option: keyof CallDefaults | 'skipBadRows') => string;
}

/** The whole calls of rows that already have their defaults, all or nothing. Cancelled rows give none. */
export function completeCalls(
  rows: CallRow[],
  { skipBadRows, optionName }: Completion,
): { calls: Call[]; skipped: number[]; warnings: string[] } {
  const open = rows.filter(({ isCancelled }) => !isCancelled);
  const lacks = findLacks(open).filter(({ required }) => required);
  const faults: Fault[] = [
    ...lacks.map((lack) => {
      const cure = lack.default ? `; state a default with ${optionName(lack.default)}` : '';
      return { path: '', message: `${lackText(lack, open.length)}${cure}.` };
    }),
    ...open.flatMap((row) => row.faults.map(toFault)),
  ];
  const good = open.filter(isWhole);
  // Skipping every row would hide a missing default behind an empty import.
  if (faults.length > 0 && (!skipBadRows || good.length === 0)) {
    const cure = { path: '', message: `To leave such rows out, use ${optionName('skipBadRows')}.` };
    refuseFaults(good.length > 0 ? [...faults, cure] : faults);
  }

  const calls = good.map(({ call }) => wholeCall(call));
  const warnings = [
    ...firstFaults(faults).map(({ path, message }) => `Left out: ${`${path} ${message}`.trim()}`),
    ...findLacks(good).map((lack) => `${lackText(lack, good.length)}.`),
  ];
  return { calls, skipped: open.filter((row) => !isWhole(row)).map(({ row }) => row), warnings };
}
