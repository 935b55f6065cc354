import { request } from '../api/request';
import { StartSolveDocument, type StartSolveInput } from '../generated/graphql';

/** Gives the run's id. */
export async function startSolve(input: StartSolveInput): Promise<string> {
  return (await request(StartSolveDocument, { input })).startSolve.id;
}
