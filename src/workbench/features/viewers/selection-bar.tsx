import type { ReactNode } from 'react';
import { countOf, listNames, toDigits } from '../../../core/phrases';
import { isEmpty, partsByKind } from '../../../viewer/scene/selection';
import { CommandButton } from '../../session/commands/command-controls';
import { useSessionState } from '../../session/hooks';
import { resultIn } from '../../session/session';
import { currentViewer, markedSplits } from '../../session/viewers/open-viewers';

const short = (value: number): number => toDigits(value, 4);

/** Says what is selected in the networks, and offers to filter by it. */
export function SelectionBar(): ReactNode {
  const marked = useSessionState((state) => state.marked);
  const splits = useSessionState((state) => resultIn(state, currentViewer(state), 'network')?.splits);
  if (isEmpty(marked)) return null;
  const chosen = splits ? markedSplits(splits, marked) : [];
  const weight = chosen.reduce((total, split) => total + (splits?.weights[split] ?? 0), 0);
  const support = chosen.length === 1 ? (splits?.confidences?.[chosen[0]] ?? NaN) : NaN;
  const { edges, vertices } = partsByKind(marked);
  const parts = [
    edges.length > 0 && countOf(edges.length, 'edge'),
    vertices.length > 0 && countOf(vertices.length, 'vertex', 'vertices'),
  ];
  const facts = [
    chosen.length > 0 &&
      `${chosen.length === 1 ? 'Split' : countOf(chosen.length, 'split')} of weight ${short(weight)}`,
    !Number.isNaN(support) && `support ${short(support)}`,
    marked.taxa.size > 3 ? countOf(marked.taxa.size, 'taxon') : listNames([...marked.taxa]),
  ];
  return (
    <div className="selection-bar" role="group" aria-label="Selection">
      <span className="truncate" role="status" title={listNames([...marked.taxa], 40)}>
        {facts.filter(Boolean).join(' · ') || parts.filter(Boolean).join(' · ')}
      </span>
      <CommandButton
        id="exclude-splits"
        text={chosen.length > 1 ? 'Exclude splits' : 'Exclude split'}
        hideUnavailable
      />
      <CommandButton id="exclude-taxa" text="Exclude taxa" hideUnavailable />
      <CommandButton id="keep-taxa" text="Keep only" hideUnavailable />
      <CommandButton id="collapse" hideUnavailable />
      <CommandButton id="magnify" hideUnavailable />
      <CommandButton id="rename-wedge" text="Rename" hideUnavailable />
      <CommandButton id="open-wedge" text="Open" hideUnavailable />
      <CommandButton id="join-vertices" text="Join" hideUnavailable />
      <CommandButton id="delete-parts" text="Delete" hideUnavailable />
      <CommandButton id="clear-selection" />
    </div>
  );
}
