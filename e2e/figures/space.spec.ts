import type { Locator } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { Box3, Vector3, type Mesh } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { centreOf, DRAWN_BY_WEBGL, expect, test, type App } from '../app';

const HOSTILE = '<b>&"(x)\\';

const cube = (layout: string) => ({
  name: 'cube.nex',
  text: `#NEXUS
    BEGIN Taxa; DIMENSIONS ntax=6; TAXLABELS '${HOSTILE}' b c d e f; END;
    BEGIN Splits; DIMENSIONS ntax=6 nsplits=3; FORMAT weights=yes; MATRIX 1 1 2 3, 1 2 3 4, 1 3 4 5,; END;
    BEGIN st_Assumptions; splitstransform=${layout}; END;`,
});

async function atRest(picture: Locator) {
  await expect(picture.and(picture.page().locator('[data-lifted="1"][data-settled=true]'))).toBeVisible();
}

async function enterSpace(picture: Locator) {
  await picture.press('3');
  await atRest(picture);
  await expect(picture).toBeFocused();
}

async function saved(app: App, command: string) {
  const [download] = await Promise.all([app.page.waitForEvent('download'), app.command(command)]);
  return readFileSync(await download.path());
}

/** The values that `data-lifted` takes from now on. */
async function watchLifting({ page }: App) {
  const seen = await page.evaluateHandle(() => {
    const values: number[] = [];
    new MutationObserver((changes) => {
      for (const { target } of changes) values.push(Number((target as HTMLElement).dataset.lifted));
    }).observe(document.body, { subtree: true, attributeFilter: ['data-lifted'] });
    return values;
  });
  return () => seen.evaluate((values) => values.splice(0));
}

test('a network rises into space, is turned, moved and picked, and sinks back', async ({ app, page }) => {
  const { picture } = app;
  const lifting = await watchLifting(app);
  const halfway = async () => (await lifting()).some((share) => share > 0 && share < 1);
  const [taxa, splits] = await Promise.all(['data-taxa', 'data-splits'].map((name) => picture.getAttribute(name)));
  await enterSpace(picture);
  expect(await halfway()).toBe(true);
  await expect(picture).toHaveAttribute('data-taxa', taxa!);
  await expect(picture).toHaveAttribute('data-splits', splits!);

  const { x, y } = (await picture.boundingBox())!;
  const label = picture.locator('[data-taxon]').first();
  const name = await label.getAttribute('data-taxon');
  const own = picture.locator(`[data-taxon="${name}"]`);
  const home = await centreOf(own);
  await app.drag({ x: x + 10, y: y + 60 }, { x: x + 110, y: y + 60 });
  await expect(picture).toHaveAttribute('data-yaw', '20');
  await picture.press('ArrowDown');
  await expect(picture).toHaveAttribute('data-pitch', '31');
  await atRest(picture);
  const boxes = await picture
    .locator('[data-taxon]')
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect()));
  expect(boxes.length).toBeGreaterThan(5);
  const overlap = (a: DOMRect, b: DOMRect) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  expect(boxes.filter((a, i) => boxes.slice(0, i).some((b) => overlap(a, b)))).toEqual([]);

  const turned = await centreOf(own);
  await page.keyboard.down('Alt');
  await app.drag({ x: x + 10, y: y + 60 }, { x: x + 10, y: y + 72 });
  await page.keyboard.up('Alt');
  await atRest(picture);
  expect((await centreOf(own)).y - turned.y).toBeCloseTo(12, 0);
  await picture.press('+');
  await expect(picture).toHaveAttribute('data-zoom', '1.4');
  await picture.press('0');
  await atRest(picture);
  expect(await centreOf(own)).toEqual(home);

  await page.mouse.click(home.x, home.y);
  await expect(own).toHaveAttribute('data-selected');
  await page.mouse.move(0, 0);
  await atRest(picture);
  await lifting();
  await page.evaluate(async () => {
    for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
  });
  expect(await lifting(), 'an idle view draws nothing').toEqual([]);

  await picture.press('3');
  await expect(page.locator('.space-picture')).toHaveCount(0);
  await expect(picture).toBeFocused();
  expect(await halfway()).toBe(true);
  await expect(own).toHaveAttribute('data-selected');

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await enterSpace(picture);
  expect(await halfway()).toBe(false);

  const touch = await page.context().newCDPSession(page);
  const swipe = async (...fingers: [from: number, to: number][]) => {
    for (const [type, end] of [
      ['touchStart', 0],
      ['touchMove', 1],
    ] as const) {
      const touchPoints = fingers.map((finger, id) => ({ id, x: x + finger[end], y: y + 40 }));
      await touch.send('Input.dispatchTouchEvent', { type, touchPoints });
    }
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  await swipe([10, 110]);
  await expect(picture).toHaveAttribute('data-yaw', '20');
  await swipe([100, 50], [200, 250]);
  await expect(picture).toHaveAttribute('data-zoom', '2');
  await expect(picture).toHaveAttribute('data-yaw', '20');

  await atRest(picture);
  await picture.press('3');
  await expect(page.locator('.space-picture')).toHaveCount(0);
  await enterSpace(picture);
  await expect(picture).toHaveAttribute('data-yaw', '20');
  await app.viewers.getByRole('button', { name: 'Export the figure' }).click();
  await expect(page.getByRole('menuitem')).toHaveText([/PNG/, /glTF/, /flat figure/]);
});

test('three incompatible splits are exported as a cube, and a phylogram says why it stays flat', async ({
  app,
  page,
}) => {
  await app.open(cube('ConvexHull'));
  await enterSpace(app.picture);
  await expect(app.viewers).toContainText('Boxes are 100 % open (87 % in 2D)');
  const glb = await saved(app, 'Export the 3D view as glTF');
  const { scene } = await new GLTFLoader().parseAsync(new Uint8Array(glb).buffer, '');
  const taxa = scene.getObjectByName('taxa')!.children as Mesh[];
  expect(taxa.map(({ userData }) => userData.name).sort()).toEqual([HOSTILE, 'b', 'c', 'd', 'e', 'f']);
  const places = taxa.map(({ position }) => position.clone().multiplyScalar(scene.userData.lengthOfOneUnit));
  const squares = places.map((place) => Number(place.distanceToSquared(places[0]).toFixed(4)));
  expect(squares.sort()).toEqual([0, 1, 1, 2, 2, 3]);
  const size = new Box3().setFromObject(scene.getObjectByName('edges')!).getSize(new Vector3());
  expect(Math.max(...size)).toBeCloseTo(1, 1);

  const png = await saved(app, 'Export the 3D view as PNG');
  expect(png.subarray(1, 4).toString()).toBe('PNG');
  expect(png.readUInt32BE(16)).toBeGreaterThan(1000);

  await app.open({ name: 'tree.nwk', text: '((a:1,b:1):1,(c:1,d:1):1);' });
  await app.select('EqualAngle');
  await app.form.getByRole('button', { name: 'Replace' }).click();
  await app.pick('Phylogram');
  await app.picture.press('3');
  await expect(app.viewers).toContainText('A phylogram or cladogram has no boxes to open');
  await page.getByRole('button', { name: 'Back to 2D' }).click();
  await expect(app.picture.locator('[data-taxon]').first()).toBeVisible();
});

test('PCoA shows its axes with their variance, and shares the selection', async ({ app, page }) => {
  await app.select('UncorrectedP');
  await app.command('PCoA');
  await expect(app.viewers).toHaveCount(2);
  await app.settled();
  const [network, plot] = [app.picture.first(), app.picture.last()];
  const axes = plot.getByText(/^PCo \d \(\d+\.\d %\)$/);
  await expect(axes).toHaveCount(2);
  await enterSpace(plot);
  await expect(axes).toHaveCount(3);
  const label = plot.locator('[data-taxon]').first();
  const [name, at] = [await label.getAttribute('data-taxon'), await centreOf(label)];
  await page.mouse.click(at.x, at.y);
  await expect(network.locator(`[data-taxon="${name}"]`)).toHaveAttribute('data-selected');
});

test('a network of many edges is drawn in space by WebGL', async ({ app }) => {
  await app.open(DRAWN_BY_WEBGL);
  await enterSpace(app.picture);
  await expect(app.picture).toHaveAttribute('data-renderer', 'webgl');
});
