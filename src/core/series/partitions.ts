// The genes, codon positions or chromosomes of an alignment, as a series.
import { GAP, selectTaxa as selectRows, sequenceOf, type Characters, type SiteSet } from '../blocks/characters';
import type { Member, Place, Series } from '../blocks/series';
import { selectTaxa, taxonFinder } from '../blocks/taxa';
import { NUCLEOTIDES } from '../characters/datatype';
import { selectSites } from '../characters/select-sites';
import { listOfSites } from '../characters/site-list';
import { InputError } from '../errors';
import { uniqueLabels } from '../formats/parts/labels';
import { MOST_MEMBERS } from '../limits';
import { countOf, formatCount, listNames } from '../phrases';
import { collectingTask, type Task } from '../task';

type Kind = 'Sets' | 'Partition' | 'CodonPosition' | 'Chromosome';

interface Division {
  readonly kind: Kind;
  /** Which of the alignment's partitions. */
  readonly partition: number;
}

type Pick = Division & { readonly part: number };

const NOUNS: Readonly<Record<Kind, string>> = {
  Sets: 'partition',
  Partition: 'partition',
  CodonPosition: 'codon position',
  Chromosome: 'chromosome',
};

const positionOf = ({ siteNumbers }: Characters, site: number): number => siteNumbers?.[site] ?? site + 1;

function grouped(names: readonly string[], groupOf: ArrayLike<number>): SiteSet[] {
  const sites = names.map((): number[] => []);
  for (let site = 0; site < groupOf.length; site++) sites[groupOf[site]].push(site);
  return names.map((name, group) => ({ name, sites: Int32Array.from(sites[group]) }));
}

/** Counted in each joined file from its own first site. */
function codonPositions(characters: Characters): SiteSet[] {
  const offsets = new Int32Array(characters.siteCount);
  for (const { sites, offset = 0 } of characters.sitePartitions?.at(0)?.parts ?? [])
    for (const site of sites) offsets[site] = offset;
  return grouped(
    [1, 2, 3].map((position) => `Position ${position}`),
    offsets.map((offset, site) => (positionOf(characters, site) - offset - 1) % 3),
  );
}

const chromosomes = new WeakMap<object, SiteSet[]>();

function partsOf(characters: Characters, { kind, partition }: Division): readonly SiteSet[] {
  const { loci, siteSets = [], sitePartitions = [] } = characters;
  if (kind === 'CodonPosition') return codonPositions(characters);
  if (kind !== 'Chromosome') return kind === 'Sets' ? siteSets : (sitePartitions.at(partition)?.parts ?? []);
  if (loci && !chromosomes.has(loci)) {
    const all = grouped(loci.chromosomes, loci.chromosomeOf);
    chromosomes.set(
      loci,
      all.filter(({ sites }) => sites.length > 0),
    );
  }
  return (loci && chromosomes.get(loci)) ?? [];
}

function divisionOf(characters: Characters, by: Kind | 'Auto', name: string): Division {
  const { sitePartitions = [], siteSets = [], loci, datatype } = characters;
  if (name !== '' && (by === 'Auto' || by === 'Partition')) {
    const names = sitePartitions.map((own) => own.name);
    const partition = taxonFinder(names.map((own) => own.toLowerCase()))(name.toLowerCase());
    if (partition !== undefined) return { kind: 'Partition', partition };
    throw new InputError(`No CHARPARTITION is named “${name}”. These data have ${listNames(names) || 'none'}.`);
  }
  const held: Partial<Record<Kind, boolean>> = {
    Partition: sitePartitions.length > 0,
    Sets: siteSets.length > 0,
    Chromosome: loci !== undefined,
  };
  const kind = by === 'Auto' ? (Object.keys(held) as Kind[]).find((own) => held[own]) : by;
  if (kind && held[kind] !== false) return { kind, partition: 0 };
  const lacking = { Sets: 'CHARSETs', Partition: 'CHARPARTITION', Chromosome: 'chromosomes' };
  const what = kind ? lacking[kind as keyof typeof lacking] : 'CHARSETs or chromosomes';
  throw new InputError(`These characters have no ${what}. Open the files of several genes together, or use Windows.`, {
    remedies: NUCLEOTIDES.includes(datatype)
      ? [{ label: 'Divide by codon position', action: 'set', params: { By: 'CodonPosition' } }]
      : [],
  });
}

/** Only for sites that no others lie between. */
function placeOf(characters: Characters, sites: Int32Array, kind: Kind): Place | undefined {
  const { loci } = characters;
  const [first, last] = [sites[0], sites[sites.length - 1]];
  if (sites.length === 0 || kind === 'CodonPosition') return undefined;
  if (kind !== 'Chromosome' && last - first >= sites.length) return undefined;
  if (!loci) return { chromosome: '', start: positionOf(characters, first), end: positionOf(characters, last) };
  if (sites.some((site) => loci.chromosomeOf[site] !== loci.chromosomeOf[first])) return undefined;
  return {
    chromosome: loci.chromosomes[loci.chromosomeOf[first]],
    start: kind === 'Chromosome' ? 1 : sites.reduce((least, site) => Math.min(least, loci.positions[site]), Infinity),
    end: sites.reduce((most, site) => Math.max(most, loci.positions[site]), 0),
  };
}

/** Most rows have data at once, so a compact matrix is decoded only this far at a time. */
const STRETCH = 256;

function hasData(characters: Characters, taxon: number, sites: Int32Array): boolean {
  for (let at = 0; at < sites.length;) {
    const from = sites[at];
    const cells = sequenceOf(characters, taxon, from, from + STRETCH);
    for (; at < sites.length && sites[at] < from + STRETCH; at++) if (cells[sites[at] - from] < GAP) return true;
  }
  return false;
}

function isComparable(characters: Characters, sites: Int32Array): boolean {
  let found = 0;
  return characters.taxa.labels.some((_, taxon) => hasData(characters, taxon, sites) && ++found === 2);
}

/** Whether no taxon would be dropped from any of the parts that the data are divided into by default. */
export function hasEveryTaxon(characters: Characters): boolean {
  const { sitePartitions, siteSets = [], taxa } = characters;
  const parts = sitePartitions?.at(0)?.parts ?? siteSets;
  return parts.every(({ sites }) => taxa.labels.every((_, taxon) => hasData(characters, taxon, sites)));
}

function warnOfCover({ siteCount }: Characters, parts: readonly SiteSet[], task: Task): void {
  const cover = new Uint8Array(siteCount);
  for (const { sites } of parts) for (const site of sites) cover[site] = Math.min(2, cover[site] + 1);
  const [none, several] = [0, 2].map((times) => cover.reduce((sum, own) => sum + Number(own === times), 0));
  const share = (count: number): string => `${formatCount(count)} of ${countOf(siteCount, 'site')}`;
  if (none > 0) task.warn(`No partition has ${share(none)}.`);
  if (several > 0) task.warn(`The partitions overlap in ${share(several)}, so they are not independent.`);
}

function warnOfCodons(characters: Characters, task: Task): void {
  if (!NUCLEOTIDES.includes(characters.datatype))
    task.warn('These data are not DNA or RNA sequences, so a codon position is just every third site.');
  const parts = characters.sitePartitions?.at(0)?.parts ?? characters.siteSets ?? [];
  const shifted = parts.filter(
    ({ sites, offset }) =>
      offset === undefined && sites.length > 1 && ((placeOf(characters, sites, 'Sets')?.start ?? 1) - 1) % 3 !== 0,
  );
  if (shifted.length === 0) return;
  task.warn(
    `Codon positions were counted from site 1, which puts the start of ${listNames(shifted.map(({ name }) => name))} inside a codon. If a gene begins there, its positions are wrong.`,
  );
}

export function listPartitions(characters: Characters, by: Kind | 'Auto', name: string, task: Task): Series {
  const division = divisionOf(characters, by, name);
  const { kind } = division;
  const parts = partsOf(characters, division);
  const noun = parts.some(({ offset }) => offset !== undefined) ? 'gene' : NOUNS[kind];
  if (parts.length > MOST_MEMBERS)
    throw new InputError(`That gives ${countOf(parts.length, noun)}, and the limit is ${formatCount(MOST_MEMBERS)}.`);
  if (kind === 'CodonPosition') warnOfCodons(characters, task);
  else warnOfCover(characters, parts, task);
  const labels = uniqueLabels(
    parts.map((part) => part.name),
    collectingTask(),
  );
  const members = parts.map(({ sites }, part): Member => {
    const [label, place] = [labels[part], placeOf(characters, sites, kind)];
    const gap = !isComparable(characters, sites) && `Fewer than two taxa have data in ${label}.`;
    return { label, pick: { ...division, part }, sites: sites.length, ...(place && { place }), ...(gap && { gap }) };
  });
  const gaps = members.filter(({ gap }) => gap).map(({ label }) => label);
  if (gaps.length > 0) task.warn(`The series has gaps where fewer than two taxa have data: ${listNames(gaps)}.`);
  return { type: 'series', taxa: characters.taxa, noun, members };
}

/** Without the taxa that have no data in it. A joined file's sites are numbered as they were in that file. */
export function partitionOf(characters: Characters, { label, pick }: Member, task: Task): Characters {
  const { sites, offset } = partsOf(characters, pick as Pick)[(pick as Pick).part];
  const { labels } = characters.taxa;
  let part = selectSites(characters, sites);
  if (offset !== undefined) {
    const siteNumbers = part.siteNumbers?.map((position) => position - offset);
    part = { ...part, siteNumbers, sitePartitions: part.sitePartitions?.slice(1) };
  }
  const isPresent = labels.map((_, taxon) => hasData(characters, taxon, sites));
  const absent = labels.filter((_, taxon) => !isPresent[taxon]);
  if (absent.length === 0) return part;
  task.warn(`Left out ${countOf(absent.length, 'taxon')} without data in ${label}: ${listNames(absent)}.`);
  const kept = [...labels.keys()].filter((taxon) => isPresent[taxon]);
  return selectRows(part, kept, selectTaxa(characters.taxa, kept));
}

/** The ordinary filters that give the same. They do not number a joined file's sites anew, which a filter below relies on. */
export function filtersFor(
  characters: Characters,
  member: Member,
  isFilteredBelow: boolean,
): [name: string, params: Record<string, unknown>][] {
  const pick = member.pick as Pick;
  const { sites, offset } = partsOf(characters, pick)[pick.part];
  if (offset && isFilteredBelow)
    throw new InputError(
      'A filter below counts the sites of each file from 1. Its positions would mean other sites in a branch, so delete it first.',
    );
  const KeepSites = listOfSites(characters, selectSites(characters, sites), member.place);
  const Exclude = characters.taxa.labels.filter((_, taxon) => !hasData(characters, taxon, sites));
  const filters: ReturnType<typeof filtersFor> = [['SiteFilter', { KeepSites }]];
  return Exclude.length > 0 ? [...filters, ['TaxaFilter', { Exclude }]] : filters;
}
