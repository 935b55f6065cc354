// The dashboard by the real clock, at a terminal whose week began some hours ago.
import type { Page } from 'playwright-core';
import { accessibilityFaults, button, fill, stay, useDashboard } from './browser';
import { publishLatest, smallProblem, solvedTerminal } from './terminals';

const { service, newPage, open } = useDashboard();
const HOUR = 3_600_000;

const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const entry = (page: Page, text: string | RegExp) =>
  region(page, 'Needs attention').getByRole('listitem').filter({ hasText: text });

/** The small problem, published, some whole hours into its horizon. */
async function underWay(name: string, hours: number) {
  const problem = smallProblem(name);
  const start = Math.floor(Date.now() / HOUR) * HOUR - hours * HOUR;
  const shift = start - Date.parse(problem.horizon.start);
  const moved = JSON.stringify(problem).replace(/\d{4}-[\d-]+T[\d:.]+Z/g, (time) =>
    new Date(Date.parse(time) + shift).toJSON(),
  );
  const terminal = await solvedTerminal(service, JSON.parse(moved));
  await publishLatest(service, terminal);
  async function berth(reference: string, berth: string, hour: number) {
    const { id } = await service.db.call.findFirstOrThrow({
      where: { terminalId: terminal, reference },
    });
    await service
      .client()
      .data(
        'mutation ($id: ID!, $input: ActualsInput!) { recordActuals(id: $id, input: $input) { id } }',
        { id, input: { berth, berthing: new Date(start + hour * HOUR) } },
      );
  }
  return { terminal, berth };
}

test('overdue calls are listed with their remedy, work left is an estimate, and one action closes them', async () => {
  const { terminal, berth } = await underWay('Attention', 7);
  await berth('A', 'North', 2);
  await berth('B', 'South', 2);
  const page = await open({ terminal });
  await page.getByRole('link', { name: /^Attention \d/ }).click();
  await entry(page, /A is overdue: it should have left North.*Record its departure/).waitFor();
  await entry(page, /C is overdue: it was to berth at/).waitFor();
  const alongside = region(page, 'Alongside now');
  await alongside.getByRole('row', { name: /Borealis.*about \d+ at .*\(estimate\)/ }).waitFor();
  await alongside.getByRole('row', { name: /Aurora.*Overdue/ }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await button(page, 'Close overdue calls…').click();
  await page.getByLabel(/^Corsair/).uncheck();
  await button(page, 'Close the ticked calls').click();
  await entry(page, 'A is overdue').waitFor({ state: 'detached' });
  expect(await entry(page, 'C is overdue').count()).toBe(1);
});

test('a re-plan marks the work left as an estimate', async () => {
  const { terminal, berth } = await underWay('Estimate', 4);
  await berth('B', 'South', 2);
  const page = await open({ terminal });
  await button(page, 'Solve…').click();
  await page.getByLabel('Plan nothing before the present moment').check();
  await button(page, 'Solve').click();
  await page
    .getByRole('option', { name: /^Re-plan/, selected: true })
    .waitFor({ state: 'attached' });
  await stay(page, 'Borealis').click();
  await region(page, 'Selected call')
    .getByText(/about \d+ at .*\(estimate\)/)
    .waitFor();
});

test('a plan whose time has passed says so, and a mistyped year is warned of as it is saved', async () => {
  const terminal = await solvedTerminal(service, 'Bygone');
  await publishLatest(service, terminal);
  const wall = await open({ terminal, view: 'wall' });
  await wall.getByText(/expired|time has passed/).waitFor();

  const page = await open({ terminal, view: 'data' });
  await button(page, 'Edit Aurora').click();
  await fill(page, { ETA: '2032-02-01T02:00', ETD: '2032-02-01T06:00' });
  await button(page, 'Save').click();
  await page
    .getByText(/A has an ETA of 2032-02-01 02:00, 9 years from the other open calls/)
    .waitFor();
});

test('a check that fails, and a risk without a deviation, are unknown and not safe', async () => {
  const problem = smallProblem('Unknown');
  delete problem.terminal.craneRate.stdDev;
  const terminal = await solvedTerminal(service, problem);
  const page = await newPage();
  await page.route('**/graphql', (route) =>
    /query (Freshness|PreviewPlan|Attention)\b/.test(route.request().postData() ?? '')
      ? route.fulfill({
          json: { errors: [{ message: 'Over a limit.', extensions: { code: 'BAD_INPUT' } }] },
        })
      : route.continue(),
  );
  await open({ terminal }, page);
  await page.getByText('Whether this plan still holds is unknown').waitFor();
  await page.getByRole('link', { name: 'Attention ?' }).waitFor();
  await stay(page, 'Corsair').click();
  await region(page, 'Selected call').getByText('Unknown').first().waitFor();
  await page.keyboard.press('Shift+ArrowRight');
  await page.getByText('Whether this breaks a rule is unknown').waitFor();
});
