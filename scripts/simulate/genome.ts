// A genome of two chromosomes, in which one sample has a tract from another population.
import type { Random } from '../../src/core/random';
import { join, tip, type Clade } from './clades';

const CHROMOSOMES = { chr1: 2_000_000, chr2: 1_000_000 };
const TRACT = { chromosome: 'chr1', start: 1_200_001, end: 1_600_000 };
/** Nothing is called here, as in a centromere. */
const UNCALLED = { chromosome: 'chr1', start: 600_001, end: 700_000 };
/** The stretch that shares one genealogy. */
const LOCUS = 5000;
/** For each locus and unit of age. */
const MUTATION_RATE = 0.1;
/** The mean age that two lineages take to meet in one population. */
const COALESCENT_UNIT = 0.6;

function populations(inTract: boolean): Clade {
  const sample = (name: string): Clade =>
    name === (inTract ? 'Donor' : 'Highland_1') ? join(1.5, tip(name), tip('Recipient')) : tip(name);
  const highland = join(5, join(3.5, sample('Highland_1'), tip('Highland_2')), tip('Highland_3'));
  const lowland = join(5, join(3.5, sample('Donor'), tip('Lowland_1')), join(2.5, tip('Lowland_2'), tip('Lowland_3')));
  const island = join(4, join(2, tip('Island_1'), tip('Island_2')), tip('Island_3'));
  return join(14, join(11, join(9, highland, island), lowland), tip('Outgroup'));
}

const wait = (random: Random): number => -Math.log(1 - random());

/** Both copies of each sample, under the multispecies coalescent. */
function lineagesOf(population: Clade, until: number, random: Random): Clade[] {
  const lineages = population.name
    ? [0, 1].map((copy) => tip(`${population.name}/${copy}`))
    : population.children.flatMap((child) => lineagesOf(child, population.age, random));
  const draw = (): Clade => lineages.splice(Math.floor(random() * lineages.length), 1)[0];
  for (let age = population.age; lineages.length > 1;) {
    age += (2 * COALESCENT_UNIT * wait(random)) / (lineages.length * (lineages.length - 1));
    if (age > until) break;
    lineages.push(join(age, draw(), draw()));
  }
  return lineages;
}

const tipsOf = ({ name, children }: Clade): string[] => (name ? [name] : children.flatMap(tipsOf));

/** For each mutation, the copies that carry it. */
function mutationsBelow({ age, children }: Clade, random: Random): string[][] {
  return children.flatMap((child) => {
    const own: string[][] = [];
    for (let left = (age - child.age) * MUTATION_RATE - wait(random); left > 0; left -= wait(random))
      own.push(tipsOf(child));
    return [...own, ...mutationsBelow(child, random)];
  });
}

/** The lines of a VCF. No site mutates twice. */
export function genomeVcf(random: Random): string[] {
  const samples = tipsOf(populations(false)).sort();
  const lines = [
    '##fileformat=VCFv4.2',
    `##source=Simulated. Recipient has ${TRACT.chromosome}:${TRACT.start}-${TRACT.end} from Donor.`,
    ...Object.entries(CHROMOSOMES).map(([name, length]) => `##contig=<ID=${name},length=${length}>`),
    '##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">',
    ['#CHROM', 'POS', 'ID', 'REF', 'ALT', 'QUAL', 'FILTER', 'INFO', 'FORMAT', ...samples].join('\t'),
  ];
  for (const [chromosome, length] of Object.entries(CHROMOSOMES)) {
    for (let start = 1; start < length; start += LOCUS) {
      const isIn = (place: typeof TRACT): boolean =>
        place.chromosome === chromosome && place.start <= start && start <= place.end;
      if (isIn(UNCALLED)) continue;
      const [genealogy] = lineagesOf(populations(isIn(TRACT)), Infinity, random);
      const sites = new Map(
        mutationsBelow(genealogy, random).map((carriers) => [start + Math.floor(random() * LOCUS), carriers]),
      );
      for (const [position, carriers] of [...sites].sort(([a], [b]) => a - b)) {
        const alleles = ['AG', 'GA', 'CT', 'TC', 'AC', 'GT'][Math.floor(6 * random())];
        const calls = samples.map((name) =>
          [0, 1].map((copy) => Number(carriers.includes(`${name}/${copy}`))).join('|'),
        );
        lines.push([chromosome, position, '.', ...alleles, '.', '.', '.', 'GT', ...calls].join('\t'));
      }
    }
  }
  return lines;
}
