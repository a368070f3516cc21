// The rows in the app: each build is served by its own command, and gets a Chromium of its own.
import { COMMAND } from '../../testing/built';
import { timeEdits } from '../app/edits';
import { drawn, inBrowser } from '../app/browser';
import { benchGenomes } from '../app/genomes';
import { benchScrubbing } from '../app/scrubbing';
import { median } from '../large-files';
import { judge } from '../measure';
import { alignmentOf346, genomeAlignment, vcfOf100Taxa, vcfOf1M, WINDOW_SIZE } from './inputs';
import { releaseCommand } from './release';
import type { Row } from './row';

async function editsBesideRelease(work: string): Promise<void> {
  const path = alignmentOf346();
  const [ours, theirs] = [new Map<string, number[]>(), new Map<string, number[]>()];
  for (let round = 0; round < 2; round++) {
    for (const [command, all] of [
      [COMMAND, ours],
      [releaseCommand(), theirs],
    ] as const) {
      await inBrowser(async (app, address) => {
        await app.page.goto(address);
        await app.page.getByRole('button', { name: /^Skip/ }).click();
        await app.page.locator('input[type=file]').setInputFiles(path);
        await drawn(app.page, 346);
        await app.settled(60_000);
        for (const [edit, times] of await timeEdits(app)) all.set(edit, [...(all.get(edit) ?? []), ...times]);
      }, command);
    }
  }
  for (const [edit, times] of ours) {
    const [our, their] = [median(times), median(theirs.get(edit) ?? [])];
    console.log(`    ${edit}: ${our.toFixed(3)} s, the release ${their.toFixed(3)} s; medians of ${times.length}`);
    const ratio = our / their;
    judge(`${work}, ${edit}`, `${ratio.toFixed(2)} of the time of the release`, 'at most 0.40', ratio <= 0.4);
  }
}

export const APP_ROWS: readonly Row[] = [
  {
    name: 'app-alignment',
    work: '200 × 2 Mb in the app: open, reload, share',
    measure: (work) => benchGenomes(work, genomeAlignment(), { peak: 1000, sent: 20 }),
  },
  {
    name: 'app-vcf',
    work: '200 × 1,000,000 sites in the app: open, reload, share',
    measure: (work) => benchGenomes(work, vcfOf1M(), { peak: 600 }),
  },
  { name: 'edit', work: '346 taxa in the app, from an edit to the new picture', measure: editsBesideRelease },
  {
    name: 'scrub',
    work: '1,000 windows of 100 taxa in the app',
    measure: (work) => benchScrubbing(work, vcfOf100Taxa(), WINDOW_SIZE),
  },
];
