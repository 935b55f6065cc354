// What other calls say of a berth: that a vessel with no recorded departure has gone, or that the
// buffer behind one is still running. At a continuous berth, a call speaks only for its own stretch.
import type { Berth, Closure, Terminal } from '../../solver/problem';
import { formatInstant, formatLocal, MINUTE } from '../../solver/rules/grid';
import {
  gapOf,
  markedStretch,
  overlap,
  type Stretch,
  vesselStretch,
} from '../../solver/rules/places';
import type { CallRecord } from '../storage/records';
import type { Viewpoint } from './doubts';
import type { PlannedPositions, PlannedStays } from './planned-stays';
import { knownPosition } from './positions';

/** A call that has berthed or left, as evidence of who has used a berth. */
export interface BerthUse extends Pick<
  CallRecord,
  | 'id'
  | 'reference'
  | 'status'
  | 'actualBerth'
  | 'actualPosition'
  | 'actualBerthing'
  | 'actualDeparture'
> {
  vessel: { imo?: string; length?: number };
}

/** What the plan in force says of the calls, for what their records leave out. */
interface Planned {
  stays: PlannedStays;
  positions: PlannedPositions;
}

/** A sign that a vessel which is recorded as alongside may have gone. */
export interface LaterUse {
  other: BerthUse;
  time: number;
  /** If not, the other record may as well be the wrong one, and the vessel stays until its work is done. */
  isProof: boolean;
  /** What the other call did, in words that read on from its name. */
  event: string;
}

/** What other calls have done, in a vessel's place or with the same vessel, since the last word of it. */
export function laterUses(
  call: CallRecord,
  uses: BerthUse[],
  { stays, positions }: Planned,
  { now, imported, timeZone, terminal }: Viewpoint & { terminal: Terminal },
): LaterUse[] {
  const berth = terminal.berths.find(({ name }) => name === call.actualBerth)!;
  const own = stretchOf(call, berth, positions);
  const reportedAt = Date.parse(call.workReportedAt ?? '');
  const lastWord = Math.max(
    Date.parse(call.actualBerthing!),
    reportedAt <= now ? reportedAt : -Infinity,
    // Vessels that a file has alongside were all there at its start.
    imported && Date.parse(call.actualBerthing!) <= imported.start ? imported.start : -Infinity,
  );
  const later = uses.flatMap((other): LaterUse[] => {
    const time = Date.parse(other.actualBerthing ?? other.actualDeparture ?? '');
    if (other.id === call.id || !(time > lastWord && time <= now)) return [];
    const at = formatLocal(time, timeZone);
    const hasLeft = other.status === 'DEPARTED';
    if (other.actualBerthing && call.vessel.imo && other.vessel.imo === call.vessel.imo) {
      return [
        {
          other,
          time,
          isProof: false,
          event: `is a call of the same vessel, and berthed at ${at}`,
        },
      ];
    }
    if ((other.actualBerth ?? plannedBerthOf(other, stays, call)) !== call.actualBerth) return [];
    const theirs = stretchOf(other, berth, positions);
    if (!own || !theirs || !overlap(own, theirs)) return [];
    const event = other.actualBerthing
      ? `berthed there at ${at}${hasLeft ? ', and has left' : ''}`
      : `left from there at ${at}`;
    // A call that was only closed, with no time of departure, may never have berthed as recorded.
    const isWhole = Boolean(other.actualBerth && other.actualBerthing && other.actualDeparture);
    return [{ other, time, isProof: isWhole && own.isRecorded && theirs.isRecorded, event }];
  });
  return later.sort((a, b) => a.time - b.time);
}

/** The stretch of a berth that a call took, by its record or its plan. What is only assumed is no evidence. */
function stretchOf(
  use: BerthUse,
  berth: Berth,
  positions: PlannedPositions,
): (Stretch & { isRecorded: boolean }) | undefined {
  if (!berth.continuous) return { ...markedStretch({}), isRecorded: true };
  const known = knownPosition(use, berth, positions);
  if (!known || known.basis === 'ASSUMED' || use.vessel.length === undefined) return undefined;
  return {
    ...vesselStretch(use.vessel.length, known.position),
    isRecorded: known.basis === 'RECORD',
  };
}

/**
 * For a call that left from a berth which nobody recorded: the one that was planned for it after
 * `earlier` had berthed. One that left too soon for that stay had been lying elsewhere all along.
 */
function plannedBerthOf(
  { id, actualDeparture }: BerthUse,
  stays: PlannedStays,
  earlier: CallRecord,
): string | undefined {
  const stay = stays.get(id);
  if (!stay || stay.berthing <= Date.parse(earlier.actualBerthing!)) return undefined;
  return Date.parse(actualDeparture ?? '') >= (stay.berthing + stay.departure) / 2
    ? stay.berth
    : undefined;
}

/**
 * A departed call is no longer in the problem, so what is left of its buffer has to be held apart. It
 * closes the vessel's stretch and the gap on either side or, if that is not known, the whole berth.
 */
export function buffersLeft(
  departed: BerthUse[],
  { stays, positions }: Planned,
  terminal: Terminal,
  now: number,
): (Closure & { berth: string })[] {
  const buffer = (terminal.bufferMinutes ?? 0) * MINUTE;
  return departed.flatMap((use) => {
    const stay = stays.get(use.id);
    const berth = terminal.berths.find(({ name }) => name === (use.actualBerth ?? stay?.berth));
    const left = Date.parse(use.actualDeparture ?? '');
    if (!berth || !(left + buffer > now)) return [];
    const [from, to] = [left, left + buffer].map((time) => formatInstant(time, terminal.timeZone));
    const stretch = berth.continuous && stretchOf(use, berth, positions);
    const marks = stretch && {
      fromMetre: Math.max(0, stretch.from - gapOf(berth)),
      toMetre: Math.min(berth.length!, stretch.to + gapOf(berth)),
    };
    return [{ berth: berth.name, from, to, ...marks }];
  });
}
