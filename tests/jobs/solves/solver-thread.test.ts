import { SolverThread } from '../../../src/jobs/solves/solver-thread';
import { checkPlan } from '../../../src/solver/check/check-plan';
import { InputError } from '../../../src/solver/input-error';
import { hardProblem, quickProblem } from '../../support/solves';
import { FAULTY_SOLVER, problemThatMakesIt } from './faulty-solver';

const thread = new SolverThread({ script: FAULTY_SOLVER, memoryMb: 128 });
afterAll(() => thread.close());

test('a solver that ignores its time limit is ended, and its best schedule is kept', async () => {
  const problem = problemThatMakesIt('overrun');
  const schedule = await thread.solve(problem, { timeLimitSeconds: 0.1 });
  expect(schedule.warnings.at(-1)).toMatch(/overran its time limit/);
  expect(schedule.assignments).not.toHaveLength(0);
  expect(checkPlan(problem, schedule, {}).violations).toEqual([]);
});

test('a solver that ignores a stop is ended too', async () => {
  const stop = new AbortController();
  const hooks = { signal: stop.signal, onSchedule: () => stop.abort() };
  const schedule = await thread.solve(
    problemThatMakesIt('overrun'),
    { timeLimitSeconds: 3600 },
    hooks,
  );
  expect(schedule.warnings.at(-1)).toMatch(/was stopped/);
});

test('a thread that is lost before any schedule says so without its details', async () => {
  const onFault = jest.fn();
  await expect(thread.solve(problemThatMakesIt('crash early'), {}, { onFault })).rejects.toThrow(
    /^The solver met an internal error before it had a schedule\.$/,
  );
  expect(onFault.mock.calls[0][0].message).toBe('a secret detail');
});

test('bad input comes back as an InputError, and the thread goes on to solve', async () => {
  const problem = quickProblem();
  const endless = { ...problem, horizon: { ...problem.horizon, end: '3023-01-01T00:00:00Z' } };
  const refusal = await thread.solve(endless, {}).catch((error) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.code).toBe('LIMIT_EXCEEDED');
  expect((await thread.solve(problem, { timeLimitSeconds: 60 })).status).toBe('OPTIMAL');
});

test('a stop gives a schedule no dearer than the one reported before it', async () => {
  const stop = new AbortController();
  let first: any;
  const schedule = await thread.solve(
    hardProblem(),
    { timeLimitSeconds: 3600, threads: 1 },
    { signal: stop.signal, onSchedule: (best) => ((first ??= best), stop.abort()) },
  );
  expect(schedule.assignments.length).toBeGreaterThanOrEqual(first.assignments.length);
  expect(
    schedule.assignments.length > first.assignments.length || schedule.cost <= first.cost,
  ).toBe(true);
});
