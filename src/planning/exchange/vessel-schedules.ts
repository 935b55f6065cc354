import type { Terminal, Transaction } from '../../db/client';
import { type OvsRow, readOvs } from '../../formats/dcsa/read-ovs';
import type { Caller } from '../access/caller';
import { Refusal } from '../refusal';
import { lockTerminal } from '../storage/lock';
import type { CallPreview } from './call-lists';
import {
  carryOut,
  type ImportPlan,
  type ImportResult,
  type ImportSettings,
  planImport,
} from './import-calls';
import { findTerminal } from './upload';
import { mergeVoyages } from './voyages';

interface OvsUpload extends ImportSettings {
  terminalId: string;
  schedules: unknown;
}

export async function previewVesselSchedules(
  db: Transaction,
  caller: Caller,
  input: OvsUpload,
): Promise<CallPreview> {
  const plan = await planOvs(db, caller, await findTerminal(db, caller, input.terminalId), input);
  return {
    ...plan,
    headers: [],
    columns: [],
    doubts: [],
    unusedColumns: [],
    unknownStatuses: [],
    remembered: [],
  };
}

export async function importVesselSchedules(
  tx: Transaction,
  caller: Caller,
  input: OvsUpload,
): Promise<ImportResult> {
  const terminal = await lockTerminal(tx, caller, input.terminalId);
  const plan = await planOvs(tx, caller, terminal, input);
  const result = await carryOut(tx, caller, terminal.id, plan);
  const voyages = new Map(plan.rows.map(({ call, source }) => [call.reference, source.voyage]));
  await mergeVoyages(
    tx,
    result.calls.flatMap(({ id, reference }) => {
      const details = voyages.get(reference);
      return details ? { callId: id, details } : [];
    }),
  );
  return result;
}

async function planOvs(
  db: Transaction,
  caller: Caller,
  terminal: Terminal,
  input: OvsUpload,
): Promise<ImportPlan<OvsRow>> {
  if (!terminal.unLocode) {
    throw new Refusal(
      'CONFLICT',
      'The terminal has no unLocode, by which its calls are told from other ports’.',
    );
  }
  const { rows, warnings } = readOvs(input.schedules, terminal, 'input.schedules');
  const plan = await planImport(db, caller, terminal, rows, input);
  return { ...plan, warnings: [...warnings, ...plan.warnings] };
}
