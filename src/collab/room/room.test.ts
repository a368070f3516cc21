import { FORMAT_VERSION } from '../../graph/workflow/migrate';
import { expect, it } from 'vitest';
import * as Y from 'yjs';
import { EMPTY_WORKFLOW } from '../../../testing/workflows';
import type { Comment } from '../../graph/workflow/workflow';
import { BUILT_INS } from '../../nodes/registry';
import { isWrittenBy } from '../comments';
import { WorkflowDocument } from '../document';
import { areKin, isAhead } from './kinship';
import { othersAmong, readPeer } from './presence';
import { describeExcess } from './size';

function written() {
  const document = new WorkflowDocument(BUILT_INS);
  document.initialise({ ...EMPTY_WORKFLOW, title: 'Mice', styles: { size: 1 } });
  return document;
}

function received({ doc }: WorkflowDocument) {
  const document = new WorkflowDocument(BUILT_INS);
  Y.applyUpdate(document.doc, Y.encodeStateAsUpdate(doc));
  return document;
}

it('tells a coauthor’s copy from an analysis that looks the same', () => {
  const ann = written();
  const bob = received(ann);
  bob.edit((draft) => void (draft.title = 'Voles'));
  ann.doc.getMap('format').set('version', FORMAT_VERSION + 1);
  expect(areKin(ann.doc, bob.doc)).toBe(true);
  expect(areKin(received(ann).doc, bob.doc)).toBe(true);
  expect(areKin(written().doc, written().doc)).toBe(false);
  expect(areKin(new Y.Doc(), new Y.Doc())).toBe(false);
});

it('knows whether a copy has work that the room lacks, if only a deletion', () => {
  const ann = written();
  const [idle, renaming, deleting] = [received(ann), received(ann), received(ann)];
  ann.edit((draft) => void (draft.title = 'Shrews'));
  renaming.edit((draft) => void (draft.title = 'Voles'));
  deleting.edit((draft) => void delete draft.styles.size);
  expect([idle, renaming, deleting].map(({ doc }) => isAhead(doc, ann.doc))).toEqual([false, true, true]);
});

it('counts a person once, in the tab that they used last, and oneself never', () => {
  const tabs = [
    ['me', 9],
    ['bob', 5],
    ['bob', 7],
    ['bob', 6],
    [undefined, 1],
    [undefined, 2],
  ] as const;
  const peers = tabs.map(([person, turn], id) => ({ ...readPeer(id, { name: 'Bob', person })!, turn }));
  expect(othersAmong(peers, 'me').map(({ id }) => id)).toEqual([2, 4, 5]);
});

it('knows one’s comments by their id, and those of 0.2.0 by any of one’s names', () => {
  const mine = (comment: Partial<Comment>) => isWrittenBy(comment as Comment, 'me', ['Anonymous wren', 'Bob']);
  expect([{ author: 'Rob', authorId: 'me' }, { author: 'Anonymous wren' }].map(mine)).toEqual([true, true]);
  expect([{ author: 'Bob', authorId: 'other' }, { author: 'Ann' }].map(mine)).toEqual([false, false]);
});

it('states a size so that it shows as over the limit', () => {
  expect(describeExcess(200e6, 200e6)).toBeUndefined();
  expect(describeExcess(200_040_000, 200e6)).toMatch(/takes 200.04 MB, .* is 200 MB/);
  expect(describeExcess(1_234_567, 50_000)).toMatch(/takes 1.23 MB, .* is 50 kB/);
});
