import { HOUR } from '../rules/grid';
import type { Stay } from '../schedule';

type Compared = Pick<Stay, 'call' | 'berth' | 'berthing' | 'departure' | 'cranes' | 'cost'>;

interface ComparedSchedule<S> {
  cost: number;
  assignments: S[];
  /** Lets profiles of different slot lengths compare by their hours. Default 60. */
  slotMinutes?: number;
}

export interface StayChange<S = Stay> {
  call: string;
  /** `ADDED` is served only after, and `DROPPED` only before. */
  kind: 'ADDED' | 'DROPPED' | 'CHANGED';
  before?: S;
  after?: S;
  berthChanged: boolean;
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
  /** Calls with the same berth, times, cranes and cost in both. */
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
  const all = [...new Set([...old.keys(), ...now.keys()])].map((call): StayChange<S> => {
    const [from, to] = [old.get(call), now.get(call)];
    const both = from !== undefined && to !== undefined;
    const shift = (field: 'berthing' | 'departure'): number =>
      both ? (Date.parse(to[field]) - Date.parse(from[field])) / HOUR : 0;
    return {
      call,
      kind: both ? 'CHANGED' : to ? 'ADDED' : 'DROPPED',
      before: from,
      after: to,
      berthChanged: both && from.berth !== to.berth,
      cranesChanged: both && inQuarters(from, before) !== inQuarters(to, after),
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

function inQuarters<S extends Compared>(
  { cranes }: S,
  { slotMinutes = 60 }: ComparedSchedule<S>,
): string {
  return cranes.map((count) => `${count},`.repeat(slotMinutes / 15)).join('');
}

function differs<S>(change: StayChange<S>): boolean {
  return (
    change.kind !== 'CHANGED' ||
    change.berthChanged ||
    change.cranesChanged ||
    change.berthingShiftHours !== 0 ||
    change.departureShiftHours !== 0 ||
    Math.abs(change.costChange) > 1e-6
  );
}
