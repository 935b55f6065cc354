/** Makes a planner's moves in a plan, and checks the result. */
import { checkPlan, type PlanCheck } from '../check/check-plan';
import type { StatedStay } from '../check/visit';
import { type Fault, InputError } from '../input-error';
import type { RateOptions } from '../options';
import type { Call, Placement, Problem } from '../problem';
import type { Stay } from '../schedule';
import { CraneFitter } from './fit-cranes';

/** What is left out stays as it was. */
export interface Move extends Partial<Placement> {
  call: string;
  /** In place of `cranes`: this many, for as long as the work takes. */
  craneCount?: number;
}

/** A plan to edit, with what it plans. */
export interface Editable {
  problem: Problem;
  stays: Stay[];
  options: RateOptions;
}

/** A move stands in for its call's pin, so `problem` lacks those pins. Faults are named by their place in `moves`. */
export function moveStays(
  { problem, stays: before, options }: Editable,
  moves: Move[],
): { problem: Problem; check: PlanCheck } {
  const calls = new Map(problem.calls.map((call) => [call.reference, call]));
  const stays = new Map<string, StatedStay>(
    before.map((stay) => [stay.call, choicesOf(stay, calls.get(stay.call)!, problem)]),
  );
  const fitter = new CraneFitter(problem, options);
  const faults: Fault[] = [];
  moves.forEach(({ craneCount, ...move }, at) => {
    const [pinned, stay] = [calls.get(move.call), stays.get(move.call)];
    const name = JSON.stringify(move.call);
    const fault = (field: string, message: string): void =>
      void faults.push({ path: `moves[${at}]${field}`, message });
    if (!pinned) return fault('.call', `is not a call of the schedule: ${name}`);
    if (move.cranes && craneCount) return fault('.craneCount', 'cannot be given beside cranes');
    const { berth, berthing, cranes, ...rest } = { ...stay, ...move };
    if (berth === undefined || berthing === undefined || !(cranes ?? craneCount)) {
      return fault('', `needs berth, berthing and cranes, since the schedule leaves ${name} out`);
    }

    const call = unpinned(pinned, Boolean(move.cranes ?? craneCount));
    // A position belongs to its berth.
    const position = berth === stay?.berth ? rest.position : move.position;
    const place = { ...rest, berth, berthing, position };
    const isRetimed = Date.parse(berthing) !== Date.parse(stay?.berthing ?? '');
    const isShifted = isRetimed || berth !== stay?.berth || position !== stay.position;
    const fitted = craneCount
      ? fitter.withCount(call, place, craneCount)
      : (move.cranes ?? (isShifted ? fitter.moved(call, place, cranes!) : cranes!));
    // A departure belongs to the berthing and the cranes that led to it.
    const keepsTimes = !isRetimed && fitted.join() === stay?.cranes.join();
    const departure = keepsTimes ? place.departure : move.departure;
    stays.set(move.call, { ...place, cranes: fitted, departure });
    calls.set(move.call, call);
  });
  if (faults.length > 0) throw new InputError(faults);
  const moved = { ...problem, calls: [...calls.values()] };
  // The checker's words depend on the order of the stays. Every later check has them in the calls' order.
  const assignments = moved.calls.flatMap(({ reference }) => stays.get(reference) ?? []);
  const check = checkPlan(moved, { assignments }, options);
  const order = new Map([...stays.keys()].map((call, at) => [call, at]));
  check.stays.sort((one, other) => order.get(one.call)! - order.get(other.call)!);
  return { problem: moved, check };
}

/** What a plan chose for a call, without the times and costs that follow from it. */
function choicesOf(stay: Stay, { alongside }: Call, { terminal }: Problem): StatedStay {
  const { call, berth, position, berthing, cranes, handlingStart, departure } = stay;
  return {
    ...{ call, berth, position, berthing, cranes },
    ...(alongside && { handlingStart }),
    ...(terminal.movementLimits?.length && { departure }),
  };
}

/** Pinned cranes that a move keeps need not be among the profiles. */
function unpinned(call: Call, newCranes: boolean): Call {
  const { cranes, slotMinutes } = call.pin ?? {};
  return { ...call, pin: cranes && !newCranes ? { cranes, slotMinutes } : undefined };
}
