// Estimates by when a terminal can have served its calls, for a horizon whose end is left open. It errs
// on the late side: a long horizon costs the solver a little time, and a short one leaves calls out.
// Times are epoch milliseconds.
import type { RateOptions } from '../../solver/options';
import type { Berth, Call, Problem, RepeatingSpan, Terminal } from '../../solver/problem';
import {
  berthMisfit,
  lashingMinutesOf,
  mooringMinutesOf,
  positionsFor,
} from '../../solver/rules/berths';
import { craneRangeOf, reaches } from '../../solver/rules/cranes';
import { HOUR, MINUTE } from '../../solver/rules/grid';
import { concerns, DEFAULT_LIMIT_MINUTES } from '../../solver/rules/movements';
import { closuresAlong, gapOf, type Stretch, vesselStretch } from '../../solver/rules/places';
import { workloadOf } from '../../solver/rules/profiles';
import { plannedRateOf } from '../../solver/rules/rate';
import { DAYS_BETWEEN_REPEATS, type Occurrence, occurrencesOf } from '../../solver/rules/repeats';
import { Channel, deeperDraftOf } from '../../solver/rules/tide';

/** Room after the last estimated departure, for tides and for the estimate's own error. */
const SLACK = 48 * HOUR;
const TIDE_CYCLE = 13 * HOUR;
const WEEK = 168 * HOUR;
/** A call that would take months cannot be served, and must not push the horizon over its limit. */
const LONGEST_STAY = 4 * WEEK;
/** A closure, a stop or a ban that lasts longer is not waited out. */
const LONGEST_WAIT = 2 * WEEK;
/** Likewise, spans that repeat are never taken to leave less than this share of the time. */
const LEAST_OPEN_SHARE = 0.1;
/** A berth's use is kept track of in this many equal parts, and as many positions are tried. */
const PARTS = 40;
/** Every zone can still write this in four digits. */
const LAST_END = Date.UTC(9999, 11, 31);

/**
 * An end late enough for every call. The queue is played through in order of arrival, for the cranes,
 * for the places that each call fits, and for each limit on movements, since it may wait for any.
 */
export function fittingEnd(
  { terminal, calls }: Pick<Problem, 'terminal' | 'calls'>,
  start: number,
  rate: RateOptions,
): number {
  if (calls.length === 0) return start + WEEK;
  const { cranes, movementBans = [], movementLimits = [] } = terminal;
  const gang = calls.reduce((most, call) => Math.max(most, craneRangeOf(call, terminal).max), 1);
  const atOnce = Math.max(1, dependableCranes(terminal, start) / gang);
  const inService = cranes.reduce((sum, { outages = [] }) => sum + openShare(outages, start), 0);
  const workingShare = cranes.length > 0 ? inService / cranes.length : 1;
  const datum = new Channel({ ...terminal, tide: [] });
  const quay = new QuayUse(terminal);
  const movesFree = movementLimits.map(() => start);
  let [cranesFree, end] = [start, start];
  for (const call of calls.toSorted((a, b) => readyTime(a) - readyTime(b))) {
    const ready = Math.max(start, readyTime(call));
    const bans = repeating(movementBans, start).filter((ban) => concerns(ban, call));
    const wait = longestOf(bans) + (datum.passes(deeperDraftOf(call), start) ? 0 : TIDE_CYCLE);
    const stayWith = (count: number): number =>
      stayEstimate(call, terminal, rate, count, workingShare);
    const place = quay.firstPlace(call, ready, stayWith(cranes.length) + wait);
    const reaching = cranes.filter(
      (crane) => !place || reaches(crane, place.berth.name, place.stretch),
    );
    const stay = stayWith(reaching.length || cranes.length);
    const leaves = (place?.from ?? ready) + stay + wait;
    if (place) quay.hold(place, leaves);

    const working = Math.max(cranesFree, ready);
    cranesFree = working + stay / atOnce;
    end = Math.max(end, working + stay, leaves, dueTime(call));
    for (const [at, limit] of movementLimits.entries()) {
      if (!concerns(limit, call)) continue;
      const span = Math.ceil(((limit.minutes ?? DEFAULT_LIMIT_MINUTES) * MINUTE) / HOUR) * HOUR;
      const turn = Math.max(movesFree[at], ready);
      movesFree[at] =
        turn + Math.min((2 * span) / limit.moves / openShare(bans, start), LONGEST_WAIT);
      end = Math.max(end, turn + stay, movesFree[at]);
    }
  }
  end = afterStandstills(terminal, start, end);
  return Math.min(start + Math.ceil((end + SLACK - start) / HOUR) * HOUR, LAST_END);
}

function readyTime({ alongside, pin, eta }: Call): number {
  return Date.parse(alongside?.since ?? pin?.berthing ?? eta);
}

/** Some systems write an ETD far in the future for "no deadline". */
export function dueTime(call: Call): number {
  const ready = readyTime(call);
  return Math.min(Math.max(ready, Date.parse(call.etd)), ready + LONGEST_STAY);
}

function lengthOf({ from, to }: RepeatingSpan): number {
  return Date.parse(to) - Date.parse(from);
}

function longestOf(spans: RepeatingSpan[]): number {
  return spans.reduce((longest, span) => Math.max(longest, lengthOf(span)), 0);
}

/** The spans that still repeat at `start`, however long ago they began. */
function repeating<Span extends RepeatingSpan>(spans: Span[], start: number): Span[] {
  return spans.filter(
    (span) => span.repeats && !(Date.parse(span.until ?? '') + lengthOf(span) <= start),
  );
}

/** The share of the time that the repeating ones of these spans leave free. */
function openShare(spans: RepeatingSpan[], start: number): number {
  const taken = repeating(spans, start).reduce(
    (sum, span) => sum + lengthOf(span) / (DAYS_BETWEEN_REPEATS[span.repeats!] * 24 * HOUR),
    0,
  );
  return Math.max(LEAST_OPEN_SHARE, 1 - taken);
}

/** The cranes with no single outage to come that is longer than the slack. */
function dependableCranes({ cranes }: Terminal, start: number): number {
  const isLong = ({ from, to, repeats }: RepeatingSpan): boolean =>
    !repeats && Date.parse(to) - Math.max(start, Date.parse(from)) > SLACK;
  return cranes.filter(({ outages = [] }) => !outages.some(isLong)).length;
}

/**
 * An end put off by the times before it in which the whole queue stands still: a ban or a stop of every
 * crane, such as a storm or a weekend. Those that come daily are in the length of each stay instead.
 */
function afterStandstills(
  { cranes, movementBans = [], timeZone }: Terminal,
  start: number,
  end: number,
): number {
  const within = { from: start, to: end + LONGEST_WAIT };
  const timesOf = (spans: RepeatingSpan[] = []): Occurrence[] =>
    spans
      .filter(({ repeats }) => repeats !== 'daily')
      .flatMap((span) => occurrencesOf(span, timeZone, within));
  const outages = cranes.map((crane) => timesOf(crane.outages));
  const stops = outages
    .slice(1)
    .reduce(
      (common, own) =>
        common.flatMap((a) =>
          own
            .map((b) => ({ from: Math.max(a.from, b.from), to: Math.min(a.to, b.to) }))
            .filter(({ from, to }) => from < to),
        ),
      outages.at(0) ?? [],
    );
  let [counted, later] = [start, end];
  for (const { from, to } of [...stops, ...timesOf(movementBans)].sort((a, b) => a.from - b.from)) {
    const length = to - Math.max(from, counted);
    if (from > later || length <= 0 || length > LONGEST_WAIT) continue;
    [counted, later] = [to, later + length];
  }
  return later;
}

/** `cranes` is the most that could work it, and `workingShare` the share of the time that they work. */
function stayEstimate(
  call: Call,
  terminal: Terminal,
  options: RateOptions,
  cranes: number,
  workingShare: number,
): number {
  const most = Math.min(cranes, craneRangeOf(call, terminal).max);
  const rate = plannedRateOf(call, terminal, options) * most * workingShare;
  const written = call.pin?.cranes ? [{ ...call.pin, cranes: call.pin.cranes }] : call.profiles;
  const writtenHours = (written ?? []).reduce(
    (longest, { cranes, slotMinutes = 60 }) =>
      Math.max(longest, (cranes.length * slotMinutes) / 60),
    0,
  );
  const minutes =
    mooringMinutesOf(call, terminal) +
    lashingMinutesOf(call, terminal) +
    (terminal.bufferMinutes ?? 0);
  const hours = writtenHours || (rate > 0 ? workloadOf(call) / rate : 0);
  return Math.min(Math.ceil(hours + minutes / 60) * HOUR, LONGEST_STAY);
}

interface Place {
  berth: Berth;
  stretch: Stretch;
  /** When the call could berth there. */
  from: number;
}

/** Until when each part of each berth is taken by the calls played through so far. */
class QuayUse {
  private readonly freeFrom: Map<Berth, number[]>;

  constructor(private readonly terminal: Terminal) {
    this.freeFrom = new Map(
      terminal.berths.map((berth) => [
        berth,
        Array<number>(berth.continuous ? PARTS : 1).fill(-Infinity),
      ]),
    );
  }

  firstPlace(call: Call, ready: number, stay: number): Place | undefined {
    const places = this.terminal.berths.flatMap((berth) =>
      this.stretchesFor(call, berth).map((stretch) => {
        const free = this.freeFrom.get(berth)!.slice(...partsOf(berth, stretch));
        return {
          berth,
          stretch,
          from: this.openFrom(berth, stretch, Math.max(ready, ...free), stay),
        };
      }),
    );
    return places
      .filter(({ from }) => from < Infinity)
      .sort((a, b) => a.from - b.from)
      .at(0);
  }

  hold({ berth, stretch: { from, to } }: Place, until: number): void {
    const gap = gapOf(berth);
    this.freeFrom.get(berth)!.fill(until, ...partsOf(berth, { from: from - gap, to: to + gap }));
  }

  private stretchesFor(call: Call, berth: Berth): Stretch[] {
    const fixed = call.alongside?.berth ?? call.pin?.berth;
    const fits =
      fixed === undefined ? !berthMisfit(call, berth, this.terminal) : berth.name === fixed;
    if (!fits) return [];
    const positions = berth.continuous ? positionsFor(call, berth, this.terminal) : [undefined];
    const every = Math.ceil(positions.length / PARTS);
    return positions
      .filter((_, at) => at % every === 0 || at === positions.length - 1)
      .map((position) => vesselStretch(call.vessel.length, position));
  }

  /** When a stretch is first open for a stay, or never. */
  private openFrom(berth: Berth, stretch: Stretch, ready: number, stay: number): number {
    const within = { from: ready, to: ready + LONGEST_WAIT + stay };
    const opening = closuresAlong(berth, stretch)
      .flatMap((closure) => occurrencesOf(closure, this.terminal.timeZone, within))
      .sort((a, b) => a.from - b.from)
      .reduce((time, { from, to }) => (from < time + stay && to > time ? to : time), ready);
    return opening <= ready + LONGEST_WAIT ? opening : Infinity;
  }
}

/** The first part of a berth that a stretch touches, and the one after the last. */
function partsOf({ continuous, length }: Berth, { from, to }: Stretch): [number, number] {
  if (!continuous) return [0, 1];
  const part = length! / PARTS;
  return [Math.max(0, Math.floor(from / part)), Math.max(0, Math.ceil(to / part))];
}
