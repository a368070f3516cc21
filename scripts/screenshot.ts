// Takes the manual's pictures from the built app: npm run docs:pictures [-- tutorial | comparison]
import { chromium, type BrowserContextOptions } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { App, example, skipTour } from '../e2e/app';
import { analyse, button, choose, LAPTOP, methodsParagraph, openExamples, openExport } from '../e2e/stories/steps';
import { serveApp } from '../testing/built';
import { launchOptions } from './chromium.mjs';

async function shoot(app: App, name: string): Promise<void> {
  await app.page.mouse.move(0, 0);
  await app.settled();
  const path = `docs/${name}.png`;
  await app.page.screenshot({ path, animations: 'disabled' });
  // A palette makes the file a third of the size.
  if (spawnSync('convert', [path, '-strip', '+dither', '-colors', '255', `PNG8:${path}`]).status !== 0)
    console.warn(`${path} keeps its full size, as ImageMagick's convert did not run.`);
}

async function comparison(app: App): Promise<void> {
  await app.open(example('simulated-hybrid.fasta'));
  for (const method of ['SplitDecomposition', 'BioNJ', 'UPGMA']) {
    await button(app, 'Try an alternative').click();
    await app.pick(method);
  }
  await app.command('Compare the splits');
  await button(app, 'Data').click();
  await app.page.locator('.react-flow__pane').click({ position: { x: 10, y: 10 } });
  await app.page.keyboard.press('Shift+F');
  await shoot(app, 'comparison');
}

async function tutorial(app: App): Promise<void> {
  await openExamples(app, 'simulated-languages.nex');
  await choose(app, 'examples/simulated-languages-traits.txt');
  await button(app, 'Colour by Region').waitFor();
  await shoot(app, 'tutorial/open');
  await button(app, 'Colour by Region').click();
  await analyse(app, 'Compute delta scores');
  await app.page.getByText('The taxa that fit a tree least').waitFor();
  await shoot(app, 'tutorial/delta');
  await analyse(app, 'Bootstrap this network');
  await button(app, 'Close the form').click();
  await (await methodsParagraph(app)).waitFor();
  await shoot(app, 'tutorial/methods');
  await openExport(app);
  await shoot(app, 'tutorial/export');
}

const SETS: [(app: App) => Promise<void>, BrowserContextOptions][] = [
  [comparison, { viewport: { width: 1600, height: 860 }, deviceScaleFactor: 1.5 }],
  [tutorial, { viewport: LAPTOP }],
];

const wanted = process.argv.slice(2);
const server = await serveApp();
const browser = await chromium.launch(launchOptions());
try {
  for (const [take, options] of SETS.filter(([{ name }]) => wanted.length === 0 || wanted.includes(name))) {
    const page = await browser.newPage({ ...options, serviceWorkers: 'block' });
    const app = new App(page);
    await skipTour(page);
    await page.goto(server.address);
    await app.settled();
    await take(app);
    await page.close();
  }
} finally {
  await browser.close();
  await server.stop();
}
