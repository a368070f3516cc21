import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';
import { memoryStore } from '../../testing/chunks';
import { rawFile } from '../../testing/reading';
import { blockAt, computeAll, edited, EMPTY_WORKFLOW, exampleFile, nodeOf, workflowFor } from '../../testing/workflows';
import { storeAsset } from '../core/formats/asset-file';
import { importFiles } from '../core/formats/import/import-files';
import { collectingTask } from '../core/task';
import { originOf } from '../graph/engine/origin';
import { engineServices } from '../graph/engine/services';
import { addFile } from '../graph/workflow/edits';
import { fragmentOf, pasteFragment } from '../graph/workflow/fragment';
import { savedWithData } from '../graph/workflow/saved-with-data';
import { nodesGiving } from '../graph/workflow/topology';
import { readWorkflow, writeWorkflow } from '../graph/workflow/workflow-file';
import type { Workflow } from '../graph/workflow/workflow';
import { BUILT_INS } from '../nodes/registry';
import { inspectFile } from '../splitstree/open';
import { chunksIn } from './assets';
import { WorkflowDocument } from './document';
import { storedVersion } from './y-workflow';

const TREES = '(a:1,(b:2,c:3):4,(d:5,e:6):7);\n'.repeat(3);
const large = async (name: string, text: string) =>
  (await importFiles([rawFile(name, text)], collectingTask(), { editableSize: 0 }))[0];
const read = (text: string) => readWorkflow({ name: 'saved', text }, BUILT_INS);
const networkOf = async (workflow: Workflow) =>
  blockAt(await computeAll(workflow), nodesGiving(workflow, 'network')[0], 'network');

it.each(['woodmouse.fasta', 'simulated-snp-distances.csv', 'simulated-gene-trees.nwk'])(
  '%s gives the same network as a text, as an asset, and from a saved file',
  async (name) => {
    const file = await large(name, exampleFile(name).text);
    expect(file.text).toBe('');
    const [wanted, workflow] = [await networkOf(workflowFor(exampleFile(name))), workflowFor(file)];
    const saved = read([...(await savedWithData(workflow))].join(''));
    expect([await networkOf(workflow), await networkOf(saved)]).toEqual([wanted, wanted]);
    const [end] = nodesGiving(workflow, 'network');
    expect(originOf(saved, end)).toBe(originOf(workflow, end));
  },
);

it('shows the faulty lines of a text that no packer takes', async () => {
  const file = await large('a.nwk', `${TREES.repeat(50)}(a:x,b);\n${TREES}`);
  const { failure, file: shown } = inspectFile(BUILT_INS, file, collectingTask());
  const { firstLine, text } = shown.asset!.excerpt;
  expect([failure?.location?.line, text.split('\n')[151 - firstLine]]).toEqual([151, '(a:x,b);']);
});

it('tells assets of one name apart by their content', async () => {
  const files = [await large('a', TREES), await large('a', TREES + TREES), await large('a', TREES)];
  const { files: added } = edited(EMPTY_WORKFLOW, (draft) => files.forEach((file) => addFile(draft, file)));
  expect(Object.values(added)).toEqual(files.slice(0, 2));
});

describe('a saved file with an asset', () => {
  // It is what a release has stored, and is never rewritten.
  const text = readFileSync('src/core/assets/fixtures/with-asset.splitloom.json', 'utf8');

  it('keeps its origin and its result, which opening the same data gives too', async () => {
    for (const workflow of [read(text), workflowFor(await large('trees.nwk', TREES))]) {
      expect(originOf(workflow, nodeOf(workflow, 'Trees'))).toBe(
        '0e94df90ef54a099578aee7c8de2b450ba4e170e1a009e12136d6800291e6044',
      );
      expect(await networkOf(workflow)).toEqual(await networkOf(workflowFor({ name: 'trees.nwk', text: TREES })));
    }
  });

  it.each([
    ['as it is', text, true],
    ['packed, with other line ends', gzipSync(text.replaceAll('\n', '\r\n')), true],
    ['on one line', JSON.stringify(JSON.parse(text)), false],
  ])('opens from a stream, %s', async (_, content, isTakenOut) => {
    const [file] = await importFiles([rawFile('saved', content, 50)], collectingTask());
    expect(file.text.includes(Object.values<string>(JSON.parse(text).chunks)[0])).toBe(!isTakenOut);
    expect(readWorkflow(file, BUILT_INS)).toEqual(read(text));
  });

  it('is not written without its chunks, and gives no result from damaged ones', async () => {
    const damaged = read(text.replace(/(?<="chunks": \{\n.{80})./, (letter) => (letter === 'A' ? 'B' : 'A')));
    expect((await computeAll(damaged)).get(nodeOf(damaged, 'Trees'))).toMatchObject({
      status: 'failed',
      message: expect.stringContaining('trees.nwk are damaged'),
    });
    await expect(savedWithData(read(writeWorkflow(damaged)))).rejects.toThrow(/not here in full/);
  });
});

it('a document names an asset in its files, versions and copied nodes, and never holds its bytes', async () => {
  const store = memoryStore();
  const opened = await large('trees.nwk', TREES);
  const file = await storeAsset(opened, store);
  const document = new WorkflowDocument(BUILT_INS, new Y.Doc());
  document.initialise(workflowFor({ ...file, held: opened.held }));
  const { workflow } = document;
  expect([Object.values(workflow.files), storedVersion(document.doc)! > 1]).toEqual([[file], true]);
  expect(document.doc.getMap('files').toJSON()).toEqual(workflow.files);

  const job = { method: 'trees', values: {}, inputs: {}, file };
  expect((await engineServices(BUILT_INS, store).runJob(job, collectingTask())).taxa.labels).toHaveLength(5);

  const copied = read(writeWorkflow(fragmentOf(workflow, Object.keys(workflow.nodes))));
  expect(Object.values(edited(EMPTY_WORKFLOW, (draft) => pasteFragment(draft, copied, { x: 0, y: 0 })).files)).toEqual([
    file,
  ]);

  document.versions.save(workflow, { name: 'First', author: '', automatic: false });
  document.edit((draft) => void Object.assign(draft, { files: {}, nodes: {} }));
  const [version] = document.versions.list$.value;
  expect(document.versions.open(version, document.workflow).files).toEqual(workflow.files);
  expect([...chunksIn(document.doc).keys()]).toEqual([...store.chunks.keys()]);
  document.versions.remove(version);
  expect(chunksIn(document.doc).size).toBe(0);
});

it('automatic versions give up large assets that nothing else uses', async () => {
  const { asset } = await large('a', TREES);
  const document = new WorkflowDocument(BUILT_INS, new Y.Doc());
  for (const digit of '1234') {
    const chunks = Array.from({ length: 10 }, (_, i) => ({ hash: `${i}`.padEnd(64, digit), bytes: 4e6 }));
    const files = { a: { name: 'a', text: '', asset: { ...asset!, digest: digit.repeat(64), chunks } } };
    document.versions.save({ ...EMPTY_WORKFLOW, files }, { name: digit, author: '', automatic: true });
  }
  expect(document.versions.list$.value.map(({ name }) => name)).toEqual(['4', '3']);
});

it('keeps the chunks of an asset that fails its schema', () => {
  const [a, b, c, d] = [...'abcd'].map((digit) => digit.repeat(64));
  const doc = new Y.Doc();
  const chunks = [{ hash: a, bytes: 7 }, { hash: b, bytes: -1 }, { hash: '../x', bytes: 1 }, null, c];
  doc.getMap('files').set('odd', new Y.Map([['asset', { packing: 3, chunks }]]));
  doc.getMap('files').set('empty', { asset: { chunks: 'none' } });
  doc.getMap('versions').set('old', { files: { odd: { asset: { chunks: [{ hash: d, bytes: 9 }, a] } } } });
  expect(Object.fromEntries(chunksIn(doc))).toEqual({ [a]: 7, [b]: 0, [c]: 0, [d]: 9 });
});
