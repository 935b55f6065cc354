import type { ComponentProps, ReactElement } from 'react';
import type { ChartPlan } from '../../../src/chart/plan';
import { BerthChart } from '../berth-chart/berth-chart';
import { useViewport } from '../berth-chart/use-viewport';
import type { Desk } from '../shell/desk';
import { ChartTools } from './chart-tools';
import type { Schedule } from './schedule';

/** The viewport lives here, so that a zoom or a pan redraws nothing beside the chart. */
export function ChartCard(props: {
  desk: Desk;
  schedule: Schedule;
  /** As solved, whatever has been moved by hand. */
  plan: ChartPlan;
  chart: Omit<ComponentProps<typeof BerthChart>, 'viewport'>;
}): ReactElement {
  const { chart, ...tools } = props;
  const viewport = useViewport(tools.plan.extent);
  return (
    <section className="card chart-card" aria-label="Berth chart">
      <ChartTools {...tools} viewport={viewport} />
      <BerthChart {...chart} viewport={viewport} />
    </section>
  );
}
