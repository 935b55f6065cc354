// Which rows of a list `quayplan plan` plans, and which of them already lie at a berth.
import type { CallRow } from '../formats/calls/call-row';
import { berthNamed, progressAt } from '../formats/calls/progress';
import { quote } from '../formats/text/quote';
import { counted, rowsText } from '../formats/text/words';
import type { Call, Terminal } from '../solver/problem';
import { berthMisfit } from '../solver/rules/berths';
import { Channel } from '../solver/rules/tide';

export interface Selection {
  /** Epoch milliseconds, or NaN where no limit is given. */
  from: number;
  to: number;
  now: number;
  /** By default, actuals are taken unless every call of the list lies in the past. */
  actuals?: 'take' | 'ignore';
}

/** The rows to plan. Each one's `progress` is what the plan is to take as fact. */
export function selectRows(
  all: CallRow[],
  { from, to, now, actuals }: Selection,
  warnings: string[],
): CallRow[] {
  const isPast = all.every(({ call }) => !(Date.parse(call.etd ?? call.eta ?? '') >= now));
  const takesActuals = actuals ? actuals === 'take' : !isPast;
  const inPeriod = all
    .map((row) => ({ ...row, progress: progressAt(row.progress, now) }))
    .filter(({ call: { eta = '', etd = '' }, progress }) => {
      const isAtBerth = takesActuals && progress.status === 'BERTHED';
      const isStillInPort = isAtBerth || Date.parse(progress.departure ?? etd) > from;
      return !(Date.parse(eta) >= to) && (!(Date.parse(eta) < from) || isStillInPort);
    });
  const having = (status: string): number[] =>
    inPeriod.filter(({ progress }) => progress.status === status).map(({ row }) => row);
  const [departed, berthed] = [having('DEPARTED'), having('BERTHED')];

  if (takesActuals) {
    if (departed.length > 0) {
      warnings.push(
        `Left out as departed: ${rowsText(departed)}. To plan them too, use --actuals ignore.`,
      );
    }
    return inPeriod.filter(({ progress }) => progress.status !== 'DEPARTED');
  }
  const started = departed.length + berthed.length;
  if (started > 0 && !actuals) {
    warnings.push(
      `The list lies in the past, so it was planned afresh, with the ${counted(started, 'call')} that ` +
        'it shows as berthed or departed. To plan only what it leaves open, use --actuals take.',
    );
  }
  return inPeriod.map((row) => ({ ...row, progress: { berth: row.progress.berth } }));
}

/**
 * Puts alongside the vessels that have berthed, and then those that were in port before `from`, so
 * that their berths are not given away. One for which no berth is free waits for one like any other.
 */
export function withVesselsAlongside(
  calls: Call[],
  rows: CallRow[],
  terminal: Terminal,
  from: number,
  warnings: string[],
): Call[] {
  const progressOf = new Map(rows.map(({ call, progress }) => [call.reference, progress]));
  const names = terminal.berths.map(({ name }) => name);
  const channel = new Channel(terminal);
  const inPort = calls
    .flatMap((call) => {
      const { status, berth, berthing, expectedBerthing } = progressOf.get(call.reference) ?? {};
      const isBerthed = status === 'BERTHED';
      const since = berthing ?? expectedBerthing ?? call.eta;
      const isEarlier = status === undefined && Date.parse(since) < from;
      return isBerthed || isEarlier
        ? { call, isBerthed, since, named: berthNamed(berth, names) }
        : [];
    })
    .sort(
      (a, b) =>
        Number(b.isBerthed) - Number(a.isBerthed) ||
        Number(!a.named) - Number(!b.named) ||
        Date.parse(a.since) - Date.parse(b.since),
    );

  const free = new Set(terminal.berths);
  const placed = new Map<Call, Call['alongside']>();
  for (const { call, isBerthed, since, named } of inPort) {
    const berth =
      [...free].find(({ name }) => name === named) ??
      [...free].find((one) => !berthMisfit(call, one, terminal));
    const what = `${quote(call.reference)} ${isBerthed ? 'has berthed' : 'is still in port at --from'}`;
    const hadWater = isBerthed || channel.passes(call.arrivalDraft, Date.parse(since));
    if (!berth || !hadWater) {
      const cause = berth ? 'the channel was too shallow at its ETA' : 'no berth that fits is free';
      warnings.push(`${what}, but ${cause}, so it was planned as waiting.`);
      continue;
    }
    free.delete(berth);
    placed.set(call, { berth: berth.name, since });
    const guess =
      berth.name === named || names.length === 1 ? '' : ', the first free berth that fits,';
    warnings.push(`${what}, and was taken to lie at ${quote(berth.name)}${guess} since ${since}.`);
  }
  return calls.map((call) => (placed.has(call) ? { ...call, alongside: placed.get(call) } : call));
}
