import type { Page, WebSocketRoute } from 'playwright-core';
import { generateProblem } from '../../src/formats/generator/generate-problem';
import { until } from '../support/until';
import {
  accessibilityFaults,
  button,
  centreOf,
  dialog,
  fill,
  region,
  stay,
  useDashboard,
} from './browser';
import { importTerminal, lateShipsProblem, smallProblem, solvedTerminal } from './terminals';

const { service, newPage, open } = useDashboard();

const result = (page: Page) => page.getByLabel('Result', { exact: true });

test('a solve converges in view, survives a reload and a dropped connection, and stops', async () => {
  // Far too congested to be proved before the test stops it.
  const terminal = await importTerminal(
    service,
    generateProblem({ calls: 60, berths: 6, cranes: 20 }),
  );
  const page = await newPage();
  const sockets: WebSocketRoute[] = [];
  const cursors: unknown[] = [];
  let online = true;
  await page.routeWebSocket(/graphql/, (socket) => {
    if (!online) return socket.close({ code: 1011 });
    const server = socket.connectToServer();
    sockets.push(socket);
    socket.onMessage((message) => {
      const { payload } = JSON.parse(String(message));
      if (payload?.variables?.runId) cursors.push(payload.variables.after);
      server.send(message);
    });
  });
  await open({ terminal }, page);
  await button(page, 'Solve…').click();
  await page.getByLabel('Ordinary variation').check();
  await page.getByLabel('Search for at most').selectOption('5 minutes');
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Solve').click();

  const curve = (name: string) => page.locator(`[data-series="${name}"] path`).getAttribute('d');
  const converging = async () => {
    for (const name of ['Best cost', 'Lower bound', 'Master objective']) await curve(name);
    await region(page, 'Solve')
      .getByText(/^[<\d.]+%$/)
      .waitFor();
  };
  await converging();
  await page.reload();
  await converging();

  online = false;
  await sockets.at(-1)!.close({ code: 1011 });
  await page.getByText('Connection lost').waitFor();
  const before = await curve('Best cost');
  online = true;
  await page.getByText('Connection lost').waitFor({ state: 'detached' });
  await until(async () => (await curve('Best cost')) !== before);
  expect(cursors.at(-1)).toBeGreaterThan(0);

  await button(page, 'Stop').click();
  await page.getByRole('heading', { name: /^Stopped after/ }).waitFor();
  expect(await result(page).innerText()).toMatch(
    /^Cost\n[\d,]+\n.*Not proved.*first come, first served/s,
  );
  await region(page, 'Solve').getByText('ordinary variation, 80% sure').waitFor();
});

test('a selected call tells its times, cost, waits, cranes, risk and tide windows', async () => {
  const page = await open({ terminal: await solvedTerminal(service, 'Selection') });
  await stay(page, 'Corsair').click();
  const panel = region(page, 'Selected call');
  await panel.getByText(/^Chance to berth on time.*finish as planned\d/).waitFor();
  await page.locator('[data-windows="arrival"] rect').first().waitFor();
  const text = await panel.innerText();
  expect(text).toMatch(/Berthing\sWed 1 Feb 06:00/);
  expect(text).toMatch(/Cost\s600/);
  expect(text).toContain('2 h at anchor for a berth, held by Aurora');
  expect(text).toMatch(/From Wed 06:00\sQC\d, QC\d/);
  expect(text).toMatch(/Chance to finish as planned\s(49|50|51)%/);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('dragging a stay shows what it breaks, and the plan is made again around its pin', async () => {
  const page = await open({ terminal: await solvedTerminal(service, 'Dragging') });
  const { x, y, width } = await centreOf(page, 'Aurora');
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y, { steps: 4 });
  await region(page, 'Moved by hand').getByText('This breaks').waitFor();
  await page.mouse.up();
  await page.getByText('No room at the berth: Aurora, Corsair').click();
  await page.getByText('C takes North at').waitFor();
  await until(async () =>
    (await stay(page, 'Corsair').getAttribute('aria-label'))!.endsWith('breaks a rule'),
  );
  expect(await accessibilityFaults(page)).toEqual([]);

  await button(page, 'Pin and re-plan').click();
  await button(page, 'Unpin Aurora').waitFor();
  await stay(page, 'Corsair, berth North, Wed 1 Feb 08:00').waitFor();
  expect(await stay(page, 'Aurora').getAttribute('aria-label')).toMatch(
    /04:00 to Wed 1 Feb 08:00.*pinned$/,
  );
});

test('the keyboard moves a stay too, and a pin that cannot hold is refused and not kept', async () => {
  const terminal = await solvedTerminal(service, 'Keyboard');
  const page = await open({ terminal });
  await stay(page, 'Aurora').waitFor();
  await button(page, 'Print').focus();
  for (const key of [
    'Tab',
    'ArrowRight',
    'Shift+ArrowLeft',
    'Shift+ArrowLeft',
    'Shift+ArrowLeft',
  ]) {
    await page.keyboard.press(key);
  }
  await stay(page, 'Corsair, berth North, Wed 1 Feb 03:00').waitFor();
  await region(page, 'Moved by hand').getByText('This breaks').waitFor();
  await button(page, 'Pin and re-plan').click();
  const refusal = region(page, 'Moved by hand').getByRole('alert').nth(1);
  expect(await refusal.innerText()).toMatch(/^The pin cannot hold/);
  expect(await service.db.call.count({ where: { terminalId: terminal, pinned: true } })).toBe(0);

  await stay(page, 'Corsair').focus();
  for (let step = 0; step < 4; step++) await page.keyboard.press('Shift+ArrowRight');
  await page.getByText('This breaks no rule').waitFor();
  expect(await region(page, 'Moved by hand').getByRole('alert').count()).toBe(0);
  await button(page, 'Pin and re-plan').press('Enter');
  await button(page, 'Unpin Corsair').waitFor();
  await page
    .getByRole('option', { name: /^Re-plan/, selected: true })
    .waitFor({ state: 'attached' });
  expect(await stay(page, 'Corsair').getAttribute('aria-label')).toMatch(
    /Wed 1 Feb 07:00 to.*pinned$/,
  );
});

test('a published plan reaches the wall display, and the next is compared with it first', async () => {
  const terminal = await solvedTerminal(service, 'Publishing');
  const wall = await open({ terminal, view: 'wall' });
  await wall.getByText('Nothing is published yet').waitFor();
  const page = await open({ terminal });
  await button(page, 'Publish…').click();
  await button(page, 'Publish this plan').click();
  await stay(wall, 'Borealis, berth South, Wed 1 Feb 02:00').waitFor();
  expect(await wall.getByRole('button').count()).toBe(0);
  expect(await accessibilityFaults(wall)).toEqual([]);

  await stay(page, 'Borealis').click();
  await fill(page, { 'Berthing at': '2023-02-01T03:00' });
  await button(page, 'Try this place').click();
  await button(page, 'Pin and re-plan').click();
  await button(page, 'Compare and publish…').click();
  await region(page, 'Comparison').getByText('1 h later').waitFor();
  expect(await region(page, 'Comparison').innerText()).toMatch(/Cost\n\+300/);
  expect(await accessibilityFaults(page)).toEqual([]);
  await wall
    .getByText(/^(The data has changed since this plan|This plan no longer holds)$/)
    .waitFor();

  await button(page, 'Publish this plan').click();
  await stay(wall, 'Borealis, berth South, Wed 1 Feb 03:00').waitFor();
});

test('a re-plan from the present warns of calls that are overdue, until their berthing is recorded', async () => {
  const terminal = await solvedTerminal(service, 'Under way');
  const page = await newPage();
  await page.clock.setSystemTime('2023-02-01T03:00:00+08:00');
  await open({ terminal }, page);
  await button(page, 'Solve…').click();
  await page.getByLabel('Plan nothing before the present moment').check();
  await page.getByText('2 calls should have berthed by now').waitFor();

  const data = await open({ terminal, view: 'data' });
  await button(data, 'Edit Aurora').click();
  await data.getByText('What has happened').click();
  await data.getByLabel('Lies at').selectOption('North');
  await fill(data, { 'Berthed at': '2023-02-01T02:00' });
  await button(data, 'Save').click();
  await data.getByRole('row', { name: /Aurora.*Alongside/ }).waitFor();
  await page.getByText('1 call should have berthed by now').waitFor();
});

test('the risk view simulates the plan, and follows a study to its charts', async () => {
  const page = await open({ terminal: await solvedTerminal(service, 'Risk'), view: 'risk' });
  await page
    .getByRole('img', { name: /share of draws/ })
    .locator('rect')
    .first()
    .waitFor();
  expect(await region(page, 'What it may really cost').innerText()).toMatch(/As planned\n600\n/);
  expect(await region(page, 'Most likely to overrun').getByRole('row').count()).toBe(5);

  await button(page, 'Run a study…').click();
  await page.getByLabel('Question').selectOption('The rate models side by side');
  await button(page, 'Run it').click();
  await page.getByRole('link', { name: 'Plan, proved best' }).nth(2).waitFor();
  await until(
    async () =>
      (await page
        .getByRole('img', { name: /under each model/ })
        .locator('rect')
        .count()) === 9,
  );
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('a plan for a bad week streams its simulated cost, and is shown by that and not by a gap', async () => {
  const problem = smallProblem('Bad week');
  const page = await open({ terminal: await importTerminal(service, problem) });
  await button(page, 'Solve…').click();
  await page.getByLabel('Safest on a bad week').check();
  await page.getByText('Ships are taken to be on time, unless').waitFor();
  // So few calls take about a second, whatever the limit.
  await page.getByLabel('Search for at most').selectOption('5 minutes');
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Solve').click();

  await result(page).getByText('In a bad week').waitFor();
  await page.locator('[data-series="Simulated cost in a bad week"]').waitFor();
  const summary = await result(page).innerText();
  expect(summary).toMatch(/On average\n[\d,]+\n± [\d,.]+, against [\d,]+ ± /);
  expect(await page.locator('main').innerText()).not.toMatch(/gap|lower bound|to gain|Saving/i);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('late ships show in a stay and on the chart, and a study recommends a setting that can be used', async () => {
  const page = await open({ terminal: await solvedTerminal(service, lateShipsProblem('Late')) });
  await page.getByLabel('Likely overruns').check();
  await page.getByText('Likely overrun: gone 19 times in 20').waitFor();
  expect(await page.locator('[data-overrun]').count()).toBe(4);
  await stay(page, 'Aurora').click();
  const panel = region(page, 'Selected call');
  await panel.getByText('Chance to berth on time').waitFor();
  // Nothing is ahead of Aurora, so it berths on time exactly when it arrives on time.
  expect(await panel.innerText()).toMatch(
    /Chance to berth on time\s(49|50|51)%.*Berths, 9 times in 10\sWed 1 Feb 02:00 – /s,
  );
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole('link', { name: 'Risk' }).click();
  await page.getByRole('row', { name: /^Aurora (49|50|51)% Wed 1 Feb 02:00 – / }).waitFor();
  await button(page, 'Run a study…').click();
  await fill(page, { 'Seconds for each solve, at most': '0.5' });
  await button(page, 'Run it').click();
  const advice = page
    .getByRole('status')
    .filter({ hasText: /Choose .* on average/ })
    .last();
  const [, chosen] = /Choose "?(?:the )?([\w ]+?)(?:"| model)/.exec(await advice.innerText())!;
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(advice, 'Solve with this…').click();
  expect(await dialog(page).getByLabel(chosen).isChecked()).toBe(true);
  await page.getByLabel('Search for at most').selectOption('2 seconds');
  await button(page, 'Solve').click();
  await until(
    async () =>
      (await page.getByLabel('Schedule', { exact: true }).getByRole('option').count()) === 2,
  );
  await region(page, 'Solve')
    .getByRole('heading', { name: /^Solved/ })
    .waitFor();
});
