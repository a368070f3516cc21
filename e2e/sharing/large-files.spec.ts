import { writeFileSync } from 'node:fs';
import { simulatedFasta } from '../../testing/simulate';
import { expect } from '../app';
import { test } from './people';

test('a large file opens, reloads, and reaches a coauthor after a cut in mid-upload', async ({ person }, info) => {
  const ada = await person('Ada');
  // More than one chunk, however it is packed.
  const path = info.outputPath('simulated-genomes.fasta');
  writeFileSync(path, simulatedFasta(4, 4_100_000));
  await ada.page.locator('input[type=file]').setInputFiles(path);
  await expect(ada.statusLine).toContainText('4 taxa');
  await expect(ada.saveStatus).toHaveText('Saved on this device');
  const network = (await ada.statusLine.textContent()) ?? '';

  const [sent, line] = [[] as string[], { cut: true }];
  await ada.page.context().route(/\/chunks\/[0-9a-f]{64}$/, (route) => {
    if (line.cut && sent.length > 0) return route.abort('connectionreset');
    sent.push(route.request().url());
    return route.continue();
  });
  await ada.button('Share').click();
  await ada.button('Create links').click();
  const link = await ada.link('Edit link');
  await ada.button('Done').click();
  await expect(ada.page.getByText('The upload has paused')).toBeVisible();
  await expect(ada.saveStatus).toHaveText('Saved on this device · offline');

  const ben = await person('Ben');
  await ben.page.goto(link);
  await expect(ben.node('Characters')).toContainText('Waiting for the upload');
  await expect(ben.saveStatus).toHaveText('Waiting for a large file');

  await ada.page.reload();
  await expect(ada.statusLine).toHaveText(network);
  line.cut = false;
  await ada.saved();
  expect(sent.length).toBeGreaterThan(1);
  expect(new Set(sent).size).toBe(sent.length);
  await expect(ben.statusLine).toHaveText(network);

  await ben.page.evaluate('navigator.serviceWorker.ready');
  await ben.setOnline(false);
  await ben.page.reload();
  await expect(ben.statusLine).toHaveText(network);
});
