import { useMutation } from '@tanstack/react-query';
import { useMemo, type ReactElement } from 'react';
import { drawPage } from '../../../src/chart/draw-chart';
import type { ChartPlan } from '../../../src/chart/plan';
import { toSvgText } from '../../../src/chart/svg';
import { dateRange } from '../../../src/chart/time-words';
import { request } from '../api/request';
import { ZOOM_STEP, type Viewport } from '../berth-chart/use-viewport';
import { SpreadsheetDocument } from '../generated/graphql';
import type { Desk } from '../shell/desk';
import { linkTo } from '../shell/route';
import { IconButton } from '../ui/icon';
import { Badge, ErrorNotice } from '../ui/notice';
import { saveFile } from '../ui/save-file';
import type { Schedule } from './schedule';
import { SchedulePicker } from './schedule-picker';

export function ChartTools(props: {
  desk: Desk;
  schedule: Schedule;
  plan: ChartPlan;
  viewport: Viewport;
}): ReactElement {
  const { desk, schedule, plan, viewport } = props;
  // Writing local times is too slow to repeat at every frame of a pan.
  const picker = useMemo(() => <SchedulePicker desk={desk} shown={schedule} />, [desk, schedule]);
  const newest = desk.drafts.nodes.at(0);
  const download = (): void =>
    saveFile(
      `${plan.terminal}.svg`,
      new Blob([toSvgText(drawPage(plan))], { type: 'image/svg+xml' }),
    );
  const spreadsheet = useMutation({
    async mutationFn() {
      const { exportSchedule: file } = await request(SpreadsheetDocument, { id: schedule.id });
      const bytes = Uint8Array.from(atob(file.base64), (byte) => byte.charCodeAt(0));
      saveFile(file.fileName, new Blob([bytes], { type: file.contentType }));
    },
  });
  return (
    <div className="chart-tools row">
      {picker}
      {desk.publishedPlan?.schedule.id === schedule.id ? (
        <Badge tone="good">Published</Badge>
      ) : schedule.kind === 'WHAT_IF' || schedule.kind === 'STUDY' ? (
        <Badge tone="warn">Supposed data</Badge>
      ) : (
        <Badge tone="info">Draft</Badge>
      )}
      {newest && newest.createdAt > schedule.createdAt && (
        <a href={linkTo({ terminal: desk.id })}>Newer plan</a>
      )}
      <span className="period muted">
        {dateRange(plan.period.from, plan.period.to, plan.timeZone)}
      </span>
      <div>
        <IconButton icon="minus" label="Zoom out" onClick={() => viewport.zoom(1 / ZOOM_STEP)} />
        <IconButton icon="plus" label="Zoom in" onClick={() => viewport.zoom(ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit the whole plan" onClick={viewport.fit} />
        <IconButton icon="download" label="Download as SVG" onClick={download} />
        <IconButton
          icon="table"
          label="Download as a spreadsheet"
          onClick={() => spreadsheet.mutate()}
        />
        <IconButton icon="print" label="Print" onClick={() => print()} />
      </div>
      <ErrorNotice error={spreadsheet.error} />
    </div>
  );
}
