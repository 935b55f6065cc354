import { DateTime } from 'luxon';
import type { RateOptions } from '../../solver/options';
import type { Call, Problem, Terminal } from '../../solver/problem';
import { HOUR } from '../../solver/rules/grid';
import { craneRangeOf, workloadOf } from '../../solver/rules/profiles';
import { plannedRateOf } from '../../solver/rules/rate';

/** Room after the last estimated departure, for tides and for the estimate's own error. */
const SLACK = 48 * HOUR;
const WEEK = 168 * HOUR;

export type Content = Pick<Problem, 'terminal' | 'calls'>;

/** Epoch milliseconds. */
export interface Period {
  start: number;
  end: number;
}

export function coversCalls({ start, end }: Period, calls: Call[]): boolean {
  return calls.every(
    (call) =>
      (call.alongside !== undefined || Date.parse(call.eta) >= start) &&
      Math.max(readyTime(call), Date.parse(call.etd)) < end,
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
 * An end late enough for every call: the queue is played through in order of arrival, each call
 * with as many cranes as it takes, and as many at a time as berths and cranes allow.
 */
export function fittingEnd({ terminal, calls }: Content, start: number, rate: RateOptions): number {
  if (calls.length === 0) return start + WEEK;
  const gang = calls.reduce((most, call) => Math.max(most, craneRangeOf(call, terminal).max), 1);
  const lanes = Math.max(1, Math.min(terminal.berths.length, terminal.cranes.length / gang));
  let [queueEnd, end] = [start, start];
  for (const call of calls.toSorted((a, b) => readyTime(a) - readyTime(b))) {
    const stay = stayEstimate(call, terminal, rate);
    const berthing = Math.max(queueEnd, firstOpening(call, terminal, start, stay));
    queueEnd = berthing + stay / lanes;
    end = Math.max(end, berthing + stay, Date.parse(call.etd));
  }
  return start + Math.ceil((end + SLACK - start) / HOUR) * HOUR;
}

function readyTime({ alongside, pin, eta }: Call): number {
  return Date.parse(alongside?.since ?? pin?.berthing ?? eta);
}

/** When one of the call's berths is first open for its stay. A closure of weeks is not waited out. */
function firstOpening(call: Call, terminal: Terminal, start: number, stay: number): number {
  const ready = Math.max(start, readyTime(call));
  const openings = terminal.berths
    .filter(({ name }) => call.berths?.includes(name) ?? true)
    .map(({ closures = [] }) =>
      closures
        .map(({ from, to }) => [Date.parse(from), Date.parse(to)])
        .sort(([a], [b]) => a - b)
        .reduce((time, [from, to]) => (from < time + stay && to > time ? to : time), ready),
    );
  const opening = Math.min(...openings);
  return opening <= ready + 2 * WEEK ? opening : ready;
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
  // A call that would take months cannot be served, and must not push the horizon over its limit.
  const hours = writtenHours || (rate > 0 ? workloadOf(call) / rate : 0);
  return Math.min(Math.ceil(hours + minutes / 60) * HOUR, 4 * WEEK);
}
