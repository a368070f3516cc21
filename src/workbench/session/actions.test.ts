import { expect, test } from 'vitest';
import { openAnalysis } from '../../../testing/session';
import { selectionOf } from '../../viewer/scene/selection';
import { featureState } from './feature-state';
import { shownSide } from './state';

test('picking on the canvas shows the form, and selecting from elsewhere leaves the style open', async () => {
  const session = await openAnalysis();
  session.viewers.activate('viewer');
  session.panes.showStyle('traits');
  session.selection.select(['a']);
  expect(session.state).toMatchObject({ selected: ['a'], side: 'style', activeViewer: 'viewer' });
  const [node] = Object.keys(session.state.workflow.nodes);
  session.selection.pick([node]);
  expect(session.state).toMatchObject({ selected: [node], activeViewer: undefined });
  expect(shownSide(session.state)).toBe('form');
});

test('the side panel shows what was last asked for, and is gone when nothing is', async () => {
  const session = await openAnalysis();
  const { panes, selection } = session;
  const steps = [
    [() => selection.pick([]), undefined],
    [() => panes.showStyle(), 'style'],
    [() => panes.toggleSide('comments'), 'comments'],
    [() => selection.pick([]), 'comments'],
    [() => selection.pick(Object.keys(session.state.workflow.nodes)), 'form'],
    [() => session.setView({ networksOnly: true }), undefined],
    [() => panes.showStyle(), 'style'],
    [() => panes.closeSide(), undefined],
  ];
  expect(steps.map(([step]) => (step(), shownSide(session.state)))).toEqual(steps.map(([, side]) => side));
});

test('following a coauthor is one change, and hovering over the same thing is none', async () => {
  const session = await openAnalysis();
  let changes = 0;
  session.store.subscribe(() => changes++);
  session.selection.follow(['a'], selectionOf({ taxa: ['b'] }), 'viewer');
  session.selection.hover(null);
  expect(changes).toBe(1);
});

test.each([
  ['showDetails', false],
  ['toggleDetails', false],
  ['chooseDetails', true],
])('%s leaves only the networks on show: %s', async (action, networksOnly) => {
  const session = await openAnalysis();
  session.setView({ networksOnly: true });
  session.panes[action]('log');
  expect(session.state).toMatchObject({ panel: 'log', view: { networksOnly } });
});

test('toggling the details closes only the panel that is open', async () => {
  const session = await openAnalysis();
  const after = (panel) => (session.panes.toggleDetails(panel), session.state.panel);
  expect(['log', 'data', 'data'].map(after)).toEqual(['log', 'data', undefined]);
});

test('each feature has state of its own in each session', async () => {
  const [session, other] = [await openAnalysis(), await openAnalysis()];
  const [mine, theirs] = [featureState({ open: false, count: 0 }), featureState({ open: false })];
  mine.change(session, { open: true });
  mine.change(session, { count: 2 });
  expect(mine.of(session.state)).toEqual({ open: true, count: 2 });
  expect(theirs.of(session.state)).toEqual({ open: false });
  expect(mine.of(other.state)).toEqual({ open: false, count: 0 });
});
