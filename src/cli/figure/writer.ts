// The figure of an analysis, as the app would export it.
import { branchTitles } from '../../recipes/describe/branch-titles';
import type { NodeStates } from '../../graph/engine/engine';
import { memberName } from '../../graph/engine/members';
import type { Shown } from '../../graph/engine/planner';
import type { NodeId } from '../../graph/workflow/workflow';
import { nodeShown, viewNamed } from '../../headless/choose-view';
import { drawingOf } from '../../headless/drawing';
import { composeSheet, type SheetRequest } from '../../viewer/export/layout/compose';
import type { Drawing } from '../../viewer/export/layout/drawing';
import type { FigureFormat } from '../../viewer/export/formats';
import { writeSheet } from '../../viewer/export/write-sheet';
import type { FigureFlags } from './options';
import { nodePlatform } from './platform';
import type { Computed } from './style';
import { terminalTask } from '../messages';
import type { Compute } from '../../headless/evaluation';
import type { FileOptions } from './services';

export type FigureWriter = (format: FigureFormat) => Promise<Uint8Array>;

export function sheetRequestOf(drawings: readonly Drawing[], name: string, flags: FigureFlags): SheetRequest {
  const { title, width, legend, scaleBar, numbered, oneScale, columns } = flags;
  return { drawings, name, title, width, legend, scaleBar, numbered, oneScale, columns, memberName: flags.memberName };
}

export function fileOptionsOf(
  format: FigureFormat,
  { width, dpi, textAsShapes, transparent }: FigureFlags,
): FileOptions {
  return { format, width, dpi, textAsShapes, transparent };
}

/** Lays the figure out once, with a panel for each viewer. */
export async function figureWriter(
  computeNode: Compute,
  computed: Computed,
  flags: FigureFlags,
  members?: Shown,
): Promise<FigureWriter> {
  const { workflow, viewers } = computed;
  const { width } = flags;
  const view = flags.view === undefined ? undefined : viewNamed(workflow, flags.view);
  const states = new Map(computed.states);
  const compute = async (id: NodeId): Promise<NodeStates> => {
    if (states.get(id)?.status !== 'done')
      (await computeNode(workflow, id)).forEach((state, node) => states.set(node, state));
    return states;
  };
  // Several networks may share what the view shows, which then has one panel.
  const shown = new Map<NodeId, Drawing>();
  for (const [viewer, branch] of branchTitles(workflow, viewers)) {
    const node = view ? await nodeShown(workflow, viewer, view, compute, terminalTask.warn) : viewer;
    const results = { workflow, states, shown: members };
    const caption = [branch, flags.memberName !== false && memberName(results, node)].filter(Boolean).join(' · ');
    if (!shown.has(node)) shown.set(node, await drawingOf(results, node, { caption, view, width }));
  }
  const sheet = composeSheet(sheetRequestOf([...shown.values()], workflow.title, flags), terminalTask);
  const platform = nodePlatform(new URL(import.meta.url));
  return (format) => writeSheet(sheet, fileOptionsOf(format, flags), platform, terminalTask);
}
