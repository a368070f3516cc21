// What a split's key stands for, kept in a document's settings so that the split can be found among other taxa.
// Documents store these records, so their form must never change. docs/viewer.md describes it.
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import type { Splits } from '../../core/blocks/splits';
import type { Taxa } from '../../core/blocks/taxa';
import { hasTaxon, type TaxonBits } from '../../core/blocks/taxon-bits';
import { memoised } from '../parts/memo';
import type { Settings } from '../styling/settings';

export const recordKeys = {
  /** Holds a tag for each taxon. */
  taxa: (id: string): string => `known/taxa/${id}`,
  /** Holds one side. */
  split: (key: string): string => `known/split/${key}`,
  /** Holds, for each of the vertex's edges, the side of its split that the vertex lies on. */
  vertex: (key: string): string => `known/vertex/${key}`,
};

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const TAG = 6;

export function tagOf(text: string, length: number): string {
  return Array.from(sha256(utf8ToBytes(text)).subarray(0, length), (byte) => DIGITS[byte & 63]).join('');
}

/** Tags stand for names, so that a list is small however long the names are. */
export const taxaByTag: (taxa: Taxa) => ReadonlyMap<string, number> = memoised(
  ({ labels }: Taxa) => new Map(labels.map((name, taxon) => [tagOf(name, TAG), taxon])),
);

/** For each place in a stored list the taxon's number, or -1. */
export function placesIn(list: string, taxa: Taxa): Int32Array {
  const known = taxaByTag(taxa);
  const tagAt = (place: number): string => list.slice(TAG * place, TAG * (place + 1));
  return Int32Array.from({ length: Math.floor(list.length / TAG) }, (_, place) => known.get(tagAt(place)) ?? -1);
}

/** The key of the list that a stored side refers to. */
export function listKeyOf(side: string): string {
  return recordKeys.taxa(side.split(' ', 1)[0]);
}

/** 1 for each of `count` places that is on a stored side. Nothing if it is malformed. */
export function readSide(side: string, count: number): Uint8Array | undefined {
  const [, runs, bits] = /^\S+ (?:([\da-z.]+)|=([\w-]+))$/.exec(side) ?? [];
  const members = new Uint8Array(count);
  if (bits?.length === Math.ceil(count / 6))
    return members.map((_, place) => (DIGITS.indexOf(bits[Math.floor(place / 6)]) >> (place % 6)) & 1);
  let place = 0;
  runs?.split('.').forEach((run, i) => members.fill(i % 2, place, (place += parseInt(run, 36))));
  return runs && place === count ? members : undefined;
}

/** The lengths of the stretches that are off and on the side, or six places to a digit if that is shorter. */
function spelt(members: readonly boolean[]): string {
  const runs = [0];
  const digits = new Uint8Array(Math.ceil(members.length / 6));
  members.forEach((isIn, place) => {
    if (isIn === (runs.length % 2 === 1)) runs.push(0);
    runs[runs.length - 1]++;
    if (isIn) digits[Math.floor(place / 6)] |= 1 << (place % 6);
  });
  const text = runs.map((run) => run.toString(36)).join('.');
  return text.length <= digits.length + 1 ? text : `=${Array.from(digits, (digit) => DIGITS[digit]).join('')}`;
}

/** Collects new records. All splits of one set of taxa share a list. */
export class Recorder {
  readonly records: Record<string, unknown> = {};
  private readonly lists = new Map<Taxa, { id: string; order: readonly number[] }>();

  constructor(private readonly settings: Settings) {}

  side(splits: Splits, side: TaxonBits): string {
    const list = this.lists.get(splits.taxa) ?? this.listFor(splits);
    this.lists.set(splits.taxa, list);
    return `${list.id} ${spelt(list.order.map((taxon) => hasTaxon(side, taxon)))}`;
  }

  private listFor({ taxa, cycle }: Splits): { id: string; order: readonly number[] } {
    const start = recordKeys.taxa('');
    for (const [key, list] of Object.entries({ ...this.settings, ...this.records })) {
      if (!key.startsWith(start) || typeof list !== 'string' || list.length !== TAG * taxa.labels.length) continue;
      const order = [...placesIn(list, taxa)];
      if (!order.includes(-1)) return { id: key.slice(start.length), order };
    }
    // In the order of the cycle, most sides are one stretch.
    const order = [...(cycle ?? taxa.labels.keys())];
    const list = order.map((taxon) => tagOf(taxa.labels[taxon], TAG)).join('');
    const id = tagOf(list, 8);
    this.records[recordKeys.taxa(id)] = list;
    return { id, order };
  }
}
