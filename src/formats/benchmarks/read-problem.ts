import type { Problem } from '../../solver/problem';
import { hasCordeauCount } from '../dbap/cordeau';
import { looksLikeDbap, readDbap } from '../dbap/read-dbap';
import { parseProblem } from '../problem';
import { decodeText } from '../text/decode-text';
import { readJsonFile } from '../text/parse-json';
import { DEFAULT_BENCHMARK_NAME } from './benchmark-problem';
import { hasCorrecherShape, readCorrecher } from './correcher';
import { numberLines } from './number-lines';
import { looksLikeSantini, readSantini } from './santini';

/** A problem file or a published benchmark, told apart by content. A benchmark is given `name`. */
export function readProblemOrBenchmark(bytes: Uint8Array, name = DEFAULT_BENCHMARK_NAME): Problem {
  const { text } = decodeText(bytes);
  if (looksLikeDbap(text)) return parseProblem(readNumbers(text, name));
  const value = readJsonFile(bytes);
  return parseProblem(looksLikeSantini(value) ? readSantini(value, name) : value);
}

/** Cordeau's format may break its lines anywhere, so it can begin as Correcher's does. */
function readNumbers(text: string, name: string): Problem {
  const lines = numberLines(text);
  const hasLineForEachShip = lines.length === lines[0].values[3] + 1;
  const isCorrecher = hasCorrecherShape(lines) && (hasLineForEachShip || !hasCordeauCount(lines));
  return isCorrecher ? readCorrecher(lines, name) : readDbap(text, name);
}
