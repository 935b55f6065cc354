import { MARGIN, SMALL_FONT_SIZE, type Band, type Scene } from './layout';
import { path, stroke, text, type SvgNode } from './svg';

/** A strip under the quay, on the same time axis. */
export interface Panel {
  frame: SvgNode[];
  /** Scrolls with time, and is clipped to the axis. */
  plot: SvgNode[];
}

export function drawPanelFrame(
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
