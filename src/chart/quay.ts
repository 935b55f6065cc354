import { markedStretch } from '../solver/rules/places';
import { truncate } from './fit-text';
import { overlaps } from './interval';
import {
  FONT_SIZE,
  MARGIN,
  NOW_HALF_WIDTH,
  SMALL_FONT_SIZE,
  type Band,
  type Scene,
} from './layout';
import { drawMetreAxis } from './metre-axis';
import { metreMarks } from './metre-words';
import type { Palette } from './palette';
import { hatchFill } from './patterns';
import { stretchOf } from './plan';
import { node, path, rect, stroke, text, type SvgNode } from './svg';
import { dayAndTime } from './time-words';

/** The berths' rows and names, which stay put while time scrolls. */
export function drawBerthRows(scene: Scene): SvgNode[] {
  const { plan, view, layout } = scene;
  const { quay, rowHeight, left, right } = layout;
  const { palette } = view;
  const rows = plan.berths.flatMap(({ name, continuous }, row) => {
    const { top, height } = layout.rows[row];
    const ground = rect([MARGIN / 2, right], top, height, {
      fill: row % 2 ? 'none' : palette.band,
    });
    if (continuous) return [ground, ...drawMetreAxis(scene, row, continuous.length)];
    const label = text(
      truncate(name, left - MARGIN - 6, FONT_SIZE),
      MARGIN,
      top + rowHeight / 2 + 4,
      {
        fill: palette.ink,
        'font-weight': 600,
      },
    );
    return [ground, node('g', {}, [node('title', {}, [name]), label])];
  });
  const edges = [quay.top, quay.top + quay.height].map((y) => path`M${MARGIN / 2} ${y}H${right}`);
  return [...rows, stroke(edges.join(''), palette.rule)];
}

export function drawClosures({ plan, view, layout }: Scene): SvgNode[] {
  const { x, rows } = layout;
  const [left, right] = [x(view.range.from), x(view.range.to)];
  return plan.berths.flatMap(({ name, continuous, closures }, row) =>
    closures
      .filter((closure) => overlaps(closure, view.range))
      .map((closure) => {
        const { from, to, fromMetre, toMetre } = closure;
        const [start, end] = [Math.max(left, x(from)), Math.min(right, x(to))];
        const { top, height } = continuous
          ? layout.block(row, markedStretch(closure))
          : { top: rows[row].top + 1, height: rows[row].height - 2 };
        const marks = continuous && metreMarks(fromMetre, toMetre);
        const what = marks ? `${name}, ${marks},` : name;
        const [first, last] = [from, to].map((time) => dayAndTime(time, plan.timeZone));
        const [middle, centre] = [(start + end) / 2, top + height / 2];
        const labelled = end - start > 56 && height >= 18;
        return node('g', { role: 'img' }, [
          node('title', {}, [`${what} is closed from ${first} to ${last}`]),
          rect([start, end], top, height, { fill: hatchFill(view, 'closure') }),
          labelled &&
            rect([middle - 24, middle + 24], centre - 8, 16, { fill: view.palette.paper, rx: 3 }),
          labelled &&
            text('Closed', middle, centre + 4, {
              fill: view.palette.muted,
              'font-size': SMALL_FONT_SIZE,
              'text-anchor': 'middle',
            }),
        ]);
      }),
  );
}

export function drawFormerPlaces({ plan, view, layout }: Scene): SvgNode[] {
  const planned = plan.stays.flatMap(({ record }) => record?.planned ?? []);
  return [...(view.formerPlaces ?? []), ...planned].flatMap((place) => {
    const { berth, from, to } = place;
    const row = plan.berths.findIndex(({ name }) => name === berth);
    if (row < 0) return [];
    const { top, height } = layout.block(row, stretchOf(plan, place));
    return rect([layout.x(from), layout.x(to)], top, height, {
      fill: 'none',
      stroke: view.palette.muted,
      'stroke-dasharray': '3 3',
      rx: 3,
    });
  });
}

/** Where the selected call would rather lie, at any time. */
export function drawPreferredPlace({ plan, view, layout }: Scene): SvgNode[] {
  const { preferred, length } = plan.stays.find(({ call }) => call === view.selected) ?? {};
  const row = plan.berths.findIndex(({ name }) => name === preferred?.berth);
  if (row < 0) return [];
  const band = layout.block(row, stretchOf(plan, { position: preferred?.position, length }));
  return [drawPreferredBand([layout.left, layout.right], band, view.palette)];
}

export function drawPreferredBand(
  [left, right]: [number, number],
  { top, height }: Band,
  { preferred }: Palette,
): SvgNode {
  return node('g', { 'data-preferred': '' }, [
    rect([left, right], top, height, { fill: preferred, 'fill-opacity': 0.12 }),
    rect([left, left + 4], top, height, { fill: preferred }),
    stroke(path`M${left} ${top}H${right}M${left} ${top + height}H${right}`, preferred, {
      'stroke-width': 1.2,
      'stroke-dasharray': '6 3',
    }),
  ]);
}

function shownNow({ view: { now, range }, layout }: Scene): number | undefined {
  return now === undefined || now < range.from || now > range.to ? undefined : layout.x(now);
}

export function drawNowLine(scene: Scene): SvgNode[] {
  const { quay, cranes } = scene.layout;
  const x = shownNow(scene);
  if (x === undefined) return [];
  const line = path`M${x} ${quay.top - 4}V${cranes.top + cranes.height}`;
  return [stroke(line, scene.view.palette.now, { 'stroke-width': 1.5, 'pointer-events': 'none' })];
}

export function drawNowLabel(scene: Scene): SvgNode[] {
  const { palette } = scene.view;
  const [x, top] = [shownNow(scene), scene.layout.quay.top - 19];
  if (x === undefined) return [];
  return [
    rect([x - NOW_HALF_WIDTH, x + NOW_HALF_WIDTH], top, 16, { fill: palette.now, rx: 8 }),
    text('Now', x, top + 12, {
      fill: palette.paper,
      'font-size': SMALL_FONT_SIZE,
      'font-weight': 600,
      'text-anchor': 'middle',
    }),
  ];
}
