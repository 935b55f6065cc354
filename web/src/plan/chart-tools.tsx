import { useMutation } from '@tanstack/react-query';
import { memo, type ReactElement } from 'react';
import type { ChartPlan } from '../../../src/chart/plan';
import { dateRange } from '../../../src/chart/time-words';
import { downloadChart, downloadSpreadsheet } from '../berth-chart/downloads';
import { type Viewport, ZOOM_STEP } from '../berth-chart/use-viewport';
import type { useStayRisks } from '../risk/use-stay-risks';
import type { OpenTerminal } from '../shell/open-terminal';
import { CheckField } from '../ui/fields';
import { IconButton } from '../ui/icon';
import { Badge, ErrorNotice } from '../ui/notice';
import { count } from '../ui/number-words';
import type { Schedule } from './schedule';
import { SchedulePicker } from './schedule-picker';
import { StandingBadge } from './standing-badge';

export interface Overruns extends ReturnType<typeof useStayRisks> {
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

interface Props {
  terminal: OpenTerminal;
  schedule: Schedule;
  plan: ChartPlan;
  overruns: Overruns;
  viewport: Viewport;
  /** Opens the form for a closure or an outage. Absent for those who may not plan. */
  onDowntime?: (kind: 'closure' | 'outage') => void;
}

/** These need not be rendered again at every frame of a pan. */
const [Picker, Switch] = [memo(SchedulePicker), memo(OverrunSwitch)];

export function ChartTools(props: Props): ReactElement {
  const { terminal, schedule, plan, overruns, viewport, onDowntime } = props;
  const svg = useMutation({ mutationFn: () => downloadChart(schedule.id, plan) });
  const spreadsheet = useMutation({ mutationFn: () => downloadSpreadsheet(schedule.id) });
  return (
    <div className="chart-tools row">
      <Picker terminal={terminal} shown={schedule} />
      <StandingBadge terminal={terminal} schedule={schedule} />
      {!viewport.showNow && (
        <span className="period muted">
          {dateRange(plan.period.from, plan.period.to, plan.timeZone)}
        </span>
      )}
      <Switch overruns={overruns} stays={plan.stays.length} />
      <div className="tool-buttons">
        {onDowntime && (
          <>
            <IconButton
              icon="closure"
              label="Close a berth"
              onClick={() => onDowntime('closure')}
            />
            <IconButton
              icon="crane"
              label="Take a crane out"
              onClick={() => onDowntime('outage')}
            />
            <hr />
          </>
        )}
        {viewport.showNow && (
          <button className="quiet" onClick={viewport.showNow}>
            Now
          </button>
        )}
        <IconButton icon="minus" label="Zoom out" onClick={() => viewport.zoom(1 / ZOOM_STEP)} />
        <IconButton icon="plus" label="Zoom in" onClick={() => viewport.zoom(ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit the whole plan" onClick={viewport.fit} />
        <hr />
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
