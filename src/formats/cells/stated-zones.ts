// What a heading, a title or a footnote says about the zone of a table's times. A title often names
// several: "GMT in winter, BST in summer" is local time, but "GMT; add one hour for BST" is GMT.
import type { Zone } from 'luxon';
import { namedZone } from './zones';

/** Hours east of Greenwich. Some abbreviations stand for more than one zone. */
// prettier-ignore
const STANDARD: Record<string, number[] | undefined> = {
  WET: [0], CET: [1], MEZ: [1], EET: [2], SAST: [2], MSK: [3], GST: [4], IST: [5.5, 2, 1], HKT: [8],
  SGT: [8], AWST: [8], JST: [9], KST: [9], ACST: [9.5], AEST: [10], NZST: [12], NST: [-3.5],
  BRT: [-3], AST: [-4, 3], EST: [-5], CST: [-6, 8, -5], MST: [-7], PST: [-8, 8], AKST: [-9], HST: [-10],
  HNA: [-4], HNE: [-5], HNP: [-8], // Canada's, in French
};
// prettier-ignore
const SUMMER: typeof STANDARD = {
  WEST: [1], BST: [1, 6], CEST: [2], MESZ: [2], MEZT: [2], EEST: [3], ACDT: [10.5], AEDT: [11],
  NZDT: [13], NDT: [-2.5], ADT: [-3], EDT: [-4], CDT: [-5, -4], MDT: [-6], PDT: [-7], AKDT: [-8],
  HAA: [-3], HAE: [-4], HAP: [-7],
};

/** Also ordinary words: estimated, German for actual, a quay's name. */
export function isWordlike(abbreviation: string): boolean {
  return /^(EST|IST|WEST|WET)$/.test(abbreviation);
}

export type ZoneStatement =
  | { kind: 'zone'; text: string; zone: Zone }
  /** Minutes east of Greenwich: each of the zones that it could stand for. */
  | { kind: 'abbreviation'; text: string; offsets: number[] }
  /** The clock on the wall. `winter` has the offsets that it could have outside summer, if named. */
  | { kind: 'local'; text: string; winter?: number[] }
  | { kind: 'standard' | 'unclear'; text: string };

/** One naming of a zone, or of a kind of time. */
interface Mention {
  /** `adjusted` says that the times include summer time, and `hint` only that they may need a change. */
  kind: 'place' | 'offset' | 'abbreviation' | 'local' | 'standard' | 'summer' | 'adjusted' | 'hint';
  text: string;
  offsets: number[];
  isSummer?: boolean;
}

const SUMMER_WORDS =
  /\b(LDT|DST)\b|summer.?time|daylight|sommerzeit|zomertijd|sommar?tid|heure d.[ée]t[ée]|ora legale|hor[aá](rio)? de ver(ano|[aã]o)|\b(in|during|for) (the )?summer|\ben ([ée]t[ée]|verano)|im sommer|in de zomer|no ver[aã]o|in estate|夏時間|夏令[时時]|летн\S+ врем/i;
const STANDARD_WORDS =
  /\bLST\b|standard time|winter.?(time|zeit|tijd)|normalzeit|heure (d.hiver|normale)|ora solare|hor[aá](rio)? de in[v]i?erno/i;
const LOCAL_WORDS =
  /\b(local|locale|LT|ortszeit|lokale?|clock time)\b|heure l[ée]gale|hora (oficial|legal)|gesetzliche/i;
/** Tells the reader to change the times, so what follows is not their zone. */
const INSTRUCTION =
  /\b(add|subtract|deduct|(be|being) (added|subtracted)|ajoute[rz]|retranche[rz]|sumar|sume|s[uú]mese|a[nñ]adir|restar|somar|adicionar|aggiungere|optellen|addieren|hinzu\w*)\b/i;
const ADJUSTED =
  /\b(adjusted|corrected|includ\w+|added|applied|allow(s|ed|ing)?|account(s|ed)|observed|ber[uü]cksichtigt|inkl\w*|compte|incluid[oa]|incluye|ajustad\w+|corrig\w+)\b|(when|where) (in effect|applicable|appropriate)/i;
const NEGATION =
  /\b(not(?! for| to be)|no(?! ver[aã]o)|never|without|exclud\w+|un(adjusted|corrected)|nicht|ohne|keine?|sans|pas|sin|sem|n[aã]o|niet|geen|zonder|senza|non)\b/i;

/** Reads a heading, a line above the table, or what follows the time in a cell. */
export function zoneStatedIn(sentence: string): ZoneStatement | undefined {
  return statementOf(mentionsIn(sentence));
}

/** The zone that the lines around a table give its times. The time of an export does not count. */
export function zoneStatedAround(lines: string[]): ZoneStatement | undefined {
  const about =
    /time.?zone|\btimes\b|\btime (is|in)\b|\btz\b|zeit(zone|en|angabe)|tijden|fuseau|heures|hora(ri|s)|\borari/i;
  const stamp = /\d:\d\d|\b(updated|generated|printed|exported|created|issued)\b/i;
  const read = lines
    .filter((line) => about.test(line) || !stamp.test(line.replace(/[+-]\d\d?:\d\d/g, '')))
    .map((line) => ({ isTold: about.test(line), mentions: mentionsIn(line) }));
  const told = read.flatMap(({ isTold, mentions }) => (isTold ? mentions : []));
  // A line that does not speak of the times counts if it is beyond doubt, or is about summer time.
  const others = read.flatMap(({ isTold, mentions }) => {
    const isSeasonal = mentions.some(({ kind, isSummer }) => isSummer || kind === 'standard');
    const isZone =
      told.length === 0 && mentions.some(({ kind }) => kind === 'place' || kind === 'offset');
    return !isTold && (isSeasonal || isZone)
      ? mentions.filter(({ text }) => !isWordlike(text) || mentions.length > 1)
      : [];
  });
  return statementOf([...told, ...others]);
}

function mentionsIn(line: string): Mention[] {
  return line
    .slice(0, 400)
    .replaceAll('−', '-')
    .replace(/\bnot (in )?(GMT|UTC?|local( time)?)\b/gi, '')
    .split(/(?<!\bEST)[.;] +(?=\D)/i)
    .flatMap((sentence): Mention[] => {
      const verb = INSTRUCTION.exec(sentence);
      const all = namesIn(sentence);
      const summer = all.find(({ isSummer }) => isSummer);
      const standard: Mention = { kind: 'standard', text: 'standard time', offsets: [] };
      if (verb) {
        const before = sentence
          .slice(0, verb.index)
          .replace(/\b(for|during|in summer|when|f[uü]r|pour|para|voor)\b.*/i, '');
        const isToSummer = summer && !/subtract|deduct|retranch|restar/i.test(verb[0]);
        const own = namesIn(before).filter(({ kind }) => kind !== 'summer');
        const hint: Mention = { kind: 'hint', text: sentence.trim(), offsets: [] };
        return [...own, isToSummer && !own.some(({ isSummer }) => isSummer) ? standard : hint];
      }
      if (!summer) return all;
      const clause = sentence
        .split(/[,(]| - /)
        .find((part) => part.toUpperCase().includes(summer.text.toUpperCase()));
      if (NEGATION.test(clause ?? sentence)) {
        return [...all.filter(({ isSummer, kind }) => !isSummer && kind !== 'local'), standard];
      }
      const isAdjusted = ADJUSTED.test(sentence) || /winter|hiver|invi?erno/i.test(sentence);
      return isAdjusted ? [...all, { ...summer, kind: 'adjusted' }] : all;
    });
}

/** Every zone that a text names, whatever it says of each. */
function namesIn(text: string): Mention[] {
  const spaced = text
    .replaceAll('_', ' ')
    .replace(/([a-z]|\b[EA]T[ABD])(UTC|GMT|Utc|Gmt|Local)/, '$1 $2')
    .replace(/\bLST(?=LDT)/i, 'LST ')
    .replace(/greenwich mean time|(coordinated )?universal time/gi, 'UTC')
    .replace(/british summer time/gi, 'BST')
    .replace(/((?:UTC?|GMT) ?[+-] ?\d\d?)[.,h](5|75|30|45)\b/gi, withMinutes)
    .replace(/(UTC?|GMT)( ?[+-] ?\d\d?(?::\d\d)?) ?\/ ?(?=[+-]\d)/i, '$1$2/$1')
    // In "GMT +1 hour for BST", the hour is no part of the zone.
    .replace(/\+ ?1 ?(h|hrs?|hour)? (?=(for|during) )/i, ' ');
  const mentions: Mention[] = [];
  const add = (
    kind: Mention['kind'],
    name?: string,
    offsets: number[] = [],
    isSummer = false,
  ): void => {
    if (name) mentions.push({ kind, text: name, offsets, isSummer });
  };

  add('place', text.match(/\b[A-Z][a-z]+(\/[A-Z][\w+-]+){1,2}/g)?.find(namedZone));
  // Admiralty tables head a port at UTC+1 with "Time zone -0100", and others mean the opposite.
  const [signed, hours, minutes] = /\bzone:? [+-](\d\d)(\d\d)\b/i.exec(spaced) ?? [];
  const away = 60 * Number(hours) + Number(minutes);
  if (away > 0) add('abbreviation', signed, [away, -away]);
  const offsets =
    /\b(UTC?|GMT)\b( ?[+-] ?\d\d?(:?\d\d)?)?|^[+-]\d\d(:?\d\d)?$|(?<=[ (])[+-]\d\d:?\d\d\b|(?<=^|\()Z(?=$|\))|\bzulu\b/gi;
  for (const written of away > 0 ? [] : (spaced.match(offsets) ?? [])) {
    const zone = namedZone(written);
    if (zone) add('offset', written, [zone.offset(0)]);
  }
  // "EST" before a word is short for "estimated".
  const words = spaced
    .replace(/\bEST\b(?=\.| (?!(or|and|in|EDT)\b)[A-Z])/i, '')
    .split(/[^\p{L}]+/u)
    .map((word) => (isWordlike(word.toUpperCase()) ? word : word.toUpperCase()));
  const isGreenwich = mentions.some(({ offsets: [offset] }) => offset === 0);
  for (const word of new Set(words.filter((one) => /^[A-Z]{3,4}$/.test(one)))) {
    // Beside GMT, IST is Ireland's summer time.
    const summer = word === 'IST' && isGreenwich ? [1] : SUMMER[word];
    const known = summer ?? STANDARD[word];
    if (known)
      add(
        'abbreviation',
        word,
        known.map((hour) => 60 * hour),
        !!summer,
      );
  }
  add('standard', STANDARD_WORDS.exec(spaced)?.[0]);
  add('summer', SUMMER_WORDS.exec(spaced)?.[0], [], true);
  add('local', LOCAL_WORDS.exec(spaced)?.[0]);
  return mentions;
}

/** India's offset is also written 5.5, 5.30 and 5h30. */
function withMinutes(_offset: string, hours: string, part: string): string {
  return `${hours}:${{ 5: '30', 75: '45' }[part] ?? part}`;
}

function statementOf(mentions: Mention[]): ZoneStatement | undefined {
  if (mentions.length === 0) return undefined;
  const first = (kind: Mention['kind']): Mention | undefined =>
    mentions.find((mention) => mention.kind === kind);
  const asZone = ({ text }: Mention): ZoneStatement | undefined => {
    const zone = namedZone(text);
    return zone && { kind: 'zone', text, zone };
  };
  const named = mentions.filter(({ offsets }) => offsets.length > 0);
  const text = [...new Set(mentions.map((mention) => mention.text))].join('/');
  const place = first('place');
  if (place)
    return first('standard') && !first('summer') ? { kind: 'unclear', text } : asZone(place);

  const shared =
    named[0]?.offsets.filter((one) => named.every(({ offsets }) => offsets.includes(one))) ?? [];
  if (named.length > 0 && shared.length === 0) {
    const all = named.flatMap(({ offsets }) => offsets);
    const winter = all.filter((one) =>
      named.every(({ offsets }) => offsets.includes(one) || offsets.includes(one + 60)),
    );
    const isSeasonal =
      mentions.some(({ isSummer }) => isSummer) ||
      named.every(({ offsets }) => !offsets.includes(0));
    return winter.length > 0 && isSeasonal
      ? { kind: 'local', text, winter }
      : { kind: 'unclear', text };
  }
  const namesSummer = named.some(({ isSummer, kind }) => isSummer && kind !== 'adjusted');
  if (first('adjusted')) return { kind: 'local', text };
  if (first('summer') && !namesSummer) {
    const isPair = named.length === 0 && (first('standard') ?? first('local'));
    return { kind: isPair ? 'local' : 'unclear', text };
  }
  const offset = first('offset');
  if (offset) {
    // "Local time (UTC+8)" is one zone, but "UTC or local time" is two.
    const isOpen =
      first('local') &&
      shared[0] === 0 &&
      !/\d/.test(offset.text) &&
      named.length === 1 &&
      !first('standard');
    return isOpen ? { kind: 'unclear', text } : asZone(offset);
  }
  if (named.length > 0) return { kind: 'abbreviation', text: named[0].text, offsets: shared };
  if (first('standard')) return { kind: 'standard', text: 'standard time' };
  return first('local') ? { kind: 'local', text: 'local time' } : undefined;
}
