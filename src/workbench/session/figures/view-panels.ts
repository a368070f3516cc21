// The plots and other views of an analysis that can stand beside its networks in a figure.
import { mainPortOf, methodOf, nodesGiving } from '../../../graph/workflow/topology';
import { registryOf, type NodeId, type Workflow } from '../../../graph/workflow/workflow';
import { settingOf, viewDrawing } from '../../../headless/drawing';
import type { Block } from '../../../core/blocks/block';
import type { View } from '../../../kit/view';
import { branchTitles, distinctTitles } from '../../../recipes/describe/branch-titles';
import type { ViewDrawing } from '../../../viewer/export/layout/drawing';
import type { Painting } from '../../../viewer/views/picture';
import type { SessionState } from '../state';
import { withMember } from '../viewers/members';
import { shownView } from './shown-view';
import { codeOf } from './view-code';

export interface ViewPanel {
  readonly key: string;
  readonly caption: string;
  /** For a panel of that many millimetres. */
  atWidth(width?: number): ViewDrawing;
}

/** With what sets its branch apart from the networks', since a plot may be about only one of them. */
function captionOf(workflow: Workflow, node: NodeId, view: View): string {
  const method = methodOf(workflow, node);
  const alike = Object.keys(workflow.nodes).filter((id) => methodOf(workflow, id) === method);
  // A node that joins branches belongs to none of them.
  const titles = mainPortOf(method)?.many
    ? distinctTitles(workflow, alike)
    : branchTitles(workflow, [...new Set([...nodesGiving(workflow, 'network'), ...alike])]);
  return `${titles.get(node)}: ${view.name}`;
}

async function panelOf(state: SessionState, node: NodeId, view: View, block: Block): Promise<ViewPanel> {
  const [shown, draw] = [shownView.of(state).current, await codeOf(view)];
  const painting: Painting =
    shown?.node === node && shown.view === view.id ? shown.painting : (context) => draw(block, context);
  const caption = withMember(captionOf(state.workflow, node, view), state, node);
  const atWidth = (width?: number): ViewDrawing => {
    const setting = settingOf(state, node);
    try {
      return viewDrawing(painting, setting, { caption, width });
    } catch (error) {
      // A plug-in's view fails alone.
      const message = `The view “${view.id}” has failed. ${error instanceof Error ? error.message : String(error)}`;
      const empty = viewDrawing(() => ({ groups: [], caption: message }), setting, { caption, width });
      return { ...empty, warnings: [message] };
    }
  };
  return { key: `${node} ${view.id}`, caption, atWidth };
}

/** Of every computed result. The one in the Data tab keeps the choices made there. */
export function viewPanelsOf(state: SessionState): Promise<ViewPanel[]> {
  const { workflow, states } = state;
  return Promise.all(
    Object.keys(workflow.nodes).flatMap((node) => {
      const result = states.get(node);
      if (result?.status !== 'done' || workflow.nodes[node].bypassed) return [];
      const views = registryOf(workflow).viewsOf(result.value);
      return views.filter(({ id }) => id !== 'network').map((view) => panelOf(state, node, view, result.value));
    }),
  );
}
