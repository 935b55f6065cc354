import { useService } from '../../support/service';
import { createKey, solvedTerminal } from '../../web/terminals';
import { at, call, harbour } from '../harbour';

const service = useService();
const ship = (name: string, length?: number, imo?: string) => ({ name, length, imo });

let terminal: string;
let scheduleId: string;
beforeAll(async () => {
  const problem = harbour({
    calls: [
      call('A', { vessel: ship('zephyr', 180), eta: at(1), berths: ['South'], carrier: 'Brine' }),
      call('b', { vessel: ship('Ártico', 300), eta: at(2), workload: 400.1, arrivalDraft: 9 }),
      call('C', { vessel: ship('Ørsted 100%'), eta: at(3), etd: at(9), berths: ['South'] }),
      call('D', { vessel: ship('Волга', 200, '9074729'), eta: at(4), arrivalDraft: 30 }),
      call('E', { vessel: ship('Boreas', 300), eta: at(30), etd: at(40), carrier: 'Azure' }),
    ],
  });
  terminal = await solvedTerminal(service, problem);
  ({ id: scheduleId } = await service.db.schedule.findFirstOrThrow());
  await service.db.call.updateMany({ where: { reference: 'b' }, data: { status: 'CANCELLED' } });
});

const listing = (args: string) =>
  `query ($after: String) { terminal(id: "${terminal}") { calls(first: 2, after: $after, ${args}) {
    totalCount nodes { reference } pageInfo { hasNextPage endCursor } } } }`;

/** The references of all pages, of two calls each. */
async function listed(args: string, key?: string): Promise<string> {
  let references = '';
  for (let after = null; ;) {
    const { calls } = (await service.client(key).data(listing(args), { after })).terminal;
    references += calls.nodes.map(({ reference }) => reference).join('');
    after = calls.pageInfo.endCursor;
    if (calls.pageInfo.hasNextPage) continue;
    expect(calls.totalCount).toBe(references.length);
    return references;
  }
}

test.each([
  ['ETA', 'AbCDE', 'EDCbA'],
  ['ETD', 'CAbDE', 'EDbAC'],
  ['REFERENCE', 'AbCDE', 'EDCbA'],
  ['CARRIER', 'EAbCD', 'AEDCb'],
  ['STATUS', 'ACDEb', 'bEDCA'],
  ['WORKLOAD', 'ACDEb', 'bEDCA'],
  ['LENGTH', 'ADbEC', 'EbDAC'],
  ['ARRIVAL_DRAFT', 'bDACE', 'DbECA'],
  ['PLANNED_BERTH', 'bEACD', 'CAEbD'],
  ['PLANNED_BERTHING', 'AbCED', 'ECbAD'],
])('by %s, pages hold each call once, and those without the value last', async (by, up, down) => {
  const args = `orderBy: ${by}, scheduleId: "${scheduleId}"`;
  expect([await listed(args), await listed(`${args}, descending: true`)]).toEqual([up, down]);
});

test('names are ordered without regard to case or accents', async () => {
  expect((await listed('orderBy: VESSEL')).replace(/[CD]/g, '')).toBe('bEA');
});

test.each([
  ['ARTICO', 'b'],
  ['zéph', 'A'],
  ['ørsted', 'C'],
  ['волга', 'D'],
  ['  azure   BOR ', 'E'],
  ['azure zephyr', ''],
  ['90747', 'D'],
  ['%', 'C'],
  ['.* [ \\ _ (', ''],
  [' ', 'AbCDE'],
])('a search for "%s" finds "%s"', async (search, found) => {
  expect(await listed(`search: ${JSON.stringify(search)}`)).toBe(found);
});

test('an order needs its own cursor, and a schedule that the key may see', async () => {
  const refusal = async (args: string, after?: string, key?: string) =>
    (await service.client(key).request(listing(args), { after })).errors?.[0].message;
  const { calls } = (await service.client().data(listing('orderBy: LENGTH'))).terminal;
  expect(await refusal('orderBy: WORKLOAD', calls.pageInfo.endCursor)).toMatch(/not a cursor/);
  expect(await refusal('orderBy: PLANNED_BERTH')).toMatch(/^scheduleId is needed/);

  const { secret } = await createKey(service, { role: 'FLEET', carrier: 'Azure' });
  const planned = `orderBy: PLANNED_BERTH, scheduleId: "${scheduleId}"`;
  expect(await listed(`${planned}, search: "e"`, secret)).toBe('E');
  await service.db.terminal.updateMany({ data: { draftsHiddenFromCarriers: true } });
  expect(await refusal(planned, undefined, secret)).toMatch(/no schedule/);
});

test('a call’s history holds its own changes, newest first', async () => {
  const { id } = await service.db.call.findFirstOrThrow({ where: { reference: 'E' } });
  const client = service.client((await createKey(service, { role: 'PLANNER' })).secret);
  for (const workload of [210, 220])
    await client.data(
      `mutation { updateCall(id: "${id}", input: { workload: ${workload} }) { id } }`,
    );
  const { callHistory } = await client.data(
    `{ callHistory(callId: "${id}", first: 2) { nodes { keyName fields { field before after } } } }`,
  );
  expect(callHistory.nodes).toEqual([
    { keyName: 'Test', fields: [{ field: 'workload', before: 210, after: 220 }] },
    { keyName: 'Test', fields: [{ field: 'workload', before: 200, after: 210 }] },
  ]);
});
