import { lastWords, textWidth, wrap } from './fit-text';
import { FONT_SIZE, SMALL_FONT_SIZE, clamp, type Band } from './layout';
import type { Palette } from './palette';
import type { ChartStay } from './plan';
import { progressHeight } from './record-marks';
import { cranesAtWork, progressWords } from './stay-words';
import { halo, path, text, type SvgChild } from './svg';

const LINE_HEIGHT = 14;
/** A name is turned upright only in a block this high. A lower one would show too few letters. */
const LEAST_UPRIGHT_HEIGHT = 44;

/** The vessel's name: whole if it can be, on its side if that helps, and otherwise shortened. */
export function drawLabel(
  stay: ChartStay,
  palette: Palette,
  { top, height }: Band,
  [start, end]: [number, number],
): SvgChild[] {
  const { vessel, held, record } = stay;
  const isOver = record?.state === 'sailed' || record?.state === 'cancelled';
  const ink = isOver ? palette.muted : palette.ink;
  const width = end - start;
  if (width < 12 || (stay.position !== undefined && height < 9)) return [];
  const inset = width < 48 ? 2 : 6;
  const size = width < 64 || height < 28 ? SMALL_FONT_SIZE : FONT_SIZE;
  const hatched = held.length > 0;
  const style = {
    fill: ink,
    'text-decoration': record?.state === 'cancelled' ? 'line-through' : undefined,
    'font-size': size,
    // Any heavier, and a font with two weights would turn bold and outgrow the block.
    'font-weight': 500,
    ...(hatched && halo(palette.stay)),
  };
  const across = width - inset - 1;
  const level = fit(vessel, across, size, height - 6);
  const upright = fit(vessel, height - 8, size, width - 1);

  // A name on its side leaves no room for the progress.
  const mayTurn = height >= LEAST_UPRIGHT_HEIGHT && !(record?.progress && level.length > 0);
  if (mayTurn && letters(upright) > letters(level) + 1) {
    const turn = path`translate(${start + width / 2} ${top + height / 2})rotate(-90)`;
    const first = 4 - ((upright.length - 1) * LINE_HEIGHT) / 2;
    return upright.map((line, index) =>
      text(line, 0, first + index * LINE_HEIGHT, {
        ...style,
        transform: turn,
        'text-anchor': 'middle',
      }),
    );
  }
  const first = top + Math.min(17, height / 2 + 4);
  const foot = top + height - (record?.progress ? progressHeight({ top, height }) : 0);
  const note =
    foot - top >= level.length * LINE_HEIGHT + (record ? 19 : 26) &&
    notesOf(stay).find((words) => words !== '' && textWidth(words, SMALL_FONT_SIZE) <= across);
  return [
    ...level.map((line, index) => text(line, start + inset, first + index * LINE_HEIGHT, style)),
    note && text(note, start + inset, foot - 4, { fill: ink, 'font-size': SMALL_FONT_SIZE }),
  ];
}

/** What may stand at the foot of a block, the longest first. */
function notesOf(stay: ChartStay): string[] {
  const { state, progress } = stay.record ?? {};
  if (progress) return progressWords(progress);
  return [state === 'sailed' ? 'Sailed' : state === 'cancelled' ? 'Cancelled' : cranesAtWork(stay)];
}

function fit(name: string, width: number, size: number, height: number): string[] {
  const lines = wrap(name, width, size, clamp(Math.floor(height / LINE_HEIGHT), 1, 3));
  if (lines.join(' ') === name) return lines;
  const ending = lastWords(name, width, size);
  return ending ? [ending] : lines;
}

function letters(lines: string[]): number {
  return lines.join(' ').replaceAll('…', '').length;
}
