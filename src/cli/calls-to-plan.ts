// Which rows of a list `quayplan plan` plans.
import type { CallRow } from '../formats/calls/call-row';
import { progressAt } from '../formats/calls/progress';
import { counted, rowsText } from '../formats/text/words';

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
