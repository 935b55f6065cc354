// Stored things as a problem file has them. The file's input rules say which fields those are.
import type { Terminal as TerminalRow } from '../../db/client';
import {
  berthRule,
  callFieldsRule,
  craneRule,
  profileRule,
  spanRule,
  terminalRule,
  vesselRule,
} from '../../formats/problem';
import type { Berth, Call, Crane, Profile, Span, Terminal, Vessel } from '../../solver/problem';
import { type EveryField, fieldsOf, present, without } from './fields';
import {
  type BerthRecord,
  type CallFields,
  type CallRecord,
  craneRateRecord,
  type CraneRecord,
} from './records';

type TerminalFigures = Omit<Terminal, 'berths' | 'cranes' | 'profiles' | 'tide'>;

/** A terminal without its lists. */
export const terminalFiguresRule = terminalRule.omit({
  berths: true,
  cranes: true,
  profiles: true,
  tide: true,
});

export function terminalFigures(row: TerminalRow): TerminalFigures {
  const craneRate = craneRateRecord(row.craneRateMean, row.craneRateStdDev);
  const figures: EveryField<TerminalFigures> = { ...row, craneRate };
  return fieldsOf(terminalFiguresRule, figures);
}

export function problemBerth(berth: BerthRecord): Berth {
  return fieldsOf(berthRule, { ...berth, closures: problemSpans(berth.closures) });
}

export function problemCrane(crane: CraneRecord): Crane {
  return fieldsOf(craneRule, { ...crane, outages: problemSpans(crane.outages) });
}

export function problemProfile(profile: Profile): Profile {
  return fieldsOf(profileRule, profile);
}

export function problemVessel(vessel: Vessel): Vessel {
  return fieldsOf(vesselRule, vessel);
}

export function problemSpans(downtimes: Span[]): Span[] | undefined {
  return downtimes.length > 0 ? downtimes.map((span) => fieldsOf(spanRule, span)) : undefined;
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
  const alongside = lies ? { berth, since, workRemaining } : undefined;
  return fieldsOf(callFieldsRule, { ...statedFields(record), alongside });
}
