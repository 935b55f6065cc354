import {
  asJson,
  type RateModel,
  type SolveMethod,
  type SolveRun,
  type Transaction,
} from '../../db/client';
import type { SolveOptions } from '../../solver/options';
import type { Problem } from '../../solver/problem';
import type { Schedule } from '../../solver/schedule';
import { overlapsOfOneVessel } from '../quay-state/doubts';
import { objectiveSettingsOf } from '../solves/solve-settings';
import type { CallRecord } from '../storage/records';
import type { HandEdit, SolvedRecords } from './stored-schedule';

/** Stores a run's schedule, each assignment with a copy of its call and berth as they were solved. */
export async function storeSchedule(
  tx: Transaction,
  run: SolveRun,
  schedule: Schedule,
  handEdit?: HandEdit,
): Promise<void> {
  const { terminalId, kind, horizonStart, horizonEnd } = run;
  const { status, cost, lowerBound, gap, changeCost, solveSeconds, confidence } = schedule;
  const records = run.records as unknown as SolvedRecords;
  const calls = new Map(records.calls.map((call) => [call.reference, call]));
  const berths = new Map(records.berths.map((berth) => [berth.name, berth]));
  const { warnings = [], leftOut = {} } = records.assumptions ?? {};
  const { distribution } = run.options as SolveOptions;
  const { id: scheduleId } = await tx.schedule.create({
    select: { id: true },
    data: {
      runId: run.id,
      terminalId,
      kind,
      horizonStart,
      horizonEnd,
      status,
      cost,
      lowerBound,
      gap,
      changeCost,
      placeCost: schedule.placeCost,
      craneUse: schedule.craneUse,
      solveSeconds,
      confidence,
      model: schedule.model.toUpperCase() as RateModel,
      method: schedule.method.toUpperCase() as SolveMethod,
      ...objectiveSettingsOf({ objective: schedule.objective, distribution }),
      simulated: schedule.simulated && asJson(schedule.simulated),
      handEdit: handEdit && asJson(handEdit),
      slotMinutes: schedule.slotMinutes,
      served: schedule.assignments.length,
      warnings: [...warnings, ...vesselsPlannedTwice(schedule, calls), ...schedule.warnings],
      saving: asJson(schedule.saving),
      prices: asJson(schedule.prices),
    },
  });

  const problem = run.problem as unknown as Problem;
  const asSolved = new Map(problem.calls.map((call) => [call.reference, call]));
  const excused = new Set(
    handEdit?.violations.flatMap(({ rule, calls }) => (rule === 'BERTH' ? calls : [])),
  );
  await tx.assignment.createMany({
    data: schedule.assignments.map((assignment) => {
      const [call, berth] = [calls.get(assignment.call)!, berths.get(assignment.berth)!];
      const { alongside, vessel } = asSolved.get(assignment.call)!;
      return {
        scheduleId,
        terminalId,
        ...callColumns(call),
        berthId: berth.id,
        berthName: berth.name,
        berth: asJson(berth),
        position: assignment.position,
        length: assignment.position === undefined ? undefined : vessel.length,
        alongside: alongside !== undefined,
        excused: excused.has(assignment.call),
        berthing: new Date(assignment.berthing),
        handlingStart: new Date(assignment.handlingStart),
        handlingEnd: new Date(assignment.handlingEnd),
        departure: new Date(assignment.departure),
        cranes: assignment.cranes,
        craneNames: assignment.craneNames,
        waits: asJson(assignment.waits),
        cost: assignment.cost,
        changeCost: assignment.changeCost,
        placeCost: assignment.placeCost,
      };
    }),
  });
  const unscheduled = [
    ...schedule.unscheduled.map(({ call, reason }) => ({ call: calls.get(call)!, reason })),
    ...records.calls.flatMap((call) =>
      call.id in leftOut ? [{ call, reason: leftOut[call.id] }] : [],
    ),
  ];
  await tx.unscheduledCall.createMany({
    data: unscheduled.map(({ call, reason }) => ({ scheduleId, reason, ...callColumns(call) })),
  });
}

/** Two calls of one vessel whose stated times lie apart may still meet, once the first is delayed. */
function vesselsPlannedTwice({ assignments }: Schedule, calls: Map<string, CallRecord>): string[] {
  const stays = assignments.map(({ call, berthing, departure }) => ({
    call: calls.get(call)!,
    from: Date.parse(berthing),
    to: Date.parse(departure),
  }));
  return overlapsOfOneVessel(stays).map(
    ([first, second]) =>
      `This plan has one vessel (IMO ${first.vessel.imo}) at two berths at once, as ${first.reference} and ${second.reference}.`,
  );
}

interface CallColumns {
  callId: string;
  reference: string;
  carrier?: string;
  imo?: string;
  call: object;
}

function callColumns(call: CallRecord): CallColumns {
  const { id: callId, reference, carrier, vessel } = call;
  return { callId, reference, carrier, imo: vessel.imo, call };
}
