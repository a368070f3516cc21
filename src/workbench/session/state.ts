import type { ComponentType } from 'react';
import type { Lock } from '../../collab/document';
import type { SaveStatus } from '../../collab/local-store';
import type { Peer } from '../../collab/room/presence';
import type { Version } from '../../collab/versions';
import type { NodeStates } from '../../graph/engine/engine';
import type { Shown } from '../../graph/engine/planner';
import type { Wire } from '../../graph/workflow/topology';
import type { Orbit } from '../../viewer/space/solid';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import type { Method } from '../../kit/method';
import type { Hover, Selection } from '../../viewer/scene/selection';
import type { Tool } from '../../viewer/screen/pointing';
import type { Preferences } from './preferences';
import type { SaveState } from './save-state';
import type { TrackChoices } from './tracks/choices';

export interface LogEntry {
  readonly time: number;
  readonly level: 'info' | 'warning' | 'error';
  /** The title of a node, or the name of an action. */
  readonly source: string;
  readonly node?: NodeId;
  readonly message: string;
}

export interface MethodOffer {
  readonly methods: readonly Method[];
  /** Those that fit the place, where not all do. */
  readonly fitting?: readonly Method[];
  /** Those that the analysis has already, and that are therefore not suggested. */
  readonly present?: readonly Method[];
  /** The name of the input that a method would lack. */
  readonly needs?: (method: Method) => string | undefined;
}

export interface MethodPicker extends MethodOffer {
  readonly kind: 'picker';
  readonly title: string;
  /** An entry above the methods. */
  readonly extra?: { readonly label: string; readonly pick: () => void };
  readonly pick: (method: Method) => void;
}

export type OpenDialog =
  | MethodPicker
  | { readonly kind: 'commands' }
  | { readonly kind: 'component'; readonly Dialog: ComponentType<{ onClose: () => void }> };

export type Panel = 'data' | 'source' | 'methods' | 'log' | 'commands';

/** What the side panel can show in place of the selected node's form. */
export type Side = 'style' | 'comments' | 'versions' | 'overruled';

export type StyleTab = 'look' | 'traits' | 'evidence';

/** How this person looks at a document. It is kept in their browser, and is no part of the document. */
export interface ViewSettings {
  readonly closedViewers: readonly NodeId[];
  /** The viewers that are in 3D. */
  readonly spaceViewers?: readonly NodeId[];
  /** The side from which each viewer was last seen in 3D. */
  readonly orbits?: Readonly<Record<NodeId, Orbit>>;
  /** Whether an export of this analysis takes only the visible region. */
  readonly exportsRegion?: boolean;
  readonly linkCameras: boolean;
  readonly commonScale: boolean;
  readonly colourComparison: boolean;
  readonly minimap: boolean;
  /** Hides the graph, the form and the details. */
  readonly networksOnly: boolean;
  /** Whether this person has been told that the file's own drawing is not the one shown. */
  readonly savedNetworkNoted?: boolean;
  /** Whether they have answered the offer of its colours. */
  readonly savedLooksNoted?: boolean;
  readonly tracks?: TrackChoices;
}

export const DEFAULT_VIEW: ViewSettings = {
  closedViewers: [],
  linkCameras: false,
  commonScale: false,
  colourComparison: true,
  minimap: false,
  networksOnly: false,
};

/** The document, the engine and the room, as they are now. Only the session writes it: features call `edit`. */
interface Mirror {
  readonly workflow: Workflow;
  readonly states: NodeStates;
  /** The members that `states` are those of. They are this person's choice, through `session.series`. */
  readonly shown: Shown;
  readonly history: { readonly canUndo: boolean; readonly canRedo: boolean };
  /** What this device has. */
  readonly saveStatus: SaveStatus;
  readonly saveState: SaveState;
  /** False while a shared document has yet to come from the server. */
  readonly arrived: boolean;
  /** Why edits are refused, if they are. */
  readonly lock?: Lock;
  readonly coauthors: readonly Pick<Peer, 'id' | 'name' | 'colour' | 'viewOnly'>[];
  /** The version that `workflow` shows, in place of the document as it is now. */
  readonly preview?: Version;
}

/** Changed through `session.selection`. */
export interface SelectionState {
  /** The ids of the nodes, notes, groups and wires that are selected on the canvas. */
  readonly selected: readonly string[];
  /** The node, note or group whose text is being edited. */
  readonly renaming?: string;
  /** The taxa and splits that are selected, in every viewer and table alike. */
  readonly marked: Selection;
  readonly hover: Hover;
}

/** Changed through `session.viewers`. */
export interface ViewersState {
  /** The viewer that was last used, and the one that fills the pane. */
  readonly activeViewer?: NodeId;
  readonly soloViewer?: NodeId;
  /** What a drag does in the viewers. */
  readonly tool: Tool;
}

/** Changed through `session.panes`. */
export interface PanesState {
  readonly panel?: Panel;
  readonly side?: Side;
  /** Absent until one is chosen. */
  readonly styleTab?: StyleTab;
  readonly dialog?: OpenDialog;
}

/** All that the page shows. It is one value, so that commands are built once for each change. */
export interface SessionState extends Mirror, SelectionState, ViewersState, PanesState {
  readonly log: readonly LogEntry[];
  readonly view: ViewSettings;
  readonly preferences: Preferences;
  /** What concerns one feature alone, under the key that `featureState` holds. */
  readonly features: Readonly<Record<symbol, object>>;
}

/** The one node that is selected, if that is all. */
export function selectedNode({ selected, workflow }: SessionState): NodeId | undefined {
  return selected.length === 1 && Object.hasOwn(workflow.nodes, selected[0]) ? selected[0] : undefined;
}

export function selectedNodes({ selected, workflow }: SessionState): NodeId[] {
  return selected.filter((id) => Object.hasOwn(workflow.nodes, id));
}

/** What the side panel shows. With nothing to show, it is not there. */
export function shownSide(state: SessionState): Side | 'form' | undefined {
  return state.side ?? (!state.view.networksOnly && selectedNodes(state).length > 0 ? 'form' : undefined);
}

/** What stands for a wire in `selected`. */
export const wireId = ({ to, slot }: Wire): string => `${to}/${slot}`;
