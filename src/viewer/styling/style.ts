import type { Font, FontFamily } from '../shapes/text';
import type { Point } from '../shapes/plane';

export const NODE_SHAPES = ['circle', 'square', 'triangle', 'diamond', 'wedge', 'star', 'cross', 'none'] as const;
export type NodeShape = (typeof NODE_SHAPES)[number];

/** What can be set for all taxa and for each. Colours are #rrggbb, and sizes CSS pixels. What is left out suits the network. */
export interface TaxonLook {
  readonly nodeShape?: NodeShape;
  /** The diameter. */
  readonly nodeSize?: number;
  readonly nodeColor?: string;
  readonly labelColor?: string;
  readonly fontSize?: number;
  readonly fontFamily?: FontFamily;
  readonly bold?: Font['bold'];
  /** `species` slants the genus and the epithet, and leaves a strain or an accession upright. */
  readonly italic?: 'none' | 'species' | 'all';
}

export interface TaxonStyle extends TaxonLook {
  /** In place of its name. */
  readonly label?: string;
  /** Hides the label. The node stays. */
  readonly hidden?: boolean;
  /** Where the user put the label: from its vertex to the middle of its text, as in `PlacedLabel.offset`. */
  readonly offset?: Point;
  /** In place of what `Style` says. */
  readonly taxonLabels?: 'names' | 'ids' | 'both';
  /** Its states at the chosen sites. */
  readonly states?: string;
}

/** Of a vertex without taxa. */
export interface VertexStyle extends TaxonLook {
  /** As for a taxon. */
  readonly offset?: Point;
}

export const SPLIT_FIGURES = ['splitIds', 'splitWeights', 'splitConfidences', 'splitIntervals'] as const;
export type SplitFigure = (typeof SPLIT_FIGURES)[number];

/** What the labels of edges show, and their font. What is set for an edge wins over its split, and that over all. */
export interface EdgeLabelLook extends Readonly<Partial<Record<SplitFigure, boolean>>> {
  readonly edgeFontFamily?: FontFamily;
  readonly edgeFontSize?: number;
  readonly edgeBold?: boolean;
  readonly edgeItalic?: boolean;
  readonly edgeLabelColor?: string;
}

/** Of a split, or of a single edge. */
export interface SplitStyle extends EdgeLabelLook {
  readonly color?: string;
  readonly width?: number;
  /** In place of the figures that are asked for all. Empty hides them. */
  readonly label?: string;
  /** From the middle of the labelled edge to the middle of the text. */
  readonly offset?: Point;
}

export interface LegendEntry {
  readonly text: string;
  readonly color?: string;
  /** `line` stands for edges. */
  readonly shape?: NodeShape | 'line';
  readonly size?: number;
  /** As for a stroke. */
  readonly fade?: number;
  /** The entry is left out where none of these is drawn. */
  readonly taxa?: readonly string[];
}

export interface LegendSection {
  readonly title: string;
  readonly entries: readonly LegendEntry[];
  /** Whether it names the chosen sites. */
  readonly ofStates?: boolean;
  /** Colours from the lowest value to the highest, above the entries. */
  readonly ramp?: { readonly colors: readonly string[]; readonly low: string; readonly high: string };
}

/** The taxa that share a value of a trait. */
export interface TaxonGroup {
  readonly name: string;
  readonly color: string;
  readonly taxa: readonly string[];
}

/** A trait as a ring round a network, or a strip beside a tree. */
export interface TraitRing {
  readonly name: string;
  /** By taxon, for those that have a value. */
  readonly colors: Readonly<Record<string, string>>;
  readonly legend: readonly LegendSection[];
}

/** An input tree, in preorder, whose splits are to stand out. */
export interface HighlightedTree {
  readonly name: string;
  readonly parent: readonly number[];
  /** Empty for a vertex without a taxon. */
  readonly taxon: readonly string[];
}

/** Plain JSON, keyed by name and never by a vertex's number, so that it outlives a recomputation. */
export interface Style extends TaxonLook, EdgeLabelLook {
  readonly edgeWidth?: number;
  readonly edgeColor?: string;
  readonly taxonLabels?: 'names' | 'ids' | 'both' | 'none';
  readonly labelLayout?: 'auto' | 'horizontal' | 'radial';
  /** In a crowded figure, leaves out names where otherwise the page would grow and the print get small. */
  readonly keepTypeSize?: boolean;
  /** Shows the underscores in names as blanks. */
  readonly blanks?: boolean;
  /** A lower confidence gets no label, unless it is asked for on that very split. */
  readonly leastConfidence?: number;
  readonly supportAs?: 'numbers' | 'dots';
  /** Where the two upper classes of dots start, in per cent of full support. */
  readonly strongSupport?: number;
  readonly fairSupport?: number;
  /** What the legend of the dots calls the confidences. */
  readonly supportName?: string;
  /** The floor of all type in an export, in points. */
  readonly leastTypeSize?: number;
  /** That floor in pixels, which a sheet sets for its width. */
  readonly leastFontSize?: number;
  readonly confidenceAs?: 'width' | 'shade' | 'both';
  /** By name. Read it with `taxonStyle`. */
  readonly taxa?: Readonly<Record<string, TaxonStyle>>;
  /** By the keys of `splitKeys`. */
  readonly splits?: Readonly<Record<string, SplitStyle>>;
  /** Both by the keys of part-keys.ts. */
  readonly edges?: Readonly<Record<string, SplitStyle>>;
  readonly vertices?: Readonly<Record<string, VertexStyle>>;
  /** Makes the nodes that several taxa share larger, with a legend. */
  readonly sizeByCount?: boolean;
  readonly groups?: readonly TaxonGroup[];
  /** `auto` shades the groups unless their patches would overlap. */
  readonly groupsAs?: 'auto' | 'shade' | 'arcs' | 'none';
  /** From the inside out. */
  readonly rings?: readonly TraitRing[];
  /** Gives its group's colour to each split that has only members of one group on a side. */
  readonly colorSplits?: boolean;
  readonly trees?: readonly HighlightedTree[];
  /** The letters in the taxa's `states` that are states, and not gaps or unknown or ambiguous. */
  readonly stateLetters?: readonly string[];
  readonly hideInnerStates?: boolean;
  readonly legend?: readonly LegendSection[];
  readonly hideLegend?: boolean;
  /** What was asked for and cannot be shown, in sentences. */
  readonly problems?: readonly string[];
}

const PLAIN: TaxonStyle = {};

export function taxonStyle({ taxa }: Style, name: string): TaxonStyle {
  return taxa && Object.hasOwn(taxa, name) ? taxa[name] : PLAIN;
}

/** What a taxon's label calls it. */
export function shownName(style: Style, name: string): string {
  return taxonStyle(style, name).label ?? (style.blanks ? name.replaceAll('_', ' ') : name);
}

export function groupsByTaxon({ groups }: Style): Map<string, TaxonGroup> {
  return new Map(groups?.flatMap((group) => group.taxa.map((name) => [name, group] as const)));
}

export type Theme = 'light' | 'dark';

export interface Palette {
  readonly background: string;
  readonly edge: string;
  readonly reticulation: string;
  readonly text: string;
  /** For the labels of edges and inner vertices, and the scale bar. */
  readonly note: string;
  readonly leader: string;
  readonly grid: string;
  readonly selection: string;
  /** The selection's hue, with the contrast that small text needs. */
  readonly selectedText: string;
}

/** Orange and blue are from Okabe and Ito's palette for colour-blind readers. */
export const PALETTES: Readonly<Record<Theme, Palette>> = {
  light: {
    background: '#ffffff',
    edge: '#343a46',
    reticulation: '#0072b2',
    text: '#16181d',
    note: '#5b6270',
    leader: '#858d9c',
    grid: '#e8eaee',
    selection: '#e66a00',
    selectedText: '#b84f00',
  },
  dark: {
    background: '#16181d',
    edge: '#b9c0cd',
    reticulation: '#56b4e9',
    text: '#eceef2',
    note: '#9aa2b1',
    leader: '#7a8394',
    grid: '#262930',
    selection: '#ff9f2e',
    selectedText: '#ffb155',
  },
};
