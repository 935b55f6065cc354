import type { Database, Terminal, Transaction } from '../../db/client';
import { locateRows } from '../../formats/calls/locate';
import { type CallList, readCallList } from '../../formats/calls/read-calls';
import { withoutNulls } from '../../formats/problem';
import type { Caller } from '../access/caller';
import { lockTerminal } from '../storage/lock';
import { berthOutline } from '../storage/records';
import {
  carryOut,
  type ImportPlan,
  type ImportResult,
  type ImportSettings,
  planImport,
} from './import-calls';
import { readAsLastTime, type Reading, rememberImport } from './last-import';
import {
  apiOptionName,
  findTerminal,
  OPTIONS_PATH,
  refuseUploadDoubts,
  type Upload,
  uploadBytes,
} from './upload';

type CallUpload = Upload & ImportSettings;

export type CallPreview = Omit<CallList, 'rows' | 'bollards'> &
  ImportPlan & { remembered: string[] };

export async function previewCallList(
  db: Database,
  caller: Caller,
  input: CallUpload,
): Promise<CallPreview> {
  const terminal = await findTerminal(db, caller, input.terminalId);
  const reading = await readList(db, caller, terminal, input);
  const plan = await planList(db, caller, terminal, reading, input);
  return {
    ...{ ...reading.file, ...plan },
    remembered: [
      ...reading.remembered,
      ...Object.keys(plan.lastDefaults).map((name) => `defaults.${name}`),
    ],
    // A file that has not been read lacks nothing.
    absent: reading.file.doubts.length > 0 ? [] : plan.absent,
  };
}

export async function importCallList(
  db: Database,
  caller: Caller,
  input: CallUpload,
): Promise<ImportResult> {
  // Read before the transaction, so that a large file does not hold the terminal's lock.
  const reading = await readList(
    db,
    caller,
    await findTerminal(db, caller, input.terminalId),
    input,
  );
  refuseUploadDoubts(reading.file.doubts);
  return db.$transaction(async (tx) => {
    const terminal = await lockTerminal(tx, caller, input.terminalId);
    const plan = await planList(tx, caller, terminal, reading, input);
    const result = await carryOut(tx, caller, terminal.id, plan);
    const defaults = { ...reading.defaults, ...(withoutNulls(input.defaults ?? {}) as object) };
    await rememberImport(
      tx,
      caller,
      terminal.id,
      'CALL_LIST',
      { ...reading, defaults },
      firstEta(reading.file),
    );
    return result;
  });
}

function readList(
  db: Database,
  caller: Caller,
  terminal: Terminal,
  input: CallUpload,
): Promise<Reading<CallList>> {
  const bytes = uploadBytes(input);
  const read = (options: object): CallList =>
    readCallList(bytes, { ...options, localZone: terminal.timeZone }, OPTIONS_PATH, apiOptionName);
  return readAsLastTime(db, caller, input, 'CALL_LIST', read, firstEta);
}

function firstEta({ rows }: CallList): number {
  return Date.parse(rows.find(({ call }) => call.eta)?.call.eta ?? '');
}

async function planList(
  db: Transaction,
  caller: Caller,
  terminal: Terminal,
  { file, defaults, warnings }: Reading<CallList>,
  input: CallUpload,
): Promise<ImportPlan> {
  const berths = await db.berth.findMany({ where: { terminalId: terminal.id } });
  const located = locateRows(file.rows, berths.map(berthOutline), file.bollards, apiOptionName);
  const plan = await planImport(db, caller, terminal, located.rows, input, defaults);
  return {
    ...plan,
    warnings: [...warnings, ...located.warnings, ...plan.warnings, ...file.warnings],
  };
}
