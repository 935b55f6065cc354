import type { Violation } from '../../solver/check/violation';
import type { Problem } from '../../solver/problem';
import { type Caller, seesCarrier } from './caller';
import type { CallIdentity, Freshness } from '../publishing/freshness';
import type { StoredAssignment } from '../schedules/stored-schedule';

// What a key that is limited to one carrier sees of a schedule: its own calls, and no word of the
// others. Every other key gets the same things back whole.

export function ownAssignments(caller: Caller, stays: StoredAssignment[]): StoredAssignment[] {
  if (caller.carrier === null) return stays;
  const own = stays.filter(({ carrier }) => seesCarrier(caller, carrier));
  const references = new Set(own.map(({ reference }) => reference));
  return own.map((stay) => ({
    ...stay,
    waits: stay.waits.map((wait) => ({
      ...wait,
      heldBy: wait.heldBy.filter((reference) => references.has(reference)),
    })),
  }));
}

export function ownProblem(caller: Caller, problem: Problem): Problem {
  if (caller.carrier === null) return problem;
  const calls = problem.calls.filter(({ carrier }) => seesCarrier(caller, carrier));
  return { ...problem, calls, replan: problem.replan && { now: problem.replan.now } };
}

export function ownReason(caller: Caller, reason: string, calls: CallIdentity[]): string {
  return namesOthers(caller, reason, calls)
    ? 'finds no room beside the calls that are served'
    : reason;
}

export function ownFreshness(caller: Caller, freshness: Freshness): Freshness {
  if (caller.carrier === null) return freshness;
  const { changes, violations, calls } = freshness;
  return {
    ...freshness,
    changes: changes.filter(
      ({ subject, carrier }) => subject !== 'CALL' || seesCarrier(caller, carrier),
    ),
    violations: violations.flatMap((violation) => ownViolation(caller, violation, calls)),
  };
}

function ownViolation(caller: Caller, violation: Violation, all: CallIdentity[]): Violation[] {
  const calls = violation.calls.filter((reference) =>
    all.some((call) => call.reference === reference && seesCarrier(caller, call.carrier)),
  );
  if (calls.length === 0) return [];
  if (calls.length === violation.calls.length) return [violation];
  const message = `${calls.join(', ')} now clashes with the call of another carrier.`;
  return [{ rule: violation.rule, calls, message }];
}

function namesOthers(caller: Caller, text: string, calls: CallIdentity[]): boolean {
  const words = (phrase: string): string =>
    ` ${phrase
      .split(/[^\p{L}\p{N}]+/u)
      .join(' ')
      .trim()} `;
  const said = words(text);
  return calls
    .filter(({ carrier }) => !seesCarrier(caller, carrier))
    .flatMap(({ reference, vessel }) => [reference, vessel.name])
    .some((name) => text.includes(name) && (said.includes(words(name)) || !words(name).trim()));
}
