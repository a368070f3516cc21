import type { Network } from '../../../core/blocks/network';
import { listNames } from '../../../core/phrases';
import { isBusy } from '../../../graph/engine/state';
import { findNode, titleOf } from '../../../graph/workflow/topology';
import type { CommentTarget, Workflow } from '../../../graph/workflow/workflow';
import type { Block } from '../../../core/blocks/block';
import { matchSplit } from '../../../viewer/matching/match-splits';
import { smallerSideNames, splitsByKey } from '../../../viewer/parts/split-keys';
import { resultIn, type Session } from '../../session/session';
import { selectedNode, type SessionState } from '../../session/state';
import { currentViewer } from '../../session/viewers/open-viewers';
import { sharingState } from './state';

function resultsOf({ states }: SessionState): Block[] {
  return [...states.values()].flatMap((state) => (state.status === 'done' ? [state.value] : []));
}

const splitsIn = (block: Block): Network['splits'] =>
  block.type === 'splits' ? block : block.type === 'network' ? block.splits : undefined;

/** The taxa on the smaller side, if any result has this split. */
function taxaOfSplit(blocks: readonly Block[], key: string): string[] | undefined {
  for (const splits of blocks.map(splitsIn)) {
    const split = splits && splitsByKey(splits).get(key);
    if (splits && split !== undefined) return smallerSideNames(splits, split);
  }
  return undefined;
}

/** What a thread is about in one network, whose taxa may have changed since it was written. */
export function targetIn(
  network: Network | undefined,
  styles: Workflow['styles'],
  target: CommentTarget,
): CommentTarget {
  const match = target.kind === 'split' && network?.splits && matchSplit(network.splits, styles, target.key);
  return match ? { ...target, key: match.key } : target;
}

export function canComment(state: SessionState): boolean {
  const { taxa, splits } = state.marked;
  return selectedNode(state) !== undefined || splits.size === 1 || (splits.size === 0 && taxa.size === 1);
}

/** The marked split or taxon, or the selected node. Where there are both, it is the one that was chosen last. */
export function commentTarget(state: SessionState): CommentTarget | undefined {
  const [node, { taxa, splits }] = [selectedNode(state), state.marked];
  if (node === undefined || sharingState(state).markedLast) {
    const [[taxon], [split]] = [taxa, splits];
    const side = splits.size === 1 && taxaOfSplit(resultsOf(state), split);
    if (side) return { kind: 'split', key: split, label: `${listNames(side, 3)} | the rest` };
    if (splits.size === 0 && taxa.size === 1) return { kind: 'taxon', key: taxon, label: taxon };
  }
  return node === undefined ? undefined : { kind: 'node', key: node, label: titleOf(state.workflow, node) };
}

/** Why a thread's target cannot be seen. Nothing while it can, or while results are still to come. */
export function absenceOf(state: SessionState, { kind, key }: CommentTarget): string | undefined {
  if (kind === 'node') return findNode(state.workflow, key) ? undefined : 'This node has been deleted.';
  if ([...state.states.values()].some(isBusy)) return undefined;
  const networks = resultsOf(state).filter((block) => block.type === 'network');
  const drawn =
    kind === 'split'
      ? networks.some(({ splits }) => splits && matchSplit(splits, state.workflow.styles, key))
      : networks.some(({ taxa }) => taxa.labels.includes(key));
  return drawn ? undefined : `This ${kind} is in no network now.`;
}

export function selectTarget(session: Session, { kind, key }: CommentTarget): void {
  if (kind === 'node') {
    session.viewers.activate(undefined);
    return session.selection.reveal([key]);
  }
  if (kind === 'taxon') return session.selection.mark({ taxa: new Set([key]), splits: new Set() });
  const { state } = session;
  const results = resultsOf(state);
  const networks = [
    resultIn(state, currentViewer(state), 'network'),
    ...results.filter((block) => block.type === 'network'),
  ];
  const matches = networks.map((network) => network?.splits && matchSplit(network.splits, state.workflow.styles, key));
  const present = matches.find(Boolean)?.key ?? key;
  session.selection.mark({ taxa: new Set(taxaOfSplit(results, present)), splits: new Set([present]) });
}
