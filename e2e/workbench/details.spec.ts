import AxeBuilder from '@axe-core/playwright';
import type { Locator } from '@playwright/test';
import { BROKEN_NEXUS } from '../../testing/mended-nexus';
import { centreOf, expect, test, type App } from '../app';

const HOSTILE = '<b>&"(x)\\';

const nexus = (name: string, taxa: string[], blocks: string) => ({
  name,
  text: `#NEXUS\nBEGIN Taxa;\nDIMENSIONS ntax=${taxa.length};\nTAXLABELS ${taxa.map((taxon) => `'${taxon}'`).join(' ')};\nEND;\n${blocks}\n`,
});

/** The path lengths of the tree ((hostile:1, B:2):15, C:3, D:4). */
const DISTANCES = nexus(
  'four.nex',
  [HOSTILE, 'B', 'C', 'D'],
  'BEGIN Distances;\nFORMAT labels=no triangle=lower diagonal;\nMATRIX\n0\n3 0\n19 20 0\n20 21 7 0\n;\nEND;',
);
const ALIGNMENT = {
  name: 'four.fasta',
  text: `>${HOSTILE}\nAACCGGTTAR\n>B\nAACCGGTTC-\n>C\nATCCGATTCA\n>D\nATCCGATGCA\n`,
};
const BROKEN = { name: 'broken.phy', text: '4\nA 0 3 19 20\nB 3 0 20 21\nC 19 20 0 7\nD 20 21 7x 0\n' };

function splitsFile(name: string, taxa: string, inner: Record<string, number>) {
  const rows = Object.entries({ ...Object.fromEntries([...taxa].map((taxon) => [taxon, 1])), ...inner });
  const matrix = rows.map(
    ([side, weight]) => `${weight} ${[...side].map((taxon) => taxa.indexOf(taxon) + 1).join(' ')},`,
  );
  return nexus(
    name,
    [...taxa],
    `BEGIN Splits;\nDIMENSIONS ntax=${taxa.length} nsplits=${rows.length};\nFORMAT labels=no weights=yes;\nMATRIX\n${matrix.join('\n')}\n;\nEND;`,
  );
}

const pane = (app: App) => app.page.locator('.details');
const button = (app: App, name: string) => pane(app).getByRole('button', { name, exact: true });
const rows = (app: App) => pane(app).locator('[role=rowgroup] [role=row]');
const column = (app: App, place: number) => rows(app).locator(`[role=gridcell]:nth-child(${place})`);
const selectedRows = (app: App) => pane(app).getByRole('row', { selected: true });
const readout = (app: App) => pane(app).locator('.details-bar [role=status]');
const selection = (app: App) => app.page.getByRole('group', { name: 'Selection' });
const lines = (app: App) => pane(app).locator('.cm-line');

async function show(app: App, panel: string, node?: string) {
  const tab = app.page.getByRole('navigation', { name: 'Details' }).getByRole('button', { name: panel });
  if ((await tab.getAttribute('aria-pressed')) !== 'true') await tab.click();
  await expect(pane(app)).toBeVisible();
  if (node) await pane(app).getByLabel('Node shown').selectOption({ label: node });
}

async function choose(app: App, menu: string, item: string | RegExp) {
  await button(app, menu).click();
  await app.page.getByRole('menuitem', { name: item }).click();
}

const exported = (app: App, format: string | RegExp) => app.download(() => choose(app, 'Export', format));

async function expectAccessible(app: App) {
  const { violations } = await new AxeBuilder({ page: app.page }).include('.details').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}

/** Moves the pointer over the middle of the first network until the details show that it is on `row`. */
async function pointInNetworkAt(app: App, row: Locator) {
  await app.settled();
  const { x, y } = await centreOf(app.picture.first());
  for (let step = 0; step < 200; step++) {
    const offset = 5 * (step >> 2) * (step & 1 ? 1 : -1);
    await app.page.mouse.move(x + (step & 2 ? offset : 0), y + (step & 2 ? 0 : offset));
    await app.page.evaluate(() => new Promise(requestAnimationFrame));
    if (await row.getAttribute('data-hovered')) return;
  }
  throw new Error('the pointer never met the split');
}

async function clickHere(app: App) {
  await app.page.mouse.down();
  await app.page.mouse.up();
}

test.describe('data', () => {
  test('splits sort, and share their selection with the network', async ({ app, page }) => {
    await app.open(DISTANCES);
    await show(app, 'Data');
    await button(app, 'Weight').click();
    await expect(column(app, 2)).toHaveText(['15', '4', '3', '2', '1']);
    await expect(column(app, 4)).toHaveText(['C and D', 'D', 'C', 'B', HOSTILE]);
    await expect(pane(app).locator('b')).toHaveCount(0);

    await rows(app).nth(1).click();
    await expect(selection(app)).toContainText('Split of weight 4 · D');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Shift+Enter');
    await expect(selection(app)).toContainText('2 splits of weight 7');
    await expectAccessible(app);

    await pointInNetworkAt(app, rows(app).first());
    await clickHere(app);
    await expect(selectedRows(app)).toHaveText([/C and D/]);
    await button(app, 'Weight').click();
    await expect(column(app, 4)).toHaveText([HOSTILE, 'B', 'C', 'D', 'C and D']);
    expect(await exported(app, /^GraphML/)).toContain('&#60;b&#62;&#38;');
  });

  test('distances show as a heat map and as Nexus, and export', async ({ app, page }) => {
    await app.open(DISTANCES);
    await show(app, 'Data', 'Distances');
    await expect(pane(app).getByRole('img', { name: 'The colours run from 0 to 21' })).toBeVisible();
    await pane(app)
      .locator('canvas')
      .click({ position: { x: 3.5 * 64, y: 30 } });
    await expect(readout(app)).toHaveText('B to D: 21');
    await expect(selection(app)).toContainText('B and D');
    await page.keyboard.press('ArrowUp');
    await expect(readout(app)).toHaveText(`${HOSTILE} to D: 20`);
    await expectAccessible(app);

    await button(app, 'Export').click();
    await expect(page.getByRole('menuitem')).toHaveText([
      /^Nexus/,
      /^Old Nexus/,
      /^Phylip distances/,
      /strict/,
      /^CSV/,
      /^TSV/,
      /another layout/,
    ]);
    await page.keyboard.press('Escape');
    expect((await exported(app, /^CSV/)).split('\n').slice(2, 5)).toEqual([
      'B,3,0,20,21',
      'C,19,20,0,7',
      'D,20,21,7,0',
    ]);

    await button(app, 'Export').click();
    await page.getByRole('menuitem', { name: 'Nexus in another layout' }).click();
    await expect(lines(app).filter({ hasText: HOSTILE }).first()).toHaveText(`[1] '${HOSTILE}'`);
    await pane(app).getByLabel('Triangle').selectOption('Lower triangle');
    await pane(app).getByLabel('Diagonal').uncheck();
    await pane(app).getByLabel('Labels').uncheck();
    const saved = await app.download(() => button(app, 'Save this text').click());
    expect(saved).toContain('\n3.0\n19.0 20.0\n20.0 21.0 7.0\n;');
    await expectAccessible(app);
  });

  test('an alignment has colours, and says what each cell is', async ({ app, page }) => {
    await app.open(ALIGNMENT);
    await show(app, 'Data', 'Characters');
    const canvas = pane(app).locator('canvas');
    await canvas.hover({ position: { x: 9.5 * 14, y: 9 } });
    await expect(readout(app)).toHaveText(`${HOSTILE} · site 10: R (A or G)`);
    await canvas.click({ position: { x: 9.5 * 14, y: 27 } });
    await expect(readout(app)).toHaveText('B · site 10: - (gap)');
    await expect(pane(app).locator('[data-marked] .truncate')).toHaveText(['B']);
    await page.keyboard.press('Home');
    await expect(readout(app)).toHaveText('B · site 1: A');

    const colours = await canvas.evaluate((element: HTMLCanvasElement) =>
      Array.from({ length: 8 }, (_, site) =>
        element
          .getContext('2d')!
          .getImageData(14 * site + 1, 1, 1, 1)
          .data.join(),
      ),
    );
    expect(colours.map((colour) => colours.indexOf(colour))).toEqual([0, 0, 2, 2, 4, 4, 6, 6]);
    expect(await exported(app, /^FASTA/)).toContain('>C\nATCCGATTCA\n');
  });

  test('100,000 sites can be reached, read and edited', async ({ app, page }) => {
    const text = [...'ACGT'].map((base, i) => `>t${i}\n${'ACGT'.repeat(25_000).slice(0, -1)}${base}\n`).join('');
    await app.open({ name: 'long.fasta', text });
    await show(app, 'Data', 'Characters');
    await pane(app).getByLabel('Go to site').fill('99,998');
    await page.keyboard.press('Enter');
    await expect(readout(app)).toHaveText('t0 · site 99,998: C');
    await expect(pane(app).locator('.tick').last()).toHaveText('100,000');

    await show(app, 'Source text');
    await lines(app)
      .first()
      .click({ position: { x: 60, y: 8 } });
    await page.keyboard.press('Control+End');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('Backspace');
    await page.keyboard.type('G');
    await show(app, 'Data');
    await app.settled();
    await pane(app).getByRole('application').press('End');
    await page.keyboard.press('PageDown');
    await expect(readout(app)).toHaveText('t3 · site 100,000: G');
  });

  test('sites keep their numbers after a filter', async ({ app }) => {
    const matrix =
      'BEGIN Characters;\nDIMENSIONS nchar=6;\nFORMAT datatype=standard symbols="01" labels=no;\nMATRIX\n001100\n001{01}01\n110011\n110010\n;\nEND;';
    await app.open(nexus('words.nex', [...'ABCD'], `${matrix}\nBEGIN st_Assumptions;\nexchar 1-3;\nEND;`));
    await show(app, 'Data', 'SiteFilter');
    await expect(pane(app).locator('.tick').first()).toHaveText('4');
    await pane(app)
      .locator('canvas')
      .hover({ position: { x: 7, y: 27 } });
    await expect(readout(app)).toHaveText('B · site 4: 0/1 (0 or 1)');
  });

  test('a guide lists the taxa in their joint order', async ({ app }) => {
    await app.open(splitsFile('a.nex', 'ABCD', { AC: 2 }), splitsFile('b.nex', 'ABCD', { AB: 2 }));
    await app.command('Stabilize the layout');
    await show(app, 'Data', 'Stabilize');
    await expect(rows(app)).toHaveCount(4);
    const order = await column(app, 2).allTextContents();
    expect(Math.abs(order.indexOf('A') - order.indexOf('D'))).toBe(2);
  });

  test('sequences of unequal length show where they end', async ({ app, page }) => {
    await app.open({ name: 'ragged.fasta', text: '>A\nACG\n>B\nACGTT\n>C\nACGT\n' });
    await show(app, 'Data', 'Unaligned');
    await pane(app).getByRole('application').press('End');
    await expect(readout(app)).toHaveText('A ends after 3 sites');
    await page.keyboard.press('ArrowDown');
    await expect(readout(app)).toHaveText('B · site 5: T');
  });

  test('a selected split marks the trees that have it', async ({ app }) => {
    await app.open({
      name: 'three.nwk',
      text: '((A:1,B:1):2,C:1,D:1);\n((A:1,C:1):3,B:1,D:1);\n((A:1,B:1):4,C:1,D:1);\n',
    });
    await show(app, 'Data');
    await rows(app).filter({ hasText: 'C and D' }).click();
    await show(app, 'Data', 'Trees');
    await expect(column(app, 4)).toHaveText(['6', '7', '8']);
    await expect(selectedRows(app).locator(':first-child')).toHaveText(['1', '3']);

    await app.command('Set Tree Names');
    await app.form.getByLabel('tree2').fill('cytb');
    await app.form.getByLabel('Pattern for the others').fill('gene{n}');
    await app.page.keyboard.press('Enter');
    await expect(column(app, 2)).toHaveText(['gene1', 'cytb', 'gene3']);
  });

  test('quartets are listed, and traits sort as numbers', async ({ app }) => {
    await app.open(
      nexus(
        'quartets.nex',
        [...'ABCDE'],
        'BEGIN Quartets;\nDIMENSIONS nquartets=2;\nFORMAT labels=no weights=yes;\nMATRIX\n2 1 2 : 3 4,\n5 1 3 : 4 5,\n;\nEND;',
      ),
    );
    await show(app, 'Data', 'Quartets');
    await expect(rows(app).last().getByRole('gridcell')).toHaveText(['2', '5', 'A, C', 'D, E']);

    await app.page.locator('input[type=file]').setInputFiles({
      name: 'traits.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from('taxon,island,size\nA,Skye,9\nB,Mull,\nC,Mull,10.5\n'),
    });
    await expect(pane(app).getByRole('grid', { name: 'Traits' })).toBeVisible();
    await button(app, 'size').click();
    await expect(column(app, 1)).toHaveText(['C', 'A', 'B']);
    await button(app, 'size').click();
    await expect(column(app, 1)).toHaveText(['A', 'C', 'B']);
    await rows(app).first().click();
    await expect(selection(app).getByRole('status')).toHaveText('A');
  });

  test('a comparison on fewer taxa than a viewer has counts, plots and exports its splits', async ({ app, page }) => {
    await app.open(
      splitsFile('six.nex', 'ABCDEF', { AB: 20, DE: 2 }),
      splitsFile('=five.nex', 'ABCDE', { AB: 16, CD: 5 }),
    );
    await app.command('Compare the splits');
    await app.settled();
    await show(app, 'Data', 'Compare');
    await expect(pane(app).getByRole('listitem')).toHaveText(['Shared by all 1', 'Private 2']);
    await expect(pane(app).getByRole('table', { name: 'Distances between the sets' }).getByRole('cell')).toHaveText([
      '2',
      '11',
    ]);
    await expectAccessible(app);

    await button(app, 'Weights').click();
    const shared = rows(app).filter({ hasText: 'Shared by all' });
    await expect(shared.getByRole('gridcell').filter({ hasText: /^(20|16|A and B)$/ })).toHaveText([
      '20',
      '16',
      'A and B',
    ]);
    await pointInNetworkAt(app, shared);
    await clickHere(app);
    await expect(selectedRows(app)).toHaveText([/A and B/]);
    await show(app, 'Data', 'Compare');
    await pane(app).getByLabel('Splits shown').selectOption('Only in six.nex');
    await expect(column(app, 6)).toHaveText(['D and E']);
    await rows(app).click();
    await expect(selection(app)).toContainText('Split of weight 2 · D and E');

    await pane(app).getByLabel('Splits shown').selectOption('Non-trivial splits');
    await button(app, 'Scatter plot').click();
    await expect(readout(app)).toHaveText('six.nex: 2 · =five.nex: absent · D and E');
    const [ring, axes] = await Promise.all(
      ['[data-role=marked]', '[data-group=axes] path'].map((part) =>
        pane(app).locator('.picture-area').locator(part).boundingBox(),
      ),
    );
    expect(Math.abs(ring!.y + ring!.height / 2 - axes!.y - axes!.height)).toBeLessThan(3);
    await page.mouse.click(ring!.x + ring!.width / 2, ring!.y + ring!.height / 2);
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await expect(selection(app)).toContainText('Split of weight 20 · A and B');
    await expectAccessible(app);

    const table = await exported(app, /^CSV/);
    expect(table).toMatch(/^Split,six\.nex,'=five\.nex,Size,Smaller side\n/);
    expect(table).toMatch(/^\d+,20,16,2,"A;B"$/m);
    expect(table).toMatch(/^\d+,,5,2,"C;D"$/m);
  });
});

test.describe('source text', () => {
  test('a broken file is marked, mended by typing, and broken again by one undo', async ({ app, page }) => {
    await app.open(BROKEN);
    await show(app, 'Data');
    await button(app, 'Show line 5').click();
    await expect(pane(app).locator('.faulty-line')).toHaveText('D 20 21 7x 0');
    await expect(pane(app).getByRole('alert')).toContainText('7x');
    await expectAccessible(app);

    await button(app, 'Line 5').click();
    await page.keyboard.press('End');
    for (let i = 0; i < 3; i++) await page.keyboard.press('Backspace');
    await page.keyboard.type(' 0.0');
    await expect(app.viewers.first()).toContainText('4 taxa · 5 splits');
    await expect(pane(app).locator('.faulty-line')).toHaveCount(0);

    await page.keyboard.press('Control+z');
    await expect(pane(app).locator('.faulty-line')).toHaveText('D 20 21 7x 0');
    await page.keyboard.press('Control+Shift+z');
    await expect(lines(app).nth(4)).toHaveText('D 20 21 7 0.0');
  });

  test('a mended Nexus file gets its exclusions, methods and traits, as one step', async ({ app, page }) => {
    await app.open({ name: 'data.nex', text: BROKEN_NEXUS });
    await show(app, 'Source text');
    await button(app, 'Line 4').click();
    await page.keyboard.press('End');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('Backspace');
    await expect(app.viewers.first()).toContainText('5 taxa');
    for (const method of ['SiteFilter', 'K2P', 'BioNJ', 'MatchTraits']) await expect(app.node(method)).toBeVisible();

    await page.keyboard.press('Control+z');
    await expect(pane(app).locator('.faulty-line')).toContainText('16x');
    await expect(app.node('TaxaFilter')).toHaveCount(0);
    await page.keyboard.press('Control+Shift+z');
    await expect(app.viewers.first()).toContainText('5 taxa');
  });

  test('the cursor stays put when a pause writes the text', async ({ app, page }) => {
    await app.open(ALIGNMENT);
    await show(app, 'Source text');
    await lines(app).nth(2).click();
    await page.keyboard.type('e');
    await expect(page.getByRole('button', { name: 'Undo' })).toBeEnabled();
    await page.keyboard.type('ar');
    await expect(lines(app).nth(2)).toHaveText('>Bear');
  });

  test('find and replace, go to line, and keys typed just before closing', async ({ app, page }) => {
    await app.open(ALIGNMENT);
    await show(app, 'Source text');
    await button(app, 'Find and replace').click();
    await page.keyboard.type('ATCC');
    await expect(pane(app).locator('.cm-searchMatch')).toHaveCount(2);
    await pane(app).getByRole('textbox', { name: 'Replace' }).pressSequentially('GGCC');
    await expectAccessible(app);
    await button(app, 'Replace all').click();

    await button(app, 'Go to line').click();
    await page.keyboard.type('3');
    await page.keyboard.press('Enter');
    await page.keyboard.press('End');
    await page.keyboard.type('ee');
    await button(app, 'Close the details').click();
    await show(app, 'Data', 'Characters');
    await app.settled();
    expect(await exported(app, /^FASTA/)).toContain('>Bee\nAACCGGTTC-\n>C\nGGCCGATTCA\n>D\nGGCCGATGCA\n');
  });

  test('a change from another tab leaves the cursor where it was', async ({ app, page, context }) => {
    await app.open(ALIGNMENT);
    await show(app, 'Source text');
    await lines(app).nth(6).click();
    const other = await context.newPage();
    await other.goto(page.url());
    await other.getByRole('button', { name: 'Source text' }).click();
    await other.locator('.cm-line').nth(2).click();
    await other.keyboard.type('ee');
    await expect(lines(app).nth(2)).toHaveText('>Bee');
    await page.keyboard.type('og');
    await expect(other.locator('.cm-line').nth(6)).toHaveText('>Dog');
  });
});

test('the methods can be copied, and their references downloaded', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await show(app, 'Methods');
  await expect(pane(app)).toContainText('woodmouse.fasta, 15 taxa, 965 DNA sites');
  await expectAccessible(app);
  await button(app, 'Copy text').click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/^The input was [^]*\nReferences\nBryant, D\., Moulton, V\. \(2004\)/);
  expect(await app.download(() => choose(app, 'BibTeX', 'Download BibTeX'))).toContain('@article{bryant2004');
  await pane(app).getByLabel('Methods of').selectOption('One node');
  await app.select('UncorrectedP');
  await expect(pane(app).getByRole('article')).not.toContainText('NeighborNet');
});

test('the log tells what still holds from what is past', async ({ app, page }) => {
  await app.open(BROKEN);
  await show(app, 'Log');
  const entries = pane(app).getByRole('listitem');
  await button(app, 'Clear the history').click();
  await expect(entries).toHaveText([/line 5.*Still holds/]);

  await show(app, 'Source text');
  await lines(app).nth(4).click();
  await page.keyboard.type(' ');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeEnabled();
  await app.settled();
  for (let i = 0; i < 4; i++) await page.keyboard.press('Backspace');
  await page.keyboard.type(' 0');
  await expect(app.viewers.first()).toContainText('5 splits');
  await show(app, 'Log');
  await expect(entries.last()).toContainText('EqualAngle');
  await entries.filter({ hasText: 'NeighborNet' }).click();
  await expect(app.form).toContainText('Bryant');
  await expectAccessible(app);
  await pane(app).getByLabel('Messages shown').selectOption('Errors');
  await expect(entries).toHaveText([/line 5.*Past/]);
  await pane(app).getByLabel('Messages shown').selectOption('What still holds');
  await expect(pane(app)).toContainText('No messages');
});
