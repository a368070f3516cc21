// Analyses that are ready to receive the user's own data.
import type { Draft } from 'immer';
import type { BlockType } from '../../../core/blocks/block';
import type { Datatype } from '../../../core/blocks/characters';
import { InputError } from '../../../core/errors';
import { builtIn, stepsBetween } from '../../../recipes/default-steps';
import { sourceFilters } from '../../../splitstree/build';
import { addSource, assumptionsIn, type OpenedFile } from '../../../splitstree/open';
import { nodesGiving } from '../../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../../graph/workflow/workflow';
import { compare, tryAlternative } from '../../../recipes/edits/alternatives';
import type { Configured } from '../../../kit/method';
import { append, appendAll } from '../../../recipes/edits/append';
import { drawColumn, drawFrom } from '../../../recipes/edits/chains';
import { compareGenes, geneTreeSteps, joinAll } from '../../../recipes/edits/gene-series';
import { registry } from '../registry';

export interface Template {
  readonly id: string;
  readonly title: string;
  readonly help: string;
  readonly takesSeveralFiles?: boolean;
  build(draft: Draft<Workflow>, files: readonly OpenedFile[]): void;
}

/** A source for the file, less what the file excludes, and the default steps from it to the wanted type. */
function startAt(draft: Draft<Workflow>, opened: OpenedFile, wanted: BlockType, needs: string): NodeId {
  const { file, types, hints } = opened;
  const type = types.find((held) => stepsBetween(held, [wanted]));
  if (!type)
    throw new InputError(`This template needs ${needs}, but ${file.name} holds ${registry.blockName(types[0])}.`);
  const source = addSource(draft, file, type);
  const filters = sourceFilters(type, assumptionsIn(registry, opened).assumptions);
  return appendAll(draft, source, [...filters, ...(stepsBetween(type, [wanted], hints) ?? [])]).at(-1) ?? source;
}

function sideBySide(draft: Draft<Workflow>, from: NodeId, [first, ...others]: readonly Configured[]): void {
  const id = append(draft, from, first);
  drawFrom(draft, id);
  for (const other of others) tryAlternative(draft, id, other);
  compare(draft, nodesGiving(draft, 'network'));
}

function distanceModels(datatype: Datatype = 'dna'): Configured[] {
  if (datatype === 'protein')
    return [builtIn('UncorrectedP'), ...['JTT', 'LG'].map((Model) => builtIn('ProteinMLdist', { Model }))];
  if (datatype === 'standard') return ['UncorrectedP', 'Jaccard', 'Dice'].map((name) => builtIn(name));
  if (datatype === 'snp')
    throw new InputError('Genotypes have one distance, allele sharing, so there are no models to compare.');
  return ['UncorrectedP', 'K2P', 'LogDet'].map((name) => builtIn(name));
}

function compareAlignments(draft: Draft<Workflow>, files: readonly OpenedFile[]): void {
  const taxa = new Set(files.flatMap((opened) => opened.taxa ?? []));
  compareGenes(
    draft,
    files.map((opened) => ({ characters: startAt(draft, opened, 'characters', 'alignments'), steps: [] })),
    files.every((opened) => opened.taxa?.length === taxa.size && opened.genes?.isComplete !== false),
    files[0].hints,
  );
}

export const TEMPLATES: readonly Template[] = [
  {
    id: 'distance-models',
    title: 'Compare distance models',
    help: 'One alignment under three models. See how much of the network depends on the choice.',
    build: (draft, [opened]) =>
      sideBySide(draft, startAt(draft, opened, 'characters', 'an alignment'), distanceModels(opened.hints.datatype)),
  },
  {
    id: 'network-and-tree',
    title: 'Network against tree',
    help: 'A NeighborNet beside the BioNJ tree of the same distances. See what the tree leaves out.',
    build: (draft, [opened]) =>
      sideBySide(draft, startAt(draft, opened, 'distances', 'an alignment or distances'), [
        builtIn('NeighborNet'),
        builtIn('BioNJ'),
      ]),
  },
  {
    id: 'gene-trees',
    title: 'Gene-tree conflict',
    help: 'The consensus network of gene trees. Give trees, or an alignment for each gene.',
    takesSeveralFiles: true,
    build(draft, files) {
      const isAlignment = ({ types }: OpenedFile): boolean => types[0] === 'characters';
      if (files.length === 1 && files[0].types[0] !== 'trees' && !files[0].genes) {
        throw new InputError('This template needs a file of trees, or several alignments: one for each gene.');
      }
      const alignments = files.filter(isAlignment);
      const given = files
        .filter((opened) => !isAlignment(opened))
        .map((opened) => {
          const from = startAt(
            draft,
            opened,
            opened.types[0] === 'trees' ? 'trees' : 'distances',
            'trees or alignments',
          );
          return opened.types[0] === 'trees' ? from : append(draft, from, builtIn('BioNJ'));
        });
      if (alignments.length === files.length) return compareAlignments(draft, files);
      for (const opened of alignments) {
        const toDistances = stepsBetween('characters', ['distances'], opened.hints) ?? [];
        const steps = opened.genes
          ? [...geneTreeSteps(toDistances), builtIn('CollectTrees')]
          : [...toDistances, builtIn('BioNJ')];
        given.push(...appendAll(draft, startAt(draft, opened, 'characters', 'alignments'), steps).slice(-1));
      }
      sideBySide(draft, joinAll(draft, 'MergeTrees', given), [
        builtIn('ConsensusNetwork', { Threshold: 0.2 }),
        builtIn('ConsensusTree'),
      ]);
    },
  },
  {
    id: 'genome-scan',
    title: 'Along the genome',
    help: 'A network for each window of a VCF or an alignment, beside that of all sites. See where the history changes.',
    build(draft, [opened]) {
      const characters = startAt(draft, opened, 'characters', 'a VCF or an alignment');
      const steps = stepsBetween('characters', ['distances'], opened.hints) ?? [];
      for (const chain of [steps, [builtIn('Windows'), ...steps]])
        drawColumn(draft, ...appendAll(draft, characters, chain));
    },
  },
];

/** Offered in the File menu, as it compares nothing. */
export const CONCATENATION: Template = {
  id: 'concatenation',
  title: 'Concatenated',
  help: 'Several alignments joined end to end, with taxa matched by name.',
  takesSeveralFiles: true,
  build(draft, files) {
    if (files.length < 2 && !files[0].genes)
      throw new InputError('Choose several alignments at once, such as one for each gene.');
    const parts = files.map((opened) => startAt(draft, opened, 'characters', 'alignments'));
    drawFrom(draft, joinAll(draft, 'Concatenate', parts));
  },
};
