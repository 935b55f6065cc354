import type { SolvePhase, SolveProgress } from '../solver/options';
import { formatAmount, formatPercent, formatWhole } from './terminal-text';

const REDRAW_MILLISECONDS = 100;
const ERASE_LINE = '\r\x1b[K';

const PHASES: Record<SolvePhase, string> = {
  START: 'starting',
  COLUMN_GENERATION: 'generating columns',
  INTEGER: 'searching',
  SIMULATION: 'searching on draws',
  DONE: 'done',
};

type Screen = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

function describe(progress: SolveProgress): string[] {
  const { phase, bestCost, lowerBound, gap, simulatedCost } = progress;
  // The bound and the gap concern the planned cost, which such a search no longer lowers.
  if (phase === 'SIMULATION' || simulatedCost !== undefined) {
    return [
      PHASES[phase],
      ...(simulatedCost === undefined ? [] : [`simulated ${formatWhole(simulatedCost)}`]),
      ...(bestCost === undefined ? [] : [`as planned ${formatWhole(bestCost)}`]),
    ];
  }
  return [
    PHASES[phase],
    ...(bestCost === undefined ? [] : [`best ${formatWhole(bestCost)}`]),
    ...(lowerBound === undefined ? [] : [`bound ${formatAmount(Math.floor(lowerBound))}`]),
    ...(gap === undefined ? [] : [`gap ${formatPercent(gap)}`]),
  ];
}

/** One line that rewrites itself while a solve runs. It is silent except on a terminal. */
export class ProgressLine {
  private latest: SolveProgress = { phase: 'START', elapsedSeconds: 0 };
  private readonly began = performance.now();
  private readonly timer?: NodeJS.Timeout;

  constructor(private readonly screen: Screen) {
    if (screen.isTTY && process.env.TERM !== 'dumb') {
      this.timer = setInterval(() => this.draw(), REDRAW_MILLISECONDS);
    }
  }

  update(progress: SolveProgress): void {
    this.latest = progress;
  }

  close(): void {
    if (!this.timer) return;
    clearInterval(this.timer);
    this.screen.write(ERASE_LINE);
  }

  private draw(): void {
    const seconds = ((performance.now() - this.began) / 1000).toFixed(1);
    const line = [`${seconds} s`, ...describe(this.latest), '(Ctrl-C keeps the best)'].join('  ');
    // A line that wraps could not be erased.
    this.screen.write(ERASE_LINE + line.slice(0, (this.screen.columns || 80) - 1));
  }
}
