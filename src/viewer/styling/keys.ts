// How a style lies in `workflow.styles`: one flat key for each setting, so that two people can change two of them.
// Documents store these keys, so none may change its meaning.
import type { EDGE_FIELDS, SPLIT_FIELDS, TAXON_FIELDS, TAXON_LOOK } from './settings';

export type TaxonField = keyof typeof TAXON_FIELDS;
export type SplitField = keyof typeof SPLIT_FIELDS;
export type EdgeField = keyof typeof EDGE_FIELDS;
export type VertexField = keyof typeof TAXON_LOOK;

/** A setting for the whole figure lies under its own name, such as `fontSize` or `colorBy`. These are the others. */
export const styleKeys = {
  taxon: (name: string, field: TaxonField): string => `taxon/${field}/${name}`,
  split: (key: string, field: SplitField): string => `split/${field}/${key}`,
  /** One edge, by `edgeKey`. */
  edge: (key: string, field: EdgeField): string => `edge/${field}/${key}`,
  /** A vertex without taxa, by `vertexKeys`. */
  vertex: (key: string, field: VertexField): string => `vertex/${field}/${key}`,
  /** Holds `{ x, y }`. A label that stands for several taxa takes the offset of the first that has one. */
  taxonOffset: (viewer: string, name: string): string => `offset/${viewer}/taxon/${name}`,
  splitOffset: (viewer: string, key: string): string => `offset/${viewer}/split/${key}`,
  partOffset: (viewer: string, kind: 'edge' | 'vertex', key: string): string => `offset/${viewer}/${kind}/${key}`,
  /** What the keys of all moved labels of a viewer start with. */
  offsets: (viewer: string): string => `offset/${viewer}/`,
  /** Holds the names of its taxa. */
  taxonSet: (name: string): string => `set/${name}`,
  /** Holds its place among the rings, which rises outwards. */
  ring: (trait: string): string => `ring/${trait}`,
  /** One of `DATE_SCALES`, and one of `DATE_FORMS`. */
  dateScale: (trait: string): string => `dates/scale/${trait}`,
  dateForm: (trait: string): string => `dates/form/${trait}`,
  palette: (trait: string): string => `palette/${trait}`,
  valueColor: (trait: string, value: string): string => `value/color/${JSON.stringify([trait, value])}`,
  valueShape: (trait: string, value: string): string => `value/shape/${JSON.stringify([trait, value])}`,
  /** Each holds text such as "3 7-9". */
  sites: (viewer: string): string => `sites/${viewer}`,
  trees: (viewer: string): string => `trees/${viewer}`,
};
