import type { Terminal, Transaction } from '../../db/client';
import { refuseFaults, withoutNulls } from '../../formats/problem';
import { type Doubt, refuseDoubts } from '../../formats/table/notes';
import { type Caller, seesTerminal } from '../access/caller';
import { notFound } from '../refusal';

/** A file with the options to read it by, as the API takes them. */
export interface Upload {
  terminalId: string;
  base64: string;
  options?: {
    columns?: { field: string; column: string }[] | null;
    statuses?: { word: string; meaning: string }[] | null;
  } | null;
  skipBadRows?: boolean | null;
  useLastImport?: boolean | null;
}

export async function findTerminal(db: Transaction, caller: Caller, id: string): Promise<Terminal> {
  const terminal = seesTerminal(caller, id) && (await db.terminal.findUnique({ where: { id } }));
  if (!terminal) throw notFound('terminal', id);
  return terminal;
}

export function uploadBytes({ base64 }: Upload): Buffer {
  // Buffer.from passes over what is not base64, and would make a file of plain text.
  if (/[^\w+/=\r\n-]/.test(base64))
    refuseFaults([{ path: 'input.base64', message: 'is not base64' }]);
  return Buffer.from(base64, 'base64');
}

export const OPTIONS_PATH = 'input.options';

export function apiOptionName(option: string): string {
  return `options.${option}`;
}

/** As the readers take them, which also check them. */
export interface UploadOptions {
  columns?: Record<string, string>;
  statuses?: Record<string, string>;
  sheet?: string;
  year?: number;
}

export function uploadOptions({ options }: Upload): UploadOptions {
  const columns = options?.columns?.map(({ field, column }): [string, string] => [field, column]);
  const statuses = options?.statuses?.map(({ word, meaning }): [string, string] => [word, meaning]);
  return withoutNulls({
    ...options,
    columns: columns && Object.fromEntries(columns),
    statuses: statuses && Object.fromEntries(statuses),
  }) as UploadOptions;
}

export function refuseUploadDoubts(doubts: Doubt[]): void {
  refuseDoubts(
    doubts,
    ({ option, field }) => apiOptionName(option) + (field ? ` for ${field}` : ''),
  );
}
