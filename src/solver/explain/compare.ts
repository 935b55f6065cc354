/**
 * Compares two schedules call by call, so that a planner can see who moved, by how much, and at
 * what cost.
 */

// Who moved between two schedules. Two plans of a week that is under way overlap only in part, so the
// work that one of them holds from before the other began is no difference.
import { HOUR, MINUTE } from '../rules/grid';
import { METRE_TOLERANCE } from '../rules/places';
import type { Stay } from '../schedule';

interface Compared
  extends
    Pick<Stay, 'call' | 'berth' | 'position' | 'berthing' | 'departure' | 'cranes' | 'cost'>,
    Partial<Pick<Stay, 'handlingStart' | 'changeCost'>> {}

/** The shortest slot, in minutes. Every profile can be written in these. */
const QUARTER = 15;

interface ComparedSchedule<S> {
  cost: number;
  assignments: S[];
  /** Lets profiles of different slot lengths compare by their hours. Default 60. */
  slotMinutes?: number;
  /** For a re-plan, its first boundary in epoch milliseconds. It holds no work from before. */
  opening?: number;
}

export interface StayChange<S = Stay> {
  call: string;
  /** `ADDED` is served only after, and `DROPPED` only before. */
  kind: 'ADDED' | 'DROPPED' | 'CHANGED';
  before?: S;
  after?: S;
  berthChanged: boolean;
  /** It lies elsewhere along the same berth. */
  positionChanged: boolean;
  /** Positive is further from the berth's start. 0 unless `positionChanged`. */
  metresMoved: number;
  cranesChanged: boolean;
  /** Positive is later. 0 unless the call is served in both. */
  berthingShiftHours: number;
  departureShiftHours: number;
  costChange: number;
}

export interface Comparison<S = Stay> {
  costChange: number;
  servedChange: number;
  /** Costs say which is better only between schedules that serve as many calls. */
  comparable: boolean;
  /** Calls with the same place, times, cranes and cost in both. */
  unchanged: number;
  /** In order of berthing. */
  changes: StayChange<S>[];
}

/** Who moved between two schedules, and what it costs. */
export function compareSchedules<S extends Compared>(
  before: ComparedSchedule<S>,
  after: ComparedSchedule<S>,
): Comparison<S> {
  const [old, now] = [before, after].map(
    ({ assignments }) => new Map(assignments.map((stay) => [stay.call, stay])),
  );
  const opening = Math.max(before.opening ?? -Infinity, after.opening ?? -Infinity);
  const all = [...new Set([...old.keys(), ...now.keys()])].map((call): StayChange<S> => {
    const [from, to] = [old.get(call), now.get(call)];
    const both = from !== undefined && to !== undefined;
    const shift = (field: 'berthing' | 'departure'): number =>
      both ? (Date.parse(to[field]) - Date.parse(from[field])) / HOUR : 0;
    // Profiles that start at different berthings are compared whole, and not by the clock.
    const since = shift('berthing') === 0 ? opening : -Infinity;
    const metresMoved = both ? metresBetween(from, to) : 0;
    return {
      call,
      kind: both ? 'CHANGED' : to ? 'ADDED' : 'DROPPED',
      before: from,
      after: to,
      berthChanged: both && from.berth !== to.berth,
      positionChanged: metresMoved !== 0,
      metresMoved,
      cranesChanged: both && inQuarters(from, before, since) !== inQuarters(to, after, since),
      berthingShiftHours: shift('berthing'),
      departureShiftHours: shift('departure'),
      costChange: (to?.cost ?? 0) - (from?.cost ?? 0),
    };
  });
  const berthing = (change: StayChange<S>): number =>
    Date.parse((change.after ?? change.before)?.berthing ?? '');
  const changes = all.filter(differs).sort((a, b) => berthing(a) - berthing(b));
  return {
    costChange: after.cost - before.cost,
    servedChange: now.size - old.size,
    comparable: now.size === old.size,
    unchanged: all.length - changes.length,
    changes,
  };
}

function metresBetween(from: Compared, to: Compared): number {
  if (from.berth !== to.berth || from.position === undefined || to.position === undefined) return 0;
  const metres = to.position - from.position;
  return Math.abs(metres) > METRE_TOLERANCE ? metres : 0;
}

/** A stay's crane counts for each quarter of an hour, leaving out those before a time. */
function inQuarters<S extends Compared>(
  { cranes, berthing, handlingStart = berthing }: S,
  { slotMinutes = 60 }: ComparedSchedule<S>,
  since: number,
): string {
  const counts = cranes.flatMap((count) => Array<number>(slotMinutes / QUARTER).fill(count));
  const past = Math.ceil((since - Date.parse(handlingStart)) / (QUARTER * MINUTE));
  return counts.slice(Math.max(0, past)).join();
}

/** The price of an earlier change is paid once, and its absence from the next plan is no change. */
function differs<S extends Compared>(change: StayChange<S>): boolean {
  const priceOfChange = (change.after?.changeCost ?? 0) - (change.before?.changeCost ?? 0);
  return (
    change.kind !== 'CHANGED' ||
    change.berthChanged ||
    change.positionChanged ||
    change.cranesChanged ||
    change.berthingShiftHours !== 0 ||
    change.departureShiftHours !== 0 ||
    Math.abs(change.costChange - priceOfChange) > 1e-6
  );
}
