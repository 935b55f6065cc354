import { textWidth } from './fit-text';
import { overlaps } from './interval';
import { BAN_LANE_HEIGHT, MARGIN, SMALL_FONT_SIZE, type Band, type Scene } from './layout';
import { metres, vesselsFrom } from './metre-words';
import type { Panel } from './panels';
import type { ChartBan } from './plan';
import { node, rect, text, type SvgNode } from './svg';
import { dayAndTime } from './time-words';

/** The bans on movements, in one lane for each length from which they apply. */
export function drawBanPanel({ plan, view, layout }: Scene, { top }: Band): Panel {
  const { palette } = view;
  const laneTop = (lane: number): number => top + lane * BAN_LANE_HEIGHT;
  const labels = plan.banLanes.map((lengths) => {
    if (lengths.length > 1) return 'Others';
    return lengths[0] > 0 ? `≥ ${metres(lengths[0])}` : 'All';
  });
  const titleFits = MARGIN + 36 + textWidth(labels[0], SMALL_FONT_SIZE) <= layout.left - 6;
  return {
    frame: [
      ...(titleFits
        ? [text('Bans', MARGIN, top + 10, { fill: palette.ink, 'font-weight': 600 })]
        : []),
      ...labels.map((label, lane) =>
        text(label, layout.left - 6, laneTop(lane) + 10, {
          fill: palette.muted,
          'font-size': SMALL_FONT_SIZE,
          'text-anchor': 'end',
        }),
      ),
    ],
    plot: plan.bans
      .filter((ban) => overlaps(ban, view.range))
      .map(({ from, to, minLength }) => {
        const lane = plan.banLanes.findIndex((lengths) => lengths.includes(minLength));
        const [first, last] = [from, to].map((time) => dayAndTime(time, plan.timeZone));
        const title = `No berthing or leaving from ${first} to ${last}, for ${vesselsFrom(minLength)}`;
        return node('g', { role: 'img' }, [
          node('title', {}, [title]),
          rect(edgesOf({ view, layout }, { from, to }), laneTop(lane) + 2, BAN_LANE_HEIGHT - 5, {
            fill: palette.ban,
            rx: 2,
          }),
        ]);
      }),
  };
}

/** Shades the quay during the bans that concern every vessel, or the selected one. */
export function drawBanShades(scene: Scene): SvgNode[] {
  const { plan, view, layout } = scene;
  const length = plan.stays.find(({ call }) => call === view.selected)?.length ?? 0;
  const shades = plan.bans
    .filter((ban) => ban.minLength <= length && overlaps(ban, view.range))
    .map((ban) => rect(edgesOf(scene, ban), layout.quay.top, layout.quay.height, {}));
  if (shades.length === 0) return [];
  const style = { fill: view.palette.ban, opacity: 0.12, 'pointer-events': 'none' };
  return [node('g', { 'data-bans': '', ...style }, shades)];
}

function edgesOf(
  { view: { range }, layout: { x } }: Pick<Scene, 'view' | 'layout'>,
  { from, to }: Pick<ChartBan, 'from' | 'to'>,
): [number, number] {
  return [x(Math.max(from, range.from)), x(Math.min(to, range.to))];
}
