// A user's list of sites: numbers in the source file, as in Nexus, or coordinates such as "chr1:1-100000".
import type { Characters } from '../blocks/characters';
import type { Loci } from '../blocks/compact-cells';
import type { Place } from '../blocks/series';
import { InputError } from '../errors';
import { listNames } from '../phrases';
import { didYouMean } from '../suggest';
import { sourcePositions } from './cells';
import { parseSiteRanges, type SiteRange } from './site-ranges';

/** Bases of one chromosome, from 1, both ends included. */
export interface Region {
  readonly text: string;
  /** Its place in `Loci.chromosomes`. */
  readonly chromosome: number;
  readonly from: number;
  readonly to: number;
}

const NUMBERED = /^[\d.][\d.\\–-]*$/;
/** Without a start or an end, it reaches that of the chromosome. */
const BASES = /^(\d*)(?:([-–])(\d*|\.))?$/;

function itemsOf(list: string): string[] {
  // Genome browsers write "chr1:1,000-2,000".
  const plain = list.replace(/(?<=:(?:[\d,]+[-–])?)\d{1,3}(?:,\d{3})+(?=[-–\s;]|,(?!\d)|$)/g, (bases) =>
    bases.replaceAll(',', ''),
  );
  return plain
    .replace(/(?<=[\d.])\s*([-–\\])\s*(?=[\d.]+(?:[\s,;\\]|$))/g, '$1')
    .split(/[\s,;]+/)
    .filter(Boolean);
}

/** A name may hold colons itself, so the whole text is tried as one first. */
function regionOf(text: string, { chromosomes }: Loci): Region {
  if (chromosomes.includes(text)) return { text, chromosome: chromosomes.indexOf(text), from: 0, to: Infinity };
  const colon = text.lastIndexOf(':');
  const name = colon < 0 ? text : text.slice(0, colon);
  if (!chromosomes.includes(name)) {
    const hint = didYouMean(name, chromosomes) || ` These data have ${listNames(chromosomes)}.`;
    throw new InputError(`There is no chromosome “${name}”.${hint}`);
  }
  const match = BASES.exec(text.slice(colon + 1));
  if (!match) throw new InputError(`“${text}” is not a range of bases. Write it as in ${name}:1-100000.`);
  const end = match.at(2) ? match[3] : match[1];
  const [from, to] = [Number(match[1]), end === '' || end === '.' ? Infinity : Number(end)];
  if (to < from) throw new InputError(`The range “${text}” ends before it begins.`);
  return { text, chromosome: chromosomes.indexOf(name), from, to };
}

/** A bare number is a site, also where a chromosome has that name. `last` is the number that a dot stands for. */
export function parseSiteList({ loci }: Characters, list: string, last: number): (SiteRange | Region)[] {
  if (loci)
    return itemsOf(list).map((text) => (NUMBERED.test(text) ? parseSiteRanges(text, last)[0] : regionOf(text, loci)));
  const located = itemsOf(list).find((text) => text.includes(':'));
  if (located) throw new InputError(`“${located}” names a chromosome, and these data have none. Give sites by number.`);
  return parseSiteRanges(list, last);
}

/** The columns that lie in any of the regions, ascending. */
export function columnsIn({ chromosomeOf, positions }: Loci, regions: readonly Region[]): number[] {
  const on: (Region[] | undefined)[] = [];
  for (const region of regions) (on[region.chromosome] ??= []).push(region);
  const columns: number[] = [];
  positions.forEach((position, site) => {
    if (on[chromosomeOf[site]]?.some(({ from, to }) => from <= position && position <= to)) columns.push(site);
  });
  return columns;
}

/** A list of just the sites of `part`, which has some of the sites of `whole`: its `place` if that holds no others. */
export function listOfSites(whole: Characters, part: Characters, place?: Place): string {
  const numbers = sourcePositions(part);
  if (place && !whole.loci) return `${place.start}-${place.end}`;
  if (place && whole.loci) {
    const text = `${place.chromosome}:${place.start}-${place.end}`;
    if (columnsIn(whole.loci, [regionOf(text, whole.loci)]).length === numbers.length) return text;
  }
  const ranges: string[] = [];
  for (let from = 0, to = 0; from < numbers.length; from = ++to) {
    const step = numbers[from + 1] - numbers[from];
    while (numbers[to + 1] - numbers[to] === step) to++;
    ranges.push(`${numbers[from]}${to > from ? `-${numbers[to]}${step > 1 ? `\\${step}` : ''}` : ''}`);
  }
  return ranges.join(' ');
}
