// Genome-sized data in the app: open, look at the matrix, reload, share, and join as a coauthor.
import type { Browser } from '@playwright/test';
import { skipTour } from '../../e2e/app';
import { judge } from '../measure';
import { drawn, inBrowser, megabytes, processorSeconds, report } from './browser';

const PATIENCE_MS = 900_000;

/** Reports the processor time of all of the browser's processes, and the highest memory of a page so far. */
async function stage(browser: Browser, label: string, work: () => Promise<unknown>): Promise<number> {
  const [start, before] = [performance.now(), await processorSeconds(browser)];
  await work();
  const [wall, processor] = [(performance.now() - start) / 1000, (await processorSeconds(browser)) - before];
  const peak = await megabytes(browser, 'VmHWM');
  report(`  ${label}`, `${wall.toFixed(1)} s (processor ${processor.toFixed(1)}), ${peak} MB`);
  return peak;
}

/** Gives the highest memory of a page with its workers, and what went to the server, in MB. */
async function useGenomes(path: string, taxa: number): Promise<{ peak: number; sent: number }> {
  const peaks: number[] = [];
  let sent = 0;
  await inBrowser(async (app, address, browser) => {
    const { page } = app;
    page.setDefaultTimeout(PATIENCE_MS);
    const measure = async (label: string, work: () => Promise<unknown>) =>
      peaks.push(await stage(browser, label, work));
    const button = (name: string) => page.getByRole('button', { name, exact: true });
    page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => (sent += payload.length)));
    await skipTour(page);
    await page.goto(address);
    await app.settled(PATIENCE_MS);

    await measure('Open, to the picture', async () => {
      await page.locator('input[type=file]').setInputFiles(path);
      await drawn(page, taxa, PATIENCE_MS);
    });
    await measure('Show the matrix, and go to its last site', async () => {
      await app.select('Characters');
      await app.form.getByTitle('Show the data').click();
      await page.locator('.matrix').press('End');
      await page
        .locator('.details-bar')
        .getByText(/site \d/)
        .waitFor();
    });
    await measure('Reload, to the picture', async () => {
      await page.reload();
      await drawn(page, taxa, PATIENCE_MS);
    });
    await measure('Share, until the server has it', async () => {
      await button('Share').click();
      await button('Create links').click();
      await page.locator('.save-status[data-status=server]').waitFor();
    });
    const link = await page.getByRole('textbox', { name: 'Edit link', exact: true }).inputValue();
    const guest = await browser.newPage({ serviceWorkers: 'block' });
    // The coauthor fetches each chunk that was sent.
    guest.on('response', (response) => {
      if (/\/chunks\/\w{64}$/.test(response.url())) sent += Number(response.headers()['content-length']);
    });
    await measure('A coauthor, from the link to the picture', async () => {
      await guest.goto(link);
      await drawn(guest, taxa, PATIENCE_MS);
    });
  });
  report('  Sent to the server', `${(sent / 1e6).toFixed(1)} MB`);
  return { peak: Math.max(...peaks), sent: sent / 1e6 };
}

export async function benchGenomes(work: string, path: string, limits: { peak: number; sent?: number }): Promise<void> {
  const { peak, sent } = await useGenomes(path, 200);
  judge(work, `${peak} MB`, `under ${limits.peak} MB`, peak < limits.peak);
  if (limits.sent) judge(work, `${sent.toFixed(1)} MB sent`, `under ${limits.sent} MB`, sent < limits.sent);
}
