import type { Stretch } from '../solver/rules/places';
import { textWidth } from './fit-text';
import type { Interval } from './interval';
import type { ChartBerth, ChartPlan } from './plan';
import type { ChartView } from './view';

export const FONT_SIZE = 12;
export const SMALL_FONT_SIZE = 11;
export const AXIS_HEIGHT = 42;
const HEADING_HEIGHT = 52;
export const LEGEND_LINE_HEIGHT = 20;
export const MARGIN = 14;
/** Half the width of the label that marks the present moment. */
export const NOW_HALF_WIDTH = 18;
export const METRE_AXIS_WIDTH = 50;
export const BAN_LANE_HEIGHT = 13;
const PANEL_GAP = 12;
const BAN_GAP = 4;
/** Above and below a continuous berth, for the labels of its ends. */
const METRE_PADDING = 7;
/** However long a continuous berth is, it takes the height of no more discrete ones than this. */
const MOST_ROWS_A_BERTH = 16;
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
  /** Of a discrete berth. */
  rowHeight: number;
  /** One for each berth. */
  rows: Band[];
  /** Absent without bans on movements. */
  bans?: Band;
  /** Absent without tide readings. */
  tide?: Band;
  cranes: Band;
  legendTop: number;
  x: (time: number) => number;
  /**
   * Where a block lies. At a discrete berth the stretch does not count, and waiting lines run below
   * the blocks.
   */
  block: (row: number, stretch?: Stretch) => Band;
  /** These two are for a continuous berth. A mark beyond an end is drawn at that end. */
  metreY: (row: number, metre: number) => number;
  metreAt: (row: number, y: number) => number;
  laneY: (row: number, lane: number) => number;
}

/** All that a part of the drawing needs. */
export interface Scene {
  plan: ChartPlan;
  view: ChartView;
  layout: Layout;
}

export function layOut(plan: ChartPlan, view: ChartView, legendLines: number): Layout {
  const widestName = Math.max(0, ...plan.berths.map(labelWidth));
  const left = Math.round(clamp(widestName + 2 * MARGIN, plan.bans.length > 0 ? 104 : 88, 150));
  const right = Math.max(left + 1, view.width - MARGIN);

  const axisTop = view.heading ? HEADING_HEIGHT : 4;
  const quayTop = axisTop + AXIS_HEIGHT;
  const panels = plan.tide.length > 0 ? 2 : 1;
  const footer = legendLines * LEGEND_LINE_HEIGHT + 2 * 8;
  const banHeight = plan.banLanes.length * BAN_LANE_HEIGHT;
  const banRoom = banHeight && banHeight + BAN_GAP;
  const room = view.height - quayTop - banRoom - panels * PANEL_GAP - footer;
  // Metres need the height more than the panels do.
  const panelShare = plan.berths.some(({ continuous }) => continuous) ? 0.07 : 0.1;
  const panelsUsual = panels * Math.max(view.height * panelShare, PANEL_HEIGHT.least);
  const { rowHeight, rows } = layOutRows(plan, quayTop, room - panelsUsual);
  const quay = { top: quayTop, height: sum(rows.map(({ height }) => height)) || rowHeight };
  // The tide and crane panels get the height that the berths leave.
  const panelHeight = share(room - quay.height, panels, PANEL_HEIGHT);
  const panel = (index: number): Band => ({
    top: quay.top + quay.height + banRoom + PANEL_GAP + index * (panelHeight + PANEL_GAP),
    height: panelHeight,
  });
  const cranes = panel(panels - 1);

  const above = clamp(rowHeight * 0.08, 2, 10);
  const below = clamp(plan.lanes * 5 + 5, 6, rowHeight * 0.27);
  const laneStep = Math.min(6, (below - 2) / (plan.lanes + 0.4));
  const lengthOf = (row: number): number => plan.berths[row].continuous?.length ?? 1;
  const scale = (row: number): number => (rows[row].height - 2 * METRE_PADDING) / lengthOf(row);
  const metreY = (row: number, metre: number): number =>
    rows[row].top + METRE_PADDING + clamp(metre, 0, lengthOf(row)) * scale(row);
  return {
    height: cranes.top + cranes.height + footer,
    left,
    right,
    axisTop,
    quay,
    rowHeight,
    rows,
    bans: banHeight ? { top: quay.top + quay.height + BAN_GAP, height: banHeight } : undefined,
    tide: panels === 2 ? panel(0) : undefined,
    cranes,
    legendTop: cranes.top + cranes.height + 8,
    x: timeScale(view.range, left, right),
    block(row, stretch) {
      if (!plan.berths[row].continuous) {
        return { top: rows[row].top + above, height: rowHeight - above - below };
      }
      const top = metreY(row, stretch?.from ?? 0);
      return { top, height: Math.max(2, metreY(row, stretch?.to ?? Infinity) - top) };
    },
    metreY,
    metreAt: (row, y) => (y - rows[row].top - METRE_PADDING) / scale(row),
    laneY: (row, lane) => rows[row].top + rowHeight - below + 1 + (lane + 1) * laneStep,
  };
}

/** The same layout, with another stretch of time between its edges. */
export function withRange(layout: Layout, range: Interval): Layout {
  return { ...layout, x: timeScale(range, layout.left, layout.right) };
}

function timeScale({ from, to }: Interval, left: number, right: number): Layout['x'] {
  return (time) => left + ((time - from) / (to - from)) * (right - left);
}

function labelWidth({ name, continuous, shallows }: ChartBerth): number {
  const width = textWidth(name, FONT_SIZE);
  if (!continuous) return width;
  return Math.max(width, shallows.length > 0 ? 68 : 0) + METRE_AXIS_WIDTH - MARGIN + 1;
}

/** Continuous berths share one scale, unless one is too short to be read at it. */
function layOutRows(
  plan: ChartPlan,
  top: number,
  room: number,
): Pick<Layout, 'rowHeight' | 'rows'> {
  const lengths = plan.berths.map(({ continuous }) => continuous?.length);
  const longest = Math.max(0, ...lengths.map((length) => length ?? 0));
  const metresARow = Math.max(plan.usualLength, longest / MOST_ROWS_A_BERTH);
  const weights = lengths.map((length = 0) => Math.max(1, length / metresARow));
  const paddings = lengths.map((length) => (length === undefined ? 0 : 2 * METRE_PADDING));
  const exact = clamp(
    (room - sum(paddings)) / (sum(weights) || 1),
    ROW_HEIGHT.least,
    ROW_HEIGHT.most,
  );
  const rows = weights.map((weight, row) => {
    const band = { top, height: Math.floor(weight * exact) + paddings[row] };
    top += band.height;
    return band;
  });
  return { rowHeight: Math.floor(exact), rows };
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function share(room: number, parts: number, { least, most }: typeof ROW_HEIGHT): number {
  return Math.floor(clamp(room / parts, least, most));
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
