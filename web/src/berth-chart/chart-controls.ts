import type { Layout } from '../../../src/chart/layout';
import type { ChartPlan, ChartStay } from '../../../src/chart/plan';
import type { Viewport } from './use-viewport';

/** What the pointer and the keyboard act on. */
export interface ChartControls {
  plan: ChartPlan;
  layout: Layout | undefined;
  viewport: Viewport;
  onSelect: (call: string | undefined) => void;
  /** Absent for those who may not plan. */
  onMove?: (call: string, berth: string, berthing: number) => void;
}

export function stayAt(target: EventTarget, plan: ChartPlan): ChartStay | undefined {
  const call = (target as Element).closest('[data-call]')?.getAttribute('data-call');
  return plan.stays.find((stay) => stay.call === call);
}
