/**
 * A backup is gzipped JSON lines: a header, each table's rows, the waiting jobs, and an end mark.
 * A row is in PostgreSQL's own text form, which loses nothing and reads the same in every version.
 */
export const BACKUP_FORMAT = 'quayplan-backup/1';

export interface BackupHeader {
  format: typeof BACKUP_FORMAT;
  createdAt: string;
  /** The rows fit the tables as these migrations left them. */
  migrations: string[];
  /** Each comes after the tables that it refers to. */
  tables: string[];
}

export interface SavedJob {
  task: string;
  payload: unknown;
  runAt: string;
  key: string | null;
  priority: number;
  attempts: number;
  maxAttempts: number;
}

export type BackupLine =
  { table: string; row: string } | { job: SavedJob } | { end: { rows: number } };
