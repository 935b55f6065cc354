import { Piscina } from 'piscina';
import { packagePath } from '../../db/package-path';
import type { JudgedSimulation } from '../../planning/risk/known-risks';
import type { SimulationTask } from '../../planning/risk/simulation';
import { InputError } from '../../solver/input-error';

const THREADS = 2;
const MOST_WAITING = 64;
const IDLE_MS = 60_000;

let pool: Piscina<SimulationTask, JudgedSimulation> | undefined;

/** Runs a simulation off the event loop. The threads start on demand, and never keep a process alive. */
export async function runSimulation(task: SimulationTask): Promise<JudgedSimulation> {
  pool ??= new Piscina({
    filename: packagePath('dist', 'jobs', 'risk', 'simulation-thread.js'),
    minThreads: 0,
    maxThreads: THREADS,
    idleTimeout: IDLE_MS,
  });
  if (pool.queueSize >= MOST_WAITING) {
    const message = `The limit of ${MOST_WAITING} waiting simulations is reached. Ask for fewer at a time.`;
    throw new InputError([{ path: '', message }], 'LIMIT_EXCEEDED');
  }
  return pool.run(task);
}
