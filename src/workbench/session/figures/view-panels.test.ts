import { expect, test } from 'vitest';
import { openAnalysis } from '../../../../testing/session';
import { edited, exampleFile, nodeOf, workflowFor } from '../../../../testing/workflows';
import { collectingTask } from '../../../core/task';
import { nodesGiving } from '../../../graph/workflow/topology';
import { withRegistry } from '../../../graph/workflow/workflow';
import { defineView } from '../../../kit/view';
import { BUILT_INS } from '../../../nodes/registry';
import { builtIn } from '../../../recipes/default-steps';
import { compare, tryAlternative } from '../../../recipes/edits/alternatives';
import { append } from '../../../recipes/edits/append';
import { typeBelowFloor } from '../../../viewer/export/formats';
import { composeSheet } from '../../../viewer/export/layout/compose';
import { textsOf } from '../../../viewer/export/sheet';
import { sheetRequest, subjectOf } from './export-requests';
import { readSettings } from './export-settings';
import { shownView } from './shown-view';
import { viewPanelsOf } from './view-panels';

const twoDistances = edited(workflowFor(exampleFile('woodmouse.fasta')), (draft) => {
  tryAlternative(draft, nodeOf(draft, 'UncorrectedP'), builtIn('K2P'));
  append(draft, nodeOf(draft, 'K2P'), builtIn('DeltaScore'));
  compare(draft, nodesGiving(draft, 'network'));
});

function composed(state, added, changes = {}) {
  const task = collectingTask();
  const sheet = composeSheet(sheetRequest({ ...subjectOf(state), added }, { ...readSettings(), ...changes }, ''), task);
  return { sheet, words: textsOf(sheet).map(({ text }) => text), warnings: task.warnings };
}

test('plots follow the networks, named by their branch, and the networks keep their legend, scale and numbers', async () => {
  const { state } = await openAnalysis(twoDistances);
  const views = await viewPanelsOf(state);
  const captions = ['K2P · DeltaScore: Plot', 'Compare: Scatter plot'];
  expect(views.map(({ caption }) => caption)).toEqual(captions);

  const { sheet, words, warnings } = composed(state, views, { oneScale: true, numbered: true });
  expect(words).toEqual(expect.arrayContaining(['C', 'D', ...captions, 'in both networks', '15']));
  expect(warnings).toEqual([]);
  const [a, b, plot] = sheet.panels;
  expect(a.figure.scale * a.zoom).toBeCloseTo(b.figure.scale * b.zoom);
  expect((11 * plot.zoom * 180 * 72) / 25.4 / sheet.width).toBeGreaterThan(7);
  expect(typeBelowFloor(sheet, 180)).toBeUndefined();
  expect(typeBelowFloor(composed(state, views, { columns: 4 }).sheet, 180)).toBeLessThan(6);
});

test('the plot in the Data tab is added as it is shown', async () => {
  const session = await openAnalysis(twoDistances);
  const painting = () => ({ groups: [], caption: 'As chosen' });
  shownView.change(session, { current: { node: nodeOf(twoDistances, 'Compare'), view: 'scatter-plot', painting } });
  const views = await viewPanelsOf(session.state);
  expect(views.map((view) => view.atWidth().figure.description === 'As chosen')).toEqual([false, true]);
});

test('a view from outside is offered too, and says so if it fails', async () => {
  const { state } = await openAnalysis();
  const view = defineView({ id: 'x', name: 'Heat', shows: ['distances'], load: () => Promise.reject(Error('Gone.')) });
  const workflow = withRegistry(state.workflow, BUILT_INS.with({ views: [view] }));
  const { words, warnings } = composed(state, await viewPanelsOf({ ...state, workflow }));
  expect(words).toContain('UncorrectedP: Heat');
  expect(warnings).toEqual(['Panel B: The view “x” has failed. Gone.']);
});
