import type { ApiClient } from '../../support/client';
import type { TestService } from '../../support/service';
import { eventsOf, importTerminal, readRun, startRun } from '../../support/solves';

export const at = (time: string) => `2026-03-${time}:00.000Z`;

const call = (reference: string, carrier: string, imo: string, name: string) => ({
  ...{ reference, carrier, vessel: { name, imo }, eta: at('02T08:00'), etd: at('02T18:00') },
  ...{ workload: 600, waitingCost: carrier === 'ECL' ? 100 : 500, delayCost: 100 },
});

let ports = 0;

/** One berth, and two calls due at 08:00 that take ten hours each. NWS goes first, so ECL waits until 18:00. */
export async function newQuay(
  service: TestService,
  calls = [call('A', 'ECL', '9000001', '=SUM(A1)'), call('B', 'NWS', '9000002', 'Briar')],
  berths: object[] = [{ name: 'North' }],
) {
  const admin = service.client();
  const terminalId = await importTerminal(admin, {
    format: 'quayplan-problem/1',
    horizon: { start: at('02T00:00'), end: at('09T00:00') },
    terminal: {
      name: 'Muelle Sur',
      timeZone: 'Europe/Madrid',
      craneRate: { mean: 30 },
      berths,
      cranes: [{ name: 'QC1' }, { name: 'QC2' }],
    },
    calls,
  });
  const port = `ESA${String.fromCharCode(65 + Math.floor(ports / 26), 65 + (ports++ % 26))}`;
  await admin.data(
    `mutation ($id: ID!, $port: String) { updateTerminal(id: $id, input: { unLocode: $port, facilityCode: "SUR" }) { id } }`,
    { id: terminalId, port },
  );

  const solve = async (): Promise<string> => {
    const runId = await startRun(admin, terminalId, { from: at('02T00:00'), to: at('09T00:00') });
    await eventsOf(admin, runId);
    return (await readRun(admin, runId)).schedule.id;
  };
  return {
    terminalId,
    port,
    solve,
    async publish() {
      const scheduleId = await solve();
      await admin.data(
        'mutation ($scheduleId: ID!) { publishSchedule(input: { scheduleId: $scheduleId }) { number } }',
        { scheduleId },
      );
      return scheduleId;
    },
    async key(role: string, carrier?: string): Promise<string> {
      const input = { name: 'test', role, carrier, terminalIds: [terminalId] };
      return (
        await admin.data(
          'mutation ($input: ApiKeyInput!) { createApiKey(input: $input) { secret } }',
          { input },
        )
      ).createApiKey.secret;
    },
    calls: () =>
      service.db.call.findMany({
        where: { terminalId },
        include: { vessel: true },
        orderBy: { reference: 'asc' },
      }),
  };
}

/** The same two calls on a continuous berth with room for both. Each prefers a place of its own. */
export function newContinuousQuay(service: TestService) {
  const lying = (one: ReturnType<typeof call>, position: number) => ({
    ...one,
    vessel: { ...one.vessel, length: 200 },
    preferred: { berth: 'North', position, costPerMetre: 2 },
  });
  return newQuay(
    service,
    [
      lying(call('A', 'ECL', '9000001', 'Aster'), 45),
      lying(call('B', 'NWS', '9000002', 'Briar'), 300),
    ],
    [{ name: 'North', length: 600, continuous: { step: 20 } }],
  );
}

export async function codeOf(client: ApiClient, query: string, variables: object) {
  return (await client.request(query, variables)).errors?.[0].extensions.code;
}
