// What a key that is limited to one carrier sees of plans: its own calls, and no word of the others.
// A call is that of its present carrier, whoever had it when it was planned. Every other key gets the
// same things back whole.
import type { Prisma, Transaction } from '../../db/client';
import type { Violation } from '../../solver/check/violation';
import type { CarrierPunctuality, Problem } from '../../solver/problem';
import type { Freshness } from '../publishing/freshness';
import type { CallIdentity } from '../publishing/present-data';
import {
  PUBLISHABLE_KINDS,
  type Solved,
  type StoredAssignment,
  type StoredLeftOut,
} from '../schedules/stored-schedule';
import { nonEmpty } from '../storage/fields';
import type { CallRecord } from '../storage/records';
import { type Caller, seesCarrier } from './caller';

/** The present carrier of each call that is still stored, by id. */
export type Carriers = Map<string, string | null>;

/** Empty for a key that sees every carrier, which has no need of it. */
export async function readCarriers(
  db: Transaction,
  caller: Caller,
  callIds: string[],
): Promise<Carriers> {
  if (caller.carrier === null) return new Map();
  const rows = await db.call.findMany({
    where: { id: { in: callIds } },
    select: { id: true, carrier: true },
  });
  return new Map(rows.map(({ id, carrier }) => [id, carrier]));
}

/** What-ifs and studies are the planners' own, and so are drafts where the terminal hides them. */
const SHOWN_DRAFT = {
  kind: { in: PUBLISHABLE_KINDS },
  terminal: { draftsHiddenFromCarriers: false },
};
const ONCE_PUBLISHED = { publications: { some: {} } };

export function scheduleFilter({ carrier }: Caller): Pick<Prisma.ScheduleWhereInput, 'OR'> {
  return carrier === null ? {} : { OR: [SHOWN_DRAFT, ONCE_PUBLISHED] };
}

export function runFilter({ carrier }: Caller): Pick<Prisma.SolveRunWhereInput, 'OR'> {
  return carrier === null ? {} : { OR: [SHOWN_DRAFT, { schedule: ONCE_PUBLISHED }] };
}

/** A call that has been removed stays with the carrier that it was planned for. */
function isOwn(caller: Caller, carriers: Carriers, { id, carrier }: CallRecord): boolean {
  return seesCarrier(caller, carriers.has(id) ? carriers.get(id) : carrier);
}

/** The key's own entries of a schedule. None names a carrier that had the call before. */
export function ownEntries<Entry extends { call: CallRecord }>(
  caller: Caller,
  carriers: Carriers,
  entries: Entry[],
): Entry[] {
  const { carrier } = caller;
  if (carrier === null) return entries;
  return entries
    .filter(({ call }) => isOwn(caller, carriers, call))
    .map((entry) => ({ ...entry, call: { ...entry.call, carrier } }));
}

export function ownAssignments(
  caller: Caller,
  carriers: Carriers,
  stays: StoredAssignment[],
): StoredAssignment[] {
  if (caller.carrier === null) return stays;
  const own = ownEntries(caller, carriers, stays);
  const references = new Set(own.map(({ reference }) => reference));
  return own.map((stay) => ({
    ...stay,
    waits: stay.waits.map((wait) => ({
      ...wait,
      heldBy: wait.heldBy.filter((reference) => references.has(reference)),
    })),
  }));
}

/** A reason that names another carrier's call is put in general words. */
export function ownLeftOut(
  caller: Caller,
  carriers: Carriers,
  { records }: Solved,
  leftOut: StoredLeftOut[],
): StoredLeftOut[] {
  const others = records.calls.filter((call) => !isOwn(caller, carriers, call));
  return ownEntries(caller, carriers, leftOut).map((entry) =>
    namesAny(entry.reason, others)
      ? { ...entry, reason: 'finds no room beside the calls that are served' }
      : entry,
  );
}

export function ownProblem(
  caller: Caller,
  carriers: Carriers,
  { problem, records }: Solved,
): Problem {
  const { carrier } = caller;
  if (carrier === null) return problem;
  const own = new Set(
    records.calls.filter((call) => isOwn(caller, carriers, call)).map(({ reference }) => reference),
  );
  const calls = problem.calls
    .filter(({ reference }) => own.has(reference))
    .map((call) => ({ ...call, carrier }));
  const carrierPunctuality = nonEmpty(ownPunctuality(caller, problem.terminal.carrierPunctuality));
  return {
    ...problem,
    terminal: { ...problem.terminal, carrierPunctuality },
    calls,
    replan: problem.replan && { now: problem.replan.now },
  };
}

export function ownPunctuality(
  caller: Caller,
  all: CarrierPunctuality[] = [],
): CarrierPunctuality[] {
  return all.filter(({ carrier }) => seesCarrier(caller, carrier));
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

function namesAny(text: string, calls: CallRecord[]): boolean {
  const words = (phrase: string): string =>
    ` ${phrase
      .split(/[^\p{L}\p{N}]+/u)
      .join(' ')
      .trim()} `;
  const said = words(text);
  return calls
    .flatMap(({ reference, vessel }) => [reference, vessel.name])
    .some((name) => text.includes(name) && (said.includes(words(name)) || !words(name).trim()));
}
