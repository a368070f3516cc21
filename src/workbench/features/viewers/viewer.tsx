import { Box, ImageDown, Maximize2, Minimize2, Scan, TriangleAlert, Unplug, X, ZoomIn, ZoomOut } from 'lucide-react';
import { memo, useCallback, useContext, useRef, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { countOf } from '../../../core/phrases';
import { essentialFor } from '../../../graph/engine/left-out';
import { isBusy, latestOf, type NodeState } from '../../../graph/engine/state';
import { seriesOf } from '../../../graph/workflow/series';
import { mainChain, titleOf, upstreamOf } from '../../../graph/workflow/topology';
import type { NodeId } from '../../../graph/workflow/workflow';
import { commandById } from '../../session/commands/offered';
import { NodeFailure } from '../../session/parts/node-status';
import { isTyping } from '../../ui/keys';
import { onUse } from '../../ui/on-use';
import { ViewerSlotsContext } from './slots';
import { statusLine } from './status-line';
import { isUnrun } from '../../session/programs/program-runs';
import { Unrun } from '../../session/parts/program-notices';
import { useNodeState, useSession, useSessionState } from '../../session/hooks';
import { resultIn } from '../../session/session';
import type { SessionState } from '../../session/state';
import { wantsSpace } from '../../session/viewers/in-space';
import { memberName } from '../../session/viewers/members';
import { Button, IconButton } from '../../ui/button';
import { EmptyState } from '../../ui/empty-state';
import { Menu, RightClickMenu, type MenuSections } from '../../ui/menu';
import { ProgressBar } from '../../ui/progress-bar';
import { GoBackButton, ReconnectButton } from './buttons/mend-buttons';
import { contextMenu, runViewerKey } from './menus';
import type { ViewerLinks } from './viewer-links';
import { ViewerNotes } from './viewer-notes';

// The viewer loads while the first network is being computed.
const loadingPicture = import('./network-picture');
const NetworkPicture = onUse(async () => (await loadingPicture).NetworkPicture);
const SeriesPictures = onUse(async () => (await import('./series/series-pictures')).SeriesPictures);

interface ViewerProps {
  readonly id: NodeId;
  readonly title: string;
  readonly links: ViewerLinks;
  /** Whether other networks are open too, and whether this one has the pane to itself all the same. */
  readonly amongOthers: boolean;
  readonly solo: boolean;
}

/** The node that holds a network up: the furthest upstream that has failed, is stuck, or is running. */
function holdUp({ workflow, states }: SessionState, id: NodeId): NodeId | undefined {
  // Another branch under the same guide can keep a network waiting, but its faults are not this one's.
  const essential = essentialFor(workflow, id);
  const first = (among: Set<NodeId>, matches: (state: NodeState) => boolean): NodeId | undefined =>
    [...among].findLast((node) => states.has(node) && matches(states.get(node) as NodeState));
  return (
    first(essential, ({ status }) => status === 'failed') ??
    first(essential, (state) => state.status === 'waiting' && !isBusy(state)) ??
    first(upstreamOf(workflow, id), ({ status }) => status === 'running')
  );
}

function warningsOf({ workflow, states }: SessionState, id: NodeId): string[] {
  return mainChain(workflow, id).flatMap((node) => {
    const state = states.get(node);
    return state?.status === 'done' && !workflow.nodes[node].bypassed ? state.warnings : [];
  });
}

export const Viewer = memo(function Viewer({ id, title, links, amongOthers, solo }: ViewerProps): ReactNode {
  const session = useSession();
  const state = useNodeState(id);
  const network = useSessionState((all) => resultIn(all, id, 'network'));
  const latest = latestOf(state);
  const preview = !network && latest?.type === 'network' ? latest : undefined;
  const warnings = useSessionState(useShallow((all) => warningsOf(all, id)));
  const status = useSessionState((all) => statusLine(all, id));
  const [hiddenLabels, setHiddenLabels] = useState('');
  const inSpace = useSessionState((all) => wantsSpace(all, id));
  const inSeries = useSessionState(({ workflow }) => seriesOf(workflow, id).length > 0);
  const { SeriesBar } = useContext(ViewerSlotsContext);
  const menuOnNothing = useRef(false);
  const onMenu = useCallback((onNothing: boolean) => void (menuOnNothing.current = onNothing), []);
  const menu: MenuSections = () =>
    contextMenu(session, menuOnNothing.current && !inSpace ? undefined : session.state.marked);
  const activate = (): void => session.viewers.activate(id);
  const run = (command: string) => (): void => {
    activate();
    commandById(session, command).run?.();
  };
  const spaceExports: MenuSections = () => [
    ['export-3d-png', 'export-gltf'].map((command) => commandById(session, command)),
    [{ ...commandById(session, 'export-network'), label: 'Export the flat figure…' }],
  ];
  const picture = { id, network: network ?? preview, links, onHiddenLabels: setHiddenLabels, onMenu };
  const notice = !network && <HoldUp id={id} />;
  return (
    <section
      className="viewer"
      aria-label={title}
      data-status={isBusy(state) ? 'busy' : state.status}
      data-preview={preview !== undefined}
      onPointerDownCapture={activate}
      onFocusCapture={activate}
      onKeyDown={(event) => isTyping(event.nativeEvent) || runViewerKey(session, event)}
    >
      <header>
        <h2 className="truncate" title={title}>
          {title}
        </h2>
        <span className="spacer" />
        <IconButton
          icon={Box}
          label="Show in 3D"
          hint="3"
          aria-pressed={inSpace}
          disabled={!network}
          onClick={run('three-d')}
        />
        {inSpace ? (
          <Menu sections={spaceExports}>
            <IconButton icon={ImageDown} label="Export the figure" disabled={!network} />
          </Menu>
        ) : (
          <IconButton icon={ImageDown} label="Export the figure" disabled={!network} onClick={run('export-network')} />
        )}
        {amongOthers && (
          <IconButton
            icon={solo ? Minimize2 : Maximize2}
            label={solo ? 'Show all networks' : 'Show this network alone'}
            onClick={() => session.viewers.showAlone(solo ? undefined : id)}
          />
        )}
        {amongOthers && (
          <IconButton icon={X} label="Close this viewer" onClick={() => session.viewers.setOpen([id], false)} />
        )}
      </header>
      <ViewerNotes id={id} network={network} />
      <RightClickMenu sections={menu}>
        <div className="viewer-body">
          {inSeries ? (
            <SeriesPictures {...picture}>{notice}</SeriesPictures>
          ) : (
            <>
              <NetworkPicture {...picture} />
              {notice}
            </>
          )}
        </div>
      </RightClickMenu>
      {inSeries && SeriesBar && <SeriesBar id={id} />}
      <footer>
        <span className="status-line truncate" role="status" title={status}>
          {status}
        </span>
        {network && warnings.length > 0 && (
          <Button
            variant="quiet"
            className="warnings"
            icon={TriangleAlert}
            title={warnings.join('\n\n')}
            aria-label={countOf(warnings.length, 'warning')}
            onClick={() => session.panes.showDetails('log')}
          >
            {warnings.length}
          </Button>
        )}
        <span className="leftover">
          {network && hiddenLabels && (
            <span className="muted hidden-labels" title="Zoom in to see them. An export shows them all.">
              {hiddenLabels}
            </span>
          )}
        </span>
        <IconButton
          className="zoom"
          icon={ZoomOut}
          label="Zoom out"
          hint="−"
          onClick={() => session.requests.next('zoom-out')}
        />
        <IconButton
          className="zoom"
          icon={ZoomIn}
          label="Zoom in"
          hint="+"
          onClick={() => session.requests.next('zoom-in')}
        />
        <IconButton icon={Scan} label="Fit the network" hint="0" onClick={() => session.requests.next('fit-network')} />
      </footer>
    </section>
  );
});

function HoldUp({ id }: { id: NodeId }): ReactNode {
  const session = useSession();
  const node = useSessionState((state) => holdUp(state, id)) ?? id;
  const title = useSessionState(({ workflow }) => titleOf(workflow, node));
  const member = useSessionState((all) => memberName(all, node));
  const state = useNodeState(node);
  const goThere = (
    <Button variant="quiet" onClick={() => session.build(() => node)}>
      Select the node
    </Button>
  );
  if (state.status === 'failed') {
    const Notice = isUnrun(state) ? Unrun : NodeFailure;
    return (
      <Notice id={node} state={state}>
        {goThere}
      </Notice>
    );
  }
  if (state.status === 'waiting' && state.reason)
    return (
      <EmptyState icon={Unplug} title={`${title} has no input`} text={state.reason}>
        <ReconnectButton to={node} />
        <GoBackButton />
        {goThere}
      </EmptyState>
    );
  return (
    <div className="computing">
      <span className="truncate">
        {title}
        {member && ` of ${member}`}
        {state.status === 'running' && state.stage && `: ${state.stage.toLowerCase()}`}…
      </span>
      <Button variant="quiet" onClick={() => session.engine.stop(node)}>
        Stop
      </Button>
      <ProgressBar fraction={state.status === 'running' ? state.progress : 0} />
    </div>
  );
}
