import {
  asJson,
  type RateModel,
  type SolveMethod,
  type SolveRun,
  type Transaction,
} from '../../db/client';
import type { Schedule } from '../../solver/schedule';
import type { CallRecord } from '../storage/records';
import type { SolvedRecords } from '../snapshots/solved-records';

/** Stores a run's schedule, each assignment with a copy of its call and berth as they were solved. */
export async function storeSchedule(
  tx: Transaction,
  run: SolveRun,
  schedule: Schedule,
): Promise<void> {
  const { terminalId, kind, horizonStart, horizonEnd } = run;
  const { status, cost, lowerBound, gap, changeCost, solveSeconds, confidence } = schedule;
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
      solveSeconds,
      confidence,
      model: schedule.model.toUpperCase() as RateModel,
      method: schedule.method.toUpperCase() as SolveMethod,
      slotMinutes: schedule.slotMinutes,
      served: schedule.assignments.length,
      warnings: schedule.warnings,
      saving: asJson(schedule.saving),
      prices: asJson(schedule.prices),
    },
  });

  const records = run.records as unknown as SolvedRecords;
  const calls = new Map(records.calls.map((call) => [call.reference, call]));
  const berths = new Map(records.berths.map((berth) => [berth.name, berth]));
  await tx.assignment.createMany({
    data: schedule.assignments.map((assignment) => {
      const [call, berth] = [calls.get(assignment.call)!, berths.get(assignment.berth)!];
      return {
        scheduleId,
        terminalId,
        ...callColumns(call),
        berthId: berth.id,
        berthName: berth.name,
        berth: asJson(berth),
        alongside: call.status === 'BERTHED',
        berthing: new Date(assignment.berthing),
        handlingStart: new Date(assignment.handlingStart),
        handlingEnd: new Date(assignment.handlingEnd),
        departure: new Date(assignment.departure),
        cranes: assignment.cranes,
        craneNames: assignment.craneNames,
        waits: asJson(assignment.waits),
        cost: assignment.cost,
        changeCost: assignment.changeCost,
      };
    }),
  });
  await tx.unscheduledCall.createMany({
    data: schedule.unscheduled.map(({ call, reason }) => ({
      scheduleId,
      reason,
      ...callColumns(calls.get(call)!),
    })),
  });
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
