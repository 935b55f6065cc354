// Chooses the period that a solve covers, where the request leaves that open.
import { DateTime } from 'luxon';
import type { Terminal as TerminalRow } from '../../db/client';
import { InputError } from '../../solver/input-error';
import type { RateOptions } from '../../solver/options';
import type { Berth, Call, Horizon, Problem, Span, Terminal } from '../../solver/problem';
import { berthMisfit } from '../../solver/rules/berths';
import { craneRangeOf } from '../../solver/rules/cranes';
import { formatInstant, type Grid, HOUR } from '../../solver/rules/grid';
import { workloadOf } from '../../solver/rules/profiles';
import { plannedRateOf } from '../../solver/rules/rate';
import { Channel, deeperDraftOf } from '../../solver/rules/tide';

/** Room after the last estimated departure, for tides and for the estimate's own error. */
const SLACK = 48 * HOUR;
const TIDE_CYCLE = 13 * HOUR;
const WEEK = 168 * HOUR;
/** A call that would take months cannot be served, and must not push the horizon over its limit. */
const LONGEST_STAY = 4 * WEEK;
/** Every zone can still write this in four digits. */
const LAST_END = Date.UTC(9999, 11, 31);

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
  const { now, to } = request;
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
      : Math.max(kept?.end ?? start, fittingEnd(content, workStart, request)));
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

/**
 * An end late enough for every call. The queue is played through in order of arrival, once for the
 * cranes and once for the berths that each call fits, since either may be what it waits for.
 */
export function fittingEnd({ terminal, calls }: Content, start: number, rate: RateOptions): number {
  if (calls.length === 0) return start + WEEK;
  const gang = calls.reduce((most, call) => Math.max(most, craneRangeOf(call, terminal).max), 1);
  const atOnce = Math.max(1, dependableCranes(terminal, start) / gang);
  const datum = new Channel({ ...terminal, tide: [] });
  const freeFrom = new Map<Berth, number>();
  let [cranesFree, end] = [start, start];
  for (const call of calls.toSorted((a, b) => readyTime(a) - readyTime(b))) {
    const ready = Math.max(start, readyTime(call));
    const stay = stayEstimate(call, terminal, rate);
    const held = stay + (datum.passes(deeperDraftOf(call), start) ? 0 : TIDE_CYCLE);
    const [first] = berthsFor(call, terminal)
      .map((berth) => ({
        berth,
        from: openFrom(berth, Math.max(ready, freeFrom.get(berth) ?? ready), held),
      }))
      .filter(({ from }) => from < Infinity)
      .sort((a, b) => a.from - b.from);
    if (first) freeFrom.set(first.berth, first.from + held);
    const working = Math.max(cranesFree, ready);
    cranesFree = working + stay / atOnce;
    end = Math.max(end, working + stay, (first?.from ?? ready) + held, dueTime(call));
  }
  return Math.min(start + Math.ceil((end + SLACK - start) / HOUR) * HOUR, LAST_END);
}

function readyTime({ alongside, pin, eta }: Call): number {
  return Date.parse(alongside?.since ?? pin?.berthing ?? eta);
}

/** Some systems write an ETD far in the future for "no deadline". */
function dueTime(call: Call): number {
  const ready = readyTime(call);
  return Math.min(Math.max(ready, Date.parse(call.etd)), ready + LONGEST_STAY);
}

/** The cranes with no outage to come that is longer than the slack. */
function dependableCranes({ cranes }: Terminal, start: number): number {
  const isLong = ({ from, to }: Span): boolean =>
    Date.parse(to) - Math.max(start, Date.parse(from)) > SLACK;
  return cranes.filter(({ outages = [] }) => !outages.some(isLong)).length;
}

function berthsFor(call: Call, terminal: Terminal): Berth[] {
  const fixed = call.alongside?.berth ?? call.pin?.berth;
  return terminal.berths.filter((berth) =>
    fixed === undefined ? !berthMisfit(call, berth, terminal) : berth.name === fixed,
  );
}

/** When a berth is first open for a stay. A closure of weeks is not waited out: it never opens. */
function openFrom({ closures = [] }: Berth, ready: number, stay: number): number {
  const opening = closures
    .map(({ from, to }) => [Date.parse(from), Date.parse(to)])
    .sort(([a], [b]) => a - b)
    .reduce((time, [from, to]) => (from < time + stay && to > time ? to : time), ready);
  return opening <= ready + 2 * WEEK ? opening : Infinity;
}

function stayEstimate(call: Call, terminal: Terminal, options: RateOptions): number {
  const rate = plannedRateOf(call, terminal, options) * craneRangeOf(call, terminal).max;
  const written = call.pin?.cranes ? [{ ...call.pin, cranes: call.pin.cranes }] : call.profiles;
  const writtenHours = (written ?? []).reduce(
    (most, { cranes, slotMinutes = 60 }) => Math.max(most, (cranes.length * slotMinutes) / 60),
    0,
  );
  const minutes =
    (call.mooringMinutes ?? terminal.mooringMinutes ?? 0) +
    (call.lashingMinutes ?? terminal.lashingMinutes ?? 0) +
    (terminal.bufferMinutes ?? 0);
  const hours = writtenHours || (rate > 0 ? workloadOf(call) / rate : 0);
  return Math.min(Math.ceil(hours + minutes / 60) * HOUR, LONGEST_STAY);
}
