// `import … from 'splitloom/plugin'`. All of this is a permanent promise, so it names nothing from elsewhere in the
// source. The other files of this folder translate it.

/** An alignment. */
export interface Characters {
  readonly type: 'characters';
  readonly taxa: readonly string[];
  readonly datatype: 'dna' | 'rna' | 'protein' | 'standard' | 'snp';
  /**
   * One for each taxon, with a letter for each site: `-` is a gap and `?` is missing. DNA, RNA and protein are in
   * capitals, with IUPAC codes. SNPs are 0, 1 and 2.
   */
  readonly sequences: readonly string[];
  /** One for each site. Absent where all sites weigh 1. */
  readonly weights?: readonly number[];
}

export interface Distances {
  readonly type: 'distances';
  readonly taxa: readonly string[];
  /**
   * `rows[i][j]` is the distance between `taxa[i]` and `taxa[j]`. A method that takes characters may give NaN for a
   * pair with no site to compare, and Infinity for a saturated one. Those get a stand-in, with a warning.
   */
  readonly rows: readonly (readonly number[])[];
}

export interface Vertex {
  readonly taxon?: string;
  /** Of the edge to its parent. */
  readonly length?: number;
  readonly support?: number;
  readonly children?: readonly Vertex[];
}

export interface Tree {
  readonly name?: string;
  /** The tree starts here, whether it is rooted or not. */
  readonly top: Vertex;
  readonly rooted?: boolean;
  readonly weight?: number;
}

export interface Trees {
  readonly type: 'trees';
  readonly taxa: readonly string[];
  readonly trees: readonly Tree[];
}

export interface Split {
  /** The taxa on one of its sides. */
  readonly taxa: readonly string[];
  readonly weight: number;
  readonly confidence?: number;
}

export interface Splits {
  readonly type: 'splits';
  readonly taxa: readonly string[];
  readonly splits: readonly Split[];
}

/** A block of one of the plug-in's own `blockTypes`. */
export interface OwnBlock {
  /** The name of the plug-in and the id of the type: `name:id`. */
  readonly type: `${string}:${string}`;
  readonly taxa: readonly string[];
  /** Anything that `structuredClone` can copy. */
  readonly data: unknown;
}

/** Later releases may add types, and fields that can be absent. */
export type Block = Characters | Distances | Trees | Splits | OwnBlock;

export interface BlockType {
  readonly id: string;
  readonly name: string;
  /** A few words for its node, after the number of taxa. */
  summary(block: OwnBlock): string;
  /** The header and then the rows, for the Data tab, CSV and TSV. */
  table(block: OwnBlock): readonly (readonly (string | number)[])[];
  /** The `data` for the taxa at the places `kept`, which ascend. With this, TaxaFilter takes the type. */
  restrict?(block: OwnBlock, kept: readonly number[]): unknown;
}

/** A setting of a method. It gets a field in the app, and is `Name=value` in a step. */
export type Option = { readonly label: string; readonly help: string } & (
  | { readonly type: 'flag'; readonly default: boolean }
  | { readonly type: 'number' | 'integer'; readonly default: number; readonly min?: number; readonly max?: number }
  | { readonly type: 'choice'; readonly default: string; readonly choices: readonly string[] }
  | { readonly type: 'text'; readonly default: string }
);

/** The value of each option, by its name. */
export type Values = Readonly<Record<string, boolean | number | string>>;

export interface Citation {
  /** Each as "Family, I. N." */
  readonly authors: readonly string[];
  readonly year: number;
  readonly title: string;
  /** The journal or book. */
  readonly source: string;
  readonly volume?: string;
  readonly pages?: string;
}

export interface Context {
  /** For anything doubtful or left out: a sentence with names and counts. */
  warn(message: string): void;
  /** From 0 to 1. */
  progress(fraction: number): void;
}

interface MethodFrom<Input extends Block> {
  /** Lower-case letters, digits and hyphens. Documents store it, so it must never change. */
  readonly id: string;
  /** One word, for the list of methods and for steps. */
  readonly name: string;
  /** One or two sentences: what it does, and when to use it. */
  readonly help: string;
  readonly input: Input['type'];
  readonly output: Block['type'];
  /** By name, which is one word. Documents store the names, and only those values that were set. */
  readonly options?: Readonly<Record<string, Option>>;
  readonly citations?: readonly Citation[];
  /** A sentence in the past tense for a paper's methods, without citations or a full stop. */
  describe(values: Values): string;
  /** Gives the same for the same input, on every computer. What it throws is shown on its node. */
  run(input: Input, values: Values, context: Context): Block;
}

export type Method =
  MethodFrom<Characters> | MethodFrom<Distances> | MethodFrom<Trees> | MethodFrom<Splits> | MethodFrom<OwnBlock>;

/** It reads, or writes, or both. */
interface FormatOf<Held extends Block> {
  readonly id: string;
  /** For menus, and for `--format`. */
  readonly name: string;
  /** Without the dot. */
  readonly extension: string;
  readonly holds: Held['type'];
  /** Whether a file is in this format. It is asked of every file, before Splitloom's own formats, so be quick and strict. */
  recognises?(text: string): boolean;
  /** Lines end in \n. What it throws may have a `fileLine`, counted from 1. It cannot give an OwnBlock. */
  read?(text: string, context: Context): Held;
  write?(block: Held, context: Context): string;
}

export type Format =
  FormatOf<Characters> | FormatOf<Distances> | FormatOf<Trees> | FormatOf<Splits> | FormatOf<OwnBlock>;

export interface Pen {
  readonly color: string;
  readonly width: number;
  /** The lengths of dash and gap. */
  readonly dash?: readonly number[];
}

interface Paint {
  readonly fill?: string;
  readonly stroke?: Pen;
  /** From 0 to 1. */
  readonly opacity?: number;
}

/** A line through corners, or a polygon if it is closed. */
export interface Path extends Paint {
  readonly kind: 'path';
  /** x, y, x, y, … */
  readonly points: readonly number[];
  readonly closed?: boolean;
}

export interface Circle extends Paint {
  readonly kind: 'circle';
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

export interface Text {
  readonly kind: 'text';
  readonly text: string;
  /** The point of the baseline that `anchor` names. */
  readonly x: number;
  readonly y: number;
  readonly anchor?: 'start' | 'middle' | 'end';
  /** In radians, clockwise. */
  readonly rotation?: number;
  readonly size?: number;
  readonly color?: string;
}

/** Lengths are pixels from the top left corner, and colours are #rrggbb. */
export type Shape = Path | Circle | Text;

export interface Picture {
  /** From the bottom up. */
  readonly shapes: readonly Shape[];
  readonly caption?: string;
  /** Places that can be clicked. Their taxa are then selected in every viewer. */
  readonly spots?: readonly { readonly x: number; readonly y: number; readonly taxa: readonly string[] }[];
}

export interface ViewContext {
  readonly width: number;
  readonly height: number;
  /** Those of the theme. `accent` is for data. */
  readonly colors: Readonly<Record<'background' | 'text' | 'grid' | 'accent', string>>;
  /** How the analysis shows a taxon: its label, which is empty if hidden, and any colour. */
  taxon(name: string): { readonly label: string; readonly color?: string };
  /** Of a text, at that size or the usual one. */
  widthOf(text: string, size?: number): number;
  warn(message: string): void;
}

interface ViewOf<Shown extends Block> {
  readonly id: string;
  readonly name: string;
  readonly shows: Shown['type'];
  /** It runs on the page, whenever the room or the style changes, so it must be quick. */
  draw(block: Shown, context: ViewContext): Picture;
}

export type View = ViewOf<Characters> | ViewOf<Distances> | ViewOf<Trees> | ViewOf<Splits> | ViewOf<OwnBlock>;

export interface Plugin {
  /** Lower-case letters, digits and hyphens. It stands before each id, as in `name:id`, so it must never change. */
  readonly name: string;
  /** Documents and methods paragraphs record it. Change it whenever a result changes. */
  readonly version: string;
  readonly blockTypes?: readonly BlockType[];
  readonly methods?: readonly Method[];
  readonly formats?: readonly Format[];
  readonly views?: readonly View[];
}

export interface Api {
  /** Unlike those of `Math`, these give the same digits in every browser and in Node. */
  readonly math: {
    exp(x: number): number;
    log(x: number): number;
    pow(base: number, exponent: number): number;
    sin(x: number): number;
    cos(x: number): number;
  };
}

/** The default export of a plug-in's file. */
export type PluginExport = Plugin | ((api: Api) => Plugin);

/** Gives back what it is given, and is there for the types. A file for the app must not import it. */
export function definePlugin(plugin: PluginExport): PluginExport {
  return plugin;
}
