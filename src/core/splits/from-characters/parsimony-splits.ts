// Parsimony splits (after Bandelt and Dress 1992): split decomposition with a quartet's support counted in sites. A quartet
// costs O(variable sites / 32), and each split alive costs O(taxa³) quartets as a taxon is added.
import type { Characters } from '../../blocks/characters';
import { splitsFrom, type Splits } from '../../blocks/splits';
import { popcount } from '../../blocks/taxon-bits';
import { perColumn } from '../../characters/cells';
import type { BitPlanes } from '../../distances/counting/bit-planes';
import { statePlanes } from '../../distances/counting/differences';
import { countOf, formatCount } from '../../phrases';
import type { Task } from '../../task';
import { incrementalSplits, type QuartetIndex, type Screen } from '../incremental';

/** Fractional site weights leave rounding error where supports are equal. */
const TOLERANCE = 1e-9;

/** A quartet must beat the weaker of its two rivals, or for a `tree` both. */
export function parsimonySplits(characters: Characters, options: { readonly tree: boolean }, task: Task): Splits {
  const planes = statePlanes({ ...characters, siteWeights: variableSiteWeights(characters, task) });
  const { planeCount, runs, rows } = planes;

  // Sites where all four agree count for each of the three pairings, and cancel.
  const quartetIndex: QuartetIndex = (a1, a2, b1, b2) => {
    const a = rows[a1];
    const b = rows[a2];
    const c = rows[b1];
    const d = rows[b2];
    let overFirst = 0;
    let overSecond = 0;
    for (const { from, to, weight } of runs) {
      for (let at = from * planeCount, end = to * planeCount; at < end; at += planeCount) {
        let own = a[at] & b[at] & c[at] & d[at];
        let first = own;
        let second = own;
        for (let digit = at + 1; digit < at + planeCount; digit++) {
          own &= ~((a[digit] ^ b[digit]) | (c[digit] ^ d[digit]));
          first &= ~((a[digit] ^ c[digit]) | (b[digit] ^ d[digit]));
          second &= ~((a[digit] ^ d[digit]) | (b[digit] ^ c[digit]));
        }
        const support = popcount(own);
        overFirst += weight * (support - popcount(first));
        overSecond += weight * (support - popcount(second));
      }
    }
    return options.tree ? Math.min(overFirst, overSecond) : Math.max(overFirst, overSecond);
  };
  const screen = supportScreen(planes, options.tree ? Math.max : Math.min);
  return splitsFrom(characters.taxa, incrementalSplits(rows.length, quartetIndex, task, TOLERANCE, screen));
}

/**
 * The index of a p | b1 b2 is at least its own support less all that its `rival` could have, whoever p is. That takes
 * one plane for each partner, where the index takes all planes three times.
 */
function supportScreen(planes: BitPlanes, rival: (first: number, second: number) => number): Screen {
  const { planeCount, runs, rows } = planes;
  const words = rows[0].length / planeCount;
  const weights = new Float64Array(words);
  for (const { from, to, weight } of runs) weights.fill(weight, from, to);
  /** The sites where two taxa have the same state. */
  const writeAgreement = (a: Int32Array, b: Int32Array, out: Int32Array): void => {
    for (let word = 0, at = 0; word < words; word++, at += planeCount) {
      let same = a[at] & b[at];
      for (let digit = at + 1; digit < at + planeCount; digit++) same &= ~(a[digit] ^ b[digit]);
      out[word] = same;
    }
  };
  const likeNewest = rows.map(() => new Int32Array(words));
  const shared = new Int32Array(words);
  let newest = -1;
  return (taxon, partners) => {
    if (taxon !== newest) for (let t = 0; t <= taxon; t++) writeAgreement(rows[taxon], rows[t], likeNewest[t]);
    newest = taxon;
    return (b1, b2, bound) => {
      writeAgreement(rows[b1], rows[b2], shared);
      const first = likeNewest[b1];
      const second = likeNewest[b2];
      let forFirst = 0;
      let forSecond = 0;
      for (let word = 0; word < words; word++) {
        shared[word] &= ~first[word];
        forFirst += weights[word] * popcount(first[word] & ~second[word] & rows[b2][word * planeCount]);
        forSecond += weights[word] * popcount(second[word] & ~first[word] & rows[b1][word * planeCount]);
      }
      const enough = bound + rival(forFirst, forSecond);
      return partners.filter((partner) => {
        const like = likeNewest[partner];
        let support = 0;
        for (let word = 0; word < words && support < enough; word++) {
          support += weights[word] * popcount(shared[word] & like[word]);
        }
        return support < enough;
      });
    };
  };
}

/** The site weights, with 0 for the sites that do not vary. Warns of those that some quartets cannot use. */
function variableSiteWeights(characters: Characters, task: Task): Float64Array {
  const { siteCount, siteWeights, symbols } = characters;
  const kindAt = perColumn(characters, (column) => {
    const known = column.filter((cell) => cell < symbols.length);
    return { isComplete: known.length === column.length, varies: known.some((cell) => cell !== known[0]) };
  });
  let incomplete = 0;
  const weights = new Float64Array(siteCount).map((_, site) => {
    const { isComplete, varies } = kindAt(site);
    if (!isComplete) incomplete++;
    return varies ? (siteWeights?.[site] ?? 1) : 0;
  });
  if (incomplete > 0) {
    task.warn(
      `Gaps, missing or ambiguous states at ${formatCount(incomplete)} of ${countOf(siteCount, 'site')}: ` +
        'each group of four taxa skipped the sites where one of them has such a cell.',
    );
  }
  return weights;
}
