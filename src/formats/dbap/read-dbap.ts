import type { Problem } from '../../solver/problem';
import { hasCordeauCount, parseCordeau } from './cordeau';
import { dbapError, type NumberLine } from './dbap-instance';
import { dbapProblem } from './dbap-problem';
import { hasLallaRuizLines, parseLallaRuiz } from './lalla-ruiz';

/** Both formats open with the number of ships, where a problem file opens with a brace. */
export function looksLikeDbap(text: string): boolean {
  return /^\s*\d+\s+\d/.test(text);
}

function numberLines(text: string): NumberLine[] {
  return text.split(/\r\n?|\n/).flatMap((content, index) => {
    const words = content.match(/\S+/g) ?? [];
    const odd = words.find((word) => !/^\d{1,6}$/.test(word));
    if (odd !== undefined) {
      const shown = JSON.stringify(odd.slice(0, 40));
      throw dbapError(`line ${index + 1}`, `has ${shown}, not a whole number below a million`);
    }
    return words.length === 0 ? [] : [{ line: index + 1, values: words.map(Number) }];
  });
}

/**
 * Reads a discrete berth allocation benchmark file. Lalla-Ruiz's format has the number of ships alone
 * on its first line, and a line for each ship; Cordeau's may break its lines anywhere.
 */
export function readDbap(text: string, name = 'Berth allocation benchmark'): Problem {
  const lines = numberLines(text);
  if (lines.length === 0) throw dbapError('', 'The file is empty.');
  const isCordeau =
    lines[0].values.length > 1 || (hasCordeauCount(lines) && !hasLallaRuizLines(lines));
  return dbapProblem(isCordeau ? parseCordeau(lines) : parseLallaRuiz(lines), name);
}
