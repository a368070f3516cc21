// How a workflow lies in a Yjs document. Each thing that two people may change at once has a key of its own.
import * as Y from 'yjs';
import type * as z from 'zod/mini';
import { FORMAT_VERSION } from '../graph/workflow/migrate';
import { commentSchema, fileSchema, groupSchema, idSchema, nodeSchema, noteSchema } from '../graph/workflow/schema';
import type { Workflow, WorkflowNode } from '../graph/workflow/workflow';
import { applyEdits, editBetween } from './text-edits';

type Entries = Readonly<Record<string, unknown>>;

/** How a value is stored: as a map with these parts, as text that merges, never, or, where nothing is said, whole. */
type Shape = 'text' | 'never' | { readonly [key: string]: Shape | undefined };

export const SECTIONS = ['files', 'nodes', 'notes', 'groups', 'styles', 'comments'] as const;
export type Section = (typeof SECTIONS)[number];

const ENTRIES: Readonly<Record<Section, { shape?: Shape; schema?: z.ZodMiniType }>> = {
  files: { shape: { text: 'text', held: 'never' }, schema: fileSchema },
  nodes: { shape: { params: {}, wires: {} }, schema: nodeSchema },
  notes: { shape: { text: 'text' }, schema: noteSchema },
  groups: { shape: {}, schema: groupSchema },
  styles: {},
  comments: { shape: {}, schema: commentSchema },
};

/** The latest format in which anything was written to the document. */
export function storedVersion(doc: Y.Doc): number | undefined {
  const versions = [...doc.getMap('format').values()].filter((version) => typeof version === 'number');
  return versions.length > 0 ? Math.max(...versions) : undefined;
}

/** Call it with every write in today's format, so that an earlier Splitloom refuses what it would misread. */
export function markFormat(doc: Y.Doc): void {
  const [format, stored] = [doc.getMap('format'), storedVersion(doc)];
  if (stored !== undefined && stored >= FORMAT_VERSION) return;
  format.set('version', FORMAT_VERSION);
  // Of two releases that raise `version` at once, Yjs may keep the earlier.
  if (stored !== undefined) format.set(`raised-to-${FORMAT_VERSION}`, FORMAT_VERSION);
}

export function readTitle(doc: Y.Doc): string {
  const title = doc.getMap('about').get('title');
  return typeof title === 'string' ? title : '';
}

/** One entry as plain data. An entry that is not of its section's form reads as absent, and stays in the document. */
export function readEntry(doc: Y.Doc, section: Section, id: string): unknown {
  const stored = doc.getMap(section).get(id);
  const { schema } = ENTRIES[section];
  if (!idSchema.safeParse(id).success) return undefined;
  try {
    const plain: unknown = stored instanceof Y.AbstractType ? stored.toJSON() : stored;
    // Yjs also carries values that no saved file could, such as big integers and whole documents.
    if (section !== 'files') JSON.stringify(plain, refuseExotic);
    const entry = schema ? schema.safeParse(plain).data : plain;
    return section === 'nodes' && entry ? withSortedWires(entry as WorkflowNode) : entry;
  } catch {
    return undefined;
  }
}

function refuseExotic(this: Entries, key: string, value: unknown): unknown {
  if (this[key] instanceof Y.Doc || this[key] instanceof Uint8Array) throw new TypeError('not JSON');
  return value;
}

/** Yjs lists keys as they arrived, which differs between peers. */
function withSortedWires(node: WorkflowNode): WorkflowNode {
  return { ...node, wires: Object.fromEntries(Object.entries(node.wires).sort(([a], [b]) => (a < b ? -1 : 1))) };
}

export function storedText(doc: Y.Doc, section: Section, id: string): Y.Text | undefined {
  const entry = doc.getMap(section).get(id);
  const text: unknown = entry instanceof Y.Map && entry.get('text');
  return text instanceof Y.Text ? text : undefined;
}

/** Applies the difference between two workflows, which immer lets us find by identity. Call it in a transaction. */
export function writeChanges(doc: Y.Doc, before: Workflow, after: Workflow): void {
  markFormat(doc);
  if (before.title !== after.title) doc.getMap('about').set('title', after.title);
  // A new method replaces its node whole, or a merge could give it the parameters and wires of another.
  for (const [id, { method }] of Object.entries(after.nodes)) {
    if (Object.hasOwn(before.nodes, id) && before.nodes[id].method !== method) doc.getMap('nodes').delete(id);
  }
  for (const section of SECTIONS) {
    writeMap(doc.getMap(section), before[section], after[section], () => ENTRIES[section].shape);
  }
}

function writeMap(
  map: Y.Map<unknown>,
  before: Entries,
  after: Entries,
  shapeOf: (key: string) => Shape | undefined,
): void {
  if (before === after) return;
  for (const key of Object.keys(before)) if (after[key] === undefined) map.delete(key);
  for (const [key, value] of Object.entries(after)) {
    if (value === before[key] || value === undefined) continue;
    const [shape, stored] = [shapeOf(key), map.get(key)];
    if (shape === 'never') continue;
    if (shape === undefined) {
      if (JSON.stringify(value) !== JSON.stringify(before[key])) map.set(key, value);
    } else if (shape === 'text') {
      if (stored instanceof Y.Text) applyEdits(stored, [editBetween(before[key] as string, value as string)]);
      else map.set(key, new Y.Text(value as string));
    } else {
      // What is stored under a key that `before` lacks could not be read, and would spoil the new entry.
      const inner = stored instanceof Y.Map && before[key] !== undefined ? stored : map.set(key, new Y.Map<unknown>());
      const old = inner === stored ? (before[key] as Entries) : {};
      writeMap(inner, old, value as Entries, (part) => (Object.hasOwn(shape, part) ? shape[part] : undefined));
    }
  }
}
