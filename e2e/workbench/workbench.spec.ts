import AxeBuilder from '@axe-core/playwright';
import { simulatedFasta } from '../../testing/simulate';
import { centreOf, example, expect, test, type App } from '../app';

/** Four taxa whose network is known: the box ab|cd against ac|bd. The R at the end matters only if it is not ignored. */
const BOX = { name: 'box.fasta', text: '>a\nAAAAAAAAAR\n>b\nAAACAAAAAC\n>c\nCCCAAAAAAC\n>d\nCCCCAAAAAC\n' };

const methodsOn = (app: App) =>
  app.page.locator('.method-node').evaluateAll((nodes) => nodes.map((node) => node.getAttribute('data-method')).sort());
const output = (app: App, method: string) => app.node(method).locator('.source');
const input = (app: App, method: string) => app.node(method).locator('.target').first();

async function expectDrawn(app: App, splits: number, edges: number) {
  await expect(app.statusLine).toContainText(`4 taxa · ${splits} split`);
  await expect(app.picture).toHaveAttribute('data-edges', String(edges));
  await app.settled();
  await expect(app.picture.locator('[data-taxon]')).toHaveText([/[a-d]/, /[a-d]/, /[a-d]/, /[a-d]/]);
}

test('the first visit shows a finished example, which axe finds no serious fault with', async ({ app, page }) => {
  await expect(app.statusLine).toHaveText(/^15 taxa · \d+ splits · LSFit 99\.\d$/);
  await expect(app.picture).toHaveAttribute('data-labels-shown', '15');
  expect((await app.viewers.boundingBox())!.width).toBeGreaterThan((2 / 3) * 1440);
  const place = await app.node('NeighborNet').boundingBox();
  await app.select('NeighborNet');
  await expect(app.form).toBeVisible();
  await app.settled();
  expect(await app.node('NeighborNet').boundingBox()).toEqual(place);
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
});

test('open, change a parameter, rewire, undo and reload', async ({ app, page }) => {
  await app.open(BOX);
  expect(await methodsOn(app)).toEqual(['Characters', 'EqualAngle', 'NeighborNet', 'UncorrectedP']);
  await expect(app.statusLine).toHaveText(/4 taxa · \d splits · LSFit/);
  const [splits, edges] = await Promise.all(
    ['data-splits', 'data-edges'].map(async (name) => Number(await app.picture.getAttribute(name))),
  );

  // With the R counted, a differs from all others at one more site, and the distances are exactly those of three splits.
  await app.select('UncorrectedP');
  await app.form.getByLabel('Ambiguous states').selectOption('AverageStates');
  await expect(app.statusLine).toHaveText('4 taxa · 3 splits · LSFit 100.0');
  await expectDrawn(app, 3, 5);
  expect([splits, edges]).not.toEqual([3, 5]);

  await app.add('BunemanTree');
  await app.drag(output(app, 'BunemanTree'), input(app, 'EqualAngle'));
  await expect(app.statusLine).toHaveText(/2 splits/);
  await expect(app.picture).toHaveAttribute('data-edges', '2');

  await page.keyboard.press('ControlOrMeta+z');
  await expectDrawn(app, 3, 5);

  const scaleBar = app.picture.locator('[data-scale-bar]');
  await expect(scaleBar).toBeVisible();
  await app.command('Preferences');
  for (const name of [/^Fit by/, /^Sites/, /^Scale bar/, 'Compute delta scores'])
    await page.getByRole('checkbox', { name }).click();
  await page.getByRole('button', { name: 'Done' }).click();

  await expect(page.getByText('Saved on this device')).toBeVisible();
  await page.reload();
  await expect(app.picture).toHaveAttribute('data-edges', '5');
  await expect(app.statusLine).toHaveText(/^4 taxa · \d+ sites · 3 splits · Fit 100\.0 · LSFit 100\.0$/);
  await expect(scaleBar).toBeHidden();
  await page.getByRole('group', { name: 'Your buttons' }).getByRole('button').click();
  await expect(app.node('DeltaScore')).toBeVisible();
  expect(await methodsOn(app)).toContain('BunemanTree');
});

test('a file can be dropped or pasted', async ({ app, page, context }) => {
  const dataTransfer = await page.evaluateHandle(({ name, text }) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], name));
    return transfer;
  }, BOX);
  await page.dispatchEvent('body', 'dragover', { dataTransfer });
  await page.getByText('Drop to open').dispatchEvent('drop', { dataTransfer });
  await expect(app.statusLine).toContainText('4 taxa');

  await context.grantPermissions(['clipboard-write']);
  await page.evaluate(() => navigator.clipboard.writeText('(x:1,y:2,z:3);'));
  await page.keyboard.press('ControlOrMeta+v');
  await expect(app.statusLine).toHaveText('3 taxa · 3 splits');
  expect(await methodsOn(app)).toEqual(['EqualAngle', 'TreeSelector', 'Trees']);
});

test('a wire of the wrong type, or one that closes a cycle, is refused with the reason', async ({ app, page }) => {
  await app.drag(output(app, 'NeighborNet'), input(app, 'UncorrectedP'));
  await expect(page.getByText('This wire would close a cycle')).toBeVisible();
  await app.node('UncorrectedP').getByRole('button', { name: 'Add a step here' }).click();
  await expect(page.getByRole('option').first()).toContainText('NeighborNet');
  await app.pick('NJ');
  await app.drag(output(app, 'NJ'), input(app, 'NeighborNet'));
  await expect(page.getByText('NeighborNet needs Distances, but NJ gives Trees.')).toBeVisible();

  await app.drag(output(app, 'NJ'), app.node('EqualAngle').locator('.thumbnail'));
  await expect(page.getByText('Added TreeSelector in between.')).toBeVisible();
  await expect(app.statusLine).toContainText('15 taxa · 27 splits');
});

test('the form refuses a bad value, and a failure offers its remedy', async ({ app, page }) => {
  await app.select('EqualAngle');
  await app.form.getByRole('textbox').first().fill('-3');
  await page.keyboard.press('Enter');
  await expect(app.form.getByRole('alert')).toContainText('must be at least 0');

  await app.form.getByRole('button', { name: 'Replace' }).click();
  await app.pick('Phylogram');
  await expect(app.viewers).toContainText('Phylogram has failed');
  await expect(app.picture).toBeHidden();
  await app.viewers.getByRole('button', { name: /form a tree/ }).click();
  await expect(app.node('GreedyCompatible')).toBeVisible();
  await expect(app.statusLine).toContainText('15 taxa');
});

test('a filter for a wire is inserted, and the network follows its slider', async ({ app, page }) => {
  const before = Number(await app.picture.getAttribute('data-splits'));
  const edge = page.getByRole('group', { name: 'Splits from NeighborNet to EqualAngle' });
  const wire = await centreOf(edge.locator('.react-flow__edge-interaction'));
  await page.mouse.click(wire.x, wire.y);
  await app.add('WeightFilter');
  await expect(page.getByRole('group', { name: 'Splits from WeightFilter to EqualAngle' })).toBeAttached();
  await app.settled();

  const track = (await app.form.getByRole('slider').boundingBox())!;
  const drawn = async () => Number(await app.picture.getAttribute('data-splits'));
  await page.mouse.move(track.x + 8, track.y + track.height / 2);
  await page.mouse.down();
  await page.mouse.move(track.x + 0.5 * track.width, track.y + track.height / 2, { steps: 5 });
  await expect.poll(drawn).toBeLessThan(before);
  await app.settled();
  const midway = await drawn();
  await page.mouse.move(track.x + 0.8 * track.width, track.y + track.height / 2, { steps: 5 });
  await expect.poll(drawn).toBeLessThan(midway);
  await page.mouse.up();
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(drawn).toBe(before);
});

test('a tree is chosen with next and previous', async ({ app }) => {
  await app.open(example('simulated-gene-trees.nwk'));
  await app.select('TreeSelector');
  await expect(app.form.getByRole('button', { name: 'Previous tree' })).toBeDisabled();
  await app.form.getByRole('button', { name: 'Next tree' }).click();
  await expect(app.node('TreeSelector')).toContainText('Tree: 2');
});

test('the page answers while 1,566 taxa compute, and the computation can be stopped', async ({ app, page }) => {
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'large.fasta', mimeType: 'text/plain', buffer: Buffer.from(simulatedFasta(1566, 900)) });
  const neighborNet = app.node('NeighborNet');
  await expect(app.node('Characters')).toContainText('1,566 taxa');
  await app.select(neighborNet);
  // The unweighted fit can be over before the form is open. This one takes several seconds.
  await app.form.getByLabel('Variance').selectOption('FitchMargoliash1');
  await expect(neighborNet).toContainText('FitchMargoliash1');
  // Progress and the click are handled while the job runs, which a page that computed could not do.
  await expect(neighborNet).toContainText('%');
  await app.form.getByRole('button', { name: 'Stop' }).click();
  await expect(neighborNet).toContainText('You stopped');
  await app.form.getByRole('button', { name: 'Run again' }).click();
  await expect(neighborNet).toHaveAttribute('data-status', 'done', { timeout: 90_000 });
  await expect(app.statusLine).toContainText('1,566 taxa', { timeout: 90_000 });
  await expect(app.picture).toHaveAttribute('data-taxa', '1566', { timeout: 60_000 });
});

test('an ambiguous datatype is asked for', async ({ app }) => {
  await app.open({ name: 'calls.fasta', text: '>a\n0120\n>b\n2100\n>c\n0022\n' });
  await app.viewers.getByRole('button', { name: 'SNP' }).click();
  await expect(app.node('Characters')).toContainText('SNP');
  await expect(app.node('AlleleSharing')).toContainText('3 pairs');
  await expect(app.statusLine).toContainText('3 taxa');
});
