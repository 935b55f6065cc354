/**
 * The sizes beyond which a solve would run out of memory. They are checked by counting, before
 * anything of that size is made, and a refusal says what to make smaller.
 */
import { InputError } from './input-error';
import type { RateOptions } from './options';
import type { Problem } from './problem';
import { craneRangeOf, isFlexible } from './rules/cranes';
import type { Grid } from './rules/grid';
import { bollardsOf } from './rules/places';
import { craneSlotsNeeded, workloadOf, writtenProfilesOf } from './rules/profiles';
import { plannedRateOf } from './rules/rate';

/** The largest problem that a solve takes on. */
export const SOLVE_LIMITS = {
  calls: 5000,
  berths: 200,
  cranes: 1000,
  slots: 40_000,
  /** Calls times slots. */
  callSlots: 30_000_000,
  /** Berths times slots. */
  berthSlots: 2_000_000,
  /** Along all continuous berths together. */
  bollards: 2000,
  /** Bollards times slots. */
  bollardSlots: 2_000_000,
  /** Calls times bollards. */
  callBollards: 1_000_000,
  /** Where reach is limited: cranes times slots. */
  craneSlots: 1_000_000,
  profilesPerCall: 4000,
  /** The lengths of all calls' profiles, added up. */
  profileSlots: 20_000_000,
  /** Each call's profiles times the slots in which it could start, added up. */
  columns: 2_000_000_000,
};

function refuseOver(
  count: number,
  limit: keyof typeof SOLVE_LIMITS,
  path: string,
  what: string,
  cure: string,
): void {
  if (count <= SOLVE_LIMITS[limit]) return;
  const [has, most] = [count, SOLVE_LIMITS[limit]].map((figure) => figure.toLocaleString('en'));
  throw new InputError(
    [{ path, message: `has ${has} ${what}, and the limit is ${most}${cure}` }],
    'LIMIT_EXCEEDED',
  );
}

const SMALLER = ': plan a shorter horizon, or use longer slots';

export function assertSizeWithinLimits({ calls, terminal }: Problem, { slots }: Grid): void {
  refuseOver(slots, 'slots', 'horizon', 'slots', SMALLER);
  refuseOver(calls.length, 'calls', 'calls', 'calls', SMALLER);
  refuseOver(terminal.berths.length, 'berths', 'terminal.berths', 'berths', '');
  refuseOver(terminal.cranes.length, 'cranes', 'terminal.cranes', 'cranes', '');
  refuseOver(calls.length * slots, 'callSlots', 'horizon', 'calls × slots', SMALLER);
  refuseOver(terminal.berths.length * slots, 'berthSlots', 'horizon', 'berths × slots', SMALLER);
  const bollards = terminal.berths.reduce((sum, berth) => sum + bollardsOf(berth), 0);
  const wider = ': use a wider step';
  refuseOver(bollards, 'bollards', 'terminal.berths', 'bollards', wider);
  refuseOver(
    bollards * slots,
    'bollardSlots',
    'horizon',
    'bollards × slots',
    `${SMALLER}, or a wider step`,
  );
  refuseOver(
    calls.length * bollards,
    'callBollards',
    'calls',
    'calls × bollards',
    `${wider}, or plan a shorter horizon`,
  );
  if (terminal.cranes.some(({ reach }) => reach)) {
    refuseOver(
      terminal.cranes.length * slots,
      'craneSlots',
      'horizon',
      'cranes × slots under limited reach',
      SMALLER,
    );
  }
}

/** Counts profiles without making them. Every planned rate must be above zero. */
export function assertColumnsWithinLimits(
  { calls, terminal }: Problem,
  grid: Grid,
  options: RateOptions,
): void {
  let [profileSlots, columns] = [0, 0];
  calls.forEach((call, index) => {
    const { written, generate } = writtenProfilesOf(call, terminal);
    let profiles = written.length;
    for (const { cranes, slotMinutes = grid.slotMinutes } of written) {
      profileSlots += (cranes.length * slotMinutes) / grid.slotMinutes;
    }
    const range = craneRangeOf(call, terminal);
    if (generate && !isFlexible(call, terminal) && range.min <= range.max) {
      const needed = craneSlotsNeeded(
        workloadOf(call),
        plannedRateOf(call, terminal, options),
        grid.slotHours,
      );
      const [shortest, longest] = [
        Math.ceil(needed / range.max),
        Math.min(grid.slots, Math.ceil(needed / range.min)),
      ];
      const durations = Math.max(0, longest - shortest + 1);
      profiles += 2 * durations;
      profileSlots += durations && durations * (shortest + longest);
    }
    refuseOver(
      profiles,
      'profilesPerCall',
      `calls[${index}]`,
      'profiles',
      ': raise minCranes, or use longer slots',
    );
    columns += profiles * Math.max(0, grid.slots - Math.max(0, grid.floor(Date.parse(call.eta))));
  });
  refuseOver(
    Math.round(profileSlots),
    'profileSlots',
    'calls',
    'slots in all their profiles',
    SMALLER,
  );
  refuseOver(columns, 'columns', 'calls', 'columns (profiles × starts)', SMALLER);
}
