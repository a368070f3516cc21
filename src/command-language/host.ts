// What the commands need from the place where they run: a terminal, or the app.
import type { Draft } from 'immer';
import type { Datatype } from '../core/blocks/characters';
import type { Method } from '../kit/method';
import type { DataFile, TextFile } from '../core/formats/data-file';
import type { NodeStates } from '../graph/engine/engine';
import type { NodeId, Workflow } from '../graph/workflow/workflow';
import type { Registry } from '../kit/registry';
import type { Contents } from './contents';
import type { TextRequest } from './text-output';

/** The analysis, and the last node of the chain that commands are about. */
export interface CurrentChain {
  readonly workflow: Workflow;
  readonly node: NodeId;
}

export interface Computed extends CurrentChain {
  readonly states: NodeStates;
  /** The member of a series that the node's result is of. */
  readonly member?: string;
}

export interface Destination {
  readonly path: string;
  readonly replace: boolean;
  readonly append: boolean;
}

export interface FigureRequest {
  /** As a file's ending: `pdf`, `jpg`. */
  readonly format: string;
  readonly title?: string;
  readonly view?: string;
  /** In millimetres. */
  readonly width?: number;
  readonly dpi?: number;
  readonly textAsShapes: boolean;
  readonly scaleBar: boolean;
}

/** `blocks` are as in `Options.blocks`. */
export type SeriesContent =
  { readonly figure: FigureRequest } | { readonly format: string; readonly blocks: readonly string[] };

/** An edit that returns the subject's node from then on. */
export type Recipe = (draft: Draft<Workflow>) => NodeId;

export interface Host {
  readonly registry: Registry;
  subject(): CurrentChain | undefined;
  /** A command edits at most once, so that it is one step to undo. */
  edit(recipe: Recipe): void;
  /** An edit that brings new data. The host decides whether the analysis so far stays beside it. */
  begin(recipe: Recipe): void;
  /** Throws the first failure on the way to the node. */
  compute(node: NodeId): Promise<Computed>;
  /** Reads a path, or looks again at a file that the analysis holds. */
  read(file: string | TextFile, datatype?: Datatype): Promise<Contents>;
  /** Throws if nothing may be written there. It is asked before any computing. */
  check(destination: Destination): void;
  write(destination: Destination, content: TextRequest): Promise<void>;
  /** Gives the computed network, among these data, the look of its figure. */
  withStyle?(data: DataFile, computed: Computed): Promise<DataFile>;
  draw(destination: Destination, computed: Computed, figure: FigureRequest): Promise<void>;
  /**
   * Where the analysis gives a series, writes what the destination can hold of all members, and says that it did.
   * A host that shows one member has no need of it.
   */
  writeSeries?(destination: Destination, content: SeriesContent): Promise<boolean>;
  text(content: TextRequest): Promise<string>;
  print(text: string): void;
  warn(message: string): void;
  /** The user's own command has named this method, so it may start its program. A data file's assumptions never do. */
  permit?(method: Method): void;
}
