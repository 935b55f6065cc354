/** Estimates how late ships are, by days ahead, from the ETAs that past calls have had. */
import type { PunctualityRow } from '../problem';
import { HOUR } from '../rules/grid';
import { LATEST_HOURS } from '../rules/punctuality';

const DAYS_AHEAD = [1, 2, 3, 4, 5, 6, 7, 10, 14];
/** A ship that is no later than this is on time. */
const ON_TIME_HOURS = 2;
/** An ETA was typed wrong if it was moved by at least `byHours`, less than `withinHours` after it was stated. */
const CORRECTED = { withinHours: 6, byHours: 12 };

/** Times are epoch milliseconds. */
export interface StatedEta {
  eta: number;
  statedAt: number;
}

export interface RecordedArrival {
  /** In the order in which they were stated. */
  etas: StatedEta[];
  berthing: number;
}

export interface PunctualityEstimate {
  /** The calls that count in at least one row. */
  sampleSize: number;
  /** Those with a call, in rising order of days ahead. */
  rows: (PunctualityRow & { sampleSize: number })[];
}

/** Each call counts once in a row, however often its ETA was stated. */
export function estimatePunctuality(records: RecordedArrival[]): PunctualityEstimate {
  const calls = records.map(latenessByDaysAhead).filter(({ size }) => size > 0);
  const rows = DAYS_AHEAD.flatMap((daysAhead) => {
    const hours = calls.flatMap((call) => call.get(daysAhead) ?? []);
    if (hours.length === 0) return [];
    const late = hours.filter((each) => each > ON_TIME_HOURS);
    const sum = late.reduce((total, each) => total + Math.min(each, LATEST_HOURS), 0);
    return {
      daysAhead,
      onTime: (hours.length - late.length) / hours.length,
      meanLateHours: late.length > 0 ? sum / late.length : 0,
      sampleSize: hours.length,
    };
  });
  return { sampleSize: calls.length, rows };
}

/**
 * The hours by which a call came after the ETA in force when that first lay so many days ahead. An
 * ETA that slips lies there again later, but to take the last time would be to know the future.
 */
function latenessByDaysAhead({ etas, berthing }: RecordedArrival): Map<number, number> {
  const believed = etas.filter(
    (stated, at) => stated.statedAt < berthing && !isCorrected(stated, etas.at(at + 1)),
  );
  const arrival = arrivalOf(believed, berthing);
  if (arrival === undefined) return new Map();
  const entries = DAYS_AHEAD.flatMap((days): [number, number][] => {
    const inForce = believed.find(({ eta, statedAt }, at) => {
      const time = eta - days * 24 * HOUR;
      return statedAt <= time && time < (believed.at(at + 1)?.statedAt ?? berthing);
    });
    return inForce ? [[days, (arrival - inForce.eta) / HOUR]] : [];
  });
  return new Map(entries);
}

function isCorrected({ eta, statedAt }: StatedEta, next?: StatedEta): boolean {
  return (
    next !== undefined &&
    next.statedAt - statedAt < CORRECTED.withinHours * HOUR &&
    Math.abs(next.eta - eta) >= CORRECTED.byHours * HOUR
  );
}

/**
 * The last ETA, or the berthing if that came first. A later berthing may be the terminal's doing. If
 * the two lie over a week apart, one of them is false, and the arrival is unknown.
 */
function arrivalOf(etas: StatedEta[], berthing: number): number | undefined {
  const last = etas.at(-1)?.eta;
  const agree = last !== undefined && Math.abs(berthing - last) <= LATEST_HOURS * HOUR;
  return agree ? Math.min(last, berthing) : undefined;
}
