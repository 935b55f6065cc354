import { generateProblem } from '../../src/formats/generator/generate-problem';
import { quayplan } from './run-quayplan';

describe('quayplan generate', () => {
  it('prints the problem that its options describe', () => {
    const args = '--size G2 --cranes 18 --weeks 2 --slot-minutes 30 --port --seed 9'.split(' ');
    const { status, stdout } = quayplan(['generate', ...args]);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toEqual(
      generateProblem({ size: 'G2', cranes: 18, weeks: 2, slotMinutes: 30, port: true, seed: 9 }),
    );
  });

  it.each([
    [['--weeks', '52000'], 'weeks must be a whole number from 1 to 52: 52000'],
    [
      ['--output', 'no-such-folder/week.json'],
      'cannot be written: there is no such file or folder',
    ],
  ])('exits 2 for %j', (args, message) => {
    expect(quayplan(['generate', ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
