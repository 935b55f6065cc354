import { HOUR, MINUTE } from '../../solver/rules/grid';
import { LONGEST_READING_GAP } from '../../solver/rules/tide';

export interface TidePoint {
  /** Epoch milliseconds. */
  time: number;
  height: number;
  turn?: 'high' | 'low';
}

export interface TideGap {
  from: number;
  to: number;
}

/** The shortest slot, so that every slot boundary of a default horizon has its own reading. */
const CURVE_STEP = 15 * MINUTE;

/** Two lost turns of a twice-daily tide leave about 18 hours; a mixed tide may take 16 to turn. */
const LONGEST_TURN = 16.5 * HOUR;
const LONGEST_DAILY_TURN = 24 * HOUR;
/** Beyond this, there is time for the water to go out and come back. */
export const LONGEST_TWICE_DAILY_TURN = 10 * HOUR;
/** Metres. Where the tide stands, rounding may put a low water above the high water beside it. */
const STAND = 0.1;

export function steps(points: TidePoint[]): number[] {
  return points.slice(1).map(({ time }, at) => time - points[at].time);
}

export function usualStep(points: TidePoint[]): number {
  return steps(points).sort((a, b) => a - b)[(points.length - 2) >> 1] ?? 0;
}

/** Hours apart, and rising and falling by turns. */
export function looksLikeTurns(points: TidePoint[]): boolean {
  const step = usualStep(points);
  if (points.length < 3 || step <= LONGEST_READING_GAP || step > LONGEST_TURN) return false;
  const inner = points.slice(1, -1);
  return inner.filter((_, at) => turnsAt(points, at + 1)).length >= 0.7 * inner.length;
}

function turnsAt(points: TidePoint[], at: number): boolean {
  const [before, point, after] = [points[at - 1], points[at], points[at + 1]];
  return !before || !after || (point.height - before.height) * (after.height - point.height) <= 0;
}

/**
 * Whether heights that come about twice a day are the high and low waters of a tide that comes once
 * a day. Morning and evening high waters also rise and fall by turns, but are never near datum.
 */
export function looksDiurnal(points: TidePoint[]): boolean {
  const shares = points
    .slice(1)
    .map(
      ({ height }, at) =>
        Math.abs(height - points[at].height) / Math.max(height, points[at].height, 0.01),
    )
    .sort((a, b) => a - b);
  const turning = points.filter((_, at) => turnsAt(points, at)).length;
  return shares[shares.length >> 1] > 0.6 && turning >= 0.9 * points.length;
}

/**
 * Readings along half a cosine from each high or low water to the next, the given points among
 * them. Tides alternate, so where a turn may be missing no curve is drawn, and the water is unknown.
 */
export function cosineCurve(
  turns: TidePoint[],
  isDiurnal: boolean,
): { points: TidePoint[]; gaps: TideGap[] } {
  const lacksTurn = missingTurnTest(turns, isDiurnal);
  const points = turns.slice(0, 1);
  const gaps: TideGap[] = [];
  steps(turns).forEach((span, at) => {
    const [from, to] = [turns[at], turns[at + 1]];
    if (lacksTurn(at)) gaps.push({ from: from.time, to: to.time });
    else {
      const first = (Math.floor(from.time / CURVE_STEP) + 1) * CURVE_STEP;
      for (let time = first; time < to.time; time += CURVE_STEP) {
        const share = (1 - Math.cos((Math.PI * (time - from.time)) / span)) / 2;
        const height = Math.round(1000 * (from.height + share * (to.height - from.height))) / 1000;
        points.push({ time, height: height + 0 }); // + 0 turns -0 into 0
      }
    }
    points.push(to);
  });
  return { points, gaps };
}

/** Tells whether a turn may be missing between the one at an index and the next. */
function missingTurnTest(turns: TidePoint[], isDiurnal: boolean): (at: number) => boolean {
  const [spans, usual] = [steps(turns), usualStep(turns)];
  const alternating = spans.filter(
    (_, at) => !turns[at].turn || turns[at].turn !== turns[at + 1].turn,
  );
  const isWhole = alternating.length >= 0.8 * spans.length && usual < LONGEST_TURN;
  const longest = isWhole
    ? Math.min(LONGEST_DAILY_TURN, Math.max(LONGEST_TURN, 1.9 * usual))
    : LONGEST_TURN;
  const heights = turns.map(({ height }) => height).sort((a, b) => a - b);
  const tenth = Math.floor(heights.length / 10);
  const [low, high] = [heights[tenth], heights[heights.length - 1 - tenth]];

  return (at) => {
    const [from, to, span] = [turns[at], turns[at + 1], spans[at]];
    if (span > longest) return true;
    if (from.turn && to.turn) {
      const rise = (to.height - from.height) * (to.turn === 'high' ? 1 : -1);
      return from.turn === to.turn || rise < -STAND;
    }
    if (span > LONGEST_TWICE_DAILY_TURN && !isDiurnal) {
      // So long a span must run from a clearly low water to a clearly high one.
      const [lower, upper] = [from.height, to.height].sort((a, b) => a - b);
      const crosses = lower < low + 0.4 * (high - low) && upper > low + 0.6 * (high - low);
      if (usual > LONGEST_TWICE_DAILY_TURN || !crosses) return true;
    }
    // Unmarked, a lost turn shows as two rises or two falls in a row: it lay in the longer one.
    return (
      (!turnsAt(turns, at) && span >= spans[at - 1]) ||
      (!turnsAt(turns, at + 1) && span >= spans[at + 1]) ||
      ((at === 0 || at === spans.length - 1) && span > 1.7 * usual)
    );
  };
}

/** Cuts points, in order of time, wherever the model draws no line from one to the next. */
export function unbrokenRuns(points: TidePoint[]): TidePoint[][] {
  const runs: TidePoint[][] = [];
  points.forEach((point, at) => {
    if (at === 0 || point.time - points[at - 1].time > LONGEST_READING_GAP) runs.push([]);
    runs[runs.length - 1].push(point);
  });
  return runs;
}

/** The high and low waters that a run shows on both sides, after which the water comes back by `least` metres. */
export function turningPoints(run: TidePoint[], least: number): TidePoint[] {
  const found: TidePoint[] = [];
  let [high, low] = [run[0], run[0]];
  let trend: 'rising' | 'falling' | undefined;
  for (const point of run) {
    if (point.height > high.height) high = point;
    if (point.height < low.height) low = point;
    if (trend !== 'falling' && high.height - point.height >= least) {
      if (high !== run[0]) found.push({ ...high, turn: 'high' });
      [trend, low] = ['falling', point];
    } else if (trend !== 'rising' && point.height - low.height >= least) {
      if (low !== run[0]) found.push({ ...low, turn: 'low' });
      [trend, high] = ['rising', point];
    }
  }
  return found;
}

/** Where a series skips a reading of its usual beat, or more time than the model draws a line over. */
export function seriesGaps(points: TidePoint[]): TideGap[] {
  const [spans, usual] = [steps(points), usualStep(points)];
  const isRegular = spans.filter((span) => span === usual).length > spans.length / 2;
  const longest = Math.min(LONGEST_READING_GAP, isRegular ? 1.5 * usual : Infinity);
  return spans.flatMap((span, at) =>
    span > longest ? [{ from: points[at].time, to: points[at + 1].time }] : [],
  );
}
