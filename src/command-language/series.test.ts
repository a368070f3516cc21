import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { inProcess } from '../../testing/cli/script';
import { chain, WOODMOUSE } from '../../testing/bootstrap';
import { writeWorkflow } from '../graph/workflow/workflow-file';
import { builtIn } from '../recipes/default-steps';

vi.mock('../cli/threads/threads', () => import('../../testing/cli/no-threads'));

const WINDOWS = builtIn('Windows', { Size: 400 });
const SWEPT = [builtIn('K2P'), builtIn('Sweep', { Parameter: 'Gamma', Values: '1,2' })];

async function run(commands: string, steps = [WINDOWS, ...SWEPT]) {
  const saved = writeWorkflow(chain(WOODMOUSE, [...steps, builtIn('NeighborNet'), builtIn('EqualAngle')]));
  const { script } = inProcess({ 'a.splitloom.json': saved });
  return script(`load file=a.splitloom.json; ${commands}; quit;`);
}

it('keeps the nodes of a series through an assumption, and saves no one member as all', async () => {
  const { status } = await run('assume disttransform=BioNJ; save file=b.splitloom.json; save file=b.nex');
  expect([status, existsSync('b.nex')]).toEqual([1, false]);
  expect(readFileSync('b.splitloom.json', 'utf8')).toMatch(/"windows"[^]*"sweep"/);
});

it.each([
  ['windows', [WINDOWS, builtIn('K2P')], 3, /Windows/],
  ['a sweep', SWEPT, 2, /chartransform|Sweep/],
])('saves each member of %s with no statement of the series', async (_, steps, count, unwanted) => {
  expect((await run("assume disttransform=BioNJ; save file='{member}.nex'", steps)).status).toBe(0);
  const files = readdirSync('.').filter((name) => name.endsWith('.nex'));
  expect(files).toHaveLength(count);
  for (const text of files.map((name) => readFileSync(name, 'utf8'))) {
    expect(text).toMatch(/Member of a series[^]*disttransform=BioNJ/);
    expect(text).not.toMatch(unwanted);
  }
});

it('says that a sweep overrules an assumption', async () => {
  expect((await run('assume chartransform=K2P Gamma=5')).stderr).toContain(
    'A sweep still runs Gamma = 1 and Gamma = 2',
  );
});

it('does not delete all windows but one', async () => {
  expect((await run('assume exclude gaps; deleteexcluded')).stderr).toContain('only one member');
});
