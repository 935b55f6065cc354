// The day's work on the plan page, by the real clock, at a terminal whose plan began six hours ago.
import { DateTime } from 'luxon';
import type { Page } from 'playwright-core';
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
import { KEYBOARD } from './hands';
import {
  createKey,
  importTerminal,
  publishLatest,
  smallProblem,
  solvedTerminal,
} from './terminals';

const { service, newPage, open } = useDashboard();
const HOUR = 3_600_000;

/**
 * Each vessel handles 100 an hour, and is due to leave when that is done. Sirius has sailed and
 * Borealis is alongside at South. Aurora, Corsair and Dorado follow each other at North.
 */
async function desk(name: string) {
  const start = Math.floor(Date.now() / HOUR) * HOUR - 6 * HOUR;
  const at = (hours: number) => new Date(start + hours * HOUR).toISOString();
  const problem = smallProblem(name);
  const call = (vessel: string, berth: string, eta: number, hours: number) => ({
    ...problem.calls[1],
    ...{ reference: vessel[0], vessel: { name: vessel }, berths: [berth] },
    ...{ eta: at(eta), etd: at(eta + hours), workload: hours * 100 },
  });
  const terminal = await solvedTerminal(service, {
    ...problem,
    horizon: { start: at(0), end: at(48) },
    terminal: {
      ...problem.terminal,
      ...{ berths: [{ name: 'North' }, { name: 'South' }], channelDepth: undefined, tide: [] },
    },
    calls: [
      call('Sirius', 'North', 0, 3),
      call('Borealis', 'South', 3, 12),
      call('Aurora', 'North', 10, 4),
      call('Corsair', 'North', 14, 4),
      call('Dorado', 'North', 24, 4),
    ],
  });
  await publishLatest(service, terminal);
  const stored = (reference: string) =>
    service.db.call.findFirstOrThrow({ where: { terminalId: terminal, reference } });
  async function update(reference: string, input: object) {
    const mutation =
      'mutation ($id: ID!, $input: CallPatch!) { updateCall(id: $id, input: $input) { id } }';
    await service.client().data(mutation, { id: (await stored(reference)).id, input });
  }
  await update('S', { actualBerth: 'North', actualBerthing: at(0), actualDeparture: at(3) });
  await update('B', { actualBerth: 'South', actualBerthing: at(3) });

  const local = (hours: number) => DateTime.fromISO(at(hours), { zone: problem.terminal.timeZone });
  return {
    ...{ terminal, at, stored, update },
    typed: (hours: number) => local(hours).toFormat("yyyy-MM-dd'T'HH:mm"),
    words: (hours: number) => local(hours).setLocale('en-US').toFormat('ccc d LLL HH:mm'),
    async publishedBerthings() {
      const { publishedPlan } = await service
        .client()
        .data(
          `{ terminal(id: "${terminal}") { publishedPlan { assignments { call { reference } berthing } } } }`,
        )
        .then((answer) => answer.terminal);
      return Object.fromEntries(
        publishedPlan.assignments.map(({ call, berthing }: any) => [
          call.reference,
          (Date.parse(berthing) - start) / HOUR,
        ]),
      );
    },
  };
}

const described = (page: Page, vessel: string, words: string) =>
  stay(page, vessel).and(page.locator(`[aria-label*=${JSON.stringify(words)}]`));
const selected = (page: Page) => region(page, 'Selected call');
const details = (page: Page) => page.getByRole('complementary', { name: 'Details' });
const closed = (page: Page) => dialog(page).waitFor({ state: 'detached' });
const published = (page: Page) =>
  page.getByRole('option', { name: /^Published/, selected: true }).waitFor({ state: 'attached' });

const tabTo = (page: Page, name: string) => KEYBOARD.press(button(page, name));

test('the first plan of a terminal that is at work leaves the past alone', async () => {
  const at = (hours: number) => new Date(Date.now() + hours * HOUR).toISOString();
  const { format, terminal, calls } = smallProblem('At work');
  const page = await open({
    terminal: await importTerminal(service, {
      format,
      horizon: { start: at(-12), end: at(36) },
      terminal: { ...terminal, channelDepth: undefined, tide: [] },
      calls: [{ ...calls[0], eta: at(-10), etd: at(10) }],
    }),
  });
  const asked = Date.now();
  await button(page, 'Solve…').click();
  expect(await page.getByLabel('Plan nothing before the present moment').isChecked()).toBe(true);
  await button(page, 'Solve').click();
  await stay(page, 'Aurora').waitFor();
  const { berthing } = await service.db.assignment.findFirstOrThrow();
  expect(+berthing).toBeGreaterThanOrEqual(asked);
});

test('a late ship takes four clicks from selecting it to the published plan', async () => {
  const { terminal, typed, words, publishedBerthings } = await desk('Late ship');
  const page = await open({ terminal });
  await described(page, 'Sirius', 'sailed').waitFor();
  expect(await stay(page, 'Borealis').getAttribute('aria-label')).toMatch(
    /alongside, (2[5-9]|3[0-4])% done \(estimated\)/,
  );
  await page.evaluate('clicks = 0; addEventListener("pointerdown", () => clicks++, true)');

  await stay(page, 'Aurora').click();
  await button(selected(page), 'New ETA').click();
  await fill(dialog(page), { 'New ETA': typed(12) });
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Save and re-plan').click();
  await region(page, 'Comparison').getByText('Corsair').waitFor();
  expect(await region(page, 'Comparison').innerText()).toMatch(
    /Cost\n\+1,000\n.*Corsair\s+2 h later\s+\+600\s+Aurora\s+2 h later\s+\+400.*Sailed.*: Sirius/s,
  );
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Publish this plan').click();
  await published(page);

  expect(await page.evaluate('clicks')).toBe(4);
  expect(await publishedBerthings()).toEqual({ B: 3, A: 12, C: 16, D: 24 });
  await stay(page, `Aurora, berth North, ${words(12)}`).waitFor();
  await described(page, 'Sirius', 'sailed').waitFor();
  await region(page, 'Needs attention').getByText('0', { exact: true }).waitFor();
});

test('by keyboard, two changes in a row get past a broken pin, and an automatic draft and a colleague’s plan are offered, not imposed', async () => {
  const { terminal, at, typed, words, update, publishedBerthings } = await desk('Second day');
  await update('A', { pin: { berthing: at(10) } });
  const page = await open({ terminal });
  await stay(page, 'Aurora').press('Enter');
  await tabTo(page, 'New ETA');
  // Past its ETD, which has to go along.
  await fill(dialog(page), { 'New ETA': typed(19) });
  expect(await dialog(page).getByLabel('ETD').inputValue()).toBe(typed(19));
  await page.keyboard.press('Enter');
  await region(page, 'Comparison')
    .getByText(/The pin of A .* It is planned without it/)
    .waitFor();

  await stay(page, 'Dorado').press('Enter');
  await tabTo(page, 'Cancelled');
  await tabTo(page, 'Save and re-plan');
  await region(page, 'Comparison')
    .getByText(/cancelled or beyond this plan: .*Dorado/)
    .waitFor();
  await region(page, 'Comparison').getByText('9 h later').waitFor();
  const mine = await page.getByLabel('Schedule', { exact: true }).inputValue();

  await service.client().data(`mutation { setAutoDraft(terminalId: "${terminal}",
    input: { debounceSeconds: 0.1, objective: EXPECTED, timeLimitSeconds: 1 }) { fromNow } }`);
  await update('C', { waitingCost: 101 });
  await button(page, 'Review it').waitFor();
  await publishLatest(service, terminal);
  const replace = page.getByLabel(/^Replace plan 2, published/);
  await replace.waitFor();
  expect(await page.getByLabel('Schedule', { exact: true }).inputValue()).toBe(mine);
  await page.getByRole('row', { name: /^On average [\d,]+ ± / }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await tabTo(page, 'Publish this plan');
  // The browser has refused the form, and put the focus on the box.
  await page.keyboard.press('Space');
  expect(await service.db.publication.count({ where: { terminalId: terminal } })).toBe(2);
  await tabTo(page, 'Publish this plan');
  await published(page);
  expect(await publishedBerthings()).toEqual({ B: 3, A: 19, C: 14 });
  await stay(page, `Aurora, berth North, ${words(19)}`).waitFor();

  await publishLatest(service, terminal);
  await until(
    async () => (await page.getByLabel('Schedule', { exact: true }).inputValue()) !== mine,
  );
});

test('a fleet key says what happened, also of a call that the plan lacks, and cannot re-plan', async () => {
  const { terminal, at, stored, update } = await desk('Reports');
  const key = (await createKey(service, { role: 'FLEET' })).secret;
  const page = await open({ terminal, key });
  await stay(page, 'Borealis').click();
  await button(selected(page), 'Work left').click();
  await fill(dialog(page), { 'Work left (TEU or moves)': '300' });
  expect(await button(page, /re-plan/i).count()).toBe(0);
  await page.keyboard.press('Enter');
  await described(page, 'Borealis', '75% done (reported)').waitFor();
  await closed(page);
  await tabTo(page, 'Sailed');
  await tabTo(page, 'Save');
  await described(page, 'Borealis', 'sailed').waitFor();
  expect(Date.now() - +(await stored('B')).actualDeparture!).toBeLessThan(10 * 60_000);

  await stay(page, 'Aurora').click();
  await button(selected(page), 'Berthed').click();
  expect(await dialog(page).getByLabel('Lies at').inputValue()).toBe('North');
  await dialog(page).getByLabel('Lies at').selectOption('South');
  await button(page, 'Save').click();
  await stay(page, 'Aurora, berth South').waitFor();
  await details(page).getByText('This plan no longer holds').waitFor();
  expect(await button(page, 'Re-plan').count()).toBe(0);

  const input = {
    ...{ reference: 'E', vessel: { name: 'Electra' }, eta: at(1), etd: at(4) },
    ...{ workload: 100, waitingCost: 1, delayCost: 1 },
  };
  await service
    .client()
    .data(
      `mutation ($input: CallInput!) { createCall(terminalId: "${terminal}", input: $input) { id } }`,
      { input },
    );
  const attention = region(page, 'Needs attention');
  await button(attention, 'Overdue to berth Electra').click();
  await selected(page).getByText('It is not in this plan').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(attention, 'Cancelled: Electra').press('Enter');
  await button(page, 'Save').click();
  await attention.getByText('Electra').first().waitFor({ state: 'detached' });

  await update('C', { status: 'CANCELLED' });
  await described(page, 'Corsair', 'cancelled').click();
  await button(selected(page), 'Edit the call').click();
  await dialog(page).getByLabel('Status').selectOption('Expected');
  await button(page, 'Save').click();
  await described(page, 'Corsair', 'cancelled').waitFor({ state: 'detached' });
});

test('a drag closes the quay or takes a crane out, as the keyboard can, and the page offers the re-plan', async () => {
  const { terminal, at, typed, words } = await desk('Downtime');
  const page = await newPage();
  await page.clock.install();
  await open({ terminal }, page);
  await button(page, 'Now').waitFor();
  const dorado = await centreOf(page, 'Dorado');
  const hourWidth = (dorado.width + 1) / 4;
  async function drag(y: number, from: number, to: number) {
    await page.mouse.move(dorado.x + (from - 26) * hourWidth, y);
    await page.mouse.down();
    await page.mouse.move(dorado.x + (to - 26) * hourWidth, y, { steps: 3 });
    await page.mouse.up();
  }

  await drag(dorado.y, 20, 26);
  expect(await dialog(page).getByLabel('Until').inputValue()).toBe(typed(26));
  await button(page, 'Save').click();
  const closure = `North is closed from ${words(20)} to ${words(26)}`;
  await page.getByRole('img', { name: closure }).waitFor();

  const cranes = (await page
    .locator('.berth-chart')
    .getByText('Cranes', { exact: true })
    .boundingBox())!;
  await drag(cranes.y, 22, 19);
  await dialog(page).getByLabel('Crane', { exact: true }).selectOption('QC4');
  await button(page, 'Save').click();
  await closed(page);
  await page.getByLabel('Likely overruns').focus();
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await fill(dialog(page), { From: typed(40), Until: typed(41) });
  await page.keyboard.press('Enter');
  await closed(page);
  const { terminal: quay } = await service
    .client()
    .data(`{ terminal(id: "${terminal}") { cranes { outages { from to } } } }`);
  expect(quay.cranes.map(({ outages }: any) => outages)).toEqual([
    [{ from: at(40), to: at(41) }],
    [],
    [],
    [{ from: at(19), to: at(22) }],
  ]);
  await button(page, 'Close a berth').press('Enter');
  await dialog(page).getByLabel('Berth', { exact: true }).waitFor();
  await page.keyboard.press('Escape');

  // The time axis pans, Now comes back, and from there the chart follows the clock.
  const isShiftedBy = (hours: number) =>
    until(
      async () => Math.abs((await centreOf(page, 'Dorado')).x - dorado.x - hours * hourWidth) < 4,
    );
  await drag((await page.locator('.berth-chart').boundingBox())!.y + 20, 20, 16);
  await isShiftedBy(-4);
  await button(page, 'Now').click();
  await isShiftedBy(0);

  const errors = [{ message: 'Too many solves are waiting.' }];
  await page.route('**/graphql', (route) =>
    route.request().postData()!.includes('mutation StartSolve')
      ? route.fulfill({ json: { errors } })
      : route.continue(),
  );
  await button(details(page), 'Re-plan').click();
  await details(page).getByText('Too many solves are waiting.').waitFor();
  await page.unrouteAll();
  await button(region(page, 'Needs attention'), 'Re-plan').click();
  await stay(page, `Dorado, berth North, ${words(26)}`).waitFor();
  await page.clock.setSystemTime(Date.now() + HOUR);
  await page.clock.runFor(30_000);
  await isShiftedBy(2 - 1);
});

test('on a tablet, a finger pans, two pinch, and a stay or the quay is dragged only on purpose', async () => {
  const { terminal, typed, words } = await desk('Tablet');
  const viewport = { width: 1024, height: 768 };
  const page = await open({ terminal }, await newPage({ viewport, hasTouch: true }));
  await button(page, 'Now').waitFor();
  const session = await page.context().newCDPSession(page);
  const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', ...points: number[][]) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
  async function swipe(from: number[][], to: number[][]) {
    await touch('touchStart', ...from);
    await touch('touchMove', ...to);
    await touch('touchEnd');
  }
  const corsair = () => centreOf(page, 'Corsair');
  const { x, y, width } = await corsair();
  const isAt = (centre: number, wide: number) =>
    until(async () => {
      const now = await corsair();
      return Math.abs(now.x - centre) < 3 && Math.abs(now.width - wide) < 3;
    });
  const chart = (await region(page, 'Berth chart').boundingBox())!;
  expect((chart.width * chart.height) / (1024 * 768)).toBeGreaterThan(0.5);
  expect(await page.evaluate('document.querySelector("main").scrollWidth')).toBe(1024);

  await swipe(
    [
      [x - 50, y],
      [x + 50, y],
    ],
    [
      [x - 100, y],
      [x + 100, y],
    ],
  );
  await isAt(x, 2 * width);
  await button(page, 'Now').click();
  await isAt(x, width);
  // Along the time axis, where no wait makes it a long press.
  await swipe([[x, chart.y + 70]], [[x + 60, chart.y + 70]]);
  await isAt(x + 60, width);
  // Chromium takes a tap just after a flick as meant to stop it.
  await button(page, 'Now').click();
  await isAt(x, width);

  await touch('touchStart', [x + width, y]);
  await page.getByText(/^Close North: 1 h from/).waitFor();
  await touch('touchMove', [x + width * 1.5, y]);
  await touch('touchEnd');
  expect(await dialog(page).getByLabel('Until').inputValue()).toBe(typed(22));
  await button(dialog(page), 'Close').click();

  await stay(page, 'Corsair').tap();
  await button(selected(page), 'New ETA').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await swipe([[x, y]], [[x + width, y]]);
  await stay(page, `Corsair, berth North, ${words(18)}`).waitFor();
});
