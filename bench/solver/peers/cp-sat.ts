import { availableParallelism } from 'node:os';
import { CpModel, CpSolver } from 'or-tools-wasm/cp-sat';
import type { Problem } from '../../../dist/solver/problem';
import { costUnit } from '../../../dist/solver/search/precision';
import type { Outcome, Run } from '../run';
import { IntervalModel } from './interval-model';
import { runPeer } from './peer';

export async function runCpSat(problem: Problem, run: Run): Promise<Outcome> {
  if (problem.replan || problem.calls.some((call) => call.alongside)) {
    throw new Error('The CP-SAT model does not cover re-planning.');
  }
  // Loads and compiles its WebAssembly off the clock.
  await new CpSolver().solve(new CpModel(), { numWorkers: 1 });
  return runPeer(problem, run, async (slotModel, elapsed) => {
    const unit = costUnit(slotModel.calls, slotModel.grid);
    if (unit === 0) throw new Error('CP-SAT needs costs that have a common unit.');
    const intervals = new IntervalModel(slotModel, unit);
    const solver = new CpSolver();
    const began = elapsed();
    const improvements: number[] = [];
    const status = await solver.solve(
      intervals.model,
      {
        numWorkers: availableParallelism(),
        maxTimeInSeconds: Math.max(0.001, run.limitSeconds - began),
      },
      // The callbacks are replayed after the solve, so the times must come from CP-SAT's own clock.
      { onSolution: ({ wallTime = 0 }) => improvements.push(began + wallTime) },
    );
    const verdict = solver.statusName(status);
    if (verdict === 'UNKNOWN') return undefined;
    if (verdict !== 'OPTIMAL' && verdict !== 'FEASIBLE') throw new Error(`CP-SAT says ${verdict}.`);
    return {
      plan: intervals.planIn(solver),
      proved: verdict === 'OPTIMAL',
      cost: solver.objectiveValue() * unit,
      lowerBound: solver.bestObjectiveBound() * unit,
      improvements,
    };
  });
}
