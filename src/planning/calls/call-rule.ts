// What a stored call must satisfy: the problem file's rule, and a status that agrees with its actuals.
import { z } from 'zod';
import { CallStatus } from '../../db/client';
import {
  type BerthOutline,
  callFaults,
  callRule,
  inOrder,
  instantRule,
  nameRule,
  positionRule,
  tryInput,
  unknownBerthFaults,
  workloadRule,
} from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import type { Fault } from '../../solver/input-error';
import type { SlotMinutes } from '../../solver/problem';
import { inUtc, nonEmpty, present, respellInstants } from '../storage/fields';
import { type CallFields, isOpen } from '../storage/records';

const storedCallRule = callRule
  .safeExtend({
    alongside: z.never('is stated by actualBerth and actualBerthing').optional(),
    voyageNumber: nameRule.optional(),
    status: z.enum(CallStatus),
    actualBerth: nameRule.optional(),
    actualPosition: positionRule.optional(),
    actualBerthing: instantRule.optional(),
    workRemaining: workloadRule.optional(),
    workReportedAt: instantRule.optional(),
    actualDeparture: instantRule.optional(),
    actualCraneHours: z.number().positive().max(1e6).optional(),
  })
  .check(inOrder('actualBerthing', 'actualDeparture', { mayEqual: true }));

// A field without a rule would be refused as unknown, so the compiler asks for one.
storedCallRule.shape satisfies Record<keyof CallFields, z.ZodType>;

/** A whole call as it is to be stored, or its faults. `before` is the call as it is stored now. */
export function checkCall(
  value: Record<string, unknown>,
  berths: string[],
  path: string,
  before?: CallFields,
): { call?: CallFields; faults: Fault[] } {
  const { data: call, faults } = tryInput(storedCallRule, value, path);
  faults.push(...unknownBerthFaults(value, berths, path));
  // A closed call keeps the name of its berth, even once that berth is removed.
  const isHistory = value.status !== 'BERTHED' && value.actualBerth === before?.actualBerth;
  const actual = isHistory ? [] : unknownBerthFaults({ berths: [value.actualBerth] }, berths, '');
  faults.push(...actual.map(({ message }) => ({ path: under(path, 'actualBerth'), message })));
  const contradiction = call && statusFault(call);
  if (contradiction) faults.push({ ...contradiction, path: under(path, contradiction.path) });
  return { call, faults };
}

/** Positions that their berths do not have. What a closed call has kept is history, and stands. */
export function positionFaults(
  call: CallFields,
  berths: BerthOutline[],
  path: string,
  before?: CallFields,
): Fault[] {
  const { pin, actualBerth, actualPosition } = call;
  const isOldPin =
    !isOpen(call) && pin?.position === before?.pin?.position && pin?.berth === before?.pin?.berth;
  const faults = isOldPin ? [] : callFaults(call, berths, path);
  const isOld = actualPosition === before?.actualPosition && actualBerth === before?.actualBerth;
  if (actualPosition === undefined || isOld) return faults;
  if (berths.find(({ name }) => name === actualBerth)?.continuous) return faults;
  const message =
    actualBerth === undefined
      ? 'needs the berth at which the vessel lies'
      : `is given, but berth ${quote(actualBerth)} is not continuous: ${actualPosition}`;
  return [...faults, { path: under(path, 'actualPosition'), message }];
}

export function under(root: string, field: string): string {
  return root ? `${root}.${field}` : field;
}

function statusFault(call: CallFields): Fault | undefined {
  const { status, actualBerth, actualBerthing, actualDeparture } = call;
  if (call.workReportedAt && call.workRemaining === undefined) {
    return { path: 'workReportedAt', message: 'applies only together with workRemaining' };
  }
  if (status === 'DEPARTED') return undefined;
  if (actualDeparture) {
    return { path: 'status', message: `cannot be ${status}: the call has an actualDeparture` };
  }
  if (status === 'BERTHED') {
    if (actualBerth && actualBerthing) return undefined;
    const path = actualBerthing ? 'actualBerth' : 'actualBerthing';
    return { path, message: 'is missing, and a call that has berthed needs it' };
  }
  if (actualBerthing) {
    return { path: 'status', message: `cannot be ${status}: the call has an actualBerthing` };
  }
  if (call.workRemaining === undefined) return undefined;
  return { path: 'workRemaining', message: 'applies only once the call has an actualBerthing' };
}

/** One spelling for each meaning, so that a repeated call is seen to be unchanged. */
export function normalCall(call: CallFields, slotMinutes: SlotMinutes): CallFields {
  const inUtcTime = respellInstants(storedCallRule, call, inUtc);
  const { pin, profiles } = inUtcTime;
  return present<CallFields>({
    ...inUtcTime,
    berths: distinct(call.berths),
    punctuality: nonEmpty(call.punctuality),
    profiles: profiles?.length
      ? profiles.map((profile) => ({ slotMinutes, ...profile, berths: distinct(profile.berths) }))
      : undefined,
    pin: pin && {
      ...pin,
      slotMinutes: pin.cranes && (pin.slotMinutes ?? slotMinutes),
    },
  });
}

export function distinct(names: string[] | undefined): string[] | undefined {
  return names && [...new Set(names)];
}
