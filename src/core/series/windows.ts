// Windows along chromosomes or an alignment. O(sites + windows) for sorted sites, and O(window) for one of them.
import type { Characters } from '../blocks/characters';
import type { Member, Place, Series } from '../blocks/series';
import { selectSites, sliceSites } from '../characters/select-sites';
import { listOfSites } from '../characters/site-list';
import { InputError } from '../errors';
import { uniqueLabels } from '../formats/parts/labels';
import { MOST_MEMBERS } from '../limits';
import { countOf, formatCount, listNames } from '../phrases';
import { countBelow } from '../sorted';
import { didYouMean } from '../suggest';
import { collectingTask, type Task } from '../task';

export interface WindowOptions {
  /** At 0, one that gives about a hundred windows. */
  readonly size: number;
  /** At 0, the size. */
  readonly step: number;
  readonly inSites: boolean;
  /** If empty, all. */
  readonly chromosome: string;
  readonly leastSites: number;
}

/** A window's sites, as a range of their order along the genome. */
interface Pick {
  readonly from: number;
  readonly to: number;
  /** That order is the file's, so that no batch has to look at all sites. */
  readonly isSorted: boolean;
}

interface Stretch {
  readonly chromosome: string;
  /** The place of its first site in the order along the genome. */
  readonly offset: number;
  readonly positions: Float64Array;
}

const orders = new WeakMap<object, Int32Array | undefined>();

/** The sites by chromosome and position. Nothing if they are in that order already. */
function orderOf({ loci }: Characters): Int32Array | undefined {
  if (!loci || orders.has(loci)) return loci && orders.get(loci);
  const { chromosomeOf, positions } = loci;
  const compare = (a: number, b: number): number => chromosomeOf[a] - chromosomeOf[b] || positions[a] - positions[b];
  let sorted = 1;
  while (sorted < positions.length && compare(sorted - 1, sorted) <= 0) sorted++;
  const order =
    sorted < positions.length ? Int32Array.from(positions.keys()).sort((a, b) => compare(a, b) || a - b) : undefined;
  orders.set(loci, order);
  return order;
}

function stretchesOf(characters: Characters): Stretch[] {
  const { loci, siteNumbers, siteCount } = characters;
  if (!loci) {
    const positions = Float64Array.from(
      siteNumbers ?? { length: siteCount },
      (_, site) => siteNumbers?.[site] ?? site + 1,
    );
    return [{ chromosome: '', offset: 0, positions }];
  }
  const order = orderOf(characters);
  const positions = order ? Float64Array.from(order, (site) => loci.positions[site]) : loci.positions;
  const chromosomeAt = (place: number): number => loci.chromosomeOf[order ? order[place] : place];
  const stretches: Stretch[] = [];
  for (let offset = 0, end = 1; end <= siteCount; end++) {
    if (end < siteCount && chromosomeAt(end) === chromosomeAt(offset)) continue;
    stretches.push({
      chromosome: loci.chromosomes[chromosomeAt(offset)],
      offset,
      positions: positions.subarray(offset, end),
    });
    offset = end;
  }
  return stretches;
}

function chosenStretches(characters: Characters, chromosome: string): Stretch[] {
  const all = stretchesOf(characters);
  if (chromosome === '') return all;
  if (!characters.loci) throw new InputError('These characters have no chromosomes. Leave Chromosome empty.');
  const chosen = all.filter((stretch) => stretch.chromosome === chromosome);
  if (chosen.length > 0) return chosen;
  const names = all.map((stretch) => stretch.chromosome);
  throw new InputError(
    `No site lies on “${chromosome}”.${didYouMean(chromosome, names) || ` There are ${listNames(names)}.`}`,
  );
}

/** The first of 1, 2, 5, 10, 20, … that is no less. */
function roundedUp(least: number): number {
  for (let power = 1; ; power *= 10) for (const digit of [1, 2, 5]) if (digit * power >= least) return digit * power;
}

const USUAL_COUNT = 100;
/** With fewer, the networks of windows are mostly noise. */
const USUAL_SITES = 100;

export function listWindows(characters: Characters, options: WindowOptions, task: Task): Series {
  const { inSites, leastSites } = options;
  const stretches = chosenStretches(characters, options.chromosome);
  const lengthOf = ({ positions }: Stretch): number => (inSites ? positions.length : positions[positions.length - 1]);
  const total = stretches.reduce((sum, stretch) => sum + lengthOf(stretch), 0);
  const sites = stretches.reduce((sum, { positions }) => sum + positions.length, 0);
  const size = options.size || roundedUp(total / Math.max(4, Math.min(USUAL_COUNT, sites / USUAL_SITES)));
  const step = options.step || size;
  // The last is the first that reaches the end, or else the last that starts before it.
  const countIn = (stretch: Stretch): number =>
    Math.max(1, Math.min(1 + Math.ceil((lengthOf(stretch) - size) / step), Math.ceil(lengthOf(stretch) / step)));
  const count = stretches.reduce((sum, stretch) => sum + countIn(stretch), 0);
  if (count > MOST_MEMBERS) {
    throw new InputError(
      `That gives ${formatCount(count)} windows, and the limit is ${formatCount(MOST_MEMBERS)}. Take a larger size or step, or one chromosome.`,
    );
  }

  const isSorted = orderOf(characters) === undefined;
  const windowAt = (stretch: Stretch, before: number): Member => {
    const { chromosome, offset, positions } = stretch;
    const [from, to] = inSites
      ? [before, Math.min(before + size, positions.length)]
      : [countBelow(positions, before + 1), countBelow(positions, before + size + 1)];
    // The end of a chromosome is not known, but that of an alignment is.
    const end = characters.loci ? before + size : Math.min(before + size, lengthOf(stretch));
    const place: Place = inSites
      ? { chromosome, start: positions[from], end: positions[to - 1] }
      : { chromosome, start: before + 1, end };
    const label = `${chromosome && `${chromosome}:`}${place.start}-${place.end}`;
    const gap = `The window ${label} has ${countOf(to - from, 'site')}, and needs at least ${formatCount(leastSites)}.`;
    const pick: Pick = { from: offset + from, to: offset + to, isSorted };
    return { label, pick, place, sites: to - from, ...(to - from < leastSites && { gap }) };
  };
  const windows = stretches.flatMap((stretch) =>
    Array.from({ length: countIn(stretch) }, (_, index) => windowAt(stretch, index * step)),
  );
  const gaps = windows.filter(({ gap }) => gap !== undefined).length;
  if (gaps > 0) {
    task.warn(
      `${formatCount(gaps)} of ${countOf(windows.length, 'window')} ${gaps === 1 ? 'has' : 'have'} fewer than ${countOf(leastSites, 'site')}, and ${gaps === 1 ? 'is a gap' : 'are gaps'} in the series.`,
    );
  }
  if (step > size) task.warn('The step is larger than the size, so the sites between the windows are in none.');
  // Sites may share a position, and so may windows of few sites.
  const labels = uniqueLabels(
    windows.map(({ label }) => label),
    collectingTask(),
  );
  const members = windows.map((window, index) => ({ ...window, label: labels[index] }));
  const unit = inSites ? 'site' : 'base';
  const extent = `of ${countOf(size, unit)}${step === size ? '' : `, one every ${countOf(step, unit)}`}`;
  return { type: 'series', taxa: characters.taxa, noun: 'window', extent, members };
}

export function windowOf(characters: Characters, { pick }: Member): Characters {
  const { from, to, isSorted } = pick as Pick;
  const order = isSorted ? undefined : orderOf(characters);
  return order ? selectSites(characters, order.slice(from, to).sort()) : sliceSites(characters, from, to);
}

/** As SiteFilter reads them. */
export function sitesOfWindow(characters: Characters, member: Member): string {
  return listOfSites(characters, windowOf(characters, member), member.place);
}
