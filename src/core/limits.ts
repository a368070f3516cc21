// The limits that declarations state. They lie apart from the code that keeps them, which is loaded on use.

/** In substitutions per site. Beyond it sequences are as good as unrelated, and a pair counts as saturated. */
export const MAX_DISTANCE = 50;

/** What one step may take besides its inputs: twice the largest matrix of distances that is read. */
export const MOST_STEP_BYTES = 6.4e9;

/** For the closest tree of splits that are not circular. */
export const MAX_SEARCH_SPLITS = 5000;

/** The normal equations and their factor then take 200 MB. */
export const MAX_LEAST_SQUARES_SPLITS = 4000;

/** Of a split network. */
export const MOST_EDGES = 5_000_000;

/** Of a rooted fan, in degrees. A line that fills a half plane has no even spacing. */
export const WIDEST_LINE = 80;

/** Sampled haplotypes and median vectors together. */
export const MOST_TYPES = 3000;

/** Edges of a haplotype network. */
export const MOST_LINKS = 20_000;

/** Each cluster has 3ᵏ ways to lie among k hybrids. */
export const MOST_RETICULATIONS = 8;

/** Their 2.6 billion sets of four take minutes to look through. */
export const MAX_QUARTET_TAXA = 500;

/** They take 120 MB. */
export const MAX_QUARTETS = 5_000_000;

export const MAX_SPECTRAL_TAXA = 24;

export const MAX_SPECTRAL_SPLITS = 10_000;

export const MOST_SPLITS_FOR_AIC = 6000;

/** The closure of a super-network compares all pairs of splits. */
export const MAX_PARTIAL_SPLITS = 20_000;

/** Merging overlapping splits compares all pairs too, and can make exponentially many. */
export const MAX_MERGED_SPLITS = 10_000;

export const MOST_MULTI_LABELLED_SPLITS = 200_000;

/** Taxa times sites, where a compact matrix must be expanded to a byte for each cell. */
export const MAX_DENSE_CELLS = 500_000_000;

/** Of a series of windows. */
export const MOST_MEMBERS = 100_000;
/** Each is planned anew with every edit. */
export const MOST_SWEPT_VALUES = 200;

/** Each member that is spread out gets nodes and a viewer of its own. */
export const MOST_SPREAD_MEMBERS = 24;
