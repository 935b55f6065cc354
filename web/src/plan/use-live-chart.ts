import { useMemo } from 'react';
import type { ChartPlan } from '../../../src/chart/plan';
import { withRecords } from '../../../src/chart/records';
import { useViewport, type Viewport } from '../berth-chart/use-viewport';
import { useNow } from '../ui/hooks';
import type { LiveCall } from './live-calls';
import { isCurrent, recordsOf } from './live-plan';
import type { Schedule } from './schedule';

/** What the chart shows by the clock. `solved` is the plan before any move by hand, and `moved` after. */
export function useLiveChart(
  schedule: Schedule,
  calls: LiveCall[],
  solved: ChartPlan,
  moved: ChartPlan,
): { plan: ChartPlan; viewport: Viewport; now: number } {
  const now = useNow(30_000);
  const { plan, isUnderWay } = useMemo(() => {
    if (!isCurrent(schedule, calls, now)) return { plan: moved, isUnderWay: false };
    const hasBegun = Math.min(Date.parse(schedule.from), solved.period.from) <= now;
    const isAnyAlongside = calls.some(({ workLeft }) => workLeft);
    return {
      plan: withRecords(moved, recordsOf(schedule, calls, now), now),
      isUnderWay: isAnyAlongside || (hasBegun && now <= solved.period.to),
    };
  }, [schedule, calls, solved, moved, now]);
  const earliest = plan.stays.at(0)?.berthing;
  return {
    plan,
    now,
    viewport: useViewport(solved.extent, isUnderWay ? now : undefined, earliest),
  };
}
