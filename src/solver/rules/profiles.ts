/**
 * Which crane profiles a call may be worked by. They are its own, its pin's, or else the
 * catalogue's together with generated ones, which spread its work evenly over each possible length.
 * Only those that cover its workload count. A call with flexible cranes needs neither the catalogue
 * nor generated ones, since its freedom includes them all.
 */
import type { Call, Placement, Profile, SlotMinutes, Terminal } from '../problem';
import { type CraneRange, craneRangeOf, isFlexible } from './cranes';
import type { Grid } from './grid';

/** Comparisons of workload allow this much for rounding. */
export const WORK_TOLERANCE = 1e-6;

export function workloadOf(call: Call): number {
  return call.alongside?.workRemaining ?? call.workload;
}

/** The fewest crane-slots that cover a workload. */
export function craneSlotsNeeded(workload: number, rate: number, slotHours: number): number {
  return Math.max(0, Math.ceil((workload - WORK_TOLERANCE) / (rate * slotHours)));
}

export function craneSlotsIn(cranes: readonly number[]): number {
  return cranes.reduce((sum, count) => sum + count, 0);
}

/** The same hours of work in slots of another length; undefined if it does not divide into them. */
export function inSlotsOf(
  cranes: number[],
  from: SlotMinutes,
  to: SlotMinutes,
): number[] | undefined {
  if (from === to) return cranes;
  if (from > to) return cranes.flatMap((count) => Array<number>(from / to).fill(count));
  const joined = to / from;
  const divides =
    cranes.length % joined === 0 &&
    cranes.every((count, slot) => count === cranes[slot - (slot % joined)]);
  return divides ? cranes.filter((_, slot) => slot % joined === 0) : undefined;
}

/** Even spreads of `needed` crane-slots, for each duration up to `longest` that the range allows. */
export function generatedProfiles(needed: number, range: CraneRange, longest: number): number[][] {
  if (needed === 0) return [[]];
  if (range.min > range.max) return [];
  const profiles: number[][] = [];
  const last = Math.min(Math.ceil(needed / range.min), longest);
  for (let duration = Math.ceil(needed / range.max); duration <= last; duration++) {
    const total = Math.max(needed, duration * range.min);
    const [even, extra] = [Math.floor(total / duration), total % duration];
    const largerFirst = Array<number>(duration)
      .fill(even)
      .fill(even + 1, 0, extra);
    profiles.push(largerFirst);
    if (extra > 0) profiles.push(largerFirst.toReversed());
  }
  return profiles;
}

/** The written profiles that a call may choose from, and whether generated ones join them. */
export function writtenProfilesOf(
  call: Call,
  terminal: Terminal,
): { written: Profile[]; generate: boolean } {
  if (call.alongside) {
    const { cranes, slotMinutes } = call.alongside;
    return { written: cranes ? [{ cranes, slotMinutes }] : [], generate: true };
  }
  if (call.pin?.cranes) {
    return {
      written: [{ cranes: call.pin.cranes, slotMinutes: call.pin.slotMinutes }],
      generate: false,
    };
  }
  if (call.profiles?.length) return { written: call.profiles, generate: false };
  if (isFlexible(call, terminal)) return { written: [], generate: true };
  const { min, max } = craneRangeOf(call, terminal);
  const withinRange = ({ cranes }: Profile): boolean =>
    cranes.every((count) => count >= min && count <= max);
  return { written: (terminal.profiles ?? []).filter(withinRange), generate: true };
}

/** A call's profiles that cover its workload at the planned rate, in the grid's slots. */
export function coveringProfilesOf(
  call: Call,
  terminal: Terminal,
  grid: Grid,
  rate: number,
): Profile[] {
  const needed = craneSlotsNeeded(workloadOf(call), rate, grid.slotHours);
  const { written, generate } = writtenProfilesOf(call, terminal);
  const covering = written.flatMap(({ cranes, berths, slotMinutes = grid.slotMinutes }) => {
    const converted = inSlotsOf(cranes, slotMinutes, grid.slotMinutes);
    return converted && craneSlotsIn(converted) >= needed ? [{ cranes: converted, berths }] : [];
  });
  if (!generate || (needed > 0 && isFlexible(call, terminal))) return covering;
  const generated = generatedProfiles(needed, craneRangeOf(call, terminal), grid.slots);
  return [...covering, ...generated.map((cranes) => ({ cranes }))];
}

/** The profile that a re-plan keeps if it can. For a vessel alongside, that is the one under way. */
export function publishedProfileOf(
  { alongside }: Call,
  published: Placement | undefined,
  { slotMinutes }: Grid,
): number[] | undefined {
  if (!alongside?.cranes) return published?.cranes;
  return inSlotsOf(alongside.cranes, alongside.slotMinutes ?? slotMinutes, slotMinutes);
}
