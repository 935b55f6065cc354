import { textWidth } from './fit-text';
import { LEGEND_LINE_HEIGHT, MARGIN, SMALL_FONT_SIZE } from './layout';
import { drawOverrun } from './overruns';
import { hatchFill } from './patterns';
import type { ChartPlan, ChartStay } from './plan';
import { drawPreferredBand } from './quay';
import { drawNewEta, drawProgress } from './record-marks';
import { drawPause, drawPin, WAIT_DASHES } from './stays';
import { node, rect, stroke, text, type SvgNode } from './svg';
import { zoneLabel } from './time-words';
import { MARKED_CAUSES, MARKS, type MarkedCause } from './timed-stay';
import type { ChartView } from './view';

const SWATCH_WIDTH = 22;
const GAP = 12;

type Entry = [shown: boolean, label: string, swatch: SvgNode[]];

/** The key's lines, each drawn from y = 0. It names only the marks that this plan can show. */
export function drawLegendLines(plan: ChartPlan, view: ChartView): SvgNode[][] {
  const lines: SvgNode[][] = [[]];
  let x = MARGIN;
  for (const [label, swatch] of entries(plan, view)) {
    const inset = swatch.length > 0 ? SWATCH_WIDTH : 0;
    const width = inset + textWidth(label, SMALL_FONT_SIZE) * 0.96;
    if (x > MARGIN && x + width > view.width - MARGIN) {
      lines.push([]);
      x = MARGIN;
    }
    const style = { fill: view.palette.muted, 'font-size': SMALL_FONT_SIZE };
    const place = `translate(${Math.round(x)} ${(lines.length - 1) * LEGEND_LINE_HEIGHT})`;
    lines[lines.length - 1].push(
      node('g', { transform: place }, [...swatch, text(label, inset, 14, style)]),
    );
    x += width + GAP;
  }
  return lines;
}

function entries(plan: ChartPlan, view: ChartView): [string, SvgNode[]][] {
  const { palette } = view;
  const box = (fill: string): SvgNode => rect([0, 16], 4, 12, { fill, rx: 2 });
  const line = (colour: string, width: number, dashes?: string): SvgNode =>
    stroke('M0 10H17', colour, { 'stroke-width': width, 'stroke-dasharray': dashes });
  const eta = node('circle', { cx: 2, cy: 10, r: 2.6, fill: palette.waiting });
  const profile = node('path', { d: 'M0 16V8H9V11H16V16Z', fill: palette.cranes });
  const late = rect([6, 16], 4, 3, { fill: palette.late });
  const swatch = { top: 4, height: 12 };
  const anyStay = (test: (stay: ChartStay) => unknown): boolean => plan.stays.some(test);
  const isMarked = (mark: MarkedCause, where: 'anchored' | 'held'): boolean =>
    mark === 'tide'
      ? plan.tide.length > 0
      : anyStay((stay) => stay[where].some((wait) => wait.mark === mark));
  const shallow = plan.berths.some(({ continuous, shallows }) => continuous && shallows.length > 0);
  // Wherever a stay can be selected, so that selecting or moving one does not shift the chart.
  const selectable = (view.tabStop ?? view.selected) !== undefined;
  const closed = plan.berths.some(({ closures }) => closures.length > 0);
  const isAlongside = anyStay(({ record }) => record?.state === 'alongside');
  const progress = drawProgress(
    [0, 18],
    { top: -17, height: 30 },
    { reported: 0.45, done: 1 },
    palette,
  );
  const all: Entry[] = [
    [anyStay(({ record }) => record?.state === 'sailed'), 'Sailed', [box(palette.sailed)]],
    [isAlongside, 'Alongside', [box(palette.alongside)]],
    [isAlongside, 'Work reported, estimated', [progress]],
    [anyStay(({ record }) => record?.eta), 'New ETA', [drawNewEta(0, 11, 10, palette)]],
    [true, 'Cranes at work', [box(palette.stay), profile]],
    [true, 'Waiting from ETA', [line(palette.waiting, 1.6), eta]],
    ...MARKS.flatMap((mark): Entry[] => [
      [
        isMarked(mark, 'anchored'),
        MARKED_CAUSES[mark].waiting,
        [line(palette[mark], 2, WAIT_DASHES[mark])],
      ],
      [isMarked(mark, 'held'), MARKED_CAUSES[mark].held, [box(hatchFill(view, mark))]],
    ]),
    [
      anyStay(({ pauses }) => pauses.length > 0),
      'Work paused',
      [box(palette.stay), drawPause([4, 12], swatch, palette)],
    ],
    [true, 'Past ETD', [box(palette.stay), late]],
    [
      anyStay(({ overrunUntil }) => overrunUntil),
      'Likely overrun: gone 19 times in 20',
      drawOverrun([0, 16], swatch, palette),
    ],
    [closed, 'Closed', [box(hatchFill(view, 'closure'))]],
    [shallow, 'Shallow', [box(palette.shallow)]],
    [plan.bans.length > 0, 'Ban on movements', [rect([0, 16], 6, 8, { fill: palette.ban, rx: 2 })]],
    [
      selectable && anyStay(({ preferred }) => preferred),
      'Preferred place',
      [drawPreferredBand([0, 16], swatch, palette)],
    ],
    [selectable || anyStay(({ pinned }) => pinned), 'Pinned', [drawPin(10, 14, palette)]],
    [true, 'Cranes available', [line(palette.ink, 1.2, '5 3')]],
    [true, `Times: ${zoneLabel(plan.timeZone, plan.extent.from, plan.extent.to)}`, []],
  ];
  return all.filter(([shown]) => shown).map(([, label, swatch]) => [label, swatch]);
}
