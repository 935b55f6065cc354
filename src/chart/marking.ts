/** What a planner marks by dragging on the chart: a closure on the quay, or an outage on the cranes. */
import { bollardAt, stepOf } from '../solver/rules/places';
import type { Interval } from './interval';
import { clamp, type Band, type Layout } from './layout';
import type { ChartPlan } from './plan';

/** A drag that is lower than this, in pixels, is level, and closes a continuous berth whole. */
const LEAST_STRETCH_HEIGHT = 10;

export interface Marked extends Interval {
  /** Absent for an outage. */
  berth?: string;
  fromMetre?: number;
  toMetre?: number;
}

/** A time in epoch milliseconds, and a height in pixels. */
export interface ChartPoint {
  time: number;
  y: number;
}

const holds = ({ top, height }: Band, y: number): boolean => y >= top && y < top + height;

/** On whole slots and bollards, at the berth where the drag began. Undefined if it began elsewhere. */
export function markedBy(
  plan: ChartPlan,
  layout: Layout,
  start: ChartPoint,
  end: ChartPoint,
): (Marked & { band: Band }) | undefined {
  const { slotMillis, slotOrigin } = plan;
  const [from, last] = [start.time, end.time]
    .map((time) => slotOrigin + Math.round((time - slotOrigin) / slotMillis) * slotMillis)
    .sort((a, b) => a - b);
  const times = { from, to: Math.max(last, from + slotMillis) };
  if (holds(layout.cranes, start.y)) return { ...times, band: layout.cranes };

  const row = layout.rows.findIndex((band) => holds(band, start.y));
  if (row < 0) return undefined;
  const berth = plan.berths[row];
  const whole = { ...times, berth: berth.name, band: layout.rows[row] };
  if (!berth.continuous || Math.abs(end.y - start.y) < LEAST_STRETCH_HEIGHT) return whole;
  const { length } = berth.continuous;
  const [near, far] = [start.y, end.y]
    .map((y) => clamp(layout.metreAt(row, y), 0, length) / stepOf(berth))
    .sort((a, b) => a - b);
  const fromMetre = bollardAt(berth, Math.floor(near));
  const toMetre = Math.min(length, bollardAt(berth, Math.ceil(far)));
  if (toMetre <= fromMetre || toMetre - fromMetre === length) return whole;
  const band = layout.block(row, { from: fromMetre, to: toMetre });
  return { ...whole, fromMetre, toMetre, band };
}
