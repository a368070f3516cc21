import { describe, expect, it } from 'vitest';
import { chain } from '../../../testing/bootstrap';
import { blockAt, computeAll, edited, exampleFile, nodeOf } from '../../../testing/workflows';
import { figureTracks } from '../../core/series/tracks/figures';
import { collectingTask } from '../../core/task';
import { builtIn } from '../../recipes/default-steps';
import { canFilterSites, filterRange, sitesOf } from '../../recipes/series/range-filter';
import { testNode, trackedTests, tracksNode } from '../../recipes/series/track-nodes';
import { append } from '../../recipes/edits/append';
import { listOf } from '../../graph/workflow/series';
import { composeSheet } from '../../viewer/export/layout/compose';
import { textsOf } from '../../viewer/export/sheet';
import { networkDrawing } from '../drawing';
import { animatedMembers, animationOf, smallMultiples, spacedMembers } from './figures';
import { Engine } from '../../graph/engine/engine';
import { runHere } from '../../../testing/workflows';
import { inputTitles } from '../../recipes/describe/branch-titles';

const GENOME = exampleFile('simulated-introgression.vcf');

function scan(...below: string[]) {
  const steps = ['AlleleSharing', 'NeighborNet', ...below, 'EqualAngle'].map((name) => builtIn(name));
  const workflow = chain(GENOME, [builtIn('Windows', { Size: 200_000 }), ...steps]);
  return { workflow, viewer: nodeOf(workflow, 'EqualAngle'), source: nodeOf(workflow, 'Windows') };
}

const resultOf = async ({ workflow, id }, type) => blockAt(await computeAll(workflow), id, type);

describe('the nodes behind tracks', () => {
  it('find the planted tract, and leave the workflow as it is', async () => {
    const { workflow, viewer, source } = scan();
    const { series, conflicts } = await resultOf(tracksNode(workflow, viewer, source)!, 'tracks');
    expect(Object.keys(workflow.nodes)).toHaveLength(5);
    const { values } = conflicts.find(({ name }) => /Donor.*Recipient/.test(name));
    const high = series.members.filter((_, index) => values[index] > Math.max(...values) / 3);
    expect(sitesOf(high)).toBe('chr1:1200001-1600000');
  });

  it('pass over a last bootstrap, and are slow if the weights rest on one', () => {
    const [plain, filtered] = [scan('Bootstrap'), scan('Bootstrap', 'ConfidenceFilter')];
    const passed = tracksNode(plain.workflow, plain.viewer, plain.source)!;
    expect([passed.isSlow, passed.workflow.nodes[passed.id].wires.splits]).toEqual([
      false,
      nodeOf(plain.workflow, 'NeighborNet'),
    ]);
    expect(tracksNode(filtered.workflow, filtered.viewer, filtered.source)!.isSlow).toBe(true);
  });

  it('offer the usual tests and the wired ones, with the figures of each window', async () => {
    const { viewer, source, ...rest } = scan();
    const workflow = edited(rest.workflow, (draft) => append(draft, source, builtIn('PhiTest')));
    const tests = trackedTests(workflow, viewer, source);
    expect(tests.map(({ id }) => id)).toEqual(['DeltaScore', nodeOf(workflow, 'PhiTest')]);
    const node = testNode(workflow, viewer, source, tests[0]);
    const states = await computeAll(node.workflow);
    const [delta] = figureTracks(blockAt(states, node.id, 'report'), blockAt(states, listOf(source), 'series'));
    const [ofFirst] = blockAt(states, nodeOf(node.workflow, 'DeltaScore'), 'report').figures;
    expect([delta.name, delta.values[0], delta.values.length]).toEqual([ofFirst.name, ofFirst.value, 15]);
  });
});

it('turns ranges into one site filter above the series', async () => {
  const { workflow, source } = scan();
  const listed = async (any) => blockAt(await computeAll(any), listOf(source), 'series').members;
  const withData = async (any) => (await listed(any)).filter(({ sites }) => sites > 0).map(({ label }) => label);
  const members = await listed(workflow);
  const labels = members.map(({ label }) => label);
  expect(canFilterSites(workflow, source)).toBe(true);
  expect(sitesOf(members.slice(8, 11))).toBe('chr1:1600001-2000000 chr2:1-200000');
  const without = edited(workflow, (draft) => {
    filterRange(draft, source, 'ExcludeSites', sitesOf(members.slice(8, 11))!);
    filterRange(draft, source, 'ExcludeSites', sitesOf(members.slice(0, 1))!);
  });
  expect(Object.keys(without.nodes)).toHaveLength(6);
  expect(await withData(without)).toEqual([...labels.slice(1, 8), ...labels.slice(11)]);
  const kept = edited(without, (draft) => filterRange(draft, source, 'KeepSites', sitesOf(members.slice(7, 12))!));
  expect(await withData(kept)).toEqual([labels[7], labels[11]]);
});

it('draws members at one scale, above tracks that mark them', async () => {
  const { workflow, viewer, source } = scan();
  const tracks = await resultOf(tracksNode(workflow, viewer, source)!, 'tracks');
  const engine = new Engine(runHere, inputTitles);
  const drawings = [];
  for (const member of spacedMembers(tracks.series, 3)) {
    const { label } = tracks.series.members[member];
    engine.update(workflow, new Map([[source, label]]));
    const states = await engine.settled();
    drawings.push({
      ...networkDrawing({ workflow, states }, viewer, blockAt(states, viewer, 'network'), undefined, label),
      member,
    });
  }
  engine.dispose();
  const sheet = composeSheet(smallMultiples(drawings, tracks, { width: 180 }), collectingTask());
  for (const leastTypeSize of [7, 9]) {
    const { width, groups } = smallMultiples(drawings, tracks, { width: 180, leastTypeSize }).strip!;
    const sizes = groups.flatMap(({ shapes }) => shapes.flatMap((shape) => (shape.kind === 'text' ? shape.size : [])));
    expect((Math.min(...sizes) * 180 * 72) / 25.4 / width).toBeGreaterThanOrEqual(leastTypeSize);
  }
  const scales = sheet.panels.flatMap(({ figure, zoom }) => (figure.scale ? figure.scale * zoom : []));
  expect(scales.map((scale) => (scale / scales[0]).toFixed(9))).toEqual(Array(3).fill('1.000000000'));
  expect(textsOf(sheet).map(({ text }) => text)).toEqual(
    expect.arrayContaining([
      'chr1:1-200000',
      'chr1:1400001-1600000',
      'chr2:800001-1000000',
      'Fit',
      'Recipient, Donor, Lowland_1/2/3',
    ]),
  );
  const marks = sheet.panels.at(-1)!.figure.groups.find(({ name }) => name === 'marks')!.shapes;
  expect(marks.flatMap((shape) => (shape.kind === 'text' ? shape.text : []))).toEqual(['A', 'B', 'C']);
  const [first, middle, last] = animationOf(drawings, tracks).frames.map(({ cursor }) => cursor!);
  expect(middle).toBeCloseTo((first + last) / 2);
});

it('animates up to 200 members that are no gaps, and says so', () => {
  const members = Array.from({ length: 500 }, (_, index) => ({
    label: `${index}`,
    ...(index % 2 && { gap: 'None.' }),
  }));
  const [series, task] = [{ noun: 'window', members }, collectingTask()];
  expect(animatedMembers(series, { first: 3, last: 8 }, task.warn)).toEqual([4, 6, 8]);
  expect(new Set(animatedMembers(series, undefined, task.warn)).size).toBe(200);
  expect(task.warnings).toEqual([expect.stringContaining('200 of 250 windows')]);
});
