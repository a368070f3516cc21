import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { inFolder } from '../../../testing/cli/command';
import { hasRenderers, pdfSize, pdfText } from '../../../testing/figures/renderers';
import { blockAt, computeAll, edited, exampleFile, nodeOf, workflowFor } from '../../../testing/workflows';
import { builtIn } from '../../recipes/default-steps';
import { compare, tryAlternative } from '../../recipes/edits/alternatives';
import { nodesGiving } from '../../graph/workflow/topology';
import { writeWorkflow } from '../../graph/workflow/workflow-file';
import { splitKeys } from '../../viewer/parts/split-keys';
import { SHARING_COLOURS } from '../../viewer/styling/comparison';

const mice = exampleFile('woodmouse.fasta');
const names = mice.text.match(/(?<=^>)\S+/gm)!;
const rows = [...names.slice(1), 'Stranger'].map((name, row) => `${name},${['oak', 'beech'][row % 2]},${row}`);
const files = { m: mice.text, 't.csv': ['name,Wood,Weight', ...rows].join('\n') };
const words = (command: string) => command.split(' ');

it('colours by a trait, and writes every format and an analysis that gives the same figure', () => {
  const { splitloom, read, folder } = inFolder(files);
  const starts = { pdf: '%PDF', svg: '<?xml', eps: '%!PS', png: '\x89PNG', jpg: '\xff\xd8', gif: 'GIF8', bmp: 'BM' };
  const outputs = [...Object.keys(starts), 'splitloom.json'].flatMap((ending) => ['-o', `f.${ending}`]);
  const page = words('--width 85 --title Mice');
  const { status, stderr } = splitloom(...words('run m --traits t.csv --color-by wood --dpi 100'), ...page, ...outputs);
  expect([status, stderr]).toEqual([0, expect.stringMatching(new RegExp(`^.*Stranger.*\n.*${names[0]}.*\n$`))]);
  const bytes = (ending: string) => readFileSync(join(folder, `f.${ending}`));
  for (const [ending, start] of Object.entries(starts))
    expect(bytes(ending).toString('latin1', 0, start.length)).toBe(start);
  expect(pdfSize(bytes('pdf'))[0]).toBe(85);
  expect(bytes('png').readUInt32BE(16)).toBe(335);
  for (const id of ['edges', 'nodes', 'taxon-labels', 'legend', 'scale-bar', 'title'])
    expect(read('f.svg')).toContain(`<g id="${id}"`);
  expect(read('f.svg')).toMatch(/id="legend"[^]*>Wood<[^]*>oak</);
  if (hasRenderers)
    expect(pdfText(bytes('pdf')).split(/\s+/)).toEqual(expect.arrayContaining([...names, 'beech', 'Mice']));

  splitloom(...words('run f.splitloom.json -o again.svg'), ...page);
  expect(read('again.svg')).toBe(read('f.svg'));
});

it('draws rings in the order given, with dates in bins, and saves them', () => {
  const dated = names.map((name, row) => `${name},${['oak', 'beech'][row % 2]},0${1 + (row % 2)}/03/2020`);
  const { splitloom, read } = inFolder({ ...files, 't.csv': ['name,Wood,Caught', ...dated].join('\n') });
  const flags = '--ring caught --ring wood --dates month --date-form month-first';
  expect(splitloom(...words(`run m --traits t.csv ${flags} -o f.svg -o f.splitloom.json`)).status).toBe(0);
  expect(read('f.svg')).toMatch(/>Ring 1: Caught<[^]*>2020-01<[^]*>2020-02<[^]*>Ring 2: Wood</);
  splitloom(...words('run f.splitloom.json -o again.svg'));
  expect(read('again.svg')).toBe(read('f.svg'));
});

it('gives each network of a comparison a panel, in the colours of the comparison', () => {
  const base = workflowFor(mice);
  const two = edited(base, (draft) => tryAlternative(draft, nodeOf(base, 'NeighborNet'), builtIn('NJ')));
  const compared = edited(two, (draft) => compare(draft, nodesGiving(two, 'network')));
  const { splitloom, read } = inFolder({ a: writeWorkflow(compared) });
  expect(splitloom(...words('run a --network all --one-scale --width 180 -o f.svg'))).toMatchObject({
    status: 0,
    stderr: '',
  });
  const [, first, second, rest] = read('f.svg').split(/<g id="panel-(?:a|b|letters)"/);
  for (const panel of [first, second]) expect(panel).toContain(`stroke="${SHARING_COLOURS.all}"`);
  expect(first).toContain(`stroke="${SHARING_COLOURS.one}"`);
  expect(rest).toMatch(/>A<[^]*>B<[^]*>NeighborNet<[^]*>NJ<[^]*>in both networks</);
  splitloom(...words('run a --network 1 --no-legend --no-scale-bar -o one.svg'));
  expect(read('one.svg')).toContain(SHARING_COLOURS.one);
  expect(read('one.svg')).not.toMatch(/id="(legend|scale-bar|panel)/);
  splitloom(...words('run a --network 1 --numbered -o numbers.svg'));
  expect(read('numbers.svg')).toMatch(/id="taxon-labels"[^]*>1<[^]*id="key-to-numbers"[^]*>1</);
});

it.each([
  ['--traits t.csv --color-by host -o f.pdf', /no column “host”. They have “Wood” and “Weight”/],
  ['--traits t.csv --ring wood --dates year -o f.pdf', /--dates needs a column of dates/],
  ['--color-by host -o f.pdf', /--color-by needs traits/],
  ['--traits m -o f.pdf', /m holds no traits/],
  ['--traits t.csv -o f.pdf -o t.csv', /t.csv is the input/],
  ['--dpi 300 -o f.pdf', /--dpi needs a PNG/],
  ['--one-scale -o f.pdf', /--one-scale needs --network all/],
  ['--no-legend -o f.nex', /--no-legend needs a figure/],
  ['--width 0 -o f.pdf', /from 10 to 5000/],
  ['--width 1000 --dpi 1200 -o f.pdf -o f.png', /limit is 100 million pixels/],
])('refuses %s, and writes nothing', (options, message) => {
  const { splitloom, folder } = inFolder(files);
  expect(splitloom('run', 'm', ...words(options))).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(existsSync(join(folder, 'f.pdf'))).toBe(false);
});

it('says that the figure hides a split', async () => {
  const base = workflowFor(exampleFile('woodmouse.fasta'));
  const viewer = nodeOf(base, 'EqualAngle');
  const [key] = splitKeys(blockAt(await computeAll(base), viewer, 'network').splits!);
  const hiding = edited(base, (draft) => (draft.styles[`view/${viewer}/hidden/${key}`] = true));
  const { splitloom } = inFolder({ 'a.json': writeWorkflow(hiding) });
  expect(splitloom('run', 'a.json', '-o', 'a.svg').stderr).toContain('1 split is hidden.');
});
