import { expect, test } from 'vitest';
import { openAnalysis, runCommand } from '../../../../testing/session';
import { nodeOf } from '../../../../testing/workflows';
import { selectionOf } from '../../../viewer/scene/selection';
import { absenceOf, canComment, commentTarget } from './comment-target';
import { noteAttention, sharingState } from './state';

test('a comment is about one node or one taxon, whichever had the attention last', async () => {
  const session = await openAnalysis();
  session.selection.mark(selectionOf({ taxa: ['a', 'b'] }));
  expect(canComment(session.state)).toBe(false);
  session.selection.mark(selectionOf({ taxa: ['a'] }));
  session.selection.select([nodeOf(session.state.workflow, 'NeighborNet')]);
  expect(commentTarget(session.state)).toMatchObject({ kind: 'node', label: 'NeighborNet' });
  noteAttention(session, true);
  await runCommand(session, 'comment');
  expect(session.state.side).toBe('comments');
  expect(sharingState(session.state)).toMatchObject({ commentingOn: { kind: 'taxon', key: 'a' } });
});

test('a thread says when its taxon has left the networks', async () => {
  const session = await openAnalysis();
  session.selection.mark(selectionOf({ taxa: ['a'] }));
  const target = commentTarget(session.state);
  expect(absenceOf(session.state, target)).toBeUndefined();
  await runCommand(session, 'exclude-taxa');
  expect(absenceOf(session.state, target)).toBe('This taxon is in no network now.');
});
