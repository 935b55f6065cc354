// The fields that a column of a call list can hold. Each is stated here once, and the rest of the
// reader, the API and the dashboard take their lists from this one.

/**
 * How a column's cells are read. A `time` may have its time of day in a column of its own. A `mark`
 * is a point along a berth, or a range.
 */
export type FieldKind = 'text' | 'imo' | 'count' | 'cost' | 'length' | 'time' | 'mark';

interface FieldSpec {
  label: string;
  kind: FieldKind;
  /** Patterns of its usual headings, in lower case without punctuation. An earlier one is surer. */
  headings: string[];
}

const SHIP = '(vessels?|ships?|vsl|mv|buque|barco|vaixell|navire|navio|nave|schiffs?|schip|gemi)';
const NUMBER = '(no?|nr|num|number|id|code|ref|reference)';
const EXPECTED =
  '(est|estimated?|exp|expected|planned|scheduled|sched|proforma|current|soll|geplante?|previsao|prevision|previst[ao]|prevue?|verwachte?)';
const ACTUAL =
  '(actual|act|ist|real|reel(le)?|efe[ct]?tiv[ao]|effettiv[ao]|werkelijke?|tatsachliche?)';
const OF = '(of|de|di|d)?';
const ARRIVAL =
  '(arrivals?|arrives?|arriving|arr|llegada|entrada|arribada|arrivee|ankunft|aankomst|arrivo|chegada)';
const BERTHING = '(berthing|mooring|atraque|atracada|atracacao|accostage|ormeggio|anlegen|afmeren)';
const DEPARTURE =
  '(departures?|departs?|departing|dep|sailing|sails?|salida|sortida|abfahrt|vertrek|partenza|saida|partida)';
const UNBERTHING =
  '(unberthing|unmooring|desatraque|desatracacao|appareillage|disormeggio|ablegen)';
/** Places that a vessel reaches before its berth. */
const APPROACH = '((current)?port|pilots?(station|stn)?|pbp|roads|anchor(age)?)';
const DRAFT =
  '(drafts?|draughts?|drft|calado|calat|tirantd?eau|tiefgang|diepgang|pescaggio|吃水|喫水|흘수|осадка)';
const DEEPEST = '(max|maximum|maxim[oa]|maximal(er?)?|deepest|最大|최대)';
const BOXES =
  '(moves?|mvs|lifts|boxes|containers|cntrs?|units|teus?|qty|vans?|箱?量|箱数|本数|수량|물량)';
const COST = '(costs?|rate|penalty|price)(usd|eur|gbp|cny)?((per)?(hour|hr|h))?';
const CRANES = '(cranes?|qcs?|gangs)';
const BERTH =
  '(berth|muelle|atraque|moll|poste(aquai)?|quai|berco|banchina|ormeggio|liegeplatz|ligplaats|rihtim|泊位号?|バース|선석|причал)';
const PREFERRED =
  '(pref|preferred|prefered|desired|requested|home|ideal|preferid[ao]|preferente|preferit[ao]|prefere+|wunsch|voorkeurs?|首选|偏好|希望|선호|희망)';
const BOLLARD = `(bollards?|bitts?|bolardos?|norays?|norais?|bitte?s?|bitta|cabecos?|poller|bolders?|(quay|berth)?sections?|缆桩|ビット|비트)${NUMBER}?s?`;
const METRE =
  '((quay|berth)?met(re|er)s?(marks?|markers?)?|(quay|berth)marks?|metros?|metrages?|米标|미터)';
const POSITION = '(position|pos|posicion|posicio|posicao|posizione|positie)';
/** A vessel may lie either way round, so the reader takes the lower of its two marks. */
const ONE_END = '(from|start|first|fore|fwd|forward|bow|head|desde|inicial|inicio|proa|von|van)';
const OTHER_END = '(to|end|last|aft|stern|hasta|final|fin|popa|bis|tot)';
const either = (word: string, other: string): string => `${word}${other}|${other}${word}`;

export const BERTH_HEADING = `(actual|current)?${BERTH}(${NUMBER}|name)?`;
/** Beside positions, these head the berth that they are measured along. */
export const QUAY_HEADING = `(planned|assigned)?(${BERTH}|quay|wharf|kai|kade)(${NUMBER}|name)?`;

/** A field that has the name of one of a call's own is copied to the call, under that one's rule. */
const FIELDS = {
  reference: {
    label: 'Reference',
    kind: 'text',
    headings: [
      `(call)?(reference|ref)${NUMBER}?`,
      `(local)?(port|vessel|terminal|transport)?(call|visit)${NUMBER}|${NUMBER}?(escala|escale)${NUMBER}?|모선항차`,
      `(port|vessel)?(call|visit)|rotation${NUMBER}|vcn`,
      'id',
    ],
  },
  vessel: {
    label: 'Vessel',
    kind: 'text',
    headings: [
      `${SHIP}(full)?(name|naam|nom|nombre|adi)?|(name|nombre|nom|nome)(of|del?|du|do)?(the)?${SHIP}|(英文|中文)?船名|船舶名称|本船名|선박명|모선명|선명|судно`,
      `${SHIP}(name)?(and)?(voyage|voy)${NUMBER}?`,
      'name|nombre|nom|nome|naam',
    ],
  },
  imo: {
    label: 'IMO number',
    kind: 'imo',
    headings: [
      `${SHIP}?(${NUMBER}|numero)?(imo|omi)(${NUMBER}|nummer)?`,
      `(imo)?(lloyds?(register)?|lr)(imo)?${NUMBER}?`,
    ],
  },
  length: {
    label: 'Length',
    kind: 'length',
    headings: [
      `${SHIP}?(loa|lengthoverall|overalllength)(loa)?`,
      `${SHIP}?(length|len|eslora|longueur|lange|laenge|lengte|lunghezza|comprimento|船长|全長|전장|длина)`,
    ],
  },
  carrier: {
    label: 'Carrier',
    kind: 'text',
    headings: [
      `carrier(name)?|naviera|armateur|reederei|rederij|armador|armatore|선사|船社|船公司`,
      `(${SHIP}|line)?operator(name)?|(shipping|ship)?line(name)?|shippingcompany`,
      '(carrier|(shipping|ship)?line|operator)?(scac|code)(?<!^code)',
    ],
  },
  voyage: {
    label: 'Voyage',
    kind: 'text',
    headings: [
      `(in|inbound|ib|import|arrival)?(voyage|voy|vyg|viaje|viagem|reise)(in)?${NUMBER}?`,
      `(out|outbound|ob|export)(voyage|voy|vyg)${NUMBER}?`,
    ],
  },
  status: {
    label: 'Status',
    kind: 'text',
    headings: [
      `(call|visit|portcall|berth(ing)?|${SHIP})?(status|state)`,
      '(estado|estat|estatus|situacion|situacio|situacao|statut|etat|stato|zustand|toestand|durum)((del?|dela|du|do|da|della)?' +
        `(${SHIP}|escal[ae]))?|(船舶|靠泊)?(状态|狀態|状態|状況)|ステータス|(선박|작업|진행|접안)?상태|статус|состояние`,
      '(visit)?phase|fase',
    ],
  },
  eta: {
    label: 'ETA',
    kind: 'time',
    headings: [
      'eta(at)?berth|bertheta',
      `(${SHIP}|current|latest)?eta|${OF}${EXPECTED}${OF}${ARRIVAL}(eta)?|${OF}${ARRIVAL}(${EXPECTED}|eta)|eta${ARRIVAL}`,
      `${SHIP}?${OF}${ARRIVAL}|(预计|计划)?[到抵]港(时间)?|入港(予定)?(日時)?|입항(예정)?(일시)?|прибытие|приход`,
      `eta(at)?${APPROACH}|${APPROACH}eta|due|${EXPECTED}`,
    ],
  },
  etb: {
    label: 'Expected berthing',
    kind: 'time',
    headings: [
      `etb|${EXPECTED}?${OF}${BERTHING}|${BERTHING}${EXPECTED}|berth${ARRIVAL}|(预计|计划)?靠泊(时间)?|着岸(予定)?(日時)?|접안(예정)?(일시)?`,
    ],
  },
  etd: {
    label: 'ETD',
    kind: 'time',
    headings: [
      'etd(from|at)?berth|berthetd',
      `(${SHIP}|current)?etd|${OF}${EXPECTED}${OF}${DEPARTURE}(etd)?|${OF}${DEPARTURE}(${EXPECTED}|etd)|etd${DEPARTURE}`,
      `${SHIP}?${OF}${DEPARTURE}|ets|etdport|(current)?portetd|(预计|计划)?离[港泊](时间)?|出港(予定)?(日時)?|출항(예정)?(일시)?|отход|отправление`,
      `etu|${EXPECTED}?${OF}${UNBERTHING}|berth${DEPARTURE}|離岸(予定)?(日時)?|이안(예정)?(일시)?`,
    ],
  },
  latestDeparture: {
    label: 'Latest departure',
    kind: 'time',
    headings: [`latest(${DEPARTURE}|etd)|must(sail|leave|depart)by`],
  },
  actualArrival: {
    label: 'Actual arrival',
    kind: 'time',
    headings: [
      `ata|${OF}${ACTUAL}${OF}${ARRIVAL}(ata)?|${OF}${ARRIVAL}(${ACTUAL}|ata)|arrived(at|on)?`,
      `${APPROACH}ata|(ata|arrived|${ACTUAL}${ARRIVAL})(at)?${APPROACH}|实际[到抵]港(时间)?|入港実績(日時)?|실제?입항(일시)?`,
    ],
  },
  actualBerthing: {
    label: 'Actual berthing',
    kind: 'time',
    headings: [
      `atb|ata(at)?berth|berthata|${OF}${ACTUAL}${OF}(${BERTHING}|berth${ARRIVAL}?)(atb)?|${OF}${BERTHING}(${ACTUAL}|atb)|` +
        '(berthed|moored|docked|alongside)(at|on|since)?|allfast|实际靠泊(时间)?|實際靠泊(時間)?|着岸実績(日時)?|실제?접안(일시)?|접안(완료|실적)(일시)?',
    ],
  },
  actualDeparture: {
    label: 'Actual departure',
    kind: 'time',
    headings: [
      `atd(from|at)?berth|berthatd|atu|${OF}${ACTUAL}${OF}${UNBERTHING}|${OF}${UNBERTHING}${ACTUAL}|unberthed|实际离泊(时间)?|離岸実績(日時)?|실제?이안(일시)?`,
      `atd|ats|${OF}${ACTUAL}${OF}${DEPARTURE}(atd)?|${OF}${DEPARTURE}(${ACTUAL}|atd)|(departed|sailed)(at|on)?|实际离港(时间)?|出港実績(日時)?|실제?출항(일시)?|출항(완료|실적)(일시)?`,
      '(current)?portatd|atdport',
    ],
  },
  // A column headed just "Berth" is someone's plan, and is read only beside actuals: see BERTH_HEADING.
  actualBerth: { label: 'Actual berth', kind: 'text', headings: [] },
  workload: {
    label: 'Workload',
    kind: 'count',
    headings: [
      'workload(teus?|moves)?',
      `(total|${EXPECTED}|(no|number)of)?(container|crane)?(moves?|mvs|lifts)(total|count|teus?)?|movecount|movimientos|moviments|movimentos|movimenti|mouvements|bewegungen|작업량|作业量`,
      `(total|${EXPECTED}|(no|number)of)?${BOXES}(total|tohandle|handled|volume|count)?|(volume|exchange|callsize)${BOXES}?|(cargo|quantity|qty)${BOXES}`,
    ],
  },
  discharge: {
    label: 'Discharge',
    kind: 'count',
    headings: [
      `${BOXES}?(discharg(es?|ing)|disch|dis|dsch|unload(ing)?|imports?|descargas?|descarrega|desembarque|dechargement|sbarco|loschen|lossen|tahliye|양하|卸[船货箱]?|揚げ?|выгрузка)${BOXES}?`,
    ],
  },
  load: {
    label: 'Load',
    kind: 'count',
    headings: [
      `${BOXES}?(loads?|loading|exports?|cargas?|carrega|embarque|chargement|imbarco|laden|yukleme|적하|선적|装[船货箱]?|積み?|погрузка)${BOXES}?`,
    ],
  },
  restow: {
    label: 'Restow',
    kind: 'count',
    headings: [
      `(${BOXES}|contenedores|(no?|num|numero)de)?(restow(s|age|ing)?|shift(s|ers|ings?)?|rehandl(es?|ing)|rs|sh|sft|remocion(es|s)?|removid[oa]s?|remocao|remocoes|reestibas?|umstau(er|en)?|herstuw(en|ers)?|이적|이선적|[倒翻移]箱|シフト|リハンドル|шифтинг)${BOXES}?`,
    ],
  },
  arrivalDraft: {
    label: 'Arrival draft',
    kind: 'length',
    headings: [
      `${SHIP}?${DEEPEST}?(${ARRIVAL}|inbound|in|eta|入港|进港|입항)${DEEPEST}?${DRAFT}|${DEEPEST}?${DRAFT}(on|at|de|a|al|di|bei)?(${ARRIVAL}|in|inbound)`,
      `${SHIP}?(current|actual|present|reported)?${DRAFT}(actual|atual|actuel)?`,
      `${SHIP}?${DEEPEST}(actual|present)?(static)?${DRAFT}|${DRAFT}(${DEEPEST}|aft|popa)|aft${DRAFT}`,
      `${DRAFT}(fwd|fore|forward|proa)|(fwd|fore|forward)${DRAFT}`,
    ],
  },
  departureDraft: {
    label: 'Departure draft',
    kind: 'length',
    headings: [
      `${SHIP}?${DEEPEST}?(${DEPARTURE}|outbound|out|etd|出港|출항)${DEEPEST}?${DRAFT}|${DEEPEST}?${DRAFT}(on|at|de|au|di|bei)?(${DEPARTURE}|out|outbound)`,
    ],
  },
  waitingCost: {
    label: 'Waiting cost',
    kind: 'cost',
    headings: [`(waiting|wait)${COST}|costofwaiting`],
  },
  delayCost: {
    label: 'Delay cost',
    kind: 'cost',
    headings: [`(delay|late|lateness|tardiness)${COST}|costofdelay`],
  },
  minCranes: {
    label: 'Fewest cranes',
    kind: 'count',
    headings: [`(min|minimum)${CRANES}|${CRANES}min`],
  },
  maxCranes: {
    label: 'Most cranes',
    kind: 'count',
    headings: [`(max|maximum)${CRANES}|${CRANES}max`],
  },
  priority: { label: 'Priority', kind: 'count', headings: ['priority|prio'] },
  berths: {
    label: 'Allowed berths',
    kind: 'text',
    headings: ['(allowed|permitted|possible|eligible)berths?|berths(allowed)?'],
  },
  // It is read only beside a position: see QUAY_HEADING.
  quay: { label: 'Berth of the position', kind: 'text', headings: [] },
  position: {
    label: 'Position, in metres',
    kind: 'mark',
    headings: [
      `${either(ONE_END, `(${METRE}|marks?|${POSITION})`)}|(berth(ing)?|quay|actual|planned)${POSITION}|${METRE}(?<=mark|marks|marker|markers)`,
      `${POSITION}|${METRE}`,
    ],
  },
  positionEnd: {
    label: 'Other end, in metres',
    kind: 'mark',
    headings: [either(OTHER_END, `(${METRE}|marks?|${POSITION})`)],
  },
  bollard: {
    label: 'Bollard, or bollards',
    kind: 'mark',
    headings: [`${either(ONE_END, BOLLARD)}|${BOLLARD}(range|fromto)?`],
  },
  bollardEnd: { label: 'Other bollard', kind: 'mark', headings: [either(OTHER_END, BOLLARD)] },
  preferredBerth: {
    label: 'Preferred berth',
    kind: 'text',
    headings: [`${either(PREFERRED, `(${BERTH}|quay)`)}|berthpreference`],
  },
  preferredPosition: {
    label: 'Preferred position, in metres',
    kind: 'mark',
    headings: [either(PREFERRED, `((berth|quay)?${POSITION}|${METRE}|mark)`)],
  },
  preferredBollard: {
    label: 'Preferred bollard',
    kind: 'mark',
    headings: [either(PREFERRED, BOLLARD)],
  },
  costPerMetre: {
    label: 'Cost of a metre away',
    kind: 'cost',
    headings: ['(preferred)?(position|distance)?(cost|penalty)per(m|met(re|er))'],
  },
  otherBerthCost: {
    label: 'Cost of another berth',
    kind: 'cost',
    headings: ['(preferred)?(an)?otherberth(cost|penalty)|costof(an)?otherberth'],
  },
} satisfies Record<string, FieldSpec>;

type Fields = typeof FIELDS;
export type ValueField = keyof Fields;
export type FieldOfKind<Kind extends FieldKind> = {
  [Field in ValueField]: Fields[Field]['kind'] extends Kind ? Field : never;
}[ValueField];
export type TimeField = FieldOfKind<'time'>;
/** What a column can be chosen for. */
export type CallField = ValueField | `${TimeField}Time`;

export const VALUE_FIELDS = Object.keys(FIELDS) as ValueField[];

export function fieldsOfKind<Kind extends FieldKind>(...kinds: Kind[]): FieldOfKind<Kind>[] {
  return VALUE_FIELDS.filter((field): field is FieldOfKind<Kind> =>
    kinds.some((kind) => kind === FIELDS[field].kind),
  );
}

export function isTimeField(field: ValueField): field is TimeField {
  return FIELDS[field].kind === 'time';
}

export function usualHeadings(field: ValueField): string[] {
  return FIELDS[field].headings;
}

/** With the words that a person knows each by. */
export const CALL_FIELDS = VALUE_FIELDS.flatMap((field): { field: CallField; label: string }[] => {
  const { label } = FIELDS[field];
  if (!isTimeField(field)) return [{ field, label }];
  return [
    { field, label },
    { field: `${field}Time`, label: `${label}, time of day` },
  ];
});

/** They tell how far a call has got. A plan can be made without them, so none refuses a list. */
export const PROGRESS_TIMES: TimeField[] = [
  'etb',
  'actualArrival',
  'actualBerthing',
  'actualDeparture',
];

/** What stands in for a time that a list or a row lacks, the best first. */
export const STAND_INS: [TimeField, TimeField[]][] = [
  ['eta', ['etb', 'actualArrival', 'actualBerthing']],
  ['etd', ['actualDeparture']],
];
