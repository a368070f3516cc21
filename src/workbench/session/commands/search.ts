import { looseName } from '../../../kit/values';

/** How well an entry answers a search, from 0 to 1: by its names first, then by all the words in its text. */
export function relevance(search: string, names: readonly string[], text = ''): number {
  const wanted = looseName(search).replace('neighbour', 'neighbor');
  const loose = names.map(looseName);
  if (wanted === '' || loose.includes(wanted)) return 1;
  if (loose.some((name) => name.startsWith(wanted))) return 0.8;
  if (loose.some((name) => name.includes(wanted))) return 0.6;
  const all = [...names, text].join(' ').toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => all.includes(word))
    ? 0.3
    : 0;
}

/** The entries that answer a search, the best first. */
export function ranked<Entry>(entries: readonly Entry[], score: (entry: Entry) => number): Entry[] {
  return entries
    .map((entry) => ({ entry, value: score(entry) }))
    .filter(({ value }) => value > 0)
    .sort((a, b) => b.value - a.value)
    .map(({ entry }) => entry);
}
