// A split's name in little room: the taxa of its smaller side, the most telling first.
import type { PartialSplit, Tracks } from '../../../core/blocks/tracks';
import { sideNames } from '../../../core/series/tracks/weights';
import type { ViewContext } from '../../../kit/view';
import { shortened } from './member-axis';

interface Group {
  readonly text: string;
  readonly size: number;
}

/** Longer lists of numbers give way to their count. */
const LONGEST_NUMBERS = 11;

/** Names that differ only in a last number: "Lowland_1/2/3", or "Lowland ×12". */
function grouped(names: readonly string[]): Group[] {
  const byStem = new Map<string, string[]>();
  for (const name of names) {
    const stem = /^(.*\D)\d+$/.exec(name)?.[1] ?? name;
    byStem.set(stem, [...(byStem.get(stem) ?? []), name]);
  }
  return [...byStem].flatMap(([stem, own]) => {
    if (own.length === 1 || own.includes(stem)) return own.map((text) => ({ text, size: 1 }));
    const numbers = own.map((name) => name.slice(stem.length)).sort((a, b) => Number(a) - Number(b)).join('/');
    const text = numbers.length > LONGEST_NUMBERS ? `${stem.replace(/[\s_.-]+$/, '')} ×${own.length}` : stem + numbers;
    return { text, size: own.length };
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
  const groups = grouped(tellingFirst(split, block).map((name) => context.taxon(name).label || name));
  const rest = (count: number): string =>
    count < groups.length ? ` +${groups.slice(count).reduce((sum, group) => sum + group.size, 0)}` : '';
  for (let count = Math.min(groups.length, 12); count > 0; count--) {
    const listed = groups.slice(0, count).map((group) => group.text);
    const text = listed.join(', ') + rest(count);
    if (context.widthOf({ text, size }) <= room) return text;
  }
  return shortened(groups.at(0)?.text ?? '', room - context.widthOf({ text: rest(1), size }), size, context) + rest(1);
}
