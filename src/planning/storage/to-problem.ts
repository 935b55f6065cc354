import type { Terminal as TerminalRow } from '../../db/client';
import type { Berth, Call, Crane, Profile, Span, Terminal, Vessel } from '../../solver/problem';
import {
  type BerthRecord,
  type CallFields,
  type CallRecord,
  craneRateRecord,
  type CraneRecord,
  present,
} from './records';

type TerminalFigures = Omit<Terminal, 'berths' | 'cranes' | 'profiles' | 'tide'>;

export function terminalFigures(row: TerminalRow): TerminalFigures {
  return present<TerminalFigures>({
    name: row.name,
    timeZone: row.timeZone,
    channelDepth: row.channelDepth,
    underKeelClearance: row.underKeelClearance,
    bufferMinutes: row.bufferMinutes,
    mooringMinutes: row.mooringMinutes,
    lashingMinutes: row.lashingMinutes,
    craneRate: craneRateRecord(row.craneRateMean, row.craneRateStdDev),
  });
}

export function problemBerth({ name, length, depth, closures }: BerthRecord): Berth {
  return present<Berth>({ name, length, depth, closures: spans(closures) });
}

export function problemCrane({ name, outages }: CraneRecord): Crane {
  return present<Crane>({ name, outages: spans(outages) });
}

export function problemProfile({ name, cranes, berths, slotMinutes }: Profile): Profile {
  return present<Profile>({ name, cranes, berths, slotMinutes });
}

export function problemVessel({ name, imo, length }: Vessel): Vessel {
  return present<Vessel>({ name, imo, length });
}

/** A record without its ids and versions. */
export function statedFields(record: CallRecord): CallFields {
  const { vessel, profiles } = record;
  return present<CallFields>({
    ...without(record, 'id', 'version', 'terminalId'),
    vessel: problemVessel(vessel),
    profiles: profiles?.map(problemProfile),
  });
}

export function problemCall(record: CallRecord): Call {
  const { status, actualBerth, actualBerthing, workRemaining, ...call } = without(
    statedFields(record),
    'actualDeparture',
    'actualCraneHours',
  );
  if (status !== 'BERTHED' || !actualBerth || !actualBerthing) return call;
  const alongside = { berth: actualBerth, since: actualBerthing, workRemaining };
  return present<Call>({ ...call, alongside });
}

function spans(downtimes: Span[]): Span[] | undefined {
  return downtimes.length > 0 ? downtimes.map(({ from, to }) => ({ from, to })) : undefined;
}

function without<T extends object, Key extends keyof T>(value: T, ...keys: Key[]): Omit<T, Key> {
  const rest = { ...value };
  for (const key of keys) delete rest[key];
  return rest;
}
