type None = Record<never, never>;

/** The methods that an error may recommend, with the values that it may give them. `nodes/remedies.ts` must have each. */
export interface RemedyValues {
  AlleleSharing: None;
  Bootstrap: None;
  DimensionFilter: { MaxDimension: number; KeepCircular: boolean };
  GreedyCompatible: None;
  GroupHaplotypes: None;
  HKY85: { TRatio: number };
  MedianNetwork: None;
  MinSpanningNetwork: None;
  MultiLabelledTree: None;
  Outline: None;
  ParsimonySplits: None;
  ProteinMLdist: None;
  ReticulateNetwork: None;
  RootedEqualAngle: None;
  SuperNetwork: None;
  TaxaFilter: { Exclude: readonly string[]; Keep: readonly string[] };
  TreeFilter: { Exclude: readonly string[]; Every: number };
  TreeSelector: None;
  UncorrectedP: None;
  WeightFilter: { Threshold: number };
}

export type RemedyMethod = keyof RemedyValues;

type WithMethod = {
  [Name in RemedyMethod]: {
    /** `insert` puts a node of the method before the failing one, and `replace` swaps its method. */
    readonly action: 'insert' | 'replace';
    readonly method: Name;
    readonly params?: Partial<RemedyValues[Name]>;
  };
}[RemedyMethod];

interface WithSource {
  /** Makes the failing node read its file as another type of block. `method` is the id of that type's source. */
  readonly action: 'read-as';
  readonly method: string;
  readonly params?: undefined;
}

interface WithValues {
  /** `set` changes the failing node's values. `run` starts its external program, and has the request as `params`. */
  readonly action: 'set' | 'run';
  readonly method?: undefined;
  readonly params?: Readonly<Record<string, unknown>>;
}

/** A change to the graph that would get past an error. The app offers it as a button. */
export type Remedy = { readonly label: string } & (WithMethod | WithSource | WithValues);
