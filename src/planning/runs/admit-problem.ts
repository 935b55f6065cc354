import type { Transaction } from '../../db/client';
import { quote } from '../../formats/text/quote';
import { type Fault, InputError } from '../../solver/input-error';
import { SOLVE_LIMITS } from '../../solver/limits';
import type { RateOptions } from '../../solver/options';
import type { Call, Problem } from '../../solver/problem';
import { formatLocal } from '../../solver/rules/grid';
import { openCalls } from '../snapshots/snapshot';
import { checkSolvable } from '../threads/pin-checks';

/** Counts first, so that far too many calls are refused before any is read. */
export async function admitCalls(
  db: Transaction,
  { terminalId, to }: { terminalId: string; to?: Date | null },
): Promise<void> {
  const count = await db.call.count({ where: { terminalId, ...openCalls(to) } });
  if (count <= SOLVE_LIMITS.calls) return;
  const message = `takes in ${count} open calls, and the limit is ${SOLVE_LIMITS.calls}: give an earlier one, or mark past calls as departed`;
  throw new InputError([{ path: 'to', message }], 'LIMIT_EXCEEDED');
}

/** Refuses a snapshot that cannot be solved. Its faults name calls by reference, since no user has seen their indexes. */
export async function admitProblem(problem: Problem, options: RateOptions): Promise<void> {
  try {
    await checkSolvable(problem, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const faults = error.faults.map((fault) => ({ ...fault, message: inNames(problem, fault) }));
    throw new InputError(faults, error.code);
  }
}

/** The call that a fault's path leads into. */
export function callAt(calls: Call[], path: string): Call | undefined {
  return calls[Number(/^calls\[(\d+)\]/.exec(path)?.[1])];
}

function inNames({ calls, terminal }: Problem, { path, message }: Fault): string {
  const call = callAt(calls, path);
  if (call && !message.includes(`: ${call.reference} `))
    return `${message} (the call ${quote(call.reference)})`;
  if (path !== 'horizon' || calls.length === 0) return message;

  // A default horizon is too long because of its first or last call, so the message names both.
  const byEta = calls.toSorted((a, b) => Date.parse(a.eta) - Date.parse(b.eta));
  const [first, last] = [byEta[0], byEta[byEta.length - 1]].map(
    ({ reference, eta }) =>
      `${quote(reference)} on ${formatLocal(Date.parse(eta), terminal.timeZone)}`,
  );
  return `${message} (its calls run from ${first} to ${last})`;
}
