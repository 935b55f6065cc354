import { parse } from 'node:path';
import { looksLikeDbap, readDbap } from '../formats/dbap/read-dbap';
import { parseProblem, readProblemFile } from '../formats/problem';
import { decodeText } from '../formats/text/decode-text';
import type { Problem } from '../solver/problem';
import { readInputFile } from './files';

/** A problem file or a berth allocation benchmark file, told apart by content. */
export function loadProblem(path: string): Problem {
  const bytes = readInputFile(path);
  const { text } = decodeText(bytes);
  if (!looksLikeDbap(text)) return readProblemFile(bytes);
  return parseProblem(readDbap(text, path === '-' ? undefined : parse(path).name));
}
