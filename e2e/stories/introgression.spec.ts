import { centreOf, expect, expectAccessible, test } from '../app';
import { edgesIn } from '../figures/edges';

const TRACT = [1_200_001, 1_300_001, 1_400_001, 1_500_001];

test('the conflicting split peaks in the planted tract, where the recipient lies beside its donor', async ({
  app,
  address,
}) => {
  const { page } = app;
  await page.goto(`${address}#/start`);
  await page.locator('.templates li', { hasText: 'Along the genome' }).getByText('See an example').click();
  const [scrubber, name] = [page.getByRole('slider', { name: 'The window in view' }), page.locator('.member-caption')];
  await expect(name).toContainText('chr1:1-100000', { timeout: 20_000 });
  await app.settled();
  const [overall, windows] = [app.picture.first(), app.picture.last()];
  const distance = async (a: string, b: string) => {
    const [from, to] = await Promise.all([a, b].map((taxon) => centreOf(windows.locator(`[data-taxon=${taxon}]`))));
    return Math.hypot(from.x - to.x, from.y - to.y);
  };
  expect(await distance('Recipient', 'Highland_1')).toBeLessThan(await distance('Recipient', 'Donor'));

  await test.step('select the split in the network of all sites', async () => {
    await page.getByRole('button', { name: 'Show this network alone' }).first().click();
    await app.settled();
    const recipient = await centreOf(overall.locator('[data-taxon=Recipient]'));
    const away = ({ x, y }: typeof recipient) => Math.hypot(x - recipient.x, y - recipient.y);
    const middles = (await edgesIn(overall)).map(([a, b]) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }));
    const selection = page.locator('.selection-bar [role=status]');
    const wanted = 'Donor, Lowland_1, Lowland_2, Lowland_3 and Recipient';
    for (const { x, y } of middles.sort((a, b) => away(a) - away(b))) {
      await page.mouse.move(x, y);
      if ((await page.locator('.hover-card').allTextContents()).some((text) => text.endsWith(wanted))) {
        await page.mouse.click(x, y);
        break;
      }
    }
    await expect(selection).toHaveAttribute('title', wanted);
    await page.getByRole('button', { name: 'Show all networks' }).click();
  });

  await test.step('its track is high in the four windows of the tract, and in no other', async () => {
    const [tracks, reading] = [page.locator('.track-area'), page.locator('.track-reading [role=status]')];
    await expect(page.locator('.tracks')).toHaveAttribute('aria-busy', 'false');
    await tracks.press('ArrowDown');
    await expect(reading).toContainText('Recipient');
    const weights = new Map<string, number>();
    for (let window = 0; window < 29; window++) {
      const [label, weight] = (await reading.innerText()).split(' · ');
      await expect(scrubber).toHaveAttribute('aria-valuetext', label);
      weights.set(label, parseFloat(weight) || 0);
      await tracks.press('ArrowRight');
    }
    const highest = Math.max(...weights.values());
    const peak = [...weights].filter(([, weight]) => weight > highest / 4).map(([label]) => label);
    expect(weights.size).toBe(29);
    expect(peak).toEqual(TRACT.map((start) => `chr1:${start}-${start + 99_999}`));
  });

  await test.step('drag there, and reload', async () => {
    const { x, y, width } = (await scrubber.boundingBox())!;
    const at = (megabases: number) => ({ x: x + (width * megabases) / 3, y: y + 8 });
    await app.drag(at(2.9), at(1.35));
    await expect(name).toContainText('chr1:1300001-1400000');
    await app.settled();
    expect(await distance('Recipient', 'Donor')).toBeLessThan((await distance('Recipient', 'Highland_1')) / 2);
    await expectAccessible(page, '.series-controls');
    await page.reload();
    await expect(name).toContainText('chr1:1300001-1400000', { timeout: 20_000 });
  });
});
