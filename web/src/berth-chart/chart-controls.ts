import type { Layout } from '../../../src/chart/layout';
import type { ChartPlan, ChartStay } from '../../../src/chart/plan';
import type { QuayPlace } from '../../../src/chart/view';
import type { Viewport } from './use-viewport';

/** Puts a call at a place, berthing at a time in epoch milliseconds. */
export type MoveStay = (call: string, place: QuayPlace, berthing: number) => void;

/** What the pointer and the keyboard act on. */
export interface ChartControls {
  plan: ChartPlan;
  layout: Layout | undefined;
  viewport: Viewport;
  onSelect: (call: string | undefined) => void;
  /** Absent for those who may not plan. */
  onMove?: MoveStay;
}

export function stayAt(target: EventTarget, plan: ChartPlan): ChartStay | undefined {
  const call = (target as Element).closest('[data-call]')?.getAttribute('data-call');
  return plan.stays.find((stay) => stay.call === call);
}
