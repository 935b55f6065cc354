// The entry point of the threads that simulator.ts starts.
import { type JudgedSimulation, judgeRisks } from '../../planning/risk/known-risks';
import type { SimulationTask } from '../../planning/risk/simulation';
import { simulate } from '../../solver/risk/simulate';

export default function simulateOnThread({
  problem,
  stays,
  options,
}: SimulationTask): JudgedSimulation {
  return judgeRisks(problem, stays, simulate(problem, stays, options));
}
