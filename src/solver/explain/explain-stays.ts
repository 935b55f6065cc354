/**
 * Makes a plan's stays into a schedule's assignments. It settles the choice among equal berths,
 * names the cranes, and finds what each call waited for. None of this changes a time or a cost.
 */
import type { Problem } from '../problem';
import type { Assignment, Stay } from '../schedule';
import { type SlottedPlan, slottedPlanOf } from '../slotted-plan';
import { BerthChooser } from './choose-berths';
import { CraneNamer } from './crane-names';
import type { CraneRoutes } from './crane-routes';
import { WaitFinder } from './waits';

/**
 * Adds to each stay what it waited for and which cranes work it, and returns them in order of
 * berthing. Stays may move among the berths of one list in `equalBerths`, which the caller vouches
 * are alike for every call: first to keep published berths, then to spare crane moves.
 */
export function explainStays(
  problem: Problem,
  stays: Stay[],
  equalBerths: string[][] = [],
): { assignments: Assignment[]; warnings: string[] } {
  const plan = slottedPlanOf(problem, stays);
  const namer = new CraneNamer(plan);
  const routes = settleBerths(plan, namer, new BerthChooser(plan, equalBerths));
  const names = namer.names(routes);
  const finder = new WaitFinder(plan);
  const assignments = plan.stays.map((stay): Assignment => {
    const craneNames = names.get(stay);
    return {
      ...stay.stay,
      berth: problem.terminal.berths[stay.berth].name,
      waits: finder.waitsOf(stay),
      ...(craneNames && { craneNames }),
    };
  });
  return { assignments, warnings: namer.warnings(routes, names) };
}

/** Following the cranes is greedy, so its berths are kept only if the whole plan gains. */
function settleBerths(
  { stays }: SlottedPlan,
  namer: CraneNamer,
  chooser: BerthChooser,
): CraneRoutes {
  chooser.keepPublished();
  const before = namer.route();
  if (before.moves === 0) return before;

  const berths = stays.map(({ berth }) => berth);
  chooser.followCranes(namer);
  if (stays.every(({ berth }, index) => berth === berths[index])) return before;
  const after = namer.route();
  if ((after.tows.length - before.tows.length || after.moves - before.moves) < 0) return after;
  stays.forEach((stay, index) => (stay.berth = berths[index]));
  return before;
}
