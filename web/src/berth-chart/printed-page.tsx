import { useEffect, useState, type ReactNode } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { drawPage } from '../../../src/chart/draw-chart';
import type { ChartPlan } from '../../../src/chart/plan';
import { svgElement } from './svg-element';

/** While the browser prints, the whole plan on one page takes the dashboard's place. */
export function PrintedPage({ plan }: { plan: ChartPlan }): ReactNode {
  const [printing, setPrinting] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('beforeprint', () => flushSync(() => setPrinting(true)), { signal });
    addEventListener('afterprint', () => setPrinting(false), { signal });
    return () => listening.abort();
  }, []);
  if (!printing) return null;
  return createPortal(
    <div className="printed-page">{svgElement(drawPage(plan))}</div>,
    document.body,
  );
}
