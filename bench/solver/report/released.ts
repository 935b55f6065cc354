/** What a release reached on the instances with reference figures, which no later one may fall behind. */
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

export interface Released {
  instance: string;
  model: string;
  cost: number;
  proved: boolean;
}

export function readReleased(path: string): Released[] {
  return parse<Record<keyof Released, string>>(readFileSync(path), { columns: true }).map(
    (row) => ({
      ...row,
      cost: Number(row.cost),
      proved: row.proved === 'yes',
    }),
  );
}
