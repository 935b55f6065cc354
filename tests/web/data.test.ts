import { accessibilityFaults, button, dialog, fill, save, stay, useDashboard } from './browser';
import { importTerminal, smallProblem, solvedTerminal } from './terminals';

const { service, open, complaints } = useDashboard();

const file = (name: string, lines: string[]) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(lines.join('\n')),
});

test('a newcomer gets from nothing to a plan with a spreadsheet and a tide table', async () => {
  const page = await open();
  await button(page, 'Add a terminal').click();
  await page.getByLabel('Time zone').selectOption('Asia/Kolkata');
  await page.getByLabel('Time zone').selectOption('Europe/Madrid');
  await fill(dialog(page), {
    Name: 'Moll Nou',
    Berths: '2',
    'Quay cranes': '5',
    'Crane rate': '25',
    'Channel depth (m)': '11',
  });
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Add the terminal').click();
  await page.getByText('2 berths and 5 cranes so far').waitFor();

  await page.getByRole('link', { name: 'Calls' }).click();
  await button(page, 'Import a spreadsheet').click();
  await page
    .getByLabel('Drop your list of calls here')
    .setInputFiles(
      file('line-up.csv', [
        'Ship;ETA;ETD;Lifts planned;Draught (m)',
        'Santa Maria;02/03/2026 08:00;02/03/2026 20:00;600;12,4',
        'Pinta;03/03/2026 06:00;03/03/2026 18:00;400;9,8',
        'Niña;soon;03/03/2026 22:00;300;9,1',
      ]),
    );
  await page.getByLabel('Order of dates').selectOption('Day, month, year');
  await page.getByLabel('Time zone of the file').selectOption('Europe/Madrid');
  await page.getByText('Columns and other settings', { exact: true }).click();
  await page.getByLabel('Workload column').selectOption('Lifts planned');
  await fill(dialog(page), { 'Waiting cost an hour': '500', 'Delay cost an hour': '900' });
  await page.getByLabel('Skip 1 odd or incomplete row').waitFor();
  expect(await page.getByRole('row', { name: /Niña/ }).innerText()).toContain('“soon”');
  expect(await button(page, 'Import 2 calls').isDisabled()).toBe(true);
  expect(await accessibilityFaults(page)).toEqual([]);
  await dialog(page).evaluate((element) => element.scrollTo(0, 0));
  expect((await button(page, 'Import 2 calls').boundingBox())!.y).toBeLessThan(740);
  await page.getByLabel('Skip 1 odd or incomplete row').check();
  await button(page, 'Import 2 calls').click();
  await page.getByText('2 calls added').waitFor();
  await button(page, 'Done').click();
  await page.getByRole('row', { name: /Santa Maria.*2 Mar 2026 08:00.*600.*12\.4/ }).waitFor();

  await page.getByRole('link', { name: 'Tide' }).click();
  await button(page, 'Import a tide table').click();
  // The water is deep enough for Santa Maria from 10:00 on.
  const hours = Array.from({ length: 72 }, (_, hour) => {
    const time = new Date(Date.UTC(2026, 2, 2, hour)).toISOString().slice(0, 16);
    return `${time}+01:00,${hour < 10 ? 1.2 : 1.6}`;
  });
  await page
    .getByLabel('Drop your tide table here')
    .setInputFiles(file('tide.csv', ['Time,Height', ...hours]));
  await page.getByLabel('Unit', { exact: true }).selectOption('Metres');
  await button(page, 'Import 72 readings').click();
  await button(page, 'Done').click();
  await page.getByRole('img', { name: 'The height of the tide over time' }).waitFor();

  await page.getByRole('link', { name: 'Plan', exact: true }).click();
  await button(page, 'Solve…').click();
  await button(page, 'Solve').click();
  expect(await stay(page, 'Santa Maria').getAttribute('aria-label')).toMatch(
    /Mon 2 Mar 10:00 to .* waits 2 h/,
  );
});

test('calls, berths, cranes and outages are edited in the terminal’s time, and the plan says it is stale', async () => {
  const terminal = await solvedTerminal(service, 'Editing');
  const page = await open({ terminal, view: 'data' });
  await button(page, 'Edit Borealis').click();
  await save(page, { ETA: '2023-02-01T05:30' });
  await button(page, 'Add a call').click();
  expect(await accessibilityFaults(page)).toEqual([]);
  await save(page, {
    ...{ Vessel: 'Dorado', Reference: 'E', 'Workload (TEU or moves)': '200' },
    ...{
      ETA: '2023-02-01T12:00',
      ETD: '2023-02-01T18:00',
      'Waiting cost an hour': '1',
      'Delay cost an hour': '2',
    },
  });
  await button(page, 'Edit Leviathan').click();
  await button(page, 'Remove this call').click();
  await button(page, 'Yes, remove this call').click();
  await page.getByText('5 calls').waitFor();

  await page.getByRole('link', { name: 'Berths and cranes' }).click();
  await button(page, 'Edit North').click();
  await save(page, { 'Length (m)': '350' });
  await button(page, 'Add a crane').click();
  await save(page, { Name: 'QC0', 'Order along the rail': '1' });
  await button(page, 'Add an outage').click();
  await save(page, { From: '2023-02-01T08:00', Until: '2023-02-01T09:00' });
  expect(await accessibilityFaults(page)).toEqual([]);

  const { exportProblem: problem } = await service
    .client()
    .data(`{ exportProblem(terminalId: "${terminal}") }`);
  expect(problem.calls.map((call: any) => call.reference).sort()).toEqual([
    'A',
    'B',
    'C',
    'D',
    'E',
  ]);
  expect(problem.calls.find((call: any) => call.reference === 'B')).toMatchObject({
    eta: '2023-02-01T05:30:00+08:00',
    berths: ['South'],
    maxCranes: 2,
  });
  expect(problem.terminal.berths[0]).toEqual({ name: 'North', length: 350 });
  expect(problem.terminal.cranes[0]).toEqual({
    name: 'QC0',
    outages: [{ from: '2023-02-01T08:00:00+08:00', to: '2023-02-01T09:00:00+08:00' }],
  });

  await page.getByRole('link', { name: 'Plan', exact: true }).click();
  await page.getByText('This plan no longer holds').waitFor();
});

test('an edit of a call that someone changed meanwhile is refused, and what was typed stays', async () => {
  const terminal = await solvedTerminal(service, 'Two planners');
  const page = await open({ terminal, view: 'data' });
  await button(page, 'Edit Aurora').click();
  await service
    .client()
    .data(
      `mutation { upsertCalls(terminalId: "${terminal}", calls: [{ reference: "A", workload: 450 }]) { updated } }`,
    );
  await fill(page, { 'Delay cost an hour': '999' });
  await button(page, 'Save').click();
  await dialog(page).getByRole('alert').waitFor();
  expect(await page.getByLabel('Delay cost an hour').inputValue()).toBe('999');
  const stored = await service.db.call.findFirstOrThrow({
    where: { terminalId: terminal, reference: 'A' },
  });
  expect(stored).toMatchObject({ workload: 450, delayCost: 200 });
});

test('a refused value is told by its label, with no path of the API and no time in UTC', async () => {
  const page = await open({ terminal: await solvedTerminal(service, 'Typos'), view: 'data' });
  await button(page, 'Edit Aurora').click();
  await fill(dialog(page), { 'Workload (TEU or moves)': '0', ETD: '2023-01-01T00:00' });
  await button(page, 'Save').click();
  expect(await dialog(page).getByRole('alert').innerText()).toBe(
    'Workload must be more than 0.\nETD is before ETA.',
  );
});

test('a second import needs no answers, shows what changes, and cancels only what is ticked', async () => {
  const page = await open({ terminal: await solvedTerminal(service, 'Again'), view: 'data' });
  const offer = async (...rows: string[]) => {
    await button(page, 'Import a spreadsheet').click();
    await page
      .getByLabel('Drop your list of calls here')
      .setInputFiles(
        file('list.csv', ['Call,Ship,ETA,ETD,Moves,Waiting cost,Delay cost', ...rows]),
      );
  };
  const row = (call: string, moves: number) =>
    `${call},${call},2023-02-20 08:00,2023-02-20 18:00,${moves},5,9`;
  await offer(row('Pinta', 400), row('Galga', 300));
  await page.getByLabel('Time zone of the file').selectOption('UTC');
  await button(page, 'Import 2 calls').click();
  await button(page, 'Done').click();

  await offer(row('Pinta', 450));
  await dialog(page).getByText('Workload: 400 → 450').waitFor();
  await page.getByLabel('Cancel Galga').check();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Import 1 call and cancel 1').click();
  await page.getByText('0 calls added, 2 updated').waitFor();
});

test('lengths that state no unit can be read as feet', async () => {
  const page = await open({ terminal: await solvedTerminal(service, 'Feet'), view: 'data' });
  await button(page, 'Import a spreadsheet').click();
  await page
    .getByLabel('Drop your list of calls here')
    .setInputFiles(file('feet.csv', ['Vessel,ETA,LOA', 'Pinta,2023-02-01T08:00+08:00,300']));
  await page.getByText('Columns and other settings', { exact: true }).click();
  await page.getByLabel(/^Unit/).selectOption('Feet');
  await page.getByRole('row', { name: /Pinta.*91\.44/ }).waitFor();
});

test('a terminal whose making was cut short is finished by a second try, and can be removed', async () => {
  const page = await open({ terminal: await solvedTerminal(service, 'Staying') });
  let cranes = 0;
  await page.route('**/graphql', (route) =>
    route.request().postData()!.includes('CreateCrane') && ++cranes === 2
      ? route.abort()
      : route.continue(),
  );
  await button(page, 'Add a terminal').click();
  await fill(dialog(page), { Name: 'Going', Berths: '1', 'Quay cranes': '3', 'Crane rate': '25' });
  await button(page, 'Add the terminal').click();
  await page.getByText('The service cannot be reached').waitFor();
  expect(complaints.splice(0)).toEqual([expect.stringContaining('ERR_FAILED')]);
  await button(page, 'Add the terminal').click();
  await page.getByText('1 berth and 3 cranes so far').waitFor();

  await page.getByRole('link', { name: 'Data' }).click();
  await page.getByRole('link', { name: 'Terminal' }).click();
  await button(page, 'Edit').click();
  await button(page, 'Remove this terminal and its plans').click();
  await button(page, 'Yes, remove this terminal and its plans').click();
  await page.getByRole('group', { name: 'Berth chart of Staying' }).waitFor();
  expect(await service.db.terminal.count({ where: { name: 'Going' } })).toBe(0);
});

test('punctuality is typed or taken from the history of ETAs, for the terminal, a carrier and a call', async () => {
  const terminal = await importTerminal(service, smallProblem('Punctual'));
  // Both were announced a day and a half ahead, and have left. Borealis came 6 h later than announced.
  const HOUR = 3_600_000;
  for (const [reference, late] of [
    ['A', 0],
    ['B', 6],
  ] as const) {
    const { id: callId, eta } = await service.db.call.findFirstOrThrow({
      where: { terminalId: terminal, reference },
    });
    const after = (hours: number) => new Date(+eta + hours * HOUR);
    await service.db.etaRevision.deleteMany({ where: { callId } });
    await service.db.etaRevision.createMany({
      data: [
        { callId, version: 0, eta: after(-late), statedAt: after(-late - 36) },
        { callId, version: 1, eta, statedAt: after(-8) },
      ],
    });
    await service.db.call.update({ where: { id: callId }, data: { actualBerthing: eta } });
  }
  const stored = () => service.db.terminal.findUniqueOrThrow({ where: { id: terminal } });
  const page = await open({ terminal, view: 'data', section: 'punctuality' });
  await page.getByText('From 2 past calls, which is few to go by.').waitFor();
  await button(page, 'Use the estimate').click();
  await button(page, 'The estimate is in use').waitFor();
  expect((await stored()).punctuality).toEqual([{ daysAhead: 1, onTime: 0.5, meanLateHours: 6 }]);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByLabel('Whose ships').selectOption('Polar');
  await button(page, 'Edit the punctuality').click();
  await button(page, 'Add a row').click();
  await fill(dialog(page), {
    'Days ahead': '3',
    'On time (%)': '57',
    'Otherwise late by (hours)': '0',
  });
  await button(page, 'Save').click();
  await page.getByText('Row 1: Otherwise late by must be more than 0').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await save(page, { 'Otherwise late by (hours)': '9' });
  await button(page, 'Edit the grace').click();
  await save(page, { 'Grace (min)': '90' });
  await page.getByText('1 h 30 min').waitFor();
  expect((await stored()).carrierPunctuality).toEqual([
    { carrier: 'Polar', punctuality: [{ daysAhead: 3, onTime: 0.57, meanLateHours: 9 }] },
  ]);

  await page.getByRole('link', { name: 'Calls' }).click();
  await button(page, 'Edit Borealis').click();
  await page.getByText('History of ETAs').click();
  await page.getByRole('row', { name: 'Tue 31 Jan 18:00 Wed 1 Feb 02:00 6 h later' }).waitFor();
  await page.keyboard.press('Escape');
  await button(page, 'Edit Corsair').click();
  await page.getByText('How late it may be').click();
  await button(page, 'Fill in the estimate from 2 past calls').click();
  await save(page, { 'On time (%)': '25' });
  expect(
    await service.db.call.findFirst({ where: { terminalId: terminal, reference: 'C' } }),
  ).toMatchObject({ punctuality: [{ daysAhead: 1, onTime: 0.25, meanLateHours: 6 }] });
});
