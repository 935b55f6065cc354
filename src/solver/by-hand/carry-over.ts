/**
 * Puts an earlier plan on a problem whose data has changed since, without a search. Every call keeps
 * its place and time, whatever that now breaks, unless the facts have overtaken them.
 */
import { checkPlan } from '../check/check-plan';
import type { StatedStay } from '../check/visit';
import type { RateOptions } from '../options';
import type { Placement, Problem } from '../problem';
import { listed } from '../result/words';
import { formatInstant, formatLocal, Grid, openingOf } from '../rules/grid';
import { publishedProfileOf } from '../rules/profiles';
import type { Stay } from '../schedule';
import { CraneFitter } from './fit-cranes';

/** A call that the earlier plan lacks stays out, unless it lies alongside. So does one whose berth is gone. */
export function carryOver(
  problem: Problem,
  earlier: Placement[],
  options: RateOptions,
): { stays: Stay[]; warnings: string[] } {
  const { berths, timeZone } = problem.terminal;
  const grid = new Grid(problem.horizon);
  const opening = grid.time(openingOf(problem, grid));
  const fitter = new CraneFitter(problem, options);
  const placements = new Map(earlier.map((placement) => [placement.call, placement]));
  const [overdue, refitted]: string[][] = [[], []];

  const assignments = problem.calls.flatMap((call): StatedStay[] => {
    const { reference, alongside } = call;
    const planned = placements.get(reference);
    if (alongside) {
      const { berth, position, since: berthing } = alongside;
      const place = { call: reference, berth, position, berthing };
      const rest = fitter.remaining(call, publishedProfileOf(call, planned, grid) ?? []);
      const cranes = fitter.moved(call, place, fitter.carriedOver(call, place, rest));
      return [{ ...place, cranes, departure: planned?.departure }];
    }
    if (!planned || !berths.some(({ name }) => name === planned.berth)) return [];
    const isOverdue = Date.parse(planned.berthing) < opening;
    if (isOverdue) overdue.push(reference);
    const place = isOverdue ? { ...planned, berthing: formatInstant(opening, timeZone) } : planned;
    const cranes = fitter.carriedOver(call, place, planned.cranes);
    if (cranes !== planned.cranes) refitted.push(reference);
    return [{ ...place, cranes: isOverdue ? fitter.moved(call, place, cranes) : cranes }];
  });

  const warnings: string[] = [];
  if (overdue.length > 0) {
    warnings.push(
      `No berthing is recorded for ${listed(overdue)}, though the planned time has passed. The plan has ${overdue.length > 1 ? 'them' : 'it'} berth from ${formatLocal(opening, timeZone)} on.`,
    );
  }
  if (refitted.length > 0) {
    warnings.push(`The cranes of ${listed(refitted)} are fitted anew to the present data.`);
  }
  // The checker works out the times, and drops a chosen departure that is no longer possible.
  return { stays: checkPlan(problem, { assignments }, options).stays, warnings };
}
