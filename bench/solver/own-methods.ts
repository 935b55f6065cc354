import { checkPlan } from '../../dist/solver/check/check-plan';
import type { SolveOptions, SolveProgress } from '../../dist/solver/options';
import type { Placement, Problem } from '../../dist/solver/problem';
import { solve } from '../../dist/solver/solve';
import type { Method, Outcome, Run } from './run';
import { simulatedCosts } from './simulated-costs';

const TRACE_POINTS = 100;

const OPTIONS = {
  auto: { method: 'auto' },
  'auto-one-thread': { method: 'auto', threads: 1 },
  paper: { method: 'paper', threads: 1 },
  'paper-mip-pricing': { method: 'paper', pricing: 'mip', threads: 1 },
  mip: { method: 'mip', threads: 1 },
  fcfs: { method: 'fcfs', threads: 1 },
} satisfies Partial<Record<Method, SolveOptions>>;

/** Keeps the results file small. Only the paper's sizes are plotted. */
function traceOf(events: SolveProgress[], { suite }: Run): SolveProgress[] | undefined {
  if (suite !== 'paper') return undefined;
  const step = Math.ceil(events.length / TRACE_POINTS);
  return events.filter((_, index) => index % step === 0 || index === events.length - 1);
}

function changesOfCount({ cranes }: Placement): number {
  return cranes.filter((count, slot) => slot > 0 && count !== cranes[slot - 1]).length;
}

export async function runOwnMethod(
  problem: Problem,
  run: Run,
  method: keyof typeof OPTIONS,
): Promise<Outcome> {
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const events: SolveProgress[] = [];
  let firstSeconds: number | undefined;
  const { model, confidence, objective } = run;
  const schedule = await solve(
    problem,
    { ...OPTIONS[method], model, confidence, objective, timeLimitSeconds: run.limitSeconds },
    {
      onProgress: (event) => events.push({ ...event, elapsedSeconds: elapsed() }),
      onSchedule: () => (firstSeconds ??= elapsed()),
      shouldStop: () => {
        const { gap = 1, served } = events.at(-1) ?? {};
        return gap <= (run.stopAtGap ?? -1) && served === problem.calls.length;
      },
    },
  );
  const seconds = elapsed();
  const [violation] = checkPlan(problem, schedule, { model, confidence }).violations;
  if (violation) throw new Error(`The checker refused the schedule: ${violation.message}`);
  const { status, cost, lowerBound } = schedule;
  const served = schedule.assignments.length;
  const best = events.find(
    (event) => event.served === served && (event.bestCost ?? Infinity) <= cost + 1e-6,
  );
  return {
    status,
    cost,
    lowerBound,
    served,
    firstSeconds: firstSeconds ?? seconds,
    bestSeconds: Math.max(best?.elapsedSeconds ?? seconds, firstSeconds ?? 0),
    seconds,
    craneChanges:
      schedule.assignments.reduce((sum, stay) => sum + changesOfCount(stay), 0) /
      Math.max(1, served),
    simulated: run.isSimulated ? simulatedCosts(problem, schedule.assignments) : undefined,
    trace: method === 'auto' || method === 'paper' ? traceOf(events, run) : undefined,
  };
}
