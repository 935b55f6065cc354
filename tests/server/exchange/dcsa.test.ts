import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { at, newContinuousQuay, newQuay } from '../../resolvers/exchange/quay';
import { useService } from '../../support/service';
import { until } from '../../support/until';

const service = useService();

async function send(key: string | null, path: string, body?: unknown) {
  const response = await fetch(service.url + path, {
    method: body ? 'POST' : 'GET',
    headers: { ...service.client(key).headers, 'content-type': 'application/json' },
    body: body ? JSON.stringify(body) : undefined,
  });
  return {
    status: response.status,
    headers: response.headers,
    body: (await response.json()) as any,
  };
}

const event = (
  reference: string | undefined,
  kind: string,
  time: string,
  issued: string,
  more = {},
) => ({
  eventID: randomUUID(),
  eventUpdatedDateTime: at(issued),
  terminalCall: { terminalCallReference: reference },
  portCallService: {
    portCallServiceTypeCode: 'BERTH',
    portCallServiceEventTypeCode: kind.slice(4),
  },
  timestamp: { classifierCode: kind.slice(0, 3), serviceDateTime: at(time) },
  ...more,
});

async function fleetQuay() {
  const quay = await newQuay(service);
  const fleet = await quay.key('FLEET', 'ECL');
  return {
    ...quay,
    fleet,
    post: (...events: unknown[]) => send(fleet, '/events', { events }),
    own: async () => (await quay.calls())[0],
  };
}

describe('POST /events', () => {
  test('events that repeat or come out of order leave the call as the latest ones say', async () => {
    const events = [
      event('A', 'EST ARRI', '03T09:00', '01T01:00', { vessel: { draft: 40, draftUnit: 'FOT' } }),
      event('A', 'EST DEPA', '02T23:00', '01T02:00'),
      {
        ...event('A', 'EST ARRI', '02T10:00', '01T03:00'),
        terminalCall: { terminalCallReference: 'A', isOmitted: true },
      },
      event('A', 'PLN ARRI', '02T11:00', '01T04:00'),
    ];
    for (const order of ['0123', '3210', '1302031', '2013']) {
      const { post, own } = await fleetQuay();
      expect((await post(...[...order].map((index) => events[Number(index)]))).status).toBe(200);
      expect(await own()).toMatchObject({
        status: 'EXPECTED',
        eta: new Date(at('02T11:00')),
        etd: new Date(at('02T23:00')),
        arrivalDraft: 12.192,
      });
    }
  });

  test('an ETD follows a later ETA, and goes back with it; an omission cancels', async () => {
    const { post, own } = await fleetQuay();
    await post(event('A', 'EST ARRI', '03T09:00', '01T01:00'));
    expect((await own()).etd.toJSON()).toBe(at('03T09:00'));
    await post(event('A', 'EST ARRI', '02T09:00', '01T02:00'));
    expect((await own()).etd.toJSON()).toBe(at('02T18:00'));
    await post({
      eventUpdatedDateTime: at('01T03:00'),
      terminalCall: { terminalCallReference: 'A', isOmitted: true },
    });
    expect((await own()).status).toBe('CANCELLED');
  });

  test('actual times berth the call and see it off, in either order', async () => {
    const [arrival, departure] = [
      event('A', 'ACT ARRI', '02T18:10', '02T18:20'),
      event('A', 'ACT DEPA', '03T04:00', '03T04:10'),
    ];
    const [inOrder, reversed] = [await fleetQuay(), await fleetQuay()];
    await inOrder.post(arrival);
    expect((await inOrder.own()).status).toBe('BERTHED');
    await inOrder.post(departure);
    await reversed.post(departure, arrival);
    for (const { own } of [inOrder, reversed]) {
      expect(await own()).toMatchObject({
        status: 'DEPARTED',
        actualBerthing: new Date(at('02T18:10')),
        actualDeparture: new Date(at('03T04:00')),
      });
    }
  });

  test('a call is also found by vessel, port and time, but not the vessel’s next one', async () => {
    const { post, own, port } = await fleetQuay();
    const byVessel = { vessel: { vesselIMONumber: '9000001' }, portCall: { UNLocationCode: port } };
    expect(
      (await post(event('next week', 'EST ARRI', '09T08:00', '01T01:00', byVessel))).status,
    ).toBe(400);
    await post(event('the carrier’s own', 'EST ARRI', '02T12:00', '01T01:00', byVessel));
    const { id, eta } = await own();
    expect(eta.toJSON()).toBe(at('02T12:00'));
    const history = await service.db.etaRevision.findMany({
      where: { callId: id },
      orderBy: { version: 'asc' },
    });
    expect(history.map((each) => each.eta.toJSON())).toEqual([at('02T08:00'), at('02T12:00')]);
  });

  test('each event that means nothing, or is not the key’s to send, gets its own error', async () => {
    const { post, calls } = await fleetQuay();
    const { status, body } = await post(
      {},
      event('A', 'REQ ARRI', '02T12:00', '01T01:00'),
      event('A', 'EST STRT', '02T12:00', '01T01:00'),
      event('B', 'EST ARRI', '02T12:00', '01T01:00'),
      event('A', 'EST ARRI', '02T12:00', '01T01:00', { portCall: { UNLocationCode: 'NLRTM' } }),
      event('A', 'EST ARRI', '32T12:00', '01T01:00'),
      event('A', 'EST ARRI', '02T09:00', '01T01:00'),
    );
    const errors = body.feedbackElements.filter(({ severity }: any) => severity === 'ERROR');
    expect([status, ...errors.map(({ propertyPath }: any) => propertyPath)]).toEqual([
      200,
      '$.events[0].portCallService.portCallServiceTypeCode',
      '$.events[1].timestamp.classifierCode',
      '$.events[2].portCallService.portCallServiceEventTypeCode',
      '$.events[3]',
      '$.events[4]',
      '$.events[5].timestamp.serviceDateTime',
    ]);
    expect((await calls()).map(({ eta }) => eta.toJSON())).toEqual([
      at('02T09:00'),
      at('02T08:00'),
    ]);
  });
});

describe('a published plan', () => {
  let quay: Awaited<ReturnType<typeof fleetQuay>>;
  let viewer: string;
  const estimate = event('A', 'EST ARRI', '02T09:00', '01T01:00', {
    terminalCall: {
      terminalCallReference: 'A',
      carrierServiceName: 'East Loop',
      serviceCodeOrReference: { carrierServiceCode: 'EL1' },
    },
  });
  const schedules = (key: string | null, query = '') =>
    send(key, `/v3/service-schedules?startDate=2026-03-01&endDate=2026-03-31${query}`);

  beforeAll(async () => {
    quay = await fleetQuay();
    viewer = await quay.key('VIEWER');
    await quay.post(estimate);
    await quay.publish();
  });

  test('answers an estimate with the requested time, to its own carrier only', async () => {
    const { headers, body } = await send(quay.fleet, '/events');
    const answer = body.events.find(
      ({ replyToEventID }: any) => replyToEventID === estimate.eventID,
    );
    expect([headers.get('api-version'), body.events.length]).toEqual(['2.0.0', 2]);
    expect(answer).toMatchObject({
      portCallService: {
        portCallServiceTypeCode: 'BERTH',
        portCallServiceEventTypeCode: 'ARRI',
        serviceLocation: { locationName: 'North' },
      },
      timestamp: { classifierCode: 'REQ', serviceDateTime: '2026-03-02T19:00:00+01:00' },
    });
  });

  test('is served as service schedules', async () => {
    const { headers, body } = await schedules(quay.fleet);
    const timestamps = [
      ['ARRI', '02T19'],
      ['DEPA', '03T05'],
    ].map(([eventTypeCode, time]) => ({
      eventTypeCode,
      eventClassifierCode: 'EST',
      eventDateTime: `2026-03-${time}:00:00+01:00`,
    }));
    const location = {
      locationType: 'FACS',
      locationName: 'Muelle Sur',
      UNLocationCode: quay.port,
      facilitySMDGCode: 'SUR',
    };
    const transportCalls = [
      { transportCallReference: 'A', carrierImportVoyageNumber: '9999R', location, timestamps },
    ];
    const vessel = {
      vesselOperatorSMDGLinerCode: 'ECL',
      vesselIMONumber: '9000001',
      vesselName: '=SUM(A1)',
      isDummyVessel: false,
      transportCalls,
    };
    expect(body).toEqual([
      { carrierServiceName: 'East Loop', carrierServiceCode: 'EL1', vesselSchedules: [vessel] },
    ]);
    expect(headers.get('api-version')).toBe('3.0.2');
  });

  test('is filtered and paged as each standard says', async () => {
    expect((await schedules(viewer, '&vesselName=Briar')).body).toMatchObject([
      { carrierServiceCode: 'TBD' },
    ]);
    expect((await schedules(viewer, '&UNLocationCode=NLRTM')).body).toEqual([]);
    expect(
      (await send(viewer, '/v3/service-schedules?startDate=2026-03-03&endDate=2026-03-03')).body,
    ).toHaveLength(1);
    const first = await schedules(viewer, '&limit=1');
    const second = await send(
      viewer,
      `/v3/service-schedules?cursor=${first.headers.get('next-page-cursor')}`,
    );
    expect([...first.body, ...second.body]).toEqual((await schedules(viewer)).body);
    expect(second.headers.has('next-page-cursor')).toBe(false);

    const three = await send(viewer, '/events?limit=3');
    const rest = await send(
      viewer,
      `/events?limit=3&cursor=${three.headers.get('next-page-cursor')}`,
    );
    expect([...three.body.events, ...rest.body.events]).toEqual(
      (await send(viewer, '/events')).body.events,
    );
    expect(
      (await send(viewer, '/events?vesselIMONumber=9000002&classifierCode=REQ')).body.events,
    ).toHaveLength(2);
  });

  test('needs a key, and refuses in each standard’s own shape', async () => {
    expect(await schedules(null)).toMatchObject({
      status: 401,
      body: { httpMethod: 'GET', statusCode: 401 },
    });
    expect(await schedules(viewer, '&vesselIMONumber=1')).toMatchObject({
      status: 400,
      body: { errors: [{ property: 'vesselIMONumber' }] },
    });
    const error = { feedbackElements: [{ severity: 'ERROR' }] };
    expect(await send(null, '/events')).toMatchObject({ status: 401, body: error });
    expect(await send(viewer, '/events', { events: [estimate] })).toMatchObject({
      status: 403,
      body: error,
    });
    expect(await send(quay.fleet, '/events', [estimate])).toMatchObject({
      status: 400,
      body: error,
    });
  });

  test('shows a call that was cancelled since as omitted, with its request withdrawn', async () => {
    await quay.post({
      eventUpdatedDateTime: at('01T09:00'),
      terminalCall: { terminalCallReference: 'A', isOmitted: true },
    });
    expect(
      (await schedules(quay.fleet)).body[0].vesselSchedules[0].transportCalls[0].statusCodes,
    ).toEqual(['OMIT']);
    const { events } = (await send(quay.fleet, '/events')).body;
    expect(events.map((one: any) => [one.portCallService.isCanceled, one.timestamp])).toEqual([
      [true, undefined],
      [true, undefined],
    ]);
  });
});

test('after the next publication, the feeds keep a departed call with its actual times, and a cancelled one as omitted', async () => {
  const quay = await fleetQuay();
  const planner = await quay.key('PLANNER');
  await quay.publish();
  await send(planner, '/events', {
    events: [
      event('B', 'ACT ARRI', '02T08:10', '02T08:20'),
      event('B', 'ACT DEPA', '02T18:30', '02T18:40'),
      {
        eventUpdatedDateTime: at('02T19:00'),
        terminalCall: { terminalCallReference: 'A', isOmitted: true },
      },
    ],
  });
  await quay.publish();

  const calls = async (key: string, from: string, to: string) =>
    (await send(key, `/v3/service-schedules?startDate=2026-03-${from}&endDate=2026-03-${to}`)).body
      .flatMap(({ vesselSchedules }) => vesselSchedules)
      .flatMap(({ transportCalls }) => transportCalls)
      .sort((a, b) => b.transportCallReference.localeCompare(a.transportCallReference));
  const actual = (eventTypeCode: string, time: string) => ({
    eventTypeCode,
    eventClassifierCode: 'ACT',
    eventDateTime: `2026-03-02T${time}:00+01:00`,
  });
  expect(await calls(planner, '01', '31')).toMatchObject([
    {
      transportCallReference: 'B',
      timestamps: expect.arrayContaining([actual('ARRI', '09:10'), actual('DEPA', '19:30')]),
    },
    { transportCallReference: 'A', statusCodes: ['OMIT'] },
  ]);
  expect(await calls(quay.fleet, '01', '31')).toMatchObject([{ transportCallReference: 'A' }]);
  expect(await calls(planner, '10', '31')).toEqual([]);

  const events = async (query: string) =>
    (await send(planner, `/events?eventTimestampMin=${at('01T00:00')}${query}`)).body.events;
  expect(
    (await events('&classifierCode=ACT')).map(({ timestamp }) => timestamp.serviceDateTime).sort(),
  ).toEqual(['2026-03-02T09:10:00+01:00', '2026-03-02T19:30:00+01:00']);
  expect(await events('&vesselIMONumber=9000001')).toMatchObject(
    Array(2).fill({ portCallService: { isCanceled: true } }),
  );
});

test('the example fleet client sends an ETA and receives its berth window', async () => {
  const { fleet, own, publish } = await fleetQuay();
  const script = join(__dirname, '../../../examples/fleet-client.js');
  const client = spawn(process.execPath, [script, service.url, 'A', at('02T12:00')], {
    env: { QUAYPLAN_KEY: fleet },
  });
  const closed = once(client, 'close');
  let output = '';
  for (const stream of [client.stdout, client.stderr])
    stream.on('data', (text) => (output += text));
  try {
    await until(
      async () => (await own()).eta.toJSON() === at('02T12:00') || client.exitCode !== null,
    );
    await publish();
    expect([await closed, output]).toEqual([
      [0, null],
      expect.stringContaining(
        'North from 2026-03-02T19:00:00+01:00 to 2026-03-03T05:00:00+01:00.\nSlow down: there are 6.0 h',
      ),
    ]);
  } finally {
    client.kill();
  }
});

test('at a continuous berth, feeds and exports carry the position', async () => {
  const { port, publish, key, calls } = await newContinuousQuay(service);
  const id = await publish();
  const fleet = await key('FLEET', 'ECL');
  const remarks = async () =>
    (await send(fleet, `/events?UNLocationCode=${port}`)).body.events
      .map(({ timestamp }) => `${timestamp.classifierCode} ${timestamp.remark}`)
      .sort();
  expect(await remarks()).toEqual(Array(2).fill('REQ Metre marks 40 to 240 m.'));
  const schedules = await send(
    fleet,
    `/v3/service-schedules?UNLocationCode=${port}&startDate=2026-03-01`,
  );
  expect(schedules.body[0].vesselSchedules[0].transportCalls[0].location.locationName).toBe(
    'Muelle Sur, North, 40 to 240 m',
  );
  const { exportSchedule } = await service
    .client(fleet)
    .data('query ($id: ID!) { exportSchedule(id: $id, format: CSV) { base64 } }', { id });
  expect(Buffer.from(exportSchedule.base64, 'base64').toString()).toMatch(
    /,40,240,10,Published plan 1,/,
  );

  const berthed = event('A', 'ACT ARRI', '02T08:10', '02T08:20');
  const timestamp = { ...berthed.timestamp, remark: 'All fast. Metre marks 52.5 to 252.5 m.' };
  await send(fleet, '/events', { events: [{ ...berthed, timestamp }] });
  expect((await calls())[0].actualPosition).toBe(52.5);
  expect((await remarks())[0]).toBe('ACT Metre marks 52.5 to 252.5 m.');
});
