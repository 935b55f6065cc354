import type { Problem } from '../../src/solver/problem';
import { collect } from '../support/client';
import type { TestService } from '../support/service';

const at = (hours: number) =>
  new Date(Date.parse('2023-02-01T00:00:00+08:00') + hours * 3_600_000).toISOString();

export const MARKUP_NAME = '<img src=x onerror=alert(1)>';

function call(reference: string, name: string, eta: number, workload: number, more = {}) {
  const [waitingCost, delayCost, minCranes, maxCranes] = [100, 200, 2, 2];
  const times = { eta: at(eta), etd: at(eta + workload / 100) };
  return {
    reference,
    vessel: { name },
    ...times,
    workload,
    waitingCost,
    delayCost,
    minCranes,
    maxCranes,
    ...more,
  };
}

/**
 * Small enough to solve on paper. Each vessel handles 100 an hour. Aurora and Borealis take the two
 * berths at 02:00; Corsair waits 2 h for Aurora's and leaves 2 h late, which costs 600. Leviathan is
 * too deep for any tide.
 */
export function smallProblem(name: string): Problem {
  return {
    format: 'quayplan-problem/1',
    horizon: { start: at(0), end: at(48) },
    terminal: {
      name,
      timeZone: 'Asia/Shanghai',
      channelDepth: 12,
      craneRate: { mean: 50, stdDev: 10 },
      berths: [{ name: 'North' }, { name: 'South', closures: [{ from: at(20), to: at(24) }] }],
      cranes: ['QC1', 'QC2', 'QC3', 'QC4'].map((crane) => ({ name: crane })),
      tide: Array.from({ length: 49 }, (_, hour) => ({
        time: at(hour),
        height: Math.abs(((hour + 6) % 12) - 6) / 2,
      })),
    },
    calls: [
      call('A', 'Aurora', 2, 400, { berths: ['North'], carrier: 'Polar' }),
      call('B', 'Borealis', 2, 800, { berths: ['South'] }),
      call('C', 'Corsair', 4, 400, { arrivalDraft: 13 }),
      call('D', MARKUP_NAME, 26, 400, { berths: ['North'] }),
      call('L', 'Leviathan', 6, 400, { arrivalDraft: 16 }),
    ],
  };
}

/** Half of all ships are late, by 4 h on average, and the ETAs were known two days before. */
export function lateShipsProblem(name: string): Problem {
  const problem = { ...smallProblem(name), asOf: at(-48) };
  problem.terminal.punctuality = [{ daysAhead: 0, onTime: 0.5, meanLateHours: 4 }];
  return problem;
}

/** North is continuous. Aurora and Borealis lie there together, each at its preferred place. */
export function continuousProblem(name: string): Problem {
  const problem = smallProblem(name);
  problem.terminal.berths[0] = {
    name: 'North',
    length: 600,
    continuous: { step: 20, gap: 20 },
    shallows: [{ fromMetre: 540, toMetre: 600, depth: 9 }],
  };
  problem.terminal.movementBans = [{ from: at(-2), to: at(1), repeats: 'daily', minLength: 200 }];
  problem.calls = ['Aurora', 'Borealis'].map((vessel, index) =>
    call(vessel[0], vessel, 2, 400, {
      vessel: { name: vessel, length: 200 },
      preferred: { berth: 'North', position: index * 300, costPerMetre: 1, otherBerthCost: 500 },
    }),
  );
  return problem;
}

export async function importTerminal(service: TestService, problem: Problem): Promise<string> {
  const mutation = 'mutation ($problem: JSON!) { importProblem(problem: $problem) { id } }';
  return (await service.client().data(mutation, { problem })).importProblem.id;
}

/** A new terminal, solved. A name stands for the small problem. */
export async function solvedTerminal(service: TestService, problem: string | Problem) {
  if (typeof problem === 'string') problem = smallProblem(problem);
  const terminal = await importTerminal(service, problem);
  const client = service.client();
  const { startSolve } = await client.data(
    `mutation { startSolve(input: { terminalId: "${terminal}", threads: 1 }) { id } }`,
  );
  await collect(
    client.subscribe(`subscription { solveProgress(runId: "${startSolve.id}") { state } }`),
  );
  return terminal;
}

export async function publishLatest(service: TestService, terminal: string) {
  const client = service.client();
  const answer = await client.data(
    `{ terminal(id: "${terminal}") { schedules { nodes { id } } } }`,
  );
  const [{ id }] = answer.terminal.schedules.nodes;
  await client.data(`mutation { publishSchedule(input: { scheduleId: "${id}" }) { id } }`);
}

export async function createKey(
  service: TestService,
  input: object,
): Promise<{ key: { id: string }; secret: string }> {
  const mutation =
    'mutation ($input: ApiKeyInput!) { createApiKey(input: $input) { key { id } secret } }';
  return (await service.client().data(mutation, { input: { name: 'Test', ...input } }))
    .createApiKey;
}
