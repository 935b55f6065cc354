/**
 * Pricing as a small integer program for each call, as in Tang et al. (2023, section 4.3). It finds
 * the same columns as enumeration, far more slowly, and is here so that the paper's method can be
 * run as published. Unlike their equation (44), it charges each slot's crane price for the number
 * of cranes at work.
 */
import type { Highs } from 'highs';
import type { Column } from '../model/column';
import type { Prices } from '../resources/prices';
import type { Pricer } from '../search/bounds/column-generation';
import { MixedProgram, type Term } from '../search/mixed-program';
import { StayChoice, timingsOf } from './stay-choice';

/** What HiGHS's tolerances may hide of a cheaper column. */
const SLACK = 1e-6;

/** The paper's β: the stay holds the chosen berth in a slot, and pays that slot's price. */
function chargeForBerth(program: MixedProgram, choice: StayChoice, prices: Prices): void {
  const { call, timings, when, where } = choice;
  const { from, to } = prices.capacity;
  const changes = Array.from({ length: to - from + 1 }, (): Term[] => []);
  timings.forEach(({ start, end }, at) => {
    if (start === end) return;
    changes[start - from].push([when[at], -1]);
    changes[end - from].push([when[at], 1]);
  });
  const first = changes.findIndex((terms) => terms.length > 0);
  const last = changes.findLastIndex((terms) => terms.length > 0);
  let before: number[] = [];
  for (let slot = from + first; slot < from + last; slot++) {
    const held = where.flatMap((berth, group) => {
      if (berth === undefined) return [];
      const holds = program.continuous(
        1,
        call.units(group) * prices.ofBerth(group, slot, slot + 1),
      );
      program.atMost(
        [
          [holds, 1],
          [berth, -1],
        ],
        0,
      );
      return [holds];
    });
    // As many are held as in the slot before, plus a stay that begins, less one that ends.
    const rise = [...held.map((now): Term => [now, 1]), ...before.map((then): Term => [then, -1])];
    program.exactly([...rise, ...changes[slot - from]], 0);
    before = held;
  }
}

export function mipPricer(highs: Highs): Pricer {
  return (call, prices, threshold, budget) => {
    // No price is negative, so a timing that costs the threshold cannot be priced below it.
    const timings = timingsOf(call, prices.capacity, threshold);
    if (timings.length === 0) return { columns: [], least: threshold };
    const program = new MixedProgram();
    const choice = new StayChoice(program, call, timings, [...call.groupCost.keys()], {
      timing: ({ cost, shape, handling }) => cost + prices.ofCranes(shape.steps, handling),
      group: (group) => call.groupCost[group],
    });
    chargeForBerth(program, choice, prices);

    const found: { column?: Column; bound: number } = { bound: -Infinity };
    const solved = program.solve(highs, budget, 0, {
      onSolution: (values) => (found.column = choice.columnIn(values)),
      onBound: (bound) => (found.bound = bound),
    });
    if (!solved || !found.column) return undefined;
    const priced = prices.priced(found.column);
    return {
      columns: priced < threshold ? [found.column] : [],
      least: Math.min(Math.min(priced, found.bound) - SLACK, threshold),
    };
  };
}
