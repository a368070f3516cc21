import { example, expect, test } from '../app';
import { button, choose } from '../stories/steps';

test('a broken branch leaves the others drawn, and one click mends all that lost their input', async ({
  app,
  page,
}) => {
  await app.open(example('simulated-hybrid.fasta'));
  for (const method of ['SplitDecomposition', 'BioNJ']) {
    await button(app, 'Try an alternative').click();
    await app.pick(method);
  }
  await page.getByRole('region', { name: 'Networks' }).getByRole('button', { name: 'Compare', exact: true }).click();
  await app.settled();
  const drawn = page.locator('.viewer[data-status=done]');
  const remove = async (method: string) => {
    await app.command('Fit the graph');
    await app.settled();
    await app.select(method);
    await page.keyboard.press('Delete');
  };

  await remove('SplitDecomposition');
  await expect(drawn).toHaveCount(2);
  await app.select('Compare');
  await expect(page.getByRole('table', { name: 'Sets', exact: true }).getByRole('rowheader')).toHaveText([
    'NeighborNet',
    'BioNJ',
  ]);
  await expect(page.locator('.details-notice')).toContainText('Left out');
  await page.keyboard.press('Control+z');
  await expect(drawn).toHaveCount(3);

  await remove('UncorrectedP');
  await expect(drawn).toHaveCount(0);
  await button(app, 'Connect it to Characters').last().click();
  await expect(drawn).toHaveCount(3);
  await expect(app.node('UncorrectedP')).toHaveCount(1);
  await page.keyboard.press('Control+z');
  await expect(button(app, 'Connect it to Characters')).toHaveCount(3);
});

test('a gene that is added joins the others, and one can be left out', async ({ app, page }) => {
  await choose(app, ...[1, 2, 3].map((gene) => `examples/simulated-genes/gene${gene}.fasta`));
  await button(app, 'Compare the genes').click();
  const add = async (name: string) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.command('Add data to this analysis')]);
    await chooser.setFiles(`examples/${name}`);
  };
  await expect(app.node('CollectTrees')).toContainText('3 trees');
  await add('simulated-genes/gene4.fasta');
  await expect(app.node('Characters')).toContainText('2,400');
  await expect(app.node('CollectTrees')).toContainText('4 trees');

  await app.command('Leave out the gene in view');
  await expect(app.node('SiteFilter')).toContainText('1,800');
  await expect(app.node('CollectTrees')).toContainText('3 trees');

  // Other taxa are another study.
  await add('woodmouse.fasta');
  await expect(app.viewers).toHaveCount(4);
  await expect(app.node('CollectTrees')).toContainText('3 trees');
});
