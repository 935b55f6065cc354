import { join } from 'node:path';
import { quickProblem } from '../../support/solves';

export const FAULTY_SOLVER = join(__dirname, 'fixtures', 'faulty-solver.js');

/** A problem on which that solver goes wrong: after its first schedule, or `early`, before it. */
export function problemThatMakesIt(fault: `${'overrun' | 'hoard' | 'crash'}${'' | ' early'}`) {
  const problem = quickProblem();
  return { ...problem, terminal: { ...problem.terminal, name: fault } };
}
