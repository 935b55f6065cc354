import type { Transaction } from '../../db/client';
import { refuseFaults } from '../../formats/problem';
import { assertSolvable } from '../../solver/admission';
import { type Fault, InputError } from '../../solver/input-error';
import type { Call, Problem } from '../../solver/problem';
import { callAt } from '../runs/admit-problem';
import { under } from './call-rule';
import { snapshotTerminal } from '../snapshots/snapshot';

type CallFault = Fault & { call?: Call };

/**
 * Refuses pins, just written, that cannot hold. An older pin that is broken without them, say by a
 * late ETA, is not their fault and does not stop them.
 */
export async function assertPinsHold(
  tx: Transaction,
  terminalId: string,
  pinned: { call: { reference: string }; path: string }[],
): Promise<void> {
  if (pinned.length === 0) return;
  const paths = new Map(pinned.map(({ call, path }) => [call.reference, under(path, 'pin')]));
  const { problem } = await snapshotTerminal(tx, terminalId, {
    // Free calls give way to any pin, and one that is years off must not stretch the horizon.
    amend: ({ terminal, calls }) => ({
      terminal,
      calls: calls.filter(({ pin, alongside }) => pin ?? alongside),
    }),
  });
  const fresh = problem.calls.filter(({ reference }) => paths.has(reference));
  const older = problem.calls.filter(({ reference }) => !paths.has(reference));
  if (fresh.length === 0 || faultsOf(problem, [...older, ...fresh]).length === 0) return;

  // Of two that clash, the solver may blame either.
  refuseFaults(
    faultsOf(problem, [...thoseThatHold(problem, older), ...fresh]).map(
      ({ call, path, message }) => {
        if (!call) return { path, message };
        return { path: paths.get(call.reference) ?? paths.get(fresh[0].reference)!, message };
      },
    ),
  );
}

function thoseThatHold(problem: Problem, calls: Call[]): Call[] {
  const broken = new Set(faultsOf(problem, calls).map(({ call }) => call));
  const rest = calls.filter((call) => !broken.has(call));
  return rest.length === calls.length ? calls : thoseThatHold(problem, rest);
}

function faultsOf(problem: Problem, calls: Call[]): CallFault[] {
  try {
    assertSolvable({ ...problem, calls });
    return [];
  } catch (error) {
    if (!(error instanceof InputError && error.code === 'BAD_INPUT')) throw error;
    return error.faults.map((fault) => ({ ...fault, call: callAt(calls, fault.path) }));
  }
}
