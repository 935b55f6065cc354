// Stored things as a problem file has them. The file's input rules say which fields those are.
import type { Terminal as TerminalRow } from '../../db/client';
import {
  berthRule,
  callFieldsRule,
  closureRule,
  craneRule,
  movementBanRule,
  movementLimitRule,
  profileRule,
  repeatingSpanRule,
  shallowRule,
  terminalRule,
  vesselRule,
} from '../../formats/problem';
import type {
  Berth,
  Call,
  CarrierPunctuality,
  Crane,
  MovementBan,
  MovementLimit,
  Profile,
  Terminal,
  Vessel,
} from '../../solver/problem';
import { type EveryField, fieldsOf, nonEmpty, present, without } from './fields';
import {
  type BerthRecord,
  type CallFields,
  type CallRecord,
  craneRateRecord,
  type CraneRecord,
  type DowntimeRecord,
  punctualityRecord,
} from './records';

type TerminalFigures = Omit<Terminal, 'berths' | 'cranes' | 'profiles' | 'tide' | 'movementBans'>;

/** A terminal without the lists that have tables of their own. */
export const terminalFiguresRule = terminalRule.omit({
  berths: true,
  cranes: true,
  profiles: true,
  tide: true,
  movementBans: true,
});

export function terminalFigures(row: TerminalRow): TerminalFigures {
  const craneRate = craneRateRecord(row.craneRateMean, row.craneRateStdDev);
  const limits = row.movementLimits as unknown as MovementLimit[];
  const movementLimits = nonEmpty(limits.map((limit) => fieldsOf(movementLimitRule, limit)));
  const carriers = (row.carrierPunctuality as unknown as CarrierPunctuality[]).map(
    ({ carrier, punctuality }) => ({ carrier, punctuality: punctualityRecord(punctuality) ?? [] }),
  );
  const figures: EveryField<TerminalFigures> = {
    ...row,
    craneRate,
    movementLimits,
    punctuality: punctualityRecord(row.punctuality),
    carrierPunctuality: nonEmpty(carriers),
  };
  return fieldsOf(terminalFiguresRule, figures);
}

export function problemBerth(berth: BerthRecord): Berth {
  const closures = nonEmpty(berth.closures.map((closure) => fieldsOf(closureRule, closure)));
  const shallows = berth.shallows?.map((shallow) => fieldsOf(shallowRule, shallow));
  return fieldsOf(berthRule, { ...berth, closures, shallows });
}

export function problemCrane(crane: CraneRecord): Crane {
  const outages = nonEmpty(crane.outages.map((outage) => fieldsOf(repeatingSpanRule, outage)));
  return fieldsOf(craneRule, { ...crane, outages });
}

export function problemProfile(profile: Profile): Profile {
  return fieldsOf(profileRule, profile);
}

export function problemVessel(vessel: Vessel): Vessel {
  return fieldsOf(vesselRule, vessel);
}

export function problemBan(ban: DowntimeRecord): MovementBan {
  return fieldsOf(movementBanRule, ban);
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
  const { status, actualBerth: berth, actualBerthing: since, workRemaining } = record;
  const lies = status === 'BERTHED' && berth !== undefined && since !== undefined;
  const alongside = lies
    ? { berth, position: record.actualPosition, since, workRemaining }
    : undefined;
  return fieldsOf(callFieldsRule, { ...statedFields(record), alongside });
}
