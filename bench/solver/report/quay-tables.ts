import { gapOf, type Outcome, type Result } from '../run';
import {
  distinct,
  excess,
  fixed,
  isProved,
  markdownTable,
  mean,
  NONE,
  percent,
  sameProblem,
  servesAll,
} from './figures';
import { costCell } from './paper-tables';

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
  const groupOf = ({ flexible }: (typeof all)[number]): string =>
    `${flexible.model} ${flexible.instance.slice(0, 2).toUpperCase()} ${flexible.limitSeconds}`;
  const rows = distinct(all.map(groupOf))
    .sort()
    .map((group) => {
      const pairs = all.filter((pair) => groupOf(pair) === group);
      const [listed, free] = [
        pairs.map((pair) => pair.profiles),
        pairs.map((pair) => pair.flexible),
      ];
      const meanOf = (runs: Result[], measure: (outcome: Outcome) => number): number =>
        mean(runs.map((run) => (servesAll(run) ? measure(run.outcome) : NaN)));
      const [before, after] = [listed, free].map((runs) => meanOf(runs, ({ cost }) => cost));
      return [
        ...group.split(' '),
        fixed(before, 0),
        fixed(after, 0),
        percent(1 - after / before),
        ...[listed, free].map((runs) => `${runs.filter(isProved).length} of ${runs.length}`),
        percent(meanOf(free, gapOf)),
        fixed(
          meanOf(free, ({ craneChanges = NaN }) => craneChanges),
          2,
        ),
        fixed(Math.max(...free.map(({ outcome }) => outcome?.firstSeconds ?? NaN)), 2),
        fixed(Math.max(...free.map(({ peakMegabytes = NaN }) => peakMegabytes)), 0),
      ];
    });
  const headings = [
    'Model',
    'Size',
    'Limit, s',
    'Profiles',
    'Flexible',
    'Saved',
    'Proved, profiles',
    'Proved, flexible',
    'Gap',
    'Changes a call',
    'Latest first, s',
    'Peak MB',
  ];
  return markdownTable(headings, rows, 2);
}

/** The default method's runs, each beside CP-SAT's of the same problem and limit. */
export function quayTable(results: Result[]): string {
  const hasPeer = results.some(({ method }) => method === 'cp-sat');
  const rows = results
    .filter(({ method }) => method === 'auto')
    .map((run) => {
      const { outcome, reference } = run;
      const peer = results.find(
        (one) =>
          one.method === 'cp-sat' && sameProblem(one, run) && one.limitSeconds === run.limitSeconds,
      );
      return [
        `\`${run.instance}\``,
        fixed(run.calls, 0),
        String(run.limitSeconds),
        fixed(reference?.best, 0),
        costCell(run),
        reference?.best === undefined ? NONE : percent(excess(run, reference.best)),
        ...(hasPeer ? [peer && !peer.outcome ? 'no schedule' : costCell(peer)] : []),
        fixed(reference?.lowerBound, 0),
        fixed(outcome?.lowerBound, 0),
        outcome ? percent(gapOf(outcome)) : NONE,
        fixed(outcome?.firstSeconds, 2),
        fixed(outcome?.seconds, 2),
        fixed(run.peakMegabytes, 0),
      ];
    });
  const headings = [
    'Instance',
    'Calls',
    'Limit, s',
    'Reference cost',
    'Cost',
    'Over',
    ...(hasPeer ? ['CP-SAT'] : []),
    'Reference bound',
    'Bound',
    'Gap',
    'First, s',
    'Total, s',
    'Peak MB',
  ];
  return markdownTable(headings, rows, 1);
}
