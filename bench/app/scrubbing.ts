// How soon the picture follows the scrubber.
import type { Page } from '@playwright/test';
import { skipTour } from '../../e2e/app';
import { median } from '../large-files';
import { judge } from '../measure';
import { inBrowser, megabytes, report } from './browser';

const [STEPS, PATIENCE_MS, PAUSE_MS] = [30, 300_000, 250];

/** From each key or press of `act` to the first frame under another name, in milliseconds by the page's clock. */
async function timeSteps(page: Page, label: string, act: (step: number) => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (let step = 0; step < STEPS; step++) {
    await page.evaluate(`globalThis.answered = new Promise((resolve) => {
      const name = () => document.querySelector('.member-caption strong').textContent;
      const before = name();
      let acted;
      for (const type of ['pointerdown', 'keydown']) addEventListener(type, (event) => (acted = event.timeStamp), { capture: true, once: true });
      const observer = new MutationObserver(() => name() !== before && (observer.disconnect(), resolve(performance.now() - acted)));
      observer.observe(document.querySelector('.member .network-picture'), { attributeFilter: ['data-edges'] });
    }); undefined`);
    await act(step);
    times.push(await page.evaluate<number>('answered'));
    await page.waitForTimeout(PAUSE_MS);
  }
  report(`  ${label}`, `median ${median(times).toFixed(0)} ms, longest ${Math.max(...times).toFixed(0)} ms`);
  return median(times);
}

export async function benchScrubbing(work: string, path: string, size: number): Promise<void> {
  await inBrowser(async (app, address, browser) => {
    const { page } = app;
    page.setDefaultTimeout(PATIENCE_MS);
    await skipTour(page);
    await page.goto(`${address}#/start`);
    const choosing = page.waitForEvent('filechooser');
    await page.locator('.templates li', { hasText: 'Along the genome' }).getByText('Use my data').click();
    await (await choosing).setFiles(path);
    await app.select('Windows');
    await app.form.getByLabel('Size', { exact: true }).first().fill(String(size));
    await page.keyboard.press('Enter');
    const scrubber = page.locator('.scrubber[aria-valuemax="1000"]');
    await scrubber.waitFor();
    await app.settled(PATIENCE_MS);
    await page.locator('.tracks[aria-busy=false]').waitFor();
    await page.waitForTimeout(3000);

    await scrubber.focus();
    const next = await timeSteps(page, 'The next window, by key', () => page.keyboard.press('ArrowRight'));
    const { x, y, width } = (await scrubber.boundingBox()) ?? { x: 0, y: 0, width: 0 };
    await timeSteps(page, 'A distant window, by click', (step) =>
      page.mouse.click(x + (width * (step + 2)) / (STEPS + 2), y + 8),
    );
    const peak = await megabytes(browser, 'VmHWM');
    judge(work, `the next window in ${next.toFixed(0)} ms`, 'within 50 ms', next <= 50);
    judge(work, `${peak} MB`, 'under 600 MB', peak < 600);
  });
}
