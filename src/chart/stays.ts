import { overlaps } from './interval';
import { clamp, type Band, type Scene } from './layout';
import type { Palette } from './palette';
import { hatchFill } from './patterns';
import { stretchOf, type ChartStay } from './plan';
import { blockColours, drawNewEta, drawProgress } from './record-marks';
import { drawLabel } from './stay-label';
import { node, path, rect, round, stroke, type SvgChild, type SvgNode } from './svg';
import { MARKS, type MarkedCause } from './timed-stay';

/** The share of a block's height that the most cranes on any stay fill. */
const PROFILE_SHARE = 0.56;

/** Shares of a block's height, from its top. */
const WAITING_LEVELS = [0.6, 0.72, 0.48, 0.84, 0.34, 0.94, 0.2, 0.06];
/** What a name on two lines takes at the top of a block, in pixels. */
const NAME_HEIGHT = 34;

/** A wait's line is dashed by its cause, so that causes differ without colour. */
export const WAIT_DASHES: Record<MarkedCause, string> = {
  tide: '2 2',
  ban: '6 2',
  movements: '4 2 1 2',
};

export function drawStays(scene: Scene): SvgNode[] {
  const { range, tabStop, selected } = scene.view;
  // The selected stay comes last, so that it lies on top of those that it is dragged over. A cancelled
  // one comes first, since another may have its place.
  const level = ({ call, record }: ChartStay): number =>
    call === selected ? 1 : record?.state === 'cancelled' ? -1 : 0;
  return scene.plan.stays
    .filter(({ call, eta, berthing, departure, record }) => {
      const times = [eta, berthing, departure, record?.eta ?? eta];
      // The stay that holds the keyboard's focus is drawn even when it is panned out of view.
      return (
        call === tabStop || overlaps({ from: Math.min(...times), to: Math.max(...times) }, range)
      );
    })
    .sort((a, b) => level(a) - level(b))
    .map((stay) => drawStay(stay, scene));
}

function drawStay(stay: ChartStay, scene: Scene): SvgNode {
  const { plan, view, layout } = scene;
  const { palette, tabStop } = view;
  const { x } = layout;
  const band = layout.block(stay.row, stretchOf(plan, stay));
  const { top, height } = band;
  // A gap of half a pixel on each side tells two stays apart when one follows the other at once.
  const start = x(stay.berthing) + 0.5;
  const end = Math.max(start + 1.5, x(stay.departure) - 0.5);
  const within = (from: number, to: number): [number, number] => [
    Math.max(start, x(from)),
    Math.min(end, x(to)),
  ];
  // A block that an edge of the view cuts keeps its words in view.
  const isCut = start < layout.right && end > layout.left;
  const shown: [number, number] = isCut
    ? [Math.max(start, layout.left), Math.min(end, layout.right)]
    : [start, end];
  const selected = view.selected === stay.call;
  const clashing = view.clashing?.has(stay.call);
  const { state, progress, eta: newEta } = stay.record ?? {};
  const colours = blockColours(state, palette);
  const edge = clashing ? palette.late : selected ? palette.selected : colours.edge;
  const description = clashing ? `${stay.description}, breaks a rule` : stay.description;
  const behaviour =
    tabStop === undefined
      ? { role: 'img' }
      : { role: 'button', tabindex: tabStop === stay.call ? 0 : -1, 'aria-pressed': `${selected}` };

  const block = node('g', { 'aria-label': description, ...behaviour }, [
    node('title', {}, [description]),
    ...drawWaiting(stay, scene, band),
    rect([start, end], top, height, { fill: colours.fill, rx: 2, 'data-block': '' }),
    drawProfile(stay, scene, band, end),
    ...stay.pauses.map(({ from, to }) => drawPause(within(from, to), band, palette)),
    ...stay.held.map(({ from, to, mark }) =>
      rect(within(from, to), top, height, { fill: hatchFill(view, mark) }),
    ),
    // What the plan had for the hours gone by is covered, since it need not be what happened.
    state === 'alongside' &&
      rect(within(stay.berthing, view.now ?? stay.berthing), top, height, {
        fill: palette.alongside,
      }),
    progress && drawProgress(shown, band, progress, palette),
    rect([start, end], top, height, {
      fill: 'none',
      rx: 2,
      stroke: edge,
      'stroke-width': selected || clashing ? 2.5 : 1,
      'stroke-dasharray': clashing || state === 'cancelled' ? '5 2' : undefined,
    }),
    stay.departure > stay.etd &&
      state !== 'cancelled' &&
      rect(within(stay.etd, stay.departure), top - 0.5, height < 30 ? 3 : 4, {
        fill: palette.late,
      }),
    stay.pinned && drawPin(start, top + height, palette),
  ]);
  // The label may be cut short, so it is no part of what is named and read aloud.
  const label = node(
    'g',
    { 'aria-hidden': 'true', 'pointer-events': 'none' },
    drawLabel(stay, palette, band, shown),
  );
  return node('g', { 'data-call': stay.call }, [
    block,
    label.children.length > 0 && label,
    newEta !== undefined && drawNewEta(start, x(newEta), top + height, palette),
  ]);
}

/**
 * A line from the ETA, dashed while its cause has a mark. At a discrete berth it runs under the
 * blocks and turns up into its own. A continuous berth has no room for that, so there it runs level.
 */
function drawWaiting(stay: ChartStay, scene: Scene, { top, height }: Band): SvgChild[] {
  if (stay.eta >= stay.berthing || stay.record?.state === 'cancelled') return [];
  const { layout } = scene;
  const { palette } = scene.view;
  const { x } = layout;
  const isLevel = stay.position !== undefined;
  const y = isLevel ? clearLevel(stay, scene, { top, height }) : layout.laneY(stay.row, stay.lane);
  const line =
    path`M${x(stay.eta)} ${y}H${x(stay.berthing) + 1}` + (isLevel ? '' : path`V${top + height}`);
  const radius = layout.rowHeight < 40 ? 1.8 : 2.6;
  const marks = [
    stroke(line, palette.waiting, { 'stroke-width': 1.6, 'stroke-linejoin': 'round' }),
    ...MARKS.flatMap((mark) => {
      const dashed = stay.anchored
        .filter((wait) => wait.mark === mark)
        .map(({ from, to }) => path`M${x(from)} ${y}H${x(to)}`)
        .join('');
      if (!dashed) return [];
      return [
        stroke(dashed, palette[`${mark}Fill`], { 'stroke-width': 3 }),
        stroke(dashed, palette[mark], { 'stroke-width': 2, 'stroke-dasharray': WAIT_DASHES[mark] }),
      ];
    }),
    node('circle', { cx: round(x(stay.eta)), cy: round(y), r: radius, fill: palette.waiting }),
  ];
  // A level line crosses other stays, and must not take their clicks.
  return isLevel ? [node('g', { 'pointer-events': 'none' }, marks)] : marks;
}

/** The level within a block at which its waiting line runs through the fewest names of other stays. */
function clearLevel(stay: ChartStay, { plan, layout }: Scene, { top, height }: Band): number {
  const nameTops = plan.stays
    .filter(
      ({ row, berthing, departure }) =>
        row === stay.row && berthing < stay.berthing && departure > stay.eta,
    )
    .map((other) => layout.block(other.row, stretchOf(plan, other)).top);
  const crossed = (y: number): number =>
    nameTops.filter((nameTop) => y > nameTop && y < nameTop + NAME_HEIGHT).length;
  // Each lane prefers another level, which keeps the lines of a queue apart.
  const levels = WAITING_LEVELS.map(
    (_, at) => top + height * WAITING_LEVELS[(at + stay.lane) % WAITING_LEVELS.length],
  );
  return levels.reduce((best, y) => (crossed(y) < crossed(best) ? y : best));
}

/** A share of the block's height, so that a fuller block is more cranes anywhere on the chart. */
function drawProfile(stay: ChartStay, scene: Scene, { top, height }: Band, end: number): SvgChild {
  const { plan, layout } = scene;
  if (stay.cranes.length === 0) return undefined;
  const floor = top + height;
  const craneHeight = (height * PROFILE_SHARE) / plan.mostCranesOnStay;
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

/** A gap in the block, dotted where the cranes would be. */
export function drawPause(
  [start, end]: [number, number],
  { top, height }: Band,
  palette: Palette,
): SvgNode {
  return node('g', { 'data-pause': '' }, [
    rect([start, end], top, height, { fill: palette.paper }),
    stroke(path`M${start} ${top + height - 2}H${end}`, palette.muted, {
      'stroke-width': 2,
      'stroke-dasharray': '1.5 1.5',
    }),
  ]);
}

/** A map pin whose point is at the given place. */
export function drawPin(x: number, y: number, palette: Palette): SvgNode {
  return node('path', {
    d: path`M${x} ${y + 3}l-4-6.5a4.7 4.7 0 1 1 8 0z`,
    fill: palette.ink,
    stroke: palette.paper,
  });
}
