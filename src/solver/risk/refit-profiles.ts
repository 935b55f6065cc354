/**
 * Adapts written profiles to a study's case. They were written for one workload at one rate. Kept
 * as they are, less work would save nothing, and more would leave the call out.
 */
import type { RateOptions } from '../options';
import type { Call, Problem, Profile } from '../problem';
import { Grid } from '../rules/grid';
import { craneSlotsNeeded, inSlotsOf } from '../rules/profiles';
import { plannedRateOf } from '../rules/rate';

/**
 * Cuts a call's own and pinned profiles where its work is done, or runs them on at their last count
 * until it is.
 */
export function refitProfiles(problem: Problem, call: Call, options: RateOptions): Call {
  const grid = new Grid(problem.horizon);
  const rate = plannedRateOf(call, problem.terminal, options);
  if (rate <= 0) return call;
  const needed = craneSlotsNeeded(call.workload, rate, grid.slotHours);

  const refit = <P extends Profile>(profile: P): P => {
    const { slotMinutes = grid.slotMinutes } = profile;
    const written = inSlotsOf(profile.cranes, slotMinutes, grid.slotMinutes);
    const last = written?.findLast((count) => count > 0);
    if (!written || last === undefined) return profile;
    const cranes: number[] = [];
    for (
      let done = 0;
      done < needed && cranes.length <= grid.slots;
      done += cranes[cranes.length - 1]
    ) {
      cranes.push(written.at(cranes.length) ?? last);
    }
    return { ...profile, cranes, slotMinutes: grid.slotMinutes };
  };

  const { profiles, pin } = call;
  const longest = profiles?.filter((one) => !profiles.some((other) => continues(other, one)));
  return {
    ...call,
    ...(longest && { profiles: longest.map(refit) }),
    ...(pin?.cranes && { pin: refit({ ...pin, cranes: pin.cranes }) }),
  };
}

/** A longer profile that begins like a shorter one already says how that one would run on. */
function continues(longer: Profile, shorter: Profile): boolean {
  return (
    longer.cranes.length > shorter.cranes.length &&
    longer.slotMinutes === shorter.slotMinutes &&
    JSON.stringify(longer.berths) === JSON.stringify(shorter.berths) &&
    shorter.cranes.every((count, slot) => count === longer.cranes[slot])
  );
}
