const GRAPHEMES = new Intl.Segmenter('en');
const ASCII_EMS = Array.from({ length: 128 }, (_, code) => emsOf(String.fromCharCode(code)));

/** Estimates a width from above, since a file is drawn with no font at hand to measure. */
export function textWidth(content: string, fontSize: number): number {
  let ems = 0;
  for (const character of content) ems += ASCII_EMS[character.charCodeAt(0)] ?? emsOf(character);
  return ems * fontSize;
}

function emsOf(character: string): number {
  if (" .,:;'|!iIjl()".includes(character)) return 0.3;
  if ('frt-/1'.includes(character)) return 0.44;
  if ('mwMW@%…'.includes(character)) return 0.94;
  if (character >= 'a' && character <= 'z') return 0.59;
  if (character >= '0' && character <= '9') return 0.65;
  return character > '\u2e7f' ? 1.1 : 0.69;
}

/** The text, cut with an ellipsis to fit; empty when too little would be left to mean anything. */
export function truncate(content: string, width: number, fontSize: number): string {
  if (textWidth(content, fontSize) <= width) return content;
  let room = width - textWidth('…', fontSize);
  if (room < fontSize) return '';
  const kept: string[] = [];
  for (const segment of graphemes(content)) {
    room -= textWidth(segment, fontSize);
    if (room < 0) break;
    kept.push(segment);
  }
  return kept.length < 3 ? '' : `${kept.join('').trimEnd()}…`;
}

/** Segmenting is slow, and plain ASCII needs none. */
function graphemes(content: string): Iterable<string> {
  if (/^[ -~]*$/.test(content)) return content;
  return Array.from(GRAPHEMES.segment(content), ({ segment }) => segment);
}

/** Breaks at spaces into at most `mostLines`; what is still too long is cut. */
export function wrap(
  content: string,
  width: number,
  fontSize: number,
  mostLines: number,
): string[] {
  const lines: string[] = [];
  for (const word of content.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    const joins = lines.length >= mostLines || textWidth(joined, fontSize) <= width;
    if (lines.length > 0 && joins) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  const fitted = lines.map((line) => truncate(line, width, fontSize));
  return fitted[0] === '' ? [] : fitted.filter(Boolean);
}

/** A numeral, as in `Mumbai VIII`, or a code in brackets names no ship by itself. */
const SUFFIX = /^([IVX]+( |$)|\()/;

/** The end of a name, since one carrier's ships often share their first word. Empty if none fits. */
export function lastWords(content: string, width: number, fontSize: number): string {
  const words = content.split(' ');
  const endings = words.slice(1).map((_, index) => words.slice(index + 1).join(' '));
  const candidates = endings
    .filter((end) => end.length >= 3 && !SUFFIX.test(end))
    .flatMap((end) => [`…${end}`, end]);
  return candidates.find((candidate) => textWidth(candidate, fontSize) <= width) ?? '';
}
