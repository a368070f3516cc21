import {
  ArrowDownToLine,
  ArrowLeftRight,
  CircleStop,
  Filter,
  GitFork,
  Magnet,
  Plus,
  RotateCw,
  Scale,
  Share2,
  SkipForward,
} from 'lucide-react';
import { stepsBetween } from '../../../../recipes/default-steps';
import {
  alternativesFor,
  compare,
  stabilize,
  takesGuide,
  tryAlternative,
} from '../../../../recipes/edits/alternatives';
import { drawFrom, isSource, replaceMethod } from '../../../../recipes/edits/chains';
import { isPassThrough, methodOf, outputType, titleOf, wiresFrom } from '../../../../graph/workflow/topology';
import type { NodeId } from '../../../../graph/workflow/workflow';
import type { Configured } from '../../../../kit/method';
import { nodeToVary } from './node-to-vary';
import type { Session } from '../../../session/session';
import { selectedNode, selectedNodes } from '../../../session/state';
import { openViewers } from '../../../session/viewers/open-viewers';
import { pickFilter, pickNextStep, pickStep, selectedWire } from '../../../session/editing/add-method';
import { when, type Commands } from '../../../session/commands/command';

function pickAlternative(session: Session, id: NodeId): void {
  const { workflow } = session.state;
  const branch = (step?: Configured): void => {
    session.build((draft) => tryAlternative(draft, id, step));
    session.viewers.showAdded();
  };
  const method = methodOf(workflow, id);
  const hasParams = Object.keys(method?.params ?? {}).length > 0;
  session.panes.pickMethod({
    title: `Try an alternative to ${titleOf(workflow, id)}`,
    methods: isSource(method) ? [] : alternativesFor(workflow, id),
    extra: hasParams ? { label: `${method?.name} with other settings`, pick: () => branch() } : undefined,
    pick: (other) => branch({ method: other, params: {} }),
  });
}

function pickReplacement(session: Session, id: NodeId): void {
  const { workflow } = session.state;
  session.panes.pickMethod({
    title: `Replace ${titleOf(workflow, id)} with`,
    methods: alternativesFor(workflow, id),
    pick: (method) => session.build((draft) => (replaceMethod(draft, id, { method, params: {} }), id)),
  });
}

/** The selected layouts if there are several, or else those in view. */
function layoutsToJoin(session: Session): NodeId[] {
  const { workflow } = session.state;
  const isLayout = (id: NodeId): boolean =>
    outputType(workflow, id) === 'network' && 'splits' in workflow.nodes[id].wires;
  const chosen = selectedNodes(session.state).filter(isLayout);
  return chosen.length > 1 ? chosen : openViewers(session.state).filter(isLayout);
}

export const nodeCommands: Commands = (session) => {
  const { workflow, states } = session.state;
  const id = selectedNode(session.state) ?? '';
  const [method, type] = [methodOf(workflow, id), outputType(workflow, id)];
  const varied = nodeToVary(session) ?? '';
  const wire = selectedWire(session);
  const filters = selectedNodes(session.state).filter((node) => isPassThrough(methodOf(workflow, node)));
  const bypassed = filters.length > 0 && filters.every((node) => workflow.nodes[node].bypassed);
  const layouts = layoutsToJoin(session);
  const unguided = layouts.filter((layout) => takesGuide(methodOf(workflow, layout)));
  const guides = new Set(unguided.map((layout) => workflow.nodes[layout].wires.guide));
  const running = [...states.keys()].filter((node) => states.get(node)?.status === 'running');
  const stopped = [...states].flatMap(([node, state]) => (state.status === 'failed' && state.stopped ? [node] : []));
  const canDraw = type && stepsBetween(type, ['splits']) && wiresFrom(workflow, id).length === 0;
  return [
    {
      id: 'add-node',
      label: 'Add a step…',
      icon: Plus,
      keys: ['A'],
      run: () => pickStep(session),
    },
    {
      id: 'alternative',
      label: 'Try an alternative…',
      icon: GitFork,
      keys: ['T'],
      run: when(varied, () => pickAlternative(session, varied)),
    },
    {
      id: 'replace',
      label: 'Replace with…',
      icon: ArrowLeftRight,
      keys: ['R'],
      run: when(id, () => pickReplacement(session, id)),
    },
    {
      id: 'next-step',
      label: 'Add a next step…',
      icon: ArrowDownToLine,
      run: when(method, () => pickNextStep(session, id)),
    },
    { id: 'filter', label: 'Add a filter…', icon: Filter, keys: ['F'], run: pickFilter(session, wire ?? id) },
    {
      id: 'draw',
      label: 'Draw its network',
      icon: Share2,
      run: when(canDraw, () => session.build((draft) => drawFrom(draft, id).at(-1))),
    },
    {
      id: 'bypass',
      label: 'Bypass',
      icon: SkipForward,
      keys: ['B'],
      checked: bypassed,
      run: when(filters.length, () =>
        session.edit((draft) => filters.forEach((node) => (draft.nodes[node].bypassed = bypassed ? undefined : true))),
      ),
    },
    {
      id: 'stabilize',
      label: 'Stabilize the layout',
      icon: Magnet,
      run: when(guides.has(undefined as never) || guides.size > 1, () =>
        session.build((draft) => stabilize(draft, unguided)),
      ),
    },
    {
      id: 'compare',
      label: 'Compare the splits',
      icon: Scale,
      run: when(layouts.length > 1, () => {
        session.build((draft) => compare(draft, layouts));
        session.panes.chooseDetails('data');
      }),
    },
    {
      id: 'stop',
      label: 'Stop computing',
      icon: CircleStop,
      keys: ['Mod+.'],
      run: when(running.length, () => running.forEach((node) => session.engine.stop(node))),
    },
    {
      id: 'resume',
      label: 'Run what was stopped',
      icon: RotateCw,
      run: when(stopped.length, () => stopped.forEach((node) => session.engine.retry(node))),
    },
  ];
};
