/**
 * Exhaustive search for tiny problems, written from docs/model.md. It takes only types from
 * src/solver, so that a misreading there is not repeated here. It knows no freeze period.
 */
import type { RateOptions } from '../../../src/solver/options';
import type { Call, Problem } from '../../../src/solver/problem';
import { oraclePlaces, tooClose } from './oracle-places';
import { emptyRoom, type Room } from './oracle-room';
import { type OracleStay, oracleStays } from './oracle-stays';

export interface OraclePlan {
  cost: number;
  /** Calls served at each priority that the problem has, highest first. */
  served: number[];
  stays: OracleStay[];
}

export interface OracleAnswer {
  /** Undefined when the pins and the vessels alongside cannot all be served. */
  best?: OraclePlan;
  /** The cheapest plan for each set of calls that can be served together. */
  plans: OraclePlan[];
}

export function servedByPriority(problem: Problem, references: string[]): number[] {
  const priorityOf = (call: Call) => call.priority ?? 0;
  const served = problem.calls.filter((call) => references.includes(call.reference));
  return [...new Set(problem.calls.map(priorityOf))]
    .sort((a, b) => b - a)
    .map((priority) => served.filter((call) => priorityOf(call) === priority).length);
}

/** Negative when `a` serves more. */
export function compareServed(a: number[], b: number[]): number {
  const level = a.findIndex((count, at) => count !== b[at]);
  return level < 0 ? 0 : b[level] - a[level];
}

/** For each call, by cost, the stays that it could have if only vessels that cannot leave were there. */
export function staysAlone(problem: Problem, options: RateOptions): OracleStay[][] {
  const room = emptyRoom(problem);
  const alone = problem.calls.map((call) =>
    oracleStays(problem, call, options)
      .filter(room.fits)
      .sort((a, b) => a.cost - b.cost),
  );
  const blocked = problem.calls.flatMap((call, at) =>
    call.alongside && alone[at].length === 0 ? oraclePlaces(problem, call) : [],
  );
  return alone.map((list) =>
    list.filter(({ call, place }) => call.alongside || !blocked.some((at) => tooClose(at, place))),
  );
}

/** One stay from each list, which are sorted by cost, for less than `below` in all. */
function cheapest(lists: OracleStay[][], room: Room, below: number): OracleStay[] | undefined {
  if (lists.length === 0) return below > 0 ? [] : undefined;
  if (lists.some((list) => list.length === 0)) return undefined;
  const [shortest, ...others] = lists.toSorted((a, b) => a.length - b.length);
  const othersAtLeast = costOf(others.map((list) => list[0]));
  let best: OracleStay[] | undefined;
  for (const stay of shortest) {
    if (stay.cost + othersAtLeast >= below) break;
    const left = room.after(stay);
    const fitting = others.map((list) => list.filter(left.fits));
    const rest = cheapest(fitting, left, below - stay.cost);
    if (rest) {
      best = [stay, ...rest];
      below = costOf(best);
    }
  }
  return best;
}

function costOf(stays: OracleStay[]): number {
  return stays.reduce((sum, stay) => sum + stay.cost, 0);
}

export function bruteForce(problem: Problem, options: RateOptions = {}): OracleAnswer {
  const { calls } = problem;
  const room = emptyRoom(problem);
  const lists = staysAlone(problem, options);
  const required = calls.map((call, at) => (call.alongside ? lists[at].length > 0 : !!call.pin));

  const plans: OraclePlan[] = [];
  const impossible: number[] = [];
  for (let set = 0; set < 1 << calls.length; set++) {
    const has = (at: number) => (set & (1 << at)) !== 0;
    if (required.some((must, at) => must && !has(at))) continue;
    if (impossible.some((part) => (set & part) === part)) continue;
    const chosen = lists.filter((_, at) => has(at));
    const stays = cheapest(chosen, room, Infinity);
    if (stays) {
      const references = stays.map((stay) => stay.call.reference);
      plans.push({ cost: costOf(stays), served: servedByPriority(problem, references), stays });
    } else impossible.push(set);
  }
  plans.sort((a, b) => compareServed(a.served, b.served) || a.cost - b.cost);
  return { best: plans[0], plans };
}
