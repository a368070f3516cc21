import { CircleAlert, FileText, ListOrdered, Replace, Search } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Asset } from '../../../../core/assets/asset';
import type { NodeState } from '../../../../graph/engine/state';
import { formatCount } from '../../../../core/phrases';
import { filesOf } from '../../../../graph/workflow/edits';
import { dataUpstreamOf, findNode, mainChain } from '../../../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../../../graph/workflow/workflow';
import { keysHint } from '../../../ui/keys';
import { Remedies } from '../../../session/parts/node-status';
import { useNodeState, useSession, useSessionState } from '../../../session/hooks';
import type { SessionState } from '../../../session/state';
import { Button, IconButton } from '../../../ui/button';
import { EmptyState } from '../../../ui/empty-state';
import { Choice } from '../../../ui/choice';
import { Pane } from '../../../session/parts/pane';
import { shownNode } from '../parts/shown-node';
import { Warnings } from '../parts/warnings';
import type { FileEditor } from './file-editor';
import { LargeFile } from './large-file';
import { pickOtherFile } from '../../../session/opening/other-file';
import { registry } from '../../../session/registry';

function readersOf(workflow: Workflow, file: string): NodeId[] {
  return Object.keys(workflow.nodes).filter((id) => filesOf(workflow, id).includes(file));
}

/** The nearest node with a file: along the main chain, else among its data, else anywhere. */
function shownSource(state: SessionState): NodeId | undefined {
  const [{ workflow }, id] = [state, shownNode(state)];
  if (id === undefined) return undefined;
  const candidates = [...mainChain(workflow, id), ...dataUpstreamOf(workflow, id), ...Object.keys(workflow.nodes)];
  return candidates.find((node) => findNode(workflow, node) && filesOf(workflow, node).length > 0);
}

function Summary({ state }: { state: NodeState }): ReactNode {
  const stage = state.status === 'running' ? state.stage : undefined;
  return (
    <span className="summary muted truncate" role="status">
      {state.status === 'done'
        ? registry.summarize(state.value)
        : state.status !== 'failed' && `${stage ?? 'Reading'}…`}
    </span>
  );
}

function SourceText({ id, file, subject }: { id: NodeId; file: string; subject: ReactNode }): ReactNode {
  const session = useSession();
  const state = useNodeState(id);
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<FileEditor>();
  const [unloaded, setUnloaded] = useState(false);
  useEffect(() => {
    let [made, wanted]: [FileEditor | undefined, boolean] = [undefined, true];
    import('./file-editor').then(
      (module) => wanted && host.current && setEditor((made = new module.FileEditor(session, file, host.current))),
      () => setUnloaded(true),
    );
    return () => {
      wanted = false;
      made?.destroy();
    };
  }, [session, file]);

  const fault = state.status === 'failed' ? state.location : undefined;
  useEffect(() => editor?.mark(fault), [editor, fault]);

  return (
    <Pane
      panel="source"
      subject={
        <>
          {subject}
          <Summary state={state} />
        </>
      }
      controls={
        <>
          <IconButton
            icon={Search}
            label="Find and replace"
            hint={keysHint('Mod+F')}
            disabled={!editor}
            onClick={() => editor?.find()}
          />
          <IconButton
            icon={ListOrdered}
            label="Go to line"
            hint={keysHint('Mod+Alt+G')}
            disabled={!editor}
            onClick={() => editor?.askForLine()}
          />
        </>
      }
    >
      {unloaded && (
        <EmptyState
          icon={CircleAlert}
          tone="error"
          title="The editor could not be loaded"
          text="Check your connection, and reload the page."
        />
      )}
      <div ref={host} className="code" />
      {state.status === 'done' && <Warnings messages={state.warnings} />}
      {state.status === 'failed' && (
        <div className="notice error details-notice" role="alert">
          <CircleAlert aria-hidden />
          <span className="spacer">{state.message}</span>
          {fault && <Button onClick={() => editor?.goTo(fault)}>Line {formatCount(fault.line)}</Button>}
          <Remedies id={id} failure={{ ...state, location: undefined }} />
        </div>
      )}
    </Pane>
  );
}

function LargeSource({ id, asset, subject }: { id: NodeId; asset: Asset; subject: ReactNode }): ReactNode {
  const session = useSession();
  const state = useNodeState(id);
  const locked = useSessionState(({ lock }) => lock !== undefined);
  const line = state.status === 'failed' ? state.location?.line : undefined;
  return (
    <Pane
      panel="source"
      subject={
        <>
          {subject}
          <Summary state={state} />
        </>
      }
      controls={
        state.status !== 'failed' && (
          <Button variant="quiet" icon={Replace} disabled={locked} onClick={() => pickOtherFile(session, id)}>
            Replace the file…
          </Button>
        )
      }
    >
      <LargeFile key={asset.digest} asset={asset} faultyLine={line} />
      {state.status === 'done' && <Warnings messages={state.warnings} />}
      {state.status === 'failed' && (
        <div className="notice error details-notice" role="alert">
          <CircleAlert aria-hidden />
          <span className="spacer">
            {line !== undefined && `Line ${formatCount(line)}: `}
            {state.message}
          </span>
          <Remedies id={id} failure={{ ...state, location: undefined }} />
        </div>
      )}
    </Pane>
  );
}

export function SourcePanel(): ReactNode {
  const session = useSession();
  const workflow = useSessionState((state) => state.workflow);
  const id = useSessionState(shownSource);
  if (id === undefined) {
    return (
      <Pane panel="source">
        <EmptyState
          icon={FileText}
          title="This analysis has no file yet"
          text="Drop a data file on this page. You can then read and edit its text here."
        />
      </Pane>
    );
  }
  const [file] = filesOf(workflow, id);
  const files = Object.entries(workflow.files)
    .filter(([each]) => readersOf(workflow, each).length > 0)
    .map(([each, { name }]) => [each, name] as const);
  const subject =
    files.length > 1 ? (
      <Choice
        label="File shown"
        value={file}
        options={files}
        onChange={(chosen) => session.selection.select(readersOf(workflow, chosen).slice(0, 1))}
      />
    ) : (
      <strong className="subject truncate">{workflow.files[file].name}</strong>
    );
  const { asset } = workflow.files[file];
  if (asset) return <LargeSource id={id} asset={asset} subject={subject} />;
  return <SourceText id={id} file={file} subject={subject} />;
}
