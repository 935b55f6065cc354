/** The marks of what has happened to a stay. */
import type { Band } from './layout';
import type { Palette } from './palette';
import { node, path, rect, stroke, type SvgNode } from './svg';
import type { Progress, StayRecord } from './timed-stay';

/** A block's fill and edge. What has happened is grey or green, and only what is planned is blue. */
export function blockColours(
  state: StayRecord['state'] | undefined,
  palette: Palette,
): { fill: string; edge: string } {
  if (state === 'sailed') return { fill: palette.sailed, edge: palette.closure };
  if (state === 'cancelled') return { fill: palette.paper, edge: palette.closure };
  return { fill: palette.stay, edge: state === 'alongside' ? palette.worked : palette.stayEdge };
}

export function progressHeight({ height }: Band): number {
  return height < 30 ? 3 : 6;
}

/** A bar along the foot of a block: solid as far as was reported, and dashed as far as is estimated. */
export function drawProgress(
  [start, end]: [number, number],
  band: Band,
  { reported, done }: Pick<Progress, 'reported' | 'done'>,
  palette: Palette,
): SvgNode {
  const height = progressHeight(band);
  const top = band.top + band.height - height;
  const at = (share: number): number => start + (end - start) * share;
  return node('g', { 'data-progress': '' }, [
    rect([start, end], top, height, { fill: palette.paper }),
    rect([start, at(reported)], top, height, { fill: palette.worked }),
    done > reported &&
      stroke(path`M${at(reported)} ${top + height / 2}H${at(done)}`, palette.worked, {
        'stroke-width': height,
        'stroke-dasharray': '2 1.5',
      }),
  ]);
}

/** A diamond at an ETA that the plan does not know, on a line from the planned berthing. */
export function drawNewEta(from: number, x: number, y: number, palette: Palette): SvgNode {
  return node('g', { 'data-new-eta': '', 'pointer-events': 'none' }, [
    stroke(path`M${from} ${y}H${x}`, palette.late, { 'stroke-width': 1.6 }),
    node('path', {
      d: path`M${x} ${y - 5.5}l5.5 5.5-5.5 5.5-5.5-5.5z`,
      fill: palette.late,
      stroke: palette.paper,
    }),
  ]);
}
