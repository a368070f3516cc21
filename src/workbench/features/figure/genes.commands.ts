import { LayoutGrid, ListMinus } from 'lucide-react';
import type { Characters } from '../../../core/blocks/characters';
import { shownIndex } from '../../../core/blocks/series';
import { listOf } from '../../../graph/workflow/series';
import { undividedAlignments } from '../../../recipes/edits/drawn-alignments';
import { when, type Commands } from '../../session/commands/command';
import { resultIn } from '../../session/session';
import type { SessionState } from '../../session/state';

/** The alignments that are drawn and not yet compared, once all have been read. */
function alignmentsIn(state: SessionState): Characters[] {
  const blocks = undividedAlignments(state.workflow).map(({ characters }) => resultIn(state, characters, 'characters'));
  return blocks.every((block) => block !== undefined) ? blocks : [];
}

/** CHARSETs may be genes too, but may as well be anything else. */
export function hasGeneFiles(state: SessionState): boolean {
  const blocks = alignmentsIn(state);
  return blocks.length > 1 || blocks.at(0)?.sitePartitions?.at(0)?.parts.at(1)?.offset !== undefined;
}

export const geneCommands: Commands = (session) => {
  const { workflow, shown } = session.state;
  const blocks = alignmentsIn(session.state);
  const compare = async (): Promise<void> => {
    const [{ hasEveryTaxon }, { compareGenes }] = await Promise.all([
      import('../../../core/series/partitions'),
      import('../../../recipes/edits/gene-series'),
    ]);
    const taxa = new Set(blocks.flatMap(({ taxa }) => taxa.labels.map((label) => label.replaceAll('_', ' '))));
    const isComplete = blocks.every((block) => block.taxa.labels.length >= taxa.size && hasEveryTaxon(block));
    session.edit((draft) => {
      const alignments = undividedAlignments(draft);
      if (alignments.length > 0) compareGenes(draft, alignments, isComplete, blocks[0]);
    });
    session.selection.select([]);
    session.viewers.showAdded();
  };
  const inView = Object.keys(workflow.nodes).flatMap((source) => {
    const series = session.result(listOf(source), 'series');
    if (series?.noun !== 'gene' || series.members.length < 2) return [];
    return { source, gene: series.members[shownIndex(series, shown.get(source))].label };
  });
  const leaveOut = async (): Promise<void> => {
    const [{ source, gene }] = inView;
    const { leaveOutGene } = await import('../../../recipes/edits/gene-series');
    session.edit((draft) => void (Object.hasOwn(draft.nodes, source) && leaveOutGene(draft, source, gene)));
  };
  const hasSets = ({ siteSets = [], sitePartitions = [] }: Characters): boolean =>
    siteSets.length > 1 || sitePartitions.length > 0;
  return [
    {
      id: 'compare-genes',
      label: 'Compare the genes: gene trees, consensus network and concatenation',
      icon: LayoutGrid,
      needs: 'several alignments, or one with CHARSETs',
      run: when(blocks.length > 1 || blocks.some(hasSets), () => void compare()),
    },
    {
      id: 'leave-out-gene',
      label: 'Leave out the gene in view',
      icon: ListMinus,
      needs: 'one series of genes',
      run: when(inView.length === 1, () => void leaveOut()),
    },
  ];
};
