import { fold, words } from '../text/words';

/** What a user can say that a status means. */
export const STATUS_MEANINGS = ['expected', 'berthed', 'departed', 'cancelled'] as const;

/**
 * Two more are told only by the rest of the row. `arrived` is at the berth in a terminal's list, but
 * at the port in others. `completed` has no work left, and may or may not have sailed.
 */
export type StatusMeaning = (typeof STATUS_MEANINGS)[number] | 'arrived' | 'completed';

/** In English, Spanish, Catalan, Portuguese, French, Italian, German, Dutch, Turkish, Russian, Chinese, Japanese and Korean. */
const WORDS: Record<StatusMeaning, string> = {
  expected: `expected, planned, scheduled, due, inbound, incoming, created, confirmed, announced,
    nominated, booked, proforma, provisional, tentative, estimated, pending, open, active, delayed,
    on time, on schedule, en route, at sea, approaching, arriving, not arrived, not berthed, waiting,
    awaiting berth, waiting for berth, to be berthed, anchored, anchorage, at anchor, at anchorage,
    previsto, prevista, programado, programada, esperado, esperada, anunciado, anunciada, confirmado,
    confirmada, autorizado, autorizada, solicitado, solicitada, fondeado, fondeada, en espera, previst,
    fondejat, fundeado, ao largo, prévu, prévue, attendu, attendue, annoncé, confirmé, en rade,
    au mouillage, atteso, attesa, in arrivo, in rada, programmato, confermato, geplant, erwartet,
    gemeldet, angemeldet, bestätigt, auf Reede, vor Anker, verwacht, gepland, aangemeld, bevestigd,
    ten anker, beklenen, bekleniyor, planlandı, demirde, ожидается, план, запланировано, на рейде,
    计划, 計劃, 预计, 預計, 预报, 确报, 未到港, 未靠泊, 待泊, 锚泊, 錨泊, 予定, 入港予定, 着岸予定, 未入港,
    沖待ち, 예정, 계획, 입항예정, 접안예정, 미접안, 대기, 묘박`,
  arrived: `arrived, in port, llegado, en puerto, arribado, arribat, chegado, no porto, arrivé, arrivée,
    au port, arrivato, arrivata, in porto, angekommen, eingelaufen, im Hafen, aangekomen, binnen, geldi,
    limanda, прибыл, прибыло, в порту, 到港, 已到港, 抵港, 在港, 入港, 入港済, 入港済み, 입항, 입항완료`,
  berthed: `berthed, at berth, on berth, alongside, moored, docked, at dock, all fast, working,
    operating, in operation, in progress, loading, discharging, atracado, atracada, amarrado, operando,
    en operación, en muelle, atracat, em operação, à quai, accosté, amarré, en opération, ormeggiato,
    ormeggiata, in banchina, all'ormeggio, festgemacht, angelegt, am Liegeplatz, am Kai, in Arbeit,
    afgemeerd, aangemeerd, gemeerd, aan de kade, yanaştı, rıhtımda, у причала, ошвартован,
    ошвартовано, 靠泊, 已靠泊, 已靠, 在泊, 靠泊中, 作业中, 作業中, 着岸, 着岸中, 着岸済, 着岸済み, 接岸, 荷役中,
    접안, 접안중, 접안완료, 작업중, 하역중`,
  completed: `complete, completed, finished, done, finalizado, finalizada, terminado, terminada,
    completado, finalitzat, finalitzada, concluído, concluída, terminé, terminée, completato,
    abgeschlossen, beendet, fertig, afgerond, voltooid, tamamlandı, завершено, 完工, 完成, 已完成, 完了,
    荷役完了, 완료, 작업완료`,
  departed: `departed, sailed, left, gone, unberthed, zarpado, zarpada, zarpó, salido, desatracado,
    desatracada, salpat, sortit, partiu, saiu, zarpou, parti, partie, appareillé, partito, partita,
    salpato, salpata, abgefahren, ausgelaufen, abgelegt, vertrokken, uitgevaren, ayrıldı, kalktı, ушел,
    ушло, убыл, убыло, отошел, отошло, 离港, 已离港, 离泊, 已离泊, 離港, 已離港, 已开航, 出港, 出港済, 出港済み,
    離岸, 離岸済, 離岸済み, 출항, 출항완료, 이안, 이안완료`,
  cancelled: `cxl, cxld, canx, cnl, blnk, skip, skipped, void, voided, withdrawn, deleted, no call,
    not calling, omitido, omitida, omesso, omessa, omis, omise, supprimé, supprimée, soppresso,
    abgesagt, gestrichen, entfällt, fällt aus, ausgefallen, geannuleerd, afgelast, afgezegd, vervallen,
    geschrapt, 抜港, 欠航, 中止, 停航, 跳港, 撤销, 결항, 스킵, 기항취소`,
};

const MEANINGS = new Map(
  Object.entries(WORDS).flatMap(([meaning, list]) =>
    list.split(',').map((word) => [spelling(word), meaning as StatusMeaning] as const),
  ),
);

/** How the words for a cancellation start, wherever they stand in a status. */
const CANCELLED = /^(cancel|omit|blank|annul|anul[al]|storn|iptal|отмен|аннул)/;
/** The same in scripts that set no spaces between words. */
const CANCELLED_WITHIN = ['取消', '取り消', 'キャンセル', '취소'].map(fold);
/** "Not cancelled" and "may be omitted" are no cancellations. */
const QUALIFIED = /^(not?|non|nao|nicht|niet|pas|не|may|might|possibl[ey]|risk|if)$/;

/** Turkish has a dotless i, which capitals lose. */
function spelling(text: string): string {
  return fold(text).replaceAll('ı', 'i');
}

/** Undefined for a word that is not known. What the user has given outranks the usual meaning. */
export function statusMeaning(
  status: string,
  given: Map<string, StatusMeaning> = new Map(),
): StatusMeaning | undefined {
  const known = given.get(statusKey(status)) ?? MEANINGS.get(spelling(status));
  if (known) return known;
  const all = words(status);
  const cancels =
    all.some((word) => CANCELLED.test(word)) ||
    CANCELLED_WITHIN.some((word) => fold(status).includes(word));
  return cancels && !all.some((word) => QUALIFIED.test(word)) ? 'cancelled' : undefined;
}

/** One spelling for a status whatever its case, also for a mark without letters. */
export function statusKey(status: string): string {
  return fold(status) || status.trim();
}
