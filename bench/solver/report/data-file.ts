/** The committed record of single solves, a row each, behind the page's summaries. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import type { Result } from '../run';

type Row = Record<string, string | number | undefined>;

const rounded = (value: number | undefined): number | undefined =>
  value === undefined ? undefined : Number(value.toFixed(2));

function rowOf(result: Result): Row {
  const { suite, instance, model, confidence, objective, method, outcome, reference } = result;
  const simulated = outcome?.simulated?.normal;
  return {
    ...{ suite, instance, model, confidence, objective, method },
    limit_seconds: result.limitSeconds,
    calls: result.calls,
    served: outcome?.served,
    status: outcome?.status ?? 'no schedule',
    cost: rounded(outcome?.cost),
    bound: rounded(outcome?.lowerBound),
    reference_cost: reference?.best,
    reference_bound: reference?.lowerBound,
    simulated_mean: rounded(simulated?.expected),
    simulated_worst_5: rounded(simulated?.tail),
    first_seconds: rounded(outcome?.firstSeconds),
    best_seconds: rounded(outcome?.bestSeconds),
    seconds: rounded(outcome?.seconds),
    peak_mb: result.peakMegabytes && Math.round(result.peakMegabytes),
  };
}

/** A suite for which there are no results keeps its rows, as its table on the page does. */
export function writeDataFile(results: Result[], path: string): void {
  const measured = new Set(results.map(({ suite }) => suite));
  const stored = existsSync(path) ? parse<Row>(readFileSync(path), { columns: true }) : [];
  const kept = stored.filter(({ suite }) => !measured.has(String(suite)));
  const rows = [...results.map(rowOf), ...kept];
  const columns = Object.keys(rows[0]);
  rows.sort((a, b) => String(a.suite).localeCompare(String(b.suite)));
  writeFileSync(path, stringify(rows, { header: true, columns }));
}
