// Finds pins that cannot hold, so that they are refused when written and not at the next solve.
import type { Transaction } from '../../db/client';
import { refuseFaults } from '../../formats/problem';
import { type Fault, InputError } from '../../solver/input-error';
import type { RateOptions } from '../../solver/options';
import type { Call, Problem } from '../../solver/problem';
import { currentPublications } from '../publishing/current-publications';
import { callAt } from '../runs/admit-problem';
import { isHindsight, readSolved } from '../schedules/stored-schedule';
import type { Content } from '../snapshots/horizon';
import { snapshotTerminal } from '../snapshots/snapshot';
import { without } from '../storage/fields';
import { checkSolvable } from '../threads/pin-checks';
import { under } from './call-rule';

/** How pins are tried. No clock cuts it short, so that the verdict is the same every time. */
interface Trial {
  work: number;
  /** Whether a pin counts as broken if no room is found for it, though nothing proves that there is none. */
  isStrict: boolean;
  rate?: RateOptions;
}

/** A pin is refused only on proof, with more work than the start of a solve spends on that. */
const ON_WRITING: Trial = { work: 0.1, isStrict: false };
/** A solve fails on a pin that it cannot place, proof or none. This is as quick, since it is asked often. */
export const FOR_ATTENTION: Trial = { ...ON_WRITING, isStrict: true };
/** No pin is given up with less work than any solve would give it. */
export const FOR_RELEASE: Trial = { work: 1, isStrict: true };

type CallFault = Fault & { call?: Call };

interface BrokenPin {
  call: Call;
  /** Why, in words that read on from "the pin". */
  message: string;
}

/**
 * Refuses pins, just written, that cannot hold. An older pin that is broken without them, say by a
 * late ETA, is not their fault and does not stop them.
 */
export async function assertPinsHold(
  tx: Transaction,
  terminalId: string,
  pinned: { call: Pick<Call, 'reference' | 'pin'>; path: string }[],
): Promise<void> {
  if (pinned.length === 0) return;
  const paths = new Map(pinned.map(({ call, path }) => [call.reference, under(path, 'pin')]));
  const times = pinned.flatMap(({ call }) => call.pin?.berthing ?? []);
  const planned = await boundariesOfSchedules(tx, terminalId, times);
  const unprovenPins = pinned
    .filter(({ call }) => !planned.has(call.pin?.berthing ?? ''))
    .map(({ call }) => call.reference);
  const faultsAt = async (now?: Date): Promise<Fault[]> => {
    const options = { now, unprovenPins, amend: withoutFreeCalls };
    const { problem } = await snapshotTerminal(tx, terminalId, options);
    return faultsOfNewPins({ ...problem, replan: now && { now: now.toJSON() } }, paths);
  };
  const faults = await faultsAt();
  if (faults.length === 0) return;
  // A re-plan knows more of the vessels alongside than a plain solve, and may find room after all.
  const now = await timeOfNextReplan(tx, terminalId);
  if (!now || (await faultsAt(now)).length > 0) refuseFaults(faults);
}

/** For a terminal that publishes re-plans: the clock or, if it goes over a bygone week, the time it has reached. */
async function timeOfNextReplan(tx: Transaction, terminalId: string): Promise<Date | undefined> {
  const schedule = (await currentPublications(tx, [terminalId])).at(0)?.schedule;
  const replan = schedule && (await readSolved(tx, [schedule.runId]))[0].problem.replan;
  if (!replan) return undefined;
  return isHindsight(schedule) ? new Date(replan.now) : new Date();
}

/** `paths` has the input path of each new pin, by its call's reference. */
async function faultsOfNewPins(problem: Problem, paths: Map<string, string>): Promise<Fault[]> {
  const fresh = problem.calls.filter(({ reference }) => paths.has(reference));
  const older = problem.calls.filter(({ reference }) => !paths.has(reference));
  if (fresh.length === 0 || (await faultsOf(problem, [...older, ...fresh])).length === 0) return [];

  const broken = new Set((await brokenPins({ ...problem, calls: older })).map(({ call }) => call));
  const holding = older.filter((call) => !broken.has(call));
  // Of two that clash, the solver may blame either.
  return (await faultsOf(problem, [...holding, ...fresh])).map(({ call, path, message }) => {
    if (!call) return { path, message };
    return { path: paths.get(call.reference) ?? paths.get(fresh[0].reference)!, message };
  });
}

/** Free calls give way to any pin, so whether pins hold is a much smaller problem without them. */
export function withoutFreeCalls({ terminal, calls }: Content): Content {
  return { terminal, calls: calls.filter(({ pin, alongside }) => pin ?? alongside) };
}

/** The pins for which a re-plan would be refused, with the reasons. A freeze gives way to them, and is left aside. */
export async function brokenPinsOfReplan(problem: Problem, trial: Trial): Promise<BrokenPin[]> {
  if (!problem.calls.some(({ pin, alongside }) => pin && !alongside)) return [];
  const replan = problem.replan && { ...problem.replan, freezeHours: undefined };
  const bound = { ...problem, ...withoutFreeCalls(problem), replan };
  return (await brokenPins(bound, trial)).filter(({ call }) => !call.alongside);
}

/** Each call for which a solve of the problem would be refused. */
async function brokenPins(problem: Problem, trial = ON_WRITING): Promise<BrokenPin[]> {
  const faults = (await faultsOf(problem, problem.calls, trial)).flatMap(({ call, message }) =>
    call ? [{ call, message }] : [],
  );
  if (faults.length === 0) return [];
  // One broken pin can hide another, since pins that fail alone are reported before those that clash.
  const calls = problem.calls.filter((call) => !faults.some((fault) => fault.call === call));
  return [...faults, ...(await brokenPins({ ...problem, calls }, trial))];
}

/** Those of some instants that are slot boundaries of a stored schedule, and so may be taken from it. */
async function boundariesOfSchedules(
  tx: Transaction,
  terminalId: string,
  times: string[],
): Promise<Set<string>> {
  const rows = await tx.$queryRaw<{ time: string }[]>`
    SELECT time FROM unnest(${times}::text[]) AS time
    WHERE EXISTS (
      SELECT FROM "Schedule"
      WHERE "terminalId" = ${terminalId} AND time::timestamptz BETWEEN "horizonStart" AND "horizonEnd"
        AND mod(extract(epoch FROM time::timestamptz - "horizonStart")::numeric, "slotMinutes" * 60) = 0
    )`;
  return new Set(rows.map(({ time }) => time));
}

async function faultsOf(problem: Problem, calls: Call[], trial = ON_WRITING): Promise<CallFault[]> {
  const { work, isStrict, rate } = trial;
  const withCalls = (faults: Fault[]): CallFault[] =>
    faults.map((fault) => ({ ...fault, call: callAt(calls, fault.path) }));
  try {
    const doubts = await checkSolvable({ ...problem, calls }, rate, { work, seconds: Infinity });
    return isStrict ? withCalls(doubts) : [];
  } catch (error) {
    if (!(error instanceof InputError && error.code === 'BAD_INPUT')) throw error;
    return withCalls(error.faults);
  }
}

export function withoutPinsOf(calls: Call[], references: Set<string>): Call[] {
  return calls.map((call) => (references.has(call.reference) ? without(call, 'pin') : call));
}
