import type { Page } from '@playwright/test';
import { centreOf, expect, test, type App } from '../app';

const nodes = (page: Page) => page.locator('.react-flow__node');
const emptySpot = async (page: Page) => {
  const { x, y, height } = (await page.locator('.canvas-pane').boundingBox())!;
  return { x: x + 30, y: y + height / 2 };
};

/** Where everything is and what it says. */
const graphOf = (page: Page) =>
  page
    .locator('.react-flow__node, .react-flow__edge')
    .evaluateAll((elements) =>
      elements
        .map((element) =>
          [
            element.ariaLabel,
            (element as HTMLElement).style.transform,
            element.querySelector('[data-bypassed]') !== null,
          ].join(),
        )
        .sort(),
    );

async function isOneUndoStep(app: App, action: () => Promise<unknown>) {
  const before = await graphOf(app.page);
  await action();
  await expect.poll(() => graphOf(app.page)).not.toEqual(before);
  await app.settled();
  const after = await graphOf(app.page);
  await app.page.getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => graphOf(app.page)).toEqual(before);
  await app.page.getByRole('button', { name: 'Redo' }).click();
  await expect.poll(() => graphOf(app.page)).toEqual(after);
}

test('moving, renaming, grouping and tidying are each one undo step', async ({ app, page }) => {
  await isOneUndoStep(app, async () => {
    const { x, y } = await centreOf(app.node('NeighborNet'));
    await app.drag({ x, y }, { x: x + 60, y: y + 5 });
  });
  await isOneUndoStep(app, async () => {
    await app.node('NeighborNet').locator('strong').dblclick();
    await page.keyboard.type('<b>Mine</b>\n');
  });
  await expect(app.node('NeighborNet').locator('strong')).toHaveText('<b>Mine</b>');

  await app.select('Characters');
  await app.node('UncorrectedP').click({ modifiers: ['Shift'] });
  await page.keyboard.press('ControlOrMeta+g');
  await page.getByRole('textbox', { name: 'Name' }).fill('Input');
  await page.keyboard.press('Enter');
  const start = await centreOf(app.node('Characters'));
  await isOneUndoStep(app, async () => {
    const label = await centreOf(page.locator('.frame-label', { hasText: 'Input' }));
    await app.drag(label, { x: label.x - 40, y: label.y });
  });
  expect((await centreOf(app.node('Characters'))).x).toBeLessThan(start.x - 20);
  await isOneUndoStep(app, () => page.getByRole('button', { name: 'Tidy the graph' }).click());
});

test('a wire let go on the canvas offers what fits, and menus filter, bypass, duplicate and delete', async ({
  app,
  page,
}) => {
  await app.drag(app.node('UncorrectedP').locator('.source'), await emptySpot(page));
  await expect(page.getByRole('option', { name: /^K2P/ })).toHaveCount(0);
  await isOneUndoStep(app, () => app.pick('UPGMA'));
  await app.form.getByRole('button', { name: 'Draw its network' }).click();
  await expect(app.viewers).toHaveCount(2);
  await app.settled();

  const fromMenu = async (method: string, item: string) => {
    await app.node(method).click({ button: 'right' });
    await page
      .getByRole('menu')
      .getByText(new RegExp(`^${item}`))
      .click();
  };
  await fromMenu('NeighborNet', 'Add a filter…');
  await app.pick('GreedyCompatible');
  const status = page.getByRole('region', { name: /NeighborNet/ }).locator('.status-line');
  const filtered = await status.textContent();
  await isOneUndoStep(app, () => fromMenu('GreedyCompatible', 'Bypass'));
  await expect(status).not.toHaveText(filtered!);
  await isOneUndoStep(app, () => fromMenu('UPGMA', 'Duplicate'));
  await isOneUndoStep(app, () => fromMenu('GreedyCompatible', 'Delete'));
  await expect(page.getByRole('group', { name: 'Splits from NeighborNet to EqualAngle' })).toBeAttached();
});

test('a filter joins the chain when it is picked or dragged onto a wire, and a wire dragged off its port goes', async ({
  app,
  page,
}) => {
  await app.add('SiteFilter');
  await expect(app.node('SiteFilter')).toContainText('965 sites');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(app.node('SiteFilter')).toHaveCount(0);
  // A filter without wires: asked for above UncorrectedP, and then unwired.
  await app.drag(app.node('UncorrectedP').locator('.target'), await emptySpot(page));
  await app.pick('SiteFilter');
  await app.drag(app.node('Characters').locator('.source'), app.node('UncorrectedP').locator('.settings'));
  await app.settled();
  await expect(app.node('SiteFilter')).toContainText('Wire Characters into this node');
  await isOneUndoStep(app, () =>
    app.drag(app.node('SiteFilter'), page.getByRole('group', { name: 'Characters from Characters to UncorrectedP' })),
  );
  await expect(app.node('SiteFilter')).toContainText('965 sites');

  const end = page
    .getByRole('group', { name: 'Splits from NeighborNet to EqualAngle' })
    .locator('.react-flow__edgeupdater-target');
  const { x, y } = await centreOf(end);
  await app.drag({ x, y: y - 2 }, await emptySpot(page));
  await expect(app.viewers).toContainText('EqualAngle has no input');
});

test('nodes are copied between tabs with their data', async ({ app, page, context, address }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const status = await app.statusLine.textContent();
  await app.select('Characters');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+c');
  const other = await context.newPage();
  await other.goto(`${address}#/`);
  await other.getByRole('button', { name: 'Empty analysis' }).click();
  await expect(other.getByText('No steps yet')).toBeVisible();
  await other.keyboard.press('ControlOrMeta+v');
  await expect(other.locator('.status-line')).toHaveText(status!);
  await expect(nodes(other)).toHaveCount(5);
});

test('a note, the minimap and the inputs work from the keyboard', async ({ app, page }) => {
  await page.keyboard.press('n');
  await page.getByRole('textbox', { name: 'Note' }).pressSequentially('Ask Ana');
  await page.keyboard.press('Escape');
  await expect(page.locator('.note', { hasText: 'Ask Ana' })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('minim\n');
  await expect(page.locator('.react-flow__minimap')).toBeVisible();

  await page.getByRole('group', { name: 'NeighborNet', exact: true }).focus();
  await page.keyboard.press('Enter');
  await app.form.getByLabel('Distances from').selectOption('Not wired');
  await expect(app.node('NeighborNet')).toContainText('Wire Distances');
});

test('a graph of 100 nodes can be dragged without disturbing the others', async ({ app, page }) => {
  await app.select('NeighborNet');
  await app.node('UncorrectedP').click({ modifiers: ['Shift'] });
  await app.node('Characters').click({ modifiers: ['Shift'] });
  for (let copies = 0; copies < 32; copies++) await page.keyboard.press('ControlOrMeta+d');
  await expect(page.locator('.method-node[data-status=done]')).toHaveCount(100);
  await page.keyboard.press('Escape');
  await app.command('Fit the graph');
  await app.settled();

  const touched = await page.evaluateHandle(() => {
    const ids = new Set<string | undefined>();
    const observer = new MutationObserver((changes) =>
      changes.forEach(({ target }) =>
        ids.add((target as Element).closest?.<HTMLElement>('.react-flow__node')?.dataset.id),
      ),
    );
    observer.observe(document.querySelector('.react-flow__nodes')!, {
      subtree: true,
      attributes: true,
      childList: true,
    });
    return ids;
  });
  const dragged = app.node('EqualAngle');
  await dragged.scrollIntoViewIfNeeded();
  const start = await centreOf(dragged);
  await app.drag(start, { x: start.x, y: start.y + 80 });
  expect((await centreOf(dragged)).y).toBeGreaterThan(start.y + 50);
  // The dragged node, and the three that lose the selection.
  expect(await touched.evaluate((ids) => ids.size)).toBeLessThanOrEqual(4);
});
