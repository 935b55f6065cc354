// The pages under Data, Review and Setup. Each flow is walked twice: by touch at 1024 x 768 in the
// light theme, and by keyboard in the dark one.
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { Webhook } from 'standardwebhooks';
import { dayRuns } from '../../web/src/review/day-runs';
import { receiver } from '../support/receiver';
import { until } from '../support/until';
import { accessibilityFaults, button, dialog, region, useDashboard } from './browser';
import { FINGER, type Hands, KEYBOARD } from './hands';
import { createKey, MARKUP_NAME, publishLatest, smallProblem, solvedTerminal } from './terminals';

const { service, newPage, open, complaints } = useDashboard({
  QUAYPLAN_ALLOW_PRIVATE_WEBHOOKS: 'true',
});

const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const row = (page: Page, name: RegExp) => page.getByRole('row', { name });
const closed = (page: Page) => dialog(page).waitFor({ state: 'detached' });
const jsonFile = (content: string) => ({
  name: 'file.json',
  mimeType: 'application/json',
  buffer: Buffer.from(content),
});

async function expectToFit(page: Page) {
  const tooWide = await page
    .locator('main, dialog, .tabs, .table-scroll')
    .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length);
  expect(tooWide).toBe(0);
  expect((await page.locator('.top-bar').boundingBox())!.height).toBeLessThan(60);
}

async function expectSound(page: Page) {
  expect(await accessibilityFaults(page)).toEqual([]);
  await expectToFit(page);
}

const storedCall = (terminalId: string, reference: string) =>
  service.db.call.findFirstOrThrow({
    where: { terminalId, reference },
    include: { profiles: true },
  });

/** Aurora berths an hour later than in the latest plan, and so runs into Corsair. */
async function publishByHand(terminal: string) {
  const [draft] = await service.db.schedule.findMany({ orderBy: { createdAt: 'desc' } });
  await service
    .client()
    .data(
      `mutation { savePlan(input: { scheduleId: "${draft.id}", reason: "Pilot on strike", moves: [{ call: "A", berthing: "2023-02-01T03:00:00+08:00" }] }) { id } }`,
    );
  await publishLatest(service, terminal);
}

interface Walk extends Hands {
  page: Page;
  terminal: string;
  /** Axe is dear, so this looks at the page in only one of the two walks. */
  inspect(): Promise<void>;
}

/** Calls are searched and sorted across pages, and feed their history and the crane rate. */
async function findCalls({ page, terminal, press, type, choose, inspect }: Walk) {
  const calls = Array.from({ length: 55 }, (_, index) => ({
    ...{ reference: `P${index}`, vessel: { name: `Past ${index}` }, status: 'CANCELLED' },
    ...{ eta: '2023-01-10T00:00:00Z', etd: '2023-01-11T00:00:00Z', workload: 10 + index },
    ...{ waitingCost: 1, delayCost: 1 },
  }));
  await service
    .client()
    .data(
      `mutation ($calls: [CallUpsertInput!]!) { upsertCalls(terminalId: "${terminal}", calls: $calls) { created } }`,
      { calls },
    );

  const first = (vessel: string) =>
    page.locator('tbody tr:first-child').getByText(vessel, { exact: true }).waitFor();
  await row(page, /Corsair.*North Wed 1 Feb 06:00 to Wed 1 Feb 10:00/).waitFor();
  await row(page, /Leviathan.*Left out/).waitFor();
  await inspect();

  await press(button(page, 'Planned time'));
  await press(button(page, 'Planned time'));
  await first(MARKUP_NAME);
  await type(field(page, 'Search the calls'), 'past 54');
  await press(button(page, 'Search all calls'));
  await first('Past 54');
  await press(button(page, 'Workload'));
  await type(field(page, 'Search the calls'), 'past');
  await page.getByText('55 calls, page 1 of 2').waitFor();
  await first('Past 0');
  await press(button(page, 'Next page'));
  await first('Past 50');

  await press(button(page, 'Edit Past 50'));
  await choose(field(page, 'Status'), 'Departed');
  await type(field(page, 'Crane-hours worked'), '1.5');
  await press(dialog(page).getByText('Crane profiles', { exact: true }));
  await press(button(page, 'Add a profile'));
  await type(field(page, 'Cranes in each step'), '1, 2');
  await press(button(page, 'Save'));
  await closed(page);
  expect((await storedCall(terminal, 'P50')).profiles).toMatchObject([{ cranes: [1, 2] }]);
  await press(button(page, 'Edit Past 50'));
  await press(page.getByText('History of changes'));
  await page.getByText('Status: cancelled → departed').waitFor();
  await page.getByText('ETA: 10 Jan 2023 08:00.').waitFor();
  await inspect();
  await press(button(page, 'Save'));
  await closed(page);
  expect((await storedCall(terminal, 'P50')).version).toBe(2);

  await press(link(page, 'Terminal'));
  await page.getByText('From 1 past call, which is few to go by.').waitFor();
  await press(button(page, 'Use the estimate'));
  await button(page, 'The estimate is in use').waitFor();
  await inspect();
  const where = { id: terminal };
  expect(await service.db.terminal.findUnique({ where })).toMatchObject({
    craneRateMean: 40,
    craneRateStdDev: 10,
  });
  await service.db.terminal.update({ where, data: { craneRateMean: 50 } });
}

/** A profile is added and removed, and an automatic draft is published and reviewed. */
async function draftAndReview({ page, terminal, press, type, inspect }: Walk) {
  await press(link(page, 'Crane profiles'));
  await press(button(page, 'Add a profile'));
  await type(field(page, 'Name (optional)'), 'Pair');
  await type(field(page, 'Cranes in each step'), '2 2000');
  await press(button(page, 'Save'));
  await page.getByText(/^Cranes in each step must be at most 1,?000/).waitFor();
  await type(field(page, 'Cranes in each step'), '2 2 2 2');
  await press(button(page, 'Save'));
  await row(page, /Pair 2 2 2 2 60 4 h 8 Any 3$/).waitFor();
  await press(button(page, 'Edit Pair'));
  await page.getByText('It is how published plan 1 works 3 calls').waitFor();
  await inspect();
  await press(button(page, 'Remove this profile'));
  await press(button(page, 'Yes, remove this profile'));
  await page.getByText('No crane profiles').waitFor();

  await service
    .client()
    .data(
      `mutation { setAutoDraft(terminalId: "${terminal}", input: { debounceSeconds: 900, fromNow: true, threads: 1 }) { fromNow } }`,
    );
  await press(link(page, 'Setup'));
  await press(button(page, 'Edit'));
  await type(field(page, 'Wait after a change (seconds)'), '0');
  await press(field(page, 'Re-plan the published plan from the present moment'));
  await inspect();
  await press(button(page, 'Save'));
  await page.getByText('The whole period anew').waitFor();
  await page.getByText('threads 1').waitFor();
  await service
    .client()
    .data(
      `mutation { upsertCalls(terminalId: "${terminal}", calls: [{ reference: "B", eta: "2023-02-01T03:00:00+08:00" }]) { updated } }`,
    );
  await page.getByRole('link', { name: /^A draft that costs/ }).waitFor();
  await inspect();
  await press(button(page, 'Switch off'));
  await button(page, 'Switch on…').waitFor();
  expect(await service.db.autoDraft.count()).toBe(0);

  await publishLatest(service, terminal);
  await publishByHand(terminal);
  await press(link(page, 'Review'));
  expect(await row(page, /^Number 3.*In force/).innerText()).toMatch(
    /In force.*By hand \w.*“Pilot on strike”\s+Broke \d rule/s,
  );
  await inspect();
  await press(button(page, 'Compare number 2 with the one before'));
  await row(page, /^Borealis South Wed 1 Feb 02:00 .* Wed 1 Feb 03:00 .* 1 h later$/).waitFor();
  await inspect();
  await press(button(page, 'Close'));

  // South has Borealis for 8 h, and is closed for 4 h of the 30 until the last departure.
  await press(link(page, 'Occupancy and dear hours'));
  await row(page, /^South 30.8% 40% 0%$/).waitFor();
  await region(page, 'Dear hours').getByText('estimates').waitFor();
  await expectSound(page);
}

/** DCSA schedules come in and the feeds answer; a problem file goes out and comes back. */
async function exchangeFiles({ page, terminal, name, press, type, inspect }: Walk) {
  await press(link(page, 'Setup'));
  await press(link(page, 'DCSA'));
  expect(await button(page, 'Import vessel schedules').isDisabled()).toBe(true);
  await press(button(page, 'Edit the codes'));
  await type(field(page, 'Port (UN/LOCODE)'), 'cnsha');
  await press(button(page, 'Save'));
  await closed(page);
  await inspect();
  for (const feed of ['Operational Vessel Schedules 3.0', 'Port Call 2.0']) {
    const address = await field(page, feed).inputValue();
    expect(address).toContain('UNLocationCode=CNSHA');
    const headers = { authorization: `Bearer ${service.adminKey}` };
    expect((await fetch(address, { headers })).status).toBe(200);
  }
  await press(button(page, 'Import vessel schedules'));
  const schedules = field(page, 'Drop the carrier’s schedules here');
  await schedules.setInputFiles(jsonFile('[{]'));
  await page.getByText(/not valid JSON.*line 1/).waitFor();
  await schedules.setInputFiles('examples/vessel-schedules.json');
  for (const label of ['Workload', 'Waiting cost an hour', 'Delay cost an hour'])
    await type(field(page, label), '300');
  await row(page, /ECLTBN1 4 Feb 2023 09:00.*New/).waitFor();
  await inspect();
  await press(button(page, 'Import 1 call'));
  await press(button(page, 'Done'));
  expect(await storedCall(terminal, 'EC1-305E-CNSHA')).toMatchObject({ workload: 300 });

  await press(link(page, 'Problem files'));
  const download = page.waitForEvent('download');
  await press(button(page, 'The data as it is now'));
  const text = readFileSync(await (await download).path(), 'utf8');
  await press(button(page, 'Import a problem file'));
  const offer = async (content: string) => {
    await field(page, 'Drop your problem file here').setInputFiles(jsonFile(content));
    await press(button(page, 'Add it as a new terminal'));
  };
  const faulty = smallProblem(name);
  [faulty.calls[1].workload, faulty.calls[3].eta] = [-1, 'soon'];
  await offer(JSON.stringify(faulty));
  expect(await dialog(page).getByRole('alert').innerText()).toMatch(
    /\ncalls\[1\]\.workload .*\ncalls\[3\]\.eta .*"soon"/,
  );
  await inspect();
  await offer(text.replace(name, 'Copy'));
  await field(page, 'Terminal')
    .locator('option:checked', { hasText: 'Copy' })
    .waitFor({ state: 'attached' });
  await closed(page);
  const copy = new URLSearchParams(new URL(page.url()).hash.slice(1)).get('terminal')!;
  expect(await service.db.call.count({ where: { terminalId: copy } })).toBe(6);
}

/** A failing webhook is mended, and a key is made, used and revoked by its holder. */
async function administer({ page, terminal, name, press, type, choose, inspect }: Walk) {
  const { requests, url } = await receiver(410);
  await choose(field(page, 'Terminal'), name);
  await press(link(page, 'Setup'));
  await press(link(page, 'Webhooks'));
  await press(button(page, 'Add a webhook'));
  await type(field(page, 'Address'), url);
  await press(button(page, 'Save'));
  const secret = await field(page, 'Secret').inputValue();
  await inspect();
  await press(button(page, 'I have copied it'));
  const { scheduleId } = await service.db.publication.findFirstOrThrow({
    where: { terminalId: terminal, number: 1 },
  });
  await service
    .client()
    .data(
      `mutation { publishSchedule(input: { scheduleId: "${scheduleId}", evenIfInvalid: true }) { id } }`,
    );
  await row(page, /Given up 1 HTTP 410/).waitFor();
  await row(page, /Switched off/).waitFor();
  await inspect();
  await press(button(page, `Edit ${url}`));
  await press(page.getByLabel(/^Switched on/));
  await press(button(page, 'Save'));
  await row(page, /Failing/).waitFor();
  await press(row(page, /Given up/).getByRole('button'));
  await inspect();
  await press(button(page, 'Send it again'));
  await row(page, /Delivered 2 HTTP 204/).waitFor();
  await row(page, /Working/).waitFor();
  const { body, headers } = await until(() => requests[1]);
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({ data: { scheduleId } });

  await press(link(page, 'Keys'));
  await press(button(page, 'Add a key'));
  await type(field(page, 'Name'), name);
  await press(page.getByRole('radio', { name: /^Admin/ }));
  await press(field(page, 'All, later ones too'));
  await press(field(page, name));
  await inspect();
  await press(button(page, 'Add the key'));
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await press(button(page, 'Copy: Sign-in link'));
  await page.getByText('Copied.').waitFor();
  const signIn = await page.evaluate<string>('navigator.clipboard.readText()');
  await page.goto(`${signIn}&view=setup&section=keys`);
  await row(page, new RegExp(`^${name} Yours Admin All ${name}`)).waitFor();
  await inspect();
  await press(button(page, `Revoke ${name}`));
  await press(button(page, 'Revoke it and sign out'));
  await field(page, 'API key').waitFor();
  expect(await service.db.apiKey.count({ where: { name, revokedAt: { not: null } } })).toBe(1);
  // Chromium logs a refused request, such as one that was under way as the key went.
  complaints.splice(0, Infinity, ...complaints.filter((text) => !text.includes('status of 401')));
}

test.each([FINGER, KEYBOARD])(
  '$name, what was in the API alone is done on a page',
  async (hands) => {
    const terminal = await solvedTerminal(service, hands.name);
    await publishLatest(service, terminal);
    const page = await open({ terminal, view: 'data' }, await newPage(hands.screen));
    const inspect = async () => (hands === FINGER ? expectSound(page) : undefined);
    for (const flow of [findCalls, draftAndReview, exchangeFiles, administer])
      await flow({ ...hands, page, terminal, inspect });
  },
  400_000,
);

test('a carrier and a viewer get only their own pages and controls, which fit a tablet', async () => {
  const page = await newPage(FINGER.screen);
  const terminal = await solvedTerminal(service, 'Roles');
  await publishLatest(service, terminal);
  await publishByHand(terminal);
  /** The tabs of a view, and the buttons under them that change something. */
  async function offered(key: string, view: string) {
    await open({ terminal, key, view }, page);
    await page.locator(`.top-bar [aria-current][href*=${view}]`).waitFor();
    const tabs = page.locator('main nav a');
    await tabs.first().waitFor();
    const found: string[] = [];
    for (const tab of await tabs.all()) {
      await tab.tap();
      await tab.and(page.locator('[aria-current]')).waitFor();
      await page.locator('.spinner').first().waitFor({ state: 'detached' });
      expect(await page.locator('[role=alert]').count()).toBe(0);
      await expectToFit(page);
      const changing = page.locator('main button', { hasText: /^\s*(Add|Edit|Import|Switch|Use)/ });
      found.push([await tab.innerText(), ...(await changing.allInnerTexts())].join(': '));
    }
    return found;
  }

  const { secret: carrier } = await createKey(service, { role: 'FLEET', carrier: 'Polar' });
  expect(await offered(carrier, 'setup')).toEqual(['DCSA: Import vessel schedules']);
  expect(await offered(carrier, 'review')).toEqual(['Publications']);
  await button(page, 'Compare number 2 with the one before').tap();
  await row(page, /^Aurora .* 1 h later$/).waitFor();
  expect(await page.locator('main').innerText()).not.toMatch(/Pilot on strike|Cost/);

  const { secret: viewer } = await createKey(service, { role: 'VIEWER' });
  expect(await offered(viewer, 'setup')).toEqual(['Automatic drafts', 'DCSA', 'Problem files']);
  expect((await offered(viewer, 'data')).join()).toBe(
    'Calls,Berths and cranes,Crane profiles,Movements,Punctuality,Tide,Terminal',
  );
});

test('occupancy is asked for by the terminal’s own days, also when the clocks change', () => {
  const [from, to] = ['2026-03-26T18:00+01:00', '2026-03-31T06:00+02:00'].map(Date.parse);
  const hours = dayRuns(from, to, 'Europe/Madrid').map((run) =>
    [run.to - run.from, run.dayMillis].map((millis) => millis / 3_600_000).join(' by '),
  );
  expect(hours).toEqual(['6 by 6', '48 by 24', '23 by 23', '24 by 24', '6 by 6']);
});
