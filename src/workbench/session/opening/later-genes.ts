// Which alignments belong with the genes that were compared, and what the user is told when they join.
import { isSameFile } from '../../../core/formats/file-text';
import { current, type Draft } from 'immer';
import { toast } from 'sonner';
import { listNames } from '../../../core/phrases';
import { filesOf } from '../../../graph/workflow/edits';
import type { Gene } from '../../../recipes/edits/genes';
import { consensusToSupernetwork, joinedGenes, joinGene, outsideGenes } from '../../../recipes/edits/later-genes';
import type { OpenedFile } from '../../../splitstree/open';
import { mainChain } from '../../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../../graph/workflow/workflow';
import { resultIn } from '../session';
import type { SessionState } from '../state';

interface Alignment {
  readonly taxa: readonly string[];
  readonly datatype?: string;
}

interface Newcomer {
  readonly gene: Gene;
  /** Whether it has just the taxa of the others, apart from those that they exclude. */
  readonly sameTaxa: boolean;
}

const spelled = (label: string): string => label.replaceAll('_', ' ');
const kindOf = (datatype?: string): string | undefined => (datatype === 'rna' ? 'dna' : datatype);

function alignmentAt(state: SessionState, id: NodeId): Alignment | undefined {
  const block = resultIn(state, id, 'characters');
  return block && { taxa: block.taxa.labels, datatype: block.datatype };
}

/** The genes outside the comparison that have its datatype, and mostly its taxa. Other alignments are other studies. */
export function newcomers(
  state: SessionState,
  workflow = state.workflow,
  alignmentOf = (gene: Gene): Alignment | undefined => alignmentAt(state, gene.characters),
): Newcomer[] {
  const outside = outsideGenes(workflow);
  if (outside.length === 0) return [];
  const genes = joinedGenes(workflow);
  const sources = genes.flatMap(({ source }) => alignmentAt(state, source) ?? []);
  const known = new Set(sources.flatMap(({ taxa }) => taxa.map(spelled)));
  const filtered = genes.flatMap(({ gathered }) =>
    gathered.flatMap(({ from }) =>
      mainChain(workflow, from)
        .flatMap((id) => alignmentAt(state, id) ?? [])
        .slice(-1),
    ),
  );
  const used = new Set(filtered.flatMap(({ taxa }) => taxa.map(spelled)));
  return outside.flatMap((gene) => {
    const own = alignmentOf(gene);
    if (!own || kindOf(own.datatype) !== kindOf(sources.at(0)?.datatype)) return [];
    const taxa = own.taxa.map(spelled);
    const shared = taxa.filter((name) => known.has(name)).length;
    if (2 * shared <= Math.min(taxa.length, known.size)) return [];
    return { gene, sameTaxa: shared === taxa.length && taxa.filter((name) => used.has(name)).length === used.size };
  });
}

export function joinNewcomers(draft: Draft<Workflow>, joining: readonly Newcomer[]): void {
  if (joining.length === 0) return;
  for (const { gene } of joining) joinGene(draft, gene);
  const replaced = joining.some(({ sameTaxa }) => !sameTaxa) && consensusToSupernetwork(draft);
  toast.info(`${listNames(joining.map(({ gene }) => gene.name))} joined the other genes`, {
    description: replaced ? 'The genes now differ in their taxa, so a supernetwork replaces the consensus.' : undefined,
  });
}

/** For files that were just added, and have no result yet. */
export function joinAddedGenes(state: SessionState, draft: Draft<Workflow>, files: readonly OpenedFile[]): void {
  const workflow = current(draft);
  const alignmentOf = ({ characters }: Gene): Alignment | undefined => {
    const [source] = mainChain(workflow, characters);
    if (Object.hasOwn(state.workflow.nodes, source)) return undefined;
    const held = workflow.files[filesOf(workflow, source)[0]];
    const opened = files.find(({ file }) => isSameFile(file, held));
    return opened?.taxa && { taxa: opened.taxa, datatype: opened.hints.datatype };
  };
  joinNewcomers(draft, newcomers(state, workflow, alignmentOf));
}
