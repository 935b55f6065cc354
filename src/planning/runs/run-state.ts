import type { RunState } from '../../db/client';

export function isFinal(state: RunState): boolean {
  return state !== 'QUEUED' && state !== 'RUNNING';
}

/** Announced with each batch of a run's events. */
export function runTopic(runId: string): string {
  return `run:${runId}`;
}

/** Announced when any run of the terminal is made or changes state. */
export function runsTopic(terminalId: string): string {
  return `runs:${terminalId}`;
}

/** Announced for the worker that has the run. */
export function cancelTopic(runId: string): string {
  return `cancel:${runId}`;
}
