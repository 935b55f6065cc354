import type { RateOptions } from '../../../src/solver/options';
import type { Placement, Problem } from '../../../src/solver/problem';
import { compareServed, type OracleAnswer, staysAlone } from './oracle';
import { emptyRoom, type Room } from './oracle-room';
import { type OracleStay, statedStay } from './oracle-stays';

/** The published calls that are left out, or berth elsewhere or at another time. */
export function callsMoved(problem: Problem, placements: Placement[]): string[] {
  return problem.calls
    .filter(({ reference, alongside }) => {
      const [before, after] = [problem.replan!.published!, placements].map((list) =>
        list.find(({ call }) => call === reference),
      );
      if (!before || alongside) return false;
      return (
        before.berth !== after?.berth ||
        before.position !== after.position ||
        Date.parse(before.berthing) !== Date.parse(after.berthing)
      );
    })
    .map(({ reference }) => reference);
}

/** The fewest calls that any optimal plan moves, by trying them all. */
export function fewestMoves(problem: Problem, rate: RateOptions, answer: OracleAnswer): number {
  const best = answer.best!;
  const moves = (stay: OracleStay) =>
    callsMoved({ ...problem, calls: [stay.call] }, [statedStay(problem, stay)]).length;

  let fewest = Infinity;
  type Option = OracleStay & { moves: number };
  const visit = (lists: Option[][], room: Room, cost: number, moved: number) => {
    if (lists.some((list) => list.length === 0)) return;
    const least = (field: 'cost' | 'moves') =>
      lists.reduce((sum, list) => sum + Math.min(...list.map((stay) => stay[field])), 0);
    if (cost + least('cost') > best.cost + 1e-6 || moved + least('moves') >= fewest) return;
    if (lists.length === 0) return void (fewest = moved);
    const [shortest, ...others] = lists.toSorted((a, b) => a.length - b.length);
    for (const stay of shortest) {
      const left = room.after(stay);
      const fitting = others.map((list) => list.filter(left.fits));
      visit(fitting, left, cost + stay.cost, moved + stay.moves);
    }
  };

  const alone = staysAlone(problem, rate);
  for (const { served, stays } of answer.plans) {
    if (compareServed(served, best.served) !== 0) continue;
    const lists = stays.map(({ call }) =>
      alone[problem.calls.indexOf(call)]
        .map((stay) => ({ ...stay, moves: moves(stay) }))
        .sort((a, b) => a.moves - b.moves),
    );
    const leftOut = problem.calls.filter((call) => !stays.some((stay) => stay.call === call));
    visit(lists, emptyRoom(problem), 0, callsMoved({ ...problem, calls: leftOut }, []).length);
  }
  return fewest;
}
