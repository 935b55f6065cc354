// Chooses the period that a solve covers, where the request leaves that open.
import { DateTime } from 'luxon';
import type { Terminal as TerminalRow } from '../../db/client';
import { InputError } from '../../solver/input-error';
import type { RateOptions } from '../../solver/options';
import type { Call, Horizon, Problem } from '../../solver/problem';
import { formatInstant, type Grid } from '../../solver/rules/grid';
import { dueTime, fittingEnd } from './fitting-end';

export type Content = Pick<Problem, 'terminal' | 'calls'>;

/** Epoch milliseconds. */
export interface Period {
  start: number;
  end: number;
}

/** The horizon of the problem file that a terminal came from. */
export function importedPeriod({ horizonStart, horizonEnd }: TerminalRow): Period | undefined {
  if (!horizonStart || !horizonEnd) return undefined;
  return { start: horizonStart.getTime(), end: horizonEnd.getTime() };
}

interface HorizonRequest extends RateOptions {
  /** The first boundary, if one is asked for. */
  start?: number;
  to?: Date | null;
  leastEnd?: Date;
  /** For a re-plan: the default horizon leaves room for the work after this. */
  now?: number;
  /** Whether the content is as the terminal was imported, or made. */
  isUntouched: boolean;
}

/**
 * An imported horizon that covers the calls is kept, so that a file plans as it does on its own.
 * Once anything has changed, its end moves out if the calls need the room.
 */
export function horizonFor(
  row: TerminalRow,
  content: Content,
  grid: Grid,
  request: HorizonRequest,
): Horizon {
  const { now, to, leastEnd } = request;
  const imported = importedPeriod(row);
  const kept =
    imported && coversCalls(imported, content.calls) && (now ?? -Infinity) < imported.end
      ? imported
      : undefined;
  const fallback = to ? to.getTime() - 1 : row.createdAt.getTime();
  const earliest =
    kept?.start ??
    Math.max(
      firstHour(content) ?? wholeHour(now ?? fallback, row.timeZone),
      now === undefined ? -Infinity : wholeHour(now, row.timeZone),
    );
  const start = request.start ?? grid.time(grid.floor(earliest));
  const workStart = Math.max(start, now ?? start);
  const end =
    to?.getTime() ??
    (kept && request.isUntouched && workStart <= kept.start
      ? kept.end
      : Math.max(
          kept?.end ?? start,
          +(leastEnd ?? start),
          fittingEnd(content, workStart, request),
        ));
  const [first, last] = [start, end].map((time) => formatInstant(time, row.timeZone));
  if (end <= start) {
    throw new InputError([{ path: 'to', message: `is not after the start (${first}): "${last}"` }]);
  }
  return { start: first, end: last, slotMinutes: grid.slotMinutes };
}

function coversCalls({ start, end }: Period, calls: Call[]): boolean {
  return calls.every(
    (call) =>
      (call.alongside !== undefined || Date.parse(call.eta) >= start) && dueTime(call) < end,
  );
}

/** The whole local hour at or before the first arrival, or undefined without calls. */
export function firstHour({ terminal, calls }: Content): number | undefined {
  if (calls.length === 0) return undefined;
  const first = calls.reduce(
    (time, { alongside, eta }) => Math.min(time, Date.parse(alongside?.since ?? eta)),
    Infinity,
  );
  return wholeHour(first, terminal.timeZone);
}

export function wholeHour(time: number, timeZone: string): number {
  return DateTime.fromMillis(time, { zone: timeZone }).startOf('hour').toMillis();
}
