/** Which statement of punctuality holds for a call, and what it says at that call's days ahead. */
import type { Call, Problem, PunctualityRow } from '../problem';
import { HOUR } from './grid';

export const DEFAULT_GRACE_MINUTES = 120;
/** No ship is drawn later than this. One that is has become a call of another week. */
export const LATEST_HOURS = 7 * 24;

export type Lateness = Omit<PunctualityRow, 'daysAhead'>;

/**
 * Undefined for a ship that is sure to be on time: nothing is stated for it, it lies alongside, or
 * its ETA has come, so that the plan takes it to be at anchor.
 */
export function latenessOf(call: Call, problem: Problem): Lateness | undefined {
  const { terminal, asOf, replan, horizon } = problem;
  const carriers = terminal.carrierPunctuality?.find(({ carrier }) => carrier === call.carrier);
  const rows = [call, carriers, terminal].find((each) => each?.punctuality?.length)?.punctuality;
  const days =
    (Date.parse(call.eta) - Date.parse(asOf ?? replan?.now ?? horizon.start)) / (24 * HOUR);
  if (!rows || call.alongside || days <= 0) return undefined;
  const before = rows.findLast(({ daysAhead }) => daysAhead <= days) ?? rows[0];
  const after = rows.find(({ daysAhead }) => daysAhead > days) ?? before;
  const share =
    after === before ? 0 : (days - before.daysAhead) / (after.daysAhead - before.daysAhead);
  const between = (figure: keyof Lateness): number =>
    before[figure] + share * (after[figure] - before[figure]);
  const [onTime, meanLateHours] = [between('onTime'), between('meanLateHours')];
  return onTime < 1 && meanLateHours > 0 ? { onTime, meanLateHours } : undefined;
}
