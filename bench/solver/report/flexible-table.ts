/** What flexible cranes save against profiles, on the same calls. */
import type { Outcome, Result } from '../run';
import {
  distinct,
  fixed,
  isProved,
  markdownTable,
  mean,
  percent,
  sameProblem,
  servesAll,
} from './figures';

/** Each flexible run with the run of the same calls under profiles. */
export function cranePairs(results: Result[]): { profiles: Result; flexible: Result }[] {
  return results
    .filter(({ instance }) => instance.endsWith('-flexible'))
    .flatMap((flexible) => {
      const instance = flexible.instance.replace(/flexible$/, 'profiles');
      const profiles = results.find(
        (run) =>
          sameProblem(run, { ...flexible, instance }) && run.limitSeconds === flexible.limitSeconds,
      );
      return profiles ? { profiles, flexible } : [];
    });
}

export function flexibleTable(results: Result[]): string {
  const all = cranePairs(results);
  const sizeOf = ({ flexible }: (typeof all)[number]): string =>
    flexible.instance.slice(0, 2).toUpperCase();
  const meanOf = (runs: Result[], measure: (outcome: Outcome) => number): number =>
    mean(runs.map((run) => (servesAll(run) ? measure(run.outcome) : NaN)));
  const rows = distinct(all.map(sizeOf)).map((size) => {
    const pairs = all.filter((pair) => sizeOf(pair) === size);
    const [listed, free] = [pairs.map((pair) => pair.profiles), pairs.map((pair) => pair.flexible)];
    const [before, after] = [listed, free].map((runs) => meanOf(runs, ({ cost }) => cost));
    return [
      size,
      percent(1 - after / before),
      ...[listed, free].map((runs) => `${runs.filter(isProved).length}/${runs.length}`),
      fixed(
        meanOf(free, ({ craneChanges = NaN }) => craneChanges),
        1,
      ),
    ];
  });
  return markdownTable(
    ['size', 'saved', 'proved, profiles', 'proved, flexible', 'crane changes a call'],
    rows,
    1,
  );
}
