import { execFileSync } from 'node:child_process';
import { generateProblem } from '../src/formats/generator/generate-problem';
import { checkPlan, InputError, solve } from '../src/library';
import { ROOT } from './cli/run-quayplan';

const problem = generateProblem({ calls: 6, seed: 3 });

test('a schedule is checked under the model that it states, unless another is asked for', async () => {
  const schedule = await solve(problem, { threads: 1 });
  expect(checkPlan(problem, schedule)).toMatchObject({ valid: true, cost: schedule.cost });
  for (const { violations } of [
    checkPlan(problem, schedule, { model: 'robust' }),
    checkPlan(problem, { ...schedule, model: 'robust' } as typeof schedule),
  ]) {
    expect(violations.map(({ rule }) => rule)).toContain('WORKLOAD');
  }
});

test('bad input is refused by its path, before it reaches the solver or the checker', async () => {
  const local = { ...problem, calls: [{ ...problem.calls[0], eta: '2023-02-01T14:00' }] };
  await expect(solve(local)).rejects.toThrow(/^calls\[0\]\.eta has no UTC offset/);
  await expect(solve(problem, { timeLimitSeconds: NaN })).rejects.toThrow(
    /^options\.timeLimitSeconds/,
  );
  expect(() => checkPlan(local, { assignments: [] })).toThrow(InputError);
  expect(() => checkPlan(problem, { assignments: [{}] } as any)).toThrow(/^assignments\[0\]\.call/);
});

test('the package, by its name, solves without loading database or server code', () => {
  const script = `require('quayplan').solve(${JSON.stringify(problem)}).then(({ status }) =>
    console.log(JSON.stringify({ status, files: Object.keys(require.cache) })))`;
  const { status, files } = JSON.parse(
    execFileSync(process.execPath, ['-'], { cwd: ROOT, input: script, encoding: 'utf8' }),
  );
  const loaded = (pattern: RegExp) =>
    [...new Set(files.flatMap((file: string) => pattern.exec(file)?.[1] ?? []))].sort();
  expect(status).toBe('OPTIMAL');
  expect(loaded(/^(?!.*node_modules).*\/dist\/(\w+)/)).toEqual(['formats', 'library', 'solver']);
  expect(loaded(/node_modules\/([^/]+)/)).toEqual(['fastest-levenshtein', 'highs', 'luxon', 'zod']);
});
