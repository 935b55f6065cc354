import { textWidth, truncate } from './fit-text';
import { FONT_SIZE, MARGIN, type Scene } from './layout';
import { text, type SvgChild } from './svg';
import { dateRange } from './time-words';

const TITLE_SIZE = 18;
const CAPTION_SIZE = 14;

/** The title of a chart that is saved or printed: the terminal, what the plan is, its dates, and the calls left out. */
export function drawHeading({ plan, view }: Scene): SvgChild[] {
  const { palette, caption = '' } = view;
  const half = view.width / 2 - MARGIN;
  const titleRoom = 2 * half - textWidth(caption, CAPTION_SIZE);
  const served = plan.stays.length === 1 ? '1 call' : `${plan.stays.length} calls`;
  const leftOut = `${plan.leftOut.length} left out: ${plan.leftOut.join(', ')}`;
  return [
    text(truncate(plan.terminal, titleRoom, TITLE_SIZE), MARGIN, 26, {
      fill: palette.ink,
      'font-size': TITLE_SIZE,
      'font-weight': 650,
    }),
    caption !== '' &&
      text(caption, view.width - MARGIN, 26, {
        fill: palette.ink,
        'font-size': CAPTION_SIZE,
        'font-weight': 650,
        'text-anchor': 'end',
      }),
    text(`${dateRange(plan.period.from, plan.period.to, plan.timeZone)} · ${served}`, MARGIN, 44, {
      fill: palette.muted,
    }),
    plan.leftOut.length > 0 &&
      text(truncate(leftOut, half, FONT_SIZE), view.width - MARGIN, 44, {
        fill: palette.late,
        'font-weight': 600,
        'text-anchor': 'end',
      }),
  ];
}
