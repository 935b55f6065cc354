/**
 * Turns a problem into the model that every method searches. Times become slots, equal berths
 * become groups, and profiles become shapes. Each rule about a single call is built into that
 * call's columns, so the only thing left between calls is the capacity that they share.
 */
import type { RateOptions } from '../options';
import type { Call, Placement, Problem, Profile } from '../problem';
import { Capacity } from '../resources/capacity';
import { berthsOf, CRANES, resourcesOf } from '../resources/holds';
import { berthMisfit } from '../rules/berths';
import { CallCost } from '../rules/cost';
import { cranesAvailable } from '../rules/cranes';
import { Grid, openingOf } from '../rules/grid';
import { coveringProfilesOf, publishedProfileOf } from '../rules/profiles';
import { plannedRateOf } from '../rules/rate';
import { groupBerths } from './berth-groups';
import { CallModel, type TerminalModel } from './call-model';
import { undominatedShapes } from './shapes';
import { TideBySlot } from './tide-by-slot';

/** Some calls, and the capacity that they may use. A plan for it lists columns in the order of `calls`. */
export interface Scope {
  calls: CallModel[];
  capacity: Capacity;
}

export interface SlotModel extends TerminalModel {
  /** In the problem's order. */
  calls: CallModel[];
  capacity: Capacity;
  /** False if cranes can never run short, so that berths are independent of each other. */
  cranesBind: boolean;
  /** Berths held to the end by a vessel that cannot leave. */
  blocked: string[];
}

interface CallChoices {
  published?: Placement;
  profiles: Profile[];
  /** For each berth, the profiles that may be worked there, each by the first index with its cranes. */
  usable: number[][];
}

/**
 * `reduced` merges equal berths and drops dominated profiles, which no cost depends on. `as published`
 * keeps what a planner can tell apart: each berth is a group, and published profiles stay.
 */
export type Detail = 'reduced' | 'as published';

export function buildSlotModel(
  problem: Problem,
  options: RateOptions,
  blocked: string[] = [],
  detail: Detail = 'reduced',
): SlotModel {
  const { terminal, replan } = problem;
  const grid = new Grid(problem.horizon);
  const published = new Map(replan?.published?.map((placement) => [placement.call, placement]));
  const choices = problem.calls.map((call): CallChoices => {
    const profiles = coveringProfilesOf(
      call,
      terminal,
      grid,
      plannedRateOf(call, terminal, options),
    );
    return {
      published: published.get(call.reference),
      profiles,
      usable: usableProfiles(call, profiles, problem, blocked),
    };
  });
  const groups = groupBerths(problem, grid, (berth) =>
    detail === 'reduced' ? treatmentOf(berth, problem, choices) : `berth ${berth}`,
  );
  const groupOf = terminal.berths.map((_, berth) =>
    groups.findIndex(({ berths }) => berths.includes(berth)),
  );

  const capacity = new Capacity(resourcesOf(groups.length), 0, grid.slots);
  const cranes = cranesAvailable(terminal, grid);
  capacity.freeOf(CRANES).set(cranes);
  groups.forEach(({ units }, group) => capacity.freeOf(berthsOf(group)).fill(units));
  const heaviest = choices
    .flatMap(({ profiles }) => profiles)
    .reduce((most, profile) => profile.cranes.reduce((a, b) => Math.max(a, b), most), 0);
  const vessels = groups.reduce((sum, { units }) => sum + units, 0);
  const cranesBind = cranes.some((available) => available < heaviest * vessels);

  const opening = openingOf(problem, grid);
  const shared: TerminalModel = {
    problem,
    grid,
    groups,
    opening,
    tide: new TideBySlot(terminal, grid),
  };
  const calls = choices.map(({ profiles, usable, published }, index) => {
    const open = profiles.map(() => new Set<number>());
    usable.forEach((indices, berth) =>
      indices.forEach((profile) => open[profile].add(groupOf[berth])),
    );
    const wanted =
      detail === 'reduced'
        ? undefined
        : publishedProfileOf(problem.calls[index], published, grid)?.join();
    const candidates = profiles.map(({ cranes }, profile) => ({
      cranes,
      groups: [...open[profile]],
      isWanted: wanted !== undefined && cranes.join() === wanted,
    }));
    const shapes = undominatedShapes(candidates, cranesBind);
    return new CallModel(index, problem.calls[index], shapes, shared, published);
  });
  return { ...shared, calls, capacity, cranesBind, blocked };
}

/** The names of the berths in each group. */
export function equalBerthsOf({ groups, problem }: SlotModel): string[][] {
  return groups.map(({ berths }) => berths.map((at) => problem.terminal.berths[at].name));
}

function usableProfiles(
  call: Call,
  profiles: Profile[],
  { terminal }: Problem,
  blocked: string[],
): number[][] {
  const firstWith = new Map<string, number>();
  const alike = profiles.map(({ cranes }, index) => {
    const key = cranes.join();
    if (!firstWith.has(key)) firstWith.set(key, index);
    return firstWith.get(key) ?? index;
  });
  return terminal.berths.map((berth) => {
    const { name } = berth;
    const allowed = call.alongside
      ? call.alongside.berth === name
      : (call.pin?.berth ?? name) === name &&
        !blocked.includes(name) &&
        !berthMisfit(call, berth, terminal);
    if (!allowed) return [];
    const usable = alike.filter((_, index) => profiles[index].berths?.includes(name) ?? true);
    return [...new Set(usable)].sort((a, b) => a - b);
  });
}

/**
 * A text that is the same for two berths only if every call may do the same at both, at the same
 * price. Vessels alongside do not count: they are there before all others, so they keep their berth
 * when berths are named.
 */
function treatmentOf(berth: number, problem: Problem, choices: CallChoices[]): string {
  const { name } = problem.terminal.berths[berth];
  const parts = problem.calls.map((call, index) => {
    const { usable, published } = choices[index];
    const price = new CallCost(call, problem.replan, published).berthChange(name);
    return call.alongside ? '' : `${usable[berth].join()}@${price}`;
  });
  return parts.join(' ');
}
