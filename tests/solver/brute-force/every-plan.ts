import type { RateOptions } from '../../../src/solver/options';
import type { Problem } from '../../../src/solver/problem';
import { staysAlone } from './oracle';
import { emptyRoom, type Room } from './oracle-room';
import type { OracleStay } from './oracle-stays';

/** Every plan that serves exactly these calls. Undefined if there are more than `most`. */
export function everyPlan(
  problem: Problem,
  options: RateOptions,
  references: string[],
  most: number,
): OracleStay[][] | undefined {
  const lists = staysAlone(problem, options).filter((_, at) =>
    references.includes(problem.calls[at].reference),
  );
  const plans: OracleStay[][] = [];
  const extend = (stays: OracleStay[], room: Room): boolean => {
    if (stays.length === lists.length) return plans.push(stays) <= most;
    return lists[stays.length]
      .filter(room.fits)
      .every((stay) => extend([...stays, stay], room.after(stay)));
  };
  return extend([], emptyRoom(problem)) ? plans : undefined;
}
