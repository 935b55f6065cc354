/** How results are held to a target. */
import type { Result } from '../run';
import { excess, fixed, isProved, markdownTable, percent, SAME_COST, sameProblem } from './figures';

/** `met` is undefined where the results cannot tell. */
export interface Finding {
  target: string;
  measured: string;
  met?: boolean;
}

export type Check = (runs: Result[]) => Finding;

export function near(figure: 'best' | 'lowerBound', allowed: number): Check {
  const name = figure === 'best' ? 'the reference cost' : 'the reference bound';
  const target = allowed === 0 ? `at or below ${name}` : `at most ${100 * allowed}% above ${name}`;
  return (runs) => {
    if (runs.some((run) => run.reference?.[figure] === undefined))
      return { target, measured: 'no reference' };
    const over = runs.map((run) => excess(run, run.reference![figure]!));
    const [good, below] = [
      over.filter((share) => share <= allowed),
      over.filter((share) => share < 0),
    ];
    const worst = Math.max(...over);
    const measured = `${good.length} of ${runs.length}${below.length > 0 ? `, ${below.length} below it` : ''}; worst ${percent(worst)} (${runs[over.indexOf(worst)].instance})`;
    return { target, measured, met: good.length === runs.length };
  };
}

export function proves(least: number): Check {
  return (runs) => {
    const proved = runs.filter(isProved).length;
    return {
      target: `at least ${least} proved`,
      measured: `${proved} of ${runs.length}`,
      met: proved >= least,
    };
  };
}

export function noDearerThan(method: string, name: string, results: Result[]): Check {
  const target = `never dearer than ${name}`;
  return (runs) => {
    const margins = runs.flatMap((run) => {
      const peer = results.find(
        (r) => r.method === method && sameProblem(r, run) && r.limitSeconds === run.limitSeconds,
      );
      if (!peer) return [];
      const [ours, theirs] = [run.outcome, peer.outcome];
      if (!ours || !theirs) return [ours ? Infinity : -Infinity];
      return [ours.served - theirs.served || theirs.cost - ours.cost];
    });
    if (margins.length < runs.length)
      return { target, measured: `${margins.length} of ${runs.length} compared` };
    const cheaper = margins.filter((margin) => margin > SAME_COST).length;
    const dearer = margins.filter((margin) => margin < -SAME_COST).length;
    const unanswered = margins.filter((margin) => margin === Infinity).length;
    const note = unanswered > 0 ? ` (in ${unanswered}, it had no schedule)` : '';
    const measured = `${cheaper} cheaper${note}, ${runs.length - cheaper - dearer} equal, ${dearer} dearer`;
    return { target, measured, met: dearer === 0 };
  };
}

export function atMost(
  target: string,
  most: number,
  unit: string,
  measure: (run: Result) => number | undefined,
): Check {
  return (runs) => {
    const values = runs.map((run) => measure(run) ?? Infinity);
    const worst = Math.max(...values);
    const good = values.filter((value) => value <= most).length;
    const figure = fixed(worst, unit === ' s' ? 2 : 0, unit);
    const measured = `${good} of ${runs.length}; worst ${figure} (${runs[values.indexOf(worst)].instance})`;
    return { target, measured, met: good === runs.length };
  };
}

export const UNDER_1_GB = atMost('under 1 GB', 1000, ' MB', (run) => run.peakMegabytes);

/** The default method's runs of one suite, at one time limit. */
export function runsIn(results: Result[], suite: string, limit: number, models = /./): Result[] {
  return results.filter(
    (r) =>
      r.method === 'auto' && r.suite === suite && r.limitSeconds === limit && models.test(r.model),
  );
}

export type TargetRow = [work: string, runs: Result[], count: number, checks: Check[]];

/** A row is judged only when all of its runs are there, at its own time limit. */
export function verdictTable(rows: TargetRow[]): string {
  const lines = rows.flatMap(([work, runs, count, checks]) => {
    if (runs.length === 0) return [[work, '', 'not measured', '']];
    return checks.map((check, index) => {
      const { target, measured, met } = check(runs);
      const verdict =
        runs.length < count || met === undefined ? 'not judged' : met ? 'yes' : '**no**';
      return [index === 0 ? work : '', target, measured, verdict];
    });
  });
  return markdownTable(['Work', 'Target', 'Measured', 'Met'], lines, 4);
}
