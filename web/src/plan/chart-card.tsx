import { type ComponentProps, type ReactElement, useState } from 'react';
import type { Marked } from '../../../src/chart/marking';
import type { ChartPlan } from '../../../src/chart/plan';
import { BerthChart } from '../berth-chart/berth-chart';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { ChartTools, type Overruns } from './chart-tools';
import type { LiveCall } from './live-calls';
import { MarkedDialog } from './marked-dialog';
import type { Schedule } from './schedule';
import { useLiveChart } from './use-live-chart';

const MINUTE = 60_000;
/** How long a closure or an outage is at first, when nothing was dragged to say. */
const USUAL_DOWNTIME = 240 * MINUTE;

/** The viewport lives here, so that a zoom or a pan redraws nothing beside the chart. */
export function ChartCard(props: {
  terminal: OpenTerminal;
  schedule: Schedule;
  /** As solved, whatever has been moved by hand. */
  plan: ChartPlan;
  calls: LiveCall[];
  overruns: Overruns;
  chart: Omit<ComponentProps<typeof BerthChart>, 'viewport' | 'now' | 'onMark'>;
}): ReactElement {
  const { chart, calls, ...tools } = props;
  const { terminal, schedule, plan } = tools;
  const live = useLiveChart(schedule, calls, plan, chart.plan);
  const [marked, mark] = useState<Marked>();
  const mayMark = useAccess().plan;
  const markFromNow = (kind: 'closure' | 'outage'): void => {
    const from = Math.floor(Date.now() / MINUTE) * MINUTE;
    const berth = kind === 'closure' ? (terminal.berths.at(0)?.name ?? '') : undefined;
    mark({ from, to: from + USUAL_DOWNTIME, berth });
  };
  return (
    <section className="card chart-card" aria-label="Berth chart">
      <ChartTools
        {...tools}
        viewport={live.viewport}
        onDowntime={mayMark ? markFromNow : undefined}
      />
      <BerthChart {...chart} {...live} onMark={mayMark ? mark : undefined} />
      {marked && (
        <MarkedDialog terminal={terminal} marked={marked} onClose={() => mark(undefined)} />
      )}
    </section>
  );
}
