// The edits that the app offers, chosen by a seed. Methods come from the registry, so a new one joins by itself.
import type { Draft } from 'immer';
import type { Random } from '../src/core/random';
import { builtIn } from '../src/recipes/default-steps';
import {
  alternativesFor,
  compare,
  gathersBranches,
  stabilize,
  tryAlternative,
} from '../src/recipes/edits/alternatives';
import { attach } from '../src/workbench/session/editing/attach';
import { setParam } from '../src/graph/workflow/edits';
import {
  appendStep,
  connectThrough,
  drawFrom,
  insertAfter,
  insertBefore,
  isSource,
  removeNodes,
  replaceMethod,
  stepsBefore,
} from '../src/recipes/edits/chains';
import { canFilter, excludeSplits, filterTaxa, restoreAll } from '../src/recipes/edits/exclude';
import { addSweep, spreadOut } from '../src/recipes/edits/series';
import { isCollector, listOf, makesSeries, seriesOf } from '../src/graph/workflow/series';
import { sweepsTo } from '../src/graph/workflow/sweeps';
import type { NodeStates } from '../src/graph/engine/engine';
import { blockAt } from '../src/graph/engine/state';
import { canRoot, rootOn } from '../src/recipes/edits/root';
import { missingSteps } from '../src/recipes/edits/splice/adapters';
import { addBootstrap, canBootstrap } from '../src/recipes/edits/support';
import { lackingFor, putInChain } from '../src/splitstree/put-in-chain';
import * as graph from '../src/graph/workflow/topology';
import type { NodeId, Workflow } from '../src/graph/workflow/workflow';
import type { Method } from '../src/kit/method';
import type { Param } from '../src/kit/params';
import { BUILT_INS } from '../src/nodes/registry';

export interface RandomEdit {
  /** For the report of a failure. */
  readonly label: string;
  readonly recipe: (draft: Draft<Workflow>) => unknown;
}

const plain = (method: Method) => ({ method, params: {} });
const mainPort = (method: Method) => Object.values(method.inputs)[0];

/** Two values that a sweep of this parameter could take. */
function twoValues(param: Param): unknown[] {
  if (param.kind === 'flag') return [false, true];
  if (param.kind === 'choice') return param.options.slice(0, 2);
  if (param.kind !== 'number') return [];
  const usual = typeof param.default === 'number' ? param.default : (param.min ?? 0);
  const values = [usual, ...(param.integer ? [usual + 1, usual - 1] : [usual + 0.002, usual / 2])];
  return values.filter((value) => param.schema.safeParse(value).success).slice(0, 2);
}

/** Each gives an edit, or nothing where the app would not offer it. */
function editsOf(workflow: Workflow, taxa: readonly string[], random: Random, states: NodeStates) {
  const pick = <Item>(items: readonly Item[]): Item | undefined => items[Math.floor(random() * items.length)];
  // A heading first, or the many distances would crowd out the few layouts and tests.
  const pickMethod = (methods: readonly Method[]) => {
    const group = pick([...new Set(methods.map((method) => method.group))]);
    return pick(methods.filter((method) => method.group === group));
  };
  const ids = Object.keys(workflow.nodes);
  const methodAt = (id: NodeId) => graph.methodOf(workflow, id)!;
  const drawings = graph.nodesGiving(workflow, 'network');
  const layouts = drawings.filter((id) => 'splits' in workflow.nodes[id].wires);
  const [id, drawing, taxon] = [pick(ids)!, pick(drawings), pick(taxa)!];
  const type = graph.outputType(workflow, id);
  const at = (node: NodeId) => `${methodAt(node).name}#${ids.indexOf(node)}`;
  const edit = (label: string, recipe: RandomEdit['recipe']): RandomEdit => ({ label, recipe });
  const steps = BUILT_INS.methods.filter((method) => !isSource(method));
  const filtersOf = (from: NodeId) => {
    const given = graph.outputType(workflow, from);
    return steps.filter(
      (method) =>
        graph.isPassThrough(method) &&
        !isCollector(method) &&
        mainPort(method).accepts.includes(given!) &&
        ['same', given].includes(method.output),
    );
  };
  return {
    add() {
      const method = pickMethod(steps)!;
      // Without a layout, Compare and Stabilize take splits that nothing draws, as they are asked to.
      if (gathersBranches(method) && !layouts.some((layout) => 'guide' in methodAt(layout).inputs)) return;
      return edit(`add ${method.name}`, (draft) => attach(draft, drawing ? [drawing, ...drawings] : [], method));
    },
    test() {
      const method = pick(steps.filter(({ output }) => output === 'report'))!;
      return drawing && edit(`test ${at(drawing)} by ${method.name}`, (draft) => attach(draft, [drawing], method));
    },
    menu() {
      const method = pickMethod(steps.filter((one) => !graph.isObserver(one) && !mainPort(one).many))!;
      const isInMenus = ['Filters', 'Distances', 'Trees', 'Splits', 'Quartets', 'Layouts'].includes(method.group);
      if (!drawing || !isInMenus || lackingFor(workflow, drawing, method)) return;
      return edit(`use ${method.name} for ${at(drawing)}`, (draft) => putInChain(draft, drawing, plain(method)));
    },
    next() {
      const method = type && pickMethod(steps.filter((one) => !mainPort(one).many && stepsBefore(one, type)));
      if (!method) return;
      return edit(`follow ${at(id)} by ${method.name}`, (draft) =>
        drawFrom(draft, appendStep(draft, id, plain(method)).at(-1)!),
      );
    },
    replace() {
      const method = !isSource(methodAt(id)) && pickMethod(alternativesFor(workflow, id));
      return method && edit(`replace ${at(id)} by ${method.name}`, (draft) => replaceMethod(draft, id, plain(method)));
    },
    alternative() {
      const method =
        !isSource(methodAt(id)) && !graph.isObserver(methodAt(id)) && pickMethod(alternativesFor(workflow, id));
      return method && edit(`try ${method.name} for ${at(id)}`, (draft) => tryAlternative(draft, id, plain(method)));
    },
    sweep() {
      const [name, param] =
        pick(Object.entries(methodAt(id).params).filter(([, one]) => twoValues(one).length > 1)) ?? [];
      return (
        param &&
        !gathersBranches(methodAt(id)) &&
        !makesSeries(methodAt(id)) &&
        edit(`sweep ${name} of ${at(id)}`, (draft) =>
          addSweep(draft, id, { Parameter: `${methodAt(id).name}.${name}`, Values: twoValues(param).join() }),
        )
      );
    },
    sweepMethods() {
      const isStep = !isSource(methodAt(id)) && !graph.isObserver(methodAt(id)) && !makesSeries(methodAt(id));
      const other = isStep && pickMethod(alternativesFor(workflow, id));
      const Values = other && `${methodAt(id).name},${other.name}`;
      return (
        Values &&
        edit(`sweep ${at(id)} through ${Values}`, (draft) => addSweep(draft, id, { Parameter: 'Method', Values }))
      );
    },
    windows: () =>
      type === 'characters' &&
      edit(`windows after ${at(id)}`, (draft) => insertAfter(draft, id, builtIn('Windows', { Size: 500 }))),
    collect() {
      const method = pick(steps.filter(isCollector))!;
      const isOffered = drawing && seriesOf(workflow, drawing).length > 0;
      return isOffered && edit(`collect ${at(drawing)} by ${method.name}`, (draft) => attach(draft, [drawing], method));
    },
    spreadOut() {
      const source = seriesOf(workflow, id).at(-1) ?? '';
      const [series, input] = [listOf(source), graph.mainChain(workflow, source).at(-2)].map((node) =>
        blockAt(states, node),
      );
      if (series?.type !== 'series' || series.members.length > 4 || series.members.every(({ gap }) => gap)) return;
      const isOffered = sweepsTo(workflow, source).has(source) || (input && seriesOf(workflow, source).length === 1);
      return isOffered && edit(`spread out ${at(source)}`, (draft) => spreadOut(draft, source, series, input));
    },
    filterAfter() {
      const method = pick(filtersOf(id));
      return method && edit(`${method.name} after ${at(id)}`, (draft) => insertAfter(draft, id, plain(method)));
    },
    filterOnWire() {
      const from =
        !graph.isObserver(methodAt(id)) &&
        graph.wiresInto(workflow, id).find((wire) => graph.isMainWire(workflow, wire))?.from;
      const method = from && pick(filtersOf(from));
      return method && edit(`${method.name} before ${at(id)}`, (draft) => insertBefore(draft, id, plain(method)));
    },
    rewire() {
      const from = pick(ids)!;
      const wire = { from, to: id, slot: graph.mainPortName(methodAt(id)) ?? '' };
      const isOffered =
        graph.outputType(workflow, from) && missingSteps(workflow, wire) && !graph.upstreamOf(workflow, from).has(id);
      if (!isOffered || graph.isObserver(methodAt(id))) return;
      return edit(`wire ${at(from)} into ${at(id)}`, (draft) => connectThrough(draft, wire));
    },
    bypass: () =>
      graph.isPassThrough(methodAt(id)) && edit(`bypass ${at(id)}`, (draft) => (draft.nodes[id].bypassed = true)),
    bootstrap: () =>
      drawing &&
      canBootstrap(workflow, drawing) &&
      edit(`bootstrap ${at(drawing)}`, (draft) => addBootstrap(draft, drawing)),
    compare: () => layouts.length > 1 && edit('compare', (draft) => compare(draft, layouts)),
    stabilize: () =>
      edit('stabilize', (draft) =>
        stabilize(
          draft,
          layouts.filter((layout) => 'guide' in methodAt(layout).inputs),
        ),
      ),
    root: () =>
      drawing &&
      canRoot(workflow, drawing) &&
      edit(`root ${at(drawing)} on ${taxon}`, (draft) => rootOn(draft, drawing, [taxon])),
    rootTrees: () =>
      type === 'trees' &&
      edit(`root the trees of ${at(id)} on ${taxon}`, (draft) =>
        insertAfter(draft, id, builtIn('RootTrees', { Outgroup: [taxon] })),
      ),
    exclude: () =>
      drawing &&
      canFilter(workflow, drawing) &&
      edit(`exclude ${taxon} in ${at(drawing)}`, (draft) => filterTaxa(draft, drawing, 'Exclude', [taxon])),
    excludeSplit: () =>
      drawing &&
      layouts.includes(drawing) &&
      edit(`exclude the split of ${taxon} in ${at(drawing)}`, (draft) => excludeSplits(draft, drawing, [[taxon]])),
    restore: () =>
      drawing && edit(`restore the taxa of ${at(drawing)}`, (draft) => restoreAll(draft, drawing, 'TaxaFilter')),
    delete: () => !isSource(methodAt(id)) && edit(`delete ${at(id)}`, (draft) => removeNodes(draft, [id])),
    deleteBranch() {
      if (!drawing || drawings.length < 2) return;
      const shared = new Set(
        drawings.flatMap((other) => (other === drawing ? [] : [...graph.dataUpstreamOf(workflow, other)])),
      );
      const own = graph.mainChain(workflow, drawing).filter((step) => !shared.has(step));
      return edit(`delete the branch of ${at(drawing)}`, (draft) => removeNodes(draft, own));
    },
  };
}

/** One of the edits that the app offers for this workflow. Bootstraps are kept short, for the tests' sake. */
export function randomEdit(
  workflow: Workflow,
  taxa: readonly string[],
  random: Random,
  states: NodeStates = new Map(),
): RandomEdit {
  for (;;) {
    const { alternative, compare: compared, ...rest } = editsOf(workflow, taxa, random, states);
    // Branches that are compared are where features meet, so those two come up more often.
    const makers = [
      alternative,
      alternative,
      alternative,
      compared,
      compared,
      rest.spreadOut,
      rest.collect,
      ...Object.values(rest),
    ];
    const chosen = makers[Math.floor(random() * makers.length)]();
    if (!chosen) continue;
    const recipe: RandomEdit['recipe'] = (draft) => {
      const result = chosen.recipe(draft);
      for (const [id, { params }] of Object.entries(draft.nodes))
        if (graph.methodOf(draft, id)?.resamples && !(Number(params.Runs) < 10)) setParam(draft, id, 'Runs', 4);
      return result;
    };
    return { label: chosen.label, recipe };
  }
}
