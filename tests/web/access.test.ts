import { accessibilityFaults, button, fill, stay, useDashboard } from './browser';
import { createKey, MARKUP_NAME, publishLatest, solvedTerminal } from './terminals';

const { service, newPage, open, complaints } = useDashboard();

beforeAll(async () => {
  await solvedTerminal(service, 'Older');
  await solvedTerminal(service, 'Latest');
});

/** Chromium logs every refused request, also one that the page expects. */
function forgiveRefusals() {
  complaints.splice(0, Infinity, ...complaints.filter((text) => !text.includes('status of 401')));
}

test('the sign-in link opens the latest schedule of the latest terminal, and hides the key', async () => {
  const page = await open();
  await page.getByRole('group', { name: 'Berth chart of Latest' }).waitFor();
  expect(page.url()).toBe(`${service.url}/`);
  expect(await page.getByLabel('Result').innerText()).toMatch(/^Cost\n600\n.*Proved best.*4 of 5/s);
  expect(await page.getByRole('alert').innerText()).toMatch(/1 call left out\s+Leviathan.*16/s);
  await page.getByText('Times: Asia/Shanghai (UTC+8)').waitFor();
  await stay(page, `${MARKUP_NAME}, berth North, Thu 2 Feb 02:00`).waitFor();
  expect(await page.locator('img[src="x"]').count()).toBe(0);
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.reload();
  await button(page, 'Switch between light and dark').click();
  await stay(page, 'Corsair').click();
  await page.getByText('Chance to finish as planned').waitFor();
  expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');
  expect(await accessibilityFaults(page)).toEqual([]);
});

test('the page forbids inline script and style, and the test would notice a breach', async () => {
  const page = await open();
  await expect(page.addScriptTag({ content: 'document.title = "ran"' })).rejects.toThrow(
    /Content Security Policy/,
  );
  await expect(page.addStyleTag({ content: 'body { display: none }' })).rejects.toThrow();
  expect(complaints.splice(0)).toEqual([
    expect.stringContaining('script-src'),
    expect.stringContaining('style-src'),
  ]);
});

test('a wrong key is told so, the right one signs in, and signing out forgets it', async () => {
  const page = await newPage();
  await page.goto(service.url);
  await fill(page, { 'API key': 'wrong' });
  await button(page, 'Sign in').click();
  await page.getByText('That key is not known').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await fill(page, { 'API key': service.adminKey });
  await button(page, 'Sign in').click();
  await button(page, 'Menu').click();
  await button(page, 'Sign out').click();
  await page.reload();
  await page.getByLabel('API key').waitFor();
  forgiveRefusals();
});

test('a viewer sees the plan and no control that changes it, until the key is revoked', async () => {
  const { key, secret } = await createKey(service, { role: 'VIEWER' });
  const page = await open({ key: secret });
  await stay(page, 'Aurora').click();
  await page.keyboard.press('Shift+ArrowRight');
  await page.getByRole('region', { name: 'Selected call' }).waitFor();
  const changing = button(page, /^(Solve|What if|Publish|Pin |Try|Add|Import|Edit|Run)/);
  expect(await changing.count()).toBe(0);
  await page.getByRole('link', { name: 'Data' }).click();
  await page.getByRole('cell', { name: 'Leviathan' }).waitFor();
  expect(await changing.count()).toBe(0);

  await service.client().data(`mutation { revokeApiKey(id: "${key.id}") { id } }`);
  await page.getByText('has been revoked').waitFor();
  forgiveRefusals();
});

test('a carrier sees its own stay, and no figure of the whole plan, but its chances once published', async () => {
  const page = await open({
    key: (await createKey(service, { role: 'FLEET', carrier: 'Polar' })).secret,
  });
  await stay(page, 'Aurora').click();
  await page.getByText(/^QC\d, QC\d$/).waitFor();
  expect(await page.locator('[data-call]').count()).toBe(1);
  expect(await page.locator('body').innerText()).not.toMatch(/Saving|Proof|Leviathan/);
  expect(await page.getByRole('alert').count()).toBe(0);

  await page.getByText('sees its chances in the published plan only').waitFor();
  const { id } = await service.db.terminal.findFirstOrThrow({ where: { name: 'Latest' } });
  await publishLatest(service, id);
  await page.getByText('Chance to berth on time').waitFor();
  await page.getByRole('link', { name: 'Risk' }).click();
  await page.getByRole('row', { name: /^Aurora 100% Wed 1 Feb 02:00 Wed/ }).waitFor();
  expect(await page.getByRole('row').count()).toBe(2);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test.each(['plan', 'risk'])('the %s view refuses a schedule of another terminal', async (view) => {
  const [older, latest] = await service.db.schedule.findMany({ orderBy: { createdAt: 'asc' } });
  const page = await open({ view, terminal: latest.terminalId, schedule: older.id });
  await page.getByRole('link', { name: 'Go to the latest schedule' }).click();
  expect(await page.getByLabel('Schedule', { exact: true }).inputValue()).toBe(latest.id);
});
