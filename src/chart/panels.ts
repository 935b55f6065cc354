import { LONGEST_READING_GAP } from '../solver/rules/tide';
import { overlaps, type Interval } from './interval';
import { MARGIN, SMALL_FONT_SIZE, type Band, type Scene } from './layout';
import type { ChartPlan } from './plan';
import { halo, node, path, rect, stroke, text, type SvgNode } from './svg';

/** A strip under the quay, on the same time axis. */
export interface Panel {
  frame: SvgNode[];
  /** Scrolls with time, and is clipped to the axis. */
  plot: SvgNode[];
}

function drawPanelFrame(
  { view: { palette }, layout: { left, right } }: Scene,
  { top, height }: Band,
  title: string,
  low: string,
  high: string,
): SvgNode[] {
  const scale = { fill: palette.muted, 'font-size': SMALL_FONT_SIZE, 'text-anchor': 'end' };
  return [
    text(title, MARGIN, top + height / 2 + 4, { fill: palette.ink, 'font-weight': 600 }),
    text(high, left - 6, top + 8, scale),
    text(low, left - 6, top + height, scale),
    stroke(path`M${left} ${top + height}H${right}`, palette.rule),
  ];
}

export function drawCranePanel(scene: Scene): Panel {
  const { plan, view, layout } = scene;
  const { palette, range } = view;
  const band = layout.cranes;
  const floor = band.top + band.height;
  const most = plan.craneSteps.reduce((top, step) => Math.max(top, step.inUse, step.available), 1);
  const y = (count: number): number => floor - (count / most) * (band.height - 4);

  let inUse = path`M${layout.x(range.from)} ${floor}`;
  let available = '';
  let excess = '';
  plan.craneSteps.forEach((step, index) => {
    const until = plan.craneSteps[index + 1]?.time ?? Infinity;
    if (until <= range.from || step.time >= range.to) return;
    const start = layout.x(Math.max(step.time, range.from));
    const end = layout.x(Math.min(until, range.to));
    const [used, limit] = [y(step.inUse), y(step.available)];
    inUse += path`V${used}H${end}`;
    available += available ? path`V${limit}H${end}` : path`M${start} ${limit}H${end}`;
    if (step.inUse > step.available) excess += path`M${start} ${limit}V${used}H${end}V${limit}Z`;
  });
  return {
    frame: drawPanelFrame(scene, band, 'Cranes', '0', `${most}`),
    plot: [
      node('path', { d: inUse + path`V${floor}Z`, fill: palette.cranes }),
      node('path', { d: excess, fill: palette.late }),
      stroke(available, palette.ink, { 'stroke-width': 1.2, 'stroke-dasharray': '5 3' }),
    ],
  };
}

type Readings = ChartPlan['tide'];

export function drawTidePanel(scene: Scene, band: Band): Panel {
  const { plan, view, layout } = scene;
  const { palette, range } = view;
  const lowest = plan.tide.reduce((low, { height }) => Math.min(low, height), Infinity);
  const highest = plan.tide.reduce((high, { height }) => Math.max(high, height), -Infinity);
  const floor = band.top + band.height;
  const y = (height: number): number =>
    floor - 4 - ((height - lowest) / (highest - lowest || 1)) * (band.height - 8);

  const shown = plan.tide.filter(
    ({ time }) =>
      time >= range.from - LONGEST_READING_GAP && time <= range.to + LONGEST_READING_GAP,
  );
  const curves = unbrokenRuns(shown).flatMap((readings) => {
    const line = readings.map(({ time, height }) => path`${layout.x(time)} ${y(height)}`).join('L');
    const close = path`V${floor}H${layout.x(readings[0].time)}Z`;
    return [
      node('path', { d: `M${line}${close}`, fill: palette.tideFill, 'fill-opacity': 0.7 }),
      stroke(`M${line}`, palette.tide, { 'stroke-width': 1.2, 'stroke-linejoin': 'round' }),
    ];
  });
  const missing = text('No tide readings here', layout.left + MARGIN, floor - band.height / 2 + 4, {
    fill: palette.muted,
    'font-size': SMALL_FONT_SIZE,
  });
  return {
    frame: [
      ...drawPanelFrame(scene, band, 'Tide', `${lowest.toFixed(1)} m`, `${highest.toFixed(1)} m`),
      ...(plan.tideMadeUp
        ? [
            text('made up', MARGIN, floor - band.height / 2 + 17, {
              fill: palette.late,
              'font-size': SMALL_FONT_SIZE,
            }),
          ]
        : []),
    ],
    plot: [...(shown.length > 0 ? curves : [missing]), ...drawWindows(scene, band)],
  };
}

/** Across a gap in the readings the tide is unknown, so the curve breaks there. */
export function unbrokenRuns(readings: Readings): Readings[] {
  const runs: Readings[] = [];
  readings.forEach((reading, index) => {
    if (index === 0 || reading.time - readings[index - 1].time > LONGEST_READING_GAP) runs.push([]);
    runs[runs.length - 1].push(reading);
  });
  return runs;
}

function drawWindows({ plan, view, layout }: Scene, { top, height }: Band): SvgNode[] {
  const { windows, palette, range } = view;
  if (!windows) return [];
  const draw = (kind: string, intervals: Interval[], y: number): SvgNode =>
    node(
      'g',
      { 'data-windows': kind, fill: palette.selected },
      intervals
        .filter((interval) => overlaps(interval, range))
        .flatMap(({ from, to }) => {
          const edges: [number, number] = [layout.x(from), layout.x(to)];
          return [rect(edges, top, height, { 'fill-opacity': 0.07 }), rect(edges, y, 4, {})];
        }),
    );
  const label = (content: string, y: number): SvgNode =>
    text(content, layout.left + 4, y, {
      fill: palette.selected,
      ...halo(palette.paper),
      'font-size': SMALL_FONT_SIZE,
      'font-weight': 600,
    });
  const { period } = plan;
  const isAlways = (intervals: Interval[]): boolean =>
    intervals.some(({ from, to }) => from <= period.from && to >= period.to);
  if (isAlways(windows.arrival) && isAlways(windows.departure)) {
    return [label('Can berth and sail at any tide', top + 10)];
  }
  return [
    draw('arrival', windows.arrival, top),
    draw('departure', windows.departure, top + height - 4),
    label('Can berth', top + 16),
    label('Can sail', top + height - 8),
  ];
}
