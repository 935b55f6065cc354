import type { RateOptions } from '../../../src/solver/options';
import type { Berth, Call, Problem, Span } from '../../../src/solver/problem';
import { oracleProfiles } from './oracle-profiles';

const HOUR = 3_600_000;

/** One way to serve a call if it had the terminal to itself. Times are slot boundaries. */
export interface OracleStay {
  call: Call;
  berth: string;
  berthing: number;
  handlingStart: number;
  departure: number;
  /** The departure plus the buffer. */
  freed: number;
  cranes: number[];
  cost: number;
}

export function oracleClock({ horizon, replan }: Problem) {
  const minutes = horizon.slotMinutes ?? 60;
  const start = Date.parse(horizon.start);
  const time = (boundary: number) => start + boundary * minutes * 60_000;
  const slots = Math.floor((Date.parse(horizon.end) - start) / (minutes * 60_000));
  let first = 0;
  while (replan && time(first) < Date.parse(replan.now)) first++;
  return {
    slots,
    first,
    time,
    slotsIn: (length = 0) => Math.ceil(length / minutes),
    touches: (spans: Span[] = [], from: number, to: number) =>
      spans.some((span) => Date.parse(span.from) < time(to) && Date.parse(span.to) > time(from)),
  };
}

/** Cranes with no outage, for each slot. */
export function oracleCranes(problem: Problem): number[] {
  const { slots, touches } = oracleClock(problem);
  return Array.from(
    { length: slots },
    (_, slot) => problem.terminal.cranes.filter((c) => !touches(c.outages, slot, slot + 1)).length,
  );
}

function tideAt({ terminal }: Problem, time: number): number {
  const readings = (terminal.tide ?? []).map((r) => ({ at: Date.parse(r.time), height: r.height }));
  const before = readings.findLast(({ at }) => at <= time);
  const after = readings.find(({ at }) => at >= time);
  if (!before || !after || after.at - before.at > 3 * HOUR) return 0;
  if (before === after) return before.height;
  const share = (time - before.at) / (after.at - before.at);
  return before.height * (1 - share) + after.height * share;
}

function floats({ terminal }: Problem, draft: number | undefined, depth: number | undefined) {
  if (draft === undefined || depth === undefined) return true;
  return depth >= draft + (terminal.underKeelClearance ?? 0) - 1e-6;
}

function mayUse(problem: Problem, call: Call, berth: Berth): boolean {
  if (call.alongside) return call.alongside.berth === berth.name;
  return (
    (call.pin?.berth ?? berth.name) === berth.name &&
    (call.berths ?? [berth.name]).includes(berth.name) &&
    (berth.length ?? Infinity) >= (call.vessel.length ?? 0) &&
    floats(problem, call.arrivalDraft, berth.depth) &&
    floats(problem, call.departureDraft, berth.depth)
  );
}

function costOf(problem: Problem, call: Call, berth: string, berthing: number, departure: number) {
  const hoursPast = (time: number, instant: string) => (time - Date.parse(instant)) / HOUR;
  const berthed = call.alongside ? Date.parse(call.alongside.since) : berthing;
  const cost =
    call.waitingCost * Math.max(0, hoursPast(berthed, call.eta)) +
    call.delayCost * Math.max(0, hoursPast(departure, call.etd));
  const { published = [], berthChangeCost = 0, hourMovedCost = 0 } = problem.replan ?? {};
  const promise = published.find((placement) => placement.call === call.reference);
  if (!promise || call.alongside) return cost;
  const moved = hourMovedCost * Math.abs(hoursPast(berthing, promise.berthing));
  return cost + moved + (promise.berth === berth ? 0 : berthChangeCost);
}

/** Tries every berth, boundary and profile. Only the crane count is left to the caller. */
export function oracleStays(problem: Problem, call: Call, options: RateOptions): OracleStay[] {
  const { terminal } = problem;
  const { slots, first, time, slotsIn, touches } = oracleClock(problem);
  const mooringMinutes = call.mooringMinutes ?? terminal.mooringMinutes ?? 0;
  const lashing = slotsIn(call.lashingMinutes ?? terminal.lashingMinutes);
  const depths = Array.from({ length: slots + 1 }, (_, boundary) =>
    terminal.channelDepth === undefined
      ? undefined
      : terminal.channelDepth + tideAt(problem, time(boundary)),
  );
  const mayLeave = (at: number) =>
    floats(problem, call.departureDraft ?? call.arrivalDraft, depths[at]);

  const starts: { berthing: number; handlingStart: number }[] = [];
  for (let at = first; at <= slots; at++) {
    if (call.alongside) {
      const moored = time(at) >= Date.parse(call.alongside.since) + mooringMinutes * 60_000;
      if (moored) starts.push({ berthing: first, handlingStart: at });
    } else if (
      time(at) >= Date.parse(call.eta) &&
      floats(problem, call.arrivalDraft, depths[at]) &&
      (call.pin?.berthing === undefined || Date.parse(call.pin.berthing) === time(at))
    ) {
      starts.push({ berthing: at, handlingStart: at + slotsIn(mooringMinutes) });
    }
  }

  const stays: OracleStay[] = [];
  for (const { cranes, berths } of oracleProfiles(problem, call, options)) {
    for (const { berthing, handlingStart } of starts) {
      const shortest = call.alongside ? berthing : berthing + 1;
      let departure = Math.max(shortest, handlingStart + cranes.length + lashing);
      while (departure <= slots && !mayLeave(departure)) departure++;
      if (departure > slots) continue;
      const late = call.latestDeparture && time(departure) > Date.parse(call.latestDeparture);
      const freed = departure + slotsIn(terminal.bufferMinutes);
      for (const berth of terminal.berths) {
        if (!mayUse(problem, call, berth) || (berths && !berths.includes(berth.name))) continue;
        if (!call.alongside && (late || touches(berth.closures, berthing, departure))) continue;
        const cost = costOf(problem, call, berth.name, time(berthing), time(departure));
        const times = { berthing, handlingStart, departure, freed };
        stays.push({ call, berth: berth.name, ...times, cranes, cost });
      }
    }
  }
  return stays;
}
