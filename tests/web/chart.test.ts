import { readFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { drawPage } from '../../src/chart/draw-chart';
import { scheduleChart } from '../../src/chart/schedule-chart';
import { toSvgText } from '../../src/chart/svg';
import * as example from '../chart/example';
import { until } from '../support/until';
import { accessibilityFaults, button, centreOf, stay, useDashboard } from './browser';
import { publishLatest, smallProblem, solvedTerminal } from './terminals';

const { service, newPage, open, complaints } = useDashboard();

test('the chart zooms, pans and fits again, prints on one page, and downloads as the command line draws it', async () => {
  const terminal = await solvedTerminal(service, 'Pictures');
  const page = await open({ terminal });
  const fitted = await centreOf(page, 'Aurora');
  await page.mouse.move(fitted.x, fitted.y);
  await page.mouse.wheel(0, -200);
  await until(async () => (await centreOf(page, 'Aurora')).width > fitted.width * 1.3);
  expect((await centreOf(page, 'Aurora')).x).toBeCloseTo(fitted.x, -1);
  await page.mouse.wheel(60, 0);
  await until(async () => (await centreOf(page, 'Aurora')).x < fitted.x - 50);
  await button(page, 'Fit the whole plan').click();
  await until(async () => isDeepStrictEqual(await centreOf(page, 'Aurora'), fitted));

  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(1);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download as SVG').click(),
  ]);
  const answer = await service
    .client()
    .data(`{ terminal(id: "${terminal}") { schedules { nodes { file } } } }`);
  const svg = await readFile(await download.path(), 'utf8');
  const [caption] = svg.match(/Draft, not published · made [^<]+ · saved [^<]+/)!;
  const { file } = answer.terminal.schedules.nodes[0];
  expect(svg).toBe(scheduleChart(smallProblem('Pictures'), file, undefined, caption));
  expect(download.suggestedFilename()).toMatch(/^pictures-draft-[\d-]+\.svg$/);
});

test('in a file, which has no font of its own, every name stays inside its block', async () => {
  const names = ['Kelp Drifter', 'Azimuth Pennant', 'MAERSK SHAMS', 'Vessel 008'];
  const berths = Array.from({ length: 12 }, (_, row) => ({ name: `B${row}` }));
  // Blocks of 12 widths for each name, so that some only just hold it.
  const stays = berths.flatMap(({ name: berth }, row) =>
    names.map((vessel, index) => {
      const [berthing, departure] = [0, 5 + row / 2].map((hours) => example.at(index * 40 + hours));
      const times = { eta: berthing, berthing, handlingStart: berthing, departure, waits: [] };
      return example.stay({ call: berth + vessel, vessel, berth, ...times });
    }),
  );
  const page = await newPage();
  await page.setContent(toSvgText(drawPage(example.plan({ berths, stays }))));
  const overhangs: number[] = await page.evaluate(`
    [...document.querySelectorAll('[data-call] text')].map((label) =>
      label.getBoundingClientRect().right -
      label.closest('[data-call]').querySelector('[data-block]').getBoundingClientRect().right)`);
  expect(overhangs.length).toBeGreaterThanOrEqual(stays.length);
  expect(Math.max(...overhangs)).toBeLessThanOrEqual(0);
});

test('the wall display shows the last of 40 berths, and gets over being told to slow down', async () => {
  const problem = smallProblem('Long quay');
  const more = Array.from({ length: 38 }, (_, place) => ({ name: `Q${place}`, length: 1 }));
  problem.terminal.berths.unshift(...more);
  const terminal = await solvedTerminal(service, problem);
  const page = await open({ terminal, view: 'wall' });
  await page.getByText('Nothing is published yet').waitFor();

  const errors = [{ message: 'Too many requests.', extensions: { code: 'LIMIT_EXCEEDED' } }];
  let refusals = 0;
  await page.route('**/graphql', (route) =>
    route.request().postData()!.includes('query Schedule') && refusals++ === 0
      ? route.fulfill({ status: 429, json: { errors } })
      : route.continue(),
  );
  await publishLatest(service, terminal);
  const box = (await stay(page, 'Borealis, berth South').boundingBox())!;
  expect(box.y + box.height).toBeLessThan(page.viewportSize()!.height);
  expect(complaints.splice(0)).toEqual([expect.stringContaining('status of 429')]);
});

test('of many calls left out, each is named in view, and its reason is a click away', async () => {
  const problem = smallProblem('Shallow');
  for (const call of problem.calls) call.arrivalDraft = 16;
  const page = await open({ terminal: await solvedTerminal(service, problem) });
  const notice = await page.getByRole('alert').innerText();
  for (const { vessel } of problem.calls) expect(notice).toContain(vessel.name);
  await page.getByText(/^3 more: /).click();
  await page.getByText(/^Leviathan \(L\): .*16/).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});
