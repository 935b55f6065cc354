import type { Crane, Problem, Reach } from '../../../src/solver/problem';
import type { Dice } from './dice';

/** Gives the cranes a reach: mostly in rail order, and sometimes any parts of the quay. */
export function addReach(dice: Dice, { terminal: { berths, cranes } }: Problem): void {
  const parts = berths.flatMap(({ name: berth, continuous }): Reach[] => {
    if (!continuous) return [{ berth }];
    const [first, second] = [dice.pick([60, 100, 120]), dice.pick([150, 200, 230])];
    return [
      { berth, toMetre: first },
      { berth, fromMetre: first, toMetre: second },
      { berth, fromMetre: second },
    ];
  });
  if (dice.chance(0.2)) {
    for (const crane of cranes) if (dice.chance(0.8)) crane.reach = dice.someOf(parts);
    return;
  }
  const rising = (ends: number[]) =>
    ends.map((end) => Math.max(0, Math.min(parts.length - 1, end))).sort((a, b) => a - b);
  const homes = cranes.map((_, at) => Math.floor(((at + 0.5) * parts.length) / cranes.length));
  const firsts = rising(homes.map((home) => home - dice.int(0, 1)));
  const lasts = rising(homes.map((home) => home + dice.int(0, 1)));
  cranes.forEach((crane, at) => {
    const reach = parts.slice(firsts[at], lasts[at] + 1);
    if (reach.length < parts.length || dice.chance(0.5)) crane.reach = reach;
  });
}

/**
 * Whether each crane reaches one unbroken stretch of the quay, and neither end of it lies to the
 * left of that end of the crane before. A terminal without any reach is in rail order.
 */
export function reachIsInRailOrder({ terminal: { berths, cranes } }: Problem): boolean {
  // Along the quay, berth k runs from k to k + 1.
  const stretchOf = ({ berth, fromMetre = 0, toMetre = Infinity }: Reach) => {
    const order = berths.findIndex(({ name }) => name === berth);
    const { continuous, length = 1 } = berths[order];
    if (!continuous) return { from: order, to: order + 1 };
    return { from: order + fromMetre / length, to: order + Math.min(1, toMetre / length) };
  };
  const joined = ({ reach }: Crane) => {
    if (!reach) return { from: 0, to: berths.length };
    const [whole, ...rest] = reach.map(stretchOf).sort((a, b) => a.from - b.from);
    for (const { from, to } of rest) whole.to = from > whole.to ? NaN : Math.max(whole.to, to);
    return whole;
  };
  return cranes.map(joined).every(({ from, to }, at, all) => {
    const before = all[Math.max(0, at - 1)];
    return from >= before.from && to >= before.to;
  });
}
