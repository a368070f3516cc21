import { MAX_CHUNK_BYTES, MAX_CHUNKS, type Asset } from '../../core/assets/asset';
import * as z from 'zod/mini';
import type { BlockType } from '../../core/blocks/block';
import { DATATYPES } from '../../core/blocks/characters';
import type { TextFile } from '../../core/formats/data-file';
import type { Comment, NodeGroup, Note, WorkflowNode } from './workflow';

/** Entries are looked up by id in plain objects, where a name such as `constructor` already means something. */
export const idSchema = z.string().check(z.refine((id) => !(id in Object.prototype)));

/** Within what a Date can hold. */
export const timeSchema = z.number().check(z.gte(0), z.lte(8.64e15));

const point = z.object({ x: z.number(), y: z.number() });

const location = z.looseObject({ file: z.string(), line: z.number() });

const reading = z.looseObject({
  types: z.array(z.custom<BlockType>((type) => typeof type === 'string')).check(z.minLength(1)),
  hints: z.looseObject({ datatype: z.optional(z.enum(DATATYPES)), multiLabelled: z.optional(z.boolean()) }),
  statements: z.array(z.object({ text: z.string(), location: z.optional(location) })),
  supported: z.boolean(),
  dataOnly: z.optional(z.boolean()),
});

// Loose, so that what a later version adds is kept. Methods check their own parameters.
export const nodeSchema: z.ZodMiniType<WorkflowNode> = z.looseObject({
  method: z.string(),
  params: z._default(z.record(z.string(), z.unknown()), {}),
  wires: z._default(z.record(z.string(), z.string()), {}),
  position: z._default(point, { x: 0, y: 0 }),
  title: z.optional(z.string()),
  bypassed: z.optional(z.boolean()),
  reading: z.optional(reading),
  plugin: z.optional(z.looseObject({ name: z.string(), version: z.string() })),
  gap: z.optional(z.looseObject({ from: z.optional(z.string()), gatherers: z.array(z.string()) })),
});

export const hashSchema = z.string().check(z.regex(/^[0-9a-f]{64}$/));
export const chunkBytesSchema = z.int().check(z.gte(1), z.lte(MAX_CHUNK_BYTES));

export const assetSchema: z.ZodMiniType<Asset> = z.looseObject({
  packing: z.string(),
  digest: hashSchema,
  size: z.number(),
  chunks: z.array(z.object({ hash: hashSchema, bytes: chunkBytesSchema })).check(z.maxLength(MAX_CHUNKS)),
  excerpt: z.object({ firstLine: z.int().check(z.gte(1)), text: z.string() }),
  fault: z.optional(z.object({ message: z.string(), line: z.optional(z.number()) })),
});

export const fileSchema: z.ZodMiniType<TextFile> = z.object({
  name: z.string(),
  text: z.string(),
  asset: z.optional(assetSchema),
});
export const noteSchema: z.ZodMiniType<Note> = z.looseObject({ text: z.string(), position: point });
export const groupSchema: z.ZodMiniType<NodeGroup> = z.looseObject({ label: z.string(), members: z.array(z.string()) });

export const commentSchema: z.ZodMiniType<Comment> = z.looseObject({
  thread: z.string(),
  target: z.object({ kind: z.enum(['node', 'taxon', 'split']), key: z.string(), label: z.string() }),
  author: z.string(),
  authorId: z.optional(z.string()),
  time: timeSchema,
  text: z.string(),
  resolved: z.optional(z.boolean()),
});

/** A workflow but for its files, which a saved file and a version each hold in their own way. */
export const graphSchema = z.object({
  title: z._default(z.string(), ''),
  nodes: z.record(idSchema, nodeSchema),
  notes: z._default(z.record(idSchema, noteSchema), {}),
  groups: z._default(z.record(idSchema, groupSchema), {}),
  styles: z._default(z.record(idSchema, z.unknown()), {}),
  comments: z._default(z.record(idSchema, commentSchema), {}),
});
