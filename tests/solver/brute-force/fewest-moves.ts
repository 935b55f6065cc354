import type { RateOptions } from '../../../src/solver/options';
import type { Placement, Problem } from '../../../src/solver/problem';
import { compareServed, hasCranes, type OracleAnswer, shareBerth } from './oracle';
import { oracleClock, oracleCranes, type OracleStay, oracleStays } from './oracle-stays';

/** The published calls that are left out, or berth elsewhere or at another time. */
export function callsMoved(problem: Problem, placements: Placement[]): string[] {
  return problem.calls
    .filter(({ reference, alongside }) => {
      const [before, after] = [problem.replan!.published!, placements].map((list) =>
        list.find(({ call }) => call === reference),
      );
      if (!before || alongside) return false;
      return (
        before.berth !== after?.berth || Date.parse(before.berthing) !== Date.parse(after.berthing)
      );
    })
    .map(({ reference }) => reference);
}

/** The fewest calls that any optimal plan moves, by trying them all. */
export function fewestMoves(problem: Problem, rate: RateOptions, answer: OracleAnswer): number {
  const best = answer.best!;
  const { time } = oracleClock(problem);
  const placed = ({ call, berth, berthing, cranes }: OracleStay): Placement => {
    const instant = new Date(time(berthing)).toISOString();
    return { call: call.reference, berth, berthing: instant, cranes };
  };
  const moves = (stay: OracleStay) =>
    Number(callsMoved({ ...problem, calls: [stay.call] }, [placed(stay)]).length);
  const blocked = problem.calls
    .filter((call) => call.alongside && !best.stays.some((stay) => stay.call === call))
    .map((call) => call.alongside!.berth);

  let fewest = Infinity;
  type Option = OracleStay & { moves: number };
  const visit = (lists: Option[][], free: number[], cost: number, moved: number) => {
    if (lists.some((list) => list.length === 0)) return;
    const least = (field: 'cost' | 'moves') =>
      lists.reduce((sum, list) => sum + Math.min(...list.map((stay) => stay[field])), 0);
    if (cost + least('cost') > best.cost + 1e-6 || moved + least('moves') >= fewest) return;
    if (lists.length === 0) return void (fewest = moved);
    const [shortest, ...others] = lists.toSorted((a, b) => a.length - b.length);
    for (const stay of shortest) {
      const left = free.map((count, slot) => count - (stay.cranes[slot - stay.handlingStart] ?? 0));
      const fits = (other: OracleStay) => !shareBerth(stay, other) && hasCranes(other, left);
      const fitting = others.map((list) => list.filter(fits));
      visit(fitting, left, cost + stay.cost, moved + stay.moves);
    }
  };

  const free = oracleCranes(problem);
  for (const { served, stays } of answer.plans) {
    if (compareServed(served, best.served) !== 0) continue;
    const lists = stays.map(({ call }) =>
      oracleStays(problem, call, rate)
        .filter((stay) => hasCranes(stay, free))
        .filter((stay) => call.alongside || !blocked.includes(stay.berth))
        .map((stay) => ({ ...stay, moves: moves(stay) }))
        .sort((a, b) => a.moves - b.moves),
    );
    const leftOut = problem.calls.filter((call) => !stays.some((stay) => stay.call === call));
    visit(lists, free, 0, callsMoved({ ...problem, calls: leftOut }, []).length);
  }
  return fewest;
}
