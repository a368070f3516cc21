import { Background, MiniMap, ReactFlow, SelectionMode } from '@xyflow/react';
import '@xyflow/react/base.css';
import { Workflow as WorkflowIcon } from 'lucide-react';
import { useRef, type MouseEvent, type ReactNode } from 'react';
import type { Wire } from '../../../graph/workflow/topology';
import { CommandButton, useCommandMenu } from '../../session/commands/command-controls';
import { useSession, useSessionState } from '../../session/hooks';
import { EmptyState } from '../../ui/empty-state';
import { RightClickMenu } from '../../ui/menu';
import { useTheme } from '../../ui/theme';
import { FrameNode, NoteNode } from './annotations';
import type { WireEdge as WireEdgeType } from './elements';
import { MIN_ZOOM } from './framing';
import { MethodNode } from './nodes/method-node';
import { useElements } from './use-elements';
import { useViewport, useZoomLook } from './use-viewport';
import { WireEdge } from './wires/wire-edge';
import { dropWire, refusal } from './wires/wiring';
import './canvas.css';
import './far.css';

const NODE_TYPES = { method: MethodNode, note: NoteNode, frame: FrameNode };
const EDGE_TYPES = { wire: WireEdge };
const MULTI_SELECT_KEYS = ['Shift', 'Meta', 'Control'];

const SELECTION_MENU = [
  ['alternative', 'replace', 'sweep', 'spread-out'],
  ['next-step', 'filter', 'draw', 'show-viewer', 'bypass'],
  ['comment', 'rename', 'duplicate', 'cut', 'copy', 'group', 'ungroup'],
  ['delete'],
];
const CANVAS_MENU = [
  ['add-node', 'add-data', 'note', 'paste'],
  ['select-all', 'tidy', 'fit-graph', 'minimap'],
];

/** Its children stand inside React Flow. */
export function Canvas({ children }: { children?: ReactNode }): ReactNode {
  const session = useSession();
  const frame = useRef<HTMLDivElement>(null);
  const movedWire = useRef<Wire>(undefined);
  const elements = useElements();
  const minimap = useSessionState(({ view }) => view.minimap);
  const { onUserMove } = useViewport(frame);
  const zoomLook = useZoomLook();
  const selectionMenu = useCommandMenu(SELECTION_MENU, { hideUnavailable: true });
  const canvasMenu = useCommandMenu(CANVAS_MENU);

  const selectForMenu = (_: MouseEvent, { id }: { id: string }): void => {
    if (!session.state.selected.includes(id)) session.selection.select([id]);
  };

  return (
    <section className="canvas column" aria-label="Analysis graph">
      <div className="toolbar">
        <CommandButton id="add-node" text="Add a step" />
        <CommandButton id="note" />
        <span className="spacer" />
        <CommandButton id="tidy" />
        <CommandButton id="minimap" />
        <CommandButton id="fit-graph" />
      </div>
      <RightClickMenu sections={() => (session.state.selected.length > 0 ? selectionMenu() : canvasMenu())}>
        <div
          className="canvas-pane"
          {...zoomLook}
          onContextMenuCapture={({ target }) =>
            (target as Element).matches('.react-flow__pane') && session.selection.select([])
          }
        >
          <div ref={frame} className="canvas-frame" />
          <ReactFlow<(typeof elements.nodes)[number], WireEdgeType>
            {...elements}
            nodeTypes={NODE_TYPES}
            edgeTypes={EDGE_TYPES}
            forceColorMode={useTheme()}
            minZoom={MIN_ZOOM}
            maxZoom={1.6}
            deleteKeyCode={null}
            multiSelectionKeyCode={MULTI_SELECT_KEYS}
            selectionMode={SelectionMode.Partial}
            zoomOnDoubleClick={false}
            connectOnClick={false}
            elevateNodesOnSelect={false}
            connectionRadius={28}
            onMoveStart={(event) => event && onUserMove()}
            // React Flow keeps a whole selection when one of it is clicked, and Delete would then take more than was meant.
            onNodeClick={({ shiftKey, ctrlKey, metaKey, target }, { id }) => {
              const plain = !shiftKey && !ctrlKey && !metaKey && !(target as Element).closest('button');
              if (plain) session.selection.pick([id]);
            }}
            onNodeContextMenu={selectForMenu}
            onEdgeContextMenu={selectForMenu}
            onNodeDoubleClick={({ target }, { type }) =>
              type === 'method' && !(target as Element).closest('header') && session.panes.showDetails('data')
            }
            isValidConnection={({ source, target, targetHandle }) =>
              !refusal(session.state.workflow, { from: source, to: target, slot: targetHandle ?? '' })
            }
            // All ways of ending a wire meet in onConnectEnd, but React Flow moves an old one only if onReconnect is given.
            onReconnect={() => undefined}
            onReconnectStart={(_, edge) => (movedWire.current = edge.data?.wire)}
            onConnectEnd={(event, connection) => {
              dropWire(session, event, connection, movedWire.current);
              movedWire.current = undefined;
            }}
          >
            <Background gap={20} />
            {children}
            {minimap && <MiniMap pannable zoomable style={{ width: 140, height: 100 }} />}
          </ReactFlow>
          {elements.nodes.length === 0 && (
            <EmptyState icon={WorkflowIcon} title="No steps yet" text="Open a file, and its analysis appears here." />
          )}
        </div>
      </RightClickMenu>
    </section>
  );
}
