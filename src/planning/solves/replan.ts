// What makes a solve a re-plan: its present, its baseline, and the price of departing from that.
import type { Schedule, Transaction } from '../../db/client';
import { parseInput, replanRule, withoutNulls } from '../../formats/problem';
import type { RateOptions } from '../../solver/options';
import type { Placement, Replan, SlotMinutes } from '../../solver/problem';
import { formatInstant, Grid } from '../../solver/rules/grid';
import { inSlotsOf } from '../../solver/rules/profiles';
import { brokenPinsOfReplan, FOR_RELEASE, withoutPinsOf } from '../calls/pins';
import { currentPublications } from '../publishing/current-publications';
import { notFound } from '../refusal';
import { readAssignments, type StoredAssignment } from '../schedules/stored-schedule';
import type { Snapshot } from '../snapshots/snapshot';
import type { SolveSettings } from './solve-settings';

export interface Steadiness {
  freezeHours?: number | null;
  berthChangeCost?: number | null;
  hourMovedCost?: number | null;
}

export interface ReplanRequest extends Steadiness {
  now?: Date | null;
  baselineId?: string | null;
  releaseBrokenPins?: boolean | null;
}

const CALLS_PER_SECOND = 30;
const SHORTEST_SECONDS = 1;

/**
 * The default time limit. It is short, since the baseline is nearly the answer and someone is waiting:
 * with its snapshot and its storing, a re-plan of 30 calls is to take under 2 s.
 */
export function replanSeconds(calls: number): number {
  return Math.max(SHORTEST_SECONDS, calls / CALLS_PER_SECOND);
}

/**
 * A re-plan is solved as its baseline was, unless it says otherwise. Under another objective, one with
 * no news would take the baseline's slack away.
 */
export function withBaselineDefaults(settings: SolveSettings, baseline?: Schedule): SolveSettings {
  const canSimulate = (settings.method ?? 'AUTO') === 'AUTO';
  const objective = settings.objective ?? (canSimulate ? baseline?.objective : undefined);
  return {
    ...settings,
    model: settings.model ?? baseline?.model,
    confidence: settings.confidence ?? baseline?.confidence,
    objective,
    distribution:
      settings.distribution ??
      (objective && objective !== 'PLANNED' ? baseline?.distribution : null),
  };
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
  snapshot: Snapshot,
  terms: Replan,
  baseline: Schedule | undefined,
): Promise<void> {
  const promised = baseline ? await readAssignments(tx, [baseline.id]) : [];
  const published =
    baseline && inTodaysNames(snapshot, promised, baseline.slotMinutes as SlotMinutes);
  snapshot.problem.replan = { ...terms, ...(published && { published }) };
}

/** Frees the calls of a re-plan whose pins can no longer hold, and gives their ids. */
export async function releaseBrokenPins(
  { problem, calls, warnings }: Snapshot,
  rate: RateOptions,
): Promise<string[]> {
  const broken = await brokenPinsOfReplan(problem, { ...FOR_RELEASE, rate });
  const released = new Set(broken.map(({ call }) => call.reference));
  warnings.push(
    ...broken.map(
      ({ call, message }) => `The pin of ${call.reference} ${message}. It is planned without it.`,
    ),
  );
  problem.calls = withoutPinsOf(problem.calls, released);
  return calls.filter(({ reference }) => released.has(reference)).map(({ id }) => id);
}

/** The baseline's stays under the present names of their calls and berths, which may have been renamed. */
export function inTodaysNames(
  { calls, berths, problem }: Snapshot,
  promised: StoredAssignment[],
  slotMinutes: SlotMinutes,
): Placement[] {
  const idOf = new Map(calls.map(({ id, reference }) => [reference, id]));
  const storedIds = new Set(idOf.values());
  const byId = new Map(promised.map((stay) => [stay.callId, stay]));
  // A call that was removed and entered again has a new id, and is matched by its reference.
  const byReference = new Map(
    promised.filter(({ callId }) => !storedIds.has(callId)).map((stay) => [stay.reference, stay]),
  );
  const berthsById = new Map(berths.map((berth) => [berth.id, berth]));
  const { timeZone, movementLimits = [] } = problem.terminal;
  const grid = new Grid(problem.horizon);
  return problem.calls.flatMap(({ reference }) => {
    const stay = byId.get(idOf.get(reference) ?? '') ?? byReference.get(reference);
    if (!stay) return [];
    const berth =
      berthsById.get(stay.berthId) ?? berths.find(({ name }) => name === stay.berthName);
    return {
      call: reference,
      berth: berth?.name ?? stay.berthName,
      ...(berth?.continuous && stay.position !== null && { position: stay.position }),
      berthing: formatInstant(+stay.berthing, timeZone),
      cranes: inSlotsOf(stay.cranes, slotMinutes, grid.slotMinutes) ?? [],
      ...(movementLimits.length > 0 && { departure: formatInstant(+stay.departure, timeZone) }),
    };
  });
}
