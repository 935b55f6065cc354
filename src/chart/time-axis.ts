import type { DateTime } from 'luxon';
import { textWidth } from './fit-text';
import { AXIS_HEIGHT, FONT_SIZE, NOW_HALF_WIDTH, SMALL_FONT_SIZE, type Scene } from './layout';
import { path, stroke, text, type SvgNode } from './svg';
import { localTime } from './time-words';

const HOUR = 3_600_000;
const HOUR_STEPS = [1, 2, 3, 6, 12];

interface Tick {
  time: number;
  label: string;
}

/** Two rows of ticks in local time: days over hours or, when zoomed out, months over days. */
export function timeTicks(
  { from, to }: { from: number; to: number },
  timeZone: string,
  width: number,
): { major: Tick[]; minor: Tick[] } {
  const hourWidth = (width * HOUR) / (to - from);
  const start = localTime(from, timeZone);
  const ticks = (unit: 'day' | 'week' | 'month' | 'year', format: string): Tick[] =>
    every(start.startOf(unit), unit, to).map((local) => tick(local, format));

  const step = HOUR_STEPS.find((hours) => hours * hourWidth >= 26);
  if (step !== undefined && hourWidth * 24 >= 72) {
    const format = step * hourWidth >= 48 ? 'HH:mm' : 'HH';
    const days = every(start.startOf('day'), 'day', to);
    const hours = Array.from({ length: 24 / step }, (_, index) => index * step);
    const minor = days.flatMap((day) =>
      hours
        .map((hour) => day.set({ hour }))
        // An hour that the clocks skip comes back as the next one.
        .filter((local, index) => local.hour === hours[index])
        .map((local) => tick(local, format)),
    );
    return { major: days.map((day) => tick(day, 'ccc d LLL')), minor };
  }
  const dayWidth = hourWidth * 24;
  if (dayWidth < 3) return { major: ticks('year', 'yyyy'), minor: ticks('month', 'LLLLL') };
  const minor = dayWidth < 20 ? ticks('week', 'd') : ticks('day', dayWidth < 48 ? 'd' : 'ccc d');
  return { major: ticks('month', 'LLLL yyyy'), minor };
}

function every(first: DateTime, unit: 'day' | 'week' | 'month' | 'year', to: number): DateTime[] {
  const all: DateTime[] = [];
  for (let local = first; local.toMillis() < to; local = local.plus({ [unit]: 1 }).startOf(unit)) {
    all.push(local);
  }
  return all;
}

function tick(local: DateTime, format: string): Tick {
  return { time: local.toMillis(), label: local.toFormat(format) };
}

function ticksOf({ plan, view: { range }, layout: { x } }: Scene): ReturnType<typeof timeTicks> {
  return timeTicks(range, plan.timeZone, Math.round(x(range.to) - x(range.from)));
}

export function drawTimeLines(scene: Scene): SvgNode[] {
  const { x, axisTop, cranes } = scene.layout;
  const { palette } = scene.view;
  const { major, minor } = ticksOf(scene);
  const lines = (ticks: Tick[], top: number): string =>
    ticks.map(({ time }) => path`M${x(time)} ${top}V${cranes.top + cranes.height}`).join('');
  return [
    stroke(lines(minor, axisTop + 24), palette.grid),
    stroke(lines(major, axisTop + 4), palette.rule),
  ];
}

export function drawTimeLabels(scene: Scene): SvgNode[] {
  const { view, layout } = scene;
  const { x, left, right, axisTop } = layout;
  const { palette } = view;
  const { major, minor } = ticksOf(scene);
  const majorLabels = major.flatMap(({ time, label }, index) => {
    // The day under the left edge keeps its name for as long as there is room.
    const start = Math.max(left, x(time)) + 6;
    const end = index + 1 < major.length ? x(major[index + 1].time) : right;
    if (start + textWidth(label, FONT_SIZE) > end + 4) return [];
    return text(label, start, axisTop + 16, { fill: palette.ink, 'font-weight': 600 });
  });
  const now = x(view.now ?? -Infinity);
  const minorLabels = minor
    .filter(({ time, label }) => {
      const start = x(time) + 6;
      const end = start + textWidth(label, SMALL_FONT_SIZE);
      return (
        start >= left &&
        end <= right &&
        (end < now - NOW_HALF_WIDTH || start > now + NOW_HALF_WIDTH)
      );
    })
    .map(({ time, label }) =>
      text(label, x(time) + 6, axisTop + AXIS_HEIGHT - 8, {
        fill: palette.muted,
        'font-size': SMALL_FONT_SIZE,
      }),
    );
  return [...majorLabels, ...minorLabels];
}
