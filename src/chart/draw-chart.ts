import { drawCranePanel } from './crane-panel';
import { drawHeading } from './heading';
import { FONT_SIZE, layOut, type Layout } from './layout';
import { drawLegendLines } from './legend';
import { LIGHT } from './palette';
import { drawPatterns } from './patterns';
import type { ChartPlan } from './plan';
import { drawBerthRows, drawClosures, drawFormerPlaces, drawNow } from './quay';
import { drawStays } from './stays';
import { node, rect, type SvgNode } from './svg';
import { drawTidePanel } from './tide-panel';
import { drawTimeAxis } from './time-axis';
import type { ChartView } from './view';

const FONTS = "'Inter Variable', Inter, system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

/** The one drawing of the berth chart: on screen, on paper and in a file. */
export function drawChart(plan: ChartPlan, view: ChartView): { svg: SvgNode; layout: Layout } {
  const legend = drawLegendLines(plan, view);
  const layout = layOut(plan, view, legend.length);
  const scene = { plan, view, layout };
  const { width } = view;
  const { height } = layout;
  const panels = [layout.tide && drawTidePanel(scene, layout.tide), drawCranePanel(scene)].filter(
    (panel) => panel !== undefined,
  );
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
        ...drawPatterns(view),
        node('clipPath', { id: `${view.id}-axis` }, [
          rect([layout.left, layout.right], 0, height, {}),
        ]),
      ]),
      rect([0, width], 0, height, { fill: view.palette.paper }),
      node('g', {}, view.heading ? drawHeading(scene) : []),
      node('g', {}, [...drawBerthRows(scene), ...panels.flatMap(({ frame }) => frame)]),
      node('g', { 'clip-path': `url(#${view.id}-axis)` }, [
        node('g', { 'aria-hidden': 'true' }, drawTimeAxis(scene)),
        node('g', {}, [...drawClosures(scene), ...drawFormerPlaces(scene)]),
        node('g', {}, drawStays(scene)),
        ...panels.map(({ plot }) => node('g', {}, plot)),
      ]),
      node('g', {}, drawNow(scene)),
      node('g', { transform: `translate(0 ${layout.legendTop})` }, legend.flat()),
    ],
  );
  return { svg, layout };
}

/** The whole plan in the proportions of a landscape page. */
export function drawPage(plan: ChartPlan): SvgNode {
  const view = { id: 'page', width: 1400, height: 900, range: plan.extent, palette: LIGHT };
  return drawChart(plan, { ...view, heading: true }).svg;
}
