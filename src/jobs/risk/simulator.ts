import { type JudgedSimulation, judgeRisks } from '../../planning/risk/known-risks';
import type { SimulationTask } from '../../planning/risk/simulation';
import { ThreadPool } from '../../planning/threads/thread-pool';
import { InputError } from '../../solver/input-error';
import { simulate } from '../../solver/risk/simulate';

const MOST_WAITING = 64;

const pool = new ThreadPool('simulations', { mostWaiting: MOST_WAITING, waitMs: undefined });

/** Runs a simulation off the event loop. */
export async function runSimulation(task: SimulationTask): Promise<JudgedSimulation> {
  if (pool.isFull) {
    const message = `The limit of ${MOST_WAITING} waiting simulations is reached. Ask for fewer at a time.`;
    throw new InputError([{ path: '', message }], 'LIMIT_EXCEEDED');
  }
  return pool.run(__filename, judgedSimulation, task);
}

export function judgedSimulation({ problem, stays, options }: SimulationTask): JudgedSimulation {
  return judgeRisks(problem, stays, simulate(problem, stays, options));
}
