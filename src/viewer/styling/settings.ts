import * as z from 'zod/mini';
import { NODE_SHAPES } from './style';

/** A document's `workflow.styles`. */
export type Settings = Readonly<Record<string, unknown>>;

export const colorSchema = z.string().check(z.regex(/^#[0-9a-f]{6}$/i));
export const shapeSchema = z.enum(NODE_SHAPES);
const pixels = z.number().check(z.gte(-10_000), z.lte(10_000));
export const offsetSchema = z.object({ x: pixels, y: pixels });

/** The least and the greatest size, in pixels. */
export const SIZE_RANGES = { fontSize: [4, 72], nodeSize: [1, 60], edgeWidth: [0.1, 20] } as const;
/** Of the floor of an export's type, in points. */
export const TYPE_FLOOR_RANGE = [3, 24] as const;
const sizeSchema = ([least, most]: readonly [number, number]): z.ZodMiniNumber =>
  z.number().check(z.gte(least), z.lte(most));

export const TAXON_LOOK = {
  nodeShape: shapeSchema,
  nodeSize: sizeSchema(SIZE_RANGES.nodeSize),
  nodeColor: colorSchema,
  labelColor: colorSchema,
  fontSize: sizeSchema(SIZE_RANGES.fontSize),
  fontFamily: z.enum(['sans', 'serif', 'mono']),
  bold: z.boolean(),
  italic: z.enum(['none', 'species', 'all']),
};

const EDGE_LABEL_LOOK = {
  splitIds: z.boolean(),
  splitWeights: z.boolean(),
  splitConfidences: z.boolean(),
  splitIntervals: z.boolean(),
  edgeFontFamily: TAXON_LOOK.fontFamily,
  edgeFontSize: TAXON_LOOK.fontSize,
  edgeBold: z.boolean(),
  edgeItalic: z.boolean(),
  edgeLabelColor: colorSchema,
};

export const TAXON_FIELDS = {
  ...TAXON_LOOK,
  label: z.string(),
  hidden: z.boolean(),
  taxonLabels: z.enum(['names', 'ids', 'both']),
};
/** Of a single edge. Its text belongs to one viewer, and lies among the edits to the graph. */
export const EDGE_FIELDS = { ...EDGE_LABEL_LOOK, color: colorSchema, width: sizeSchema(SIZE_RANGES.edgeWidth) };
export const SPLIT_FIELDS = { ...EDGE_FIELDS, label: z.string() };

/** The settings that suit any data, and so can be a person's defaults. */
export const GENERAL_FIELDS = {
  ...TAXON_LOOK,
  ...EDGE_LABEL_LOOK,
  edgeWidth: SPLIT_FIELDS.width,
  edgeColor: colorSchema,
  taxonLabels: z.enum(['names', 'ids', 'both', 'none']),
  labelLayout: z.enum(['auto', 'horizontal', 'radial']),
  keepTypeSize: z.boolean(),
  blanks: z.boolean(),
  leastTypeSize: sizeSchema(TYPE_FLOOR_RANGE),
  supportAs: z.enum(['numbers', 'dots']),
  strongSupport: sizeSchema([0, 100]),
  fairSupport: sizeSchema([0, 100]),
  confidenceAs: z.enum(['width', 'shade', 'both']),
};

const FIGURE_FIELDS = {
  ...GENERAL_FIELDS,
  /** These five name a trait. */
  colorBy: z.string(),
  shapeBy: z.string(),
  sizeBy: z.string(),
  labelBy: z.string(),
  groupBy: z.string(),
  groupsAs: z.enum(['auto', 'shade', 'arcs', 'none']),
  colorSplits: z.boolean(),
  colorLabels: z.boolean(),
  leastConfidence: z.number().check(z.gte(0)),
  hideLegend: z.boolean(),
  hideInnerStates: z.boolean(),
};

type Read<Fields extends Record<string, z.ZodMiniType>> = { readonly [Name in keyof Fields]?: z.output<Fields[Name]> };

export type FigureSettings = Read<typeof FIGURE_FIELDS>;

/** Those of `values` that are fields and are well formed. */
export function readFields<Fields extends Record<string, z.ZodMiniType>>(
  fields: Fields,
  values: Settings,
): Read<Fields> {
  const read = Object.keys(fields)
    .filter((name) => values[name] !== undefined)
    .map((name) => [name, fields[name].safeParse(values[name]).data]);
  return Object.fromEntries(read.filter(([, value]) => value !== undefined)) as Read<Fields>;
}

export function readSettings(settings: Settings): FigureSettings {
  const read = readFields(FIGURE_FIELDS, settings);
  // Choosing a trait to group by should show at once.
  return read.groupBy === undefined ? read : { groupsAs: 'auto', ...read };
}
