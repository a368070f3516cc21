import { expect, test } from 'vitest';
import { openAnalysis, pickMethod, runCommand } from '../../../../testing/session';
import { chainTo, nodeOf } from '../../../../testing/workflows';
import { wireId } from '../state';
import { openViewers } from '../viewers/open-viewers';
import { pickFilter } from './add-method';
import { pasteText, selectionAsText } from './clipboard';

const chains = ({ state }) => openViewers(state).map((id) => chainTo(state.workflow, id));
const USUAL = 'Characters UncorrectedP NeighborNet EqualAngle';

async function add(session, name) {
  await runCommand(session, 'add-node');
  await pickMethod(session, name);
}

test('a filter goes after the selected node, and is then selected', async () => {
  const session = await openAnalysis();
  session.selection.select([nodeOf(session.state.workflow, 'NeighborNet')]);
  await add(session, 'WeightFilter');
  expect(chains(session)).toEqual(['Characters UncorrectedP NeighborNet WeightFilter EqualAngle']);
  expect(session.state.selected).toEqual([nodeOf(session.state.workflow, 'WeightFilter')]);
});

test('a filter goes on the selected wire, and only those that fit are offered for it', async () => {
  const session = await openAnalysis();
  const { workflow } = session.state;
  const wire = { from: nodeOf(workflow, 'UncorrectedP'), to: nodeOf(workflow, 'NeighborNet'), slot: 'distances' };
  session.selection.select([wireId(wire)]);
  pickFilter(session, wire)();
  expect(session.state.dialog.methods.map(({ name }) => name)).not.toContain('WeightFilter');
  await pickMethod(session, 'TaxaFilter');
  expect(chains(session)).toEqual(['Characters UncorrectedP TaxaFilter NeighborNet EqualAngle']);
});

test('with nothing selected, another distance gets a network beside the one in view', async () => {
  const session = await openAnalysis();
  session.viewers.showAlone(openViewers(session.state)[0]);
  await add(session, 'JukesCantor');
  expect(chains(session)).toEqual([USUAL, 'Characters JukesCantor NeighborNet EqualAngle']);
  expect(session.state.soloViewer).toBeUndefined();
});

test('copied nodes paste as a second chain, and faulty text changes nothing', async () => {
  const session = await openAnalysis();
  await runCommand(session, 'select-all');
  const [text, { workflow }] = [selectionAsText(session), session.state];
  pasteText(text.slice(0, -20), session);
  expect(session.state.workflow).toBe(workflow);
  pasteText(text, session);
  expect(chains(session)).toEqual([USUAL, USUAL]);
  expect(session.state.selected.filter((id) => id in workflow.nodes)).toEqual([]);
});
