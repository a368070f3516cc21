import { describe, expect, it } from 'vitest';
import { chain } from '../../../testing/bootstrap';
import { computeAll } from '../../../testing/workflows';
import { siteNameOf } from '../../core/characters/site-labels';
import { builtIn } from '../../recipes/default-steps';
import { statesAt } from '../../viewer/styling/chosen-data';

const vcf = (records) => ({
  name: 'simulated.vcf',
  text: [
    '##fileformat=VCFv4.2',
    '#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT a b c d e f',
    ...records.map(([on, at, calls = '000111']) => `${on} ${at} . A G . PASS . GT ${[...calls].join(' ')}`),
    '',
  ]
    .join('\n')
    .replaceAll(' ', '\t'),
});
const after = async (file, name, params) => {
  const workflow = chain(file, [builtIn(name, params)]);
  return (await computeAll(workflow)).get(Object.keys(workflow.nodes).at(-1));
};
const FILE = vcf(['scaffold_1', 'HLA-A*01:01', '2'].flatMap((on) => [500, 1500, 200000].map((at) => [on, at])));
const namesOf = ({ value }) => Array.from({ length: value.siteCount }, (_, site) => siteNameOf(value, site)).join(' ');

describe('sites by their coordinates', () => {
  it.each([
    ['scaffold_1:1-100000', 'scaffold_1:500 scaffold_1:1500'],
    ['scaffold_1:1,000-200,000, 2:500', 'scaffold_1:1500 scaffold_1:200000 2:500'],
    ['2:500,2:1500', '2:500 2:1500'],
    ['HLA-A*01:01', 'HLA-A*01:01:500 HLA-A*01:01:1500 HLA-A*01:01:200000'],
    ['HLA-A*01:01:1500 - 1500; 1 - 2', 'scaffold_1:500 scaffold_1:1500 HLA-A*01:01:1500'],
    ['2:', '2:500 2:1500 2:200000'],
    ['2:501-', '2:1500 2:200000'],
  ])('keeps %s, or leaves it out', async (list, sites) => {
    expect(namesOf(await after(FILE, 'SiteFilter', { KeepSites: list }))).toBe(sites);
    const rest = namesOf(await after(FILE, 'SiteFilter', { ExcludeSites: list })).split(' ');
    expect(new Set([...rest, ...sites.split(' ')]).size).toBe(9);
    expect(rest.length + sites.split(' ').length).toBe(9);
  });

  it('names an unknown chromosome, and says how a bare number was read', async () => {
    expect((await after(FILE, 'SiteFilter', { ExcludeSites: 'scafold_1:1-5' })).message).toBe(
      'There is no chromosome “scafold_1”. Did you mean scaffold_1?',
    );
    expect((await after(FILE, 'SiteFilter', { ExcludeSites: '2' })).warnings[0]).toContain('as in “2:”');
  });

  it('names the mutations and the parents’ stretches of a recombination network', async () => {
    const calls = ['011000', '010000', '001100', '000100', '011100'];
    const file = vcf(calls.map((column, site) => ['chr1', 1000 * (site + 1), column]));
    const { value } = await after(file, 'RecombinationNetwork', { Outgroup: ['a'] });
    const labels = [...value.edgeLabels.values()].join(' ');
    expect(labels).toMatch(/sites? chr1:1000/);
    expect(labels).toContain('chr1:5000');
    expect(labels.replace(/chr1:\d000/g, '')).not.toMatch(/\d/);
  });

  it('shows the states at coordinates', async () => {
    const { value } = await after(FILE, 'SiteFilter', { ExcludeSites: 'scaffold_1' });
    expect(statesAt(value, '2:1-2000 4').sites).toEqual(['2:500', '2:1500', 'HLA-A*01:01:500']);
  });

  it('finds a breakpoint within a chromosome, and none between two', async () => {
    const profile = (chromosomeOf) => {
      const records = Array.from({ length: 200 }, (_, site) => [
        chromosomeOf(site),
        1000 * (site + 1),
        (site < 100 ? ['000111', '110000'] : ['010101', '101000'])[site % 2],
      ]);
      return after(vcf(records), 'PhiProfile', { Window: 5, Stretch: 60 });
    };
    expect((await profile(() => 'chr1')).value.headline).toBe('breakpoint near chr1:100500');
    expect((await profile((site) => (site < 100 ? 'chr1' : 'chr2'))).value.headline).not.toContain('near');
    const { table } = (await profile((site) => (site < 170 ? 'chr1' : 'chr2'))).value;
    expect(table.rows.slice(-2).map((row) => row.slice(0, 3))).toEqual([
      ['chr1', 111000, 170000],
      ['chr2', 171000, 200000],
    ]);
  });
});
