import type { KeyboardEvent } from 'react';
import { nextPlace, placeAtNextBerth } from '../../../src/chart/moves';
import type { ChartPlan, ChartStay } from '../../../src/chart/plan';
import { isMovable } from '../../../src/chart/records';
import { stayAt, type ChartControls } from './chart-controls';
import { unmoved, type Held } from './use-held-stay';
import { ZOOM_STEP } from './use-viewport';

/** Steps along the time axis and down the berths. */
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const PAGES: Record<string, number | undefined> = { PageUp: -1, PageDown: 1 };

/** Arrows go from stay to stay. With Shift they move the stay, and the page keys change its berth. */
export function handleKey(event: KeyboardEvent, controls: ChartControls): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { plan, viewport, onSelect, hand } = controls;
  const stay = stayAt(event.target, plan);
  const [arrow, page] = [ARROWS[event.key], PAGES[event.key]];

  if (stay && (arrow || page) && event.shiftKey) {
    if (hand && isMovable(stay)) {
      hand.hold(stepped(plan, hand.latest() ?? unmoved(stay), arrow, page));
    }
  } else if (stay && arrow) onSelect((neighbour(plan, stay, arrow) ?? stay).call);
  else if (stay && (event.key === 'Enter' || event.key === ' ')) onSelect(stay.call);
  else if (event.key === 'Escape') onSelect(undefined);
  else if (event.key === '+' || event.key === '=') viewport.zoom(ZOOM_STEP);
  else if (event.key === '-') viewport.zoom(1 / ZOOM_STEP);
  else if (event.key === '0') viewport.fit();
  else if (event.key === 'n' && viewport.showNow) viewport.showNow();
  else if (page) viewport.pan(page / 2);
  else return;
  event.preventDefault();
}

function stepped(plan: ChartPlan, held: Held, [along, down] = [0, 0], page?: number): Held {
  const row = plan.berths.findIndex(({ name }) => name === held.place.berth);
  const stay = { ...held.stay, berth: held.place.berth, position: held.place.position, row };
  const place = page ? placeAtNextBerth(plan, stay, page) : nextPlace(plan, stay, down);
  return { ...held, place, berthing: held.berthing + along * plan.slotMillis };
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
  const metresAway = ({ position = 0 }: ChartStay): number =>
    (position - (stay.position ?? 0)) * down;
  const beside = stays
    .filter((other) => other.row === stay.row && metresAway(other) > 0)
    .filter(({ berthing, departure }) => berthing < stay.departure && stay.berthing < departure)
    .sort((a, b) => metresAway(a) - metresAway(b));
  if (beside.length > 0) return beside[0];

  const rowsAway = ({ row }: ChartStay): number => (row - stay.row) * down;
  const timeAway = ({ berthing }: ChartStay): number => Math.abs(berthing - stay.berthing);
  return stays
    .filter((other) => rowsAway(other) > 0)
    .sort((a, b) => rowsAway(a) - rowsAway(b) || timeAway(a) - timeAway(b))[0];
}
