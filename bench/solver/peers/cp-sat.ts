import { availableParallelism } from 'node:os';
import { CpModel, CpSolver } from 'or-tools-wasm/cp-sat';
import type { Placement, Problem } from '../../../dist/solver/problem';
import { costUnit } from '../../../dist/solver/search/precision';
import type { Outcome, Run } from '../run';
import { IntervalModel } from './interval-model';
import { placementsOf, runPeer, slotModelFor } from './peer';
import { RectangleModel } from './rectangle-model';

interface Formulation {
  model: CpModel;
  /** The cost for which its objective counts 1. */
  unit: number;
  /** It lacks some of the problem's plans, so neither its bound nor its proof holds. */
  isRestricted: boolean;
  placementsIn: (solver: CpSolver) => Placement[];
}

function formulate(problem: Problem, run: Run): Formulation {
  if (problem.terminal.berths.some(({ continuous }) => continuous)) {
    return new RectangleModel(problem, { model: run.model });
  }
  const slotModel = slotModelFor(problem, run);
  const unit = costUnit(slotModel.calls, slotModel.grid);
  if (unit === 0) throw new Error('CP-SAT needs costs that have a common unit.');
  const intervals = new IntervalModel(slotModel, unit);
  return {
    model: intervals.model,
    unit,
    isRestricted: false,
    placementsIn: (solver) => placementsOf(slotModel, intervals.planIn(solver)),
  };
}

export async function runCpSat(problem: Problem, run: Run): Promise<Outcome> {
  if (problem.replan || problem.calls.some((call) => call.alongside)) {
    throw new Error('The CP-SAT model does not cover re-planning.');
  }
  // Loads and compiles its WebAssembly off the clock.
  await new CpSolver().solve(new CpModel(), { numWorkers: 1 });
  return runPeer(problem, run, async (elapsed) => {
    const formulation = formulate(problem, run);
    const { model, unit, isRestricted } = formulation;
    const solver = new CpSolver();
    const began = elapsed();
    const improvements: number[] = [];
    const status = await solver.solve(
      model,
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
      assignments: formulation.placementsIn(solver),
      proved: verdict === 'OPTIMAL' && !isRestricted,
      cost: solver.objectiveValue() * unit,
      lowerBound: isRestricted ? 0 : solver.bestObjectiveBound() * unit,
      improvements,
    };
  });
}
