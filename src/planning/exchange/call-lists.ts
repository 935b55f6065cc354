import type { Database, Terminal, Transaction } from '../../db/client';
import { type CallList, readCallList } from '../../formats/calls/read-calls';
import type { Caller } from '../access/caller';
import { lockTerminal } from '../storage/lock';
import {
  carryOut,
  type ImportPlan,
  type ImportResult,
  type ImportSettings,
  planImport,
} from './import-calls';
import {
  apiOptionName,
  findTerminal,
  OPTIONS_PATH,
  refuseUploadDoubts,
  type Upload,
  uploadBytes,
  uploadOptions,
} from './upload';

type CallUpload = Upload & ImportSettings;

export type CallPreview = Omit<CallList, 'rows'> & ImportPlan;

export async function previewCallList(
  db: Database,
  caller: Caller,
  input: CallUpload,
): Promise<CallPreview> {
  const terminal = await findTerminal(db, caller, input.terminalId);
  const list = readCallList(
    uploadBytes(input),
    uploadOptions(input, terminal),
    OPTIONS_PATH,
    apiOptionName,
  );
  const plan = await planList(db, caller, terminal, list, input);
  // A file that has not been read lacks nothing.
  return { ...list, ...plan, absent: list.doubts.length > 0 ? [] : plan.absent };
}

export async function importCallList(
  db: Database,
  caller: Caller,
  input: CallUpload,
): Promise<ImportResult> {
  // Read before the transaction, so that a large file does not hold the terminal's lock.
  const options = uploadOptions(input, await findTerminal(db, caller, input.terminalId));
  const list = readCallList(uploadBytes(input), options, OPTIONS_PATH, apiOptionName);
  refuseUploadDoubts(list.doubts);
  return db.$transaction(async (tx) => {
    const terminal = await lockTerminal(tx, caller, input.terminalId);
    return carryOut(tx, caller, terminal.id, await planList(tx, caller, terminal, list, input));
  });
}

async function planList(
  db: Transaction,
  caller: Caller,
  terminal: Terminal,
  list: CallList,
  input: CallUpload,
): Promise<ImportPlan> {
  const plan = await planImport(db, caller, terminal, list.rows, input);
  return { ...plan, warnings: [...plan.warnings, ...list.warnings] };
}
