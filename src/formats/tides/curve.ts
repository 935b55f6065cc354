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
 * Readings along half a cosine from each high or low water to the next, the given points among
 * them. Where a turn of the tide is missing, no curve is drawn.
 */
export function cosineCurve(turns: TidePoint[]): { points: TidePoint[]; gaps: TideGap[] } {
  const longest = Math.min(LONGEST_DAILY_TURN, Math.max(LONGEST_TURN, 1.9 * usualStep(turns)));
  const spans = steps(turns);
  const points = turns.slice(0, 1);
  const gaps: TideGap[] = [];
  spans.forEach((span, at) => {
    const [from, to] = [turns[at], turns[at + 1]];
    // Unmarked, a lost turn shows as two rises or two falls in a row: it lay in the longer one.
    const lacksTurn =
      from.turn && to.turn
        ? from.turn === to.turn
        : (!turnsAt(turns, at) && span >= spans[at - 1]) ||
          (!turnsAt(turns, at + 1) && span >= spans[at + 1]) ||
          ((at === 0 || at === spans.length - 1) && span > 1.7 * usualStep(turns));
    if (lacksTurn || span > longest) gaps.push({ from: from.time, to: to.time });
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

/** Where a series skips a reading of its usual beat, or more time than the model draws a line over. */
export function seriesGaps(points: TidePoint[]): TideGap[] {
  const [spans, usual] = [steps(points), usualStep(points)];
  const isRegular = spans.filter((span) => span === usual).length > spans.length / 2;
  const longest = Math.min(LONGEST_READING_GAP, isRegular ? 1.5 * usual : Infinity);
  return spans.flatMap((span, at) =>
    span > longest ? [{ from: points[at].time, to: points[at + 1].time }] : [],
  );
}
