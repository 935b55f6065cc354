// What the reader of a line-up must know beside its tables.
import type { LineUp, LineUpCall } from '../../formats/line-up/line-up';
import { ASSUMED_SHIFTS } from '../../formats/line-up/shifts';
import { counted } from '../../formats/text/words';
import { formatLocal } from '../../solver/rules/grid';

interface Background {
  /** The calls after the line-up's last day. */
  later: LineUpCall[];
  /** Whether calls are shown as they are now recorded. */
  isLive: boolean;
  /** The schedule's first boundary and the end of its horizon, in epoch milliseconds. */
  opening: number;
  end: number;
}

type Notes = Pick<LineUp, 'notes' | 'shiftNotes'>;

export function notesOn(
  lineUp: Omit<LineUp, keyof Notes>,
  { later, isLive, opening, end }: Background,
): Notes {
  const { comparedWith, shifts, timeZone } = lineUp;
  const changedLater = later.filter(({ change }) => change).length;
  const starts = ASSUMED_SHIFTS.map(({ start }) => start).join(', ');
  const isUnnamed = shifts.some(({ work }) => work.some(({ gangs }) => gangs.length === 0));
  const notes = [
    comparedWith === undefined
      ? 'There is no earlier publication to mark changes against.'
      : `Changes are marked against published plan ${comparedWith}.`,
    `Times are local (${timeZone}).`,
    isLive
      ? 'Arrivals and actual times are the latest recorded.'
      : 'Calls are as they were when this was solved.',
    end <= Date.parse(lineUp.from) && `This plan ended at ${formatLocal(end, timeZone)}.`,
    later.length > 0 &&
      `After these days: ${counted(later.length, 'call')}${changedLater > 0 ? `, ${changedLater} changed` : ''}.`,
  ];
  const shiftNotes = [
    shifts.some(({ from }) => Date.parse(from) < opening) &&
      `Cranes are planned from ${formatLocal(opening, timeZone)}.`,
    isUnnamed && 'Some cranes could not be named, and are only counted.',
    lineUp.shiftsAssumed &&
      `The terminal has set no shifts, so they are taken to start at ${starts}.`,
  ];
  return { notes: notes.filter(isSaid), shiftNotes: shiftNotes.filter(isSaid) };
}

function isSaid(note: string | false): note is string {
  return note !== false;
}
