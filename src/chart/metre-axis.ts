import { textWidth, wrap } from './fit-text';
import { FONT_SIZE, MARGIN, METRE_AXIS_WIDTH, SMALL_FONT_SIZE, type Scene } from './layout';
import { metreMarks, metres } from './metre-words';
import { node, path, rect, stroke, text, type SvgChild, type SvgNode } from './svg';

/** In pixels. */
const LEAST_TICK_SPACING = 19;
const MOST_TICKS = 20;
const LINE_HEIGHT = 14;

/** Round metre marks from 0, as close together as their labels allow. */
export function metreTicks(length: number, height: number): number[] {
  const least = length * Math.max(LEAST_TICK_SPACING / height, 1 / MOST_TICKS);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  return Array.from({ length: Math.floor(length / step + 1e-9) + 1 }, (_, at) => at * step);
}

/** A continuous berth's name, metre marks and shallows. Metres run down the page, as berths do. */
export function drawMetreAxis(scene: Scene, row: number, length: number): SvgNode[] {
  const { plan, view, layout } = scene;
  const { left, right, rows } = layout;
  const { palette } = view;
  const { name, shallows } = plan.berths[row];
  const { top, height } = rows[row];
  const y = (metre: number): number => layout.metreY(row, metre);
  const room = left - MARGIN - METRE_AXIS_WIDTH;
  const ticks = metreTicks(length, y(length) - y(0));
  const small = { fill: palette.muted, 'font-size': SMALL_FONT_SIZE };

  const lines = wrap(name, room, FONT_SIZE, height < 60 ? 1 : 3);
  let taken = top + 4 + lines.length * LINE_HEIGHT;
  const depthLabel = (depth: number, from: number, to: number): SvgChild => {
    const baseline = Math.max((from + to) / 2 + 4, taken + LINE_HEIGHT - 2);
    const label = [`${metres(depth)} deep`, metres(depth)].find(
      (words) => textWidth(words, SMALL_FONT_SIZE) <= room,
    );
    if (!label || baseline > to + 4) return undefined;
    taken = baseline;
    return text(label, MARGIN, baseline, { ...small, fill: palette.shallowInk });
  };
  return [
    ...shallows
      .toSorted((a, b) => a.fromMetre - b.fromMetre)
      .map(({ fromMetre, toMetre, depth }) => {
        const [from, to] = [y(fromMetre), y(toMetre)];
        const title = `${name} is ${metres(depth)} deep at ${metreMarks(fromMetre, toMetre)}`;
        return node('g', { role: 'img' }, [
          node('title', {}, [title]),
          rect([MARGIN / 2, right], from, to - from, { fill: palette.shallow }),
          depthLabel(depth, from, to),
        ]);
      }),
    node('g', {}, [
      node('title', {}, [`${name}, ${metres(length)} long`]),
      ...lines.map((line, at) =>
        text(line, MARGIN, top + 15 + at * LINE_HEIGHT, { fill: palette.ink, 'font-weight': 600 }),
      ),
    ]),
    node('g', { 'aria-hidden': 'true' }, [
      stroke(ticks.map((metre) => path`M${left} ${y(metre)}H${right}`).join(''), palette.grid),
      stroke(
        path`M${left} ${y(0)}V${y(length)}` +
          [...ticks, length].map((metre) => path`M${left - 3} ${y(metre)}H${left}`).join(''),
        palette.closure,
      ),
      stroke(
        [top, top + height].map((at) => path`M${MARGIN / 2} ${at}H${right}`).join(''),
        palette.rule,
      ),
      ...ticks.map((metre) =>
        text(metres(metre), left - 6, y(metre) + 4, { ...small, 'text-anchor': 'end' }),
      ),
    ]),
  ];
}
