import { textWidth } from './fit-text';
import type { ChartPlan } from './plan';
import type { ChartView } from './view';

export const FONT_SIZE = 12;
export const SMALL_FONT_SIZE = 11;
export const AXIS_HEIGHT = 42;
const HEADING_HEIGHT = 52;
export const LEGEND_LINE_HEIGHT = 20;
export const MARGIN = 14;
/** Half the width of the label that marks the present moment. */
export const NOW_HALF_WIDTH = 18;
const PANEL_GAP = 12;
const ROW_HEIGHT = { least: 20, most: 220 };
const PANEL_HEIGHT = { least: 44, most: 140 };

/** A horizontal strip of the chart. */
export interface Band {
  top: number;
  height: number;
}

/** Where each part of the chart lies, in pixels. */
export interface Layout {
  height: number;
  /** The edges of the time axis. */
  left: number;
  right: number;
  axisTop: number;
  quay: Band;
  rowHeight: number;
  /** Absent without tide readings. */
  tide?: Band;
  cranes: Band;
  legendTop: number;
  x: (time: number) => number;
  /** Where a row's blocks lie; its waiting lines run below them. */
  block: (row: number) => Band;
  laneY: (row: number, lane: number) => number;
}

/** All that a part of the drawing needs. */
export interface Scene {
  plan: ChartPlan;
  view: ChartView;
  layout: Layout;
}

export function layOut(plan: ChartPlan, view: ChartView, legendLines: number): Layout {
  const widestName = Math.max(0, ...plan.berths.map(({ name }) => textWidth(name, FONT_SIZE)));
  const left = Math.round(clamp(widestName + 2 * MARGIN, 88, 150));
  const right = Math.max(left + 1, view.width - MARGIN);

  const axisTop = view.heading ? HEADING_HEIGHT : 4;
  const quayTop = axisTop + AXIS_HEIGHT;
  const panels = plan.tide.length > 0 ? 2 : 1;
  const footer = legendLines * LEGEND_LINE_HEIGHT + 2 * 8;
  const room = view.height - quayTop - panels * PANEL_GAP - footer;
  const rows = Math.max(1, plan.berths.length);
  const panelsUsual = panels * Math.max(view.height * 0.1, PANEL_HEIGHT.least);
  const rowHeight = share(room - panelsUsual, rows, ROW_HEIGHT);
  // The tide and crane panels get the height that the berths leave.
  const panelHeight = share(room - rows * rowHeight, panels, PANEL_HEIGHT);
  const quay = { top: quayTop, height: rowHeight * rows };
  const panel = (index: number): Band => ({
    top: quay.top + quay.height + PANEL_GAP + index * (panelHeight + PANEL_GAP),
    height: panelHeight,
  });
  const cranes = panel(panels - 1);

  const above = clamp(rowHeight * 0.08, 2, 10);
  const below = clamp(plan.lanes * 5 + 5, 6, rowHeight * 0.27);
  const laneStep = Math.min(6, (below - 2) / (plan.lanes + 0.4));
  const { from, to } = view.range;
  return {
    height: cranes.top + cranes.height + footer,
    left,
    right,
    axisTop,
    quay,
    rowHeight,
    tide: panels === 2 ? panel(0) : undefined,
    cranes,
    legendTop: cranes.top + cranes.height + 8,
    x: (time) => left + ((time - from) / (to - from)) * (right - left),
    block: (row) => ({
      top: quay.top + row * rowHeight + above,
      height: rowHeight - above - below,
    }),
    laneY: (row, lane) => quay.top + (row + 1) * rowHeight - below + 1 + (lane + 1) * laneStep,
  };
}

function share(room: number, parts: number, { least, most }: typeof ROW_HEIGHT): number {
  return Math.floor(clamp(room / parts, least, most));
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
