import type { BlockType } from '../../core/blocks/block';
import type { Datatype } from '../../core/blocks/characters';
import type { Assumption, TextFile } from '../../core/formats/data-file';
import type { PluginRecord } from '../../kit/plugin-record';
import type { Registry } from '../../kit/registry';

export type NodeId = string;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** What a file said when the graph was last built from it. */
export interface FileReading {
  readonly types: readonly BlockType[];
  readonly hints: { readonly datatype?: Datatype; readonly multiLabelled?: boolean };
  readonly statements: readonly Assumption[];
  /** It held saved support values. */
  readonly supported: boolean;
  /** A template chose the methods, so only the file's exclusions count. */
  readonly dataOnly?: boolean;
}

export interface WorkflowNode {
  /** The id of a method. */
  readonly method: string;
  /** Only those that were set; the rest have their defaults. */
  readonly params: Readonly<Record<string, unknown>>;
  /**
   * The node that feeds each slot. A slot is the name of an input port, or `port:order` for each of the wires into a
   * port that takes many. So an input never has two wires, whoever rewires it.
   */
  readonly wires: Readonly<Record<string, NodeId>>;
  readonly position: Point;
  readonly title?: string;
  /** A bypassed filter hands on its input. */
  readonly bypassed?: boolean;
  /** Never stored: the source of the series that a collector collects, if not the last above it. */
  readonly collects?: NodeId;
  /** On the source of a file that opened with a fault or has been edited, so that the graph can follow its text. */
  readonly reading?: FileReading;
  /** On a node whose input was deleted, until it has another. */
  readonly gap?: Gap;
  /** The plug-in that the node needs, in the version that it was last set up with. */
  readonly plugin?: PluginRecord;
}

/** Where a branch was joined to the rest of the graph, before some of its steps were deleted. */
export interface Gap {
  /** The nearest step above the deleted ones. */
  readonly from?: NodeId;
  /** The nodes that took a deleted step as one of many, such as MergeTrees and Compare. */
  readonly gatherers: readonly NodeId[];
}

export interface Note {
  readonly text: string;
  readonly position: Point;
}

/** A labelled frame around some nodes. */
export interface NodeGroup {
  readonly label: string;
  readonly members: readonly NodeId[];
}

/** What a thread is about. The label says what that was, should it be gone. */
export interface CommentTarget {
  readonly kind: 'node' | 'taxon' | 'split';
  /** A node's id, a taxon's name, or a split's key. */
  readonly key: string;
  readonly label: string;
}

/** Each stands alone, so that replies and deletions at the same time cannot conflict. */
export interface Comment {
  readonly thread: string;
  readonly target: CommentTarget;
  readonly author: string;
  /** Stands for the author's browser, whatever name they go by. Comments of 0.2.0 have none. */
  readonly authorId?: string;
  /** In milliseconds since 1970. */
  readonly time: number;
  readonly text: string;
  /** A thread is resolved when all of its comments are, so a reply that nobody has seen opens it again. */
  readonly resolved?: boolean;
}

/** All of an analysis but its results, as plain data. */
export interface StoredWorkflow {
  readonly title: string;
  readonly files: Readonly<Record<string, TextFile>>;
  readonly nodes: Readonly<Record<NodeId, WorkflowNode>>;
  readonly notes: Readonly<Record<string, Note>>;
  readonly groups: Readonly<Record<string, NodeGroup>>;
  /** One key for each setting of the figure, so that two people can change two of them. */
  readonly styles: Readonly<Record<string, unknown>>;
  readonly comments: Readonly<Record<string, Comment>>;
}

const REGISTRY: unique symbol = Symbol('registry');

/**
 * A workflow with the declarations that give its nodes their meaning. Their key is a symbol, which copies of a workflow
 * keep, and which files and messages to workers leave out.
 */
export interface Workflow extends StoredWorkflow {
  readonly [REGISTRY]: Registry['itself'];
}

export const registryOf = (workflow: Workflow): Registry => workflow[REGISTRY]();

export function withRegistry(stored: StoredWorkflow, registry: Registry): Workflow {
  return { ...stored, [REGISTRY]: registry.itself };
}

export function emptyWorkflow(registry: Registry): Workflow {
  return withRegistry({ title: '', files: {}, nodes: {}, notes: {}, groups: {}, styles: {}, comments: {} }, registry);
}

/** Random, so that people who add things at the same time do not collide. It starts with a letter to keep its place in an object. */
export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(10));
  return Array.from(bytes, (byte, i) => (i === 0 ? 10 + (byte % 26) : byte % 36).toString(36)).join('');
}
