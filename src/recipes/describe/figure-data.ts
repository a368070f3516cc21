// The data that a figure's style may draw on, for the app and the command line alike.
import type { BlockOf, BlockType } from '../../core/blocks/block';
import type { Characters } from '../../core/blocks/characters';
import type { Network } from '../../core/blocks/network';
import type { Report } from '../../core/blocks/report';
import type { Splits } from '../../core/blocks/splits';
import type { Traits } from '../../core/blocks/traits';
import type { Trees } from '../../core/blocks/trees';
import { mergeTraits, storedTaxonSets, type NamedSet } from '../../core/tools/merge-traits';
import { restoredBootstrap } from '../edits/support';
import type { NodeStates } from '../../graph/engine/engine';
import { blockAt, latestOf } from '../../graph/engine/state';
import { findNode, mainChain, methodOf, nodesGiving, titleOf } from '../../graph/workflow/topology';
import { chainBehind } from '../../graph/workflow/sweeps';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { branchTitles, groupedBy } from './branch-titles';
import { ownSteps } from './own-data';

/** What `styleFrom` takes as its second argument. */
export interface FigureInputs {
  readonly viewer: NodeId;
  /** As computed. */
  readonly network?: Network;
  /** Those that the viewer draws. */
  readonly splits?: Splits;
  /** Their confidences are bootstrap support. */
  readonly bootstrapped?: boolean;
  /** Every trait of the document and of its reports, and every taxon set, with the drawn block's taxa under its names. */
  readonly traits?: Traits;
  /** The last among the network's own steps. */
  readonly characters?: Characters;
  /** The last of those steps that holds several trees, or else the last. */
  readonly trees?: Trees;
}

export function isBootstrapped(workflow: Workflow, states: NodeStates, viewer: NodeId): boolean {
  if (restoredBootstrap(workflow, states, viewer)) return true;
  return mainChain(workflow, viewer).some((id) => methodOf(workflow, id)?.resamples && !workflow.nodes[id].bypassed);
}

/** `traits` is the same object for as long as what it is made from stays the same. */
export function figureInputs(workflow: Workflow, states: NodeStates, viewer: NodeId): FigureInputs {
  const finished = <Type extends BlockType>(ids: Iterable<NodeId>, type: Type): BlockOf<Type>[] =>
    [...ids].map((id) => blockAt(states, id)).filter((block): block is BlockOf<Type> => block?.type === type);
  const [chain, behind] = [mainChain(workflow, viewer), chainBehind(workflow, viewer)];
  const own = findNode(workflow, viewer) ? ownSteps(workflow, viewer).reverse() : [];
  const upstream = own.filter((id) => behind.includes(id) || !chain.includes(id));
  const latest = latestOf(states.get(viewer));
  const network = latest?.type === 'network' ? latest : undefined;
  const trees = finished(upstream, 'trees');
  const given = nodesGiving(workflow, 'traits');
  const misread = given
    .filter((id) => finished([id], 'traits')[0]?.reread)
    .map((id) => workflow.nodes[id].wires.traits);
  // By id, so that moving a node on the canvas changes no colour.
  const tables = [
    ...finished(given.filter((id) => !misread.includes(id)).sort(), 'traits'),
    ...[...reportTraitNames(workflow, states)].map(([id, names]) => tableOf(finished([id], 'report')[0], names)),
  ];
  return {
    viewer,
    network,
    splits: network?.splits,
    bootstrapped: isBootstrapped(workflow, states, viewer),
    traits: latest?.taxa && traitsFor(latest.taxa, tables, storedTaxonSets(workflow.styles)),
    characters: finished(upstream, 'characters')[0],
    trees: trees.find((block) => block.trees.length > 1) ?? trees[0],
  };
}

/**
 * What the traits of each finished report are called in styles. Where a name would also be that of another node's
 * trait, the node's title is added, so that a figure never shows other values than those that were asked for.
 */
export function reportTraitNames(workflow: Workflow, states: NodeStates): Map<NodeId, string[]> {
  const namesAt = (id: NodeId): string[] => {
    const block = blockAt(states, id);
    return block?.type === 'report' || block?.type === 'traits' ? (block.traits ?? []).map(({ name }) => name) : [];
  };
  const reports = nodesGiving(workflow, 'report').sort();
  const giving = reports.filter((id) => namesAt(id).length > 0);
  if (giving.length === 0) return new Map();
  const fromTables = new Set(nodesGiving(workflow, 'traits').flatMap(namesAt));
  const suffixes = new Map<NodeId, string>();
  for (const method of new Set(giving.map((id) => workflow.nodes[id].method))) {
    // Unfinished ones count too, or the names would change while one of them computes.
    const alike = reports.filter((id) => workflow.nodes[id].method === method);
    const [first] = alike;
    if (alike.length === 1 && !namesAt(first).some((name) => fromTables.has(name))) continue;
    const titles = alike.length > 1 ? branchTitles(workflow, alike) : new Map([[first, titleOf(workflow, first)]]);
    for (const [title, twins] of groupedBy(alike, (id) => titles.get(id) as string))
      twins.forEach((id, i) => suffixes.set(id, twins.length > 1 ? ` (${title} ${i + 1})` : ` (${title})`));
  }
  const labelled = (id: NodeId): string[] => namesAt(id).map((name) => name + (suffixes.get(id) ?? ''));
  return new Map(giving.map((id) => [id, labelled(id)]));
}

const tablesOfReports = new WeakMap<Report, Map<string, Traits>>();

function tableOf(report: Report, names: readonly string[]): Traits {
  const [known, key] = [tablesOfReports.get(report) ?? new Map<string, Traits>(), JSON.stringify(names)];
  const traits = (report.traits ?? []).map((trait, i) => ({ ...trait, name: names[i] }));
  const table = known.get(key) ?? { type: 'traits', taxa: report.taxa, traits };
  tablesOfReports.set(report, known.set(key, table));
  return table;
}

const merged = new WeakMap<Traits['taxa'], { tables: readonly Traits[]; sets: string; traits?: Traits }>();

function traitsFor(taxa: Traits['taxa'], tables: readonly Traits[], namedSets: NamedSet[]): Traits | undefined {
  const [last, sets] = [merged.get(taxa), JSON.stringify(namedSets)];
  const same = last?.tables.length === tables.length && last.tables.every((table, i) => table === tables[i]);
  if (same && last.sets === sets) return last.traits;
  const traits = mergeTraits(taxa, tables, namedSets);
  merged.set(taxa, { tables, sets, traits });
  return traits;
}
