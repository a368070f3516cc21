import type { Characters } from '../blocks/characters';
import { taxonFinder } from '../blocks/taxa';
import { InputError } from '../errors';
import { countOf, formatCount, listNames } from '../phrases';
import type { Task } from '../task';
import { perColumn, sourcePositions } from './cells';
import { NUCLEOTIDES } from './datatype';
import { gather } from './select-cells';
import { selectSites } from './select-sites';
import { sitePatterns } from './site-patterns';
import { columnsIn, parseSiteList } from './site-list';
import { SiteTally } from './site-tally';

/** What to leave out. Positions, codon positions too, are those of the source alignment. */
export interface SiteRules {
  readonly ranges: string;
  /** If not empty, all sites outside this list are left out. */
  readonly keepRanges?: string;
  readonly excludeSets: readonly string[];
  /** If not empty, all sites outside these sets are left out. */
  readonly keepSets: readonly string[];
  /** Of 1, 2 and 3. */
  readonly codonPositions: readonly number[];
  readonly gaps: boolean;
  /** The greatest share of taxa that may have a gap or a missing cell. */
  readonly maxMissing: number;
  readonly constant: boolean;
  /** How many of the constant sites that the other rules keep. */
  readonly constantCount?: number;
  /** A site with one state and a gap is not constant. */
  readonly gapIsState?: boolean;
  readonly uninformative: boolean;
}

export function filterSites(characters: Characters, rules: SiteRules, task: Task): Characters {
  const { siteCount, taxa, datatype } = characters;
  const positions = sourcePositions(characters);
  const listed = listedPositions(characters, rules.ranges, task);
  const inside = rules.keepRanges ? listedPositions(characters, rules.keepRanges, task) : undefined;
  const excluded = sitesInSets(characters, rules.excludeSets, task);
  const wanted = sitesInSets(characters, rules.keepSets, task, true);
  if (rules.codonPositions.length > 0 && !NUCLEOTIDES.includes(datatype)) {
    task.warn('These data are not DNA or RNA sequences, so leaving out a codon position just drops every third site.');
  }
  if (rules.codonPositions.length > 0) warnOfFrames(characters, task);
  const patternAt = sitePatterns(characters, rules.gapIsState);
  const readsCells = rules.gaps || rules.constant || rules.uninformative || rules.maxMissing < 1;

  const reasonAgainst = (site: number): string | undefined => {
    const codonPosition = ((positions[site] - 1) % 3) + 1;
    if (inside && !inside[site]) return 'outside the kept ranges';
    if (listed[site]) return 'listed by position';
    if (excluded[site]) return 'in excluded sets';
    if (rules.keepSets.length > 0 && !wanted[site]) return 'outside the kept sets';
    if (rules.codonPositions.includes(codonPosition)) return `at codon position ${codonPosition}`;
    if (!readsCells) return undefined;
    const { unknown, constant, informative } = patternAt(site);
    if (rules.gaps && unknown > 0) return 'with gaps or missing data';
    if (unknown / taxa.labels.length > rules.maxMissing) return 'missing in too many taxa';
    if (rules.constant && constant) return 'constant';
    return rules.uninformative && !informative ? 'parsimony-uninformative' : undefined;
  };

  const tally = new SiteTally();
  let kept: number[] = [];
  for (let site = 0; site < siteCount; site++) {
    if (site % 1024 === 0) task.progress(site / siteCount);
    const reason = reasonAgainst(site);
    if (reason) tally.add(reason);
    else kept.push(site);
  }
  if (rules.constantCount) {
    const constant = kept.filter((site) => patternAt(site).constant);
    const dropped = someConstantSites(characters, constant, rules.constantCount, task);
    kept = kept.filter((site) => !dropped.has(site));
    dropped.forEach(() => tally.add('constant'));
  }
  if (tally.total === 0) return characters;
  if (kept.length === 0) throw new InputError(`No site is left. The filter leaves out ${tally.describe(siteCount)}.`);
  task.warn(`Left out ${tally.describe(siteCount)}.`);
  return selectSites(characters, kept);
}

/** Each state gives its share, to within one site, and evenly along the alignment. So the rest keep their composition. */
function someConstantSites(characters: Characters, sites: readonly number[], count: number, task: Task): Set<number> {
  // States come before ambiguity codes, gaps and missing cells.
  const stateAt = perColumn(characters, (column) => column.reduce((least, cell) => Math.min(least, cell)));
  const constant = sites.map((site) => ({ site, state: stateAt(site) })).sort((a, b) => a.state - b.state);
  if (count > constant.length) {
    task.warn(
      `The filter is to leave out ${countOf(count, 'constant site')}, but finds ${formatCount(constant.length)}.`,
    );
  }
  const length = Math.min(count, constant.length);
  return new Set(Array.from({ length }, (_, at) => constant[Math.floor(((at + 0.5) * constant.length) / length)].site));
}

/** Genes joined end to end keep one reading frame only if each is a whole number of codons long. */
function warnOfFrames({ siteSets = [], siteNumbers }: Characters, task: Task): void {
  // After a filter, a set's first site may not be the one that it began with.
  if (siteNumbers) return;
  const shifted = siteSets.filter(
    ({ sites }) => sites.length > 1 && sites[0] % 3 !== 0 && sites[sites.length - 1] - sites[0] === sites.length - 1,
  );
  if (shifted.length === 0) return;
  const starts = listNames(shifted.map(({ name, sites }) => `${name} (site ${formatCount(sites[0] + 1)})`));
  task.warn(
    `Codon positions were counted from site 1, which puts the start of ${starts} inside a codon. If a gene begins ` +
      'there, the wrong sites were left out: filter each gene before joining them, or list the positions.',
  );
}

/** 1 for each site whose source position or coordinates are in the list. */
function listedPositions(characters: Characters, list: string, task: Task): Uint8Array {
  const positions = sourcePositions(characters);
  const last = positions.reduce((most, position) => Math.max(most, position), 0);
  const items = parseSiteList(characters, list, last);
  const [ranges, regions] = [items.filter((item) => 'step' in item), items.filter((item) => 'chromosome' in item)];
  const { loci } = characters;
  const namesakes = ranges.map(({ text }) => text).filter((text) => loci?.chromosomes.includes(text));
  if (namesakes.length > 0)
    task.warn(
      `Read ${listNames(namesakes)} as site numbers. For a whole chromosome, add a colon, as in “${namesakes[0]}:”.`,
    );
  const beyond = ranges.filter(({ from, to }) => Math.max(from, to) > last).map(({ text }) => text);
  if (beyond.length > 0) task.warn(`The last site is ${formatCount(last)}, but the filter lists ${listNames(beyond)}.`);
  const isListed = new Uint8Array(ranges.length > 0 ? last + 1 : 0);
  for (const { from, to, step } of ranges) {
    for (let position = from; position <= Math.min(to, last); position += step) isListed[position] = 1;
  }
  const listed = new Uint8Array(positions.length);
  if (ranges.length > 0) gather(isListed, positions, listed);
  if (loci && regions.length > 0) for (const site of columnsIn(loci, regions)) listed[site] = 1;
  return listed;
}

/** 1 for each site of the named CHARSETs, or parts of a CHARPARTITION. */
function sitesInSets(characters: Characters, names: readonly string[], task: Task, mustMatch = false): Uint8Array {
  const { siteSets = [], sitePartitions = [], siteCount } = characters;
  const lookUps = [siteSets, ...sitePartitions.map(({ parts }) => parts)].map((sets) => ({
    sets,
    find: taxonFinder(sets.map(({ name }) => name.toLowerCase())),
  }));
  const inSets = new Uint8Array(siteCount);
  const unknown: string[] = [];
  for (const name of names) {
    const [set] = lookUps.flatMap(({ sets, find }) => sets[find(name.toLowerCase()) ?? -1] ?? []);
    if (set) set.sites.forEach((site) => (inSets[site] = 1));
    else unknown.push(name);
  }
  if (unknown.length > 0) {
    const known = [...new Set(lookUps.flatMap(({ sets }) => sets.map(({ name }) => name)))];
    const message = `No set of sites is named ${listNames(unknown)}. These data have ${known.length > 0 ? listNames(known, 12) : 'none'}.`;
    if (mustMatch && unknown.length === names.length) throw new InputError(message);
    task.warn(message);
  }
  return inSets;
}
