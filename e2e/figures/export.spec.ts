import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { hasRenderers, pdfSize, pdfText, piped } from '../../testing/figures/renderers';
import { centreOf, example, expect, test } from '../app';

const MARKUP = '<b>&"(x)\\';
const mice = example('woodmouse.fasta');
const names = mice.text.match(/(?<=^>)\S+/gm)!;

const dialogOf = (page: Page) => page.getByRole('dialog', { name: 'Export the figure' });
const previewed = (page: Page) => expect(page.locator('.export-figure[aria-busy=false] img')).toBeVisible();

async function openDialog(page: Page) {
  await page.keyboard.press('ControlOrMeta+e');
  await previewed(page);
  return dialogOf(page);
}

async function exported(page: Page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    dialogOf(page)
      .getByRole('button', { name: /^Export/ })
      .click(),
  ]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

test('traits are dropped on a network, colour it, and come out as a PDF for a journal', async ({ app, page }) => {
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(request.url()));
  await app.open({ ...mice, text: mice.text.replace(names[0], MARKUP) });
  const table = [
    'name\tHost',
    ...[MARKUP, ...names.slice(1)].map((name, row) => `${name}\t${['cow', 'dog', 'fish'][row % 3]}`),
  ];
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'hosts.txt'));
    return transfer;
  }, table.join('\n'));
  await app.viewers.dispatchEvent('drop', { dataTransfer });
  await page.getByRole('button', { name: 'Colour by Host' }).click();
  expect(fetched.filter((url) => /figure-worker|\.ttf/.test(url))).toEqual([]);

  const dialog = await openDialog(page);
  await dialog.getByLabel('Width', { exact: true }).selectOption({ label: 'One column, 85 mm' });
  await dialog.getByLabel('Title', { exact: true }).check();
  await dialog.getByLabel('Text of the title').fill('Mice of Αθήνα');
  await page.keyboard.press('Enter');
  await previewed(page);
  await expect(dialog.getByRole('status')).toHaveText(/^85 × \d+ mm · names in [7-9](\.\d)? pt$/);
  expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual([]);
  const { name, bytes } = await exported(page);
  expect([name, pdfSize(bytes)[0]]).toEqual(['woodmouse.pdf', 85]);
  if (hasRenderers) {
    const words = [MARKUP, ...names.slice(1), 'Host', 'cow', 'dog', 'fish', 'Αθήνα'];
    expect(pdfText(bytes).split(/\s+/)).toEqual(expect.arrayContaining(words));
  }

  await page.reload();
  await app.settled();
  await expect((await openDialog(page)).getByLabel('Width', { exact: true })).toHaveValue('85');
  await dialog.getByLabel('Format').selectOption('svg');
  const svg = String((await exported(page)).bytes);
  const nodes = /<g id="nodes"[^]*?<\/g>/.exec(svg)![0];
  expect(new Set(nodes.match(/fill="#\w+"/g)).size).toBe(3);

  // The browser takes the embedded font, and finds the name as text.
  const reader = await page.context().newPage();
  await reader.setContent(svg);
  await expect(reader.locator('#taxon-labels').getByText(MARKUP)).toHaveCount(1);
  expect(await reader.evaluate(async () => (await document.fonts.load('12px Arimo')).length)).toBe(1);
});

test('bitmaps have the size that is asked for, and the dialog warns and refuses', async ({ app, page }) => {
  await app.open({ ...mice, text: mice.text.replace(names[0], '小鼠') });
  const dialog = await openDialog(page);
  await expect(dialog.getByRole('list', { name: 'Warnings' })).toContainText(
    '1 label: 小鼠. The PDF shows an empty box',
  );
  const type = async (field: string, value: string) => {
    await dialog.getByLabel(field).fill(value);
    await page.keyboard.press('Enter');
  };
  await dialog.getByLabel('Format').selectOption('png');
  await dialog.getByLabel('Width', { exact: true }).selectOption('custom');
  await type('Width in mm', 'wide');
  await expect(dialog.getByRole('alert')).toContainText('from 10 to 5,000');
  await type('Width in mm', '2000');
  await expect(dialog.getByRole('alert')).toContainText('100 million pixels');
  await expect(dialog.getByRole('button', { name: 'Export PNG' })).toBeDisabled();
  await type('Width in mm', '25.4');
  await type('Resolution in dpi', '250');
  await expect(dialog.getByRole('status')).toContainText('250 × ');
  await expect(dialog.getByRole('list', { name: 'Warnings' })).toContainText('below the least of 7 pt');
  await dialog.getByRole('button', { name: /^Widen to \d+ mm$/ }).click();
  await expect(dialog.getByRole('status')).toContainText(/names in [7-9]/);
  await type('Width in mm', '25.4');

  for (const format of ['png', 'jpeg', 'gif', 'bmp']) {
    if (format !== 'png') await openDialog(page);
    await dialog.getByLabel('Format').selectOption(format);
    const { bytes } = await exported(page);
    const width = await page.evaluate(
      async (all) => (await createImageBitmap(new Blob([Uint8Array.from(all)]))).width,
      [...bytes],
    );
    expect(width).toBe(250);
    if (!hasRenderers) continue;
    const read = String(
      piped(bytes, 'identify', '-units', 'PixelsPerInch', '-format', '%[fx:mean] %c %x', `${format}:-`),
    );
    const [brightness, dpi] = read.split(/ +/).map(Number);
    expect([brightness > 0.8 && brightness < 0.995, Math.round(dpi)]).toEqual([true, 250]);
  }
});

test('compared networks become panels, and a region holds only what is in view', async ({ app, page }) => {
  await app.open(mice);
  await app.select('NeighborNet');
  await app.command('Try an alternative');
  await app.pick('NJ');
  await page
    .getByRole('region', { name: 'Networks' })
    .getByRole('button', { name: /^Compare/ })
    .click();
  await app.settled();
  const dialog = await openDialog(page);
  await dialog.getByLabel('Format').selectOption('svg');
  await dialog.getByLabel('One scale for all').check();
  await dialog.getByLabel('Compare: Scatter plot').check();
  const panels = String((await exported(page)).bytes);
  expect(panels).toMatch(/id="panel-c-splits"[^]*>C<[^]*>Compare: Scatter plot</);
  expect(panels).toMatch(/id="panel-a-edges"[^]*id="panel-b-edges"[^]*>A<[^]*>B<[^]*>NJ<[^]*>in both networks</);
  const namesIn = (svg: string) => svg.match(/>No\w+</g)?.length ?? 0;
  expect(namesIn(panels)).toBe(2 * names.length);

  const picture = app.picture.first();
  const { x, y } = await centreOf(picture);
  await app.drag({ x: x - 120, y: y - 120 }, { x: x - 119, y: y - 110 });
  for (let step = 0; step < 3; step++) await app.viewers.first().getByRole('button', { name: 'Zoom in' }).click();
  await app.settled();
  const { width } = (await picture.boundingBox())!;
  await (await openDialog(page)).getByLabel('All 2 networks').uncheck();
  await dialog.getByLabel('Only the visible region').check();
  const region = await exported(page);
  expect(region.name).toBe('woodmouse-NeighborNet.svg');
  expect(Number(/viewBox="0 0 ([\d.]+)/.exec(String(region.bytes))![1])).toBeCloseTo(width, -0.5);
  expect(namesIn(String(region.bytes))).toBeLessThan(names.length);
});

test('the figure is copied and printed', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open(mice);
  await app.command('Copy the figure');
  await expect(page.getByText('Copied the figure')).toBeVisible();
  const copied = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return (await createImageBitmap(await item.getType('image/png'))).width;
  });
  expect(copied).toBe(2126);

  // The system's print dialog is out of a test's reach, so the page is printed to a PDF in its place.
  await page.evaluate(() => void (window.print = () => document.body.setAttribute('data-printing', '')));
  await app.command('Print the figure');
  await expect(page.locator('body[data-printing]')).toHaveCount(1);
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('.printed-figure')).toBeVisible();
  await expect(app.viewers).toBeHidden();
  expect((await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
  await expect(page.locator('.printed-figure')).toHaveCount(0);
});
