// Settings as one network sees them: what was stored for a split or a vertex among other taxa goes by its present key.
import type { Network } from '../../core/blocks/network';
import type { Splits } from '../../core/blocks/splits';
import { keyBetween, parsedPair } from '../parts/part-keys';
import { memoised } from '../parts/memo';
import type { Settings } from '../styling/settings';
import { matchSplit, type Match } from './match-splits';
import { matchVertex } from './match-vertices';

/** By a setting's present key, the stored keys that fall on it. The first of them counts. */
export type Aliases = ReadonlyMap<string, readonly string[]>;

/** A setting that is about a split, a vertex or an edge. Its key is `start` and then `part`. */
export interface Mention {
  readonly start: string;
  readonly part: string;
  /** Nothing if it holds in all. */
  readonly viewer?: string;
}

function mentionsOf(pattern: RegExp): (settings: Settings) => readonly Mention[] {
  return memoised((settings: Settings) =>
    Object.keys(settings).flatMap((key) => {
      const [start, viewer, offsetViewer] = pattern.exec(key) ?? [];
      return start ? { start, part: key.slice(start.length), viewer: viewer ?? offsetViewer } : [];
    }),
  );
}

export const splitMentions = mentionsOf(
  /^(?:view\/([^/]+)\/(?:turn|hidden|short)|offset\/([^/]+)\/split|split\/\w+)\//,
);
export const graphMentions = mentionsOf(
  /^(?:view\/([^/]+)\/(?:edge|deleted|label|moved)|offset\/([^/]+)\/(?:edge|vertex)|(?:edge|vertex)\/\w+)\//,
);

/** An exact match comes first, then the one whose taxa differ least from the present, and then the lowest key. */
function aliasesOf(
  settings: Settings,
  mentions: readonly Mention[],
  viewer: string | undefined,
  match: (part: string) => Match | undefined,
): Aliases {
  const fallen = new Map<string, { stored: string; strangers: number }[]>();
  for (const { start, part, viewer: owner = viewer } of mentions) {
    const found = owner === viewer ? match(part) : undefined;
    if (!found || found.key === part) continue;
    const entry = { stored: start + part, strangers: found.strangers };
    if (!fallen.get(start + found.key)?.push(entry)) fallen.set(start + found.key, [entry]);
  }
  return new Map(
    [...fallen].map(([present, entries]) => {
      entries.sort((a, b) => a.strangers - b.strangers || (a.stored < b.stored ? -1 : 1));
      return [present, [...(present in settings ? [present] : []), ...entries.map(({ stored }) => stored)]];
    }),
  );
}

export function splitAliases(settings: Settings, splits: Splits | undefined, viewer: string | undefined): Aliases {
  return aliasesOf(settings, splitMentions(settings), viewer, (key) => splits && matchSplit(splits, settings, key));
}

/** `network` is the one that the graph edits apply to. */
export function graphAliases(settings: Settings, network: Network, viewer: string): Aliases {
  const present = (key: string): string => matchVertex(network, settings, key) ?? key;
  return aliasesOf(settings, graphMentions(settings), viewer, (part) => {
    const pair = parsedPair(part);
    return { key: pair?.length === 2 ? keyBetween(present(pair[0]), present(pair[1])) : present(part), strangers: 0 };
  });
}

export function underPresentKeys(settings: Settings, aliases: Aliases): Settings {
  if (aliases.size === 0) return settings;
  const seen = { ...settings };
  for (const [present, [stored]] of aliases) {
    delete seen[stored];
    seen[present] = settings[stored];
  }
  return seen;
}

/**
 * Runs a recipe that speaks of present keys on a draft of `settings`. A new value goes to the stored key that counts, so
 * it stays when the taxa change back. A removal takes all that fall on the key, or the next would show.
 */
export function editUnderPresentKeys(
  draft: Record<string, unknown>,
  settings: Settings,
  aliases: Aliases,
  recipe: (settings: Record<string, unknown>) => void,
): void {
  if (aliases.size === 0) return recipe(draft);
  const before = underPresentKeys(settings, aliases);
  const after = { ...before };
  recipe(after);
  for (const key in after) if (after[key] !== before[key]) draft[aliases.get(key)?.[0] ?? key] = after[key];
  for (const key in before) if (!(key in after)) for (const stored of aliases.get(key) ?? [key]) delete draft[stored];
}
