import { example, expect, test } from '../app';

test('a bootstrap, an alternative, a comparison and a leap, in the order that a user meets them', async ({
  app,
  page,
}) => {
  await app.open(example('woodmouse.fasta'));
  await app.command('Bootstrap this network');
  await app.settled();
  await page.getByRole('button', { name: 'Try an alternative' }).click();
  await app.pick('BioNJ');
  await expect(app.viewers.locator('h2')).toHaveText(['NeighborNet', 'BioNJ']);
  await expect(app.picture).toHaveCount(2);

  await page.getByRole('region', { name: 'Networks' }).getByRole('button', { name: 'Compare', exact: true }).click();
  const shared = page.getByText(/Shared by (all|both)\s*[1-9]/);
  const before = await shared.textContent();
  await app.viewers.first().locator('h2').click();
  await app.command('Filter the splits of this network');
  await app.pick('WeightFilter');
  await app.form.getByRole('textbox', { name: 'Threshold' }).fill('0.002');
  await page.keyboard.press('Enter');
  await app.settled();
  await page.keyboard.press('Shift+F');
  await app.settled();
  await app.select('Compare');
  await expect(shared).not.toHaveText(before!);

  await app.select('UncorrectedP');
  await page.keyboard.press('r');
  // The message may be gone by the time the bootstraps have settled.
  await page.getByRole('option', { name: /^ParsimonySplits/ }).click();
  await expect(page.getByText('Removed NeighborNet and BioNJ, which no longer have a place.')).toBeVisible();
  await page.locator('[data-sonner-toast]').getByRole('button', { name: 'Undo' }).click();
  await expect(app.node('BioNJ')).toHaveCount(1);
});
