import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { drawPage } from '../../../src/chart/draw-chart';
import type { ChartPlan } from '../../../src/chart/plan';
import { stampTime } from '../../../src/chart/time-words';
import { useApi } from '../api/queries';
import { StandingDocument } from '../generated/graphql';
import { usePrinting } from '../ui/use-printing';
import { svgElement } from './svg-element';

/** While the browser prints, the whole plan on one page takes the dashboard's place. */
export function PrintedPage(props: { plan: ChartPlan; scheduleId: string }): ReactNode {
  const { plan, scheduleId } = props;
  const standing = useApi(StandingDocument, { id: scheduleId }).data?.schedule?.standing;
  if (!usePrinting()) return null;
  const what = standing?.caption ?? 'Not known to be published';
  const caption = `${what} · printed ${stampTime(Date.now(), plan.timeZone)}`;
  return createPortal(
    <div className="printed-page">{svgElement(drawPage(plan, caption))}</div>,
    document.body,
  );
}
