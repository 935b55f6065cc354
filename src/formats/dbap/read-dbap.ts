import type { Problem } from '../../solver/problem';
import { DEFAULT_BENCHMARK_NAME } from '../benchmarks/benchmark-problem';
import { benchmarkError, numberLines } from '../benchmarks/number-lines';
import { hasCordeauCount, parseCordeau } from './cordeau';
import { dbapProblem } from './dbap-problem';
import { hasLallaRuizLines, parseLallaRuiz } from './lalla-ruiz';

/** Both formats open with the number of ships, where a problem file opens with a brace. */
export function looksLikeDbap(text: string): boolean {
  return /^\s*\d+\s+\d/.test(text);
}

/**
 * Reads a discrete berth allocation benchmark file. Lalla-Ruiz's format has the number of ships alone
 * on its first line, and a line for each ship; Cordeau's may break its lines anywhere.
 */
export function readDbap(text: string, name = DEFAULT_BENCHMARK_NAME): Problem {
  const lines = numberLines(text);
  if (lines.length === 0) throw benchmarkError('', 'The file is empty.');
  const isCordeau =
    lines[0].values.length > 1 || (hasCordeauCount(lines) && !hasLallaRuizLines(lines));
  return dbapProblem(isCordeau ? parseCordeau(lines) : parseLallaRuiz(lines), name);
}
