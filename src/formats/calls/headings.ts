// Tells which field a heading names, whatever its case, units, zone or place in a nested record.
import { unitOfWord } from '../cells/units';
import { fold, words } from '../text/words';
import {
  BERTH_HEADING,
  isTimeField,
  QUAY_HEADING,
  usualHeadings,
  VALUE_FIELDS,
  type ValueField,
} from './fields';

/** In `words`' spelling, which takes letters apart and drops their accents. */
function headingPattern(source: string): RegExp {
  return new RegExp(`^(${source.normalize('NFKD').replace(/\p{M}/gu, '')})$`);
}

const PATTERNS = VALUE_FIELDS.flatMap((field) =>
  usualHeadings(field).map((source, rank) => ({ field, rank, pattern: headingPattern(source) })),
);

function headingTest(source: string): (heading: string) => boolean {
  const pattern = headingPattern(source);
  return (heading) =>
    [heading, heading.slice(heading.lastIndexOf('.') + 1)].some((text) => pattern.test(fold(text)));
}

export const namesBerth = headingTest(BERTH_HEADING);
export const namesQuay = headingTest(QUAY_HEADING);

const ZONE_WORD = /^(utc|gmt|z|lt|local|locale|ces?t|ees?t|bst|[ecmp][sd]t|hkt|sgt|jst|kst|\d+)$/;
const WHEN =
  /date|time(stamp)?|day|hour|fecha|hora|heure|datum|uhrzeit|s?zeit|tijd|data|^dt|dt$|(utc|gmt)$/g;
/** In brackets, these make a heading mean something else: an air draft, a cost by the day. */
const OTHER_MEANING =
  /^[^([]*[([].*\b(air|day|daily|tons?|tonnes?|capacity|nominal|design|summer)\b/i;

export interface HeadingMatch {
  field: ValueField;
  /** Lower is surer. */
  rank: number;
}

export function matchHeading(heading: string): HeadingMatch | undefined {
  // Brackets may hold part of the name, as in "Draft (arrival)", or only a remark.
  const short = OTHER_MEANING.test(heading) ? heading : heading.replace(/[([].*/, '');
  for (const text of new Set([heading, short, ...endsOfPath(heading)])) {
    const all = words(text);
    const bare = all.filter((word, at) => at === 0 || !isQualifier(word, all[at + 1])).join('');
    const spellings = [all.join(''), bare];
    const timeless = bare.replace(WHEN, '').replace(/and$/, '');
    const found = PATTERNS.find(({ field, pattern }) =>
      isTimeField(field) ? pattern.test(timeless) : spellings.some((name) => pattern.test(name)),
    );
    if (found) return found;
  }
  return undefined;
}

/** Parts of a record that only wrap its fields. */
const WRAPPER =
  /^(attributes|properties|data|details|info|node|record|item|value|text|fields?|columns?|cols?|cells?)$/;
/** Parts of a record that are about something other than this call or its vessel. */
const OTHER_SUBJECT =
  /\b(prev|previous|next|last|origin|destination|from|to|agents?|air|design|summer|tugs?|pilots?|anchorage|cutoff|limits?|customs)\b/;
/** Names that any part of a record may have. */
const ANY_SUBJECT =
  /^(name|nombre|nom|nome|naam|id|ref|reference|length|status|state|estimated|expected|planned|scheduled)$/;

/** The shorter names of a nested field, such as `ata` for `portAreaDetails.ata`. */
function endsOfPath(heading: string): string[] {
  if (!/^[\p{L}_][^.]+(\.[\p{L}_][^.]+)+$/u.test(heading) || heading.split('.')[0].includes(' '))
    return [];
  const parts = heading.split('.').filter((part) => !WRAPPER.test(fold(part)));
  if (OTHER_SUBJECT.test(words(parts.slice(0, -1).join(' ')).join(' '))) return [];
  const isOfQuay = parts.slice(0, -1).some((part) => /berth|quay|terminal/i.test(part));
  // A list is named in the plural, as in `portCalls.status`.
  const singular = parts.map((part, at) => (at < parts.length - 1 ? part.replace(/s$/, '') : part));
  const ends = singular.map((_, at) => singular.slice(at).join(' '));
  const last = fold(parts.at(-1) ?? '');
  const isVague = ANY_SUBJECT.test(last) || (isOfQuay && /draft|draught|loa/.test(last));
  // In `vessel.dimensions.length`, the first part names the subject.
  const ofFirst = parts.length > 2 && /^(vessel|ship)$/i.test(parts[0]) && last === 'length';
  return isVague && !ofFirst && parts.length > 1 ? ends.slice(0, -1) : ends;
}

function isQualifier(word: string, next = ''): boolean {
  const isUnit =
    unitOfWord(word) !== undefined || (word === 'in' && unitOfWord(next) !== undefined);
  return isUnit || ZONE_WORD.test(word);
}
