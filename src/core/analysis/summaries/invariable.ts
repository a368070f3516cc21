// The proportion of invariable sites by capture–recapture (Steel, Huson and Lockhart 2000). If the paths from a to b
// and from c to d share no edge, the two pairs differ independently at the sites that can vary. With x and y the
// proportions of sites at which each pair differs, and z that at which both do, the variable proportion is xy / z.
// O(sites) for each quartet.
import { sequenceOf, type Characters } from '../../blocks/characters';
import { shortNumber, type Report } from '../../blocks/report';
import { distinctColumns, hasWholeWeights } from '../../characters/condense';
import { sitePatterns } from '../../characters/site-patterns';
import { InputError } from '../../errors';
import { countOf, formatCount } from '../../phrases';
import { seededRandom } from '../../random';
import * as StrictMath from '../../strict-math';
import type { Task } from '../../task';
import { quartetCount, visitAllQuartets, visitRandomQuartets, type QuartetVisitor } from './quartets';

/** The jackknife leaves out every 20th site in turn. */
const GROUPS = 20;
const DOUBTFUL_ERROR = 0.1;

interface Counts {
  readonly sites: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** `tally` holds the weight of each 6-bit code, in which bits 2p and 2p + 1 say whether the pairs of pairing p differ. */
function countsOf(tally: Float64Array, pairing: number): Counts {
  let [sites, x, y, z] = [0, 0, 0, 0];
  for (let code = 0; code < 64; code++) {
    const both = (code >> (2 * pairing)) & 3;
    sites += tally[code];
    if (both & 1) x += tally[code];
    if (both & 2) y += tally[code];
    if (both === 3) z += tally[code];
  }
  return { sites, x, y, z };
}

/** Entry i stands for the sites of group `groups[i]` that have the cells of the column `columns[i]`. */
interface GroupedSites {
  readonly characters: Characters;
  readonly columns: Int32Array;
  readonly groups: Uint8Array;
  readonly weights?: Float64Array;
}

function groupedSites(characters: Characters): GroupedSites {
  const { siteCount, siteWeights } = characters;
  const distinct = hasWholeWeights(characters) && distinctColumns(characters);
  if (!distinct) {
    const columns = new Int32Array(siteCount).map((_, site) => site);
    return { characters, columns, groups: Uint8Array.from(columns, (site) => site % GROUPS), weights: siteWeights };
  }
  const sums = new Float64Array(GROUPS * distinct.sizes.length);
  for (let site = 0; site < siteCount; site++)
    sums[GROUPS * distinct.columnOf[site] + (site % GROUPS)] += siteWeights ? siteWeights[site] : 1;
  const used = new Int32Array(sums.length).map((_, at) => at).filter((at) => sums[at] > 0);
  return {
    characters: distinct.columns,
    columns: used.map((at) => Math.floor(at / GROUPS)),
    groups: Uint8Array.from(used, (at) => at % GROUPS),
    weights: sums.filter((sum) => sum > 0),
  };
}

/** One tally for each group of the sites at which all four taxa have a state. */
function talliesOf({ characters, columns, groups, weights }: GroupedSites, quartet: readonly number[]): Float64Array[] {
  const [first, second, third, fourth] = quartet.map((taxon) => sequenceOf(characters, taxon));
  const [tally, states] = [new Float64Array(64 * GROUPS), characters.symbols.length];
  for (let entry = 0; entry < columns.length; entry++) {
    const column = columns[entry];
    const a = first[column];
    const b = second[column];
    const c = third[column];
    const d = fourth[column];
    if (a >= states || b >= states || c >= states || d >= states) continue;
    const code =
      +(a !== b) | (+(c !== d) << 1) | (+(a !== c) << 2) | (+(b !== d) << 3) | (+(a !== d) << 4) | (+(b !== c) << 5);
    tally[64 * groups[entry] + code] += weights ? weights[entry] : 1;
  }
  return Array.from({ length: GROUPS }, (_, group) => tally.subarray(64 * group, 64 * (group + 1)));
}

interface Estimate {
  /** NaN if no site differs in both pairs of any quartet. */
  readonly pooled: number;
  /** Not finite if all such sites are in one group. */
  readonly error: number;
  readonly quartetMean: number;
  readonly quartets: number;
}

function estimate(characters: Characters, wanted: number, seed: number, task: Task): Estimate {
  // Without each group, and last with all.
  const [expected, recaptured] = [new Float64Array(GROUPS + 1), new Float64Array(GROUPS + 1)];
  let [quartets, usable, sum] = [0, 0, 0];
  const grouped = groupedSites(characters);
  const visit: QuartetVisitor = (...quartet) => {
    quartets++;
    const tallies = talliesOf(grouped, quartet);
    const whole = new Float64Array(64);
    for (const tally of tallies) for (let code = 0; code < 64; code++) whole[code] += tally[code];
    const pairings = [0, 1, 2].map((pairing) => countsOf(whole, pairing));
    const ratios = pairings.filter(({ z }) => z > 0).map(({ sites, x, y, z }) => (x * y) / (z * sites));
    if (ratios.length > 0) [usable, sum] = [usable + 1, sum + Math.min(1, Math.max(...ratios))];

    // Where the data favour no pairing, those that tie share the quartet, so that the order of the taxa decides nothing.
    const shortest = Math.min(...pairings.map(({ x, y }) => x + y));
    const closest = [0, 1, 2].filter((pairing) => pairings[pairing].x + pairings[pairing].y === shortest);
    for (const pairing of closest) {
      const all = pairings[pairing];
      [...tallies, new Float64Array(64)].forEach((tally, group) => {
        const { sites, x, y, z } = countsOf(tally, pairing);
        if (all.sites <= sites) return;
        expected[group] += ((all.x - x) * (all.y - y)) / (all.sites - sites) / closest.length;
        recaptured[group] += (all.z - z) / closest.length;
      });
    }
  };
  const n = characters.taxa.labels.length;
  if (quartetCount(n) <= wanted + n) visitAllQuartets(n, visit, task);
  else visitRandomQuartets(n, wanted, seededRandom(seed), visit, task);

  const shares = expected.map((value, group) => (recaptured[group] > 0 ? 1 - value / recaptured[group] : NaN));
  const partial = shares.subarray(0, GROUPS);
  const mean = partial.reduce((a, b) => a + b) / GROUPS;
  const error = Math.sqrt(
    partial.reduce((total, share) => total + StrictMath.square(share - mean), 0) * (1 - 1 / GROUPS),
  );
  return { pooled: shares[GROUPS], error, quartetMean: 1 - sum / usable, quartets };
}

function constantShare(characters: Characters): number {
  const patternAt = sitePatterns(characters);
  let [constant, total] = [0, 0];
  for (let site = 0; site < characters.siteCount; site++) {
    const weight = characters.siteWeights?.[site] ?? 1;
    total += weight;
    if (patternAt(site).constant) constant += weight;
  }
  return total > 0 ? constant / total : 0;
}

export function invariableReport(characters: Characters, wanted: number, seed: number, task: Task): Report {
  const { taxa } = characters;
  const n = taxa.labels.length;
  if (n < 4) throw new InputError(`The estimate needs at least 4 taxa, and the alignment has ${n}.`);
  const { pooled, error, quartetMean, quartets } = estimate(characters, wanted, seed, task);
  const constant = constantShare(characters);
  const common = { type: 'report', taxa, title: 'Invariable sites' } as const;
  const constantFigure = { name: 'Proportion of constant sites', value: constant };
  if (!Number.isFinite(pooled + error)) {
    const reason = 'Too few sites have changed in two separate parts of the tree to estimate the invariable ones.';
    task.warn(reason);
    const reading = [reason, 'The method needs more divergent or longer sequences.'];
    return { ...common, headline: 'too few changes to tell', reading, figures: [constantFigure] };
  }
  if (constant === 0)
    task.warn(
      'No site is constant, so none is invariable. The estimate needs the whole alignment, not only its variable sites.',
    );
  else if (pooled > constant + 2 * error)
    task.warn(
      'The estimate exceeds the share of constant sites, and was cut to that. Rates probably differ much between sites, which Gamma models better.',
    );
  else if (error > DOUBTFUL_ERROR)
    task.warn(`The estimate is uncertain: its standard error is ${shortNumber(error, 2)}.`);
  const share = Math.max(0, Math.min(constant, pooled));
  const percent = (value: number): string => `${(100 * value).toFixed(1)} %`;
  const sampled = quartets < quartetCount(n);
  const notes = [
    share !== pooled &&
      `The ratio itself gives ${percent(pooled)}, but the share must lie between 0 and that of the constant sites.`,
    sampled &&
      `It rests on a random sample of ${formatCount(quartets)} of the ${countOf(quartetCount(n), 'quartet')} of taxa.`,
  ];
  return {
    ...common,
    headline: `${percent(share)} invariable · SE ${(100 * error).toFixed(1)}`,
    reading: [
      [
        `An estimated ${percent(share)} of the sites cannot vary (standard error ${percent(error)}), while ${percent(constant)} are constant in these taxa.`,
        ...notes.filter(Boolean),
      ].join(' '),
      `To correct a distance for them, set its PInvar to ${share.toFixed(3)}. The method takes all other sites to change at one rate, so slow sites count in part as invariable.`,
    ],
    figures: [
      { name: 'Proportion of invariable sites', value: share, cited: 'proportion' },
      { name: 'Standard error', value: error, cited: 'standard error' },
      constantFigure,
      { name: 'Mean of single quartets', value: quartetMean },
      sampled
        ? { name: 'Quartets sampled', value: quartets, cited: 'quartets sampled at random' }
        : { name: 'Quartets', value: quartets, cited: 'quartets (all)' },
    ],
  };
}
