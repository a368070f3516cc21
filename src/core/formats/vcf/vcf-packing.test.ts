import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, it } from 'vitest';
import { cutUp, outcomeAsText, outcomePacked, pickFrom } from '../../../../testing/packing';
import { MISSING, selectTaxa, sequenceOf, type Characters } from '../../blocks/characters';
import { selectSites } from '../../characters/select-sites';
import { siteLabelOf, stateLabelsOf } from '../../characters/site-labels';
import { hasKernels, loadKernels } from '../../kernels/machine';
import { seededRandom, type Random } from '../../random';
import { collectingTask } from '../../task';
import { LIMITS } from '../parts/limits';
import { vcfPacker } from './read-vcf';

interface Site {
  label: string;
  alleles: string[];
  calls: string[];
}

function randomSites(random: Random, sampleCount: number, siteCount: number, alleleCounts: number[], styles: string) {
  const pick = pickFrom(random);
  return Array.from({ length: siteCount }, (_, site): Site => {
    const alleles = Array.from({ length: pick(alleleCounts) }, (_, i) => 'GATC'[(site + i) % 4] + 'A'.repeat(i >> 2));
    const allele = () => Math.floor(random() * alleles.length);
    const call = (style: string) => (style === '1' ? `${allele()}` : allele() + style + allele());
    const calls = Array.from({ length: sampleCount }, () => (random() < 0.1 ? pick(['./.', '.']) : call(pick(styles))));
    return { label: `${1 + (site >> 6)}:${7 * site + 1}`, alleles, calls };
  });
}

function textOf(sites: Site[], random: Random, info = ['.', 'DP=3', 'NOTE=é']): string {
  const pick = pickFrom(random);
  const samples = sites[0].calls.map((_, i) => `s${i}`);
  const records = sites.map(({ label, alleles: [reference, ...others], calls }) => {
    const tail = () => pick(['', ':7', ':12:0,1', `:1:${'9'.repeat(70)}`]);
    const fixed = [...label.split(':'), '.', reference, others.join() || '.', '.', 'PASS', pick(info), 'GT:DP:XX'];
    return [...fixed, ...calls.map((call) => call + tail())].join('\t');
  });
  const header = ['#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT', ...samples].join(' ').replaceAll(' ', '\t');
  return ['##fileformat=VCFv4.2', header, ...records].join('\n') + pick(['', '\n']);
}

async function read(text: string, random = seededRandom(0)): Promise<Characters> {
  const packed = await vcfPacker.pack('a', cutUp(text, random), collectingTask());
  return vcfPacker.read('a', packed!, {}, collectingTask()).characters!;
}

/** The sites as a VCF would have them. */
function sitesOf(characters: Characters): Site[] {
  const { taxa, symbols, ambiguities, siteCount, calls } = characters;
  const rows = taxa.labels.map((_, taxon) => {
    const places = calls!.formOf && sequenceOf({ ...characters, matrix: calls!.formOf }, taxon);
    return Array.from(sequenceOf(characters, taxon), (cell, site) => {
      const states = ambiguities[cell - symbols.length] ?? [cell];
      const { ranks, phased } = calls!.forms[places?.[site] ?? 0];
      return cell === MISSING ? '.' : ranks.map((rank) => states[rank] ?? states.at(-1)).join(phased ? '|' : '/');
    });
  });
  return Array.from({ length: siteCount }, (_, site) => ({
    label: siteLabelOf(characters, site),
    alleles: [...stateLabelsOf(characters, site)],
    calls: rows.map((row) => row[site]),
  }));
}

const inOrder = (call: string) =>
  call === './.'
    ? '.'
    : call
        .split('/')
        .sort((a, b) => +a - +b)
        .join('/');

const USUAL_LIMITS = { ...LIMITS };
afterEach(() => {
  loadKernels();
  Object.assign(LIMITS, USUAL_LIMITS);
});

it.each(['kernel', 'twin'])(
  'keeps positions, alleles, ploidy and phase, also under filters, on the %s',
  async (machine) => {
    if (machine === 'twin') loadKernels('');
    expect(hasKernels()).toBe(machine === 'kernel');
    const forms = new Set<string>();
    for (let seed = 0; seed < 60; seed++) {
      const random = seededRandom(seed);
      const pick = pickFrom(random);
      const alleleCounts = pick([[2], [1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3], [2, 4, 12]]);
      const sites = randomSites(
        random,
        pick([3, 4, 21]),
        pick([9, 64, 131]),
        alleleCounts,
        pick(['/', '|', '1', '/|1']),
      );
      const characters = await read(textOf(sites, random), random);
      forms.add('form' in characters.matrix ? `runs: ${characters.matrix.runs.starts.length > 0}` : 'bytes');
      const expected = sites.map(({ label, alleles, calls }) => ({
        label,
        alleles: alleles.slice(0, characters.symbols.length),
        calls: calls.map(inOrder),
      }));
      expect(sitesOf(characters), `seed ${seed}`).toEqual(expected);
      const part = selectSites(selectTaxa(characters, [2, 0], { labels: ['s2', 's0'] }), [1, 4, 8]);
      expect(sitesOf(part)).toEqual(
        [1, 4, 8].map((site) => expected[site]).map((site) => ({ ...site, calls: [site.calls[2], site.calls[0]] })),
      );
    }
    expect(forms.size).toBe(3);
  },
);

it('takes lines longer than its buffer, and more sites than one block holds', async () => {
  const random = seededRandom(1);
  const sites = randomSites(random, 20_000, 57, [2], '/');
  const characters = await read(textOf(sites, random, ['.']));
  expect(characters.calls).toEqual({ forms: [{ ranks: [0, 1], phased: false }] });
  expect(sitesOf(characters).map(({ calls }) => calls.join())).toEqual(
    sites.map(({ calls }) => calls.map(inOrder).join()),
  );
});

it('reads a damaged file from its bytes as it does from decoded lines', async () => {
  const DAMAGE = [...'\t\n ./|:019#"*N,', '', '\t0/1', '/1/1', '\n\n', '<DEL>'];
  let faults = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = seededRandom(seed);
    let text = textOf(randomSites(random, 3, 4, [1, 2, 3], '/|1'), random, ['.']).replace(/9{70}/g, '9');
    for (let left = 2; left > 0; left--) {
      const at = 75 + Math.floor(random() * (text.length - 75));
      text = text.slice(0, at) + pickFrom(random)(DAMAGE) + text.slice(at + pickFrom(random)([0, 1]));
    }
    // A line that starts with a blank is decoded.
    const expected = await outcomeAsText(text.replace(/\n(?=[^])/g, '\n '));
    expect(await outcomePacked(vcfPacker, text, random), `seed ${seed}`).toEqual(expected);
    if (expected && 'fault' in expected) faults++;
  }
  expect(faults).toBeGreaterThan(40);
  expect(faults).toBeLessThan(180);
});

it.each([
  [{ genotypes: 30 }, /33 genotypes \(samples times sites\)/],
  [{ sites: 10 }, /11 sites/],
  [{ cells: 30, runs: 1 }, /genotypes with a third or later allele/],
])('stops at the record that passes %j', async (limits, message) => {
  const random = seededRandom(2);
  const text = textOf(randomSites(random, 3, 20, [4], '/'), random);
  Object.assign(LIMITS, limits);
  await expect(read(text)).rejects.toMatchObject({ message: expect.stringMatching(message), location: { line: 13 } });
});

it.skipIf(spawnSync('plink1.9', ['--version']).status !== 0)('has the genotypes that plink reads', async () => {
  const random = seededRandom(3);
  const text = textOf(randomSites(random, 25, 300, [2], '/|'), random, ['.']);
  const folder = mkdtempSync(join(tmpdir(), 'splitloom-plink-'));
  try {
    writeFileSync(join(folder, 'a.vcf'), text);
    const options = ['--vcf', 'a.vcf', '--keep-allele-order', '--recode', 'A', '--memory', '256'];
    execFileSync('plink1.9', options, { cwd: folder });
    const [, ...rows] = readFileSync(join(folder, 'plink.raw'), 'utf8').trim().split('\n');
    const characters = await read(text);
    const dosages = rows.map((_, taxon) => Array.from(sequenceOf(characters, taxon), (cell) => '021'[cell] ?? 'NA'));
    expect(dosages).toHaveLength(25);
    expect(dosages).toEqual(rows.map((row) => row.split(' ').slice(6)));
  } finally {
    rmSync(folder, { recursive: true });
  }
});
