import { hasRenderers, pdfText } from '../../testing/figures/renderers';
import { expect } from '../app';
import { test, type Person } from '../sharing/people';
import { choose, exclude, exportPdf, LAPTOP } from './steps';

test.use({ viewport: LAPTOP });

const PANELS = ['Concatenated', 'Gene tree', 'All gene trees'];

async function expectTaxa(person: Person, count: number) {
  await expect(person.statusLine).toHaveText(PANELS.map(() => new RegExp(`^${count} taxa`)));
  await person.settled();
}

/** The directions from one label to another, in degrees, in each panel. */
const bearings = (person: Person, from: string, to: string) =>
  person.viewers.evaluateAll(
    (viewers, names) =>
      viewers.map((viewer) => {
        const labels = [...viewer.querySelectorAll('[data-taxon]')];
        const [a, b] = names.map((name) => labels.find((label) => label.textContent === name)!.getBoundingClientRect());
        return (Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI;
      }),
    [from, to],
  );

test('four genes become one stabilised figure, which two people edit, one of them offline', async ({ person }) => {
  const ann = await person('Ann');
  await choose(ann, ...[1, 2, 3, 4].map((gene) => `examples/simulated-genes/gene${gene}.fasta`));
  await ann.button('Compare the genes').click();
  await expect(ann.viewers.locator('h2')).toHaveText(PANELS);
  await expectTaxa(ann, 8);
  // Each tree has 13 splits, and the two histories of Hybrid differ in 4.
  await expect(ann.statusLine).toContainText(['splits', '13 splits', '17 splits']);
  const [first, ...others] = await bearings(ann, 'Forest_1', 'Coastal_2');
  for (const other of others) expect(Math.cos(((other - first) * Math.PI) / 180)).toBeGreaterThan(0.8);

  const bob = await person('Bob', (await ann.share()).edit);
  await expectTaxa(bob, 8);
  await bob.button('Style').click();
  await ann.rename('Hybrid origin');
  await expect(bob.title).toHaveValue('Hybrid origin');

  await bob.page.waitForFunction(() => navigator.serviceWorker.controller);
  await bob.setOnline(false);
  await bob.page.getByLabel('Underscores as blanks').check();
  await expect(bob.saveStatus).toHaveText('Saved on this device · offline');
  await exclude(ann, ann.viewers.nth(2), 'Outgroup');
  await expectTaxa(ann, 7);
  await expectTaxa(bob, 8);
  await exclude(bob, bob.viewers.nth(2), 'Hybrid');
  await expectTaxa(bob, 7);
  await expect(ann.picture.first()).toContainText('Forest_1');

  await bob.setOnline(true);
  await bob.saved();
  for (const each of [ann, bob]) {
    await expectTaxa(each, 6);
    await expect(each.picture.first()).toContainText('Forest 1');
  }
  await bob.page.keyboard.press('ControlOrMeta+z');
  for (const each of [ann, bob]) await expectTaxa(each, 7);
  await expect(ann.picture.first()).toContainText('Hybrid');

  const pdf = await exportPdf(bob);
  if (!hasRenderers) return;
  const text = pdfText(pdf);
  expect(text.replace(/\s+/g, ' ')).toMatch(/Concatenated.*Gene tree.*All gene trees/);
  expect([text.match(/Forest 1/g)?.length, text.includes('Outgroup')]).toEqual([3, false]);
});
