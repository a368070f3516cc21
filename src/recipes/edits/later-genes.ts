// Genes that come or go after the genes were compared.
import { castDraft, current, type Draft } from 'immer';
import { builtIn } from '../default-steps';
import {
  dataUpstreamOf,
  dependencyOrder,
  downstreamOf,
  entersMany,
  isMainWire,
  mainChain,
  methodOf,
  nodesGiving,
  outputType,
  portName,
  roleOfWire,
  wiresFrom,
  type Wire,
} from '../../graph/workflow/topology';
import { newId, type NodeId, type Workflow } from '../../graph/workflow/workflow';
import { connect } from '../../graph/workflow/edits';
import { isSource, removeNodes, replaceMethod } from './chains';
import { joinsData } from './exclude';
import { drawnGenes, type Gene } from './genes';
import { COLUMN_PITCH, makeRoomBelow } from './placement';

/** A gene that is concatenated or pooled with others. */
interface JoinedGene {
  readonly source: NodeId;
  /** The source and all that is computed from it alone, each after its input. */
  readonly steps: readonly NodeId[];
  /** The wires by which it enters the nodes that take many. */
  readonly gathered: readonly Wire[];
}

export function joinedGenes(workflow: Workflow): JoinedGene[] {
  const gathers = (wire: Wire): boolean => entersMany(workflow, wire);
  const staysInGene = (wire: Wire): boolean => !gathers(wire) && isMainWire(workflow, wire);
  if (!Object.keys(workflow.nodes).some((id) => joinsData(methodOf(workflow, id)))) return [];
  const { ordered } = dependencyOrder(workflow);
  return nodesGiving(workflow, 'characters')
    .filter((id) => isSource(methodOf(workflow, id)))
    .map((source) => {
      const own = downstreamOf(workflow, source, staysInGene);
      const steps = ordered.filter((id) => own.has(id));
      return { source, steps, gathered: steps.flatMap((id) => wiresFrom(workflow, id).filter(gathers)) };
    })
    .filter(({ gathered }) => gathered.some(({ to }) => joinsData(methodOf(workflow, to))));
}

/** The alignments that are drawn apart, beside a figure of joined genes. */
export function outsideGenes(workflow: Workflow): Gene[] {
  const joined = joinedGenes(workflow);
  const inside = new Set(joined.flatMap(({ steps }) => steps));
  if (![...inside].some((id) => outputType(workflow, id) === 'network')) return [];
  const files = new Set(joined.map(({ source }) => workflow.nodes[source].params.File));
  return drawnGenes(workflow).filter(({ layout }) => {
    const [source] = mainChain(workflow, layout);
    return !inside.has(layout) && !files.has(workflow.nodes[source].params.File);
  });
}

/** What was set, without what belongs to one gene's data, such as a program's output. */
function settingsOf(workflow: Workflow, id: NodeId): Record<string, unknown> {
  const declared = methodOf(workflow, id)?.params ?? {};
  const entries = Object.entries(workflow.nodes[id].params).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.filter(([name]) => declared[name]?.kind !== 'stored'));
}

/** The gene that is most like the others, and those of its steps that a new one should have too. */
function modelAmong(workflow: Workflow, genes: readonly JoinedGene[]): JoinedGene {
  const recipeOf = (id: NodeId): string =>
    JSON.stringify([workflow.nodes[id].method, settingsOf(workflow, id), workflow.nodes[id].bypassed === true]);
  const recipes = genes.map(({ steps }) => new Set(steps.map(recipeOf)));
  const isUsual = (id: NodeId): boolean => recipes.filter((own) => own.has(recipeOf(id))).length > genes.length / 2;
  const likeness = ({ steps }: JoinedGene): number => steps.reduce((sum, id) => sum + (isUsual(id) ? 1 : -1), 0);
  const { source, steps, gathered } = genes.reduce((best, gene) => (likeness(gene) > likeness(best) ? gene : best));

  const ends = [
    ...gathered.filter((wire) => roleOfWire(workflow, wire) === 'data').map(({ from }) => from),
    ...nodesGiving(workflow, 'network')
      .filter((id) => steps.includes(id))
      .slice(0, 1),
  ];
  const reached = new Set([source, ...ends.flatMap((end) => [...dataUpstreamOf(workflow, end)])]);
  const inputOf = (id: NodeId): NodeId => mainChain(workflow, id).at(-2) as NodeId;
  for (const id of steps) if (isUsual(id) && reached.has(inputOf(id))) reached.add(id);
  // A filter that only this gene has, such as of its unreliable sites, says nothing about another.
  const isOwnFilter = (id: NodeId): boolean =>
    id !== source && !isUsual(id) && outputType(workflow, id) === outputType(workflow, inputOf(id));
  const takesMost = (to: NodeId): boolean =>
    genes.filter((gene) => gene.gathered.some((wire) => wire.to === to)).length > genes.length / 2;
  return {
    source,
    steps: steps.filter((id) => reached.has(id) && !isOwnFilter(id)),
    gathered: gathered.filter(({ from, to }) => reached.has(from) && takesMost(to)),
  };
}

/** The steps that drew the gene apart go, unless someone has worked on them. */
function dropDefaultChain(draft: Draft<Workflow>, { characters, layout }: Gene): void {
  const chain = mainChain(draft, layout);
  const steps = chain.slice(chain.indexOf(characters) + 1);
  const isUntouched = (id: NodeId): boolean =>
    Object.keys(draft.nodes[id].params).length === 0 &&
    !draft.nodes[id].title &&
    wiresFrom(draft, id).every(({ to }) => steps.includes(to));
  if (steps.every(isUntouched)) removeNodes(draft, steps.reverse());
}

/** Moves a new gene's first nodes into a column after the other genes, so that its panel follows theirs. */
function placeAfter(draft: Draft<Workflow>, genes: readonly JoinedGene[], own: Set<NodeId>, width: number): number {
  const last = Math.max(...genes.flatMap(({ steps }) => steps.map((id) => draft.nodes[id].position.x)));
  for (const [id, { position }] of Object.entries(draft.nodes)) {
    if (own.has(id)) position.x = last + COLUMN_PITCH;
    else if (position.x >= last + COLUMN_PITCH) position.x += width;
  }
  return last + COLUMN_PITCH;
}

/** Gives a gene the steps that most of the joined genes have, and wires it into all that takes most of them. */
export function joinGene(draft: Draft<Workflow>, gene: Gene): void {
  dropDefaultChain(draft, gene);
  const before = current(draft);
  const genes = joinedGenes(before);
  const { source, steps, gathered } = modelAmong(before, genes);
  const columns = [...new Set(steps.map((id) => before.nodes[id].position.x))].sort((a, b) => a - b);
  const left = placeAfter(draft, genes, new Set(mainChain(before, gene.characters)), columns.length * COLUMN_PITCH);

  const copies = new Map([[source, gene.characters]]);
  // A step that is not copied hands on its input.
  const copyOf = (id: NodeId): NodeId =>
    copies.get(mainChain(before, id).findLast((step) => copies.has(step)) ?? '') ?? id;
  const ownSteps = new Set(genes.find((other) => other.source === source)?.steps);
  for (const id of steps.filter((step) => step !== source)) {
    const { title, wires, position, ...node } = before.nodes[id];
    const copy = newId();
    const isPanel = outputType(before, id) === 'network' && title !== undefined;
    draft.nodes[copy] = castDraft({
      ...node,
      ...(isPanel && { title: gene.name }),
      params: settingsOf(before, id),
      wires: Object.fromEntries(
        Object.entries(wires).map(([slot, from]) => [slot, ownSteps.has(from) ? copyOf(from) : from]),
      ),
      position: { x: left + columns.indexOf(position.x) * COLUMN_PITCH, y: position.y },
    });
    copies.set(id, copy);
  }
  for (const { from, to, slot } of gathered) connect(draft, { from: copyOf(from), to, slot: portName(slot) });
  makeRoomBelow(draft, gene.characters);
}

/** A consensus needs the same taxa in all trees. Returns whether there was one to replace. */
export function consensusToSupernetwork(draft: Draft<Workflow>): boolean {
  const pools = new Set(joinedGenes(draft).flatMap(({ gathered }) => gathered.map(({ to }) => to)));
  const consensus = builtIn('ConsensusNetwork').method;
  const found = Object.keys(draft.nodes).filter(
    (id) => methodOf(draft, id) === consensus && pools.has(mainChain(draft, id)[0]),
  );
  for (const id of found) {
    replaceMethod(draft, id, builtIn('SuperNetwork'));
    for (const below of downstreamOf(draft, id, (wire) => roleOfWire(draft, wire) === 'data'))
      if (draft.nodes[below].title === 'Consensus') draft.nodes[below].title = 'Supernetwork';
  }
  return found.length > 0;
}

/**
 * Deletes the joined genes whose sources are among `ids`, with their own steps, which would otherwise hold up the
 * consensus, and returns them. The steps of the last genes stay, so that other data can be wired to them.
 */
export function removeGenes(draft: Draft<Workflow>, ids: readonly NodeId[]): JoinedGene[] {
  const genes = joinedGenes(current(draft));
  const leaving = genes.filter(({ source }) => ids.includes(source));
  const heir = genes.find((gene) => !leaving.includes(gene));
  if (!heir) return [];
  for (const { source, steps } of leaving) {
    // Traits that were matched to this gene's taxa colour the others too.
    for (const wire of wiresFrom(draft, source))
      if (!steps.includes(wire.to) && roleOfWire(draft, wire) === 'observer')
        connect(draft, { ...wire, from: heir.source });
    removeNodes(draft, steps.toReversed());
  }
  return leaving;
}
