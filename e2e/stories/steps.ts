// What the stories, and the pictures of the tutorial, have in common.
import type { Locator } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expect, type App } from '../app';

export const LAPTOP = { width: 1280, height: 720 };

export const button = (app: App, name: string | RegExp) => app.page.getByRole('button', { name, exact: true });

/** Through the Open button, with paths or with files made on the spot. */
export async function choose(app: App, ...files: string[] | { name: string; mimeType: string; buffer: Buffer }[]) {
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), button(app, 'Open').click()]);
  await chooser.setFiles(files);
}

export async function openExamples(app: App, ...names: string[]) {
  const before = app.page.url();
  await choose(app, ...names.map((name) => `examples/${name}`));
  await app.page.waitForURL((url) => url.href !== before);
  await expect(app.page.locator('.method-node').first()).toContainText(names[0].replace(/.*\//, ''));
  await app.settled();
}

export async function analyse(app: App, item: string) {
  await button(app, 'Analysis').click();
  await app.page.getByRole('menuitem', { name: item }).click();
  await app.settled();
}

export const label = (viewer: Locator, taxon: string) => viewer.locator('[data-taxon]', { hasText: taxon });

export async function exclude(app: App, viewer: Locator, ...taxa: string[]) {
  for (const [index, taxon] of taxa.entries())
    await label(viewer, taxon).click({ force: true, modifiers: index > 0 ? ['Shift'] : [] });
  await button(app, 'Exclude taxa').click();
}

export async function openExport(app: App) {
  await app.command('Export the figure');
  await expect(app.page.locator('.export-figure[aria-busy=false] img')).toBeVisible();
}

export async function exportPdf(app: App): Promise<Buffer> {
  await openExport(app);
  const [download] = await Promise.all([app.page.waitForEvent('download'), button(app, 'Export PDF').click()]);
  return readFileSync(await download.path());
}

export async function methodsParagraph(app: App): Promise<Locator> {
  await button(app, 'Methods').click();
  return app.page.getByRole('article', { name: 'Methods paragraph' });
}
