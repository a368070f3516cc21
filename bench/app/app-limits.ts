// The app at its limits: 5,000 taxa, and an hour's worth of edits. Memory is that of the page's process, workers
// included, as Linux reports it.
import type { Browser } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { skipTour, type App } from '../../e2e/app';
import { simulatedFasta } from '../../testing/simulate';
import { drawn, inBrowser, megabytes, report } from './browser';
import { scratch } from '../large-files';
import { judge } from '../measure';

/** One every six seconds. */
const EDITS = 600;

async function fiveThousand(app: App, address: string, browser: Browser): Promise<void> {
  const { page } = app;
  const path = join(scratch, 'simulated-5000.fasta');
  writeFileSync(path, simulatedFasta(5000, 1000));
  await skipTour(page);
  await page.goto(address);
  await app.settled();
  await page.evaluate(`globalThis.signs = [];
    const shown = () => [...document.querySelectorAll('.method-node .result')].map((line) => line.textContent).join();
    let last;
    new MutationObserver(() => shown() !== last && (last = shown(), signs.push(performance.now())))
      .observe(document.body, { subtree: true, childList: true, characterData: true })`);
  const start = performance.now();
  await page.locator('input[type=file]').setInputFiles(path);
  await app.node('Characters').getByText('5,000 taxa').waitFor();
  await app.select('EqualAngle');
  await page.keyboard.press('r');
  await page.getByRole('dialog').getByRole('combobox').fill('Outline');
  await page.keyboard.press('Enter');
  await drawn(page, 5000, 600_000);
  const seconds = (performance.now() - start) / 1000;
  const signs = await page.evaluate<number[]>('signs');
  const silence = Math.max(...signs.slice(1).map((time, index) => time - signs[index])) / 1000;
  const peak = await megabytes(browser, 'VmHWM');
  const measured = `${seconds.toFixed(1)} s, ${peak} MB, at most ${silence.toFixed(1)} s between signs of progress`;
  judge('5,000 simulated taxa in the browser, file to outline', measured, 'under 2 GB', peak < 2000);
}

async function anHourOfEdits(app: App, address: string, browser: Browser): Promise<void> {
  const { page } = app;
  await skipTour(page);
  await page.goto(address);
  await app.open({ name: 'simulated.fasta', text: simulatedFasta(300, 600) });
  await app.select('UncorrectedP');
  await page.keyboard.press('r');
  await app.pick('JukesCantor');
  const gamma = app.form.getByRole('textbox', { name: /gamma/i });
  const tools = await page.context().newCDPSession(page);
  const sizes: number[] = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    await gamma.fill(String(1 + edit / 100));
    await gamma.press('Enter');
    await page.locator('.viewer[data-status=done]').waitFor();
    if (edit % 100 !== 0) continue;
    await app.settled();
    await tools.send('HeapProfiler.collectGarbage');
    const heap = Math.round((await tools.send('Runtime.getHeapUsage')).usedSize / 2 ** 20);
    sizes.push(await megabytes(browser, 'VmRSS'));
    report(`After ${edit} edits that each recompute 300 taxa`, `${sizes.at(-1)} MB, ${heap} MB of it objects`);
  }
  const [half, end] = [sizes[sizes.length / 2 - 1], sizes[sizes.length - 1]];
  judge('Memory over the second half of the edits', `${half} to ${end} MB`, 'within 10 %', end < 1.1 * half);
}

export async function benchAppLimits(): Promise<void> {
  await inBrowser(fiveThousand);
  await inBrowser(anHourOfEdits);
}
