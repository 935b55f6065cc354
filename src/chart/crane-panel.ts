import type { Scene } from './layout';
import { drawPanelFrame, type Panel } from './panel';
import { node, path, stroke } from './svg';

export function drawCranePanel(scene: Scene): Panel {
  const { plan, view, layout } = scene;
  const { palette, range } = view;
  const band = layout.cranes;
  const floor = band.top + band.height;
  const most = plan.craneSteps.reduce((top, step) => Math.max(top, step.inUse, step.available), 1);
  const y = (count: number): number => floor - (count / most) * (band.height - 4);

  let inUse = path`M${layout.x(range.from)} ${floor}`;
  let available = '';
  let excess = '';
  plan.craneSteps.forEach((step, index) => {
    const until = plan.craneSteps[index + 1]?.time ?? Infinity;
    if (until <= range.from || step.time >= range.to) return;
    const start = layout.x(Math.max(step.time, range.from));
    const end = layout.x(Math.min(until, range.to));
    const [used, limit] = [y(step.inUse), y(step.available)];
    inUse += path`V${used}H${end}`;
    available += available ? path`V${limit}H${end}` : path`M${start} ${limit}H${end}`;
    if (step.inUse > step.available) excess += path`M${start} ${limit}V${used}H${end}V${limit}Z`;
  });
  return {
    frame: drawPanelFrame(scene, band, 'Cranes', '0', `${most}`),
    plot: [
      node('path', { d: inUse + path`V${floor}Z`, fill: palette.cranes }),
      node('path', { d: excess, fill: palette.late }),
      stroke(available, palette.ink, { 'stroke-width': 1.2, 'stroke-dasharray': '5 3' }),
    ],
  };
}
