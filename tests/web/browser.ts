import { source as axeSource } from 'axe-core';
import {
  chromium,
  type Browser,
  type BrowserContextOptions,
  type Locator,
  type Page,
} from 'playwright-core';
import { useService } from '../support/service';
import { launchOptions } from './chromium';

/**
 * The real service and a real browser. A test fails if one of its pages logs an error, as Chromium
 * does for each breach of the content security policy, or asks for anything from another origin.
 */
export function useDashboard(environment?: Record<string, string>) {
  const service = useService(environment);
  let browser: Browser;
  const complaints: string[] = [];
  beforeAll(async () => void (browser = await chromium.launch(launchOptions())));
  afterAll(() => browser?.close());
  afterEach(async () => {
    const seen = complaints.splice(0);
    await Promise.all(browser.contexts().map((context) => context.close()));
    complaints.length = 0;
    expect(seen).toEqual([]);
  });

  async function newPage(options: BrowserContextOptions = {}) {
    const viewport = { width: 1366, height: 768 };
    // A zone far from any terminal's shows up times that are wrongly the browser's.
    const timezoneId = 'America/Denver';
    // Without a GPU, a spinner alone keeps a core busy.
    const page = await browser.newPage({
      viewport,
      timezoneId,
      reducedMotion: 'reduce',
      ...options,
    });
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (line) => line.type() === 'error' && complaints.push(line.text()));
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== service.url)
        complaints.push(`Asked for ${request.url()}`);
    });
    return page;
  }

  /** Follows a sign-in link, as the admin unless the route has a `key`. */
  async function open(route: Record<string, string> = {}, page?: Page) {
    page ??= await newPage();
    await page.goto(`${service.url}/#${new URLSearchParams({ key: service.adminKey, ...route })}`);
    return page;
  }

  return { service, newPage, open, complaints };
}

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole('button', { name, exact: true });

export const dialog = (page: Page) => page.getByRole('dialog');
export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

/** A stay on the chart, whose accessible name starts with this. */
export const stay = (page: Page, start: string) =>
  page
    .getByRole('group', { name: /^Berth chart of/ })
    .locator(`[aria-label^=${JSON.stringify(start)}]`);

export async function centreOf(page: Page, vessel: string) {
  const box = (await stay(page, vessel).locator('[data-block]').boundingBox())!;
  return {
    x: box.x + box.width / 2,
    y: box.y + box.height / 2,
    width: box.width,
    height: box.height,
  };
}

export async function fill(within: Page | Locator, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) {
    await within.getByLabel(label, { exact: true }).fill(value);
  }
}

export async function save(page: Page, values: Record<string, string>) {
  await fill(dialog(page), values);
  await button(page, 'Save').click();
  await dialog(page).waitFor({ state: 'detached' });
}

/** Every rule of axe that the page breaks, with the elements that break it. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  if (await page.evaluate('typeof axe === "undefined"')) await page.evaluate(axeSource);
  return page.evaluate(`axe.run({ resultTypes: ['violations'] }).then(({ violations }) =>
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => id + ': ' + html.slice(0, 200))))`);
}
