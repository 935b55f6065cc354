import { gapOf, type Result } from '../run';
import { GROWTH_GAP, weeksOf } from '../suites';
import {
  distinct,
  fixed,
  isProved,
  markdownTable,
  mean,
  median,
  NONE,
  percent,
  servesAll,
} from './figures';
import { costCell } from './paper-tables';

export function runsTable(results: Result[]): string {
  const rows = results.map((result) => {
    const { instance, model, calls, limitSeconds, reference, outcome, peakMegabytes } = result;
    return [
      `\`${instance}\``,
      model,
      fixed(calls, 0),
      fixed(limitSeconds, 0),
      fixed(reference?.best, 0),
      fixed(reference?.lowerBound, 0),
      costCell(result),
      fixed(outcome?.lowerBound, 0),
      outcome ? percent(gapOf(outcome)) : NONE,
      fixed(outcome?.firstSeconds, 2),
      fixed(outcome?.bestSeconds, 2),
      isProved(result) ? fixed(outcome?.seconds, 2) : NONE,
      fixed(peakMegabytes, 0),
    ];
  });
  const headings = [
    'Instance',
    'Model',
    'Calls',
    'Limit, s',
    'Reference cost',
    'Reference bound',
    'Cost',
    'Bound',
    'Gap',
    'First, s',
    'Best, s',
    'Proof, s',
    'Peak MB',
  ];
  return markdownTable(headings, rows, 2);
}

/** Runs that differ only in the seed at the end of their name. */
function families(results: Result[]): [name: string, runs: Result[]][] {
  const familyOf = ({ instance }: Result): string => instance.replace(/-\d+$/, '');
  return distinct(results.map(familyOf)).map((name) => [
    name,
    results.filter((run) => familyOf(run) === name),
  ]);
}

function figuresOf(runs: Result[]): string[] {
  const outcomes = runs.filter(servesAll).map(({ outcome }) => outcome);
  return [
    percent(mean(outcomes.map(gapOf))),
    fixed(median(outcomes.map(({ firstSeconds }) => firstSeconds)), 2),
    fixed(mean(outcomes.map(({ seconds }) => seconds)), 2),
    fixed(Math.max(...runs.map((run) => run.peakMegabytes ?? 0)), 0),
  ];
}
const FIGURES = ['Mean gap', 'First, s', 'Mean time, s', 'Peak MB'];

export function growthTable(results: Result[]): string {
  const rows = families(results).map(([name, runs]) => {
    const reached = runs.filter(servesAll).filter(({ outcome }) => gapOf(outcome) <= GROWTH_GAP);
    return [
      `${weeksOf(name)}`,
      fixed(runs[0].calls, 0),
      `${reached.length} of ${runs.length}`,
      ...figuresOf(runs),
    ];
  });
  return markdownTable(['Weeks', 'Calls', `Reached ${100 * GROWTH_GAP}%`, ...FIGURES], rows, 0);
}

export function detailTable(results: Result[]): string {
  const rows = families(results).map(([name, runs]) => [
    ...name.split(/(\d+)/, 2),
    `${runs.filter(isProved).length} of ${runs.length}`,
    runs.every(servesAll) ? fixed(mean(runs.map(({ outcome }) => outcome.cost)), 0) : NONE,
    ...figuresOf(runs),
  ]);
  return markdownTable(['Profiles', 'Slot, min', 'Proved', 'Mean cost', ...FIGURES], rows, 1);
}
