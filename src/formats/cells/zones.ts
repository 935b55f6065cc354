import { FixedOffsetZone, IANAZone, type Zone } from 'luxon';
import { MINUTE } from '../../solver/rules/grid';
import { DAY } from './serial-date';

/** Hours east of Greenwich. Some abbreviations stand for more than one zone. */
// prettier-ignore
const ABBREVIATIONS: Record<string, number[] | undefined> = {
  WET: [0], WEST: [1], BST: [1, 6], CET: [1], MEZ: [1], CEST: [2], MESZ: [2], EET: [2], EEST: [3],
  SAST: [2], MSK: [3], GST: [4], IST: [5.5, 2, 1], HKT: [8], SGT: [8], AWST: [8], JST: [9],
  KST: [9], ACST: [9.5], ACDT: [10.5], AEST: [10], AEDT: [11], NZST: [12], NZDT: [13],
  NST: [-3.5], NDT: [-2.5], BRT: [-3], AST: [-4, 3], ADT: [-3], EST: [-5], EDT: [-4],
  CST: [-6, 8, -5], CDT: [-5, -4], MST: [-7], MDT: [-6], PST: [-8, 8], PDT: [-7],
  AKST: [-9], AKDT: [-8], HST: [-10],
  HNA: [-4], HAA: [-3], HNE: [-5], HAE: [-4], HNP: [-8], HAP: [-7], // Canada's, in French
};

const OFFSET = /^(?:UTC?|GMT|Z|ZULU)? ?(?:([+-]) ?(\d\d?)(?::?([0-5]\d))?)?$/i;

/** Also ordinary words: estimated, German for actual, a quay's name. */
const WORDLIKE = /^(EST|IST|WEST|WET)$/;

export function isWordlike(abbreviation: string): boolean {
  return WORDLIKE.test(abbreviation);
}

/** The zone of an IANA name, or of an offset such as `UTC+8`, `-03:30` or `Z`. */
export function namedZone(name: string): Zone | undefined {
  const offset = name.trim() && OFFSET.exec(name);
  if (!offset)
    return /^[a-z]/i.test(name) && IANAZone.create(name).isValid
      ? IANAZone.create(name)
      : undefined;
  const minutes = 60 * Number(offset[2] ?? 0) + Number(offset[3] ?? 0);
  if (minutes > 14 * 60) return undefined;
  return FixedOffsetZone.instance(offset[1] === '-' ? -minutes : minutes);
}

/** What a file says of its times: a zone, an abbreviation, or just local (standard) time. */
export type ZoneStatement =
  | { kind: 'zone'; text: string; zone: Zone }
  | { kind: 'abbreviation'; text: string; offsets: number[] }
  | { kind: 'local' | 'standard'; text: string };

/** Reads a heading, a line above the table, or what follows the time in a cell. */
export function zoneStatedIn(sentence: string): ZoneStatement | undefined {
  const plain = sentence.slice(0, 300).replace('−', '-');
  const spaced = plain
    .replaceAll('_', ' ')
    .replace(/([a-z]|\b[EA]T[ABD])(UTC|GMT|Utc|Gmt|Local)/, '$1 $2')
    .replace(/((?:UTC?|GMT) ?[+-] ?\d\d?)[.,h](5|75|30|45)\b/i, withMinutes);
  const both = /\b(LST ?\/? ?LDT|(GMT|UTC?) ?(\/|or) ?[BI]ST|[BI]ST ?(\/|or) ?(GMT|UTC?))\b/i;
  const seasonal = both.exec(spaced)?.[0];
  if (seasonal) return { kind: 'local', text: seasonal };
  // Admiralty tables head a port at UTC+1 with "Time zone -0100", and others mean the opposite.
  const [signed, hours, minutes] = /\bzone:? [+-](\d\d)(\d\d)\b/i.exec(spaced) ?? [];
  const away = 60 * Number(hours) + Number(minutes);
  if (signed && away > 0) return { kind: 'abbreviation', text: signed, offsets: [away, -away] };
  const written = [
    /\b[A-Z][a-z]+(\/[A-Z][\w+-]+){1,2}/.exec(plain)?.[0],
    /\b(UTC?|GMT)\b( ?[+-] ?\d\d?(:?\d\d)?)?/i.exec(spaced)?.[0],
    /^[+-]\d\d(:?\d\d)?$|(?<=[ (])[+-]\d\d:?\d\d\b|(?<=^|\()Z(?=$|\))|\bzulu\b/i.exec(spaced)?.[0],
  ];
  for (const text of written) {
    const zone = text && namedZone(text);
    if (zone) return { kind: 'zone', text, zone };
  }
  // "EST" before a word is short for "estimated".
  const capitals = spaced
    .replace(/\bEST\b(?=\.| [A-Z])/i, '')
    .split(/[^A-Z]+/i)
    .map((word) => (isWordlike(word.toUpperCase()) ? word : word.toUpperCase()));
  const known = capitals.filter((word) => Object.hasOwn(ABBREVIATIONS, word));
  if (known.length === 1) {
    const offsets = (ABBREVIATIONS[known[0]] ?? []).map((hours) => 60 * hours);
    return { kind: 'abbreviation', text: known[0], offsets };
  }
  if (/\bLST\b|standard time/i.test(spaced)) return { kind: 'standard', text: 'standard time' };
  const isLocal = known.length > 1 || /\b(local|locale|LT|ortszeit)\b/i.test(spaced);
  return isLocal ? { kind: 'local', text: 'local time' } : undefined;
}

/** India's offset is also written 5.5, 5.30 and 5h30. */
function withMinutes(_offset: string, hours: string, part: string): string {
  return `${hours}:${{ 5: '30', 75: '45' }[part] ?? part}`;
}

/** The zone that the lines around a table give its times. The time of an export does not count. */
export function zoneStatedAround(lines: string[]): ZoneStatement | undefined {
  const about =
    /time.?zone|\btimes\b|\btime (is|in)\b|\btz\b|zeit(zone|en)|fuseau|heures|hora(ri|s)/i;
  const stamp = /\d:\d\d|\b(updated|generated|printed|exported|created|issued)\b/i;
  return lines
    .filter((line) => about.test(line) || !stamp.test(line.replace(/[+-]\d\d?:\d\d/, '')))
    .map((line) => ({ told: about.test(line), stated: zoneStatedIn(line) }))
    .filter(({ told, stated }) => stated && (told || stated.kind === 'zone'))
    .sort((a, b) => Number(b.told) - Number(a.told))[0]?.stated;
}

/** A zone's offsets in January and July of a time's year, the standard one first. */
export function seasonalOffsets(zone: Zone, time: number): number[] {
  const year = new Date(time).getUTCFullYear();
  return [0, 6].map((month) => zone.offset(Date.UTC(year, month))).sort((a, b) => a - b);
}

/** A zone's wall clock. Asking `Intl` is slow, so offsets are kept by the day. */
export class Clock {
  private readonly offsets = new Map<number, number>();

  constructor(readonly zone: Zone) {}

  /** When the clock shows a time: once as a rule, and never or twice around a change. */
  instantsAt(wallClock: number): number[] {
    const offsets = new Set([this.offset(wallClock - DAY), this.offset(wallClock + DAY)]);
    return [...offsets]
      .map((offset) => wallClock - offset)
      .filter((time) => time + this.offset(time) === wallClock);
  }

  /** Milliseconds ahead of UTC. */
  offset(time: number): number {
    const day = Math.floor(time / DAY);
    const [morning, night] = [this.offsetOnDay(day), this.offsetOnDay(day + 1)];
    return Math.round(morning === night ? morning : this.zone.offset(time)) * MINUTE;
  }

  /** ISO 8601 with the zone's offset. */
  format(time: number): string {
    const offset = this.offset(time);
    const wallClock = new Date(time + offset).toISOString().slice(0, 19);
    if (offset === 0) return `${wallClock}Z`;
    return wallClock + FixedOffsetZone.instance(offset / MINUTE).formatOffset(time, 'short');
  }

  private offsetOnDay(day: number): number {
    const offset = this.offsets.get(day) ?? this.zone.offset(day * DAY);
    this.offsets.set(day, offset);
    return offset;
  }
}
