import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { inProcess } from '../../testing/cli/script';
import { chain, WOODMOUSE } from '../../testing/bootstrap';
import { writeWorkflow } from '../graph/workflow/workflow-file';
import { builtIn } from '../recipes/default-steps';

vi.mock('../cli/threads/threads', () => import('../../testing/cli/no-threads'));

const saved = writeWorkflow(
  chain(WOODMOUSE, [
    builtIn('Windows', { Size: 400 }),
    builtIn('K2P'),
    builtIn('Sweep', { Parameter: 'Gamma', Values: '1,2' }),
    builtIn('NeighborNet'),
    builtIn('EqualAngle'),
  ]),
);
async function run(commands: string) {
  const { script } = inProcess({ 'a.splitloom.json': saved });
  return script(`load file=a.splitloom.json; ${commands}; quit;`);
}

it('keeps the nodes of a series through an assumption, and saves no statement of them', async () => {
  const { status } = await run('assume disttransform=BioNJ; save file=b.splitloom.json; save file=b.nex');
  expect(status).toBe(0);
  expect(readFileSync('b.splitloom.json', 'utf8')).toMatch(/"windows"[^]*"sweep"/);
  expect(readFileSync('b.nex', 'utf8')).toContain('disttransform=BioNJ');
  expect(readFileSync('b.nex', 'utf8')).not.toMatch(/chartransform|Windows|Sweep/);
});

it('says that a sweep overrules an assumption', async () => {
  expect((await run('assume chartransform=K2P Gamma=5')).stderr).toContain(
    'A sweep still runs Gamma = 1 and Gamma = 2',
  );
});

it('does not delete all windows but one', async () => {
  expect((await run('assume exclude gaps; deleteexcluded')).stderr).toContain('only one member');
});
