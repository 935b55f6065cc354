import { clamp, type Band, type Scene } from './layout';
import type { Palette } from './palette';
import { hatchFill } from './patterns';
import { overlaps, type ChartStay } from './plan';
import { drawLabel } from './stay-label';
import { node, path, rect, round, stroke, type SvgChild, type SvgNode } from './svg';

export function drawStays(scene: Scene): SvgNode[] {
  const { range, tabStop, selected } = scene.view;
  // The selected stay comes last, so that it lies on top of those that it is dragged over.
  return scene.plan.stays
    .filter(({ call, eta, berthing, departure }) => {
      // The stay that holds the keyboard's focus is drawn even when it is panned out of view.
      return call === tabStop || overlaps({ from: Math.min(eta, berthing), to: departure }, range);
    })
    .sort((a, b) => Number(a.call === selected) - Number(b.call === selected))
    .map((stay) => drawStay(stay, scene));
}

function drawStay(stay: ChartStay, scene: Scene): SvgNode {
  const { view, layout } = scene;
  const { palette, tabStop } = view;
  const { x } = layout;
  const band = layout.block(stay.row);
  const { top, height } = band;
  // A gap of half a pixel on each side tells two stays apart when one follows the other at once.
  const start = x(stay.berthing) + 0.5;
  const end = Math.max(start + 1.5, x(stay.departure) - 0.5);
  const within = (from: number, to: number): [number, number] => [
    Math.max(start, x(from)),
    Math.min(end, x(to)),
  ];
  const selected = view.selected === stay.call;
  const clashing = view.clashing?.has(stay.call);
  const edge = clashing ? palette.late : selected ? palette.selected : palette.stayEdge;
  const description = clashing ? `${stay.description}, breaks a rule` : stay.description;
  const behaviour =
    tabStop === undefined
      ? { role: 'img' }
      : { role: 'button', tabindex: tabStop === stay.call ? 0 : -1, 'aria-pressed': `${selected}` };

  const block = node('g', { 'aria-label': description, ...behaviour }, [
    node('title', {}, [description]),
    ...drawWaiting(stay, scene),
    rect([start, end], top, height, { fill: palette.stay, rx: 2, 'data-block': '' }),
    drawProfile(stay, scene, band, end),
    ...stay.tideWaits
      .filter(({ from }) => from >= stay.berthing)
      .map(({ from, to }) =>
        rect(within(from, to), top, height, { fill: hatchFill(view, 'tide') }),
      ),
    rect([start, end], top, height, {
      fill: 'none',
      rx: 2,
      stroke: edge,
      'stroke-width': selected || clashing ? 2.5 : 1,
      'stroke-dasharray': clashing ? '5 2' : undefined,
    }),
    stay.departure > stay.etd &&
      rect(within(stay.etd, stay.departure), top - 0.5, height < 30 ? 3 : 4, {
        fill: palette.late,
      }),
    stay.pinned && drawPin(start, top + height, palette),
  ]);
  // The label may be cut short, so it is no part of what is named and read aloud.
  const label = node(
    'g',
    { 'aria-hidden': 'true', 'pointer-events': 'none' },
    drawLabel(stay, palette, band, [Math.max(start, layout.left), Math.min(end, layout.right)]),
  );
  return node('g', { 'data-call': stay.call }, [block, label.children.length > 0 && label]);
}

/** A line from the ETA that turns up into the block; dotted while the tide is the reason. */
function drawWaiting(stay: ChartStay, { view: { palette }, layout }: Scene): SvgChild[] {
  if (stay.eta >= stay.berthing) return [];
  const { x } = layout;
  const y = layout.laneY(stay.row, stay.lane);
  const { top, height } = layout.block(stay.row);
  const forTide = stay.tideWaits
    .filter(({ from }) => from < stay.berthing)
    .map(({ from, to }) => path`M${x(from)} ${y}H${x(to)}`)
    .join('');
  const line = path`M${x(stay.eta)} ${y}H${x(stay.berthing) + 1}V${top + height}`;
  const radius = layout.rowHeight < 40 ? 1.8 : 2.6;
  return [
    stroke(line, palette.waiting, { 'stroke-width': 1.6, 'stroke-linejoin': 'round' }),
    forTide && stroke(forTide, palette.tideFill, { 'stroke-width': 3 }),
    forTide && stroke(forTide, palette.tide, { 'stroke-width': 2, 'stroke-dasharray': '2 2' }),
    node('circle', { cx: round(x(stay.eta)), cy: round(y), r: radius, fill: palette.waiting }),
  ];
}

/** One scale for every block, so that a taller profile is more cranes anywhere on the chart. */
function drawProfile(stay: ChartStay, scene: Scene, { top, height }: Band, end: number): SvgChild {
  const { plan, layout } = scene;
  if (stay.cranes.length === 0) return undefined;
  const floor = top + height;
  const craneHeight = (height * 0.56) / plan.mostCranesOnStay;
  const least = layout.x(stay.berthing) + 0.5;
  const edge = (slot: number): number =>
    clamp(layout.x(stay.handlingStart + slot * plan.slotMillis), least, end);
  let outline = path`M${edge(0)} ${floor}`;
  stay.cranes.forEach((count, slot) => {
    if (count === stay.cranes[slot + 1]) return;
    outline += path`V${floor - count * craneHeight}H${edge(slot + 1)}`;
  });
  return node('path', { d: outline + path`V${floor}Z`, fill: scene.view.palette.cranes });
}

/** A map pin whose point is at the given place. */
export function drawPin(x: number, y: number, palette: Palette): SvgNode {
  return node('path', {
    d: path`M${x} ${y + 3}l-4-6.5a4.7 4.7 0 1 1 8 0z`,
    fill: palette.ink,
    stroke: palette.paper,
  });
}
