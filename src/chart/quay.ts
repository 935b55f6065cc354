import { truncate } from './fit-text';
import { FONT_SIZE, MARGIN, NOW_HALF_WIDTH, SMALL_FONT_SIZE, type Scene } from './layout';
import { hatchFill } from './patterns';
import { overlaps } from './plan';
import { node, path, rect, stroke, text, type SvgNode } from './svg';
import { dayAndTime } from './time-words';

/** The berths' rows and names, which stay put while time scrolls. */
export function drawBerthRows({ plan, view, layout }: Scene): SvgNode[] {
  const { quay, rowHeight, left, right } = layout;
  const { palette } = view;
  const rows = plan.berths.flatMap(({ name }, row) => {
    const top = quay.top + row * rowHeight;
    const label = text(
      truncate(name, left - MARGIN - 6, FONT_SIZE),
      MARGIN,
      top + rowHeight / 2 + 4,
      {
        fill: palette.ink,
        'font-weight': 600,
      },
    );
    return [
      rect([MARGIN / 2, right], top, rowHeight, { fill: row % 2 ? 'none' : palette.band }),
      node('g', {}, [node('title', {}, [name]), label]),
    ];
  });
  const edges = [quay.top, quay.top + quay.height].map((y) => path`M${MARGIN / 2} ${y}H${right}`);
  return [...rows, stroke(edges.join(''), palette.rule)];
}

export function drawClosures({ plan, view, layout }: Scene): SvgNode[] {
  const { x, quay, rowHeight } = layout;
  const [left, right] = [x(view.range.from), x(view.range.to)];
  return plan.berths.flatMap(({ name, closures }, row) =>
    closures
      .filter((closure) => overlaps(closure, view.range))
      .map(({ from, to }) => {
        const [start, end] = [Math.max(left, x(from)), Math.min(right, x(to))];
        const top = quay.top + row * rowHeight;
        const [first, last] = [from, to].map((time) => dayAndTime(time, plan.timeZone));
        const [middle, centre] = [(start + end) / 2, top + rowHeight / 2];
        const labelled = end - start > 56;
        return node('g', { role: 'img' }, [
          node('title', {}, [`${name} is closed from ${first} to ${last}`]),
          rect([start, end], top + 1, rowHeight - 2, { fill: hatchFill(view, 'closure') }),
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
  return (view.formerPlaces ?? []).flatMap(({ berth, from, to }) => {
    const row = plan.berths.findIndex(({ name }) => name === berth);
    if (row < 0) return [];
    const { top, height } = layout.block(row);
    return rect([layout.x(from), layout.x(to)], top, height, {
      fill: 'none',
      stroke: view.palette.muted,
      'stroke-dasharray': '3 3',
      rx: 3,
    });
  });
}

export function drawNow({ view, layout }: Scene): SvgNode[] {
  const { now, range, palette } = view;
  if (now === undefined || now < range.from || now > range.to) return [];
  const [x, top] = [layout.x(now), layout.quay.top - 19];
  const bottom = layout.cranes.top + layout.cranes.height;
  return [
    stroke(path`M${x} ${top}V${bottom}`, palette.now, {
      'stroke-width': 1.5,
      'pointer-events': 'none',
    }),
    rect([x - NOW_HALF_WIDTH, x + NOW_HALF_WIDTH], top, 16, { fill: palette.now, rx: 8 }),
    text('Now', x, top + 12, {
      fill: palette.paper,
      'font-size': SMALL_FONT_SIZE,
      'font-weight': 600,
      'text-anchor': 'middle',
    }),
  ];
}
