// Plays the app's edits in random order, and checks after each that the figures and their paragraphs are true.
// SEEDS=2000 plays more, and SEEDS=17-17 just one.
import { expect, it } from 'vitest';
import { randomEdit } from '../../testing/random-edits';
import { rootSides } from '../../testing/roots';
import { edited, exampleFile, runHere, workflowFor } from '../../testing/workflows';
import { sideOf } from '../core/blocks/splits';
import { hasTaxon } from '../core/blocks/taxon-bits';
import { seededRandom } from '../core/random';
import { methodsText } from '../recipes/describe/methods-text';
import { bundleOf } from '../core/tools/bundle';
import { compareGenes } from '../recipes/edits/gene-series';
import { undividedAlignments } from '../recipes/edits/drawn-alignments';
import { geneBranches } from '../../testing/gene-branches';
import { Engine } from '../graph/engine/engine';
import {
  allWires,
  dependencyOrder,
  mainChain,
  methodOf,
  nodesGiving,
  outputType,
  sourcesOf,
} from '../graph/workflow/topology';
import { typeProblem } from '../graph/workflow/wire-check';
import { BUILT_INS } from '../nodes/registry';
import { inputTitles } from '../recipes/describe/branch-titles';
import { WorkflowDocument } from './document';

const mice = exampleFile('woodmouse.fasta')
  .text.split('>')
  .slice(1, 8)
  .map((record) => record.split('\n'))
  .map(([name, ...lines]) => ({ name, sites: lines.join('') }));
const taxa = mice.map(({ name }) => name);
const stretch = (name, start, end) => ({
  name,
  text: mice.map((mouse) => `>${mouse.name}\n${mouse.sites.slice(start, end)}\n`).join(''),
});
const [a, b, c, d, e, f, g] = taxa;
const genes = [stretch('first.fasta', 0, 480), stretch('second.fasta', 480, 965)];
const STARTS = [
  workflowFor(stretch('mice.fasta', 0, 965)),
  workflowFor(stretch('mice.fasta', 0, 965)),
  geneBranches(...genes),
  // Made-up trees, each with its root far from the midpoint.
  workflowFor({
    name: 'rooted.nwk',
    text: `[&R] ((${a}:1,${b}:1):1,(${c}:1,(${d}:1,(${e}:9,(${f}:1,${g}:1):1):1):1):1);
           [&R] ((${a}:1,${b}:1):1,(${d}:1,(${c}:1,(${e}:9,(${f}:1,${g}:1):1):1):1):1);`,
  }),
  edited(workflowFor(bundleOf(genes)), (draft) => compareGenes(draft, undividedAlignments(draft), true)),
];

const valueOf = (states, id) => (states.get(id)?.status === 'done' ? states.get(id).value : undefined);
const drawnBy = (workflow, drawing) => {
  const from = mainChain(workflow, drawing).at(-2);
  return outputType(workflow, from) === 'splits' ? from : undefined;
};
const lastOfItsType = (workflow, drawing, id) =>
  mainChain(workflow, drawing).findLast((step) => outputType(workflow, step) === outputType(workflow, id)) === id;
const keyOf = (names) => names.toSorted().join();

/** The splits among `kept`, each as the sorted names on the side without the first. */
function splitsAmong(splits, kept, has = (_split) => true) {
  const sides = [...splits.weights.keys()].filter(has).map((split) => {
    const holds = (name) => hasTaxon(sideOf(splits, split), splits.taxa.labels.indexOf(name));
    return keyOf(kept.filter((name) => holds(name) !== holds(kept[0])));
  });
  return [...new Set(sides.filter(Boolean))].sort();
}

function expectSoundWires(workflow) {
  expect(dependencyOrder(workflow).unordered).toEqual([]);
  for (const wire of allWires(workflow)) {
    expect(workflow.nodes, 'a wire from nowhere').toHaveProperty(wire.from);
    expect(typeProblem(workflow, wire, outputType(workflow, wire.from))).toBeUndefined();
  }
}

function expectDrawnSets(before, workflow, states) {
  const drawings = nodesGiving(workflow, 'network');
  for (const guide of nodesGiving(workflow, 'guide')) {
    const drawn = drawings.flatMap((id) => (workflow.nodes[id].wires.guide === guide && drawnBy(workflow, id)) || []);
    const seen = sourcesOf(workflow.nodes[guide], 'splits').filter((id) => outputType(workflow, id));
    expect(keyOf(seen), 'Stabilize sees what it guides').toBe(keyOf([...new Set(drawn)]));
  }
  for (const id of nodesGiving(workflow, 'comparison')) {
    const sets = sourcesOf(workflow.nodes[id], 'splits');
    const comparison = valueOf(states, id);
    expect(new Set(sets).size).toBe(sets.length);
    for (const [place, set] of sets.entries()) {
      const drawing = drawings.find((other) => mainChain(workflow, other).at(-2) === set);
      expect(drawing, `Compare has a set of ${methodOf(workflow, set).name} that nothing draws`).toBeDefined();
      const drawn = valueOf(states, set);
      if (!comparison || !drawn) continue;
      const weights = comparison.weights[comparison.places.indexOf(place)];
      const kept = comparison.taxa.labels;
      expect(splitsAmong(comparison.union, kept, (split) => !Number.isNaN(weights[split]))).toEqual(
        splitsAmong(drawn, kept),
      );
    }
    const had = before.nodes[id] ? sourcesOf(before.nodes[id], 'splits') : [];
    for (const drawing of drawings.filter((other) => had.includes(drawnBy(before, other)) && drawnBy(workflow, other)))
      expect(sets, 'a compared network has left the comparison').toContain(drawnBy(workflow, drawing));
  }
}

/** The two sides of the root that all of a block's trees have, if they have one. */
function rootOfTrees({ taxa: { labels }, trees }) {
  const roots = trees.map(({ rooted, parent, taxon }) => {
    const topOf = (vertex) => (parent[vertex] > 0 ? topOf(parent[vertex]) : vertex);
    const tips = [...taxon.keys()].filter((vertex) => taxon[vertex] >= 0);
    const sides = [...new Set(tips.map(topOf))].map((top) =>
      tips.filter((tip) => topOf(tip) === top).map((tip) => labels[taxon[tip]]),
    );
    return rooted && sides.length === 2 && tips.length === labels.length ? sides.map(keyOf).sort().join('|') : '';
  });
  return new Set(roots).size === 1 && roots[0] ? roots[0].split('|')[0].split(',') : undefined;
}

/** Returns how many roots it has checked. */
function expectAskedRoots(workflow, states) {
  const rooted = nodesGiving(workflow, 'network').filter(
    (id) => methodOf(workflow, id).group === 'Layouts' && 'Outgroup' in methodOf(workflow, id).params,
  );
  return rooted.filter((id) => {
    const [network, splits] = [valueOf(states, id), valueOf(states, drawnBy(workflow, id))];
    if (!network) return false;
    const chain = mainChain(workflow, id).filter((step) => !workflow.nodes[step].bypassed);
    const trees = chain.findLast((step) => outputType(workflow, step) === 'trees');
    const isResampled = chain.some((step) => methodOf(workflow, step).readsReplicates);
    const rooting = chain.findLast((step) => methodOf(workflow, step).name === 'RootSplits');
    const ofData = rooting ? workflow.nodes[rooting].params.Outgroup : trees && rootOfTrees(valueOf(states, trees));
    const asked = workflow.nodes[id].params.Outgroup ?? (!isResampled && ofData);
    const kept = splits.taxa.labels;
    const side = kept.filter((name) => asked && asked.includes(name));
    const rest = kept.filter((name) => !side.includes(name));
    if (!splitsAmong(splits, kept).includes(keyOf(side.includes(kept[0]) ? rest : side))) return false;
    expect(rootSides(network).map(keyOf).sort(), 'the drawn root').toEqual([keyOf(side), keyOf(rest)].sort());
    return true;
  }).length;
}

/** What a result is made of, by the definition: all wires but guides, and through a bypassed node only the first. */
function madeOf(workflow, id) {
  const { wires, bypassed } = workflow.nodes[id];
  const ports = Object.entries(methodOf(workflow, id).inputs).filter(([, { role }]) => !role);
  const inputs = ports.slice(0, bypassed ? 1 : undefined).flatMap(([name]) => sourcesOf({ wires }, name));
  return [id, ...inputs.flatMap((from) => madeOf(workflow, from))];
}

const isOnOwnData = (workflow, test, drawing) => {
  const inputs = Object.values(workflow.nodes[test].wires);
  // The parts of a join are not its own data, even if just one is left.
  const chain = mainChain(workflow, drawing);
  const isRead = (id) => Object.values(workflow.nodes[drawing].wires).includes(id);
  const joined = chain.findLastIndex((id) => Object.values(methodOf(workflow, id).inputs)[0]?.many);
  return (
    inputs.length > 0 &&
    inputs.every((id) => isRead(id) || (lastOfItsType(workflow, drawing, id) && chain.indexOf(id) >= joined))
  );
};

function expectTrueParagraphs(workflow, states) {
  const drawings = nodesGiving(workflow, 'network');
  const tests = nodesGiving(workflow, 'report').filter((id) => valueOf(states, id));
  for (const drawing of drawings.filter((id) => valueOf(states, id))) {
    const { steps, paragraph } = methodsText(workflow, states, drawing, '1');
    const own = madeOf(workflow, drawing);
    const isStep = (id) => !['report', 'guide', 'comparison'].includes(outputType(workflow, id));
    const named = (ids) => [...new Set(ids)].map((id) => `${methodOf(workflow, id).name} ${id}`).sort();
    expect(named(steps.filter(isStep))).toEqual(named(own.filter((id) => !workflow.nodes[id].bypassed)));
    expect(paragraph).not.toMatch(/undefined|NaN|\[object/);
    const hasBypass = Object.values(workflow.nodes).some(({ bypassed }) => bypassed);
    for (const test of tests) {
      const isForeign =
        !Object.values(workflow.nodes[test].wires).every((id) => own.includes(id)) ||
        drawings.some((other) => isOnOwnData(workflow, test, other));
      if (isOnOwnData(workflow, test, drawing)) expect(named(steps)).toContain(named([test])[0]);
      else if (isForeign && !hasBypass) expect(named(steps)).not.toContain(named([test])[0]);
    }
  }
}

/** A test of a network's data stays one, as long as that network has such data. */
function expectTestsToFollow(before, workflow) {
  for (const test of nodesGiving(workflow, 'report')) {
    if (before.nodes[test]?.method !== workflow.nodes[test].method) continue;
    const [port] = Object.keys(methodOf(workflow, test).inputs);
    const [old, now] = [before, workflow].map(({ nodes }) => nodes[test].wires[port]);
    const gives = (id) => outputType(workflow, id) === outputType(before, old);
    const tested = nodesGiving(workflow, 'network').filter(
      (id) => old && lastOfItsType(before, id, old) && mainChain(workflow, id).some(gives),
    );
    if (tested.length > 0)
      expect(
        tested.some((id) => lastOfItsType(workflow, id, now)),
        'a test was left behind',
      ).toBe(true);
  }
}

const [last, first = 1] = (process.env.SEEDS ?? '80').split('-').map(Number).reverse();

it('keeps every figure and sentence true, whatever the order of edits', { timeout: 3_600_000 }, async () => {
  let rootsChecked = 0;
  for (let seed = first; seed <= last; seed++) {
    const random = seededRandom(seed);
    const [document, engine] = [new WorkflowDocument(BUILT_INS), new Engine(runHere, inputTitles)];
    document.initialise(STARTS[seed % STARTS.length]);
    const played = [];
    while (played.length < 12 && Object.keys(document.workflow.nodes).length < 45) {
      const before = document.workflow;
      const edit =
        played.length > 0 && random() < 0.1 ? undefined : randomEdit(before, taxa, random, engine.states$.value);
      played.push(edit?.label ?? 'undo');
      try {
        if (edit) document.edit(edit.recipe);
        else document.undo();
        const { workflow } = document;
        expectSoundWires(workflow);
        engine.update(workflow);
        const states = await engine.settled();
        const faults = [...states.values()].filter((state) => state.message?.includes('which is a bug'));
        expect(faults, 'a fault of the program').toEqual([]);
        expectDrawnSets(edit ? before : workflow, workflow, states);
        if (edit) expectTestsToFollow(before, workflow);
        rootsChecked += expectAskedRoots(workflow, states);
        expectTrueParagraphs(workflow, states);
      } catch (error) {
        error.message = `Seed ${seed}: ${played.join('; ')}\n${error.message}`;
        throw error;
      }
    }
    engine.dispose();
  }
  expect(rootsChecked).toBeGreaterThanOrEqual(Math.floor((last - first) / 4));
});
