import { assertSolvable } from '../../solver/admission';
import type { Fault } from '../../solver/input-error';
import { ThreadPool } from './thread-pool';

/** A pool of their own, since a check holds its terminal's lock and must not wait behind simulations. */
const pool = new ThreadPool('checks of pins');

/** As `assertSolvable`. Its search for room for pins can take a second, and runs on a thread. */
export async function checkSolvable(...args: Parameters<typeof assertSolvable>): Promise<Fault[]> {
  const [{ calls, replan }] = args;
  const isBound = calls.some(({ pin }) => pin) || replan?.freezeHours;
  return isBound ? pool.run(__filename, solvable, ...args) : solvable(...args);
}

export function solvable(...args: Parameters<typeof assertSolvable>): Fault[] {
  return assertSolvable(...args);
}
