// The app as a user meets it: served by the built command, and driven by real clicks, drags and keys.
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type BrowserContext, type Download, type Locator, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { serveApp } from '../testing/built';
import { simulatedFasta } from '../testing/simulate';

export { expect };

export const example = (name: string) => ({ name, text: readFileSync(`examples/${name}`, 'utf8') });

/** Has too many edges for SVG. */
export const DRAWN_BY_WEBGL = { name: 'simulated.fasta', text: simulatedFasta(45, 300, 4) };

type Point = { x: number; y: number };

export async function centreOf(locator: Locator): Promise<Point> {
  // An element that a new drawing replaces at this moment has no box.
  const box = await locator.boundingBox();
  if (!box)
    return expect(locator)
      .toBeVisible()
      .then(() => centreOf(locator));
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export async function textOf(download: Download): Promise<string> {
  return readFileSync(await download.path(), 'utf8');
}

/** Makes every page of a context start as for someone who has ended the tour. */
export async function skipTour(target: BrowserContext | Page) {
  await target.addInitScript(() => location.protocol === 'http:' && localStorage.setItem('splitloom.tourSeen', 'true'));
}

/** Runs axe on one part of the page, which is much quicker than on all of it. */
export async function expectAccessible(page: Page, selector: string) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(selector).analyze();
  expect(violations).toEqual([]);
}

export class App {
  constructor(readonly page: Page) {}

  node = (method: string) => this.page.locator(`.method-node[data-method="${method}"]`);
  get viewers() {
    return this.page.locator('.viewer');
  }
  get picture() {
    return this.page.locator('.network-picture');
  }
  get statusLine() {
    return this.page.locator('.status-line');
  }
  get form() {
    return this.page.getByRole('complementary', { name: 'Node form' });
  }

  /** Waits until nothing is computing, drawing or moving. */
  async settled(timeout?: number) {
    await expect(this.page.locator('.canvas')).toBeVisible();
    const busy =
      '[data-status=running], .viewer[data-status=busy], .viewer[data-status=done]:not(:has([data-settled=true][data-taxa]))';
    await expect(this.page.locator(busy)).toHaveCount(0, { timeout });
    await expect(async () => {
      const viewport = () => this.page.locator('.react-flow__viewport').getAttribute('style');
      const before = await viewport();
      await this.page.waitForTimeout(60);
      expect(await viewport()).toBe(before);
    }).toPass();
  }

  /** Opens files through the file input, as a new analysis. */
  async open(...files: { name: string; text: string | Buffer }[]) {
    const before = this.page.url();
    await this.page
      .locator('input[type=file]')
      .setInputFiles(files.map(({ name, text }) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })));
    await this.page.waitForURL((url) => url.href !== before);
    await expect(this.page.locator('.method-node').first()).toBeVisible();
    await this.settled();
  }

  async select(node: Locator | string) {
    await (typeof node === 'string' ? this.node(node) : node).locator('header').click();
  }

  /** Runs a command from the command palette. */
  async command(label: string) {
    await this.page.getByRole('button', { name: /^Commands/ }).click();
    await this.page.getByRole('combobox', { name: 'Search commands and methods' }).fill(label);
    await this.page.getByRole('option', { name: label }).first().click();
  }

  /** Picks a method in the list that is open. */
  async pick(method: string) {
    await this.page.getByRole('dialog').getByRole('combobox').fill(method);
    await this.page
      .getByRole('option')
      .filter({ has: this.page.getByText(method, { exact: true }) })
      .click();
    await this.settled();
  }

  /** Adds a step through the "+" of the canvas: after what is selected, or else where it fits. */
  async add(method: string) {
    await this.page.locator('.canvas [data-command=add-node]').click();
    await this.pick(method);
  }

  async drag(from: Locator | Point, to: Locator | Point) {
    const [start, end] = await Promise.all([from, to].map((place) => ('x' in place ? place : centreOf(place))));
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 8 });
    await this.page.mouse.up();
  }

  async download(action: () => Promise<unknown>): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return textOf(download);
  }
}

export const test = base.extend<{ app: App; tour: boolean }, { address: string }>({
  tour: [false, { option: true }],
  context: async ({ context, tour }, use) => {
    if (!tour) await skipTour(context);
    await use(context);
  },

  // SPLITLOOM_URL points the tests at a server that is running already, such as `npm run dev`.
  address: [
    async ({ browserName: _browser }, use) => {
      if (process.env.SPLITLOOM_URL) return use(process.env.SPLITLOOM_URL);
      const server = await serveApp();
      await use(server.address);
      await server.stop();
    },
    { scope: 'worker' },
  ],

  /** The first visit, with its example drawn. Any error on the page fails the test. */
  app: async ({ page, address }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on(
      'request',
      (request) =>
        /^http/.test(request.url()) && !request.url().startsWith(address) && errors.push(`fetched ${request.url()}`),
    );
    await page.goto(address);
    const app = new App(page);
    await app.settled();
    await use(app);
    expect(errors).toEqual([]);
  },
});
