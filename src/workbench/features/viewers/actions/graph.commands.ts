import { CirclePlus, Eraser, FileDown, Spline, Trash2, Waypoints } from 'lucide-react';
import { toFailure } from '../../../../core/errors';
import type { Network } from '../../../../core/blocks/network';
import type { Outcome } from '../../../../graph/engine/attempt';
import { spotOnEdge, spotOnVertex } from '../../../../viewer/editing/graph-recipes';
import { edgesWithKeys } from '../../../../viewer/parts/part-keys';
import { GRAPH_KINDS, hasGraphEdits, viewKeysIn } from '../../../../viewer/editing/view-edits';
import { partsOf, verticesWithTaxa } from '../../../../viewer/scene/selection';
import { memberName, withMember } from '../../../session/viewers/members';
import { when, type Commands } from '../../../session/commands/command';
import { downloadOutcome, fileNameFor } from '../../../session/download';
import { pool } from '../../../session/workers/pool';
import { editGraph } from '../editing/drags';
import { VIEWER_KEYS } from '../../../session/viewers/viewer-keys';
import { currentViewer } from '../../../session/viewers/open-viewers';
import { viewerHandle } from '../../../session/viewers/viewer-handle';
import { shownNetwork } from '../../../../viewer/editing/shown-network';

async function newickOf(network: Network, member: string): Promise<Outcome<Blob>> {
  try {
    const { drawnTree } = await import('../../../../viewer/editing/drawn-tree');
    return await pool.outcome('exportBlock', { block: drawnTree(network), format: 'newick', member });
  } catch (error) {
    return { status: 'failed', ...toFailure(error) };
  }
}

export const graphCommands: Commands = (session) => {
  const { marked, tool, workflow } = session.state;
  const viewer = viewerHandle(session);
  const editing = tool === 'edit';
  const isGraph = viewer.network && !viewer.network.axes;
  const shown = editing && isGraph ? viewer.shown() : undefined;
  const vertices = shown ? verticesWithTaxa(shown, marked) : [];
  const spots = shown ? vertices.map((vertex) => spotOnVertex(shown, vertex)) : [];
  const edges = shown ? [...edgesWithKeys(shown, partsOf(marked)).keys()] : [];
  const edit = (recipe: Parameters<typeof editGraph>[1]): void => {
    editGraph(viewer, recipe);
    session.selection.unmark();
    session.selection.hover(null);
  };
  return [
    {
      id: 'edit-graph',
      label: 'Edit the graph',
      icon: Waypoints,
      checked: editing,
      run: when(isGraph || editing, () => {
        session.viewers.chooseTool(editing ? 'move' : 'edit');
        session.selection.unmark();
      }),
    },
    {
      id: 'join-vertices',
      label: 'Join the two vertices',
      icon: Spline,
      run: when(spots.length === 2, () => edit((editor) => editor.connect(spots[0], spots[1]))),
    },
    {
      id: 'divide-edge',
      label: 'Add a vertex on the edge',
      icon: CirclePlus,
      run: when(edges.length === 1, () =>
        edit((editor) => editor.vertexAt(spotOnEdge(shown as Network, edges[0], 0.5))),
      ),
    },
    {
      id: 'delete-parts',
      label: 'Delete from the graph',
      icon: Trash2,
      ...VIEWER_KEYS['delete-parts'],
      run: when(spots.length + edges.length, () => edit((editor) => editor.delete(vertices, edges))),
    },
    {
      id: 'discard-graph-edits',
      label: 'Discard the edits to the graph',
      icon: Eraser,
      run: when(hasGraphEdits(viewer.edits), () => viewer.remove(viewKeysIn(viewer.settings, viewer.id, GRAPH_KINDS))),
    },
    {
      id: 'export-newick',
      label: 'Export the shown tree as Newick',
      icon: FileDown,
      run: when(isGraph, () =>
        downloadOutcome(
          session,
          fileNameFor(withMember(workflow.title, session.state, currentViewer(session.state)), 'nwk'),
          newickOf(
            shownNetwork(viewer.network as Network, workflow.styles, viewer.id),
            memberName(session.state, viewer.id),
          ),
        ),
      ),
    },
  ];
};
