// What a snapshot needs for a simulation: the time from which its ETAs lie ahead, and data past its end.
import type { Terminal as TerminalRow } from '../../db/client';
import type { Horizon, Instant } from '../../solver/problem';
import { OVERTIME_DAYS } from '../../solver/risk/replay';
import { formatInstant, HOUR, MINUTE } from '../../solver/rules/grid';
import { LATEST_HOURS } from '../../solver/rules/punctuality';
import { LAST_INSTANT } from '../tides/tide';
import type { Content } from './horizon';

/** What a terminal states about late ships. Only simulations go by it. */
export const LATENESS_FIELDS = ['punctuality', 'carrierPunctuality', 'graceMinutes'] as const;

export function statesPunctuality({ terminal, calls }: Content): boolean {
  const holders = [terminal, ...(terminal.carrierPunctuality ?? []), ...calls];
  return holders.some(({ punctuality }) => punctuality?.length);
}

/**
 * A re-plan's present, or else the clock. A file's own `asOf` holds until its data changes. A week
 * that is over is planned as of its start, since by the clock no ship of it could still be late.
 */
export function asOfFor(
  row: TerminalRow,
  horizon: Horizon,
  { now, clock = new Date() }: { now?: Date | null; clock?: Date },
): Instant | undefined {
  const written = (time: number): Instant => formatInstant(time, row.timeZone);
  if (now) return written(+now);
  const isOver = Date.parse(horizon.end) <= +clock;
  const isFilesWeek = Date.parse(horizon.start) === row.horizonStart?.getTime();
  if (row.problemAsOf && (row.revision === 0 || (isOver && isFilesWeek))) {
    return written(+row.problemAsOf);
  }
  return isOver ? undefined : written(Math.floor(+clock / MINUTE) * MINUTE);
}

/** How far a snapshot's data reaches, in epoch milliseconds: as far as a draw is played, if its plan rests on draws. */
export function reachOf(content: Content, horizon: Horizon, isSimulated = false): number {
  const mayBeLate = statesPunctuality(content);
  const hours =
    (mayBeLate || isSimulated ? OVERTIME_DAYS * 24 : 0) + (mayBeLate ? LATEST_HOURS : 0);
  return Math.min(Date.parse(horizon.end) + hours * HOUR, LAST_INSTANT);
}
