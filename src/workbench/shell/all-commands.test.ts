import { expect, test } from 'vitest';
import { isOffered, openAnalysis, pickMethod, runCommand } from '../../../testing/session';
import { chainTo, EMPTY_WORKFLOW, nodeOf, nodesOf, workflowFor } from '../../../testing/workflows';
import { selectionOf } from '../../viewer/scene/selection';
import { commandById, commandsOf } from '../session/commands/offered';
import { currentViewer, openViewers } from '../session/viewers/open-viewers';
import { holdText } from '../ui/pending-text';

const chainInView = ({ state }) => chainTo(state.workflow, currentViewer(state));
const taxaInView = (session) => session.result(currentViewer(session.state), 'network').taxa.labels;

test('no two commands share an id, or keys that work everywhere', async () => {
  const commands = commandsOf(await openAnalysis());
  const repeated = (items) => items.filter((item, index) => items.indexOf(item) !== index);
  expect(repeated(commands.map(({ id }) => id))).toEqual([]);
  expect(repeated(commands.flatMap(({ keys = [], nativeKeys }) => (nativeKeys ? [] : keys)))).toEqual([]);
});

test('an empty analysis offers ways in, and nothing that needs a network', async () => {
  const session = await openAnalysis(EMPTY_WORKFLOW);
  const ids = ['open', 'paste', 'add-node', 'undo', 'bootstrap', 'export-figure', 'alternative', 'three-d', 'find'];
  expect(ids.filter((id) => isOffered(session, id))).toEqual(['open', 'paste', 'add-node']);
});

test('what is offered follows the data behind the network', async () => {
  const ids = ['bootstrap', 'phi-test', 'delta-scores', 'hybridization-network', 'next-tree', 'previous-tree'];
  const alignment = await openAnalysis();
  expect(ids.filter((id) => isOffered(alignment, id))).toEqual(['bootstrap', 'phi-test', 'delta-scores']);
  const distances = await openAnalysis(workflowFor({ name: 'three.dist', text: '3\na 0 1 2\nb 1 0 2\nc 2 2 0\n' }));
  expect(ids.filter((id) => isOffered(distances, id))).toEqual(['delta-scores']);
  expect(commandById(distances, 'phi-test').needs).toBe('an alignment');
});

test('commands are built once for each state', async () => {
  const session = await openAnalysis();
  const before = commandsOf(session);
  expect(commandsOf(session)).toBe(before);
  session.selection.select([nodeOf(session.state.workflow, 'NeighborNet')]);
  expect(commandsOf(session)).not.toBe(before);
});

test('a command acts on text that is still being typed', async () => {
  const session = await openAnalysis();
  const net = nodeOf(session.state.workflow, 'NeighborNet');
  session.selection.select([net]);
  const { run } = commandById(session, 'duplicate');
  holdText({}, () => session.edit((draft) => void (draft.nodes[net].title = 'Typed')));
  run();
  const { workflow } = session.state;
  expect(nodesOf(workflow, 'NeighborNet').map((id) => workflow.nodes[id].title)).toEqual(['Typed', 'Typed']);
});

test('some taxa can be excluded and restored, but not none or all', async () => {
  const session = await openAnalysis();
  expect(isOffered(session, 'exclude-taxa')).toBe(false);
  await runCommand(session, 'select-network');
  expect(isOffered(session, 'exclude-taxa')).toBe(false);
  session.selection.mark(selectionOf({ taxa: ['e'] }));
  await runCommand(session, 'exclude-taxa');
  expect(taxaInView(session)).toEqual(['a', 'b', 'c', 'd']);
  expect(session.state.marked.taxa.size).toBe(0);
  await runCommand(session, 'restore-taxa');
  expect(taxaInView(session)).toHaveLength(5);
});

test('an alternative varies the step that decides most, and can then be compared', async () => {
  const session = await openAnalysis();
  expect(isOffered(session, 'compare')).toBe(false);
  await runCommand(session, 'alternative');
  expect(session.state.dialog.title).toBe('Try an alternative to NeighborNet');
  await pickMethod(session, 'BioNJ');
  expect(openViewers(session.state)).toHaveLength(2);
  await runCommand(session, 'compare');
  expect(session.state.panel).toBe('data');
  expect(session.result(session.state.selected[0], 'comparison').weights).toHaveLength(2);
});

test('a filter of splits is added and removed, and the drawing keeps its dimension filter', async () => {
  const session = await openAnalysis();
  await runCommand(session, 'filter-splits');
  await pickMethod(session, 'DimensionFilter');
  const before = chainInView(session);
  expect(isOffered(session, 'unfilter-splits')).toBe(false);
  await runCommand(session, 'filter-splits');
  await pickMethod(session, 'WeightFilter');
  expect(chainInView(session)).toContain('WeightFilter');
  await runCommand(session, 'unfilter-splits');
  expect(chainInView(session)).toBe(before);
});

test('deleting a node is one step to undo', async () => {
  const session = await openAnalysis();
  const before = chainInView(session);
  session.selection.select([nodeOf(session.state.workflow, 'EqualAngle')]);
  await runCommand(session, 'delete');
  expect([openViewers(session.state), session.state.selected]).toEqual([[], []]);
  await runCommand(session, 'undo');
  expect(chainInView(session)).toBe(before);
});

test('under a lock, a command changes nothing and selects nothing that is not there', async () => {
  const session = await openAnalysis();
  const { workflow } = session.state;
  session.document.setLock('view-only', true);
  await runCommand(session, 'delta-scores');
  expect(session.state.workflow).toBe(workflow);
  expect(session.state.selected).toEqual([]);
});

test('the command that adds Stabilize is spelt as the node is', async () => {
  expect(commandById(await openAnalysis(), 'stabilize').label).toBe('Stabilize the layout');
});
