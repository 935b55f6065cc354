import type { KeyboardEvent } from 'react';
import type { ChartPlan, ChartStay } from '../../../src/chart/plan';
import { stayAt, type ChartControls } from './chart-controls';
import { ZOOM_STEP } from './use-viewport';

/** Steps along the time axis and down the berths. */
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Arrows go from stay to stay, and with Shift they move the stay. */
export function handleKey(event: KeyboardEvent, controls: ChartControls): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { plan, viewport, onSelect, onMove } = controls;
  const stay = stayAt(event.target, plan);
  const arrow = ARROWS[event.key];

  if (stay && arrow && event.shiftKey) {
    const berth = plan.berths[stay.row + arrow[1]];
    if (berth) onMove?.(stay.call, berth.name, stay.berthing + arrow[0] * plan.slotMillis);
  } else if (stay && arrow) onSelect((neighbour(plan, stay, arrow) ?? stay).call);
  else if (stay && (event.key === 'Enter' || event.key === ' ')) onSelect(stay.call);
  else if (event.key === 'Escape') onSelect(undefined);
  else if (event.key === '+' || event.key === '=') viewport.zoom(ZOOM_STEP);
  else if (event.key === '-') viewport.zoom(1 / ZOOM_STEP);
  else if (event.key === '0') viewport.fit();
  else if (event.key === 'PageUp') viewport.pan(-0.5);
  else if (event.key === 'PageDown') viewport.pan(0.5);
  else return;
  event.preventDefault();
}

function neighbour(
  { stays }: ChartPlan,
  stay: ChartStay,
  [along, down]: [number, number],
): ChartStay | undefined {
  if (down === 0) {
    const atBerth = stays.filter(({ row }) => row === stay.row);
    return atBerth[atBerth.indexOf(stay) + along];
  }
  const rowsAway = ({ row }: ChartStay): number => (row - stay.row) * down;
  const timeAway = ({ berthing }: ChartStay): number => Math.abs(berthing - stay.berthing);
  return stays
    .filter((other) => rowsAway(other) > 0)
    .sort((a, b) => rowsAway(a) - rowsAway(b) || timeAway(a) - timeAway(b))[0];
}
