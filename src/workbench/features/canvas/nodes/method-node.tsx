import { Handle, Position, useUpdateNodeInternals, type NodeProps } from '@xyflow/react';
import { CircleAlert, EyeOff, Plus, TriangleAlert } from 'lucide-react';
import { memo, useEffect, useRef, type ReactNode } from 'react';
import type { Block } from '../../../../core/blocks/block';
import type { Network } from '../../../../core/blocks/network';
import { countOf } from '../../../../core/phrases';
import { formatValue } from '../../../../recipes/describe/branch-titles';
import { filesOf } from '../../../../graph/workflow/edits';
import type { NodeState } from '../../../../graph/engine/state';
import { findNode, methodOf, outputType, portName, titleOf } from '../../../../graph/workflow/topology';
import { listOf, seriesOf } from '../../../../graph/workflow/series';
import { resultIn } from '../../../session/session';
import { memberInView, memberName } from '../../../session/viewers/members';
import { acceptedNames } from '../../../../graph/workflow/wire-check';
import type { NodeId, Workflow } from '../../../../graph/workflow/workflow';
import type { Method } from '../../../../kit/method';
import { changedParams } from '../../../../kit/values';
import { drawThumbnail } from '../../../../viewer/thumbnail';
import { pickStep } from '../../../session/editing/add-method';
import { NodeRunButton } from './node-run-button';
import { isUnrun } from '../../../session/programs/program-runs';
import { useNodeState, useSession, useSessionState } from '../../../session/hooks';
import { ProgressBar } from '../../../ui/progress-bar';
import { useTheme } from '../../../ui/theme';
import { OUTPUT_HANDLE } from '../elements';
import { InlineName } from '../inline-name';
import { registry } from '../../../session/registry';
import { typeColor } from '../../../session/parts/type-color';

/** The file, or the settings that were changed, or else the main parameter. */
function settingsLine(workflow: Workflow, id: NodeId, extent: string | undefined): string {
  const [node, method] = [findNode(workflow, id), methodOf(workflow, id)];
  if (!node || !method) return '';
  const [file] = filesOf(workflow, id);
  if (file !== undefined) return workflow.files[file].name;
  if (method.sweeps && !node.bypassed)
    return Object.keys(method.params)
      .map((name) => formatValue(node.params[name] ?? ''))
      .join(': ');
  const changed = changedParams({ method, params: node.params }).filter(
    ([name]) => method.params[name].kind !== 'stored',
  );
  // The size that a source has chosen says more than the 0 that lets it choose.
  if (extent && changed.length === 0 && !node.bypassed) return [node.title ? method.name : '', extent].join(' ').trim();
  const main = Object.entries(method.params)
    .map(([name, param]) => [name, param.default] as const)
    .slice(0, 1);
  const settings = (changed.length > 0 ? changed : main).map(
    ([name, value]) => `${method.params[name].label}: ${formatValue(value)}`,
  );
  return [node.title ? method.name : '', node.bypassed ? 'Bypassed' : settings.join(', ')].filter(Boolean).join(' · ');
}

/** What there is room for far out: the first fact that is the node's own, since most have the same taxa. */
function briefResult(block: Block, method: Method | undefined): string {
  const [first, second = first] = registry.summarize(block).split(' · ');
  return block.type === 'report' || method?.filtersTaxa ? first : second;
}

/** Names of more letters than these may need a second line: far out, and at any zoom. */
const LONG_NAME = 13;
const LONGER_NAME = 22;

export const MethodNode = memo(
  function MethodNode({ id }: Pick<NodeProps, 'id'>): ReactNode {
    const session = useSession();
    const state = useNodeState(id);
    const method = useSessionState(({ workflow }) => methodOf(workflow, id));
    const title = useSessionState(({ workflow }) => titleOf(workflow, id));
    const bypassed = useSessionState(({ workflow }) => findNode(workflow, id)?.bypassed);
    const type = useSessionState(({ workflow }) => outputType(workflow, id));
    const settings = useSessionState((now) =>
      settingsLine(now.workflow, id, resultIn(now, listOf(id), 'series')?.extent),
    );
    const file = useSessionState(
      ({ workflow }) => findNode(workflow, id) && workflow.files[filesOf(workflow, id)[0]]?.name,
    );
    const wires = useSessionState(({ workflow }) => findNode(workflow, id)?.wires);
    // Without its plug-in a node has no ports, but its wires are still there to see.
    const keptPorts = method ? [] : [...new Set(Object.keys(wires ?? {}).map(portName))];
    const hidden = useSessionState(({ view }) => view.closedViewers.includes(id));
    const inSeries = useSessionState(({ workflow }) => seriesOf(workflow, id).length > 0);
    const member = useSessionState((now) => memberName(now, id));
    const list = useSessionState((now) => resultIn(now, listOf(id), 'series'));
    const gap = useSessionState((now) => memberInView(now, id)?.member.gap);
    const updateHandles = useUpdateNodeInternals();
    useEffect(() => updateHandles(id), [updateHandles, id, method]);

    const warnings = state.status === 'done' && !bypassed ? state.warnings : [];
    const rename = (name: string): void =>
      session.edit((draft) => void (draft.nodes[id].title = name === method?.name ? undefined : name || undefined));
    return (
      <div
        className="method-node"
        {...typeColor(type)}
        data-status={isUnrun(state) ? 'unrun' : gap ? 'done' : state.status}
        data-method={method?.name}
        data-name={title.length > LONGER_NAME ? 'longer' : title.length > LONG_NAME ? 'long' : undefined}
        data-bypassed={bypassed}
        data-series={inSeries || undefined}
      >
        {Object.entries(method?.inputs ?? {}).map(([name, port], index) => (
          <Handle
            key={name}
            id={name}
            type="target"
            position={Position.Top}
            {...typeColor(port.accepts.length === 1 ? port.accepts[0] : '')}
            data-side={index > 0}
            data-optional={port.optional}
          >
            <span>
              {port.accepts.length > 3 ? 'Any data' : acceptedNames(registry, port)}
              {port.optional && ' (optional)'}
            </span>
          </Handle>
        ))}
        {keptPorts.map((name) => (
          <Handle key={name} id={name} type="target" position={Position.Top} isConnectable={false} {...typeColor('')} />
        ))}
        <header>
          <span className="type-dot" />
          <InlineName id={id} name={title} onRename={rename} />
          <span className="spacer" />
          {hidden && <EyeOff className="muted" aria-label="Its viewer is closed" />}
          {warnings.length > 0 && (
            <span
              className="warning-mark"
              role="img"
              aria-label={countOf(warnings.length, 'warning')}
              title={warnings.join('\n\n')}
            >
              <TriangleAlert aria-hidden />
            </span>
          )}
          {state.status === 'failed' && !isUnrun(state) && !gap && (
            <CircleAlert className="error-mark" aria-label="Failed" />
          )}
          {method?.needsProgram && <NodeRunButton id={id} />}
        </header>
        {member && !list && (
          <span className="member truncate" title={member}>
            {member}
          </span>
        )}
        {settings && (gap || state.status !== 'failed') && (
          <p className="settings truncate muted" title={settings}>
            {settings}
          </p>
        )}
        {list && (state.status !== 'failed' || gap) ? (
          <p
            className="result truncate"
            data-brief={countOf(list.members.length, list.noun)}
            title={registry.summarize(list)}
          >
            <span>{registry.summarize({ ...list, extent: undefined })}</span>
          </p>
        ) : (
          <Status state={state} brief={file ?? (state.status === 'done' ? briefResult(state.value, method) : '')} />
        )}
        {method?.output === 'network' && (
          <Thumbnail network={state.status === 'done' && state.value.type === 'network' ? state.value : undefined} />
        )}
        {/* The keyboard has A for this, and is spared a stop on every node. */}
        <button
          className="add-step nodrag"
          tabIndex={-1}
          aria-label="Add a step here"
          title="Add a step here (A)"
          onClick={(event) => {
            event.stopPropagation();
            session.selection.pick([id]);
            pickStep(session);
          }}
        >
          <Plus aria-hidden />
        </button>
        <Handle id={OUTPUT_HANDLE} type="source" position={Position.Bottom}>
          <span>{type ? registry.blockName(type) : 'The same type'}</span>
        </Handle>
      </div>
    );
  },
  (before, after) => before.id === after.id,
);

function Status({ state, brief }: { state: NodeState; brief: string }): ReactNode {
  switch (state.status) {
    case 'done':
      return (
        <p className="result truncate" data-brief={brief}>
          <span>{registry.summarize(state.value)}</span>
        </p>
      );
    case 'failed':
      return (
        <p className="result failure" title={state.message}>
          {state.location && `Line ${state.location.line}: `}
          {state.message}
        </p>
      );
    case 'waiting':
      return (
        <p className="result truncate muted" title={state.reason}>
          {state.reason ?? 'Waiting…'}
        </p>
      );
    case 'running':
      return (
        <>
          <p className="result truncate muted">
            {state.stage ?? 'Computing'}… {state.progress > 0 && `${Math.round(100 * state.progress)} %`}
          </p>
          <ProgressBar fraction={state.progress} />
        </>
      );
  }
}

/** The last picture stays, faded by the style sheet, until there is a new one. */
function Thumbnail({ network }: { network?: Network }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  useEffect(() => {
    if (!network) return;
    // In a task of its own, so that it does not add to the one that draws the viewer.
    const timer = setTimeout(() => canvas.current && drawThumbnail(canvas.current, network, theme), 30);
    return () => clearTimeout(timer);
  }, [network, theme]);
  return <canvas ref={canvas} className="thumbnail" aria-hidden />;
}
