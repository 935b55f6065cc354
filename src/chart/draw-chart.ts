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
import { drawBerthRows, drawClosures, drawFormerPlaces, drawNow, drawPreferredPlace } from './quay';
import { drawStays } from './stays';
import { node, rect, type SvgNode } from './svg';
import { drawTimeAxis } from './time-axis';
import type { ChartView } from './view';

/** A file carries no font. These are no wider than the labels were fitted for; `system-ui` can be. */
const FONTS = "'Inter Variable', Inter, Helvetica, Arial, 'Liberation Sans', sans-serif";

/** The part of a drawing that moves with time, and the frames of its panels. */
interface Plot {
  range: Interval;
  frames: SvgNode;
  content: SvgNode;
}

export interface Drawing {
  svg: SvgNode;
  layout: Layout;
  plot: Plot;
}

/**
 * The one drawing of the berth chart: on screen, on paper and in a file. Given the plot of a drawing
 * that differed only in its range, it stretches that one into place, and does not draw it again.
 */
export function drawChart(plan: ChartPlan, view: ChartView, earlier?: Plot): Drawing {
  const legend = drawLegendLines(plan, view);
  const layout = layOut(plan, view, legend.length);
  const scene = { plan, view, layout };
  const { width } = view;
  const { height } = layout;
  const plot = earlier ?? drawPlot(scene);
  const stretch = (plot.range.to - plot.range.from) / (view.range.to - view.range.from);
  const shift = layout.x(plot.range.from) - layout.left * stretch;
  const transform = earlier && `matrix(${stretch} 0 0 1 ${shift} 0)`;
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
      node('defs', {}, [
        ...drawPatterns(plan, view),
        node('clipPath', { id: `${view.id}-axis` }, [
          rect([layout.left, layout.right], 0, height, {}),
        ]),
      ]),
      rect([0, width], 0, height, { fill: view.palette.paper }),
      node('g', {}, view.heading ? drawHeading(scene) : []),
      node('g', {}, [...drawBerthRows(scene), ...drawPreferredPlace(scene), plot.frames]),
      node('g', { 'clip-path': `url(#${view.id}-axis)` }, [
        node('g', { 'aria-hidden': 'true' }, drawTimeAxis(scene)),
        node('g', { transform }, [plot.content]),
      ]),
      node('g', {}, drawNow(scene)),
      node('g', { transform: `translate(0 ${layout.legendTop})` }, legend.flat()),
    ],
  );
  return { svg, layout, plot };
}

function drawPlot({ plan, view, layout }: Scene): Plot {
  const { range, overscan = 0 } = view;
  const beyond = (range.to - range.from) * overscan;
  const wider = { from: range.from - beyond, to: range.to + beyond };
  const scene = { plan, layout, view: { ...view, range: wider } };
  const panels = [
    ...(layout.bans ? [drawBanPanel(scene, layout.bans)] : []),
    ...(layout.tide ? [drawTidePanel(scene, layout.tide)] : []),
    drawCranePanel(scene),
  ];
  const content = node('g', {}, [
    node('g', {}, [...drawBanShades(scene), ...drawClosures(scene), ...drawFormerPlaces(scene)]),
    node('g', {}, drawStays(scene)),
    node('g', {}, drawOverruns(scene)),
    ...panels.map(({ plot }) => node('g', {}, plot)),
  ]);
  return {
    range,
    content,
    frames: node(
      'g',
      {},
      panels.flatMap(({ frame }) => frame),
    ),
  };
}

/** The whole plan in the proportions of a landscape page. */
export function drawPage(plan: ChartPlan, caption?: string): SvgNode {
  const view = { id: 'page', width: 1400, height: 900, range: plan.extent, palette: LIGHT };
  return drawChart(plan, { ...view, heading: true, caption }).svg;
}
