// Adds a bootstrap, and its networks, to the chain of a drawing.
import type { Draft } from 'immer';
import type { BootstrapRecord } from '../../core/formats/data-file';
import type { RestoredSplits } from '../../core/support/saved-support';
import { blockAt } from '../../graph/engine/state';
import type { Values, Configured } from '../../kit/method';
import type { SavedWith } from '../../nodes/support/saved-support.methods';
import { builtIn } from '../default-steps';
import type { NodeStates } from '../../graph/engine/engine';
import { isCollector } from '../../graph/workflow/series';
import { mainChain, methodOf, outputType, upstreamOf } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { append } from './append';
import { drawColumn, insertBefore, removeNodes } from './chains';

export function bootstrapAbove(workflow: Workflow, layout: NodeId): NodeId | undefined {
  return mainChain(workflow, layout).find((id) => methodOf(workflow, id)?.resamples);
}

function savedSupportAbove(workflow: Workflow, layout: NodeId): NodeId | undefined {
  return mainChain(workflow, layout).findLast((id) => methodOf(workflow, id)?.name === 'SavedSupport');
}

/** The record of a file's bootstrap, while its support holds for this drawing. */
export function restoredBootstrap(workflow: Workflow, states: NodeStates, layout: NodeId): BootstrapRecord | undefined {
  return (blockAt(states, savedSupportAbove(workflow, layout)) as RestoredSplits | undefined)?.restored?.bootstrap;
}

/** Whether it draws splits or a tree that come from an alignment. */
export function canBootstrap(workflow: Workflow, layout: NodeId): boolean {
  const drawn = mainChain(workflow, layout).at(-2);
  if (drawn === undefined || !['splits', 'trees'].includes(outputType(workflow, drawn) ?? '')) return false;
  // A replicate would have to compute a whole series.
  if (mainChain(workflow, drawn).some((id) => isCollector(methodOf(workflow, id)))) return false;
  return [...upstreamOf(workflow, drawn)].some((id) => outputType(workflow, id) === 'characters');
}

/** Takes a file's saved support out of the chain, and returns the values with which Bootstrap measures it again. */
export function dropSavedSupport(draft: Draft<Workflow>, layout: NodeId): Values {
  const id = savedSupportAbove(draft, layout);
  if (id === undefined) return {};
  const values = { ...(draft.nodes[id].params.SavedWith as SavedWith | undefined)?.run };
  removeNodes(draft, [id]);
  return values;
}

/** The chain's Bootstrap. A new one comes last, so that it reruns every filter but one that needs its support. */
export function addBootstrap(draft: Draft<Workflow>, layout: NodeId): NodeId {
  const values = dropSavedSupport(draft, layout);
  const needsSupport = mainChain(draft, layout).find((id) => methodOf(draft, id)?.name === 'ConfidenceFilter');
  return bootstrapAbove(draft, layout) ?? insertBefore(draft, needsSupport ?? layout, builtIn('Bootstrap', values));
}

export function addReplicateNetwork(draft: Draft<Workflow>, layout: NodeId, step: Configured): NodeId {
  const id = append(draft, addBootstrap(draft, layout), step);
  drawColumn(draft, id);
  return id;
}
