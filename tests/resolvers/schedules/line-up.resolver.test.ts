import { parse } from 'csv-parse/sync';
import { readXlsx } from '../../../src/formats/table/xlsx';
import { at, call, hourOf, smallPort, usePort } from '../port';

const api = usePort();

const STAY = '{ berth berthing departure }';
const CALLS = `standing { title } comparedWith firstDay carriers notes
  calls { vessel voyage status change remark isBerthingActual stay ${STAY} previous ${STAY} }`;
const query = (
  fields: string,
) => `query ($id: ID!, $scheduleId: ID, $carrier: String, $firstDay: String, $days: Int, $now: DateTime) {
  lineUp(terminalId: $id, scheduleId: $scheduleId, carrier: $carrier, firstDay: $firstDay, days: $days, now: $now) { ${fields} } }`;
const lineUp = (id: string, args = {}, fields = CALLS, as: Pick<typeof api, 'one'> = api) =>
  as.one(query(fields), { id, now: at(1), ...args });

const span = (stay) => stay && `${stay.berth} ${hourOf(stay.berthing)}-${hourOf(stay.departure)}`;
const rows = ({ calls }) =>
  calls.map(({ vessel, change, stay, previous, remark }) =>
    [vessel, change, span(stay), previous && `was ${span(previous)}`, remark]
      .filter(Boolean)
      .join(' '),
  );

test('changes are marked against the right publication, as a plan goes from draft to superseded', async () => {
  const port = await api.load();
  expect(await lineUp(port.id)).toBeNull();
  const first = await api.solve(port.id);
  expect(await lineUp(port.id)).toMatchObject({
    standing: { title: 'Draft, not published' },
    comparedWith: null,
  });
  await api.publish(first);

  await api.recordActuals(port['ALBA-1'], { berth: 'North', berthing: at(2.25), departure: at(6) });
  await api.updateCall(port['BORA-1'], { eta: at(12), etd: at(20) });
  await api.updateCall(port['CORA-1'], { status: 'CANCELLED' });
  await api.createCall(port.id, call('D', 30, 40));
  await api.createCall(port.id, call('E', 23, 40, { vessel: { name: 'Too long', length: 450 } }));
  const now = at(7);
  const overtaken = await lineUp(port.id, { now });
  expect(rows(overtaken)).toEqual([
    'Alba North 2.25-6',
    'Bora North 6-10 Now expected after its planned berthing.',
    'Too long Not yet planned.',
    'Cora DROPPED was South 28-32 Cancelled since this plan was made.',
    'Ship D Not yet planned.',
  ]);
  expect(overtaken.calls[0]).toMatchObject({ status: 'DEPARTED', isBerthingActual: true });

  // Alba has sailed, and is not dropped.
  const second = await api.replan(port.id, 7);
  const changed = [
    'Bora MOVED North 12-16 was North 6-10',
    'Too long This plan has no berth for it.',
    'Cora DROPPED was South 28-32',
    'Ship D NEW North 30-34',
  ];
  const draft = await lineUp(port.id, { now, scheduleId: second });
  expect([draft.comparedWith, rows(draft)]).toEqual([1, changed]);
  expect((await lineUp(port.id, { now })).standing.title).toBe('Published plan 1');

  await api.publish(second);
  const published = await lineUp(port.id, { now });
  expect([published.standing.title, published.comparedWith, rows(published)]).toEqual([
    'Published plan 2',
    1,
    changed,
  ]);
  const old = await lineUp(port.id, { now, scheduleId: first });
  expect([old.standing.title, rows(old)]).toEqual([
    'Superseded plan 1, no longer in force',
    ['Alba North 2-6', 'Bora North 6-10', 'Cora South 28-32'],
  ]);

  const overrides = { calls: [{ reference: 'BORA-1', lateByHours: 2 }] };
  const whatIf = await api.solve(port.id, { replan: { now }, overrides });
  const supposed = await lineUp(port.id, { now, scheduleId: whatIf });
  expect([supposed.standing.title, rows(supposed)[0]]).toEqual([
    'What-if on supposed data, not a real plan',
    'Bora MOVED North 14-18 was North 12-16',
  ]);
  const { base64 } = await api.one(`{ exportSchedule(id: "${whatIf}", format: CSV) { base64 } }`);
  expect(String(Buffer.from(base64, 'base64'))).toContain(supposed.standing.title);

  const nextDay = await lineUp(port.id, { now: at(25) });
  const overdue = `${changed[0]} Overdue: no berthing is recorded.`;
  expect([nextDay.firstDay, rows(nextDay)]).toEqual(['2026-03-03', changed.with(0, overdue)]);
  const oneDay = await lineUp(port.id, { now, days: 1 });
  expect(rows(oneDay)).toEqual(changed.slice(0, 3));
  expect(oneDay.notes).toContain('After these days: 1 call, 1 changed.');
  // A plan that was made of the past has no today.
  expect((await lineUp(port.id, { now: null })).firstDay).toBe('2026-03-02');
});

test('a plan made by hand says so, and marks a move along the quay and a change of cranes', async () => {
  const berths = [{ name: 'Quay', length: 1000, continuous: { step: 10 } }];
  const problem = smallPort({ berths, craneUse: 'flexible' });
  const preferred = { berth: 'Quay', position: 100, costPerMetre: 1 };
  problem.calls = [call('A', 2, 6, { preferred }), call('B', 10, 14, { minCranes: 1 })];
  const port = await api.published(problem);
  const { assignments } = await api.read(port.scheduleId, 'assignments { positionMetres }');
  const moves = [
    { call: 'A', berth: 'Quay', positionMetres: 500, berthing: at(2) },
    { call: 'B', berth: 'Quay', ...assignments[1], berthing: at(10), cranes: [2, 2, 2, 1] },
  ];
  await api.updateCall(port.B, { workload: 175 });
  const { id: scheduleId } = await api.one(
    'mutation ($input: SavePlanInput!) { savePlan(input: $input) { id } }',
    { input: { scheduleId: port.scheduleId, moves } },
  );
  const fields =
    'standing { title } calls { change stay { fromMetre toMetre } previous { fromMetre } }';
  expect(await lineUp(port.id, { scheduleId }, fields)).toMatchObject({
    standing: { title: 'Draft, not published, edited by hand' },
    calls: [
      { change: 'MOVED', stay: { fromMetre: 500, toMetre: 800 }, previous: { fromMetre: 100 } },
      { change: 'CRANES_CHANGED' },
    ],
  });
});

describe('a published line-up', () => {
  let port;
  beforeAll(async () => {
    const problem = smallPort();
    problem.calls[0].vessel.name = '=SUM(A1)';
    port = await api.published(problem);
  });

  const SHIFTS = `shiftsAssumed workloadHeading shiftNotes
    shifts { name from to work { call { vessel } craneHours gangs { from to cranes } } }`;
  const work = ({ shifts }) =>
    shifts.map(({ name, from, to, work }) => [
      `${name} ${hourOf(from)}-${hourOf(to)}`,
      ...work.flatMap(({ call, craneHours, gangs }) =>
        gangs.map(
          (gang) =>
            `${call.vessel} ${craneHours} h ${gang.cranes} ${hourOf(gang.from)}-${hourOf(gang.to)}`,
        ),
      ),
    ]);

  test('names the cranes of each shift, whose times change no plan', async () => {
    const assumed = await lineUp(port.id, { days: 1 }, SHIFTS);
    expect(assumed).toMatchObject({ shiftsAssumed: true, workloadHeading: 'Moves or TEU' });
    expect(assumed.shiftNotes.join()).toContain('taken to start at 06:00, 14:00, 22:00');
    expect(work(assumed).map(([name]) => name)).toEqual([
      'Night -2-6',
      'Early 6-14',
      'Late 14-22',
      'Night 22-30',
    ]);

    const shifts = [
      { name: 'Day', start: '08:30' },
      { name: 'Dawn', start: '03:00' },
    ];
    await api.updateTerminal(port.id, { shifts, workloadUnit: 'TEU' });
    const set = await lineUp(port.id, { days: 1 }, SHIFTS);
    expect(set).toMatchObject({ shiftsAssumed: false, workloadHeading: 'TEU' });
    const { assignments } = await api.read(port.scheduleId, 'assignments { craneNames }');
    const [alba, bora] = assignments.map(({ craneNames }) => craneNames[0]);
    expect(work(set)).toEqual([
      ['Day -15.5-3', `=SUM(A1) 2 h ${alba} 2-3`],
      ['Dawn 3-8.5', `=SUM(A1) 6 h ${alba} 3-6`, `Bora 5 h ${bora} 6-8.5`],
      ['Day 8.5-27', `Bora 3 h ${bora} 8.5-10`],
    ]);
    expect(work(await lineUp(port.id, { days: 1, now: at(9) }, SHIFTS))).toHaveLength(1);

    expect(await api.terminal(port.id, 'revision shifts { name start }')).toEqual({
      revision: 0,
      shifts: shifts.toReversed(),
    });
    const audit = await api.service.db.auditEntry.findFirstOrThrow({
      where: { subjectId: port.id, action: 'UPDATED' },
    });
    expect(audit.fields).toContainEqual({ field: 'shifts', after: shifts.toReversed() });
  });

  test('has the voyage of a call list, which leaves the plan fresh', async () => {
    const list = `Call,Vessel,Voyage,ETA,ETD\nBORA-1,Bora,007,${at(3)},${at(9)}`;
    await api.one(
      'mutation ($input: CallListInput!) { importCallList(input: $input) { updated } }',
      {
        input: { terminalId: port.id, base64: Buffer.from(list).toString('base64') },
      },
    );
    expect((await lineUp(port.id)).calls.map(({ voyage }) => voyage)).toEqual([null, '007', null]);
    expect(
      (await api.read(port.scheduleId, `freshness(now: "${at(1)}") { stale }`)).freshness.stale,
    ).toBe(false);
  });

  const file = async (format: string, args = {}, as: Pick<typeof api, 'one'> = api) => {
    const fields = `file(format: ${format}) { fileName base64 }`;
    const { fileName, base64 } = (await lineUp(port.id, args, fields, as)).file;
    return { fileName, bytes: Buffer.from(base64, 'base64') };
  };

  test('is a spreadsheet that says what it is, and keeps text as text', async () => {
    const { fileName, bytes } = await file('XLSX');
    expect(fileName).toBe('small-port-published-1-line-up-2026-03-02.xlsx');
    const [calls, shifts] = readXlsx(bytes).map(({ rows }) => rows.map(({ cells }) => cells));
    for (const sheet of [calls, shifts])
      expect(sheet[1][0]).toMatch(/^Published plan 1 · made .* · sheet made 2026-03-02 01:00$/);
    expect([calls[4][0], calls[4][7], calls[5][1]]).toEqual([
      '=SUM(A1)',
      '2026-03-02 02:00:00',
      '007',
    ]);
    expect(parse((await file('CSV')).bytes, { bom: true, columns: true })[0]).toMatchObject({
      Vessel: "'=SUM(A1)",
      TEU: '200',
      Plan: 'Published plan 1',
    });
  });

  test('is for one carrier if wanted, and for its key in any case', async () => {
    const brine = await api.key({ role: 'FLEET', carrier: 'Brine' });
    expect(rows(await lineUp(port.id, { carrier: 'Brine' }))).toEqual(['Bora North 6-10']);
    const own = JSON.stringify(await lineUp(port.id, {}, `${CALLS} ${SHIFTS}`, brine));
    const files = await Promise.all([
      file('CSV', {}, brine),
      file('SHIFTS_CSV', { carrier: 'Brine' }),
    ]);
    for (const text of [own, ...files.map(({ bytes }) => String(bytes))]) {
      expect(text).toContain('Bora');
      expect(text).not.toMatch(/SUM|Cora|Azure/);
    }
    expect(await brine.refusal(query('days'), { id: port.id, carrier: 'Azure' })).toMatchObject({
      code: 'FORBIDDEN',
    });

    await api.updateCall(port['BORA-1'], { carrier: 'Azure' });
    expect((await lineUp(port.id, {}, CALLS, brine)).calls).toEqual([]);
  });

  test('refuses bad input by its path', async () => {
    const refused = async (args: object) =>
      (await api.refusal(query('days'), { id: port.id, ...args })).message;
    expect(await refused({ firstDay: '2026-02-30' })).toMatch(/^firstDay is not a day/);
    expect(await refused({ days: 32 })).toMatch(/^days .*31/);
    const save = (...starts: string[]) =>
      api.updateTerminal(port.id, { shifts: starts.map((start) => ({ name: 'A', start })) });
    await expect(save('14:00', '6:00')).rejects.toThrow(
      'input.shifts[1].start is not a time of day',
    );
    await expect(save('14:00', '06:00', '14:00')).rejects.toThrow(
      'input.shifts[2].start is also the start of',
    );
  });
});
