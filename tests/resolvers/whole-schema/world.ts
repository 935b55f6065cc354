import { collect } from '../../support/client';
import type { TestService } from '../../support/service';
import { at, call, harbour } from '../harbour';

const IMO = '9074729';

/** The ids of one of everything that a terminal can hold. */
export type World = Awaited<ReturnType<typeof buildWorld>>;

/**
 * A terminal with `mark` in every name, and two carriers whose calls get in each other's way: Azure
 * waits for Brine, is left out for it, and has its published stay broken by it.
 */
export async function buildWorld(service: TestService, mark: string) {
  const client = service.client();
  const one = async (source, variables?): Promise<any> =>
    Object.values(await client.data(source, variables))[0];
  const idOf = async (field) => (await one(`mutation { ${field} { id } }`)).id as string;
  async function solve(settings = '') {
    const run = await idOf(
      `startSolve(input: { terminalId: "${terminal}", threads: 1, workLimit: 0.2, ${settings} })`,
    );
    await collect(client.subscribe(`subscription { solveProgress(runId: "${run}") { state } }`));
    return {
      run,
      schedule: (await one(`{ solveRun(id: "${run}") { schedule { id } } }`)).schedule.id as string,
    };
  }

  const berth = `${mark} berth`;
  const ours = { carrier: 'Azure', berths: [berth], arrivalDraft: 10 };
  const problem = harbour({
    calls: [
      call(`${mark} Azure waits`, {
        ...ours,
        etd: at(30),
        vessel: { name: `${mark} Azure waits`, imo: IMO },
        profiles: [{ cranes: [4, 4] }],
      }),
      call(`${mark} Azure left out`, { ...ours, latestDeparture: at(5) }),
      call(`${mark} Brine first`, {
        carrier: 'Brine',
        pin: { berth, berthing: at(2), cranes: [2, 2, 2, 2] },
      }),
      call(`${mark} Brine later`, { carrier: 'Brine', eta: at(20), etd: at(30) }),
    ],
  });
  Object.assign(problem.terminal, {
    name: `${mark} terminal`,
    berths: [berth, `${mark} spare`].map((name) => ({
      name,
      closures: [{ from: at(60), to: at(61) }],
    })),
    cranes: [1, 2, 3, 4].map((n) => ({
      name: `${mark} ${n}`,
      outages: [{ from: at(60), to: at(61) }],
    })),
    movementBans: [{ from: at(60), to: at(61) }],
    carrierPunctuality: ['Azure', 'Brine'].map((carrier) => ({
      carrier,
      punctuality: [{ daysAhead: 1, onTime: 0.5, meanLateHours: 3 }],
    })),
    profiles: [{ name: `${mark} profile`, cranes: [4, 4] }],
  });
  const stored = await one(
    `mutation ($problem: JSON!) { importProblem(problem: $problem) { id profiles { id } movementBans { id }
      berths { id closures { id } } cranes { id outages { id } } calls { nodes { id vessel { id } } } } }`,
    { problem },
  );
  const terminal: string = stored.id;
  const [own, , rival, lateRival] = stored.calls.nodes;
  await idOf(
    `updateTerminal(id: "${terminal}", input: { unLocode: "ESBCN", facilityCode: "TCB" })`,
  );

  const { run, schedule } = await solve();
  const study = await idOf(
    `startStudy(input: { terminalId: "${terminal}", kind: MODELS, models: [DETERMINISTIC], samples: 10 })`,
  );
  await collect(client.subscribe(`subscription { studyProgress(id: "${study}") { done } }`));
  await idOf(
    `publishSchedule(input: { scheduleId: "${schedule}", note: "${mark}: Brine goes first" })`,
  );
  const whatIf = await solve(
    `label: "${mark}: Brine late", overrides: { calls: [{ reference: "${mark} Brine later", workload: 150 }] }`,
  );
  await idOf(`updateCall(id: "${lateRival.id}", input: { eta: "${at(25)}" })`);
  await idOf(
    `recordActuals(id: "${rival.id}", input: { berth: "${berth}", berthing: "${at(5)}" })`,
  );
  const later = await solve(`replan: { now: "${at(5)}", freezeHours: 48 }`);

  await one(
    `mutation { upsertCalls(terminalId: "${terminal}", calls: [
      { reference: "${mark} Azure waits", waitingCost: 1 }, { reference: "${mark} Brine later", waitingCost: 1 }
    ]) { updated } }`,
  );

  // Each kind of record now differs from its copies in the schedules.
  const [[usedBerth], [crane], [ban]] = [stored.berths, stored.cranes, stored.movementBans];
  for (const [kind, { id }, input] of [
    ['Berth', usedBerth, 'depth: 30'],
    ['Closure', usedBerth.closures[0], 'reason: "Dredging"'],
    ['Crane', crane, `reach: [{ berth: "${berth}" }]`],
    ['Outage', crane.outages[0], 'reason: "Service"'],
    ['MovementBan', ban, 'reason: "Regatta"'],
    ['Vessel', own.vessel, `name: "${mark} Azure renamed"`],
  ]) {
    await idOf(`update${kind}(id: "${id}", input: { ${input} })`);
  }

  // Nothing is published from here on, so nothing is sent.
  const webhook = await service.db.webhook.create({
    data: {
      terminalId: terminal,
      url: `${service.url}/${mark}`,
      secret: 'whsec_c2VjcmV0',
      events: ['SCHEDULE_PUBLISHED'],
      deliveries: { create: { event: 'SCHEDULE_PUBLISHED', body: `"${mark}"`, state: 'FAILED' } },
    },
    include: { deliveries: true },
  });
  const { key } = await one(
    `mutation { createApiKey(input: { name: "${mark} key", role: VIEWER, terminalIds: ["${terminal}"] }) { key { id } } }`,
  );
  const ids = {
    terminal,
    berth: stored.berths[1].id as string,
    closure: stored.berths[0].closures[0].id as string,
    crane: stored.cranes[0].id as string,
    outage: stored.cranes[0].outages[0].id as string,
    ban: stored.movementBans[0].id as string,
    profile: stored.profiles[0].id as string,
    call: own.id as string,
    pinnedCall: rival.id as string,
    vessel: own.vessel.id as string,
    spareVessel: await idOf(
      `createVessel(terminalId: "${terminal}", input: { name: "${mark} idle" })`,
    ),
    run,
    schedule,
    laterSchedule: later.schedule,
    whatIf: whatIf.schedule,
    study,
    webhook: webhook.id,
    delivery: webhook.deliveries[0].id,
    key: key.id as string,
  };
  return {
    ...ids,
    ids,
    mark,
    imo: IMO,
    url: service.url,
    rival: { call: rival.id as string, vessel: rival.vessel.id as string },
  };
}
