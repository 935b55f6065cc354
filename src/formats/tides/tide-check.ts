// Looks at a series of heights as a mariner would: its range, its period and its fastest rise. A
// wrong unit, column or order of dates seldom leaves something that looks like a tide.
import type { TideReading } from '../../solver/problem';
import { formatInstant, HOUR } from '../../solver/rules/grid';
import { someOf } from '../text/words';
import { type TidePoint, turningPoints, unbrokenRuns } from './curve';
import { falseReadings, looksLikeMarker, SMALLEST_RANGE } from './false-readings';
import { HIGHEST_TIDE } from './heights';

/** Metres, and metres an hour. The Bay of Fundy and the Severn come close to both. */
const GREATEST_RANGE = 17;
const FASTEST_RISE = 5.5;
/** Metres. Waves and rounding move a reading this much at any time. */
const NOISE = 0.3;
/** Hours from high to low water. They are about 6, or 12 where the tide comes once a day. */
const HALF_PERIOD = { least: 3, most: 18 };

/** As `tideWarnings`, for readings as a problem has them. */
export function readingWarnings(readings: TideReading[], timeZone: string): string[] {
  const points = readings.map(({ time, height }) => ({ time: Date.parse(time), height }));
  return tideWarnings(
    points.sort((a, b) => a.time - b.time),
    (time) => formatInstant(time, timeZone),
  );
}

/** Why points, in metres and in order of time, are not like a tide. `show` writes an instant. */
export function tideWarnings(points: TidePoint[], show: (time: number) => string): string[] {
  const stray = falseReadings(points, ({ height }) => looksLikeMarker(height)).suspect;
  const isFalse = (point: TidePoint): boolean =>
    stray.has(point) || Math.abs(point.height) > HIGHEST_TIDE;
  const odd = points.filter(isFalse);
  // Where so many stray, it is the series that is wrong.
  const sound = stray.size > points.length / 4 ? points : points.filter((point) => !isFalse(point));
  const listed = someOf(odd.map(({ time, height }) => `${height} m at ${show(time)}`));
  return [
    odd.length > 0 && `some are impossible, or far off their neighbours (${listed})`,
    ...(sound.length > 1 ? shapeFaults(sound, show) : []),
  ].flatMap((fault) => (fault ? `The heights are not like a tide: ${fault}.` : []));
}

function shapeFaults(points: TidePoint[], show: (time: number) => string): (string | false)[] {
  const heights = points.map(({ height }) => height).sort((a, b) => a - b);
  const [lowest, highest] = [heights[0], heights[heights.length - 1]];
  const range = highest - lowest;
  const runs = unbrokenRuns(points);
  const hours = (from: TidePoint, to: TidePoint): number => (to.time - from.time) / HOUR;
  const longest = runs.reduce((most, run) => Math.max(most, hours(run[0], run[run.length - 1])), 0);
  const metres = (value: number): string => `${Number(value.toFixed(2))} m`;

  // A sine wave moves a quarter of its range in an hour, and a bore several times that.
  const fastest = longest >= 12 ? Math.min(FASTEST_RISE, 0.75 * range) : FASTEST_RISE;
  const [leap] = runs
    .flatMap((run) =>
      run
        .slice(1)
        .map((to, at) => ({ from: run[at], to, rise: Math.abs(to.height - run[at].height) })),
    )
    .filter(({ from, to, rise }) => rise > NOISE + fastest * hours(from, to))
    .sort((a, b) => b.rise / hours(b.from, b.to) - a.rise / hours(a.from, a.to));

  const halves = runs
    .map((run) => turningPoints(run, Math.max(0.05, range / 10)))
    .flatMap((turns) => turns.slice(1).map((turn, at) => hours(turns[at], turn)))
    .sort((a, b) => a - b);
  const half = halves.at(halves.length >> 1);
  // In a sea without tides, such as the Baltic, the weather moves the water a little and slowly.
  const isTidal = range > 1;
  const isRestless = half !== undefined && halves.length >= 3 && half < HALF_PERIOD.least;
  const isSlow =
    isTidal && (half === undefined ? longest > 2 * HALF_PERIOD.most : half > HALF_PERIOD.most);

  return [
    range > GREATEST_RANGE &&
      `their range is ${metres(range)}, more than any port has. Check the unit`,
    longest >= 12 &&
      range < SMALLEST_RANGE &&
      `their range is only ${metres(range)}. Check the unit and the column`,
    longest >= 24 &&
      lowest > Math.max(2, range) &&
      `the water never falls below ${metres(lowest)}, though low water is near chart datum. Check the datum`,
    lowest < -3 &&
      `the water falls to ${metres(lowest)}, far below chart datum. Check the datum and the unit`,
    !!leap &&
      `the water moves ${metres(leap.rise)} between ${show(leap.from.time)} and ${show(leap.to.time)}, too fast for its range`,
    isRestless &&
      `the water turns about every ${Number(half.toFixed(1))} hours, where a tide takes 6 or 12. Check the times, and that they are of one station`,
    isSlow &&
      `the water ${half ? `turns about every ${Math.round(half)} hours` : 'runs for days without turning'}, where a tide takes 6 or 12 hours. Check the dates and the column`,
  ];
}
