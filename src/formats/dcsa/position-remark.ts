// Neither DCSA standard has a field for a position along a berth, so it travels as text.
import { metreMarksText } from '../text/metres';
import type { PublishedCall } from './published-call';

/** The berth and the metre marks: as recorded, if `isActual` and they are, and otherwise as published. */
export function placeAlongQuay(
  { stay, vessel, actualBerth, actualPosition }: PublishedCall,
  isActual: boolean,
): { berth?: string; marks?: string } {
  const [berth, position] =
    isActual && actualBerth ? [actualBerth, actualPosition] : [stay?.berth, stay?.position];
  return { berth, marks: metreMarksText(position, vessel.length) };
}

export function positionRemark(marks: string): string {
  return `Metre marks ${marks}.`;
}

/** The position in a remark that is worded as `positionRemark` words it. */
export function positionInRemark(remark = ''): number | undefined {
  const mark = '(-?\\d{1,5}(?:\\.\\d+)?)';
  const found = new RegExp(`\\bmet(?:re|er) marks ${mark} to ${mark} ?m\\b`, 'i').exec(remark);
  return found ? Math.min(Number(found[1]), Number(found[2])) : undefined;
}
