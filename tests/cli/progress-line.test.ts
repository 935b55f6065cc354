import { ProgressLine } from '../../src/cli/progress-line';
import type { SolveProgress } from '../../src/solver/options';

/** What a terminal is first shown after this event. */
async function drawn(progress: SolveProgress): Promise<string> {
  const terminal = jest.replaceProperty(process, 'env', { TERM: 'xterm' });
  let line!: ProgressLine;
  const text = await new Promise((resolve) => {
    line = new ProgressLine({
      isTTY: true,
      columns: 120,
      write: jest.fn().mockImplementation(resolve),
    });
    line.update(progress);
  });
  line.close();
  terminal.restore();
  return String(text);
}

test('the simulated cost takes the place of the bound and the gap', async () => {
  const figures = { elapsedSeconds: 1, bestCost: 1200, lowerBound: 900, gap: 0.25 };
  expect(await drawn({ phase: 'INTEGER', ...figures })).toContain(
    'best 1,200  bound 900  gap 25.0%',
  );
  expect(await drawn({ phase: 'SIMULATION', ...figures, simulatedCost: 1850.4 })).toContain(
    'simulated 1,850  as planned 1,200  (Ctrl-C',
  );
});
