import { generateProblem } from '../../src/formats/generator/generate-problem';
import type { Problem } from '../../src/solver/problem';
import { type ApiClient, collect, dataOf, type Result, type Transport } from './client';

/** Proved in a moment. */
export const quickProblem = () => generateProblem({ calls: 6, seed: 3 });

/** So congested that a solve takes all the time it is given. */
export const hardProblem = () =>
  generateProblem({ calls: 90, berths: 7, cranes: 18, weeks: 2, port: true });

const EVENT_FIELDS =
  'sequence state phase iteration elapsedSeconds masterObjective lowerBound bestCost gap columns';

export const PROGRESS = `subscription ($runId: ID!, $after: Int) {
  solveProgress(runId: $runId, after: $after) { ${EVENT_FIELDS} }
}`;

export const START_SOLVE =
  'mutation ($input: StartSolveInput!) { startSolve(input: $input) { id } }';

export async function importTerminal(client: ApiClient, problem: Problem): Promise<string> {
  const mutation = 'mutation ($problem: JSON!) { importProblem(problem: $problem) { id } }';
  return (await client.data(mutation, { problem })).importProblem.id;
}

export async function startRun(
  client: ApiClient,
  terminalId: string,
  input: object = {},
): Promise<string> {
  // A second thread would only take a core from the other tests.
  const variables = { input: { terminalId, threads: 1, ...input } };
  return (await client.data(START_SOLVE, variables)).startSolve.id;
}

export async function cancel(client: ApiClient, id: string) {
  const mutation = 'mutation ($id: ID!) { cancelSolve(id: $id) { state schedule { cost } } }';
  return (await client.data(mutation, { id })).cancelSolve;
}

export async function readRun(client: ApiClient, id: string) {
  const query = `query ($id: ID!) {
    solveRun(id: $id) {
      state failureReason
      schedule {
        id status cost lowerBound warnings
        assignments { call { reference } berth { name } berthing departure cranes }
      }
    }
  }`;
  return (await client.data(query, { id })).solveRun;
}

const eventOf = (result: Result) => dataOf(result).solveProgress;

/** A run's events after a cursor, up to its last. */
export async function eventsOf(
  client: ApiClient,
  runId: string,
  transport?: Transport,
  after?: number,
) {
  return (await collect(client.subscribe(PROGRESS, { runId, after }, transport))).map(eventOf);
}

/** Follows a run in the background; `events` grows as they come. */
export function watchRun(client: ApiClient, runId: string, transport?: Transport) {
  const events: any[] = [];
  const ended = (async () => {
    for await (const result of client.subscribe(PROGRESS, { runId }, transport))
      events.push(eventOf(result));
    return events;
  })();
  ended.catch(() => {});
  return { events, ended };
}

/** Numbered from 1 with no gap or repeat, and only the last is final. */
export function expectWholeStream(events: any[], finalState: string) {
  expect(events.map(({ sequence }) => sequence)).toEqual(events.map((_, index) => index + 1));
  expect(events.filter(({ state }) => state !== 'QUEUED' && state !== 'RUNNING')).toEqual([
    events.at(-1),
  ]);
  expect(events.at(-1).state).toBe(finalState);
}
