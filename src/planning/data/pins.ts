import type { Transaction } from '../../db/client';
import { refuseFaults } from '../../formats/problem';
import { assertSolvable } from '../../solver/admission';
import { type Fault, InputError } from '../../solver/input-error';
import type { Problem } from '../../solver/problem';
import { under } from './call-rule';
import { snapshotTerminal } from './snapshot';

/**
 * Refuses pins, just written, that cannot hold. A fault that the terminal would have without them,
 * such as another call's pin under a new closure, is not theirs and does not stop them.
 */
export async function assertPinsHold(
  tx: Transaction,
  terminalId: string,
  pinned: { call: { reference: string }; path: string }[],
): Promise<void> {
  if (pinned.length === 0) return;
  const paths = new Map(pinned.map(({ call, path }) => [call.reference, path]));
  const { problem } = await snapshotTerminal(tx, terminalId);
  // Last in the list, so that a clash is laid at the new pin's door.
  const others = problem.calls.filter(
    (call) => !paths.has(call.reference) && (call.pin ?? call.alongside),
  );
  const calls = [...others, ...problem.calls.filter((call) => paths.has(call.reference))];
  refuseFaults(
    faultsOf({ ...problem, calls }).flatMap(({ path, message }) => {
      const [, index, field] = /^calls\[(\d+)\]\.?(.*)$/.exec(path) ?? [];
      const root = paths.get(calls[Number(index)]?.reference);
      return root === undefined ? [] : [{ path: under(root, field || 'pin'), message }];
    }),
  );
}

function faultsOf(problem: Problem): Fault[] {
  try {
    assertSolvable(problem, {});
    return [];
  } catch (error) {
    if (error instanceof InputError && error.code === 'BAD_INPUT') return error.faults;
    throw error;
  }
}
