import type { Layout } from '../../../src/chart/layout';
import type { Marked } from '../../../src/chart/marking';
import type { ChartPlan, ChartStay } from '../../../src/chart/plan';
import type { Hand } from './use-held-stay';
import type { Viewport } from './use-viewport';

export type { MoveStay } from './use-held-stay';

/** What the pointer and the keyboard act on. */
export interface ChartControls {
  plan: ChartPlan;
  layout: Layout | undefined;
  viewport: Viewport;
  onSelect: (call: string | undefined) => void;
  /** These two are absent for those who may not plan. */
  hand?: Hand;
  onMark?: (marked: Marked) => void;
}

export function stayAt(target: EventTarget, plan: ChartPlan): ChartStay | undefined {
  const call = (target as Element).closest('[data-call]')?.getAttribute('data-call');
  return plan.stays.find((stay) => stay.call === call);
}
