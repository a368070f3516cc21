/** The data of one file, from `read`. */
export interface Data {
  readonly name: string;
  readonly taxa: readonly string[];
  /** The types of its blocks, such as `characters`, `distances` or `trees`. */
  readonly blocks: readonly string[];
  readonly warnings: readonly string[];
}

export interface Split {
  /** The taxa on its smaller side. */
  readonly taxa: readonly string[];
  readonly weight: number;
  /** Its support, where it has one, on the scale that its source used. */
  readonly confidence?: number;
  /** The confidence interval of its weight, where it has one, as in a ConfidenceNetwork. */
  readonly interval?: readonly [low: number, high: number];
}

/** The outcome of a test. */
export interface Report {
  readonly title: string;
  /** The methods that led to the data that it tested, and its own. */
  readonly steps: readonly string[];
  /** The outcome in a few words. */
  readonly headline: string;
  /** Its numbers, by their names. */
  readonly figures: Readonly<Record<string, number>>;
  /** NaN is a number that is absent. */
  readonly table?: { readonly columns: readonly string[]; readonly rows: readonly (readonly (string | number)[])[] };
}

/** A window, a gene, a value of a sweep, a tree, a group or a replicate. */
export interface Member {
  /** Unique in its series. `computeMember` takes it. */
  readonly label: string;
  /** It counts from 1, and includes both ends. */
  readonly place?: { readonly chromosome: string; readonly start: number; readonly end: number };
  readonly sites?: number;
  /** A gap is not computed, as when a window has too few sites. */
  readonly status: 'done' | 'gap' | 'failed';
  /** Why it is a gap, or why it failed. */
  readonly reason?: string;
  /** The main figures of its result and those of its tests, by the titles of their columns in the series' table. */
  readonly figures: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
}

export interface Series {
  /** For people: what one member is, such as "window". */
  readonly noun: string;
  readonly members: readonly Member[];
}

/** What `compute` and `runWorkflow` give, and `write` and `drawSvg` take. */
export interface Result {
  /** For people: what tells it from the other results of a workflow. */
  readonly title: string;
  /** For people: "15 taxa · 40 splits · fit 99.9". */
  readonly summary: string;
  readonly taxa: readonly string[];
  /** The methods that ran, with those that were filled in, each as a step: `K2P Gamma=0.5`. */
  readonly steps: readonly string[];
  /** `rows[i][j]` is the distance between `taxa[i]` and `taxa[j]`. */
  readonly distances?: { readonly taxa: readonly string[]; readonly rows: readonly (readonly number[])[] };
  readonly splits?: readonly Split[];
  /** The least-squares fit of the splits to the distances, in per cent. */
  readonly fit?: number;
  /** Where there is a result for each member of a series. Distances, splits and tests that vary are the members' own. */
  readonly series?: Series;
  readonly reports: readonly Report[];
  /** A methods paragraph for a paper, with its references. */
  readonly methods: string;
  /** All that is doubtful or was left out. Show these to your users. */
  readonly warnings: readonly string[];
}

/** The content of a file, with what was doubtful or lost in making it. */
export interface Output {
  readonly text: string;
  readonly warnings: readonly string[];
}

/** A fault in the data or the settings, or an analysis that failed. Its message is meant for users. */
export class SplitloomError extends Error {
  override readonly name: string = 'SplitloomError';
  /** Where the fault is, if it is in a file. Lines and columns count from 1. */
  readonly location?: { readonly file: string; readonly line: number; readonly column?: number };

  constructor(message: string, location?: SplitloomError['location']) {
    super(message);
    this.location = location;
  }
}
