import type { ChartPlan } from './plan';
import { node, rect, stroke, type SvgNode } from './svg';
import type { MarkedCause } from './timed-stay';
import type { ChartView } from './view';

type Hatch = 'closure' | MarkedCause;

export function hatchFill(view: ChartView, hatch: Hatch): string {
  return `url(#${view.id}-${hatch})`;
}

/** The hatches run different ways, so that they differ without colour. */
export function drawPatterns({ stays }: ChartPlan, { id, palette }: ChartView): SvgNode[] {
  const pattern = (hatch: Hatch, angle: number, ground: string, size: number): SvgNode =>
    node(
      'pattern',
      {
        id: `${id}-${hatch}`,
        width: size,
        height: size,
        patternUnits: 'userSpaceOnUse',
        patternTransform: `rotate(${angle})`,
      },
      [
        rect([0, size], 0, size, { fill: ground }),
        stroke(`M1 0V${size}`, palette[hatch], { 'stroke-width': 1.2, 'stroke-opacity': 0.8 }),
      ],
    );
  const isUsed = (mark: MarkedCause): boolean =>
    stays.some(({ held }) => held.some((wait) => wait.mark === mark));
  return [
    pattern('closure', -45, palette.grid, 7),
    pattern('tide', 45, palette.tideFill, 4.5),
    ...(isUsed('ban') ? [pattern('ban', 90, palette.banFill, 4.5)] : []),
    ...(isUsed('movements') ? [pattern('movements', -20, palette.movementsFill, 3.5)] : []),
  ];
}
