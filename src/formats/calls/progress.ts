// How far each call of a list has got: still expected, at a berth, or gone.
import type { Instant } from '../../solver/problem';
import type { Column } from '../table/columns';
import type { Notes } from '../table/notes';
import { isBlank } from '../table/sheet';
import { quote } from '../text/quote';
import { counted, fold, rowsText, someOf, words } from '../text/words';
import type { RowValues } from './call-values';
import { matchHeading } from './headings';
import type { Mapping } from './mapping';
import { statusKey, statusMeaning, type StatusMeaning } from './statuses';

export interface Progress {
  /** Absent where the source states none. The times then decide, once they have passed. */
  status?: 'EXPECTED' | 'BERTHED' | 'DEPARTED';
  /** As the source writes it. */
  berth?: string;
  /** Metres along that berth, if it is continuous. */
  position?: number;
  berthing?: Instant;
  departure?: Instant;
  /** The best guess at the berthing, for a vessel that is berthed without a time. */
  expectedBerthing?: Instant;
}

export interface UnknownStatus {
  word: string;
  count: number;
}

/** `blank` where a list has statuses and this row has none. */
export type RowStatus = StatusMeaning | 'blank' | 'unknown' | undefined;

/** What the status of each of some rows means. A second column, say "Phase", helps the first. */
export function readStatuses(
  [main, ...others]: Column[],
  rows: number[],
  given: Record<string, StatusMeaning>,
  notes: Notes,
): { statuses: RowStatus[]; unknown: UnknownStatus[] } {
  const meanings = new Map(Object.entries(given).map(([word, is]) => [statusKey(word), is]));
  const unknown = new Map<string, UnknownStatus>();
  const statuses = rows.map((at): RowStatus => {
    if (!main) return undefined;
    const texts = [main, ...others].map(({ cells }) => String(cells[at]));
    const known = texts.map((text) => statusMeaning(text, meanings));
    const meaning =
      known.includes('cancelled') && !meanings.has(statusKey(texts[0]))
        ? 'cancelled'
        : known.find(Boolean);
    const word = texts.find((text) => !isBlank(text));
    if (meaning || word === undefined) return meaning ?? 'blank';
    const seen = unknown.get(statusKey(word)) ?? { word, count: 0 };
    unknown.set(statusKey(word), { ...seen, count: seen.count + 1 });
    return 'unknown';
  });
  if (unknown.size > 0) {
    const listed = [...unknown.values()].map(
      ({ word, count }) => `${quote(word)} (${counted(count, 'row')})`,
    );
    notes.warn(
      `Statuses that are not known, whose calls count as still to come: ${someOf(listed, 50)}. ` +
        `Say what each means with ${notes.optionName('statuses')}.`,
    );
  }
  return { statuses, unknown: [...unknown.values()] };
}

/** Many lists fill their actual times with planned ones in advance, so the status comes first. */
export function readProgress(
  rows: { row: number; status: RowStatus; values: RowValues['values'] }[],
  mapping: Mapping,
  notes: Notes,
): Progress[] {
  const arrivals = mapping.actualArrival;
  // A bare ATA is the berthing in a terminal's list, but not beside an ATB, nor if it names the port.
  const mayBeBerthing =
    arrivals && !mapping.actualBerthing && (matchHeading(arrivals.heading)?.rank ?? 0) === 0;
  const remarks = new Map<string, number[]>();

  const all = rows.map(({ row, status, values }): Progress => {
    const remark = (text: string): void => {
      if (!remarks.has(text)) remarks.set(text, []);
      remarks.get(text)?.push(row);
    };
    const [berth, eta, etb, arrival, stated, left] = (
      ['actualBerth', 'eta', 'etb', 'actualArrival', 'actualBerthing', 'actualDeparture'] as const
    ).map((field) => values[field]?.toString());
    if (status === 'cancelled') return {};
    if (status === 'expected' || status === 'unknown') {
      if (stated ?? left)
        remark('Actual times were not taken, as the status does not bear them out');
      return status === 'expected' ? { status: 'EXPECTED' } : {};
    }

    const isPastBerthing = status === 'berthed' || status === 'completed' || status === 'departed';
    const berthing =
      stated ?? (mayBeBerthing && (isPastBerthing || berth || left) ? arrival : undefined);
    if (berthing && !stated && !left && !isPastBerthing) {
      remark('The actual arrival was taken as the berthing, since a berth is named');
    }
    let departure = left;
    // Without a berthing to follow, it may be the departure from the port before.
    const earliest = berthing ?? arrival ?? (status === 'departed' ? undefined : eta);
    if (left && Date.parse(left) < Date.parse(earliest ?? '')) {
      remark('The actual departure comes before the arrival, and was not taken');
      departure = undefined;
    }
    const known = { berth, berthing, expectedBerthing: etb };
    if (status === 'departed') return { ...known, departure, status: 'DEPARTED' };
    if (status === 'berthed') return { ...known, status: 'BERTHED' };
    if (status === 'completed') {
      const isGone = departure !== undefined || !mapping.actualDeparture;
      return { ...known, departure, status: isGone ? 'DEPARTED' : 'BERTHED' };
    }
    if (status === 'arrived' && (berthing ?? (berth && !mapping.actualBerthing))) {
      if (!berthing)
        remark('A vessel that has arrived was taken as berthed, since a berth is named');
      return { ...known, status: 'BERTHED' };
    }
    if (status !== 'arrived' && (berthing ?? departure)) return { ...known, departure };
    if (arrival ?? status === 'arrived') {
      remark('An arrival was not taken as a berthing, since nothing shows the vessel at a berth');
    }
    return status ? { status: 'EXPECTED' } : {};
  });
  for (const [text, numbers] of remarks) notes.warn(`${text}: ${rowsText(numbers)}.`);
  return all;
}

/** Where no status is stated, a time counts once it has passed: a later one is only a plan. */
export function progressAt(progress: Progress, now: number): Progress {
  if (progress.status) return progress;
  const hasPassed = (time = ''): boolean => Date.parse(time) <= now;
  if (hasPassed(progress.departure)) return { ...progress, status: 'DEPARTED' };
  if (!hasPassed(progress.berthing)) return {};
  return { ...progress, departure: undefined, status: 'BERTHED' };
}

/** The terminal's berth that a source means: `T2(S)` is T2, starboard side to, and `Berth 02` is `2`. */
export function berthNamed(written: string | undefined, berths: string[]): string | undefined {
  if (!written) return undefined;
  if (berths.includes(written)) return written;
  const bare = (name: string): string =>
    words(name.replace(/[([].*/, ''))
      .filter((word) => !/^(berth|quay|no|nr)$/.test(word))
      .join('')
      .replace(/(?<!\d)0+(?=\d)/g, '');
  const isNumberOf = (number: string, name: string): boolean =>
    /^\d+$/.test(number) && number === name.replace(/^\D+/, '');
  const likenesses = [
    (name: string) => fold(name) !== '' && fold(name) === fold(written),
    (name: string) => bare(name) !== '' && bare(name) === bare(written),
    (name: string) =>
      isNumberOf(bare(written), bare(name)) || isNumberOf(bare(name), bare(written)),
  ];
  const alike = likenesses.map((isLike) => berths.filter(isLike)).find(({ length }) => length > 0);
  return alike?.length === 1 ? alike[0] : undefined;
}
