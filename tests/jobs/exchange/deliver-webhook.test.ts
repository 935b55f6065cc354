import { Webhook } from 'standardwebhooks';
import { deliverWebhook } from '../../../src/jobs/exchange/deliver-webhook';
import { postWebhook } from '../../../src/jobs/exchange/post-webhook';
import { SERVICE } from '../../../src/planning/access/caller';
import { enqueueWebhooks } from '../../../src/planning/exchange/webhook-events';
import { createWebhook } from '../../../src/planning/exchange/webhooks';
import { codeOf, newContinuousQuay, newQuay } from '../../resolvers/exchange/quay';
import { receiver } from '../../support/receiver';
import { useService } from '../../support/service';
import { until } from '../../support/until';

const service = useService({ QUAYPLAN_ALLOW_PRIVATE_WEBHOOKS: 'true' });

const CREATE =
  'mutation ($input: WebhookInput!) { createWebhook(input: $input) { secret webhook { id } } }';
const LOG =
  'query ($id: ID!) { webhookDeliveries(webhookId: $id) { nodes { id state attempts { number statusCode } } } }';

async function hooked(url: string, events = ['RUN_FINISHED'], quayOf = newQuay) {
  const quay = await quayOf(service);
  const { terminalId } = quay;
  const { secret, webhook } = (
    await service.client().data(CREATE, { input: { terminalId, url, events } })
  ).createWebhook;
  const log = async () => (await service.client().data(LOG, webhook)).webhookDeliveries.nodes;
  const ended = () =>
    until(async () => (await log()).find(({ state }: any) => state !== 'PENDING'));
  const announce = (tx = service.db as any) =>
    enqueueWebhooks(tx, { terminalId, event: 'RUN_FINISHED', data: {} });
  return { ...quay, secret, id: webhook.id, log, ended, announce };
}

test('a finished run and a published schedule are sent, signed as Standard Webhooks specifies', async () => {
  const { url, requests } = await receiver();
  const { publish, secret, terminalId } = await hooked(url, ['RUN_FINISHED', 'SCHEDULE_PUBLISHED']);
  const scheduleId = await publish();
  await until(() => requests.length === 2);
  const messages = requests.map(
    ({ body, headers }) => new Webhook(secret).verify(body, headers) as any,
  );
  expect(messages.sort((a, b) => a.type.localeCompare(b.type))).toMatchObject([
    { type: 'run.finished', data: { terminalId, scheduleId, state: 'SUCCEEDED' } },
    { type: 'schedule.published', data: { terminalId, scheduleId } },
  ]);
});

test('a redirect is not followed; the message is tried again under its id, and logged', async () => {
  const { url, requests } = await receiver(307);
  const { announce, ended } = await hooked(url);
  await announce();
  const delivery = await ended();
  expect(delivery).toMatchObject({
    state: 'DELIVERED',
    attempts: [
      { number: 1, statusCode: 307 },
      { number: 2, statusCode: 204 },
    ],
  });
  expect(requests.map(({ path, headers }) => [path, headers['webhook-id']])).toEqual(
    Array(2).fill(['/hook', delivery.id]),
  );
});

test('410 Gone ends the webhook; switched on again, it can be sent the message again', async () => {
  const { url } = await receiver(410);
  const { id, announce, ended, log } = await hooked(url);
  await announce();
  const failed = await ended();
  await announce();
  expect([failed.state, (await log()).length]).toEqual(['FAILED', 1]);
  await service
    .client()
    .data(
      'mutation ($id: ID!, $delivery: ID!) { updateWebhook(id: $id, input: { active: true }) { id } resendWebhookDelivery(id: $delivery) { id } }',
      { id, delivery: failed.id },
    );
  expect((await ended()).state).toBe('DELIVERED');
});

test('a change that is rolled back sends nothing', async () => {
  const { announce, log } = await hooked((await receiver()).url);
  const undone = service.db.$transaction((tx) =>
    announce(tx).then(() => Promise.reject(new Error('undone'))),
  );
  await expect(undone).rejects.toThrow('undone');
  expect(await log()).toEqual([]);
});

test('without the setting, a private target is refused when set and when sent to', async () => {
  const { url, requests } = await receiver();
  const { id: webhookId, terminalId } = await hooked(url);
  const input = { terminalId, url, events: ['RUN_FINISHED'] };
  await expect(createWebhook(service.db, SERVICE, input, false)).rejects.toThrow(
    'input.url leads to 127.0.0.1',
  );

  const { id } = await service.db.webhookDelivery.create({
    data: { webhookId, event: 'RUN_FINISHED', body: '{}' },
  });
  await deliverWebhook(
    { deliveryId: id },
    { ...service.services, allowPrivateWebhooks: false },
    { attempts: 12, max_attempts: 12 },
  );
  const delivery = await service.db.webhookDelivery.findUnique({
    where: { id },
    include: { attempts: true },
  });
  expect([delivery, requests]).toMatchObject([
    { state: 'FAILED', attempts: [{ error: expect.stringContaining('private') }] },
    [],
  ]);
});

test('the address that was checked is the one that is used', async () => {
  const { port, requests } = await receiver();
  // Only this stand-in knows the name, so a message that arrives went to the address it gave.
  const resolve = jest.fn(async () => [{ address: '127.0.0.1', family: 4 }]);
  const posting = { url: `http://receiver.invalid:${port}/hook`, headers: {}, body: '{}' };
  await expect(postWebhook({ ...posting, allowPrivate: false }, resolve)).rejects.toThrow(
    '127.0.0.1',
  );
  expect(await postWebhook({ ...posting, allowPrivate: true }, resolve)).toBe(204);
  expect([resolve.mock.calls.length, requests.map(({ headers }) => headers.host)]).toEqual([
    2,
    [`receiver.invalid:${port}`],
  ]);
});

test('only an admin of the terminal sets them', async () => {
  const { url } = await receiver();
  const [{ id, terminalId, key }, other] = [await hooked(url), await newQuay(service)];
  const input = { terminalId, url, events: ['RUN_FINISHED'] };
  expect(await codeOf(service.client(await key('PLANNER')), CREATE, { input })).toBe('FORBIDDEN');
  const stranger = service.client(await other.key('ADMIN'));
  expect(await codeOf(stranger, LOG, { id })).toBe('NOT_FOUND');
  expect(await codeOf(stranger, 'mutation ($id: ID!) { deleteWebhook(id: $id) }', { id })).toBe(
    'NOT_FOUND',
  );
});

test('a published schedule is sent with its positions at continuous berths', async () => {
  const { url, requests } = await receiver();
  const { publish } = await hooked(url, ['SCHEDULE_PUBLISHED'], newContinuousQuay);
  await publish();
  await until(() => requests.length === 1);
  expect(JSON.parse(requests[0].body).data.positions).toEqual([
    { call: 'B', berth: 'North', position: 300, length: 200 },
    { call: 'A', berth: 'North', position: 40, length: 200 },
  ]);
});
