// Text whose columns are lined up with spaces. Cutting it by position, and not at each space, keeps
// a name of two words in one cell, and keeps an empty cell from moving those to its right.

/** The positions from `from` up to `to`. */
interface Band {
  from: number;
  to: number;
}

const LONGEST_LINE = 2000;
const RULER = /^[-=_─+\s]+$/;
/** Within a date, a time or a decimal number. Such marks line up from row to row. */
const MARK = /(?<=\d)([:/.,h-](?=\w)| (?=\p{L}{3} ))/gu;
/** East Asian characters take two places. Each is followed by a filler while a line is measured. */
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60]/gu;
const FILLER = '\0';

export interface FixedWidth {
  /** The cells of each line. A title, or another line that ignores the columns, is one cell. */
  cells: string[][];
  /** The indexes of the header, if there is one, and of the rows that line up. */
  header?: number;
  body: number[];
}

/** Undefined unless the lines show columns. */
export function cutFixedWidth(lines: string[]): FixedWidth | undefined {
  if (lines.some(({ length }) => length > LONGEST_LINE)) return undefined;
  const widened = lines.map((line) => line.replace(WIDE, `$&${FILLER}`));
  const ways = widened.some((line, at) => line !== lines[at]) ? [widened, lines] : [lines];
  return ways
    .flatMap((way) => cutLines(way) ?? [])
    .sort((a, b) => b.body.length - a.body.length)
    .at(0);
}

function cutLines(lines: string[]): FixedWidth | undefined {
  const body = alignedLines(lines);
  if (body.length === 0) return undefined;
  const rows = body.map((at) => lines[at]);
  const above = [1, 2, 3, 4].map((up) => body[0] - up).filter((at) => lines[at]?.trim());
  const ruler = above
    .map((at) => lines[at])
    .find((line) => RULER.test(line) && /\S +\S/.test(line));
  const phrases = (at: number): number => lines[at].trim().split(/ {2,}/).length;
  const [header] = above
    .filter((at) => !RULER.test(lines[at]) && (ruler ?? phrases(at) > 1))
    .sort((a, b) => (ruler ? 0 : phrases(b) - phrases(a))) as (number | undefined)[];

  const bands = ruler
    ? inkOf([ruler])
    : header === undefined
      ? joined(inkOf(rows), (left, right) => right.from - left.to === 1)
      : headedBands(lines[header], rows);
  if (bands.length < 2) return undefined;
  // Each column reaches to the start of the next.
  const starts = [0, ...bands.slice(1).map(({ from }) => from)];
  const cut = (line: string): string[] | undefined => {
    const cuts = starts.map((start, at) => {
      // A value that is longer than the others may begin a little before its column.
      let from = start;
      while (from > 0 && /\S\S/.test(line.slice(from - 1, from + 1))) from--;
      return at === 0 || from >= bands[at - 1].to ? from : ruler ? start : NaN;
    });
    if (cuts.some(Number.isNaN)) return undefined;
    return cuts.map((from, at) =>
      line
        .slice(from, cuts[at + 1])
        .replaceAll(FILLER, '')
        .trim(),
    );
  };
  // Two figures in one cell show that the header does not stand over its columns.
  const isTwoValues = (cell: string): boolean => /\d {2,}\S|\d[:.,]\d+ -?\d+[.,]\d+$/.test(cell);
  if (rows.some((line) => cut(line)?.some(isTwoValues))) return undefined;

  const first = Math.min(...above.filter((at) => at >= (header ?? Infinity) - 1), body[0]);
  const cells = lines.map((line, at) => {
    const isTabular = at >= first && (at >= (header ?? 0) || phrases(at) > 1);
    if (RULER.test(line)) return [];
    return (isTabular && cut(line)) || [line.replaceAll(FILLER, '')];
  });
  return { cells, header, body };
}

/** The rows of the table: those that have a mark where most such lines have one. */
function alignedLines(lines: string[]): number[] {
  const marks = lines.map((line) => [...line.matchAll(MARK)].map(({ index }) => index));
  const counts: number[] = [];
  for (const place of marks.flat()) counts[place] = (counts[place] ?? 0) + 1;
  const most = Math.max(0, ...counts.filter(Boolean));
  const marked = [...marks.keys()].filter((at) => marks[at].length > 0);
  if (most < 2) return marked.sort((a, b) => marks[b].length - marks[a].length).slice(0, 1);
  const shared = (at: number): number[] => marks[at].filter((place) => counts[place] > most / 2);
  // A title may share a mark by chance, but has no wide gaps.
  const aligned = marked.filter(
    (at) =>
      2 * shared(at).length + Number(/\S {2,}\S/.test(lines[at])) > marks[at].length &&
      shared(at).length > 0,
  );
  return aligned.length >= marked.length / 2 ? aligned : [];
}

/** Where any of the lines has a character. */
function inkOf(lines: string[]): Band[] {
  const ink: string[] = [];
  for (const line of lines) {
    for (let at = 0; at < line.length; at++) if (line[at] !== ' ') ink[at] = '#';
  }
  const drawn = Array.from(ink, (mark = ' ') => mark).join('');
  return [...drawn.matchAll(/#+/g)].map(({ index, 0: run }) => ({
    from: index,
    to: index + run.length,
  }));
}

/** A space that every row happens to have in one place is no edge, unless the header shows one too. */
function headedBands(header: string, rows: string[]): Band[] {
  const holds = (lines: string[], pattern: RegExp, { from, to }: Band): boolean =>
    lines.some((line) => pattern.test(line.slice(from, to)));
  const isHeaded = (band: Band): boolean => holds([header], /\S/, band);
  const isFilled = (band: Band): boolean => holds(rows, /\S/, band);
  const words = joined(inkOf([header, ...rows]), (left, right) => {
    if (right.from - left.to > 1) return false;
    const isOnePhrase = /^\S \S$/.test(header.slice(left.to - 1, right.from + 1));
    if (!isHeaded(right)) return !holds(rows, /^ *-?\d+[.,]\d+ *$/, right);
    // As "Ship name" over "MAUD CREST".
    const isOneName = /^\p{Ll}/u.test(header.slice(right.from)) && !holds(rows, /\d/, right);
    return isOnePhrase && (!isFilled(left) || !isFilled(right) || isOneName);
  });
  // A short figure set to the right may miss its heading, which is set to the left.
  return joined(words, (left, right) => !isFilled(left) && !isHeaded(right));
}

function joined(bands: Band[], belongTogether: (left: Band, right: Band) => boolean): Band[] {
  const all: Band[] = [];
  for (const band of bands) {
    const last = all.at(-1);
    if (last && belongTogether(last, band)) last.to = band.to;
    else all.push({ ...band });
  }
  return all;
}
