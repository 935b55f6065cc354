import { z } from 'zod';
import { CallStatus } from '../../db/client';
import {
  callRule,
  inOrder,
  instantRule,
  nameRule,
  tryInput,
  unknownBerthFaults,
  workloadRule,
} from '../../formats/problem';
import type { Fault } from '../../solver/input-error';
import type { SlotMinutes } from '../../solver/problem';
import { type CallFields, present } from '../storage/records';

const storedCallRule = callRule
  .safeExtend({
    alongside: z.never('is stated by actualBerth and actualBerthing').optional(),
    status: z.enum(CallStatus),
    actualBerth: nameRule.optional(),
    actualBerthing: instantRule.optional(),
    workRemaining: workloadRule.optional(),
    actualDeparture: instantRule.optional(),
    actualCraneHours: z.number().positive().max(1e6).optional(),
  })
  .check(inOrder('actualBerthing', 'actualDeparture', { mayEqual: true }));

/** A whole call as it is to be stored, or its faults. */
export function checkCall(
  value: Record<string, unknown>,
  berths: string[],
  path: string,
): { call?: CallFields; faults: Fault[] } {
  const { data: call, faults } = tryInput(storedCallRule, value, path);
  faults.push(...unknownBerthFaults(value, berths, path));
  const actual = unknownBerthFaults({ berths: [value.actualBerth] }, berths, '');
  faults.push(...actual.map(({ message }) => ({ path: under(path, 'actualBerth'), message })));
  const contradiction = call && statusFault(call);
  if (contradiction) faults.push({ ...contradiction, path: under(path, contradiction.path) });
  return { call, faults };
}

export function under(root: string, field: string): string {
  return root ? `${root}.${field}` : field;
}

function statusFault(call: CallFields): Fault | undefined {
  const { status, actualBerth, actualBerthing, actualDeparture } = call;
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
  const utc = (time?: string): string | undefined => time && new Date(time).toJSON();
  const { pin, profiles } = call;
  return present<CallFields>({
    ...call,
    eta: new Date(call.eta).toJSON(),
    etd: new Date(call.etd).toJSON(),
    latestDeparture: utc(call.latestDeparture),
    actualBerthing: utc(call.actualBerthing),
    actualDeparture: utc(call.actualDeparture),
    berths: distinct(call.berths),
    profiles: profiles?.length
      ? profiles.map((profile) => ({ slotMinutes, ...profile, berths: distinct(profile.berths) }))
      : undefined,
    pin: pin && {
      ...pin,
      berthing: utc(pin.berthing),
      slotMinutes: pin.cranes && (pin.slotMinutes ?? slotMinutes),
    },
  });
}

export function distinct(names: string[] | undefined): string[] | undefined {
  return names && [...new Set(names)];
}
