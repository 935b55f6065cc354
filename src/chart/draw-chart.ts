import { drawBanPanel, drawBanShades } from './bans';
import { drawHeading } from './heading';
import type { Interval } from './interval';
import { FONT_SIZE, layOut, type Layout, type Scene } from './layout';
import { drawLegendLines } from './legend';
import { drawOverruns } from './overruns';
import { LIGHT } from './palette';
import { drawCranePanel, drawTidePanel } from './panels';
import { drawPatterns } from './patterns';
import type { ChartPlan } from './plan';
import {
  drawBerthRows,
  drawClosures,
  drawFormerPlaces,
  drawNowLabel,
  drawNowLine,
  drawPreferredPlace,
} from './quay';
import { drawStays } from './stays';
import { node, rect, type SvgNode } from './svg';
import { drawTimeLabels, drawTimeLines } from './time-axis';
import type { ChartView } from './view';

/** A file carries no font. These are no wider than the labels were fitted for; `system-ui` can be. */
export const FONTS = "'Inter Variable', Inter, Helvetica, Arial, 'Liberation Sans', sans-serif";

export interface Drawing {
  svg: SvgNode;
  layout: Layout;
}

/** The parts of the chart, which the dashboard keeps apart so as to move one without the others. */
export interface Layers {
  layout: Layout;
  range: Interval;
  /** What stays put while time scrolls. */
  ground: SvgNode;
  /** What scrolls, to be clipped to the time axis. */
  plot: SvgNode;
  axis: SvgNode;
  legend: SvgNode;
}

/** The berth chart as one picture: for the wall, for paper and for a file. */
export function drawChart(plan: ChartPlan, view: ChartView): Drawing {
  const { layout, ground, plot, axis, legend } = drawLayers(plan, view);
  const { width } = view;
  const { height } = layout;
  const svg = node(
    'svg',
    {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: 'group',
      'aria-label': `Berth chart of ${plan.terminal}`,
      'font-family': FONTS,
      'font-size': FONT_SIZE,
    },
    [
      node('clipPath', { id: `${view.id}-axis` }, [
        rect([layout.left, layout.right], 0, height, {}),
      ]),
      ground,
      node('g', { 'clip-path': `url(#${view.id}-axis)` }, [plot]),
      axis,
      legend,
    ],
  );
  return { svg, layout };
}

export function drawLayers(plan: ChartPlan, view: ChartView): Layers {
  const legend = drawLegendLines(plan, view);
  const layout = layOut(plan, view, legend.length);
  const scene = { plan, view, layout };
  const { range, overscan = 0 } = view;
  const beyond = (range.to - range.from) * overscan;
  const wider = {
    ...scene,
    view: { ...view, range: { from: range.from - beyond, to: range.to + beyond } },
  };
  const panels = [
    ...(layout.bans ? [drawBanPanel(wider, layout.bans)] : []),
    ...(layout.tide ? [drawTidePanel(wider, layout.tide)] : []),
    drawCranePanel(wider),
  ];
  const ground = node('g', {}, [
    node('defs', {}, drawPatterns(plan, view)),
    rect([0, view.width], 0, layout.height, { fill: view.palette.paper }),
    node('g', {}, view.heading ? drawHeading(scene) : []),
    node('g', {}, [...drawBerthRows(scene), ...panels.flatMap(({ frame }) => frame)]),
    node('g', {}, drawPreferredPlace(scene)),
  ]);
  const plot = node('g', {}, [
    node('g', {}, drawTimeLines(wider)),
    node('g', {}, [...drawBanShades(wider), ...drawClosures(wider), ...drawFormerPlaces(wider)]),
    ...panels.map((panel) => node('g', {}, panel.plot)),
    // Under the stays, whose names it would strike through.
    node('g', {}, drawNowLine(wider)),
    node('g', {}, drawStays(wider)),
    node('g', {}, drawOverruns(wider)),
  ]);
  const key = node('g', { transform: `translate(0 ${layout.legendTop})` }, legend.flat());
  return { layout, range, ground, plot, axis: drawAxis(scene), legend: key };
}

/** The labels above the quay. */
export function drawAxis(scene: Scene): SvgNode {
  return node('g', {}, [
    node('g', { 'aria-hidden': 'true' }, drawTimeLabels(scene)),
    ...drawNowLabel(scene),
  ]);
}

/** The whole plan in the proportions of a landscape page. */
export function drawPage(plan: ChartPlan, caption?: string): SvgNode {
  const view = { id: 'page', width: 1400, height: 900, range: plan.extent, palette: LIGHT };
  return drawChart(plan, { ...view, heading: true, caption }).svg;
}
