/** Shades how long each stay may run past its planned departure. */
import { overlaps } from './interval';
import type { Band, Scene } from './layout';
import type { Palette } from './palette';
import { stretchOf } from './plan';
import { node, path, rect, stroke, type SvgNode } from './svg';

/** They lie over the stays, since the overruns that matter are those that run into the next one. */
export function drawOverruns({ plan, view, layout }: Scene): SvgNode[] {
  return plan.stays.flatMap((stay) => {
    const { call, departure, overrunUntil: until } = stay;
    if (until === undefined || !overlaps({ from: departure, to: until }, view.range)) return [];
    const band = layout.block(stay.row, stretchOf(plan, stay));
    const span: [number, number] = [layout.x(departure), layout.x(until)];
    const shade = drawOverrun(span, band, view.palette, call === view.selected);
    return node('g', { 'data-overrun': call, 'pointer-events': 'none' }, shade);
  });
}

/** A wash that ends in a dotted line, which still shows in grey. */
export function drawOverrun(
  [start, end]: [number, number],
  { top, height }: Band,
  palette: Palette,
  isSelected = false,
): SvgNode[] {
  return [
    rect([start, end], top, height, {
      fill: palette.late,
      'fill-opacity': isSelected ? 0.3 : 0.13,
    }),
    stroke(path`M${end} ${top}V${top + height}`, palette.late, {
      'stroke-width': isSelected ? 2 : 1.2,
      'stroke-dasharray': '2 2',
    }),
  ];
}
