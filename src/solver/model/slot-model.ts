/**
 * Turns a problem into the model that every method searches. Times become slots, equal berths
 * become groups, and profiles become shapes. Each rule about a single call is built into that
 * call's columns, so the only thing left between calls is the capacity that they share, and the
 * reach of the cranes.
 */
import type { RateOptions } from '../options';
import type { Placement, Problem, Profile } from '../problem';
import { Capacity } from '../resources/capacity';
import { CraneReach } from '../resources/crane-reach';
import { type MoveLimit, resourcesOf } from '../resources/resource';
import { CallCost } from '../rules/cost';
import { craneRangeOf, cranesAvailable, isFlexible } from '../rules/cranes';
import { Grid, openingOf } from '../rules/grid';
import { boundariesSharing } from '../rules/movements';
import {
  coveringProfilesOf,
  craneSlotsNeeded,
  publishedProfileOf,
  workloadOf,
} from '../rules/profiles';
import { quayRulesIn } from '../rules/quay-rules';
import { plannedRateOf } from '../rules/rate';
import { type BerthGroup, groupBerths } from './berth-groups';
import { CallModel, type FlexibleWork, type TerminalModel } from './call-model';
import { type BlockedStretch, marksOf, openPositions, PlaceMaker } from './places';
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
  /** Whether every column has a place, as it must where the problem has a rule of `quayRulesIn`. */
  hasPlaces: boolean;
  reach: CraneReach;
  blocked: BlockedStretch[];
}

interface CallChoices {
  published?: Placement;
  profiles: Profile[];
  flexible?: FlexibleWork;
  /** For each berth, whether it may lie there. */
  allowed: boolean[];
  /** For each berth, the profiles that may be worked there, each by the first index with its cranes. */
  usable: number[][];
}

/**
 * `reduced` merges equal berths and drops dominated profiles, which no cost depends on. `as published`
 * keeps what a planner can tell apart: each berth is a group, and published profiles stay. `for replay`
 * keeps what a simulation can: each berth is a place, and every profile stays.
 */
export type Detail = 'reduced' | 'as published' | 'for replay';

export function buildSlotModel(
  problem: Problem,
  options: RateOptions,
  blocked: BlockedStretch[] = [],
  detail: Detail = 'reduced',
): SlotModel {
  const { terminal, replan } = problem;
  const grid = new Grid(problem.horizon);
  const published = new Map(replan?.published?.map((placement) => [placement.call, placement]));
  const choices = problem.calls.map((call): CallChoices => {
    const rate = plannedRateOf(call, terminal, options);
    const profiles = coveringProfilesOf(call, terminal, grid, rate);
    const needed = craneSlotsNeeded(workloadOf(call), rate, grid.slotHours);
    const allowed = terminal.berths.map(
      (berth) => openPositions(call, berth, problem, blocked).length > 0,
    );
    return {
      published: published.get(call.reference),
      profiles,
      flexible:
        isFlexible(call, terminal) && needed > 0
          ? { ...craneRangeOf(call, terminal), needed }
          : undefined,
      allowed,
      usable: usableProfiles(profiles, problem, allowed),
    };
  });
  const hasPlaces = detail === 'for replay' || quayRulesIn(problem).length > 0;
  const reach = new CraneReach(terminal, grid);
  // Where reach is limited, the order of the berths along the rail tells them all apart.
  const groups = groupBerths(problem, grid, (berth) =>
    detail === 'reduced' && !reach.isLimited
      ? treatmentOf(berth, problem, choices)
      : `berth ${berth}`,
  );
  const groupOf = terminal.berths.map((_, berth) =>
    groups.findIndex(({ berths }) => berths.includes(berth)),
  );

  const cranes = cranesAvailable(terminal, grid);
  const capacity = capacityOf(problem, grid, groups, cranes);
  const heaviest = choices
    .flatMap(({ profiles }) => profiles)
    .reduce((most, profile) => profile.cranes.reduce((a, b) => Math.max(a, b), most), 0);
  const vessels = terminal.berths.some(({ continuous }) => continuous)
    ? problem.calls.length
    : groups.reduce((sum, { units }) => sum + units, 0);
  const cranesBind =
    reach.isLimited ||
    choices.some(({ flexible }) => flexible) ||
    cranes.some((available) => available < heaviest * vessels);

  const opening = openingOf(problem, grid);
  const shared: TerminalModel = {
    problem,
    grid,
    groups,
    opening,
    tide: new TideBySlot(terminal, grid),
    limits: moveLimitsOf(problem, grid, capacity),
  };
  const maker = new PlaceMaker(problem, grid, groups, capacity.resources, reach, blocked);
  const calls = choices.map(({ profiles, usable, published, allowed, flexible }, index) => {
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
      isWanted: detail === 'for replay' || (wanted !== undefined && cranes.join() === wanted),
    }));
    const shapes = undominatedShapes(candidates, cranesBind);
    const usableGroups = [...groups.keys()].filter((group) =>
      flexible
        ? groups[group].berths.some((berth) => allowed[berth])
        : shapes.some((shape) => shape.groups.includes(group)),
    );
    const quay = hasPlaces ? { maker, groups: usableGroups, flexible } : undefined;
    return new CallModel(index, problem.calls[index], shapes, shared, published, quay);
  });
  return { ...shared, calls, capacity, cranesBind, hasPlaces, reach, blocked };
}

function capacityOf(
  { terminal, calls }: Problem,
  grid: Grid,
  groups: BerthGroup[],
  cranes: Int32Array,
): Capacity {
  const { berths, movementLimits: limits = [] } = terminal;
  const marks = groups.map((group) => marksOf(berths[group.berths[0]], calls));
  const resources = resourcesOf(groups.length, marks, limits.length);
  // A vessel may leave at the last boundary, and that movement needs a row too.
  const capacity = new Capacity(resources, 0, grid.slots + Number(limits.length > 0));
  resources.forEach((resource, id) => {
    const free = capacity.freeOf(id);
    if (resource.kind === 'cranes') free.set(cranes);
    else
      free.fill(
        resource.kind === 'movements' ? limits[resource.limit].moves : groups[resource.group].units,
      );
  });
  return capacity;
}

function moveLimitsOf({ terminal }: Problem, grid: Grid, capacity: Capacity): MoveLimit[] {
  const first = capacity.resources.findIndex(({ kind }) => kind === 'movements');
  return (terminal.movementLimits ?? []).map((limit, at) => ({
    resource: first + at,
    boundaries: boundariesSharing(limit, grid),
    end: capacity.to,
  }));
}

/** The names of the berths in each group. */
export function equalBerthsOf({ groups, problem }: SlotModel): string[][] {
  return groups.map(({ berths }) => berths.map((at) => problem.terminal.berths[at].name));
}

function usableProfiles(
  profiles: Profile[],
  { terminal }: Problem,
  allowed: boolean[],
): number[][] {
  const firstWith = new Map<string, number>();
  const alike = profiles.map(({ cranes }, index) => {
    const key = cranes.join();
    if (!firstWith.has(key)) firstWith.set(key, index);
    return firstWith.get(key) ?? index;
  });
  return terminal.berths.map(({ name }, berth) => {
    if (!allowed[berth]) return [];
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
    const { usable, allowed, flexible, published } = choices[index];
    const costs = new CallCost(call, problem.replan, published);
    const may = flexible ? allowed[berth] : usable[berth].join();
    return call.alongside ? '' : `${may}@${costs.berthChange(name)}+${costs.place(name)}`;
  });
  return parts.join(' ');
}
