// The entry point of the threads that simulator.ts starts.
import type { SimulationTask } from '../../planning/risk/simulation';
import { simulate, type Simulation } from '../../solver/risk/simulate';

export default function simulateOnThread({ problem, stays, options }: SimulationTask): Simulation {
  return simulate(problem, stays, options);
}
