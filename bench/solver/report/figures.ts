import { type Outcome, type Result, runKey } from '../run';

/** Costs are stored to four decimals. */
export const SAME_COST = 1e-3;
export const NONE = '–';

export type Solved = Result & { outcome: Outcome };

/** Costs compare only between schedules that serve as many calls, so others count as no answer. */
export function servesAll(result: Result): result is Solved {
  return result.outcome !== undefined && result.outcome.served === result.calls;
}

export function isProved(result: Result): boolean {
  return result.outcome?.status === 'OPTIMAL';
}

export function sameProblem(a: Result, b: Result): boolean {
  return (
    a.set === b.set &&
    a.instance === b.instance &&
    a.model === b.model &&
    a.confidence === b.confidence
  );
}

/** The share by which a cost lies above a figure; endless without a schedule that serves all. */
export function excess(result: Result, figure: number): number {
  if (!servesAll(result)) return Infinity;
  const { cost } = result.outcome;
  return Math.abs(cost - figure) <= SAME_COST ? 0 : cost / figure - 1;
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function distinct<T>(values: T[]): T[] {
  return [...new Set(values)];
}

export function fixed(value: number | undefined, decimals: number, unit = ''): string {
  if (value === undefined || !Number.isFinite(value)) return NONE;
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString('en-US', digits) + unit;
}

export function percent(share: number): string {
  return fixed(100 * share, 2, '%');
}

/** The first `labels` columns are text, and the rest are figures. */
export function markdownTable(headings: string[], rows: string[][], labels: number): string {
  if (rows.length === 0) return 'Not measured.';
  const rule = headings.map((_, column) => (column < labels ? '---' : '--:'));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, rule, ...rows].map(line).join('\n');
}

/** A checked schedule that is cheaper than a claimed lower bound shows that one of the two is wrong. */
export function contradictions(results: Result[]): string[] {
  const solved = results.filter(servesAll);
  return solved.flatMap((result) => {
    const { outcome, reference } = result;
    const others = solved.filter((other) => sameProblem(other, result));
    const cheapest = Math.min(reference?.best ?? Infinity, ...others.map((r) => r.outcome.cost));
    const faults: string[] = [];
    if (outcome.lowerBound > cheapest + SAME_COST) {
      faults.push(`its bound ${outcome.lowerBound} is above a schedule that costs ${cheapest}`);
    }
    if (outcome.cost < (reference?.lowerBound ?? 0) - SAME_COST) {
      faults.push(`its cost ${outcome.cost} is below the reference bound ${reference?.lowerBound}`);
    }
    return faults.map((fault) => `Contradiction in ${runKey(result)}: ${fault}.`);
  });
}
