// What the sections in the browser share.
import { chromium, type Browser, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { App } from '../../e2e/app';
import { launchOptions } from '../../scripts/chromium.mjs';
import { COMMAND, serveWith } from '../../testing/built';

export const report = (label: string, outcome: string): void => console.log(`  ${label.padEnd(58)}${outcome}`);

export const drawn = (page: Page, taxa: number, timeout = 120_000) =>
  page.locator(`.network-picture[data-taxa="${taxa}"]:not([data-renderer=loading])`).waitFor({ timeout });

const processesOf = async (browser: Browser) =>
  (await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo')).processInfo;

export async function processorSeconds(browser: Browser): Promise<number> {
  return (await processesOf(browser)).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** Of the largest page's process, workers included, as Linux reports it. */
export async function megabytes(browser: Browser, field: 'VmHWM' | 'VmRSS'): Promise<number> {
  const processInfo = await processesOf(browser);
  const sizeOf = (id: number): number =>
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]) / 1024;
  return Math.round(Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => sizeOf(id))));
}

export async function inBrowser(
  work: (app: App, address: string, browser: Browser) => Promise<void>,
  command = COMMAND,
): Promise<void> {
  const server = await serveWith(command);
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
    await work(new App(page), server.address, browser);
  } finally {
    await browser.close();
    await server.stop();
  }
}
