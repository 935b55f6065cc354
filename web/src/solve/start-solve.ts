import { request } from '../api/request';
import { StartSolveDocument, type Objective, type StartSolveInput } from '../generated/graphql';

/** Gives the run's id. */
export async function startSolve(input: StartSolveInput): Promise<string> {
  return (await request(StartSolveDocument, { input })).startSolve.id;
}

const DESK_SECONDS = 3;
/** From this many calls on, the service's default is as long. */
const MANY_CALLS = 90;

/**
 * The time limit of a re-plan that a planner will look at. The service's default of a second suits a
 * program, but leaves a congested quay far dearer than it need be. A proof still ends the solve sooner.
 */
export function deskSeconds(calls: number, objective: Objective): number | undefined {
  return objective === 'PLANNED' && calls < MANY_CALLS ? DESK_SECONDS : undefined;
}
