import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { StartError } from '../start-error';
import { BACKUP_FORMAT, type BackupHeader, type BackupLine } from './backup-format';

export interface Backup {
  header: BackupHeader;
  /** Throws if the file turns out to be damaged or cut short. */
  lines: AsyncIterable<BackupLine>;
}

export async function readBackup(file: string): Promise<Backup> {
  const values = valuesOf(file);
  const header = (await values.next()).value as Partial<BackupHeader> | undefined;
  if (header?.format !== BACKUP_FORMAT) {
    await values.return();
    throw new StartError(`${file} is not a backup that this release of Quayplan can read.`);
  }
  return { header: header as BackupHeader, lines: values as AsyncIterable<BackupLine> };
}

async function* valuesOf(file: string): AsyncGenerator<unknown, void> {
  const text = pipeline(createReadStream(file), createGunzip(), () => {}).setEncoding('utf8');
  let rest = '';
  try {
    for await (const chunk of text as AsyncIterable<string>) {
      const lines = chunk.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      for (const line of lines) yield JSON.parse(line);
    }
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw new StartError(
      syscall
        ? `${file} cannot be read (${code}).`
        : `${file} is damaged, or is not a Quayplan backup.`,
    );
  }
}
