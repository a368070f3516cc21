// A split's name in little room: the taxa of its smaller side, the most telling first.
import type { PartialSplit, Tracks } from '../../../core/blocks/tracks';
import { sideNames } from '../../../core/series/tracks/weights';
import type { ViewContext } from '../../../kit/view';
import { shortened } from './member-axis';

interface Group {
  readonly text: string;
  readonly size: number;
}

/** In characters. Longer lists of numbers give way to their count. */
const LONGEST_NUMBERS = 13;

/** Names without their last number, each with the numbers that it has. */
function byStem(names: readonly string[]): Map<string, string[]> {
  const numbers = new Map<string, string[]>();
  for (const name of names) {
    const stem = /^(.*\D)\d+$/.exec(name)?.[1] ?? name;
    if (!numbers.get(stem)?.push(name.slice(stem.length))) numbers.set(stem, [name.slice(stem.length)]);
  }
  return numbers;
}

const listOf = (numbers: readonly string[]): string => numbers.toSorted((a, b) => Number(a) - Number(b)).join('/');

/** Names that differ only in a last number: "Lowland_1/2/3", "Lowland except 7", or "Lowland ×12". */
function grouped(names: readonly string[], all: readonly string[]): Group[] {
  const known = byStem(all);
  return [...byStem(names)].flatMap(([stem, own]): Group[] => {
    if (own.length === 1 || own.includes('')) return own.map((number) => ({ text: stem + number, size: 1 }));
    const [size, inSide, short] = [own.length, new Set(own), stem.replace(/[\s_.-]+$/, '')];
    const [listed, lacking] = [own, (known.get(stem) ?? []).filter((number) => !inSide.has(number))].map(listOf);
    if (listed.length <= LONGEST_NUMBERS) return [{ text: stem + listed, size }];
    return [
      { text: lacking && lacking.length < LONGEST_NUMBERS ? `${short} except ${lacking}` : `${short} ×${size}`, size },
    ];
  });
}

/** First come those that the most similar other row of the heat map lacks. */
function tellingFirst(split: PartialSplit, block: Pick<Tracks, 'taxa' | 'conflicts'>): string[] {
  const names = sideNames(block, split);
  const others = block.conflicts.map((row) => {
    const side = new Set(sideNames(block, row.split));
    const shared = names.filter((name) => side.has(name)).length;
    return { side, shared, differing: names.length + side.size - 2 * shared };
  });
  const nearest = others
    .filter(({ shared, differing }) => shared > 0 && differing > 0)
    .sort((a, b) => a.differing - b.differing)
    .at(0);
  return names.toSorted((a, b) => Number(nearest?.side.has(a) ?? 0) - Number(nearest?.side.has(b) ?? 0));
}

/** As many names as fit, and the number of the others. */
export function splitName(
  split: PartialSplit,
  block: Pick<Tracks, 'taxa' | 'conflicts'>,
  { room, size }: { readonly room: number; readonly size: number },
  context: ViewContext,
): string {
  const labelOf = (name: string): string => context.taxon(name).label || name;
  const groups = grouped(tellingFirst(split, block).map(labelOf), block.taxa.labels.map(labelOf));
  const rest = (count: number): string =>
    count < groups.length ? ` +${groups.slice(count).reduce((sum, group) => sum + group.size, 0)}` : '';
  for (let count = Math.min(groups.length, 12); count > 0; count--) {
    const listed = groups.slice(0, count).map((group) => group.text);
    const text = listed.join(', ') + rest(count);
    if (context.widthOf({ text, size }) <= room) return text;
  }
  return shortened(groups.at(0)?.text ?? '', room - context.widthOf({ text: rest(1), size }), size, context) + rest(1);
}
