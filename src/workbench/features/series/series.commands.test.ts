import { computed, isOffered, openAnalysis, runCommand } from '../../../../testing/session';
import { expect, it, vi } from 'vitest';
import { EMPTY_WORKFLOW, chainTo, edited, exampleFile, nodeOf, nodesOf } from '../../../../testing/workflows';
import { collectingTask } from '../../../core/task';
import { setParam } from '../../../graph/workflow/edits';
import { seriesOf } from '../../../graph/workflow/series';
import { BUILT_INS } from '../../../nodes/registry';
import { compare } from '../../../recipes/edits/alternatives';
import { inspectFile } from '../../../splitstree/open';
import { selectionOf } from '../../../viewer/scene/selection';
import { nameOf, subjectOf } from '../../session/figures/export-requests';
import { TEMPLATES } from '../../session/opening/templates';
import { memberName, nodesOfMember, seriesView } from '../../session/viewers/members';
import { scrubbingOf } from '../../session/viewers/scrubbing';

/** The example in 30 windows, of which the seventh is a gap. */
async function openGenome() {
  const opened = inspectFile(BUILT_INS, exampleFile('simulated-introgression.vcf'), collectingTask());
  const workflow = edited(EMPTY_WORKFLOW, (draft) => {
    TEMPLATES.find(({ id }) => id === 'genome-scan').build(draft, [opened]);
    setParam(draft, nodeOf(draft, 'Windows'), 'Size', 100_000);
  });
  const session = await openAnalysis(workflow);
  const source = nodeOf(workflow, 'Windows');
  const viewer = nodesOf(workflow, 'EqualAngle').find((id) => seriesOf(workflow, id).length > 0);
  session.viewers.activate(viewer);
  const show = (label) => (session.series.show(source, label), computed(session));
  return { session, source, viewer, show, name: () => memberName(session.state, viewer) };
}

it('offers nothing without a series', async () => {
  const session = await openAnalysis();
  expect(['next-member', 'play-series', 'pin-member'].some((id) => isOffered(session, id))).toBe(false);
});

it('steps over gaps and stops at the ends, without an edit or a line in the log', async () => {
  const { session, show, name } = await openGenome();
  const [written, { log }] = [vi.fn(), session.state];
  session.document.doc.on('update', written);
  await runCommand(session, 'previous-member');
  expect(name()).toBe('chr1:1-100000');
  await show('chr1:500001-600000');
  await runCommand(session, 'next-member');
  await expect.poll(name).toBe('chr1:700001-800000');
  await runCommand(session, 'previous-member');
  await expect.poll(name).toBe('chr1:500001-600000');
  expect(written).not.toHaveBeenCalled();
  expect(session.state.history.canUndo).toBe(false);
  expect(session.state.log).toBe(log);
});

it('never has one member’s results under the name of another, and ends a drag where the pointer does', async () => {
  const { session, source, viewer, name } = await openGenome();
  const seen = [];
  session.store.subscribe((state) => {
    const window = session.result(source, 'characters');
    if (window) seen.push([memberName(state, viewer), window.loci.positions[0]]);
  });
  for (const index of [3, 12, 4, 15, 9]) scrubbingOf(session).seek(source, index);
  await expect.poll(name, { timeout: 10_000 }).toBe('chr1:900001-1000000');
  await computed(session);
  expect(new Set(seen.map(([label]) => label)).size).toBeLessThanOrEqual(3);
  for (const [label, first] of seen) expect(label).toMatch(`chr1:${100_000 * Math.floor((first - 1) / 100_000) + 1}-`);
  const subject = subjectOf(session.state);
  expect(subject.current.caption).toContain('chr1:900001-1000000');
  expect(nameOf(subject, false)).toContain('chr1:900001-1000000');
});

it('plays to the last member, and stops there', async () => {
  const { session, show, name } = await openGenome();
  await show('chr2:700001-800000');
  await runCommand(session, 'play-series');
  await expect.poll(() => seriesView.of(session.state).playing, { timeout: 10_000 }).toBeUndefined();
  expect(name()).toBe('chr2:900001-1000000');
});

it('excludes and roots for all members, from the viewer of one', async () => {
  const { session, viewer, show, name } = await openGenome();
  await show('chr1:1300001-1400000');
  session.selection.mark(selectionOf({ taxa: ['Island_1'] }));
  await runCommand(session, 'exclude-taxa');
  expect(session.state.workflow.nodes[viewer].params.Orientation).toBeUndefined();
  session.selection.mark(selectionOf({ taxa: ['Outgroup'] }));
  await runCommand(session, 'root-here');
  expect(chainTo(session.state.workflow, viewer)).toBe(
    'Characters TaxaFilter Windows AlleleSharing NeighborNet RootedEqualAngle',
  );
  expect(name()).toBe('chr1:1300001-1400000');
  await show('chr2:1-100000');
  const network = session.result(viewer, 'network');
  expect(network.root).toBeDefined();
  expect(network.taxa.labels).not.toContain('Island_1');
});

it('colours a pinned member by its own comparison, and says with which member the whole is compared', async () => {
  const { session, viewer, show } = await openGenome();
  session.edit((draft) => compare(draft, nodesOf(draft, 'EqualAngle')));
  await show('chr2:1-100000');
  expect(nodesOfMember(session.state, viewer)).toContain(nodeOf(session.state.workflow, 'Compare'));
  expect(subjectOf(session.state).all.map(({ caption }) => caption)).toEqual([
    'AlleleSharing · NeighborNet · compared with chr2:1-100000',
    'Windows · chr2:1-100000',
  ]);
});
