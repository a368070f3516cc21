import type { Locator } from '@playwright/test';
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { DRAWN_BY_WEBGL, example, expect, test } from '../app';

/** The direction of each label from the middle of all. */
function directionsIn(viewer: Locator): Promise<Record<string, number>> {
  return viewer.locator('[data-taxon]').evaluateAll((labels) => {
    const boxes = labels.map((label) => label.getBoundingClientRect());
    const points = boxes.map(({ x, y, width, height }) => [x + width / 2, y + height / 2]);
    const mean = (axis: number) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
    return Object.fromEntries(
      labels.map((label, i) => [label.textContent, Math.atan2(points[i][1] - mean(1), points[i][0] - mean(0))]),
    );
  });
}

function meanTurn(a: Record<string, number>, b: Record<string, number>): number {
  const turns = Object.keys(a)
    .filter((name) => name in b)
    .map((name) => Math.acos(Math.cos(a[name] - b[name])));
  expect(turns.length).toBeGreaterThan(8);
  return ((turns.reduce((sum, turn) => sum + turn) / turns.length) * 180) / Math.PI;
}

for (const path of ['examples/simulated-hybrid.fasta', '../shared/data/classic/mammals.nex']) {
  const name = basename(path);
  test(`three methods side by side on ${name}, with their taxa in the same regions and their shared splits`, async ({
    app,
    page,
  }) => {
    test.skip(!existsSync(path), 'The reference data is not at hand.');
    await app.open({ name, text: readFileSync(path) });
    for (const method of ['SplitDecomposition', 'BioNJ']) {
      await page.getByRole('button', { name: 'Try an alternative' }).click();
      await app.pick(method);
    }
    await expect(app.viewers.locator('h2')).toHaveText(['NeighborNet', 'SplitDecomposition', 'BioNJ']);
    const [first, ...others] = await Promise.all((await app.viewers.all()).map(directionsIn));
    for (const other of others) expect(meanTurn(first, other)).toBeLessThan(15);

    await page.getByRole('region', { name: 'Networks' }).getByRole('button', { name: 'Compare', exact: true }).click();
    await expect(page.getByText(/Shared by all\s*[1-9]/)).toBeVisible();
    await expect(page.getByRole('list', { name: 'Colours of the comparison' })).toContainText('Splits in all 3');
    await app.settled();

    const label = app.viewers.first().locator('[data-taxon]').first();
    const taxon = await label.textContent();
    await label.click({ force: true });
    await expect(page.locator('.viewer [data-taxon][data-selected]')).toHaveText([taxon!, taxon!, taxon!]);

    await app.command('Zoom and pan together');
    await app.command('Zoom in');
    for (const picture of await app.picture.all()) await expect(picture).toHaveAttribute('data-zoom', '1.5');
  });
}

test('a stabilised network keeps its orientation over a change of method, and after a reload', async ({
  app,
  page,
}) => {
  await app.open(example('simulated-hybrid.fasta'));
  const before = await directionsIn(app.viewers);
  await app.command('Stabilize the layout');
  await app.settled();
  await app.select('NeighborNet');
  await page.keyboard.press('r');
  await app.pick('UPGMA');
  await expect(app.viewers.locator('h2')).toContainText('UPGMA');
  const after = await directionsIn(app.viewers);
  expect(meanTurn(before, after)).toBeLessThan(20);
  await page.reload();
  await app.settled();
  expect(meanTurn(after, await directionsIn(app.viewers))).toBeLessThan(3);
});

test('a sweep that is spread out gives twelve viewers, and all stay alive', async ({ app, page }) => {
  await app.open(DRAWN_BY_WEBGL);
  await app.select('NeighborNet');
  await page.keyboard.press('f');
  await app.pick('WeightFilter');
  await app.command('Sweep a parameter');
  const values = Array.from({ length: 12 }, (_, i) => (i + 1) / 200_000);
  await page.getByLabel('Values').fill(values.join(', '));
  await page.getByRole('button', { name: 'Sweep 12 values' }).click();
  await page.getByRole('button', { name: 'Spread out' }).click();
  await expect(app.viewers.locator('h2')).toHaveText(values.map((value) => `Threshold=${value}`));
  await app.settled(60_000);
  const drawn = await app.picture.evaluateAll((pictures) =>
    pictures
      .map((picture) => (picture as HTMLElement).dataset)
      .map(({ splits, renderer }) => ({ splits: Number(splits), renderer })),
  );
  expect(new Set(drawn.map(({ renderer }) => renderer))).toEqual(new Set(['webgl']));
  const counts = drawn.map(({ splits }) => splits);
  expect(counts).toEqual(counts.toSorted((a, b) => b - a));
  expect(counts[11]).toBeLessThan(counts[0]);

  await app.viewers.last().getByRole('button', { name: 'Close this viewer' }).click();
  await expect(app.viewers).toHaveCount(11);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.viewers).toHaveCount(1);
});
