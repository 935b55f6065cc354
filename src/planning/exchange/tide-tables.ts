import type { Database } from '../../db/client';
import { refuseFaults } from '../../formats/problem';
import { toFault } from '../../formats/table/notes';
import { readTideFile, type TideFile } from '../../formats/tides/read-tide';
import type { Caller } from '../access/caller';
import { storeTide } from '../tides/tide';
import {
  findTerminal,
  OPTIONS_PATH,
  refuseUploadDoubts,
  type Upload,
  uploadBytes,
  uploadOptions,
} from './upload';

export async function previewTideTable(
  db: Database,
  caller: Caller,
  input: Upload,
): Promise<TideFile> {
  const terminal = await findTerminal(db, caller, input.terminalId);
  return readTideFile(uploadBytes(input), uploadOptions(input, terminal), OPTIONS_PATH);
}

/** Replaces the terminal's tide over the span that the table covers. */
export async function importTideTable(
  db: Database,
  caller: Caller,
  input: Upload,
): Promise<TideFile> {
  const file = await previewTideTable(db, caller, input);
  refuseUploadDoubts(file.doubts);
  if (file.faults.length > 0 && !input.skipBadRows) {
    refuseFaults([
      ...file.faults.map(toFault),
      { path: '', message: 'To leave such rows out, use skipBadRows.' },
    ]);
  }
  await db.$transaction((tx) => storeTide(tx, caller, input.terminalId, file.tide));
  return file;
}
