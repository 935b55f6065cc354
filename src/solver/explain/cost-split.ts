/**
 * Splits a schedule's cost by cause: the tide, berths, cranes, bans or limits on movements, the plan
 * itself, or work that takes longer than the call allows. It works from the waits that each assignment lists.
 */
import type { Call } from '../problem';
import { HOUR } from '../rules/grid';
import type { Assignment, Wait } from '../schedule';

type Cause = Lowercase<Wait['cause']>;
const CAUSES: Cause[] = ['tide', 'berth', 'cranes', 'ban', 'movements', 'plan'];
const TOTALS = [
  'waitingHours',
  'delayHours',
  'waitingCost',
  'delayCost',
  'changeCost',
  'placeCost',
] as const;

export interface CostSplit extends Record<(typeof TOTALS)[number], number> {
  /** Hours waited for each cause, at anchor or at the berth. */
  hours: Record<Cause, number>;
  /**
   * Adds up to `waitingCost + delayCost`. `handling` is the lateness that would remain without any
   * wait, because the work takes longer than ETA to ETD.
   */
  cost: Record<Cause | 'handling', number>;
}

/**
 * Splits a call's cost by what it waited for. An hour at anchor carries its own waiting cost, and
 * the lateness that waiting caused is shared among the causes by their hours.
 */
export function splitCost(
  call: Pick<Call, 'eta' | 'etd' | 'waitingCost' | 'delayCost'>,
  assignment: Pick<Assignment, 'berthing' | 'departure' | 'waits' | 'changeCost' | 'placeCost'>,
): CostSplit {
  const split = sumSplits([]);
  split.waitingHours = hoursBetween(call.eta, assignment.berthing);
  split.delayHours = hoursBetween(call.etd, assignment.departure);
  split.waitingCost = call.waitingCost * split.waitingHours;
  split.delayCost = call.delayCost * split.delayHours;
  split.changeCost = assignment.changeCost;
  split.placeCost = assignment.placeCost ?? 0;

  const waits = assignment.waits.map((wait) => ({
    ...wait,
    hours: hoursBetween(wait.from, wait.to),
  }));
  const waited = waits.reduce((sum, { hours }) => sum + hours, 0);
  const lateByWaiting = Math.min(split.delayHours, waited);
  for (const { cause, where, hours } of waits) {
    if (hours === 0) continue;
    const key = cause.toLowerCase() as Cause;
    const atAnchor = where === 'ANCHORAGE' ? call.waitingCost * hours : 0;
    split.hours[key] += hours;
    split.cost[key] += atAnchor + (call.delayCost * lateByWaiting * hours) / waited;
  }
  split.cost.handling = call.delayCost * (split.delayHours - lateByWaiting);
  return split;
}

export function sumSplits(splits: CostSplit[]): CostSplit {
  const sum: CostSplit = {
    waitingHours: 0,
    delayHours: 0,
    waitingCost: 0,
    delayCost: 0,
    changeCost: 0,
    placeCost: 0,
    hours: { tide: 0, berth: 0, cranes: 0, ban: 0, movements: 0, plan: 0 },
    cost: { tide: 0, berth: 0, cranes: 0, ban: 0, movements: 0, plan: 0, handling: 0 },
  };
  for (const split of splits) {
    for (const total of TOTALS) sum[total] += split[total];
    for (const cause of CAUSES) {
      sum.hours[cause] += split.hours[cause];
      sum.cost[cause] += split.cost[cause];
    }
    sum.cost.handling += split.cost.handling;
  }
  return sum;
}

function hoursBetween(from: string, to: string): number {
  return Math.max(0, Date.parse(to) - Date.parse(from)) / HOUR;
}
