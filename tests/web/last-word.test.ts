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
import { smallProblem, solvedTerminal } from './terminals';

const { service, open } = useDashboard();

test('stays are moved, undone and redone, saved against a rule with a reason, and published', async () => {
  const terminal = await solvedTerminal(service, 'By hand');
  const page = await open({ terminal });
  const { x, y, width } = await centreOf(page, 'Aurora');
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + width / 4, y, { steps: 2 });
  await stay(page, 'Aurora, berth North, Wed 1 Feb 03:00').waitFor();
  await page.mouse.move(x + width / 2, y, { steps: 2 });
  await page.mouse.up();
  await stay(page, 'Aurora, berth North, Wed 1 Feb 04:00').waitFor();

  // The whole drag is one step.
  await button(page, 'Undo').click();
  await stay(page, 'Aurora, berth North, Wed 1 Feb 02:00').waitFor();
  await button(page, 'Redo').click();
  const panel = region(page, 'Moved by hand');
  await panel.getByText('Cost 1,200: +600 against the solver’s plan.').waitFor();
  await panel.getByText('No room at the berth').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  await button(page, 'Save as a plan').click();
  expect(await service.db.schedule.count({ where: { terminalId: terminal } })).toBe(1);
  await fill(page, { 'Why it may break a rule': '<b>Abreast</b> of Corsair' });
  await button(page, 'Save as a plan').click();
  await page.getByText('and breaks 2 rules').waitFor();
  await page.getByText('Reason: “<b>Abreast</b> of Corsair”').waitFor();
  expect(await page.getByLabel('Result').innerText()).toMatch(/Edited by hand\s+\+600/);
  expect(await page.getByLabel('Result').innerText()).not.toMatch(/Proof|Proved/);
  await button(page, 'Publish this plan').click();
  await page
    .getByRole('option', { name: /^Published plan.* by hand/ })
    .waitFor({ state: 'attached' });
});

test('the keyboard changes cranes, undoes and redoes, and saves a plan with its pins', async () => {
  const problem = smallProblem('Keys');
  problem.calls[3].maxCranes = 2;
  problem.calls[3].minCranes = 1;
  problem.calls[3].vessel.name = 'Dorado';
  const terminal = await solvedTerminal(service, problem);
  const page = await open({ terminal });
  await stay(page, 'Dorado').press('Enter');
  await page.getByLabel('Work it with (cranes)').fill('1');
  await page.keyboard.press('Enter');
  await stay(page, 'Dorado, berth North, Thu 2 Feb 02:00 to Thu 2 Feb 10:00').waitFor();

  await stay(page, 'Dorado').press('Shift+ArrowRight');
  await stay(page, 'Dorado, berth North, Thu 2 Feb 03:00').waitFor();
  for (const key of ['Control+z', 'Control+z']) await page.keyboard.press(key);
  await page.getByText('Every move is undone').waitFor();
  await page.keyboard.press('Control+Shift+z');
  await page.getByText('Cost 1,400: +800 against').waitFor();
  await button(page, 'Save as a plan').press('Enter');
  await button(page, 'Publish this plan').waitFor();
  const where = { terminalId: terminal, pinned: true };
  expect(await service.db.call.findMany({ where, select: { pinCranes: true } })).toEqual([
    { pinCranes: Array(8).fill(1) },
  ]);
});

test('what-ifs add up, change no data, and are made real by one action', async () => {
  const terminal = await solvedTerminal(service, 'Supposing');
  const page = await open({ terminal });
  await button(page, 'What if…').click();
  await page.getByLabel('Vessel', { exact: true }).selectOption('Borealis (B)');
  await button(page, 'Try it').click();
  await stay(page, 'Borealis, berth South, Wed 1 Feb 08:00').waitFor();

  await button(page, 'What if…').press('Enter');
  await page.getByLabel('Suppose that').selectOption('A crane breaks down');
  await fill(dialog(page), { Until: '2023-02-01T12:00' });
  await page.keyboard.press('Enter');
  await page.getByText('What if Borealis (B) is 6 h late, and QC1 breaks down').waitFor();
  const supposed = region(page, 'Supposed');
  await supposed
    .getByText('Crane QC1 is out of service from 2023-02-01 00:00 to 2023-02-01 12:00.')
    .waitFor();
  await supposed.getByText('Borealis (B): the ETA becomes 2023-02-01 08:00.').waitFor();
  expect(await button(page, /publish/i).count()).toBe(0);
  expect(await accessibilityFaults(page)).toEqual([]);
  const where = { terminalId: terminal, reference: 'B' };
  const etaOf = async () => (await service.db.call.findFirstOrThrow({ where })).eta;
  expect(await etaOf()).toEqual(new Date('2023-02-01T02:00+08:00'));
  const seen = await stay(page, 'Borealis').getAttribute('aria-label');

  await button(page, 'Make it real').click();
  await button(page, 'Publish this plan').waitFor();
  expect(await etaOf()).toEqual(new Date('2023-02-01T08:00+08:00'));
  expect(await service.db.outage.count({ where: { crane: { terminalId: terminal } } })).toBe(1);
  expect(await stay(page, 'Borealis').getAttribute('aria-label')).toBe(seen);
});

test('a solve takes a period, and the next one offers the same settings', async () => {
  const page = await open({ terminal: await solvedTerminal(service, 'One day') });
  await button(page, 'Solve…').click();
  await page.getByLabel('Period').selectOption('Between two dates');
  await page.getByLabel('Search for at most').selectOption('2 seconds');
  await page.getByLabel('Ordinary variation').check();
  await fill(dialog(page), { Until: '2023-02-02T00:00' });
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press('Enter');
  await page.getByLabel('Result').getByText('3 of 4').waitFor();

  await page.reload();
  await button(page, 'Solve…').press('Enter');
  expect(await page.getByLabel('Until').inputValue()).toBe('2023-02-02T00:00');
  expect(await page.getByLabel('Search for at most').inputValue()).toBe('2');
  expect(await page.getByLabel('Ordinary variation').isChecked()).toBe(true);
});
