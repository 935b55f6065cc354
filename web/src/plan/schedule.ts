import type { UseQueryResult } from '@tanstack/react-query';
import type { PlanSource } from '../../../src/chart/plan';
import { IMMUTABLE, useApi } from '../api/queries';
import { ScheduleDocument, type ScheduleQuery } from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { useRoute } from '../shell/route';

export type Schedule = NonNullable<ScheduleQuery['schedule']>;
export type Assignment = Schedule['assignments'][number];

/** The schedule in the address, or else the latest plan of the stored data. */
export function useScheduleId(terminal: OpenTerminal): string | undefined {
  return useRoute().schedule ?? terminal.drafts.nodes.at(0)?.id;
}

/** While another schedule loads, the last one stays in view. */
export function useSchedule(id: string | undefined): UseQueryResult<ScheduleQuery> {
  const whole = useAccess().wholePlan;
  return useApi(ScheduleDocument, id ? { id, whole } : undefined, {
    ...IMMUTABLE,
    placeholderData: (previous) => previous,
  });
}

export function planSource(schedule: Schedule): PlanSource {
  const { setting, from, to, slotMinutes } = schedule;
  return {
    terminal: setting.name,
    timeZone: setting.timeZone,
    horizon: { from, to },
    slotMinutes,
    berths: setting.berths,
    cranes: setting.cranes,
    tide: setting.tide,
    stays: schedule.assignments.map(({ call, berth, ...stay }) => ({
      ...stay,
      call: call.reference,
      vessel: call.vessel.name,
      berth: berth.name,
      eta: call.eta,
      etd: call.etd,
      pinned: call.pin !== null,
    })),
    leftOut: schedule.unscheduled.map(({ call }) => call.vessel.name),
  };
}

export function assignmentOf(schedule: Schedule, reference?: string): Assignment | undefined {
  return schedule.assignments.find(({ call }) => call.reference === reference);
}

export function vesselOf(schedule: Schedule, reference: string): string {
  return assignmentOf(schedule, reference)?.call.vessel.name ?? reference;
}
