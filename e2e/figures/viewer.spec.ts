import type { Page } from '@playwright/test';
import { DRAWN_BY_WEBGL, type App, centreOf, expect, test } from '../app';
import { edgesIn } from './edges';

type Point = { x: number; y: number };

// Taxa A to D lie round the box of two conflicting splits, and E and F hang behind a third.
const SPLITS = `#NEXUS
BEGIN TAXA; DIMENSIONS NTAX=6; TAXLABELS Ant Bee Cat Dog Eel Fox; END;
BEGIN SETS; TAXSET insects = 1 2; END;
BEGIN SPLITS; DIMENSIONS NTAX=6 NSPLITS=9; FORMAT LABELS=NO WEIGHTS=YES CONFIDENCES=YES; CYCLE 1 2 3 4 5 6;
MATRIX 2 100 1, 2 100 2, 2 100 3, 2 100 4, 2 100 5, 2 100 6, 1.5 87 1 2, 1 40 2 3, 1.25 99 5 6,;
END;`;

/** The picture as a user sees it, and the menus. Places are in the page's pixels. */
function viewer(app: App) {
  const { page, picture } = app;
  const still = () =>
    picture.evaluate(async (element) => {
      for (let calm = 0; calm < 2; calm = element.dataset.settled === 'true' ? calm + 1 : 0)
        await new Promise(requestAnimationFrame);
    });
  const label = (text: string) => picture.locator('text').getByText(text, { exact: true });
  return {
    still,
    label,
    selection: page.locator('.selection-bar [role=status]'),
    edges: (count: number) => expect(picture).toHaveAttribute('data-edges', String(count)),
    zoom: async () => (await still(), Number(await picture.getAttribute('data-zoom'))),
    labelAt: async (text: string) => (await still(), centreOf(label(text))),
    segments: async () => (await still(), edgesIn(picture)),
    corner: async (inset = 12) => {
      const box = (await picture.boundingBox())!;
      return { x: box.x + box.width - inset, y: box.y + box.height - inset };
    },
    menu: async (at: Point, item: string) => {
      await page.mouse.click(at.x, at.y, { button: 'right' });
      await page.locator('.menu-item').getByText(item).click();
      await expect(page.getByRole('menu')).toHaveCount(0);
    },
    toolbar: async (menu: string, item: string) => {
      await page.locator('.viewers .toolbar').getByRole('button', { name: menu, exact: true }).click();
      await page.locator('.menu-item').getByText(item).click();
      await expect(page.getByRole('menu')).toHaveCount(0);
    },
    undo: () => page.keyboard.press('ControlOrMeta+z'),
  };
}

const gap = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);
const middle = ([a, b]: readonly Point[]) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
const moved = ({ x, y }: Point, dx: number, dy: number) => ({ x: x + dx, y: y + dy });
const bearing = (a: Point, b: Point) => (Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI;
const turn = (from: number, to: number) => ((to - from + 540) % 360) - 180;

async function holding(page: Page, key: string, action: () => Promise<unknown>) {
  await page.keyboard.down(key);
  await action();
  await page.keyboard.up(key);
}

async function openSplits(app: App) {
  await app.open({ name: 'animals.nex', text: SPLITS });
  const view = viewer(app);
  await view.edges(11);
  /** Every weight is another length, and the longest edges weigh 2. */
  const edgesOfWeight = async (weight: number) => {
    const segments = await view.segments();
    const unit = Math.max(...segments.map((ends) => gap(...ends))) / 2;
    return segments.filter((ends) => Math.abs(gap(...ends) / unit - weight) < 0.02);
  };
  /** The end of an edge that lies nearest to a taxon's label. */
  const dot = async (name: string) => {
    const at = await view.labelAt(name);
    return (await view.segments()).flat().sort((a, b) => gap(a, at) - gap(b, at))[0];
  };
  const heading = async () => bearing(await dot('Ant'), await dot('Dog'));
  return { ...view, edgesOfWeight, dot, heading };
}

const withoutWebGl = test.extend({
  page: async ({ page }, use) => {
    await page.addInitScript(() => {
      const original = HTMLCanvasElement.prototype.getContext;
      HTMLCanvasElement.prototype.getContext = function (this: HTMLCanvasElement, type: string, options: unknown) {
        return type.startsWith('webgl') ? null : original.call(this, type, options);
      } as typeof original;
    });
    await use(page);
  },
});

withoutWebGl('zooms, pans, rotates and flips by mouse, trackpad and keys', async ({ app, page }) => {
  const view = await openSplits(app);
  await expect(app.picture).toHaveAttribute('data-renderer', 'svg');
  const [ant, start] = [await view.dot('Ant'), await view.heading()];
  const turned = (degrees: number) =>
    expect.poll(async () => turn(start, await view.heading())).toBeCloseTo(degrees, 0);

  await page.mouse.move(ant.x, ant.y);
  await page.mouse.wheel(0, -40);
  await expect.poll(view.zoom).toBeGreaterThan(1.05);
  expect(gap(await view.dot('Ant'), ant)).toBeLessThan(1);
  await page.mouse.wheel(10, 0);
  await expect.poll(async () => gap(await view.dot('Ant'), moved(ant, -10, 0))).toBeLessThan(1);
  await app.drag(await view.corner(), moved(await view.corner(), 10, -8));
  await page.keyboard.press('0');
  expect(await view.zoom()).toBe(1);
  await page.keyboard.press('-');
  expect(await view.zoom()).toBeLessThan(1);
  const small = await view.dot('Ant');
  await app.drag(await view.corner(), moved(await view.corner(), -20, -10));
  await page.keyboard.press('ArrowLeft');
  expect(gap(await view.dot('Ant'), moved(small, 28, -10))).toBeLessThan(1);
  await page.keyboard.press('0');

  await page.keyboard.press(']');
  await turned(15);
  const centre = await centreOf(app.picture);
  await holding(page, 'Alt', () => app.drag(moved(centre, 100, 0), moved(centre, 0, 100)));
  await turned(105);
  await expect(view.label('Ant')).not.toHaveAttribute('transform', /rotate/);
  await view.undo();
  await turned(15);
  await holding(page, 'Alt', () => page.mouse.wheel(0, 100));
  await turned(20);
  await page.keyboard.press('x');
  await turned(turn(start, 180 - (start + 20)));
  await expect(page.getByText('Saved on this device')).toBeVisible();
  await page.reload();
  await app.settled();
  await turned(turn(start, 180 - (start + 20)));
  await view.toolbar('Arrange', 'Reset rotation and angles');
  await turned(0);
});

withoutWebGl('selects by click, shift, rectangle, lasso and set, and excludes and restores', async ({ app, page }) => {
  const view = await openSplits(app);
  const click = ({ x, y }: Point) => page.mouse.click(x, y);
  const split = middle((await view.edgesOfWeight(1.5))[0]);
  await page.mouse.move(split.x, split.y);
  await expect(page.getByRole('tooltip')).toHaveText(/Split 7 · weight 1.5\d* · support 872 taxa: Ant and Bee/);
  await click(split);
  await expect(view.selection).toHaveText('Split of weight 1.5 · support 87 · Ant and Bee');
  await page.keyboard.press('i');
  await expect(view.selection).toContainText('4 taxa');
  await page.keyboard.press('ControlOrMeta+a');
  await expect(view.selection).toHaveText(/^9 splits .* 6 taxa$/);
  await click(await view.labelAt('Cat'));
  await holding(page, 'Shift', async () => click(await view.dot('Dog')));
  await expect(view.selection).toHaveText('Cat and Dog');
  await page.keyboard.press('Escape');
  await expect(view.selection).toHaveCount(0);

  const [eel, fox] = [await view.dot('Eel'), await view.dot('Fox')];
  await holding(page, 'Shift', () => app.drag(moved(eel, -15, -15), moved(eel, 15, 15)));
  await expect(view.selection).toHaveText('Eel');
  await view.toolbar('Select', 'Select by lasso');
  await page.mouse.move(fox.x - 20, fox.y - 15);
  await page.mouse.down();
  await page.mouse.move(fox.x + 20, fox.y - 15, { steps: 2 });
  await page.mouse.move(fox.x, fox.y + 20, { steps: 2 });
  await page.mouse.up();
  await expect(view.selection).toHaveText('Fox');

  await view.menu(fox, 'Taxon sets…');
  await page.getByRole('textbox', { name: 'Name of the set' }).fill('<b>red</b>');
  await page.keyboard.press('Enter');
  await view.toolbar('Select', 'Select the set “insects”');
  await expect(view.selection).toHaveText('Ant and Bee');
  await view.toolbar('Select', 'Select the set “<b>red</b>”');
  await view.menu(fox, 'Exclude the selected taxa');
  await expect(app.picture).toHaveAttribute('data-taxa', '5');
  await view.menu(await view.corner(), 'Restore all taxa');
  await expect(app.picture).toHaveAttribute('data-taxa', '6');
});

withoutWebGl('turns a split with all lengths kept, and hides splits in the view only', async ({ app, page }) => {
  const view = await openSplits(app);
  const lengths = async () => (await view.segments()).map((ends) => gap(...ends)).sort((a, b) => a - b);
  const [before, [edge], ant, fox] = [
    await lengths(),
    await view.edgesOfWeight(1.5),
    await view.dot('Ant'),
    await view.dot('Fox'),
  ];
  const at = middle(edge);
  await page.mouse.click(at.x, at.y);
  await app.drag(at, moved(at, (edge[0].y - edge[1].y) / 5, (edge[1].x - edge[0].x) / 5));
  const [first, second] = await view.edgesOfWeight(1.5);
  const slope = (a: readonly Point[], b: readonly Point[]) =>
    Math.abs(Math.sin(((bearing(a[0], a[1]) - bearing(b[0], b[1])) * Math.PI) / 180));
  expect(slope(first, edge)).toBeCloseTo(Math.sin(Math.atan(2 / 5)), 1);
  expect(slope(first, second)).toBeLessThan(0.01);
  (await lengths()).forEach((length, i) => expect(length).toBeCloseTo(before[i], 0));
  expect(gap(await view.dot('Fox'), fox)).toBeLessThan(1);
  await view.undo();
  await expect.poll(async () => gap(await view.dot('Ant'), ant)).toBeLessThan(1);
  await page.keyboard.press('.');
  await expect.poll(async () => slope((await view.edgesOfWeight(1.5))[0], edge)).toBeCloseTo(Math.sin(Math.PI / 36), 2);

  const nodes = await page.locator('.method-node').count();
  const onSplit = async (item: string) => view.menu(middle((await view.edgesOfWeight(1.5))[0]), item);
  await onSplit('Hide incompatible splits');
  await view.edges(8);
  await expect(app.viewers).toContainText('1 split is hidden.');
  await onSplit('Hide the selected splits');
  await view.edges(7);
  await page.getByRole('button', { name: 'Redraw all' }).click();
  await view.edges(11);
  await onSplit('Hide all other splits');
  await view.edges(1);
  await expect(app.statusLine).toContainText('9 splits');
  await expect(page.locator('.method-node')).toHaveCount(nodes);
  await view.undo();
  await view.edges(11);
});

withoutWebGl('what was done to a split outlives the exclusion of a taxon', async ({ app, page }) => {
  const view = await openSplits(app);
  const edge = async (weight: number) => middle((await view.edgesOfWeight(weight))[0]);
  const red = app.picture.locator('path[stroke="#ff0000"]');
  const pin = page.getByRole('button', { name: /^1 comment on Ant and Bee/ });
  await view.menu(await edge(1), 'Hide the selected splits');
  await view.edges(8);
  const at = await edge(1.5);
  await page.mouse.dblclick(at.x, at.y);
  await page.getByRole('dialog').getByRole('textbox').fill('insects');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: /^Style/ }).click();
  await page.getByRole('tab', { name: 'Look' }).click();
  const colour = page.getByRole('region', { name: 'Edges' }).locator('input[type=color]');
  await colour.fill('#ff0000');
  await app.picture.press('c');
  await page.getByRole('textbox', { name: 'Comment' }).fill('Real?');
  await page.keyboard.press('Enter');
  await expect(pin).toBeVisible();

  await app.picture.press('Escape');
  await view.menu(await view.labelAt('Dog'), 'Exclude the selected taxa');
  await expect(app.picture).toHaveAttribute('data-taxa', '5');
  await view.still();
  await expect(app.viewers).toContainText('1 split is hidden.');
  for (const kept of [view.label('insects'), pin]) await expect(kept).toBeVisible();
  await expect(red).toHaveCount(1);
  await page.getByRole('article').locator('.target').click();
  await expect(view.selection).toContainText('Ant and Bee');
  await page.getByRole('button', { name: /^Style/ }).click();
  await expect(colour).toHaveValue('#ff0000');
  await page.getByRole('button', { name: 'Clear the selection’s style' }).click();
  await expect(red).toHaveCount(0);
  await page.getByRole('button', { name: 'Redraw all' }).click();
  await app.command('Restore all taxa');
  await view.edges(11);
  await expect(view.label('insects')).toBeVisible();
  await expect(red).toHaveCount(0);

  await test.step('one edge is labelled and styled, and a vertex dragged', async () => {
    await app.picture.press('Escape');
    const [side] = await view.edgesOfWeight(1);
    await view.menu(middle(side), 'Select only this edge');
    await expect(view.selection).toHaveText('1 edge');
    await colour.fill('#ff0000');
    await expect(red).toHaveAttribute('d', /^M[^M]+$/);
    await view.menu(
      middle((await view.segments()).sort((a, b) => gap(middle(a), middle(side)) - gap(middle(b), middle(side)))[0]),
      'Show the confidence of this edge',
    );
    await expect(app.picture.locator('[data-note=edge]')).toHaveText(['insects', '40']);
    await app.picture.press('Shift+E');
    await expect(view.selection).toHaveText('1 vertex');

    const bar = app.picture.locator('[data-scale-bar]');
    await view.toolbar('Arrange', 'Move vertices freely');
    const cat = await view.dot('Cat');
    await app.drag(cat, moved(cat, 30, 20));
    await expect(bar).toHaveText('Edge lengths are not to scale');
    expect(gap(await view.dot('Cat'), moved(cat, 30, 20))).toBeLessThan(1.5);
    await view.undo();
    await expect(bar).toHaveText(/^[\d.]+$/);
  });
});

withoutWebGl('moves, edits, hides, finds and replaces labels', async ({ app, page }) => {
  const view = await openSplits(app);
  const cat = await view.labelAt('Cat');
  const catAt = (place: Point) => expect.poll(async () => gap(await view.labelAt('Cat'), place)).toBeLessThan(1.5);
  await app.drag(cat, moved(cat, 25, -10));
  await catAt(moved(cat, 25, -10));
  await view.undo();
  await catAt(cat);
  await page.mouse.click(cat.x, cat.y);
  await page.keyboard.press('ControlOrMeta+ArrowUp');
  await catAt(moved(cat, 0, -4));
  await view.menu(await view.corner(), 'Reset label positions');
  await catAt(cat);

  const type = async (at: Point, text: string) => {
    await page.mouse.dblclick(at.x, at.y);
    await page.getByRole('dialog').getByRole('textbox').fill(text);
    await page.keyboard.press('Enter');
    await expect(view.label(text)).toBeVisible();
  };
  await type(cat, '<b>&"(x)\\');
  await type(middle((await view.edgesOfWeight(1.25))[0]), 'stem');
  const stem = await view.labelAt('stem');
  await app.drag(stem, moved(stem, 20, 20));
  await expect.poll(async () => gap(await view.labelAt('stem'), moved(stem, 20, 20))).toBeLessThan(1.5);
  const dog = await view.dot('Dog');
  await view.menu(dog, 'Hide the label');
  await expect(view.label('Dog')).toHaveCount(0);
  await view.undo();
  await expect(view.label('Dog')).toBeVisible();

  await app.picture.press('ControlOrMeta+f');
  const find = page.getByRole('textbox', { name: 'Find', exact: true });
  await find.fill('ee');
  await expect(view.selection).toHaveText('Bee and Eel');
  await page.getByRole('textbox', { name: 'Replace with' }).fill('a'.repeat(40));
  await find.press('Enter');
  await page.getByRole('button', { name: 'Replace', exact: true }).click();
  await page.getByRole('button', { name: 'Regular expression' }).click();
  await find.fill('(');
  await expect(page.getByRole('alert')).toHaveText('Not a regular expression: unterminated group');
  await find.fill('(a+)+!');
  await expect(page.getByRole('alert')).toContainText('takes too long');
  await find.fill('^(.)o');
  await page.getByRole('textbox', { name: 'Replace with' }).fill('$1i');
  await page.getByRole('button', { name: 'Replace all' }).click();
  for (const text of ['Dig', 'Fix', 'Eel']) await expect(view.label(text)).toBeVisible();
  await view.undo();
  for (const text of ['Dog', 'Fox']) await expect(view.label(text)).toBeVisible();
});

withoutWebGl('edits the graph into a tree, and exports that as Newick', async ({ app, page }) => {
  const view = await openSplits(app);
  await view.toolbar('Arrange', 'Edit the graph');
  await page.getByRole('button', { name: 'Export Newick' }).click();
  await expect(page.getByText('This is not a tree: it has 1 cycle.')).toBeVisible();
  const [edge, stem] = [middle((await view.edgesOfWeight(1))[0]), middle((await view.edgesOfWeight(1.25))[0])];
  await page.mouse.click(edge.x, edge.y);
  await page.keyboard.press('Delete');
  await view.edges(10);
  const leaf = moved(await view.corner(), -30, -120);
  await app.drag(stem, leaf);
  await view.edges(12);
  await view.undo();
  await view.edges(10);
  await app.drag(stem, leaf);
  await view.still();
  await page.mouse.dblclick(leaf.x, leaf.y);
  await page.getByRole('dialog').getByRole('textbox').fill('Gnu');
  await page.keyboard.press('Enter');
  await view.menu(await view.dot('Dog'), 'Delete from the graph');
  await view.edges(11);
  const newick = await app.download(() => page.getByRole('button', { name: 'Export Newick' }).click());
  expect(newick).toMatch(/\(Eel:2,Fox:2\)|\(Fox:2,Eel:2\)/);
  expect(newick.match(/[A-Z][a-z]+/g)!.sort()).toEqual(['Ant', 'Bee', 'Cat', 'Eel', 'Fox', 'Gnu']);
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(app.viewers).toContainText('Edited by hand: the picture no longer shows the computed splits.');
  await page.getByRole('button', { name: 'Discard the edits' }).click();
  await expect(view.label('Dog')).toBeVisible();
});

withoutWebGl.describe(() => {
  withoutWebGl.use({ hasTouch: true });
  withoutWebGl('follows fingers', async ({ app, page }) => {
    const view = await openSplits(app);
    const client = await page.context().newCDPSession(page);
    const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', touchPoints: Point[]) =>
      client.send('Input.dispatchTouchEvent', { type, touchPoints });
    const swipe = async (fingers: (time: number) => Point[]) => {
      for (let step = 0; step <= 6; step++) await touch(step ? 'touchMove' : 'touchStart', fingers(step / 6));
      await touch('touchEnd', []);
    };
    const [ant, centre, start] = [await view.dot('Ant'), await centreOf(app.picture), await view.heading()];
    const pair = (radius: number, angle: number) =>
      [radius, -radius].map((reach) => moved(centre, reach * Math.cos(angle), reach * Math.sin(angle)));
    await page.touchscreen.tap(ant.x + 4, ant.y);
    await expect(view.selection).toHaveText('Ant');
    await swipe((time) => pair(100 - 40 * time, 0.1 * time));
    await expect.poll(view.zoom).toBeCloseTo(0.6, 1);
    expect(turn(start, await view.heading())).toBeCloseTo(0, 0);
    const small = await view.dot('Ant');
    await swipe((time) => [moved(centre, 60 * time, 0)]);
    await expect.poll(async () => gap(await view.dot('Ant'), moved(small, 60, 0))).toBeLessThan(1.5);
    await swipe((time) => pair(80, (time * Math.PI) / 3));
    await expect.poll(async () => turn(start, await view.heading())).toBeCloseTo(60, 0);
    await touch('touchStart', [await view.dot('Cat')]);
    await expect(page.getByRole('menuitem', { name: 'Edit the label' })).toBeVisible();
    await touch('touchEnd', []);
    await expect(view.selection).toHaveText('Cat');
  });
});

const watched = test.extend({
  page: async ({ page }, use) => {
    await page.addInitScript(() => {
      const seen = { draws: 0, context: undefined as WebGL2RenderingContext | undefined };
      Object.assign(window, { seen });
      const [clear, clearRect] = [WebGL2RenderingContext.prototype.clear, CanvasRenderingContext2D.prototype.clearRect];
      WebGL2RenderingContext.prototype.clear = function (mask) {
        Object.assign(seen, { draws: seen.draws + 1, context: this });
        clear.call(this, mask);
      };
      CanvasRenderingContext2D.prototype.clearRect = function (...area) {
        seen.draws++;
        clearRect.apply(this, area);
      };
    });
    await use(page);
  },
});

watched('draws nothing while idle, and recovers a lost WebGL context', async ({ app, page }) => {
  const shown = (renderer: string) => expect(app.picture).toHaveAttribute('data-renderer', renderer);
  const ink = () =>
    app.picture
      .locator('.network-view > div > canvas')
      .first()
      .evaluate(
        (canvas: HTMLCanvasElement) =>
          canvas
            .getContext('2d')!
            .getImageData(0, 0, canvas.width, canvas.height)
            .data.filter((value, i) => i % 4 === 3 && value > 0).length,
      );
  await shown('svg');
  await app.open(DRAWN_BY_WEBGL);
  await shown('webgl');
  const [draws, before] = [await page.evaluate('seen.draws'), await ink()];
  expect(Math.min(draws as number, before)).toBeGreaterThan(0);
  await page.evaluate(async () => {
    for (let frame = 0; frame < 30; frame++) await new Promise(requestAnimationFrame);
  });
  expect(await page.evaluate('seen.draws')).toBe(draws);

  await page.evaluate('(seen.loss = seen.context.getExtension("WEBGL_lose_context")).loseContext()');
  await shown('svg');
  expect((await viewer(app).segments()).length).toBe(Number(await app.picture.getAttribute('data-edges')));
  await page.evaluate('seen.loss.restoreContext()');
  await shown('webgl');
  expect(await ink()).toBe(before);
});
