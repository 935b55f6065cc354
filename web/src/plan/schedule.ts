import type { UseQueryResult } from '@tanstack/react-query';
import type { PlanSource } from '../../../src/chart/plan';
import { IMMUTABLE, useApi } from '../api/queries';
import { withoutNulls } from '../api/without-nulls';
import { ScheduleDocument, type Repeats, type ScheduleQuery } from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { useRoute } from '../shell/route';

export type Schedule = NonNullable<ScheduleQuery['schedule']>;
export type Assignment = Schedule['assignments'][number];

/**
 * The schedule in the address. Without one, a planner gets the latest plan of the stored data, and
 * anyone else the published plan, if there is one.
 */
export function useScheduleId(terminal: OpenTerminal): string | undefined {
  const published = useAccess().plan ? undefined : terminal.publishedPlan?.schedule.id;
  return useRoute().schedule ?? published ?? terminal.drafts.nodes.at(0)?.id;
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
  const { from, to, slotMinutes } = schedule;
  const setting = withoutNulls(schedule.setting);
  return {
    terminal: setting.name,
    timeZone: setting.timeZone,
    horizon: { from, to },
    slotMinutes,
    berths: setting.berths.map((berth) => ({ ...berth, closures: berth.closures.map(asSpan) })),
    cranes: setting.cranes.map((crane) => ({ ...crane, outages: crane.outages.map(asSpan) })),
    craneUse: lowerCase(setting.craneUse),
    movementBans: setting.movementBans.map(asSpan),
    tide: setting.tide,
    tideMadeUp: setting.tideMadeUp,
    stays: withoutNulls(schedule.assignments).map(
      ({ call, berth, positionMetres, lengthMetres, ...stay }) => ({
        ...stay,
        call: call.reference,
        vessel: call.vessel.name,
        length: lengthMetres ?? call.vessel.length,
        berth: berth.name,
        position: positionMetres,
        preferred: call.preferred && {
          berth: call.preferred.berth,
          position: call.preferred.positionMetres,
        },
        eta: call.eta,
        etd: call.etd,
        pinned: call.pin !== undefined,
      }),
    ),
    leftOut: schedule.unscheduled.map(({ call }) => call.vessel.name),
  };
}

/** The API's enums are the problem file's words in capitals. */
function lowerCase<Word extends string>(word: Word): Lowercase<Word> {
  return word.toLowerCase() as Lowercase<Word>;
}

export function asSpan<Span extends { repeats?: Repeats }>(
  span: Span,
): Omit<Span, 'repeats'> & { repeats?: Lowercase<Repeats> } {
  return { ...span, repeats: span.repeats && lowerCase(span.repeats) };
}

/** Its last departure or, without one, the end of its horizon. */
export function endOf({ to, assignments }: Schedule): number {
  return assignments.length > 0
    ? Math.max(...assignments.map(({ departure }) => Date.parse(departure)))
    : Date.parse(to);
}

/** Whether it was made of a week that had already gone by, which has no present to plan from. */
export function isHindsight(schedule: Schedule): boolean {
  return Math.min(Date.parse(schedule.createdAt), Date.now()) >= endOf(schedule);
}

/** A plan that has begun has a past to leave alone, unless it was made in hindsight of a bygone week. */
export function hasBegun(schedule: Schedule): boolean {
  return Date.parse(schedule.from) < Date.now() && !isHindsight(schedule);
}

export function assignmentOf(schedule: Schedule, reference?: string): Assignment | undefined {
  return schedule.assignments.find(({ call }) => call.reference === reference);
}

export function vesselOf(schedule: Schedule, reference: string): string {
  return assignmentOf(schedule, reference)?.call.vessel.name ?? reference;
}
