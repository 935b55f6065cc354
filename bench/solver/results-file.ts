import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import type { Result, Run } from './run';

export function runKey({ set, instance, model, method, limitSeconds }: Run): string {
  return [set, instance, model, method, limitSeconds].join(' ');
}

/** One JSON object a line. A run that was repeated counts by its last line, not by its best. */
export function readResults(path: string): Result[] {
  if (!existsSync(path)) return [];
  const lines = readFileSync(path, 'utf8').split('\n').filter(Boolean);
  const results = lines.map((line) => JSON.parse(line) as Result);
  return [...new Map(results.map((result) => [runKey(result), result])).values()];
}

export function appendResult(path: string, result: Result): void {
  const short = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Number(value.toFixed(4)) : value;
  appendFileSync(path, `${JSON.stringify(result, short)}\n`);
}
