// Between the keys by which splits are selected, and the splits of tracks.
import { smallerSideOf, splitsFrom, type Splits } from '../../../core/blocks/splits';
import { bitsOf, hasTaxon, membersOf, sizeOf } from '../../../core/blocks/taxon-bits';
import type { PartialSplit, Tracks } from '../../../core/blocks/tracks';
import { restrictedTo, sideNames, smallerSide, splitNamed, taxaOfMember } from '../../../core/series/tracks/weights';
import { latestOf } from '../../../graph/engine/state';
import { splitKeys, splitsByKey } from '../../../viewer/parts/split-keys';
import type { Target } from '../../../viewer/scene/selection';
import type { SessionState } from '../../session/state';

interface Named {
  readonly side: readonly string[];
  readonly among: readonly string[];
}

/** A key is a hash of names. The network that a split was selected in may be gone by the next member. */
const known = new Map<string, Named>();

function splitsIn({ states }: Pick<SessionState, 'states'>): Splits[] {
  return [...states.values()].map(latestOf).flatMap((block) => {
    if (block?.type === 'network') return block.splits ?? [];
    return block?.type === 'comparison' ? block.union : block?.type === 'splits' ? block : [];
  });
}

function keyOf({ side, among }: Named): string {
  const inSide = new Set(side);
  const taxa = [...among.keys()].filter((taxon) => inSide.has(among[taxon]));
  return splitKeys(splitsFrom({ labels: among }, [{ side: bitsOf(taxa, among.length), weight: 1 }]))[0];
}

function namesOf(key: string, state: Pick<SessionState, 'states' | 'marked'>): Named | undefined {
  const all = splitsIn(state);
  for (const splits of all) {
    const [split, among] = [splitsByKey(splits).get(key), splits.taxa.labels];
    if (split !== undefined)
      return { side: membersOf(smallerSideOf(splits, split)).map((taxon) => among[taxon]), among };
  }
  // A coauthor's selection may be from another member, but it comes with the taxa of one side.
  return all
    .map(({ taxa }) => ({ side: [...state.marked.taxa], among: taxa.labels }))
    .find((own) => keyOf(own) === key);
}

/** Notes what these keys stand for while a network still has them, and gives those that are known. */
export function knownKeys(keys: readonly string[], state: Pick<SessionState, 'states' | 'marked'>): string[] {
  return keys.filter((key) => {
    const names = known.get(key) ?? namesOf(key, state);
    if (names) known.set(key, names);
    return names !== undefined;
  });
}

/** Nothing if the key is not known, or its split does not divide the taxa of the tracks. */
export function splitWithKey(tracks: Tracks, key: string): PartialSplit | undefined {
  const names = known.get(key);
  const split = names && splitNamed(tracks, names.side, names.among);
  if (!names || !split) return undefined;
  return sizeOf(smallerSide(split)) >= Math.min(2, names.side.length) ? split : undefined;
}

/** The split as the network of that member knows it, which may have fewer taxa. */
export function targetOf(tracks: Tracks, split: PartialSplit, member: number): Target {
  const inMember = restrictedTo(split, taxaOfMember(tracks, member));
  const own = sizeOf(smallerSide(inMember)) > 1 ? inMember : split;
  const names = {
    side: sideNames(tracks, own),
    among: tracks.taxa.labels.filter((_, taxon) => hasTaxon(own.among, taxon)),
  };
  const key = keyOf(names);
  known.set(key, names);
  return { split: key, taxa: names.side };
}
