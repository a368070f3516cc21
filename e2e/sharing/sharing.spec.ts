import { centreOf, expect } from '../app';
import { test, type Person } from './people';

const VARIANCE = ['NeighborNet', 'Variance'] as const;
const AMBIGUOUS = ['UncorrectedP', 'Ambiguous states'] as const;

async function expectSameNetwork(first: Person, ...others: Person[]) {
  for (const person of [first, ...others]) await person.settled();
  for (const other of others) await expect(other.statusLine).toHaveText(await first.statusLine.innerText());
}

test('three people edit at once, see each other, and undo only their own edits', async ({ person }) => {
  const ann = await person('Ann');
  await expect(ann.saveStatus).toHaveText('Saved on this device');
  const { edit } = await ann.share();
  const [bob, eve] = [await person('Bob', edit), await person('Eve', edit)];
  expect(bob.page.url()).not.toContain(edit.split('/').at(-1));

  await Promise.all([
    ann.choose(...VARIANCE, 'FitchMargoliash2'),
    bob.choose(...AMBIGUOUS, 'AverageStates'),
    eve.rename('Mice'),
  ]);
  await expect(eve.page.locator('.peer-selection')).toHaveText(['Bob', 'Ann']);
  await eve.expectChoice(...VARIANCE, 'FitchMargoliash2');
  await eve.expectChoice(...AMBIGUOUS, 'AverageStates');
  await ann.expectChoice(...AMBIGUOUS, 'AverageStates');
  await bob.expectChoice(...VARIANCE, 'FitchMargoliash2');
  await expectSameNetwork(ann, bob, eve);

  await ann.button('Undo').click();
  await expect(ann.button('Undo')).toBeDisabled();
  await expect(bob.form.getByLabel('Variance')).not.toHaveValue('FitchMargoliash2');
  await ann.expectChoice(...AMBIGUOUS, 'AverageStates');
  await expect(ann.title).toHaveValue('Mice');
  await eve.page.close();

  await test.step('the figure is shared too', async () => {
    const label = (who: Person) => centreOf(who.picture.locator('[data-taxon="No305"]'));
    await expectSameNetwork(ann, bob);
    const before = await label(bob);
    const start = await label(ann);
    await ann.drag(start, { x: start.x, y: start.y - 60 });
    await expect.poll(async () => before.y - (await label(bob)).y).toBeGreaterThan(40);
  });

  await test.step('cursors and follow mode', async () => {
    await bob.node('NeighborNet').hover();
    await expect(ann.page.locator('.canvas .peer-cursor').filter({ hasText: 'Bob' })).toBeVisible();
    await ann.button('Follow Bob').click();
    await bob.select('Characters');
    await expect(ann.page.locator('.react-flow__node.selected')).toContainText('woodmouse');
    const before = await centreOf(ann.node('Characters'));
    const pane = (await bob.page.locator('.canvas-pane').boundingBox())!;
    await bob.drag({ x: pane.x + 10, y: pane.y + 10 }, { x: pane.x + 10, y: pane.y + 110 });
    await expect.poll(async () => (await centreOf(ann.node('Characters'))).y - before.y).toBeGreaterThan(60);
    await bob.button('Zoom in').click();
    await bob.picture.hover();
    await expect(ann.picture).toHaveAttribute('data-zoom', '1.5');
    await expect(ann.viewers.locator('.peer-cursor')).toHaveText('Bob');
    await ann.picture.click({ position: { x: 5, y: 5 } });
    await expect(ann.page.getByText('Following Bob')).toBeHidden();
  });
});

test('work done offline merges, also a rewiring against a deletion, and the app loads from its cache', async ({
  person,
}) => {
  const ann = await person('Ann');
  const bob = await person('Bob', (await ann.share()).edit);
  await ann.select('NeighborNet');
  await ann.page.keyboard.press('f');
  await ann.pick('WeightFilter');
  await expect(bob.node('WeightFilter')).toBeVisible();
  await bob.select('EqualAngle');
  const splitsFrom = bob.form.getByLabel('Splits from');
  await splitsFrom.selectOption({ label: 'NeighborNet' });
  await bob.saved();

  await bob.page.waitForFunction(() => navigator.serviceWorker.controller);
  await bob.setOnline(false);
  await splitsFrom.selectOption({ label: 'WeightFilter' });
  await bob.choose(...VARIANCE, 'FitchMargoliash2');
  await expect(bob.saveStatus).toHaveText('Saved on this device · offline');
  await bob.page.reload();
  await bob.settled();
  await expect(bob.statusLine).toContainText('15 taxa');
  await bob.button('Source text').click();
  await expect(bob.page.locator('.cm-content')).toContainText('No305');

  await ann.select('WeightFilter');
  await ann.page.keyboard.press('Delete');
  await ann.rename('Mice');
  await ann.saved();
  await bob.setOnline(true);
  await bob.saved();
  await expect(bob.title).toHaveValue('Mice');
  await ann.expectChoice(...VARIANCE, 'FitchMargoliash2');
  for (const each of [ann, bob]) await expect(each.viewers).toContainText('The node that fed this one was deleted');
  await ann.button('Show the versions').click();
  await expect(ann.sidebar).toContainText(/Before (merging work done offline|WeightFilter was removed)/);
});

test('two people type in one source text and in one note', async ({ person }) => {
  const ann = await person('Ann');
  const bob = await person('Bob', (await ann.share()).edit);
  const both = (action: (each: Person, index: number) => Promise<unknown>) => Promise.all([ann, bob].map(action));

  await both(async ({ page }, index) => {
    await page.locator('.note').dblclick();
    await page.keyboard.press(index ? 'Control+End' : 'Control+Home');
  });
  await both(({ page }, index) => page.keyboard.type(index ? ' Bob was here.' : 'Ann says: ', { delay: 30 }));
  await both(({ page }) =>
    expect(page.getByRole('textbox', { name: 'Note' })).toHaveValue(/^Ann says: Cyto.*page\. Bob was here\.$/s),
  );

  await both(async (each, index) => {
    await each.button('Source text').click();
    await each.page.locator('.cm-line').first().click();
    await each.page.keyboard.press('Home');
    await each.page.keyboard.press(index ? 'End' : 'ArrowRight');
  });
  for (const [first, second] of [
    ['ab', '_1'],
    ['cd_', '23'],
  ]) {
    await both(({ page }, index) => page.keyboard.type(index ? second : first));
    await both(({ page }) =>
      expect(page.locator('.cm-line').first()).toHaveText(new RegExp(`${first}No305.*${second}`)),
    );
  }
  await both(({ page }) => expect(page.locator('.cm-line').first()).toHaveText('>abcd_No305_123'));
});

test('a view-only guest explores and copies, and a replaced link shuts out and merges again', async ({ person }) => {
  const ann = await person('Ann');
  const links = await ann.share();
  const guest = await person('Guest', links.view);
  await expect(guest.saveStatus).toHaveText('View only');

  const header = guest.node('NeighborNet').locator('header');
  const place = await centreOf(header);
  await guest.drag(place, { x: place.x + 80, y: place.y + 20 });
  await expect(guest.page.getByText('Your link lets you view this analysis')).toBeVisible();
  await expect.poll(() => centreOf(header)).toEqual(place);
  expect(await guest.download(() => guest.page.keyboard.press('Control+s'))).toContain('No305');
  await guest.page.locator('.banner').getByRole('button', { name: 'Make a private copy' }).click();
  await expect(guest.title).toHaveValue('Wood mice (copy)');
  await guest.rename('Mine');
  await expect(guest.saveStatus).toHaveText('Saved on this device');

  await test.step('a better link promotes, and a worse one does not demote', async () => {
    await guest.page.goto(links.edit);
    await guest.saved();
    await expect(guest.title).toHaveValue('Wood mice');
    await ann.page.goto(links.view);
    await ann.page.waitForURL(/analysis/);
    await ann.saved();
  });

  await ann.button('Share').click();
  await expect(ann.dialog).toContainText('work only on this computer');
  await ann.button('Replace the edit link').click();
  await ann.button('Replace the link').click();
  await expect(guest.page.getByRole('alert')).toContainText('Your link was replaced');
  await guest.rename('Written while shut out');
  await expect(guest.saveStatus).toHaveText('Saved on this device · no longer shared');
  await expect.poll(() => ann.link('Edit link')).not.toBe(links.edit);
  await expect(ann.page).toHaveTitle(/^Wood mice/);
  await guest.page.goto(await ann.link('Edit link'));
  await expect(ann.page).toHaveTitle(/^Written while shut out/);

  await ann.button('Stop sharing…').click();
  await ann.button('Delete from the server').click();
  await guest.button('Go on privately').click();
  for (const each of [ann, guest]) await expect(each.saveStatus).toHaveText('Saved on this device');
  await guest.page.goto(links.view);
  await expect(guest.page.getByText('This link no longer works')).toBeVisible();
});

test('comments outlive their targets, and versions are previewed and restored', async ({ person }) => {
  const ann = await person('Ann');
  const bob = await person('Bob', (await ann.share()).edit);
  const say = async (who: Person, field: string, text: string) => {
    await who.page.getByRole('textbox', { name: field, exact: true }).first().fill(text);
    await who.page.keyboard.press('Enter');
  };

  await ann.button('Show the versions').click();
  await say(ann, 'Name of the version', 'Submitted');
  await ann.select('UncorrectedP');
  await ann.page.keyboard.press('c');
  await say(ann, 'Comment', 'Why <b>this</b> model?');
  await bob.button('1 comment on UncorrectedP').click();
  await say(bob, 'Reply', 'They are close relatives.');
  await expect(ann.sidebar.locator('.comment p')).toHaveText(['Why <b>this</b> model?', 'They are close relatives.']);

  await ann.select('NeighborNet');
  await ann.button('Data').click();
  await ann.page.locator('.details').getByRole('row').nth(1).click();
  await ann.button('Show the comments').click();
  await ann.button('Comment on the selection').click();
  await say(ann, 'Comment', 'Well supported?');
  const pin = bob.viewers.getByRole('button', { name: /^1 comment on .* the rest/ });
  await expect(pin).toBeVisible();
  await bob.choose(...VARIANCE, 'FitchMargoliash2');
  await bob.settled();
  await expect(pin).toBeVisible();

  await bob.select('UncorrectedP');
  await bob.page.keyboard.press('Delete');
  await expect(ann.sidebar).toContainText('This node has been deleted.');
  await expect(ann.sidebar).toContainText('This split is in no network now.');

  await ann.button('Show the versions').click();
  await ann.sidebar.getByTitle('Preview “Submitted”').click();
  await ann.select('UncorrectedP');
  await ann.page.keyboard.press('Delete');
  await expect(ann.page.getByText('This is an earlier version')).toBeVisible();
  await expect(bob.node('UncorrectedP')).toBeHidden();
  await ann.button('Restore').click();
  await expect(bob.node('UncorrectedP')).toBeVisible();
  await ann.button('Show the versions').click();
  await expect(ann.sidebar).toContainText('Before restoring “Submitted”');
  await expectSameNetwork(ann, bob);
  await ann.button('Undo').click();
  await expect(bob.node('UncorrectedP')).toBeHidden();

  await bob.button('Show the comments').click();
  await bob.button('Resolve').first().click();
  await ann.page.keyboard.press('Shift+C');
  await expect(ann.sidebar).toContainText('Resolved (1)');
});

test('without a server, the dialog says how to host one', async ({ app }) => {
  await app.page.route('**/api/info', (route) => route.fulfill({ contentType: 'text/html', body: '<!doctype html>' }));
  await app.page.getByRole('button', { name: 'Share', exact: true }).click();
  await expect(app.page.getByRole('dialog')).toContainText('has no server for sharing');
  await expect(app.page.getByText('splitloom serve --host')).toBeVisible();
});
