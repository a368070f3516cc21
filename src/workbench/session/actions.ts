// The ways to change the state that features share.

import type { ComponentType } from 'react';
import type { Shown } from '../../graph/engine/planner';
import type { NodeId } from '../../graph/workflow/workflow';
import { NO_SELECTION, type Hover, type Selection } from '../../viewer/scene/selection';
import type { Tool } from '../../viewer/screen/pointing';
import { showFailure } from '../ui/show-failure';
import type { Session } from './session';
import type { MethodPicker, Panel, PanesState, SelectionState, Side, StyleTab, ViewersState } from './state';

/** Its changes reach the page as one. */
type Change = (changes: Partial<SelectionState & ViewersState & PanesState>) => void;

class Actions {
  constructor(
    protected readonly session: Session,
    protected readonly change: Change,
  ) {}
}

export class SelectionActions extends Actions {
  select(selected: readonly string[]): void {
    this.change({ selected });
  }

  /** As a click on the canvas does: the form shows what is selected, and commands act on its network. */
  pick(selected: readonly string[]): void {
    const { workflow, side } = this.session.state;
    const hasForm = selected.some((id) => Object.hasOwn(workflow.nodes, id));
    this.change({ selected, activeViewer: undefined, side: hasForm ? undefined : side });
  }

  /** Selects, and brings into view on the canvas. */
  reveal(selected: readonly string[]): void {
    this.select(selected);
    this.session.requests.next('reveal-selection');
  }

  /** Takes over what a coauthor has selected and is looking at. */
  follow(selected: readonly string[], marked: Selection, soloViewer: NodeId | undefined): void {
    this.change({ selected, marked, soloViewer });
  }

  startRenaming(id: string): void {
    this.change({ renaming: id });
  }

  stopRenaming(): void {
    this.change({ renaming: undefined });
  }

  mark(marked: Selection): void {
    this.change({ marked });
  }

  unmark(): void {
    this.mark(NO_SELECTION);
  }

  hover(hover: Hover): void {
    if (hover !== this.session.state.hover) this.change({ hover });
  }
}

export class ViewerActions extends Actions {
  /** Commands then act on this viewer. With none, they go by the selected node. */
  activate(id: NodeId | undefined): void {
    this.change({ activeViewer: id });
  }

  /** Gives one viewer the whole pane. */
  showAlone(id: NodeId | undefined): void {
    this.change({ soloViewer: id });
  }

  showTogether(): void {
    this.showAlone(undefined);
  }

  /** After an edit that adds networks: they stand beside the others, and the graph is fitted to its pane. */
  showAdded(): void {
    this.showTogether();
    this.session.requests.next('fit-graph');
  }

  setOpen(ids: readonly NodeId[], open: boolean): void {
    const others = this.session.state.view.closedViewers.filter((id) => !ids.includes(id));
    this.session.setView({ closedViewers: open ? others : [...others, ...ids] });
    this.showTogether();
  }

  chooseTool(tool: Tool): void {
    this.change({ tool });
  }
}

export class PaneActions extends Actions {
  /** Brings back the graph, the form and the details, if only the networks are shown. */
  showAnalysis(): void {
    if (this.session.state.view.networksOnly) this.session.setView({ networksOnly: false });
  }

  /** While only the networks are shown, the details stay out of sight. */
  chooseDetails(panel: Panel): void {
    this.change({ panel });
  }

  showDetails(panel: Panel): void {
    this.showAnalysis();
    this.chooseDetails(panel);
  }

  toggleDetails(panel: Panel): void {
    this.showAnalysis();
    this.change({ panel: this.session.state.panel === panel ? undefined : panel });
  }

  closeDetails(): void {
    this.change({ panel: undefined });
  }

  showStyle(styleTab?: StyleTab): void {
    this.change({ side: 'style', styleTab });
  }

  showSide(side: Side): void {
    this.change({ side });
  }

  toggleSide(side: Side): void {
    this.change({ side: this.session.state.side === side ? undefined : side });
  }

  /** The side panel goes back to the selected node's form, or closes if there is none. */
  closeSide(): void {
    this.change({ side: undefined });
  }

  /** A dialog's code loads on use. */
  openDialog(load: () => Promise<ComponentType<{ onClose: () => void }>>): void {
    load().then(
      (Dialog) => this.change({ dialog: { kind: 'component', Dialog } }),
      (error: unknown) => showFailure('The dialog could not be loaded', error),
    );
  }

  openPalette(): void {
    this.change({ dialog: { kind: 'commands' } });
  }

  pickMethod(picker: Omit<MethodPicker, 'kind'>): void {
    this.change({ dialog: { kind: 'picker', ...picker } });
  }

  closeDialog(): void {
    this.change({ dialog: undefined });
  }
}

export class SeriesActions {
  constructor(
    /** `state.shown` follows with the results, so that a quick chain goes from one picture straight to the next. */
    public wanted: Shown,
    private readonly onChange: () => void,
  ) {}

  /** Every node below the source then gives this member. That is no edit. */
  show(source: NodeId, label: string): void {
    if (this.wanted.get(source) !== label) this.showAll(new Map(this.wanted).set(source, label));
  }

  showAll(shown: Shown): void {
    this.wanted = shown;
    this.onChange();
  }
}
