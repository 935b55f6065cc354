import { unitOfWord } from '../cells/units';
import { words } from '../text/words';

/** What a column of a call list can hold. A mapping names these. */
export const CALL_FIELDS = [
  ...['reference', 'vessel', 'imo', 'length', 'carrier', 'voyage', 'status'],
  ...['eta', 'etaTime', 'etd', 'etdTime', 'latestDeparture', 'latestDepartureTime'],
  ...['workload', 'discharge', 'load', 'restow', 'arrivalDraft', 'departureDraft'],
  ...['waitingCost', 'delayCost', 'minCranes', 'maxCranes', 'priority', 'berths'],
] as const;
export type CallField = (typeof CALL_FIELDS)[number];

export const TIME_FIELDS = ['eta', 'etd', 'latestDeparture'] as const;

const SHIP = '(vessels?|ships?|vsl|mv|buque|barco|vaixell|navire|navio|nave|schiffs?|schip|gemi)';
const NUMBER = '(no?|nr|num|number|id|code|ref|reference)';
const EXPECTED =
  '(est|estimated?|exp|expected|planned|scheduled|sched|proforma|current|soll|geplante?|previsao|prevision|previst[ao]|prevue?|verwachte?)';
const ACTUAL = '(actual|ist|real|reelle)';
const OF = '(of|de|di|d)?';
const ARRIVAL =
  '(arrivals?|arrives?|arriving|arr|llegada|entrada|arribada|arrivee|ankunft|aankomst|arrivo|chegada)';
const DEPARTURE =
  '(departures?|departs?|departing|dep|sailing|sails?|salida|sortida|abfahrt|vertrek|partenza|saida|partida)';
const DRAFT = '(draft|draught|calado|calat|tirantdeau|tiefgang|diepgang|pescaggio|吃水|осадка)';
const BOXES = '(moves?|mvs|lifts|boxes|containers|cntrs?|units|teus?)';
const COST = '(costs?|rate|penalty|price)(usd|eur|gbp|cny)?((per)?(hour|hr|h))?';
const CRANES = '(cranes?|qcs?|gangs)';

/** The usual headings, in lower case without punctuation. An earlier one outranks a later one. */
const HEADINGS: Partial<Record<CallField, string[]>> = {
  reference: [
    `(call)?(reference|ref)${NUMBER}?`,
    `(local)?(port|vessel|terminal|transport)?(call|visit)${NUMBER}|${NUMBER}?(escala|escale)${NUMBER}?`,
    `(port|vessel)?(call|visit)|rotation${NUMBER}|vcn`,
    'id',
  ],
  vessel: [
    `${SHIP}(full)?(name|naam|nom|nombre|adi)?|(name|nombre|nom|nome)(of|del?|du|do)?(the)?${SHIP}|船名|船舶名称|선박명|선명|судно`,
    `${SHIP}(name)?(and)?(voyage|voy)${NUMBER}?`,
    'name|nombre|nom|nome|naam',
  ],
  imo: [
    `${SHIP}?(${NUMBER}|numero)?(imo|omi)(${NUMBER}|nummer)?`,
    `(imo)?(lloyds?(register)?|lr)(imo)?${NUMBER}?`,
  ],
  length: [
    `${SHIP}?(loa|lengthoverall|overalllength)(loa)?`,
    `${SHIP}?(length|len|eslora|longueur|lange|laenge|lengte|lunghezza|comprimento|船长)`,
  ],
  carrier: [
    `carrier(name)?|naviera|armateur|reederei|rederij|armador`,
    `(${SHIP}|line)?operator(name)?|(shipping|ship)?line(name)?|shippingcompany`,
    '(carrier|(shipping|ship)?line|operator)?(scac|code)(?<!^code)',
  ],
  voyage: [
    `(in|inbound|ib|import|arrival)?(voyage|voy|vyg|viaje|viagem|reise)(in)?${NUMBER}?`,
    `(out|outbound|ob|export)(voyage|voy|vyg)${NUMBER}?`,
  ],
  status: ['(call|visit|vessel)?(status|state)', 'phase'],
  eta: [
    'eta(at)?berth|bertheta',
    `(${SHIP}|current|latest)?eta|${OF}${EXPECTED}${OF}${ARRIVAL}(eta)?|${OF}${ARRIVAL}(${EXPECTED}|eta)|eta${ARRIVAL}`,
    `${SHIP}?${OF}${ARRIVAL}|(预计|计划)?[到抵]港(时间)?|入港(予定)?(日時)?|입항(예정)?(일시)?`,
    `eta(at)?(port|pilots?(station|stn)?|pbp|roads|anchorage)|(port|pilot)eta|due|${EXPECTED}`,
    `etb|${EXPECTED}?${OF}(berthing|atraque|atracacao)|berth${ARRIVAL}|(预计|计划)?靠泊(时间)?|접안(예정)?(일시)?`,
    `ata(berth)?|atb|${ACTUAL}${OF}${ARRIVAL}|${ARRIVAL}${ACTUAL}|arrived`,
  ],
  etd: [
    'etd(from|at)?berth|berthetd',
    `(${SHIP}|current)?etd|${OF}${EXPECTED}${OF}${DEPARTURE}(etd)?|${OF}${DEPARTURE}(${EXPECTED}|etd)|etd${DEPARTURE}`,
    `${SHIP}?${OF}${DEPARTURE}|ets|etdport|portetd|(预计|计划)?离[港泊](时间)?|出港(予定)?(日時)?|출항(예정)?(일시)?`,
    `etu|${EXPECTED}?${OF}(unberthing|desatraque|desatracacao)|berth${DEPARTURE}`,
    `atd(berth)?|${ACTUAL}${OF}${DEPARTURE}|${DEPARTURE}${ACTUAL}|departed|sailed`,
  ],
  latestDeparture: [`latest(${DEPARTURE}|etd)|must(sail|leave|depart)by`],
  workload: [
    'workload(teus?|moves)?',
    `(total|${EXPECTED}|(no|number)of)?(container|crane)?(moves?|mvs|lifts)(total|count|teus?)?|movecount|movimientos|mouvements`,
    `(total|${EXPECTED}|(no|number)of)?${BOXES}(total|tohandle|handled|volume|count)?|(volume|exchange|callsize)${BOXES}?|(cargo|quantity|qty)${BOXES}`,
  ],
  discharge: [`${BOXES}?(discharges?|disch|dis|unload|imports?|양하)${BOXES}?`],
  load: [`${BOXES}?(loads?|loading|exports?|적하)${BOXES}?`],
  restow: [`(restows?|shiftings?)${BOXES}?`],
  arrivalDraft: [
    `(max)?(${ARRIVAL}|inbound|in|eta)${DRAFT}|${DRAFT}(on|at|de)?(${ARRIVAL}|in|inbound)`,
    `(${SHIP}|current|actual)?${DRAFT}`,
    `(max|maximum|deepest)${DRAFT}|${DRAFT}(max|maximo|aft)`,
    `${DRAFT}(fwd|fore|forward)`,
  ],
  departureDraft: [
    `(max)?(${DEPARTURE}|outbound|out|etd)${DRAFT}|${DRAFT}(on|at|de)?(${DEPARTURE}|out|outbound)`,
  ],
  waitingCost: [`(waiting|wait)${COST}|costofwaiting`],
  delayCost: [`(delay|late|lateness|tardiness)${COST}|costofdelay`],
  minCranes: [`(min|minimum)${CRANES}|${CRANES}min`],
  maxCranes: [`(max|maximum)${CRANES}|${CRANES}max`],
  priority: ['priority|prio'],
  // A column called "Berth" holds someone's plan, which must not bind the next one.
  berths: ['(allowed|permitted|possible|eligible)berths?|berths(allowed)?'],
};

const PATTERNS = CALL_FIELDS.flatMap((field) =>
  (HEADINGS[field] ?? []).map((source, rank) => ({
    field,
    rank,
    pattern: new RegExp(`^(${source.normalize('NFKD')})$`),
  })),
);

const ZONE_WORD = /^(utc|gmt|z|lt|local|locale|ces?t|ees?t|bst|[ecmp][sd]t|hkt|sgt|jst|\d+)$/;
const WHEN =
  /date|time(stamp)?|day|hour|fecha|hora|heure|datum|uhrzeit|s?zeit|tijd|data|^dt|dt$|(utc|gmt)$/g;
/** In brackets, these make a heading mean something else: an air draft, a cost by the day. */
const OTHER_MEANING = /[([].*\b(air|day|daily|tons?|tonnes?|capacity|nominal|design|summer)\b/i;

export interface HeadingMatch {
  field: CallField;
  /** Lower is surer. */
  rank: number;
}

export function matchHeading(heading: string): HeadingMatch | undefined {
  // Brackets may hold part of the name, as in "Draft (arrival)", or only a remark.
  const short = OTHER_MEANING.test(heading) ? heading : heading.replace(/[([].*/, '');
  for (const text of new Set([heading, short])) {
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

function isQualifier(word: string, next = ''): boolean {
  const isUnit =
    unitOfWord(word) !== undefined || (word === 'in' && unitOfWord(next) !== undefined);
  return isUnit || ZONE_WORD.test(word);
}

export function isTimeField(field: string): field is (typeof TIME_FIELDS)[number] {
  return (TIME_FIELDS as readonly string[]).includes(field);
}
