import type { Berth, MetreMarks, Problem, RepeatingSpan } from '../../../src/solver/problem';
import type { Dice } from './dice';
import { addReach } from './tiny-reach';

const DAY = 86_400_000;

/** Shortly before New York's clocks go forward, and back. */
export const CLOCK_CHANGES = ['2024-03-10T06:00:00Z', '2024-11-03T05:00:00Z'].map(Date.parse);

function marks(dice: Dice, length: number): Required<MetreMarks> {
  const fromMetre = dice.pick([0, 0, 50, 100, 130, 200].filter((mark) => mark < length));
  return { fromMetre, toMetre: Math.min(length, fromMetre + dice.pick([20, 50, 100, 150])) };
}

/** Shallows and part closures, which at a discrete berth concern every vessel. */
function addMarks(dice: Dice, berth: Berth, share: number): void {
  const length = berth.length ?? 300;
  if (dice.chance(share)) {
    const depth = () => dice.pick([10.5, 13, 13.5]);
    berth.shallows = dice.list(1, 2, () => ({ ...marks(dice, length), depth: depth() }));
  }
  if (dice.chance(share)) {
    const { fromMetre, toMetre } = marks(dice, length);
    const closed = dice.pick([{ fromMetre, toMetre }, { fromMetre }, { toMetre }]);
    berth.closures = [...(berth.closures ?? []), { ...dice.span(), ...closed }];
  }
}

function continuous(dice: Dice, { terminal, calls }: Problem): void {
  const sure = dice.pick(terminal.berths);
  for (const berth of terminal.berths) {
    if (berth !== sure && dice.chance(0.7)) {
      addMarks(dice, berth, 0.15);
      continue;
    }
    const [length, step] = dice.pick([
      [250, 50],
      [300, 50],
      [300, 100],
      [330, 70],
      [345, 62.5],
      [400, 100],
    ]);
    berth.length = length;
    berth.continuous = { step, ...dice.maybe(0.7, () => ({ gap: dice.pick([5, 30, 50, 60]) })) };
    addMarks(dice, berth, 0.5);
  }
  for (const { vessel } of calls) {
    if (dice.chance(0.9)) vessel.length = dice.pick([60, 100, 100, 120, 150, 195, 200]);
  }
}

function flexible(dice: Dice, { terminal, calls }: Problem): void {
  terminal.craneUse = 'flexible';
  for (const call of calls) {
    if (dice.chance(0.6)) delete call.profiles;
    if (dice.chance(0.4)) Object.assign(call, { minCranes: 1, maxCranes: dice.int(2, 4) });
  }
  if (dice.chance(0.4)) return;
  const from = dice.moment(1, 4);
  const night = { from: dice.instant(from), to: dice.instant(from + dice.int(1, 2)) };
  for (const crane of terminal.cranes) {
    if (dice.chance(0.8)) crane.outages = [...(crane.outages ?? []), { ...night }];
  }
}

function preferred(dice: Dice, { terminal, calls }: Problem): void {
  const favourite = dice.pick(terminal.berths);
  for (const call of calls.filter(() => dice.chance(0.8))) {
    call.preferred = {
      berth: (dice.chance(0.5) ? favourite : dice.pick(terminal.berths)).name,
      ...dice.maybe(0.85, () => ({ position: dice.pick([0, 50, 85, 100, 200, 240]) })),
      ...dice.maybe(0.85, () => ({ costPerMetre: dice.pick([0.02, 0.1, 0.25, 1]) })),
      ...dice.maybe(0.85, () => ({ otherBerthCost: dice.pick([2, 7.5, 30, 200]) })),
    };
  }
}

const forLongVessels = (dice: Dice) =>
  dice.maybe(0.35, () => ({ minLength: dice.pick([100, 150, 200]) }));

function bans(dice: Dice, { terminal }: Problem): void {
  terminal.movementBans = dice.list(1, 2, () => ({ ...dice.span(), ...forLongVessels(dice) }));
}

function limits(dice: Dice, { terminal }: Problem): void {
  terminal.movementLimits = dice.list(1, dice.pick([1, 1, 2]), () => {
    const [moves, slots] = dice.pick([
      [1, 1],
      [1, 1],
      [1, 1.4],
      [2, 1],
      [2, 2],
      [3, 3],
    ]);
    const byDefault = moves > 1 && dice.chance(0.3);
    const minutes = Math.round(slots * dice.slotMinutes);
    return { moves, ...(!byDefault && { minutes }), ...forLongVessels(dice) };
  });
}

/** Moves spans back by whole days of UTC, so that a change of the clocks shifts their repeats. */
function repeats(dice: Dice, { terminal }: Problem): void {
  terminal.timeZone = dice.pick(['America/New_York', 'America/New_York', 'Asia/Kolkata']);
  const repeated = <S extends RepeatingSpan>(span: S): S => {
    if (dice.chance(0.15)) return span;
    const every = dice.pick(['daily', 'daily', 'weekly'] as const);
    const days = dice.pick(every === 'daily' ? [0, 1, 1, 2, 3] : [7, 7, 14, 6]);
    const back = (instant: string) => new Date(Date.parse(instant) - days * DAY).toISOString();
    const ends = days > 0 && dice.chance(0.3);
    return {
      ...span,
      from: back(span.from),
      to: back(span.to),
      repeats: every,
      ...(ends && { until: dice.pick([span.from, span.to, dice.instant(dice.slots / 2)]) }),
    };
  };
  const more = <S extends RepeatingSpan>(spans: S[] = [], share: number) =>
    [...spans, ...(dice.chance(share) ? [dice.span()] : [])].map(repeated);
  for (const berth of terminal.berths) berth.closures = more(berth.closures, 0.3);
  for (const crane of terminal.cranes) crane.outages = more(crane.outages, 0.3);
  terminal.movementBans = more(terminal.movementBans, terminal.movementBans ? 0 : 0.5);
}

/** In the order in which they must be added. */
const RULES = { continuous, flexible, preferred, reach: addReach, bans, limits, repeats };
export type QuayRule = keyof typeof RULES;
export const QUAY_RULES = Object.keys(RULES) as QuayRule[];

/** Positions, free counts and later departures multiply the stays, so the rest is made smaller. */
function shrink(dice: Dice, { terminal, calls }: Problem, rules: QuayRule[]): void {
  const leavesLater = rules.includes('limits');
  calls.splice(dice.chance(leavesLater ? 0.75 : 0.1) ? 3 : 4);
  if (leavesLater && rules.includes('flexible')) calls.splice(3);
  terminal.cranes.splice(4);
  if (rules.includes('continuous')) terminal.berths.splice(dice.pick([1, 1, 1, 2, 2]));
  const isKept = (name: string) => terminal.berths.some((berth) => berth.name === name);
  const profiles = [terminal, ...calls].flatMap((owner) => owner.profiles ?? []);
  for (const limited of [...calls, ...profiles]) {
    if (limited.berths && !limited.berths.every(isKept)) delete limited.berths;
  }
  const mostWork = (4.5 * terminal.craneRate.mean * dice.slotMinutes) / 60;
  for (const call of calls) {
    call.workload = Math.min(call.workload, mostWork);
    // Few of the listed profiles fit once reach and outages have thinned the cranes.
    if (rules.length > 1 && dice.chance(0.6)) delete call.profiles;
    if (dice.chance(0.2)) call.latestDeparture = dice.instant(dice.moment(5, 7));
  }
  if (dice.chance(0.7)) delete terminal.channelDepth;
}

/** Gives a problem these rules of a real quay. */
export function addQuayRules(dice: Dice, problem: Problem, rules: QuayRule[]): void {
  shrink(dice, problem, rules);
  for (const rule of QUAY_RULES) if (rules.includes(rule)) RULES[rule](dice, problem);
}
