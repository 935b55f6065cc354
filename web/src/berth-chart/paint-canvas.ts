import { FONTS } from '../../../src/chart/draw-chart';
import { FONT_SIZE } from '../../../src/chart/layout';
import type { SvgNode } from '../../../src/chart/svg';

type Attributes = SvgNode['attributes'];

const TURN = /^translate\((\S+) (\S+)\)rotate\((\S+)\)$/;
/** Smaller corners are painted square, which is quicker. */
const LEAST_RADIUS = 4;

/**
 * Paints a part of the chart on a canvas, at a fraction of what its elements would cost. It knows
 * only what the plot and the axis use, and is for a gesture's passing frames: a hatch is painted in
 * the one colour `hatch`.
 */
export function paintCanvas(context: CanvasRenderingContext2D, root: SvgNode, hatch: string): void {
  // Changing the font is slow, so the texts come last, font by font.
  const texts = new Map<string, SvgNode[]>();
  const paint = (part: SvgNode, group: Attributes): void => {
    const { tag, attributes, children } = part;
    if (tag === 'g') {
      const passedOn = attributes.fill ? attributes : group;
      for (const child of children) if (typeof child !== 'string') paint(child, passedOn);
    } else if (tag === 'text') {
      const font = `${attributes['font-weight'] ?? 400} ${attributes['font-size'] ?? FONT_SIZE}px`;
      if (!texts.get(font)?.push(part)) texts.set(font, [part]);
    } else if (tag !== 'title') paintShape(context, part, group, hatch);
  };
  paint(root, {});

  context.globalAlpha = 1;
  for (const [font, parts] of texts) {
    context.font = `${font} ${FONTS}`;
    for (const part of parts) paintText(context, part);
  }
}

function paintShape(
  context: CanvasRenderingContext2D,
  { tag, attributes }: SvgNode,
  group: Attributes,
  hatch: string,
): void {
  const { x, y, width, height, rx = 0, cx, cy, r } = attributes as Record<string, number>;
  const { d, fill = group.fill as string, stroke } = attributes as Record<string, string>;
  const shape = tag === 'rect' && rx < LEAST_RADIUS ? undefined : new Path2D(d);
  if (tag === 'circle') shape?.arc(cx, cy, r, 0, 2 * Math.PI);
  if (tag === 'rect') shape?.roundRect(x, y, width, height, rx);

  if (fill !== 'none') {
    context.fillStyle = fill.startsWith('url') ? hatch : fill;
    context.globalAlpha = Number(attributes['fill-opacity'] ?? group.opacity ?? 1);
    if (shape) context.fill(shape);
    else context.fillRect(x, y, width, height);
  }
  if (!stroke) return;
  const dashes = attributes['stroke-dasharray'] as string | undefined;
  context.strokeStyle = stroke;
  context.globalAlpha = 1;
  context.lineWidth = Number(attributes['stroke-width'] ?? 1);
  if (dashes) context.setLineDash(dashes.split(' ').map(Number));
  if (shape) context.stroke(shape);
  else context.strokeRect(x, y, width, height);
  if (dashes) context.setLineDash([]);
}

function paintText(context: CanvasRenderingContext2D, { attributes, children }: SvgNode): void {
  const { x, y, fill, transform } = attributes;
  context.fillStyle = fill as string;
  context.textAlign = attributes['text-anchor'] === 'middle' ? 'center' : 'left';
  const turn = transform && TURN.exec(transform as string);
  if (turn) {
    context.save();
    context.translate(Number(turn[1]), Number(turn[2]));
    context.rotate((Number(turn[3]) * Math.PI) / 180);
  }
  context.fillText(children[0] as string, x as number, y as number);
  if (turn) context.restore();
}
