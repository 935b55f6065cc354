// Gauges and exports write a marker, such as 9.999 or -999, where they have no reading, and sensors
// spike. Taken as a height, either would invent water. They are found by how a tide moves: it is
// close to a sine wave, so its range bounds how sharply it can bend.
import { HOUR } from '../../solver/rules/grid';
import { LONGEST_READING_GAP } from '../../solver/rules/tide';
import { type TidePoint, usualStep } from './curve';

/** Radians a millisecond, of a tide that comes twice a day. */
const SPEED = (2 * Math.PI) / (12.42 * HOUR);

/**
 * How far a reading may stray: `bend` times what a sine wave allows, since shallow water steepens a
 * tide, and `noise` metres for waves and rounding.
 */
const LEEWAY = { marker: { bend: 1.5, noise: 0.1 }, other: { bend: 3, noise: 0.3 } };
type Leeway = typeof LEEWAY.other;
/** Fewer different heights show no range to judge by. */
const FEWEST_HEIGHTS = 5;
/** Metres. Water that moves less shows no tide. */
export const SMALLEST_RANGE = 0.1;
const USUAL_RANGE = 3;

/** Equal heights in a row, as the indexes `[from, to)`. */
interface Run {
  from: number;
  to: number;
}

/** Whether a figure, in the file's own unit, is of the kind that stands for "no value". */
export function looksLikeMarker(value: number): boolean {
  const digits = String(Math.abs(value)).replace('.', '');
  return /^(9{3,}|8{4,}|7{4,}|3276[78]|65535)$/.test(digits) || (value < 0 && digits === '99');
}

/**
 * The points, in order of time, that are far off the run of their neighbours. They are `sure` if they
 * are markers far out of range, or if the other points run like a tide and so can speak against them.
 */
export function falseReadings(
  all: TidePoint[],
  isMarker: (point: TidePoint) => boolean,
): { suspect: Set<TidePoint>; sure: Set<TidePoint> } {
  const heights = [
    ...new Set(all.filter((one) => !isMarker(one)).map(({ height }) => height)),
  ].sort((a, b) => a - b);
  const isJudged = heights.length >= FEWEST_HEIGHTS;
  // Without the extremes, which may be the false ones.
  const trim = isJudged ? Math.ceil(heights.length / 20) : 0;
  const [low, high] = [heights[trim], heights[heights.length - 1 - trim]];
  const range = high - low;
  const beyond = ({ height }: TidePoint): number => Math.max(low - height, height - high);
  const markers = all.filter(isMarker);
  if (heights.length === 0 && markers.length > 1)
    return { suspect: new Set(all), sure: new Set(all) };
  const far = new Set(
    markers.filter((point) => beyond(point) > (isJudged ? range / 2 : range) + 1),
  );
  if (!isJudged) return { suspect: far, sure: far };

  const suspect = new Set(far);
  const rest = (): TidePoint[] => all.filter((point) => !suspect.has(point));
  const strayMarkers = markers.length > 0 ? strays(rest(), range, LEEWAY.marker, isMarker) : [];
  // What is a marker once is one throughout.
  const values = new Set(strayMarkers.map(({ height }) => height));
  for (const point of markers) if (values.has(point.height)) suspect.add(point);

  // A few heights may all lie in one part of the tide, and so understate its range.
  const isWellKnown = heights.length >= 2 * FEWEST_HEIGHTS;
  const leaping = leapsAway(rest(), range, (point) =>
    isWellKnown || beyond(point) > USUAL_RANGE ? beyond(point) : 0,
  );
  for (const point of leaping) suspect.add(point);
  if (isWellKnown) {
    for (const point of strays(rest(), range, LEEWAY.other)) suspect.add(point);
  }
  if (suspect.size === far.size) return { suspect, sure: far };

  // Any noise looks smooth once enough of it is taken out, so only a few lapses may be within the range.
  const outside = new Set([...far, ...leaping]);
  const lapses = new Set(
    [...suspect].filter((point) => !outside.has(point)).map(({ height }) => height),
  ).size;
  const allowed = all.length / (usualStep(all) > LONGEST_READING_GAP ? 5 : 15);
  const sure = [...(lapses <= allowed ? [suspect] : []), outside].find((some) =>
    runsLikeTide(all.filter((point) => !some.has(point))),
  );
  return { suspect, sure: sure ?? far };
}

function runsLikeTide(points: TidePoint[]): boolean {
  const heights = points.map(({ height }) => height).sort((a, b) => a - b);
  const range = heights[heights.length - 1] - heights[0];
  const leeway = { bend: 2, noise: Math.min(range / 4, LEEWAY.other.noise) };
  const rough = points.filter(
    (_, at) => offLine([points[at], points[at - 1], points[at + 1]], range, leeway) > 1,
  );
  return range >= SMALLEST_RANGE && points.length >= 3 && rough.length <= points.length / 20;
}

/** How many times its leeway the first point lies off the line through the others. 0 if they are too far to tell. */
function offLine(
  [point, a, b]: (TidePoint | undefined)[],
  range: number,
  { bend, noise }: Leeway,
): number {
  if (!point || !a || !b) return 0;
  const [near, far] = [a, b].map(({ time }) => Math.abs(time - point.time)).sort((x, y) => x - y);
  if (near > LONGEST_READING_GAP || far > 2 * LONGEST_READING_GAP) return 0;
  const onLine = a.height + ((b.height - a.height) * (point.time - a.time)) / (b.time - a.time);
  return Math.abs(point.height - onLine) / (noise + (bend * range * SPEED ** 2 * near * far) / 4);
}

function runsOf(points: TidePoint[], key: (point: TidePoint) => unknown): Run[] {
  const runs: Run[] = [];
  points.forEach((point, at) => {
    if (at > 0 && key(point) === key(points[at - 1])) runs[runs.length - 1].to++;
    else runs.push({ from: at, to: at + 1 });
  });
  return runs;
}

/** Stretches outside the usual range that are reached and left in a leap. A storm surge builds up by degrees. */
function leapsAway(
  points: TidePoint[],
  range: number,
  beyond: (point: TidePoint) => number,
): TidePoint[] {
  const { bend, noise } = LEEWAY.other;
  const isFar = (point: TidePoint): boolean =>
    beyond(point) > range / 2 + noise && !(point.turn === 'low' && point.height < 0);
  const leaps = (point: TidePoint, neighbour?: TidePoint): boolean => {
    const apart = Math.abs(point.time - (neighbour?.time ?? NaN));
    if (!neighbour || apart > LONGEST_READING_GAP) return beyond(point) > 0.75 * range + noise;
    const reach = range * Math.min(1.5, (bend / 2) * SPEED * apart);
    return Math.abs(point.height - neighbour.height) > noise + reach;
  };
  return runsOf(points, isFar)
    .filter(
      ({ from, to }) =>
        isFar(points[from]) &&
        leaps(points[from], points[from - 1]) &&
        leaps(points[to - 1], points[to]),
    )
    .flatMap(({ from, to }) => points.slice(from, to));
}

/** Single points, and runs of one value, that the readings beside them do not lead to. */
function strays(
  points: TidePoint[],
  range: number,
  leeway: Leeway,
  isSuspect: (point: TidePoint) => boolean = () => true,
): TidePoint[] {
  const off = (...indexes: number[]): number =>
    offLine(
      indexes.map((at) => points[at]),
      range,
      leeway,
    );
  // Where the tide stands, a high and a low water may come close together, but draw no line.
  const areTurns = usualStep(points) > LONGEST_READING_GAP;
  const isNear = (at: number, other: number): boolean =>
    !areTurns && Math.abs(points[other]?.time - points[at].time) <= LONGEST_READING_GAP;
  /** By the readings on one side, which count only if they agree among themselves. */
  const offSide = (at: number, step: number): number | undefined =>
    isNear(at, at + step) &&
    points[at + 2 * step] &&
    off(at + 2 * step, at + step, at + 3 * step) <= 1
      ? off(at, at + step, at + 2 * step)
      : undefined;
  /** A high or low water is like those of the tides before and after it. */
  const offTurns = (at: number): number => {
    const alike = [-4, -2, 2, 4].flatMap((step) => points[at + step]?.height ?? []);
    if (isNear(at, at - 1) || isNear(at, at + 1) || alike.length < 2) return 0;
    const { height } = points[at];
    return (
      Math.max(height - Math.max(...alike), Math.min(...alike) - height) /
      (leeway.noise + range / 4)
    );
  };

  const runs = runsOf(points, ({ height }) => height);
  const scores = runs.map(({ from, to }) => {
    if (!isSuspect(points[from])) return 0;
    const sides = [offSide(from, -1), offSide(to - 1, 1)].flatMap((score) => score ?? []);
    const worst = Math.max(0, ...sides, leeway === LEEWAY.marker ? offTurns(from) : 0);
    if (to - from > 1) return worst;
    // At the end of a run there is less to go by.
    if (!isNear(from, from - 1) || !isNear(from, to))
      return leeway === LEEWAY.marker ? worst : worst / 2;
    // The peak of a surge falls away fast, but one side leads up to it.
    return sides.some((score) => score < 0.5) ? 0 : off(from, from - 1, to);
  });
  // A false reading also puts its true neighbours off their lines, but by less.
  return runs
    .filter(
      (_, at) => scores[at] > 1 && !(scores[at - 1] > scores[at]) && !(scores[at + 1] > scores[at]),
    )
    .flatMap(({ from, to }) => points.slice(from, to));
}
