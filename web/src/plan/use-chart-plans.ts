import { useMemo } from 'react';
import {
  preparePlan,
  withOverruns,
  type ChartPlan,
  type PlanSource,
} from '../../../src/chart/plan';
import { useApi } from '../api/queries';
import { QuayDocument } from '../generated/graphql';
import { withStoredDowntime } from './live-plan';
import { planSource, type Schedule } from './schedule';

/** `plan` is the schedule as it was made, for paper. The live ones have today's closures and outages too. */
export function useChartPlans(
  schedule: Schedule,
  risks: Parameters<typeof withOverruns>[1] | undefined,
): { plan: ChartPlan; livePlan: ChartPlan; liveSource: PlanSource } {
  const quay = useApi(QuayDocument, { id: schedule.terminalId }).data?.terminal;
  const source = useMemo(() => planSource(schedule), [schedule]);
  const liveSource = useMemo(() => withStoredDowntime(source, quay), [source, quay]);
  const prepared = (from: PlanSource): ChartPlan => preparePlan(withOverruns(from, risks ?? []));
  const plan = useMemo(() => prepared(source), [source, risks]);
  const livePlan = useMemo(
    () => (liveSource === source ? plan : prepared(liveSource)),
    [liveSource, plan],
  );
  return { plan, livePlan, liveSource };
}
