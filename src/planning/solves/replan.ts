import type { Schedule, Transaction } from '../../db/client';
import { parseInput, replanRule, withoutNulls } from '../../formats/problem';
import type { Placement, Replan, SlotMinutes } from '../../solver/problem';
import { formatInstant, Grid, MINUTE } from '../../solver/rules/grid';
import { inSlotsOf } from '../../solver/rules/profiles';
import type { Snapshot } from '../snapshots/snapshot';
import { notFound } from '../refusal';
import { currentPublications } from '../publishing/current-publications';
import { readAssignments, type StoredAssignment } from '../schedules/stored-schedule';

export interface Steadiness {
  freezeHours?: number | null;
  berthChangeCost?: number | null;
  hourMovedCost?: number | null;
}

export interface ReplanRequest extends Steadiness {
  now?: Date | null;
  baselineId?: string | null;
}

const SECONDS_PER_CALL = 0.05;
const SHORTEST_SECONDS = 1.5;

/** A re-plan starts next to its answer, and someone is waiting for it. */
export function replanSeconds(calls: number): number {
  return Math.max(SHORTEST_SECONDS, calls * SECONDS_PER_CALL);
}

export function replanTerms(now: Date, steadiness: Steadiness, path: string): Replan {
  const { freezeHours, berthChangeCost, hourMovedCost } = steadiness;
  const terms = { now, freezeHours, berthChangeCost, hourMovedCost };
  return parseInput(replanRule, withoutNulls(terms), path);
}

/** The schedule that a re-plan starts from: the one named, or else the published one, if any. */
export async function findBaseline(
  tx: Transaction,
  terminalId: string,
  { baselineId }: ReplanRequest,
): Promise<Schedule | undefined> {
  if (typeof baselineId !== 'string') {
    return (await currentPublications(tx, [terminalId])).at(0)?.schedule;
  }
  const schedule = await tx.schedule.findUnique({ where: { id: baselineId, terminalId } });
  if (!schedule) throw notFound('schedule of this terminal', baselineId, 'replan.baselineId');
  return schedule;
}

/** Turns a snapshot's problem into a re-plan. */
export async function addReplan(
  tx: Transaction,
  terminalId: string,
  snapshot: Snapshot,
  terms: Replan,
  baseline: Schedule | undefined,
): Promise<void> {
  const promised = baseline ? await readAssignments(tx, [baseline.id]) : [];
  const published =
    baseline && inTodaysNames(snapshot, promised, baseline.slotMinutes as SlotMinutes);
  snapshot.problem.replan = { ...terms, ...(published && { published }) };
  await holdBuffers(tx, terminalId, snapshot, new Date(terms.now), promised);
}

/** A promise follows its call and berth through a change of name. */
function inTodaysNames(
  { calls, berths, problem }: Snapshot,
  promised: StoredAssignment[],
  slotMinutes: SlotMinutes,
): Placement[] {
  const idOf = new Map(calls.map(({ id, reference }) => [reference, id]));
  const storedIds = new Set(idOf.values());
  const byId = new Map(promised.map((stay) => [stay.callId, stay]));
  // A call that was removed and entered again is still the one that was promised.
  const byReference = new Map(
    promised.filter(({ callId }) => !storedIds.has(callId)).map((stay) => [stay.reference, stay]),
  );
  const berthNames = new Map(berths.map(({ id, name }) => [id, name]));
  const grid = new Grid(problem.horizon);
  return problem.calls.flatMap(({ reference }) => {
    const stay = byId.get(idOf.get(reference) ?? '') ?? byReference.get(reference);
    if (!stay) return [];
    return {
      call: reference,
      berth: berthNames.get(stay.berthId) ?? stay.berthName,
      berthing: formatInstant(stay.berthing.getTime(), problem.terminal.timeZone),
      cranes: inSlotsOf(stay.cranes, slotMinutes, grid.slotMinutes) ?? [],
    };
  });
}

/** A departed call is no longer in the problem, so what is left of its buffer becomes a closure. */
async function holdBuffers(
  tx: Transaction,
  terminalId: string,
  { problem, berths }: Snapshot,
  now: Date,
  promised: StoredAssignment[],
): Promise<void> {
  const { terminal } = problem;
  const buffer = (terminal.bufferMinutes ?? 0) * MINUTE;
  const departed = await tx.call.findMany({
    where: { terminalId, status: 'DEPARTED', actualDeparture: { gt: new Date(+now - buffer) } },
    select: { id: true, actualBerthId: true, actualBerthing: true, actualDeparture: true },
    orderBy: { id: 'asc' },
  });
  for (const { id, actualBerthId, actualBerthing, actualDeparture } of departed) {
    const berthId = actualBerthId ?? promised.find(({ callId }) => callId === id)?.berthId;
    const berth = terminal.berths[berths.findIndex((stored) => stored.id === berthId)];
    if (!berth || !actualDeparture) continue;
    // With a `now` in the past, the vessel may be known to lie there for a while yet.
    const from = Math.min(+actualDeparture, Math.max(+now, +(actualBerthing ?? now)));
    const to = +actualDeparture + buffer;
    if (from >= to) continue;
    const [start, end] = [from, to].map((time) => formatInstant(time, terminal.timeZone));
    berth.closures = [...(berth.closures ?? []), { from: start, to: end }];
  }
}
