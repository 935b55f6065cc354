import { formatAmount, formatPercent } from '../../dist/cli/terminal-text';
import { gapOf, type Result } from './run';

const HEADINGS = [
  'cost',
  'bound',
  'gap',
  'over ref',
  'first s',
  'best s',
  'proof s',
  'total s',
  'MB',
];

function line(names: string[], figures: string[]): string {
  const [instance, model, method] = names;
  const aligned = figures.map((figure, index) => figure.padStart(index < 2 ? 13 : 9));
  return instance.padEnd(20) + model.padEnd(14) + method.padEnd(18) + aligned.join('');
}

export const HEADING_LINE = line(['instance', 'model', 'method'], HEADINGS);

/** In fixed columns, since each line is printed as its solve ends. */
export function resultLine(result: Result): string {
  const { outcome, reference, calls = 0, peakMegabytes = 0 } = result;
  const plan = result.objective ?? result.confidence ?? '';
  const names = [result.instance, result.model, `${result.method} ${plan}`];
  if (!outcome) return line(names, [result.failure ?? '']);
  const leftOut = calls - outcome.served;
  const figures = [
    formatAmount(outcome.cost),
    formatAmount(Math.floor(outcome.lowerBound)),
    formatPercent(gapOf(outcome)),
    reference?.best && leftOut === 0
      ? `${(100 * (outcome.cost / reference.best - 1)).toFixed(2)}%`
      : '',
    outcome.firstSeconds.toFixed(2),
    outcome.bestSeconds.toFixed(2),
    outcome.status === 'OPTIMAL' ? outcome.seconds.toFixed(2) : '',
    outcome.seconds.toFixed(2),
    peakMegabytes.toFixed(0),
  ];
  return line(names, figures) + (leftOut > 0 ? `  ${leftOut} left out` : '');
}
