import type { RateOptions } from '../../../src/solver/options';
import type { Call, Problem, Profile } from '../../../src/solver/problem';
import { oracleClock } from './oracle-clock';
import {
  bitsOf,
  countBits,
  floats,
  type OraclePlace,
  oraclePlaces,
  touchesMarks,
} from './oracle-places';
import { flexibleProfiles, oracleProfiles } from './oracle-profiles';

const HOUR = 3_600_000;

/** One way to serve a call if it had the terminal to itself. Times are slot boundaries. */
export interface OracleStay {
  call: Call;
  place: OraclePlace;
  berthing: number;
  handlingStart: number;
  departure: number;
  /** The departure plus the buffer. */
  freed: number;
  cranes: number[];
  cost: number;
}

/** For each slot, one bit for each crane with no outage. */
export function cranesInService(problem: Problem): number[] {
  const { slots, touches } = oracleClock(problem);
  return Array.from({ length: slots }, (_, slot) =>
    bitsOf(problem.terminal.cranes, ({ outages }) => !touches(outages, slot, slot + 1)),
  );
}

export function concerns({ minLength }: { minLength?: number }, { vessel }: Call): boolean {
  return !minLength || (vessel.length !== undefined && vessel.length >= minLength);
}

/** A stay as a plan states it. */
export function statedStay(problem: Problem, stay: OracleStay) {
  const { call, place, berthing, handlingStart, departure, cranes } = stay;
  const instant = (boundary: number) => new Date(oracleClock(problem).time(boundary)).toISOString();
  return {
    call: call.reference,
    berth: place.berth,
    ...(place.position !== undefined && { position: place.position }),
    berthing: call.alongside?.since ?? instant(berthing),
    handlingStart: instant(handlingStart),
    departure: instant(departure),
    cranes,
  };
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

function placeCost({ preferred }: Call, { berth, position }: OraclePlace): number {
  if (preferred?.berth !== berth) return preferred?.otherBerthCost ?? 0;
  if (position === undefined) return 0;
  return (preferred.costPerMetre ?? 0) * Math.abs(position - (preferred.position ?? position));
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

/** Tries every place, boundary and profile. What calls share is left to the caller. */
export function oracleStays(problem: Problem, call: Call, options: RateOptions): OracleStay[] {
  const { terminal } = problem;
  const { slots, first, time, slotsIn, touches, covers } = oracleClock(problem);
  const mooringMinutes = call.mooringMinutes ?? terminal.mooringMinutes ?? 0;
  const lashing = slotsIn(call.lashingMinutes ?? terminal.lashingMinutes);
  const depths = Array.from({ length: slots + 1 }, (_, boundary) =>
    terminal.channelDepth === undefined
      ? undefined
      : terminal.channelDepth + tideAt(problem, time(boundary)),
  );
  const bans = (terminal.movementBans ?? []).filter((ban) => concerns(ban, call));
  const mayMove = (draft?: number) =>
    depths.map((depth, at) => floats(problem, draft, depth) && !covers(bans, at));
  const mayBerth = mayMove(call.arrivalDraft);
  const mayLeave = mayMove(call.departureDraft ?? call.arrivalDraft);

  const starts: { berthing: number; handlingStart: number }[] = [];
  for (let at = first; at <= slots; at++) {
    if (call.alongside) {
      const moored = time(at) >= Date.parse(call.alongside.since) + mooringMinutes * 60_000;
      if (moored) starts.push({ berthing: first, handlingStart: at });
    } else if (
      time(at) >= Date.parse(call.eta) &&
      mayBerth[at] &&
      (call.pin?.berthing === undefined || Date.parse(call.pin.berthing) === time(at))
    ) {
      starts.push({ berthing: at, handlingStart: at + slotsIn(mooringMinutes) });
    }
  }

  const places = oraclePlaces(problem, call);
  const stays: OracleStay[] = [];
  const add = (place: OraclePlace, start: (typeof starts)[number], cranes: number[]) => {
    const { berthing, handlingStart } = start;
    const closures = terminal.berths[place.order].closures?.filter((closure) =>
      touchesMarks(place, closure),
    );
    const shortest = call.alongside ? berthing : berthing + 1;
    const ready = Math.max(shortest, handlingStart + cranes.length + lashing);
    for (let departure = ready; departure <= slots; departure++) {
      if (!mayLeave[departure]) continue;
      const late = call.latestDeparture && time(departure) > Date.parse(call.latestDeparture);
      if (!call.alongside && (late || touches(closures, berthing, departure))) return;
      const cost =
        costOf(problem, call, place.berth, time(berthing), time(departure)) +
        placeCost(call, place);
      const freed = departure + slotsIn(terminal.bufferMinutes);
      stays.push({ call, place, berthing, handlingStart, departure, freed, cranes, cost });
      if (!terminal.movementLimits?.length) return;
    }
  };

  const listed = oracleProfiles(problem, call, options);
  const isAllowed = ({ berths }: Profile, { berth }: OraclePlace) =>
    berths?.includes(berth) ?? true;
  for (const profile of listed) {
    for (const start of starts) {
      for (const place of places) if (isAllowed(profile, place)) add(place, start, profile.cranes);
    }
  }
  const inService = cranesInService(problem);
  const flexible = flexibleProfiles(problem, call, options);
  for (const place of places) {
    const atHand = inService.map((cranes) => countBits(cranes & place.reachedBy));
    const added = listed.filter((one) => isAllowed(one, place)).map(({ cranes }) => cranes.join());
    for (const start of starts) {
      for (const cranes of flexible(atHand.slice(start.handlingStart))) {
        if (!added.includes(cranes.join())) add(place, start, cranes);
      }
    }
  }
  return stays;
}
