import { readFile } from 'node:fs/promises';
import type { Locator, Page } from 'playwright-core';
import { readXlsx } from '../../src/formats/table/xlsx';
import { collect } from '../support/client';
import { accessibilityFaults, button, dialog, fill, region, stay, useDashboard } from './browser';
import { createKey, publishLatest } from './terminals';

const { service, open, newPage } = useDashboard();

const table = (page: Page, name = 'Line-up') => page.getByRole('table', { name });
const row = (page: Page, vessel: string) =>
  table(page).getByRole('row').filter({ hasText: vessel });

async function download(page: Page, start: () => Promise<void>) {
  const [file] = await Promise.all([page.waitForEvent('download'), start()]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

/** Reaches a control by the Tab key alone. */
async function tabTo(page: Page, control: Locator) {
  await control.waitFor();
  for (let presses = 0; presses < 40; presses++) {
    await page.keyboard.press('Tab');
    if (await control.evaluate((element) => element.matches(':focus'))) return;
  }
  throw new Error(`Tab never reached ${control}.`);
}

async function replan(terminalId: string, more = '') {
  const client = service.client();
  const { startSolve } = await client.data(`mutation { startSolve(input: {
    terminalId: "${terminalId}", replan: {}, method: FCFS ${more} }) { id } }`);
  await collect(
    client.subscribe(`subscription { solveProgress(runId: "${startSolve.id}") { state } }`),
  );
  return (await service.db.schedule.findUniqueOrThrow({ where: { runId: startSolve.id } })).id;
}

async function loadExample(): Promise<string> {
  return (await service.client().data('mutation { loadExample { id } }')).loadExample.id;
}

test('by pointer, the example is loaded, and its line-up follows a publication and leaves the desk', async () => {
  const page = await open();
  await button(page, 'Load an example').click();
  await page
    .getByRole('group', { name: /^Berth chart of Saltmere/ })
    .getByText('made up')
    .waitFor();
  const { id: terminal } = await service.db.terminal.findFirstOrThrow();

  await stay(page, 'Amber Headland').and(page.locator('[aria-label*="(reported)"]')).waitFor();
  await stay(page, 'Bluewick Tern').and(page.locator('[aria-label*="(estimated)"]')).waitFor();

  await page.getByRole('link', { name: 'Line-up' }).click();
  expect(await row(page, 'Corran Dunlin').innerText()).toMatch(
    /037E\s+Main quay, 800–970 m[^]*480\s+2\s+Now expected after its planned berthing/,
  );
  await replan(terminal);
  await publishLatest(service, terminal);
  await row(page, 'Corran Dunlin').getByText('Moved').waitFor();
  expect(await row(page, 'Corran Dunlin').innerText()).toContain('was ');
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByLabel('Carrier', { exact: true }).selectOption('Corran Feeders');
  await row(page, 'Amber Headland').waitFor({ state: 'detached' });
  const { name, bytes } = await download(page, () => button(page, 'Spreadsheet').click());
  expect(name).toMatch(/published-2-line-up-corran-feeders-/);
  const cells = JSON.stringify(readXlsx(bytes));
  expect([cells.includes('Corran Dunlin'), cells.includes('Amber')]).toEqual([true, false]);

  await button(page, 'Shifts and unit…').click();
  await fill(dialog(page).getByRole('group', { name: 'Shift 1' }), {
    Name: 'Dawn',
    Starts: '05:30',
  });
  await button(page, 'Save').click();
  await table(page, 'Cranes by shift').getByText('Dawn 05:30–15:00').first().waitFor();

  const whatIf = await replan(terminal, ', overrides: { extraCranes: 1 }');
  await page.getByLabel('Plan', { exact: true }).selectOption(whatIf);
  await region(page, 'Line-up').getByText('What-if').first().waitFor();
  await page.emulateMedia({ media: 'print' });
  const printed = await page.locator('body').innerText();
  expect(
    printed.match(/What-if on supposed data, not a real plan · made .* · sheet made/g),
  ).toHaveLength(2);
  expect(printed).not.toMatch(/Spreadsheet|Attention|cost/);
  await page.emulateMedia({ media: null });

  await page.getByRole('link', { name: 'Plan', exact: true }).click();
  await page.getByText('Supposed data', { exact: true }).waitFor();
  await page.evaluate("dispatchEvent(new Event('beforeprint'))");
  expect(await page.locator('.printed-page').textContent()).toMatch(
    /What-if on supposed data.* · printed 20/,
  );
});

test('by keyboard, the example is loaded, and its line-up is narrowed, given shifts, saved and printed', async () => {
  const earlier = await service.db.terminal.create({
    data: { name: 'Earlier', timeZone: 'UTC', craneRateMean: 25 },
  });
  const page = await open({ terminal: earlier.id }, await newPage({ colorScheme: 'dark' }));
  const press = async (control: Locator, key = 'Enter') => {
    await tabTo(page, control);
    await page.keyboard.press(key);
  };
  await press(button(page, 'Add a terminal'));
  await press(button(page, 'Load an example'));
  await page.getByRole('group', { name: /^Berth chart of Saltmere/ }).waitFor();
  await press(page.getByRole('link', { name: 'Line-up' }));
  await press(page.getByLabel('Carrier', { exact: true }), 'ArrowDown');
  await page.getByRole('heading', { name: /^Line-up for Ashgrove Line/ }).waitFor();
  await press(page.getByLabel('For', { exact: true }), 'ArrowDown');
  await row(page, 'Amber Fathom').waitFor();
  const { name } = await download(page, () => press(button(page, 'Spreadsheet')));
  expect(name).toMatch(/published-1-line-up-ashgrove-line-/);
  await page.evaluate("window.print = () => (document.title = 'Printed')");
  await press(button(page, 'Print'));
  expect(await page.title()).toBe('Printed');

  await press(button(page, 'Shifts and unit…'));
  await press(button(page, 'Remove shift 2'));
  await press(page.getByLabel('Work is counted in'), 'ArrowDown');
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(button(page, 'Save'));
  await table(page, 'Cranes by shift').getByText('Day 07:00–23:00').first().waitFor();
  await table(page).getByRole('columnheader', { name: 'TEU' }).waitFor();
});

test('a viewer and a carrier land on the published plan and follow it, also on a phone', async () => {
  const terminal = await loadExample();
  const draft = await replan(terminal);
  const viewer = await open({
    terminal,
    key: (await createKey(service, { role: 'VIEWER' })).secret,
  });
  await region(viewer, 'Berth chart').getByText('Published', { exact: true }).waitFor();
  expect(await viewer.getByLabel('Schedule').inputValue()).not.toBe(draft);

  const { secret: key } = await createKey(service, { role: 'FLEET', carrier: 'Corran Feeders' });
  const phone = await newPage({
    viewport: { width: 360, height: 740 },
    isMobile: true,
    hasTouch: true,
  });
  await open({ terminal, key }, phone);
  await phone.getByRole('link', { name: 'Line-up' }).tap();
  await region(phone, 'Line-up').getByText('Published plan 1', { exact: true }).waitFor();

  await publishLatest(service, terminal);
  await viewer
    .locator(`select[aria-label=Schedule]:has(option[value="${draft}"]:checked)`)
    .waitFor();
  await row(phone, 'Corran Dunlin').getByText('Moved').waitFor();
  expect(await phone.locator('main').innerText()).not.toMatch(/Amber|Bluewick|Ashgrove/);
  expect(await phone.locator('main').evaluate((main) => main.scrollWidth)).toBeLessThanOrEqual(360);
  expect(await accessibilityFaults(phone)).toEqual([]);
});
