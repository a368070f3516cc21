import type { EditOptions } from '../../../../collab/document';
import type { Block } from '../../../../core/blocks/block';
import { blockAt } from '../../../../graph/engine/state';
import { findNode, mainPortName, methodOf, sourcesOf } from '../../../../graph/workflow/topology';
import type { NodeId } from '../../../../graph/workflow/workflow';
import type { Param } from '../../../../kit/params';
import { useSessionState } from '../../../session/hooks';

/** What the control of one parameter is given. */
export interface ControlProps<Kind extends Param['kind'] = Param['kind']> {
  /** Of the element that the field's label belongs to. */
  readonly id: string;
  readonly node: NodeId;
  readonly param: Extract<Param, { kind: Kind }>;
  /** As stored, so possibly not of the parameter's type. */
  readonly value: unknown;
  /** A value that the schema refuses is not stored, and the field says why. */
  readonly onChange: (value: unknown, options?: EditOptions) => void;
}

export function listOf<Item>(value: unknown): readonly Item[] {
  return Array.isArray(value) ? value : [];
}

/** The block at a node's main port, once it is there. */
export function useInputBlock(id: NodeId): Block | undefined {
  return useSessionState(({ workflow, states }) => {
    const node = findNode(workflow, id);
    return node && blockAt(states, sourcesOf(node, mainPortName(methodOf(workflow, id)))[0]);
  });
}
