// A schedule's files. Each asks anew what the schedule is, and is named for that.
import { drawPage } from '../../../src/chart/draw-chart';
import type { ChartPlan } from '../../../src/chart/plan';
import { toSvgText } from '../../../src/chart/svg';
import { stampTime } from '../../../src/chart/time-words';
import { request } from '../api/request';
import { saveDownload } from '../api/save-download';
import { SpreadsheetDocument, StandingDocument } from '../generated/graphql';
import { saveFile } from '../ui/save-file';

async function standingOf(id: string): Promise<{ caption: string; fileStem: string }> {
  const { schedule } = await request(StandingDocument, { id });
  if (!schedule) throw new Error('This schedule has been removed.');
  return schedule.standing;
}

export async function downloadChart(scheduleId: string, plan: ChartPlan): Promise<void> {
  const { caption, fileStem } = await standingOf(scheduleId);
  const page = drawPage(plan, `${caption} · saved ${stampTime(Date.now(), plan.timeZone)}`);
  saveFile(`${fileStem}.svg`, new Blob([toSvgText(page)], { type: 'image/svg+xml' }));
}

export async function downloadSpreadsheet(id: string): Promise<void> {
  const [{ fileStem }, { exportSchedule: file }] = await Promise.all([
    standingOf(id),
    request(SpreadsheetDocument, { id }),
  ]);
  saveDownload({ ...file, fileName: `${fileStem}.xlsx` });
}
