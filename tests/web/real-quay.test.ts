import { readFile } from 'node:fs/promises';
import { scheduleChart } from '../../src/chart/schedule-chart';
import {
  accessibilityFaults,
  button,
  centreOf,
  dialog,
  fill,
  region,
  save,
  stay,
  useDashboard,
} from './browser';
import { continuousProblem, publishLatest, solvedTerminal } from './terminals';

const { service, open } = useDashboard();

test('a planner describes a real quay, solves, drags a stay along it, pins it and solves again', async () => {
  const page = await open();
  await button(page, 'Add a terminal').click();
  await fill(dialog(page), {
    Name: 'Moll Sud',
    Berths: '1',
    'Quay cranes': '4',
    'Crane rate': '25',
  });
  await button(page, 'Add the terminal').click();

  await page.getByRole('link', { name: 'Berths and cranes' }).click();
  await button(page, 'Edit Berth 1').click();
  await page.getByLabel('Continuous').check();
  await button(page, 'Add a shallow').click();
  await fill(dialog(page), {
    ...{ Name: 'Sud', 'Length (m)': '800', 'Bollard spacing (m)': '50' },
    ...{ 'Gap between vessels (m)': '20', 'From metre': '700', 'To metre': '900' },
    'Depth there (m)': '9',
  });
  await button(page, 'Save').click();
  expect(await dialog(page).getByRole('alert').innerText()).toMatch(/^Shallow 1: To metre .*800/);
  expect(await accessibilityFaults(page)).toEqual([]);
  await save(page, { 'To metre': '800' });
  await page.getByText('9 m deep at 700–800 m').waitFor();

  await button(page, 'Edit QC1').click();
  await button(page, 'Add a stretch').click();
  await save(page, { 'To metre': '400' });
  await page.getByText('Sud, up to 400 m').waitFor();
  await button(page, 'Add a closure').click();
  await page.getByLabel('Repeats', { exact: true }).selectOption('Every week');
  await save(page, { From: '2023-01-25T00:00', Until: '2023-01-26T00:00', 'To metre': '100' });
  await page.getByRole('row', { name: /Sud, up to 100 m.*Every week/ }).waitFor();

  await button(page, 'Add an outage').click();
  await page.getByLabel('Crane', { exact: true }).selectOption('Every crane');
  await page.getByLabel('Repeats', { exact: true }).selectOption('Every day');
  await save(page, { From: '2023-01-01T07:00', Until: '2023-01-01T08:00' });
  await button(page, 'Edit Every crane').click();
  await save(page, { Until: '2023-01-01T09:00' });

  await page.getByRole('link', { name: 'Movements' }).click();
  await button(page, 'Add a ban').click();
  await page.getByLabel('Repeats', { exact: true }).selectOption('Every day');
  await save(page, {
    From: '2023-01-01T22:00',
    Until: '2023-01-02T05:00',
    'Vessels from (m)': '200',
  });
  await button(page, 'Edit the limits').click();
  await button(page, 'Add a limit').click();
  await save(page, { 'Most movements': '1' });
  await page.getByRole('row', { name: /For all vessels\s1\s60/ }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole('link', { name: 'Calls' }).click();
  await button(page, 'Add a call').click();
  await page.getByText('Preferred place').click();
  await page.getByLabel('Preferred berth').selectOption('Sud');
  await save(page, {
    ...{ Vessel: 'Aurora', Reference: 'A', 'Workload (TEU or moves)': '400' },
    ...{ ETA: '2023-02-01T03:00', ETD: '2023-02-01T20:00', 'Length (m, optional)': '200' },
    ...{ 'Waiting cost an hour': '100', 'Delay cost an hour': '100' },
    ...{ 'Preferred position (m)': '0', 'Cost of each metre away': '2' },
  });

  // It waits 2 h for daylight, and lies 100 m from its place, which is closed that day.
  await page.getByRole('link', { name: 'Plan', exact: true }).click();
  await button(page, 'Solve…').click();
  await button(page, 'Solve').click();
  await stay(page, 'Aurora, berth Sud at 100–300 m, Wed 1 Feb 05:00').click();
  await page.getByText("It covers any crane count within each call's range").waitFor();
  await page.getByText('with 200 for places').waitFor();
  await page.getByText('Away from its preferred place').waitFor();
  expect(await region(page, 'Selected call').innerText()).toMatch(
    /Metre marks\s100–300 m.*Within reach of\sQC1 to QC4.*Work pauses\s2 h.*Waiting\s200.*preferred place\s200.*2 h at anchor for the end of a ban/s,
  );
  expect(await accessibilityFaults(page)).toEqual([]);

  const { x, y, height } = await centreOf(page, 'Aurora');
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y - height / 2, { steps: 2 });
  await page.getByText('No room at the berth: Aurora').waitFor();
  await page.mouse.move(x, y + height * 0.8, { steps: 2 });
  await page.mouse.up();
  await region(page, 'Moved by hand').getByText('Sud at 250–450 m').waitFor();
  await page.getByText('+300 against the solver’s plan').waitFor();
  await button(page, 'Pin and re-plan').click();
  await page.getByText('with 500 for places').waitFor();
  await page.getByText('Sud at 250 m, Wed 1 Feb 05:00').waitFor();
  await button(page, 'Publish…').click();
  await region(page, 'Comparison').getByText('Sud at 100 m → 250 m').waitFor();
  await page.getByText('+300 for its place').waitFor();
});

test('a continuous quay is worked by keyboard, supposed otherwise, printed and shown on the wall', async () => {
  const problem = continuousProblem('Mixed quay');
  const terminal = await solvedTerminal(service, problem);
  const page = await open({ terminal });
  await page.getByText('Flexible cranes may do better').waitFor();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download as SVG').click(),
  ]);
  const answer = await service
    .client()
    .data(`{ terminal(id: "${terminal}") { schedules { nodes { file } } } }`);
  const svg = await readFile(await download.path(), 'utf8');
  const [caption] = svg.match(/Draft, not published[^<]+/)!;
  const { file } = answer.terminal.schedules.nodes[0];
  expect(svg).toBe(scheduleChart(problem, file, undefined, caption));
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(1);

  await stay(page, 'Aurora, berth North at 0–200 m').focus();
  for (const key of ['ArrowDown', 'Shift+ArrowDown']) await page.keyboard.press(key);
  await stay(page, 'Borealis, berth North at 320–520 m').waitFor();
  await page.keyboard.press('Shift+PageDown');
  await stay(page, 'Borealis, berth South,').waitFor();
  await page.getByText('This breaks no rule').waitFor();
  await button(page, 'Discard all moves').click();

  await button(page, 'Solve…').click();
  await page.getByText('Search method').click();
  await page.getByLabel('Method', { exact: true }).selectOption('MIP');
  await page.getByText('They honour every other rule').waitFor();
  await button(page, 'Solve').click();
  expect(await dialog(page).getByRole('alert').innerText()).toMatch(
    /^The terminal asks for continuous/,
  );
  await page.keyboard.press('Escape');

  await publishLatest(service, terminal);
  await button(page, 'What if…').click();
  await page.getByLabel('Suppose that').selectOption('A berth closes');
  await fill(dialog(page), { 'To metre': '40' });
  await button(page, 'Try it').click();
  await stay(page, 'Aurora, berth North at 40–240 m').waitFor();

  await open({ terminal, view: 'wall' }, page);
  await stay(page, 'Aurora, berth North at 0–200 m').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await open({ terminal, view: 'data' }, page);
  await button(page, 'Import a spreadsheet').click();
  const list =
    'Vessel,ETA,LOA,Preferred berth,Preferred bollard\nCorsair,2023-02-02T08:00Z,150,North,6';
  await page
    .getByLabel('Drop your list of calls here')
    .setInputFiles({ name: 'calls.csv', mimeType: 'text/csv', buffer: Buffer.from(list) });
  await page.getByText('Prefers North at 100 m').waitFor();
  await page.getByText('(see “First bollard’s number” and “Bollard spacing (m)”)').waitFor();
  await page
    .getByText('State a cost with “Cost of each metre away”')
    .waitFor({ state: 'attached' });
  expect(await dialog(page).textContent()).not.toMatch(/(options|defaults)\.\w/);
  await fill(dialog(page), { 'Bollard spacing (m)': '30' });
  await page.getByText('Prefers North at 150 m').waitFor();
  await page.keyboard.press('Escape');

  await button(page, 'Edit Aurora').click();
  await page.getByText('What has happened').click();
  await page.getByLabel('Lies at').selectOption('North');
  await save(page, { 'Berthed at': '2023-02-01T02:00', 'Actual position (m)': '12.5' });
  await page.getByRole('link', { name: /^Attention/ }).click();
  await page.getByRole('row', { name: /Aurora.*North at 12.5 m/ }).waitFor();
});
