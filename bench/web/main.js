// npm run bench:web: frame times of the berth chart on a plan of 300 calls, in headless Chromium.
const { availableParallelism, cpus, loadavg } = require('node:os');
const { chromium } = require('playwright-core');
const { launchOptions } = require('../../tests/web/chromium');
const { importTerminal, startRun, untilState } = require('../api/runs');
const { startService } = require('../api/service');
const { GESTURES, measureGesture } = require('./gestures');

const MONTH = { calls: 300, berths: 12, cranes: 44, weeks: 4, port: true };
const SCREENS = [
  { width: 1366, height: 768 },
  { width: 1920, height: 1080 },
];

async function measureScreen(browser, link, viewport) {
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(120_000);
  const started = performance.now();
  await page.goto(link);
  const stays = page.locator('[data-call]');
  await stays.first().waitFor();
  const opening = Math.round(performance.now() - started);
  console.log(
    `\n${viewport.width} × ${viewport.height}: ${await stays.count()} stays drawn ${opening} ms after the link was opened`,
  );

  const [rates, cpuTimes] = [{}, {}];
  for (const [name, gesture] of Object.entries(GESTURES)) {
    ({ frames: rates[name], cpu: cpuTimes[name] } = await measureGesture(page, gesture));
  }
  console.table(rates);
  console.log('Milliseconds of CPU a frame, of the 16.7 that each thread has:');
  console.table(cpuTimes);
  await page.close();
}

async function main() {
  const load = loadavg()[0].toFixed(1);
  const service = await startService();
  let browser;
  try {
    browser = await chromium.launch(launchOptions({ shell: false }));
    console.log(
      `${availableParallelism()} cores of ${cpus()[0].model}, Chromium ${browser.version()} without a GPU, load ${load} at the start`,
    );
    const terminalId = await importTerminal(service, MONTH);
    const runId = await startRun(service, { terminalId, timeLimitSeconds: 3 });
    await untilState(service, runId, 'SUCCEEDED');
    const { secret } = await service.ask(
      'mutation { createApiKey(input: { name: "Benchmark", role: PLANNER }) { secret } }',
    );
    const link = new URL(`/#key=${secret}`, service.url).href;
    for (const viewport of SCREENS) await measureScreen(browser, link, viewport);
  } finally {
    await browser?.close();
    await service.stop();
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
