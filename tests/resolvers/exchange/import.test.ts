import { useService } from '../../support/service';
import { at, codeOf, newContinuousQuay, newQuay } from './quay';

const service = useService();
const base64 = (text: string) => Buffer.from(text).toString('base64');

const PREVIEW = `mutation ($input: CallListInput!) { previewCallList(input: $input) {
  doubts { option choices } columns { field column } refusal missing { field default required }
  rows { row action eta workload missing faults { column value } } } }`;
const RESULT = '{ created updated unchanged skippedRows warnings }';
const IMPORT = `mutation ($input: CallListInput!) { result: importCallList(input: $input) ${RESULT} }`;
const IMPORT_OVS = `mutation ($input: VesselSchedulesInput!) { result: importVesselSchedules(input: $input) ${RESULT} }`;

const defaults = { workload: 500, waitingCost: 10, delayCost: 20 };
const LIST =
  'Ship,ETA,ETD,Draft\nAster,25/03/2026 10:00,25/03/2026 20:00,9.5\nClove,26/03/2026 10:00,26/03/2026 20:00,11';

async function emptyQuay() {
  const quay = await newQuay(service, []);
  const input = (text: string, more = {}) => ({
    input: {
      terminalId: quay.terminalId,
      base64: base64(text),
      options: { timeZone: 'Europe/Madrid' },
      defaults,
      ...more,
    },
  });
  const load = async (text: string, more = {}) =>
    (await service.client().data(IMPORT, input(text, more))).result;
  return { ...quay, input, load };
}

describe('a call list', () => {
  test('with a bad option is refused by the option’s whole path', async () => {
    const { input } = await emptyQuay();
    const bad = input(LIST, { options: { timeZone: 'Mars' } });
    const { errors } = await service.client().request(IMPORT, bad);
    expect(errors?.[0].extensions.inputPath).toBe('input.options.timeZone');
  });

  test('is previewed with its doubts as data, then with what it lacks, and nothing is stored', async () => {
    const { input, calls } = await emptyQuay();
    const preview = async (more: object) =>
      (await service.client().data(PREVIEW, input(LIST, more))).previewCallList;
    expect(await preview({ options: null })).toMatchObject({
      rows: [],
      doubts: [{ option: 'timeZone', choices: ['Europe/Madrid', 'UTC'] }],
    });
    const lacking = await preview({ defaults: { waitingCost: 1, delayCost: 1 } });
    expect(lacking.rows[0]).toMatchObject({
      row: 2,
      action: 'BAD',
      eta: at('25T09:00'),
      missing: ['workload'],
    });
    expect(lacking.refusal).toContain('defaults.workload');
    expect(await preview({})).toMatchObject({
      refusal: null,
      rows: [{ action: 'CREATE', workload: 500 }, { action: 'CREATE' }],
    });
    expect(await calls()).toEqual([]);
  });

  test('is refused while in doubt, with the option named', async () => {
    const { load } = await emptyQuay();
    await expect(load(LIST, { options: {} })).rejects.toThrow('options.timeZone');
  });

  test('is all or nothing, unless told to skip odd rows', async () => {
    const { load, calls } = await emptyQuay();
    const odd = LIST.replace(',11', ',deep');
    await expect(load(odd)).rejects.toThrow(/row 3, column .*Draft.* is not a number/);
    expect(await calls()).toEqual([]);
    expect(await load(odd, { skipBadRows: true })).toMatchObject({ created: 1, skippedRows: [3] });
  });

  test('can be repeated, at once too, and a vessel that slips a day is still one call', async () => {
    const { load, calls } = await emptyQuay();
    const results = await Promise.all([load(LIST), load(LIST)]);
    expect(results.map(({ created, unchanged }) => [created, unchanged]).sort()).toEqual([
      [0, 2],
      [2, 0],
    ]);
    expect(await load(LIST.replaceAll('25/03', '27/03'))).toMatchObject({
      created: 0,
      updated: 1,
      unchanged: 1,
    });
    expect((await calls()).map(({ eta }) => eta.toJSON())).toEqual([
      at('27T09:00'),
      at('26T09:00'),
    ]);
  });

  test('takes the terminal’s defaults, and none overwrites what is stored', async () => {
    const { terminalId, load, calls } = await emptyQuay();
    const mutation =
      'mutation ($id: ID!, $defaults: ImportDefaultsInput) { updateTerminal(id: $id, input: { importDefaults: $defaults }) { id } }';
    await service.client().data(mutation, { id: terminalId, defaults });
    await load(LIST, { defaults: { delayCost: 99 } });
    expect(await load(LIST, { defaults: { workload: 1 } })).toMatchObject({ unchanged: 2 });
    expect((await calls())[0]).toMatchObject({ workload: 500, delayCost: 99 });
  });

  test('shows a carrier’s key nothing of another carrier’s call, and cannot change it', async () => {
    const { terminalId, key } = await newQuay(service);
    const fleet = service.client(await key('FLEET', 'ECL'));
    const input = {
      terminalId,
      base64: base64('Call,Ship,ETA (UTC),ETD (UTC)\nB,Mine,2026-03-25 10:00,2026-03-25 20:00'),
    };
    expect((await fleet.data(PREVIEW, { input })).previewCallList.rows).toMatchObject([
      { workload: null },
    ]);
    expect(await codeOf(fleet, IMPORT, { input: { ...input, defaults } })).toBe('CONFLICT');
  });
});

test('a tide table is previewed, imported all or nothing, and safe to repeat', async () => {
  const { terminalId } = await newQuay(service, []);
  const send = (name: string, text: string, more = {}) =>
    service
      .client()
      .data(
        `mutation ($input: TideTableInput!) { tide: ${name}(input: $input) { kind count to doubts { option } faults { row } } }`,
        {
          input: { terminalId, base64: base64(text), options: { unit: 'cm' }, ...more },
        },
      );
  const table = 'Time (local),Height,Type\n2026-03-02 01:00,50,L\n2026-03-02 07:00,450,H';
  const stored = () =>
    service.db.tideReading.findMany({ where: { terminalId }, orderBy: { time: 'asc' } });

  expect((await send('previewTideTable', table, { options: null })).tide.doubts).toEqual([
    { option: 'unit' },
  ]);
  await expect(send('importTideTable', `${table}\n2026-03-02 13:10,dry,L`)).rejects.toThrow(
    'row 4',
  );
  expect(await stored()).toEqual([]);
  await send('importTideTable', table);
  expect((await send('importTideTable', table)).tide).toMatchObject({
    kind: 'high-low',
    count: 25,
    to: at('02T06:00'),
  });
  expect((await stored())[12]).toMatchObject({ time: new Date(at('02T03:00')), height: 2.5 });
});

describe('vessel schedules', () => {
  const stamp = (
    eventTypeCode: string,
    eventClassifierCode: string,
    time: string,
    facilityTypeCode?: string,
  ) => ({ eventTypeCode, eventClassifierCode, eventDateTime: at(time), facilityTypeCode });
  const visit = (
    transportCallReference: string,
    UNLocationCode: string,
    facilitySMDGCode: string,
    more = {},
  ) => ({
    transportCallReference,
    carrierImportVoyageNumber: '612E',
    location: { locationType: 'FACS', UNLocationCode, facilitySMDGCode },
    timestamps: [
      stamp('ARRI', 'PLN', '04T06:00'),
      stamp('ARRI', 'EST', '04T07:00', 'PBPL'),
      stamp('ARRI', 'EST', '04T09:00'),
      stamp('DEPA', 'PLN', '04T22:00'),
    ],
    ...more,
  });
  const load = async (terminalId: string, ...transportCalls: object[]) => {
    const vessel = {
      vesselOperatorSMDGLinerCode: 'ECL',
      vesselIMONumber: '9000003',
      vesselName: 'Clove',
      isDummyVessel: false,
      transportCalls,
    };
    const schedules = [
      { carrierServiceName: 'East Loop', carrierServiceCode: 'EL1', vesselSchedules: [vessel] },
    ];
    return (await service.client().data(IMPORT_OVS, { input: { terminalId, schedules, defaults } }))
      .result;
  };

  test('give the calls at the terminal’s port and facility, by their best times', async () => {
    const { terminalId, port, calls } = await emptyQuay();
    await load(
      terminalId,
      visit('here', port, 'SUR'),
      visit('next door', port, 'NOR'),
      visit('abroad', 'NLRTM', 'SUR'),
    );
    expect(await calls()).toMatchObject([
      {
        reference: 'here',
        carrier: 'ECL',
        vessel: { imo: '9000003' },
        eta: new Date(at('04T09:00')),
        etd: new Date(at('04T22:00')),
        workload: 500,
      },
    ]);
  });

  test('cancel omitted and blanked calls, even without times, and bring them back', async () => {
    const { terminalId, port, calls } = await emptyQuay();
    const statuses = async (...more: object[]) => {
      await load(
        terminalId,
        ...more.map((fields, index) => visit(`call ${index}`, port, 'SUR', fields)),
      );
      return (await calls()).map(({ status }) => status);
    };
    expect(await statuses({}, {}, { statusCode: 'OMIT' })).toEqual([
      'EXPECTED',
      'EXPECTED',
      'CANCELLED',
    ]);
    // statusCodes outranks the deprecated statusCode.
    expect(
      await statuses(
        { statusCode: 'OMIT', timestamps: [] },
        { statusCodes: ['SLID', 'BLNK'] },
        { statusCode: 'OMIT', statusCodes: ['ADHO'] },
      ),
    ).toEqual(['CANCELLED', 'CANCELLED', 'EXPECTED']);
  });

  test('are refused whole for a value that the standard forbids', async () => {
    const { terminalId, port, calls } = await emptyQuay();
    await expect(
      load(terminalId, visit('good', port, 'SUR'), visit('bad', 'Rotterdam', 'SUR')),
    ).rejects.toThrow('transportCalls[1].location.UNLocationCode');
    expect(await calls()).toEqual([]);
  });
});

test('a schedule is exported in local time, and a carrier’s key gets only its own calls', async () => {
  const { solve, key } = await newQuay(service);
  const id = await solve();
  const query =
    'query ($id: ID!, $format: ExportFormat!) { file: exportSchedule(id: $id, format: $format) { fileName base64 } }';
  const text = async (format: string, secret?: string) =>
    Buffer.from(
      (await service.client(secret).data(query, { id, format })).file.base64,
      'base64',
    ).toString();
  expect(await text('CSV')).toMatch(
    /B,Briar,.*\r\nA,'=SUM\(A1\),9000001,ECL,North,2026-03-02 09:00,2026-03-02 19:00/,
  );
  const own = await text('ICALENDAR', await key('FLEET', 'ECL'));
  expect([own.includes('SUM(A1)'), own.includes('Briar')]).toEqual([true, false]);
  expect((await service.client().data(query, { id, format: 'XLSX' })).file.fileName).toBe(
    'muelle-sur-2026-03-02.xlsx',
  );
});

describe('a call list with places', () => {
  const list = (...rows: string[]) =>
    base64(['Call,Ship,LOA (m),ETA,ETD,Status,Bollards', ...rows].join('\n'));
  const row = (call: string, status: string, bollards: string) =>
    `${call},Ship ${call},200,${at('02T08:00')},${at('02T18:00')},${status},${bollards}`;
  const PLACES = `mutation ($input: CallListInput!) { previewCallList(input: $input) {
    remembered missing { default } rows { actualPositionMetres changes { field before after }
    preferred { berth positionMetres costPerMetre } } } }`;

  test('gives preferred and actual positions, and is read the same way on the second day', async () => {
    const { terminalId, calls } = await newContinuousQuay(service);
    const first = {
      terminalId,
      base64: list(row('C', 'Expected', '3-11'), row('D', 'Expected', '13-21')),
      options: { bollardSpacing: 25, firstBollard: 0 },
    };
    const preview = async (input: object) =>
      (await service.client().data(PLACES, { input })).previewCallList;
    expect((await preview({ ...first, defaults })).missing).toContainEqual({
      default: 'costPerMetre',
    });
    await service
      .client()
      .data(IMPORT, { input: { ...first, defaults: { ...defaults, costPerMetre: 3 } } });

    const second = {
      terminalId,
      base64: list(
        row('C', 'Berthed', '4-12'),
        row('D', 'Expected', '14-22'),
        row('E', 'Expected', '0-8'),
      ),
    };
    const { remembered, rows } = await preview(second);
    expect(remembered).toEqual(expect.arrayContaining(['bollardSpacing', 'firstBollard']));
    expect(rows).toMatchObject([
      { actualPositionMetres: 100 },
      { changes: [{ field: 'preferredPosition', before: 325, after: 350 }] },
      { preferred: { berth: 'North', positionMetres: 0, costPerMetre: 3 } },
    ]);
    await service.client().data(IMPORT, { input: second });
    expect((await calls()).slice(2, 4)).toMatchObject([
      { status: 'BERTHED', actualPosition: 100, preferredPosition: 75, costPerMetre: 3 },
      { actualPosition: null, preferredPosition: 350, costPerMetre: 3 },
    ]);
    const { result } = await service.client().data(IMPORT, { input: second });
    expect(result).toMatchObject({ unchanged: 3 });
  });

  test('is taken from a carrier without its costs, where those are reserved', async () => {
    const { terminalId, key, calls } = await newContinuousQuay(service);
    await service
      .client()
      .data(
        'mutation ($id: ID!) { updateTerminal(id: $id, input: { costsReservedToPlanners: true }) { id } }',
        { id: terminalId },
      );
    const text = `Call,ETA,Preferred position,Cost per metre\nA,${at('02T08:00')},120,99`;
    const { result } = await service
      .client(await key('FLEET', 'ECL'))
      .data(IMPORT, { input: { terminalId, base64: base64(text) } });
    expect(result.warnings).toContain('Not taken, as only a planner may set them: costPerMetre.');
    expect((await calls())[0]).toMatchObject({ preferredPosition: 120, costPerMetre: 2 });
  });

  test('means at a terminal of discrete berths what it does without them', async () => {
    const { load, calls, terminalId } = await emptyQuay();
    await load(`Call,Ship,LOA (m),ETA,ETD,Status\n${row('C', 'Berthed', '').slice(0, -1)}`);
    const before = await calls();
    const { result } = await service
      .client()
      .data(IMPORT, { input: { terminalId, base64: list(row('C', 'Berthed', '4-12')) } });
    expect(result.warnings).toContainEqual(expect.stringContaining('no berth is continuous'));
    expect(await calls()).toEqual(before);
  });
});
