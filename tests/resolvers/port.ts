import { collect, dataOf } from '../support/client';
import { useService } from '../support/service';

/** An hour of the week from 2 March 2026, as the API writes it. */
export const at = (hour: number) => new Date(Date.UTC(2026, 2, 2) + hour * 3_600_000).toJSON();

export const hourOf = (time: string) => (Date.parse(time) - Date.parse(at(0))) / 3_600_000;

export const ALBA = '9321483';
export const BORA = '9811000';

/** Four hours of work with its two cranes. Only North is long enough for it. */
export function call(reference: string, eta: number, etd: number, fields = {}) {
  return {
    reference,
    vessel: { name: `Ship ${reference}`, length: 300 },
    ...{ eta: at(eta), etd: at(etd), workload: 200, minCranes: 2, maxCranes: 2 },
    ...{ waitingCost: 10, delayCost: 20, ...fields },
  };
}

/**
 * Small enough to solve on paper. ALBA-1 lies at North from 2 to 6. BORA-1 waits three hours for it
 * and leaves an hour late, for 50. CORA-1 waits at anchor from 22 for the tide of hour 28, for 30.
 */
export function smallPort(terminal = {}): any {
  return {
    format: 'quayplan-problem/1',
    horizon: { start: at(0), end: at(72) },
    terminal: {
      name: 'Small port',
      timeZone: 'UTC',
      channelDepth: 12,
      underKeelClearance: 1,
      craneRate: { mean: 25, stdDev: 5 },
      berths: [
        { name: 'North', length: 400 },
        { name: 'South', length: 250, closures: [{ from: at(48), to: at(60) }] },
      ],
      cranes: ['QC1', 'QC2', 'QC3', 'QC4'].map((name) => ({ name })),
      tide: Array.from({ length: 73 }, (_, hour) => ({
        time: at(hour),
        height: 3 - Math.abs((hour % 12) - 6) / 2,
      })),
      ...terminal,
    },
    calls: [
      call('ALBA-1', 2, 6, {
        vessel: { name: 'Alba', imo: ALBA, length: 300 },
        ...{ carrier: 'Azure', waitingCost: 100, delayCost: 200 },
      }),
      call('BORA-1', 3, 9, { vessel: { name: 'Bora', imo: BORA, length: 300 }, carrier: 'Brine' }),
      call('CORA-1', 22, 40, {
        vessel: { name: 'Cora', length: 200 },
        ...{
          carrier: 'Azure',
          berths: ['South'],
          arrivalDraft: 13,
          departureDraft: 10,
          waitingCost: 5,
        },
      }),
    ],
  };
}

/** The same data, with hour 0 at another time. For tests of what the clock does to a plan. */
export function startingAt<Data>(start: number, data: Data): Data {
  const moved = (time: string) => new Date(Date.parse(time) - Date.parse(at(0)) + start).toJSON();
  return JSON.parse(JSON.stringify(data).replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, moved));
}

export const START = `mutation ($input: StartSolveInput!) { startSolve(input: $input) { id state } }`;
export const PROGRESS = `subscription ($runId: ID!, $after: Int) {
  solveProgress(runId: $runId, after: $after) { sequence state bestCost lowerBound } }`;
export const PUBLISH = `mutation ($input: PublishScheduleInput!) {
  publishSchedule(input: $input) { number note } }`;
export const ATTENTION = `query ($id: ID!, $now: DateTime) {
  needsAttention(terminalId: $id, now: $now) { kind message remedy calls { reference } } }`;
export const COMPARE = `query ($beforeId: ID!, $afterId: ID!) { compareSchedules(beforeId: $beforeId, afterId: $afterId) {
  costDifference servedDifference unchanged moves { reference kind hoursMoved costDifference } } }`;

/** The real service, and the steps that most tests take with it. */
export function usePort() {
  const service = useService({ QUAYPLAN_SOLVERS: '1' });

  function as(key?: string) {
    const client = () => service.client(key);
    /** The value of the operation's first field. */
    const one = async (query: string, variables?: object): Promise<any> =>
      Object.values(await client().data(query, variables))[0];
    const read = (id: string, fields: string) =>
      one(`query ($id: ID!) { schedule(id: $id) { ${fields} } }`, { id });
    const terminal = (id: string, fields: string) =>
      one(`query ($id: ID!) { terminal(id: $id) { ${fields} } }`, { id });
    async function refusal(query: string, variables?: object) {
      const { errors } = await client().request(query, variables);
      return errors && { message: errors[0].message, ...errors[0].extensions };
    }
    function follow(query: string, variables: Record<string, unknown>) {
      const stream = client().subscribe(query, variables);
      const next = async (): Promise<any> => Object.values(dataOf((await stream.next()).value))[0];
      return { next, stream };
    }
    const createCall = (id: string, input: object) =>
      one(
        `mutation ($id: ID!, $input: CallInput!) { createCall(terminalId: $id, input: $input) { id warnings } }`,
        { id, input },
      );
    /** What needs attention at an hour, each as its kind and calls. */
    const attention = async (id: string, hour: number): Promise<string[]> =>
      (await one(ATTENTION, { id, now: at(hour) })).map(({ kind, calls }) =>
        [kind, ...calls.map(({ reference }) => reference)].join(' '),
      );
    return { client, one, read, terminal, refusal, follow, createCall, attention };
  }
  const admin = as();
  const { one } = admin;

  /** Imports a problem, and gives the ids of what it holds, by name. */
  async function load(problem = smallPort()) {
    const { id, berths, cranes, calls } = await one(
      `mutation ($problem: JSON!) { importProblem(problem: $problem) {
        id berths { id name } cranes { id name } calls { nodes { id name: reference } } } }`,
      { problem },
    );
    const named = [...berths, ...cranes, ...calls.nodes].map((thing) => [thing.name, thing.id]);
    return { id, ...Object.fromEntries(named) };
  }

  /** The id of a run's schedule, once it has one. */
  async function finished(runId: string): Promise<string> {
    await collect(admin.client().subscribe(PROGRESS, { runId }));
    const run = await one(
      `query ($runId: ID!) { solveRun(id: $runId) { failureReason schedule { id } } }`,
      { runId },
    );
    if (!run.schedule) throw new Error(run.failureReason);
    return run.schedule.id;
  }

  async function solve(terminalId: string, input = {}) {
    const settings = { threads: 1, timeLimitSeconds: 60, ...input };
    return finished((await one(START, { input: { terminalId, ...settings } })).id);
  }

  const replan = (terminalId: string, hour: number, terms = {}) =>
    solve(terminalId, { replan: { now: at(hour), ...terms } });

  const publish = (scheduleId: string, input = {}) =>
    one(PUBLISH, { input: { scheduleId, ...input } });

  /** A terminal with its first schedule published. */
  async function published(problem = smallPort()) {
    const port = await load(problem);
    const scheduleId = await solve(port.id);
    await publish(scheduleId);
    return { ...port, scheduleId };
  }

  /** Each served call's berth, and its hours of berthing and departure. */
  async function stays(id: string) {
    const { assignments } = await admin.read(
      id,
      'assignments { call { reference } berth { name } berthing departure }',
    );
    return Object.fromEntries(
      assignments.map(({ call, berth, berthing, departure }) => [
        call.reference,
        `${berth.name} ${hourOf(berthing)}-${hourOf(departure)}`,
      ]),
    );
  }

  /** Each served call's berth and hour of berthing. */
  async function places(id: string) {
    const all = Object.entries<string>(await stays(id));
    return Object.fromEntries(
      all.map(([reference, stay]) => [reference, stay.replace(/(?<=\d)-.*/, '')]),
    );
  }

  const change =
    (name: string, type: string, fields = 'id') =>
    (id: string, input: object) =>
      one(
        `mutation ($id: ID!, $input: ${type}!) { ${name}(id: $id, input: $input) { ${fields} } }`,
        {
          id,
          input,
        },
      );

  const close = (id: string, from: number, to: number) =>
    one(
      `mutation ($id: ID!, $input: DowntimeInput!) { createClosure(berthId: $id, input: $input) { id } }`,
      { id, input: { from: at(from), to: at(to) } },
    );

  async function key(input: object) {
    const { secret } = await one(
      `mutation ($input: ApiKeyInput!) { createApiKey(input: $input) { secret } }`,
      {
        input: { name: 'Test key', ...input },
      },
    );
    return as(secret);
  }

  return {
    ...admin,
    ...{ service, load, finished, solve, publish, published, replan, stays, places, close, key },
    updateCall: change('updateCall', 'CallPatch', 'id warnings'),
    updateBerth: change('updateBerth', 'BerthPatch'),
    updateTerminal: change('updateTerminal', 'TerminalPatch'),
    recordActuals: change('recordActuals', 'ActualsInput', 'id warnings'),
  };
}
