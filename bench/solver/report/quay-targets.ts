/** The targets for flexible cranes and continuous quays. */
import { gapOf, type Result } from '../run';
import { REPLAN_SECONDS, weeksOf } from '../suites';
import {
  atMost,
  type Check,
  type Finding,
  near,
  noDearerThan,
  proves,
  runsIn,
  UNDER_1_GB,
  verdictTable,
} from './checks';
import { fixed, isProved, mean, percent, SAME_COST, servesAll } from './figures';
import { cranePairs } from './flexible-table';
import type { Released } from './released';

/** `measure` gives a share, and the least one is the worst. */
function shareOfAtLeast(target: string, least: number, measure: (run: Result) => number): Check {
  return (runs) => {
    const shares = runs.map(measure);
    if (shares.some(Number.isNaN)) return { target, measured: 'no reference' };
    const [worst, good] = [Math.min(...shares), shares.filter((share) => share >= least).length];
    const measured = `${good} of ${runs.length}; worst ${percent(worst)} (${runs[shares.indexOf(worst)].instance})`;
    return { target, measured, met: good === runs.length };
  };
}

const closeBound = shareOfAtLeast('a bound of at least 95% of the reference bound', 0.95, (run) =>
  servesAll(run) ? run.outcome.lowerBound / (run.reference?.lowerBound ?? NaN) : 0,
);

const smallGap: Check = ([run]) => {
  const gap = servesAll(run) ? gapOf(run.outcome) : Infinity;
  return { target: 'a gap under 0.5%', measured: percent(gap), met: gap < 0.005 };
};

function provesThe(instance: string): Check {
  return (runs) => {
    const run = runs.find((one) => one.instance === instance);
    const target = `\`${instance}\` proved`;
    if (!run?.outcome) return { target, measured: 'no schedule', met: run && false };
    const { outcome } = run;
    const measured = isProved(run)
      ? fixed(outcome.seconds, 2, ' s')
      : `gap ${percent(gapOf(outcome))}`;
    return { target, measured, met: isProved(run) };
  };
}

const neverDearerFlexible: Check = (runs) => {
  const margins = cranePairs(runs).map(
    ({ profiles: { outcome: listed }, flexible: { outcome: free } }) =>
      listed && free
        ? free.served - listed.served || listed.cost - free.cost
        : free
          ? Infinity
          : -Infinity,
  );
  const cheaper = margins.filter((margin) => margin > SAME_COST).length;
  const dearer = margins.filter((margin) => margin < -SAME_COST).length;
  return {
    target: 'never dearer flexible than under profiles',
    measured: `${cheaper} cheaper, ${margins.length - cheaper - dearer} equal, ${dearer} dearer`,
    met: dearer === 0,
  };
};

const steadyCranes: Check = (runs) => {
  const changes = runs
    .filter(({ instance }) => instance.endsWith('-flexible'))
    .map(({ outcome }) => outcome?.craneChanges ?? Infinity);
  return {
    target: 'at most 3 changes of crane count a call, on average',
    measured: `${fixed(mean(changes), 2)}; worst solve ${fixed(Math.max(...changes), 2)}`,
    met: mean(changes) <= 3,
  };
};

function growsWithWeeks(what: string, measure: (run: Result) => number | undefined): Check {
  return (runs): Finding => {
    const [first, ...longer] = runs.toSorted((a, b) => weeksOf(a.instance) - weeksOf(b.instance));
    const growth = longer.map((run) => ({
      weeks: weeksOf(run.instance) / weeksOf(first.instance),
      factor: (measure(run) ?? Infinity) / (measure(first) ?? NaN),
    }));
    return {
      target: `${what} grows no faster than the weeks`,
      measured: growth.map(({ weeks, factor }) => `×${fixed(factor, 1)} for ×${weeks}`).join(', '),
      met: growth.every(({ weeks, factor }) => factor <= weeks),
    };
  };
}

function keepsUpWith(released: Released[]): {
  before: (run: Result) => Released | undefined;
  checks: Check[];
} {
  const before = (run: Result): Released | undefined =>
    released.find(({ instance, model }) => instance === run.instance && model === run.model);
  const noDearer: Check = (runs) => ({
    ...near('best', 0)(runs.map((run) => ({ ...run, reference: { best: before(run)?.cost } }))),
    target: 'no dearer than release 1.0',
  });
  return { before, checks: [noDearer, proves(released.filter(({ proved }) => proved).length)] };
}

export function quayTargetsTable(results: Result[], released: Released[]): string {
  const runsOf = (suite: string, limit = 10, models?: RegExp): Result[] =>
    runsIn(results, suite, limit, models);
  const [example, flexible, weeks] = [runsOf('example'), runsOf('flexible'), runsOf('quay')];
  const [month, published] = [runsOf('quay-month', 60), runsOf('quay-public')];
  const growth = results.filter((run) => run.suite === 'quay-growth' && run.method === 'auto');
  const all = [...example, ...flexible, ...weeks, ...month, ...published];
  const { before, checks } = keepsUpWith(released);
  // Generated instances have the same names as those that the release was measured on, but no references.
  const earlier = [
    ...runsOf('paper'),
    ...runsOf('port', 10, /det/),
    ...runsOf('port', 60, /stoch/),
    ...runsOf('cordeau'),
    ...runsOf('lalla-ruiz', 5),
    ...runsOf('kramer', 30),
  ].filter((run) => run.reference && before(run));
  const replanned = atMost('every call served within 2 s', 2, ' s', (run) =>
    servesAll(run) ? run.outcome.seconds : undefined,
  );
  return verdictTable([
    ['The example with flexible cranes, 10 s', example, 1, [near('best', 0), smallGap]],
    ['The same, 60 s', runsOf('example', 60), 1, [provesThe('yangshan-flexible')]],
    [
      'G1 to G3 without their profiles, three models, 10 s',
      flexible,
      90,
      [neverDearerFlexible, steadyCranes],
    ],
    [
      'Seven weeks at real quays, 10 s',
      weeks,
      7,
      [near('best', 0.005), closeBound, provesThe('quay-2')],
    ],
    ['`real-month`, 60 s', month, 1, [near('best', 0.005), closeBound]],
    [
      '26 published continuous quays, 10 s',
      published,
      26,
      [near('best', 0.01), noDearerThan('cp-sat', 'CP-SAT', results), proves(10)],
    ],
    [
      'All of these',
      all,
      1 + 90 + 7 + 1 + 26,
      [
        atMost('a first schedule within 1 s', 1, ' s', (run) => run.outcome?.firstSeconds),
        UNDER_1_GB,
      ],
    ],
    [
      'A re-plan of 32 calls after one late ship',
      runsOf('quay-replan', REPLAN_SECONDS),
      2,
      [replanned],
    ],
    [
      'The first 1, 2 and 4 weeks of `real-month`',
      growth,
      3,
      [
        growsWithWeeks('the time to a first schedule', (run) => run.outcome?.firstSeconds),
        growsWithWeeks('memory', (run) => run.peakMegabytes),
      ],
    ],
    ['Discrete berths and listed profiles', earlier, released.length, checks],
  ]);
}
