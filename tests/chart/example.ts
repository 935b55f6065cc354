import { drawChart } from '../../src/chart/draw-chart';
import { LIGHT } from '../../src/chart/palette';
import { preparePlan, type PlanSource } from '../../src/chart/plan';
import type { SvgNode } from '../../src/chart/svg';
import type { StaySource } from '../../src/chart/timed-stay';
import type { ChartView } from '../../src/chart/view';

const START = Date.parse('2023-02-01T00:00:00+08:00');

/** Hours after midnight on Wednesday 1 February, Shanghai time. */
export const hour = (hours: number) => START + hours * 3_600_000;
export const at = (hours: number) => new Date(hour(hours)).toISOString();
export const span = (from: number, to: number) => ({ from: at(from), to: at(to) });

/** Waits 2 h, works 4 h, is held 2 h for the tide, and leaves 1 h late. */
export function stay(changes: Partial<StaySource> = {}): StaySource {
  return {
    call: 'A',
    vessel: 'Aurora',
    berth: 'B1',
    eta: at(2),
    etd: at(9),
    berthing: at(4),
    handlingStart: at(4),
    departure: at(10),
    cranes: [2, 2, 1, 1],
    pinned: false,
    waits: [
      { ...span(2, 4), cause: 'BERTH', where: 'ANCHORAGE' },
      { ...span(8, 10), cause: 'TIDE', where: 'BERTH' },
    ],
    ...changes,
  };
}

export function plan(changes: Partial<PlanSource> = {}) {
  return preparePlan({
    terminal: 'North Quay',
    timeZone: 'Asia/Shanghai',
    horizon: span(0, 24),
    slotMinutes: 60,
    berths: [{ name: 'B1' }, { name: 'B2' }],
    cranes: [{}, {}, {}],
    tide: [],
    stays: [stay()],
    leftOut: [],
    ...changes,
  });
}

export function draw(source: Partial<PlanSource> = {}, view: Partial<ChartView> = {}) {
  const range = { from: hour(0), to: hour(24) };
  return drawChart(plan(source), {
    id: 't',
    width: 1062,
    height: 600,
    range,
    palette: LIGHT,
    ...view,
  });
}

export function nodes(root: SvgNode): SvgNode[] {
  return [
    root,
    ...root.children.flatMap((child) => (typeof child === 'string' ? [] : nodes(child))),
  ];
}

export const texts = (root: SvgNode) =>
  nodes(root).flatMap(({ tag, children }) => (tag === 'text' ? children : []));
