import { expect, it } from 'vitest';
import { collectingTask } from '../../../core/task';
import { BUILT_INS } from '../../../nodes/registry';
import { inspectFile } from '../../../splitstree/open';
import { doubtAbout } from './pasted-doubt';

await BUILT_INS.loadReaders();
const doubt = (text: string) =>
  doubtAbout(inspectFile(BUILT_INS, { name: 'Pasted data', text }, collectingTask()), ['Mus_musculus']);

it.each([
  'hello',
  'https://example.org/a?b=1',
  'one two\nthree four\nfive six',
  'Smith et al., 2020\nJones, 2019',
  'Gorilla;',
  '(see above, and below)',
  '> quoted mail\n> more',
  '42',
])('doubts that %j is data', (text) => expect(doubt(text)).toBeTruthy());

it.each(['>a\nACGT\n>b\nACGA', '(a,b,c);', '2\na 0 1\nb 1 0', 'name\thost\nMus musculus\tx\nb\ty'])(
  'takes %j for data',
  (text) => expect(doubt(text)).toBeUndefined(),
);
