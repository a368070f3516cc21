// The built app in Chromium: how soon a file is a picture, and how fluid the page stays.
import type { Page } from '@playwright/test';
import { centreOf, example, type App } from '../../e2e/app';
import { BUDGET, firstVisit } from '../../e2e/first-visit';
import { drawn, inBrowser, report } from './browser';
import { timeEdits } from './edits';
import { largeFile, median } from '../large-files';
import { judge } from '../measure';

async function visiting(page: Page, address: string): Promise<void> {
  const { served, gzipped } = await firstVisit(page, address);
  await page.getByRole('button', { name: /^Skip/ }).click();
  const sizes = `${Math.round(served / 1000)} kB as served, ${Math.round(gzipped / 1000)} kB with gzip`;
  judge("First visit, script until the example's picture", sizes, 'under 600 kB with gzip', gzipped < BUDGET);
}

async function opening(app: App, taxa: 346 | 1566): Promise<void> {
  const { page } = app;
  const { path, simulated } = largeFile(taxa);
  await page.evaluate(`globalThis.longTasks = [];
    globalThis.observer ??= new PerformanceObserver((list) => longTasks.push(...list.getEntries()));
    observer.observe({ type: 'longtask' });
    globalThis.resultAt = Infinity;
    new MutationObserver(() => {
      if (document.querySelector('.status-line')?.textContent.startsWith('${taxa.toLocaleString('en')} taxa')) resultAt = Math.min(resultAt, performance.now());
    }).observe(document.body, { subtree: true, childList: true, characterData: true })`);
  const start = performance.now();
  await page.locator('input[type=file]').setInputFiles(path);
  await drawn(page, taxa);
  const time = `${((performance.now() - start) / 1000).toFixed(2)} s`;
  await app.settled(60_000);
  const [computing, drawing] = await page.evaluate<number[]>(`[true, false].map((before) =>
    Math.max(0, ...longTasks.filter((task) => task.startTime <= resultAt === before).map((task) => task.duration)))`);
  const inWords = (duration: number): string => `${Math.round(duration) || 'under 50'} ms`;
  report(`${taxa}${simulated ? ' simulated' : ''} taxa: from file to picture`, time);
  report('  longest task on the page while drawing, in software', inWords(drawing));
  const work = `${taxa} taxa, longest task on the page while loading and computing`;
  judge(work, inWords(computing), 'at most 100 ms', computing <= 100);
}

async function editing(app: App): Promise<void> {
  for (const [work, times] of await timeEdits(app)) {
    const measured = `median ${median(times).toFixed(2)} s, longest ${Math.max(...times).toFixed(2)} s`;
    judge(`346 taxa, from ${work} to the picture`, measured, 'under 0.5 s', median(times) < 0.5);
  }
}

async function draggingAmongHundred(app: App): Promise<void> {
  const { page } = app;
  await app.select('NeighborNet');
  for (const method of ['UncorrectedP', 'Characters']) await app.node(method).click({ modifiers: ['Shift'] });
  for (let copies = 0; copies < 32; copies++) await page.keyboard.press('ControlOrMeta+d');
  await app.settled();
  const { x, y } = await centreOf(app.node('EqualAngle'));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.evaluate(
    'globalThis.frames_ = []; (function tick(now) { frames_.push(now); requestAnimationFrame(tick); })(performance.now())',
  );
  await page.mouse.move(x + 150, y + 150, { steps: 120 });
  const times = await page.evaluate<number[]>('frames_');
  await page.mouse.up();
  const gaps = times.slice(2).map((time, index) => time - times[index + 1]);
  report(
    'Dragging one of 100 nodes: median / longest frame',
    `${median(gaps).toFixed(0)} / ${Math.max(...gaps).toFixed(0)} ms`,
  );
}

export function benchApp(): Promise<void> {
  return inBrowser(async (app, address) => {
    await visiting(app.page, address);
    await opening(app, 346);
    await editing(app);
    await opening(app, 1566);
    await app.open(example('woodmouse.fasta'));
    await draggingAmongHundred(app);
  });
}
