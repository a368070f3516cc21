// Roots a drawing. The root is the layout's Outgroup, so it outlives any change to the steps above.
import type { Draft } from 'immer';
import type { Method } from '../../kit/method';
import { builtIn } from '../default-steps';
import { isReplaced } from '../../graph/workflow/sweeps';
import { findNode, methodOf } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { setParam } from '../../graph/workflow/edits';
import { replaceMethod } from './chains';

const takesOutgroup = (method: Method | undefined): boolean =>
  method?.output === 'network' && 'Outgroup' in method.params;

/** Whether it draws from a root, or draws splits, which a rooted layout can do in its place. */
export function canRoot(workflow: Workflow, layout: NodeId): boolean {
  if (isReplaced(workflow, layout, layout)) return false;
  const method = methodOf(workflow, layout);
  const drawsSplits = method?.output === 'network' && findNode(workflow, workflow.nodes[layout].wires.splits);
  return takesOutgroup(method) || Boolean(drawsSplits);
}

/**
 * Puts the root on the branch to the taxa `names`; without any, where the data have it. An unrooted layout becomes a
 * phylogram if its splits are known to be those of a tree, and otherwise a rooted network.
 */
export function rootOn(
  draft: Draft<Workflow>,
  layout: NodeId,
  names: readonly string[],
  { isTree = false }: { readonly isTree?: boolean } = {},
): NodeId {
  if (!takesOutgroup(methodOf(draft, layout))) {
    replaceMethod(draft, layout, builtIn(isTree ? 'Phylogram' : 'RootedEqualAngle'));
    // A turn that suited the unrooted picture would tilt the rooted one.
    for (const key of Object.keys(draft.styles))
      if (/^view\/([^/]+)\/(rotation|flip|turn\/.+)$/.exec(key)?.[1] === layout) delete draft.styles[key];
  }
  setParam(draft, layout, 'Outgroup', names.length > 0 ? [...names] : undefined);
  setParam(draft, layout, 'UseOutgroup', undefined);
  return layout;
}
