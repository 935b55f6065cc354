import { distance } from 'fastest-levenshtein';
import { quote } from './quote';

/** `; did you mean "eta"?` when one of the known words is close, otherwise nothing. */
export function suggest(word: string, known: readonly string[]): string {
  const typed = simplify(word.slice(0, 100));
  let best: string | undefined;
  let fewest = Math.max(1, Math.ceil(typed.length / 3)) + 1;
  for (const candidate of known.slice(0, 500)) {
    const edits = distance(typed, simplify(candidate));
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  if (typed.length > 3) best ??= known.find((candidate) => simplify(candidate).includes(typed));
  return best === undefined ? '' : `; did you mean ${quote(best)}?`;
}

function simplify(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, '');
}
