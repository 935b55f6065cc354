import { ProgressLine } from '../../src/cli/progress-line';

afterEach(() => jest.useRealTimers());

test('the simulated cost takes the place of the bound and the gap', () => {
  jest.useFakeTimers();
  const write = jest.fn();
  const terminal = jest.replaceProperty(process, 'env', { TERM: 'xterm' });
  const line = new ProgressLine({ isTTY: true, columns: 120, write });
  terminal.restore();
  const figures = { elapsedSeconds: 1, bestCost: 1200, lowerBound: 900, gap: 0.25 };
  line.update({ phase: 'INTEGER', ...figures });
  jest.advanceTimersToNextTimer();
  line.update({ phase: 'SIMULATION', ...figures, simulatedCost: 1850.4 });
  jest.advanceTimersToNextTimer();
  line.close();
  const [planned, simulated] = write.mock.calls.flat();
  expect(planned).toContain('best 1,200  bound 900  gap 25.0%');
  expect(simulated).toContain('simulated 1,850  as planned 1,200  (Ctrl-C');
});
