// How soon the picture follows an edit.
import type { App } from '../../e2e/app';

/** From the last click or key of `act` to the first frame of a network with other counts, by the page's clock. */
async function secondsToPicture(app: App, act: () => Promise<unknown>): Promise<number> {
  await app.page.evaluate(`globalThis.answered = new Promise((resolve) => {
    const picture = document.querySelector('.network-picture');
    const counts = () => [picture.dataset.taxa, picture.dataset.splits, picture.dataset.edges].join();
    const before = counts();
    let acted;
    for (const type of ['pointerup', 'keydown']) addEventListener(type, (event) => (acted = event.timeStamp), true);
    new MutationObserver(() => counts() !== before && resolve(performance.now() - acted)).observe(picture, { attributes: true });
  }); undefined`);
  await act();
  const milliseconds = await app.page.evaluate<number>('answered');
  await app.settled();
  return milliseconds / 1000;
}

/** The seconds of five edits of each kind, to an open alignment of DNA. */
export async function timeEdits(app: App): Promise<Map<string, number[]>> {
  const { page } = app;
  const [excluding, changing]: number[][] = [[], []];
  for (let round = 0; round < 5; round++) {
    await app.picture.locator('[data-taxon]').nth(round).click({ force: true });
    excluding.push(await secondsToPicture(app, () => app.command('Exclude the selected taxa')));
  }
  let present = 'UncorrectedP';
  for (const model of ['K2P', 'JukesCantor', 'F81', 'F84', 'TN93']) {
    await app.select(present);
    await page.keyboard.press('r');
    changing.push(await secondsToPicture(app, () => app.pick((present = model))));
  }
  return new Map([
    ['excluding a taxon', excluding],
    ['changing the model', changing],
  ]);
}
