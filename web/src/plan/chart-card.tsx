import { useMutation } from '@tanstack/react-query';
import { type ComponentProps, type ReactElement, useMemo } from 'react';
import type { ChartPlan } from '../../../src/chart/plan';
import { dateRange } from '../../../src/chart/time-words';
import { BerthChart } from '../berth-chart/berth-chart';
import { downloadChart, downloadSpreadsheet } from '../berth-chart/downloads';
import { useViewport, type Viewport, ZOOM_STEP } from '../berth-chart/use-viewport';
import type { useStayRisks } from '../risk/use-stay-risks';
import type { OpenTerminal } from '../shell/open-terminal';
import { CheckField } from '../ui/fields';
import { IconButton } from '../ui/icon';
import { Badge, ErrorNotice } from '../ui/notice';
import { count } from '../ui/number-words';
import type { Schedule } from './schedule';
import { SchedulePicker } from './schedule-picker';
import { StandingBadge } from './standing-badge';

interface Overruns extends ReturnType<typeof useStayRisks> {
  shaded: boolean;
  shade: (shaded: boolean) => void;
}

/** No shade would read as no risk, so it says when the reason is another. */
function OverrunSwitch({ overruns, stays }: { overruns: Overruns; stays: number }): ReactElement {
  const { shaded, shade, risks, error } = overruns;
  const unknown = risks ? stays - risks.length : 0;
  return (
    <>
      <span role="status">
        {shaded && !risks && !error && <Badge tone="info">Simulating…</Badge>}
        {unknown > 0 && <Badge tone="warn">Unknown for {count(unknown, 'stay')}</Badge>}
      </span>
      <CheckField
        label="Likely overruns"
        checked={shaded}
        onChange={({ target }) => shade(target.checked)}
      />
    </>
  );
}

function ChartTools(props: {
  terminal: OpenTerminal;
  schedule: Schedule;
  plan: ChartPlan;
  overruns: Overruns;
  viewport: Viewport;
}): ReactElement {
  const { terminal, schedule, plan, overruns, viewport } = props;
  // Writing local times is too slow to repeat at every frame of a pan.
  const picker = useMemo(
    () => <SchedulePicker terminal={terminal} shown={schedule} />,
    [terminal, schedule],
  );
  const svg = useMutation({ mutationFn: () => downloadChart(schedule.id, plan) });
  const spreadsheet = useMutation({ mutationFn: () => downloadSpreadsheet(schedule.id) });
  return (
    <div className="chart-tools row">
      {picker}
      <StandingBadge terminal={terminal} schedule={schedule} />
      <span className="period muted">
        {dateRange(plan.period.from, plan.period.to, plan.timeZone)}
      </span>
      <OverrunSwitch overruns={overruns} stays={plan.stays.length} />
      <div>
        <IconButton icon="minus" label="Zoom out" onClick={() => viewport.zoom(1 / ZOOM_STEP)} />
        <IconButton icon="plus" label="Zoom in" onClick={() => viewport.zoom(ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit the whole plan" onClick={viewport.fit} />
        <IconButton icon="download" label="Download as SVG" onClick={() => svg.mutate()} />
        <IconButton
          icon="table"
          label="Download as a spreadsheet"
          onClick={() => spreadsheet.mutate()}
        />
        <IconButton icon="print" label="Print" onClick={() => print()} />
      </div>
      <ErrorNotice error={svg.error ?? spreadsheet.error ?? overruns.error} />
    </div>
  );
}

/** The viewport lives here, so that a zoom or a pan redraws nothing beside the chart. */
export function ChartCard(props: {
  terminal: OpenTerminal;
  schedule: Schedule;
  /** As solved, whatever has been moved by hand. */
  plan: ChartPlan;
  overruns: Overruns;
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
