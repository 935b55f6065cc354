// What the plan in force has for each call. Where records are silent, it is taken to have come true.
// Times are epoch milliseconds.
import { lashingMinutesOf } from '../../solver/rules/berths';
import { Grid } from '../../solver/rules/grid';
import { plannedRateOf } from '../../solver/rules/rate';
import { openingOf, rateOptionsOf, type StoredPlan } from '../schedules/stored-schedule';
import type { CallRecord } from '../storage/records';
import type { UnrecordedPosition, WorkLeft } from './findings';

export interface PlannedStay {
  /** The stored call when the plan was made. */
  record: CallRecord;
  /** Under its present name. Undefined once it is removed. */
  berth?: string;
  alongside: boolean;
  berthing: number;
  handlingStart: number;
  cranes: number[];
  slotMillis: number;
  /** The rate that the plan counted on. */
  rate: number;
  lashingEnd: number;
  departure: number;
  /** When the plan begins. */
  opening: number;
  /** The plan's own estimate, if it was a re-plan and the vessel was alongside. */
  workLeft?: WorkLeft;
}

/** By call id. */
export type PlannedStays = Map<string, PlannedStay>;

/** `berthNames` is by id, since a plan knows its berths by the names that they had. */
export function plannedStays(
  plan: StoredPlan | undefined,
  berthNames: Map<string, string>,
): PlannedStays {
  if (!plan) return new Map();
  const { schedule, stays, solved } = plan;
  const { horizon, terminal, calls } = solved.problem;
  const { assumptions } = solved.records;
  const grid = new Grid(horizon);
  const opening = openingOf(solved.problem);
  const asSolved = new Map(calls.map((call) => [call.reference, call]));
  return new Map(
    stays.map((stay) => {
      const call = asSolved.get(stay.reference)!;
      const lashing = grid.slotsFor(lashingMinutesOf(call, terminal)) * grid.slotMillis;
      const planned = {
        record: stay.call,
        berth: berthNames.get(stay.berthId),
        alongside: stay.alongside,
        berthing: +stay.berthing,
        handlingStart: +stay.handlingStart,
        cranes: stay.cranes,
        slotMillis: grid.slotMillis,
        rate: plannedRateOf(call, terminal, rateOptionsOf(schedule)),
        lashingEnd: +stay.handlingEnd + lashing,
        departure: +stay.departure,
        opening,
        workLeft: assumptions?.workLeft[stay.callId],
      };
      return [stay.callId, planned];
    }),
  );
}

/** By call id, each with its berth's present name. */
export type PlannedPositions = Map<string, UnrecordedPosition & { berth?: string }>;

/** The positions of the plan's stays, and those that it went by for the vessels which had already come. */
export function plannedPositions(
  plan: StoredPlan | undefined,
  berthNames: Map<string, string>,
): PlannedPositions {
  const ofStays = (plan?.stays ?? []).flatMap(
    ({ callId, berthId, position }): [string, UnrecordedPosition][] =>
      position === null ? [] : [[callId, { berthId, position, basis: 'PLAN' }]],
  );
  const earlier = Object.entries(plan?.solved.records.assumptions?.positions ?? {});
  return new Map(
    [...ofStays, ...earlier].map(([id, place]) => [
      id,
      { ...place, berth: berthNames.get(place.berthId) },
    ]),
  );
}
