import { useService } from '../../support/service';
import { at, codeOf, newQuay } from './quay';

const service = useService();

const SHOWN = `{ refusal warnings absentCalls { reference status } unknownStatuses { word count }
  rows { reference action status changes { field before after } } }`;
const DONE = '{ created updated unchanged warnings }';
const PREVIEW = `mutation ($input: CallListInput!) { it: previewCallList(input: $input) ${SHOWN} }`;
const IMPORT = `mutation ($input: CallListInput!) { it: importCallList(input: $input) ${DONE} }`;
const defaults = { workload: 500, waitingCost: 10, delayCost: 20 };

/** A terminal with the berth North, and the others named. Lists are in UTC, and days are of March 2026. */
async function terminal(berths: string[] = [], calls: Parameters<typeof newQuay>[1] = []) {
  const quay = await newQuay(service, calls);
  const { terminalId } = quay;
  const admin = service.client();
  for (const name of berths) {
    await admin.data(
      `mutation { createBerth(terminalId: "${terminalId}", input: { name: "${name}" }) { id } }`,
    );
  }
  const input = (lines: string[], more = {}) => {
    const text = lines.join('\n').replace(/\b(\d\d)T(\d\d:\d\d)/g, '2026-03-$1 $2');
    const base64 = Buffer.from(text).toString('base64');
    return { input: { terminalId, base64, options: { timeZone: 'UTC' }, defaults, ...more } };
  };
  const states = async () => {
    const { terminal: stored } = await admin.data(`{ terminal(id: "${terminalId}") { calls {
      nodes { reference status actualBerth actualBerthing actualDeparture } } } }`);
    return Object.fromEntries(
      stored.calls.nodes.map((call) => [
        call.reference,
        [
          call.status,
          call.actualBerth,
          call.actualBerthing?.slice(8, 16),
          call.actualDeparture?.slice(8, 16),
        ]
          .filter(Boolean)
          .join(' '),
      ]),
    );
  };
  return {
    ...{ ...quay, input, states },
    preview: async (lines: string[], more = {}) =>
      (await admin.data(PREVIEW, input(lines, more))).it,
    load: async (lines: string[], more = {}) => (await admin.data(IMPORT, input(lines, more))).it,
  };
}

describe('the actuals of a call list', () => {
  const header = 'Call,Ship,ETA,ETD,ATB,ATD,Berth,Status';

  test('are taken as far as the status bears them out, and can be repeated', async () => {
    const { load, states } = await terminal(['T2']);
    const list = [
      header,
      'A,Aster,02T08:00,02T18:00,02T08:30,02T19:00,north,Zarpado',
      'B,Briar,02T20:00,03T08:00,02T20:15,03T08:00,T2(S),Working',
      'C,Clove,03T09:00,03T18:00,03T09:00,03T18:00,North,Planned',
      'D,Dahlia,02T21:00,03T09:00,,,North,접안',
      'E,Elder,01T08:00,01T18:00,,,,Sailed',
    ];
    expect((await load(list)).warnings).toEqual(
      expect.arrayContaining([
        'Row 5, "D", has no time of berthing, and was taken to have berthed at its expected time.',
        'Actual times were not taken, as the status does not bear them out: row 4.',
      ]),
    );
    expect(await states()).toEqual({
      A: 'DEPARTED North 02T08:30 02T19:00',
      B: 'BERTHED T2 02T20:15',
      C: 'EXPECTED',
      D: 'BERTHED North 02T21:00',
      E: 'DEPARTED',
    });
    expect(await load(list)).toMatchObject({ unchanged: 5 });
  });

  test('are not taken back by silence, nor by an older status', async () => {
    const { load, states } = await terminal();
    const stays = ['A,Aster,02T08:00,02T18:00', 'B,Briar,02T20:00,03T08:00'];
    await load([header, `${stays[0]},02T08:30,02T19:00,,`, `${stays[1]},02T20:15,,,`]);
    const recorded = { A: 'DEPARTED 02T08:30 02T19:00', B: 'BERTHED North 02T20:15' };
    expect(await load(['Call,Ship,ETA,ETD', ...stays])).toMatchObject({ unchanged: 2 });
    const older = await load([header, `${stays[0]},,,,Berthed`, `${stays[1]},,,,Expected`]);
    expect(older.warnings).toContain('Row 3, "B", is recorded as berthed, and stays so.');
    expect(await states()).toEqual(recorded);
  });

  test('without a status count only once they have passed', async () => {
    const { load, states } = await terminal();
    const { warnings } = await load([
      'Call,Ship,ETA,ETD,ATB',
      'A,Aster,2126-03-02 08:00,2126-03-02 18:00,2126-03-02 08:00',
    ]);
    expect(warnings).toContainEqual(expect.stringContaining('still to come'));
    expect(await states()).toEqual({ A: 'EXPECTED' });
  });

  test('find a berth in the published plan, and say so where there is none', async () => {
    const quay = await terminal(
      [],
      [
        {
          reference: 'A',
          carrier: 'ECL',
          vessel: { name: 'Aster', imo: '9000001' },
          eta: at('02T08:00'),
          etd: at('02T18:00'),
          ...defaults,
        },
      ],
    );
    await quay.publish();
    await service
      .client()
      .data(
        `mutation { createBerth(terminalId: "${quay.terminalId}", input: { name: "South" }) { id } }`,
      );
    const { warnings } = await quay.load([
      header,
      'A,Aster,02T08:00,02T18:00,02T08:30,,Q9,',
      'B,Briar,02T08:00,02T18:00,02T09:00,,,',
    ]);
    expect(warnings.slice(0, 2)).toEqual([
      'Row 2, "A", names "Q9", which is no berth of the terminal, and was taken to lie at the published berth, "North".',
      expect.stringMatching(/^Row 3, "B", has berthed, but no berth .* not taken/),
    ]);
    expect(await quay.states()).toEqual({ A: 'BERTHED North 02T08:30', B: 'EXPECTED' });
  });
});

test('the ACT times of a vessel schedule are actuals, but not those at the pilot station', async () => {
  const { terminalId, port, states } = await terminal();
  const visit = (reference: string, ...stamps: string[]) => ({
    transportCallReference: reference,
    carrierImportVoyageNumber: '612E',
    location: { UNLocationCode: port, facilitySMDGCode: 'SUR' },
    timestamps: ['EST ARRI 02T08:00', 'EST DEPA 02T18:00', ...stamps].map((stamp) => {
      const [eventClassifierCode, eventTypeCode, time, facilityTypeCode] = stamp.split(' ');
      return { eventClassifierCode, eventTypeCode, eventDateTime: at(time), facilityTypeCode };
    }),
  });
  const send = async (name: string, shown: string, ...transportCalls: object[]) => {
    const vessel = {
      vesselOperatorSMDGLinerCode: 'ECL',
      vesselName: 'Clove',
      isDummyVessel: false,
      transportCalls,
    };
    const schedules = [
      { carrierServiceName: 'East', carrierServiceCode: 'E1', vesselSchedules: [vessel] },
    ];
    const mutation = `mutation ($input: VesselSchedulesInput!) { it: ${name}(input: $input) ${shown} }`;
    return (await service.client().data(mutation, { input: { terminalId, schedules, defaults } }))
      .it;
  };
  await send(
    'importVesselSchedules',
    DONE,
    visit('gone', 'ACT ARRI 02T09:00', 'ACT DEPA 02T17:00'),
    visit('late', 'ACT ARRI 02T20:00'),
    visit('outside', 'ACT ARRI 02T07:00 PBPL'),
  );
  expect(await states()).toEqual({
    gone: 'DEPARTED 02T09:00 02T17:00',
    late: 'BERTHED North 02T20:00',
    outside: 'EXPECTED',
  });
  expect(
    await send('previewVesselSchedules', SHOWN, visit('outside', 'ACT ARRI 02T08:00')),
  ).toMatchObject({
    absentCalls: [{ reference: 'late', status: 'BERTHED' }],
    rows: [
      {
        status: 'BERTHED',
        changes: expect.arrayContaining([
          { field: 'actualBerthing', before: null, after: at('02T08:00') },
        ]),
      },
    ],
  });
});

describe('a second import', () => {
  const header = 'Call,Ship,Line,ETA,ETD,Moves,LOA (m)';
  const first = [
    header,
    'A,Aster,ECL,02T08:00,02T18:00,600,200',
    'B,Briar,ECL,03T08:00,03T18:00,600,200',
    'C,Clove,ECL,04T08:00,04T18:00,600,200',
    'D,Dahlia,NWS,05T08:00,05T18:00,600,200',
  ];
  const second = [header, 'A,Aster,ECL,02T10:00,02T18:00,750,210', first[2]];

  test('is previewed call by call, with the open calls that it lacks', async () => {
    const { load, preview, input, key } = await terminal();
    await load(first);
    const { rows, absentCalls } = await preview(second);
    expect(rows.map(({ changes }) => changes)).toEqual([
      [
        { field: 'eta', before: at('02T08:00'), after: at('02T10:00') },
        { field: 'workload', before: 600, after: 750 },
        { field: 'length', before: 200, after: 210 },
      ],
      [],
    ]);
    expect(absentCalls.map(({ reference }) => reference)).toEqual(['C', 'D']);
    const carrier = service.client(await key('FLEET', 'ECL'));
    const own = (await carrier.data(PREVIEW, input(second))).it;
    expect(own.absentCalls).toEqual([{ reference: 'C', status: 'EXPECTED' }]);
    expect(own.warnings.join()).not.toContain('"D"');
    expect(await codeOf(carrier, IMPORT, input(second, { cancelAbsent: ['D'] }))).toBe('BAD_INPUT');
  });

  test('cancels only the absent calls that it is asked to', async () => {
    const { load, states } = await terminal();
    await load(first);
    expect((await load(second)).warnings).toContain(
      'Not in the file, and left open: 2 calls ("C", "D").',
    );
    await expect(load(second, { cancelAbsent: ['B'] })).rejects.toThrow('cancelAbsent[0]');
    expect(Object.values(await states())).not.toContain('CANCELLED');
    await load(second, { cancelAbsent: ['C'] });
    expect(await load(second, { cancelAbsent: ['C'] })).toMatchObject({ updated: 0 });
    expect(await states()).toMatchObject({ C: 'CANCELLED', D: 'EXPECTED' });
  });

  test('keeps a cancelled call so under a status that is not known, until it is mapped', async () => {
    const { load, preview, states } = await terminal();
    const list = (status: string) => [
      'Call,Ship,ETA,ETD,Estado',
      `A,Aster,02T08:00,02T18:00,${status}`,
    ];
    await load(list('Anulada'));
    expect((await preview(list('R2'))).unknownStatuses).toEqual([{ word: 'R2', count: 1 }]);
    await load(list('R2'));
    expect(await states()).toEqual({ A: 'CANCELLED' });
    await load(list('R2'), {
      options: { timeZone: 'UTC', statuses: [{ word: 'r2', meaning: 'expected' }] },
    });
    expect(await states()).toEqual({ A: 'EXPECTED' });
  });
});

describe('calls without a reference', () => {
  // 23:30 in UTC is already the next day at the terminal.
  const storedByUtcDay = (day: string) => ({
    ...{ reference: `Ferry 2026-03-${day}`, vessel: { name: 'Ferry' }, ...defaults },
    ...{ eta: at(`${day}T23:30`), etd: at(`${day}T23:59`) },
  });

  test('that were stored by their day in UTC get no twins, also where a vessel calls daily', async () => {
    const { load, calls } = await terminal([], ['02', '03'].map(storedByUtcDay) as never);
    const days = ['02', '03', '04'].map((day) => `Ferry,${day}T23:30,${day}T23:59`);
    expect(await load(['Ship,ETA,ETD', ...days])).toMatchObject({ created: 1, unchanged: 2 });
    expect((await calls()).map(({ reference }) => reference.slice(-2))).toEqual(['02', '03', '05']);
    expect(await load(['Ship,ETA,ETD', ...days])).toMatchObject({ unchanged: 3 });
  });

  test('are matched once departed, and when the list’s own reference comes to be read', async () => {
    const { load } = await terminal([], [storedByUtcDay('02')] as never);
    const list = ['모선항차,선명,ETA,ETD,상태', 'FE01,Ferry,02T23:00,02T23:59,출항'];
    expect(await load(list)).toMatchObject({ created: 0, updated: 1 });
    expect(await load(list)).toMatchObject({ created: 0, unchanged: 1 });
  });

  test('are known by the list’s reference from then on, however far they slip', async () => {
    const { load } = await terminal([], [storedByUtcDay('02')] as never);
    await load(['Call,Ship,ETA,ETD', 'FE01,Ferry,02T23:00,02T23:59']);
    const slipped = [
      'Call,Ship,ETA,ETD',
      'FE02,Ferry,03T08:00,03T09:00',
      'FE01,Ferry,12T23:00,12T23:59',
    ];
    expect(await load(slipped)).toMatchObject({ created: 1, updated: 1 });
  });

  test('are new where the vessel comes again after it has sailed', async () => {
    const { load, states } = await terminal();
    await load(['Ship,ETA,ETD,Status', 'Ferry,02T06:00,02T08:00,Sailed']);
    await load(['Ship,ETA,ETD,Status', 'Ferry,02T16:00,02T18:00,Due']);
    expect(await states()).toEqual({
      'Ferry 2026-03-02': 'DEPARTED',
      'Ferry 2026-03-02 16:00Z': 'EXPECTED',
    });
  });
});

test.each([
  'updateTerminal(id: $id, input: { channelDepth: 12 })',
  'createBerth(terminalId: $id, input: { name: "Shoal", shallows: [{ fromMetre: 0, toMetre: 50, depth: 9 }] })',
])('calls without a draft are warned of after %s', async (change) => {
  const { terminalId, load, preview } = await terminal();
  const list = [
    'Call,Ship,ETA,ETD,Draft (m)',
    'A,Aster,02T08:00,02T18:00,',
    'B,Briar,02T08:00,02T18:00,9',
  ];
  const warning = expect.stringMatching(/has a depth, but no arrival draft .* \("A"\)/);
  expect((await preview(list)).warnings).not.toContainEqual(warning);
  await service.client().data(`mutation ($id: ID!) { ${change} { id } }`, { id: terminalId });
  expect((await preview(list)).warnings).toContainEqual(warning);
  expect((await load(list)).warnings).toContainEqual(warning);
});
