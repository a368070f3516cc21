// The allele-sharing distance (Bowcock et al. 1994) between diploid genotypes, in O(taxa² · alleles · sites / 32).
import type { Characters } from '../blocks/characters';
import { cellCounts, sitesWith } from '../characters/cell-counts';
import { statesOf } from '../characters/cells';
import { hasWholeWeights } from '../characters/condense';
import { NUCLEOTIDES, requireDatatype } from '../characters/datatype';
import { selectSites } from '../characters/select-sites';
import { countOf } from '../phrases';
import type { Task } from '../task';
import { packPlanes, type Plane } from './counting/bit-planes';
import { overlaps, pairCounter } from './counting/pair-counts';
import { changeCounter } from './counting/substitutions';
import { NO_OVERLAP } from './pair-matrix';
import type { Pairwise } from './shares';

/** Sums of site weights: where both have a genotype, and once for each copy of an allele that they share. */
interface Sharing {
  readonly compared: number;
  readonly shared: number;
}
type SharingCounter = (i: number, j: number) => Sharing;

export function alleleSharing(characters: Characters, task: Task): Pairwise {
  requireDatatype(characters, ['snp', ...NUCLEOTIDES], 'AlleleSharing');
  const overfull = cellCounts(characters).reduce(
    (sum, total, cell) => sum + (statesOf(characters, cell).length > 2 ? total : 0),
    0,
  );
  if (overfull > 0) task.warn(`Treated as missing: ${countOf(overfull, 'genotype')} with more than two alleles.`);
  const count = sharingCounter(characters);
  const estimate = (i: number, j: number): number => {
    const { compared, shared } = count(i, j);
    return compared > 0 ? 1 - shared / (2 * compared) : NO_OVERLAP;
  };
  return { taxa: characters.taxa, estimate };
}

/** Most SNPs have two alleles, and take one quick pass. The others are then counted again, which whole weights keep exact. */
function sharingCounter(characters: Characters): SharingCounter {
  if (characters.datatype !== 'snp' || !hasWholeWeights(characters)) return ofAllAlleles(characters);
  const sites = sitesWith(characters, (cell) => statesOf(characters, cell).some((allele) => allele > 1));
  if (sites.length === 0) return ofTwoAlleles(characters);
  if (2 * sites.length > characters.siteCount) return ofAllAlleles(characters);
  const others = selectSites(characters, sites);
  const counters = [ofTwoAlleles(characters), ofTwoAlleles(others), ofAllAlleles(others)];
  return (i, j) => {
    const [all, partly, fully] = counters.map((count) => count(i, j));
    return {
      compared: all.compared - partly.compared + fully.compared,
      shared: all.shared - partly.shared + fully.shared,
    };
  };
}

/** Genotypes with any but the first two alleles count as missing. */
function ofTwoAlleles(characters: Characters): SharingCounter {
  const allelesOf = (cell: number): string => statesOf(characters, cell).join();
  const planes: Plane[] = [
    (cell) => ['0', '1', '0,1'].includes(allelesOf(cell)),
    (cell) => allelesOf(cell) === '0,1',
    (cell) => allelesOf(cell) === '1',
  ];
  const count = changeCounter(() => packPlanes(characters, planes), false);
  return (i, j) => {
    // A heterozygote and a homozygote differ in the low bit, as in a transversion, and two homozygotes in the high alone.
    const { compared, transversions, transitions } = count(i, j);
    return { compared, shared: 2 * (compared - transitions) - transversions };
  };
}

function ofAllAlleles(characters: Characters): SharingCounter {
  const counts = cellCounts(characters);
  const isGenotype: Plane = (cell) => [1, 2].includes(statesOf(characters, cell).length);
  // Two genotypes share one copy of an allele if both carry it, and a second if both are homozygous for it.
  const copies = characters.symbols
    .flatMap((_, allele): Plane[] => [
      (cell) => isGenotype(cell) && statesOf(characters, cell).includes(allele),
      (cell) => cell === allele,
    ])
    .filter((has) => counts.some((total, cell) => total > 0 && has(cell)));
  const planes = [isGenotype, ...copies];
  const count = pairCounter(() => packPlanes(characters, planes), overlaps(planes.map((_, plane) => [plane, plane])));
  return (i, j) => {
    const sums = count(i, j);
    let shared = 0;
    for (let plane = 1; plane <= copies.length; plane++) shared += sums[plane];
    return { compared: sums[0], shared };
  };
}
