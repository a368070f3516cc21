import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Comparison } from '../../../../core/blocks/comparison';
import type { Splits } from '../../../../core/blocks/splits';
import { findNode, sourcesOf } from '../../../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../../../graph/workflow/workflow';
import { smallerSideNames, splitKeys, splitsByKey } from '../../../../viewer/parts/split-keys';
import { useSession, useSessionState } from '../../../session/hooks';
import { resultIn } from '../../../session/session';
import { useService } from '../../../session/use-call';
import { currentViewer, openViewers } from '../../../session/viewers/open-viewers';
import type { RowLink } from '../parts/row-links';

function setNodes(workflow: Workflow, id: NodeId): NodeId[] {
  const node = findNode(workflow, id);
  return node ? sourcesOf(node, 'splits').filter((source) => findNode(workflow, source)) : [];
}

/** A key depends on all the taxa, so a split of the union has other keys in sets and viewers that have more of them. */
export function useUnionLink(id: NodeId, comparison: Comparison): RowLink {
  const session = useSession();
  const known = useSessionState(
    useShallow((state): Splits[] => [
      ...setNodes(state.workflow, id).flatMap((source) => resultIn(state, source, 'splits') ?? []),
      ...openViewers(state).flatMap((viewer) => resultIn(state, viewer, 'network')?.splits ?? []),
    ]),
  );
  const request = useMemo(() => {
    const compared = new Set(comparison.taxa.labels);
    const sets = known.filter(({ taxa }) => taxa.labels.some((label) => !compared.has(label)));
    return sets.length > 0 ? { comparison, sets } : undefined;
  }, [comparison, known]);
  const answer = useService('keysInSets', request);

  return useMemo(() => {
    const { union } = comparison;
    const keysOf = (row: number): string[] => [
      splitKeys(union)[row],
      ...(answer?.status === 'done' ? answer.value[row] : []),
    ];
    return {
      target(row) {
        // A hover has room for one key.
        const drawn = resultIn(session.state, currentViewer(session.state), 'network')?.splits;
        const keys = keysOf(row);
        return {
          taxa: smallerSideNames(union, row),
          split: keys.find((key) => drawn && splitsByKey(drawn).has(key)) ?? keys[0],
        };
      },
      selection: (row) => ({ taxa: new Set(smallerSideNames(union, row)), splits: new Set(keysOf(row)) }),
      isIn: (row, { splits }) => splits.size > 0 && keysOf(row).some((key) => splits.has(key)),
    };
  }, [session, comparison, answer]);
}
