/** Where a stay lands when a planner moves it across the quay. It always lands on a bollard. */
import { bollardAt, METRE_TOLERANCE, stepOf } from '../solver/rules/places';
import { clamp, type Layout } from './layout';
import { drawnLength, stretchOf, type ChartPlan, type ChartStay } from './plan';
import type { QuayPlace } from './view';

export function isElsewhere(a: QuayPlace, b: QuayPlace): boolean {
  return a.berth !== b.berth || a.position !== b.position;
}

/** After a drag of `down` pixels. The middle of the block chooses the berth. */
export function draggedPlace(
  plan: ChartPlan,
  layout: Layout,
  stay: ChartStay,
  down: number,
): QuayPlace {
  const { top, height } =
    stay.position === undefined
      ? layout.rows[stay.row]
      : layout.block(stay.row, stretchOf(plan, stay));
  const middle = top + height / 2 + down;
  const row = Math.max(
    0,
    layout.rows.findLastIndex((band) => band.top <= middle),
  );
  return nearestPlace(plan, stay, row, layout.metreAt(row, middle) - drawnLength(plan, stay) / 2);
}

/** One bollard up (-1) or down (1); from the end of a berth, the near end of the next. */
export function nextPlace(plan: ChartPlan, stay: ChartStay, down: number): QuayPlace {
  const berth = plan.berths[stay.row];
  if (stay.position !== undefined) {
    const along = nearestPlace(plan, stay, stay.row, stay.position + down * stepOf(berth));
    if (down === 0 || along.position !== stay.position) return along;
  }
  return placeAtNextBerth(plan, stay, down);
}

/** Where it is, if there is no berth that way. */
export function placeAtNextBerth(plan: ChartPlan, stay: ChartStay, down: number): QuayPlace {
  const row = stay.row + down;
  if (!plan.berths[row]) return { berth: stay.berth, position: stay.position };
  return nearestPlace(plan, stay, row, down > 0 ? 0 : Infinity);
}

function nearestPlace(plan: ChartPlan, stay: ChartStay, row: number, metre: number): QuayPlace {
  const berth = plan.berths[row];
  if (!berth.continuous) return { berth: berth.name };
  const step = stepOf(berth);
  const room = berth.continuous.length - drawnLength(plan, stay);
  const last = Math.floor((room + METRE_TOLERANCE) / step);
  return {
    berth: berth.name,
    position: bollardAt(berth, clamp(Math.round(metre / step), 0, last)),
  };
}
