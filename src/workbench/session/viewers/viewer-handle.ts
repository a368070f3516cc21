import type { Network } from '../../../core/blocks/network';
import type { NodeId } from '../../../graph/workflow/workflow';
import { matchedSettings, shownNetwork } from '../../../viewer/editing/shown-network';
import { viewEdits, type ViewEdits } from '../../../viewer/editing/view-edits';
import { editUnderPresentKeys } from '../../../viewer/matching/aliases';
import type { Settings } from '../../../viewer/styling/settings';
import type { Session } from '../session';
import { currentViewer } from './open-viewers';
import { reshaperOf } from './reshaper';

export type SettingsDraft = Record<string, unknown>;

/** One viewer, as commands and drags act on it. All keys are those that its splits and vertices have now. */
export interface ViewerHandle {
  readonly id: NodeId;
  /** As computed. Nothing while it is being computed. */
  readonly network?: Network;
  readonly settings: Settings;
  readonly edits: ViewEdits;
  shown(): Network | undefined;
  /** One undo step, or one for all changes with the same `gesture`. */
  change(recipe: (settings: SettingsDraft) => void, gesture?: unknown): void;
  remove(keys: readonly string[]): void;
}

export function viewerHandle(session: Session, id = currentViewer(session.state) ?? ''): ViewerHandle {
  const network = session.result(id, 'network');
  const change: ViewerHandle['change'] = (recipe, gesture) =>
    session.edit(
      (draft) => {
        const { styles } = session.state.workflow;
        editUnderPresentKeys(draft.styles, styles, matchedSettings(network, styles, id).aliases, recipe);
      },
      { gesture },
    );
  const { settings } = matchedSettings(network, session.state.workflow.styles, id);
  return {
    id,
    network,
    settings,
    edits: viewEdits(settings, id),
    shown: () => network && shownNetwork(network, session.state.workflow.styles, id, reshaperOf(session.state)),
    change,
    remove: (keys) => change((all) => keys.forEach((key) => delete all[key])),
  };
}
