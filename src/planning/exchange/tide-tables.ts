import type { Database } from '../../db/client';
import { refuseFaults } from '../../formats/problem';
import { toFault } from '../../formats/table/notes';
import { readTideFile, type TideFile } from '../../formats/tides/read-tide';
import type { Caller } from '../access/caller';
import { storeTide } from '../tides/tide';
import { readAsLastTime, type Reading, rememberImport } from './last-import';
import {
  apiOptionName,
  findTerminal,
  OPTIONS_PATH,
  refuseUploadDoubts,
  type Upload,
  uploadBytes,
} from './upload';

export type TidePreview = TideFile & { remembered: string[] };

export async function previewTideTable(
  db: Database,
  caller: Caller,
  input: Upload,
): Promise<TidePreview> {
  return previewOf(await readTable(db, caller, input));
}

/** Replaces the terminal's tide over the span that the table covers. */
export async function importTideTable(
  db: Database,
  caller: Caller,
  input: Upload,
): Promise<TidePreview> {
  const reading = await readTable(db, caller, input);
  const { file } = reading;
  refuseUploadDoubts(file.doubts);
  if (file.faults.length > 0 && !input.skipBadRows) {
    refuseFaults([
      ...file.faults.map(toFault),
      { path: '', message: 'To leave such rows out, use skipBadRows.' },
    ]);
  }
  await db.$transaction(async (tx) => {
    await storeTide(tx, caller, input.terminalId, file.tide);
    await rememberImport(tx, caller, input.terminalId, 'TIDE_TABLE', reading);
  });
  return previewOf(reading);
}

async function readTable(db: Database, caller: Caller, input: Upload): Promise<Reading<TideFile>> {
  const { timeZone } = await findTerminal(db, caller, input.terminalId);
  const bytes = uploadBytes(input);
  return readAsLastTime(db, caller, input, 'TIDE_TABLE', (options) =>
    readTideFile(bytes, { ...options, localZone: timeZone }, OPTIONS_PATH, apiOptionName),
  );
}

function previewOf({ file, remembered, warnings }: Reading<TideFile>): TidePreview {
  return { ...file, remembered, warnings: [...warnings, ...file.warnings] };
}
