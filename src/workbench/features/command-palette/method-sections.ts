// The order in which methods are offered. Which are usual, and which words find them, is in their declarations.
import type { Datatype } from '../../../core/blocks/characters';
import type { Method } from '../../../kit/method';
import { looseName } from '../../../kit/values';
import { ranked, relevance } from '../../session/commands/search';
import type { MethodOffer } from '../../session/state';

export interface Section {
  readonly heading?: string;
  readonly methods: readonly Method[];
  /** By method: why it is only the nearest answer to the search. */
  readonly caveats?: ReadonlyMap<Method, string>;
}

const MOST_USUAL = 6;
/** Below this, a method only mentions the words somewhere in its help. */
const NAMED = 0.4;

const stem = (text: string): string => looseName(text).replace(/[\s-]+|s$/g, '');

/** A keyword counts nearly as a name does: in full, while it is being typed, and within a phrase. */
function keywordRelevance(search: string, keyword: string): number {
  const [wanted, word] = [stem(search), stem(keyword)];
  if (wanted === word) return 0.9;
  if (wanted.length > 2 && word.startsWith(wanted)) return 0.7;
  return search.split(/\s+/).map(stem).includes(word) ? NAMED : 0;
}

function methodRelevance(search: string, { name, aliases = [], keywords = [], group, help }: Method): number {
  return Math.max(
    relevance(search, [name, ...aliases], `${group} ${keywords.join(' ')} ${help}`),
    ...keywords.map((keyword) => keywordRelevance(search, keyword)),
  );
}

function underGroups(methods: readonly Method[], prefix = ''): Section[] {
  const starts = methods.flatMap(({ group }, index) => (group === methods[index - 1]?.group ? [] : [index]));
  return starts.map((start, index) => ({
    heading: prefix + methods[start].group,
    methods: methods.slice(start, starts[index + 1]),
  }));
}

function answers(methods: readonly Method[], search: string): Section[] {
  const found = ranked(methods, (method) => methodRelevance(search, method));
  if (found[0] && methodRelevance(search, found[0]) >= NAMED) return [{ methods: found }];
  const caveats = new Map(
    methods.flatMap((method) =>
      Object.entries(method.nearestTo ?? {})
        .filter(([word]) => keywordRelevance(search, word) > 0)
        .map(([, caveat]) => [method, caveat] as const),
    ),
  );
  return [
    { heading: 'No method does this. The nearest:', methods: [...caveats.keys()], caveats },
    { methods: found.filter((method) => !caveats.has(method)) },
  ];
}

/** The usual choices, then the rest of what fits, then all others. A search ranks them, and that order breaks its ties. */
export function methodSections(offer: MethodOffer, search: string, datatype?: Datatype): Section[] {
  const { methods, fitting = methods, present = [] } = offer;
  const rankOf = ({ usual, usualFor }: Method): number =>
    usual && (!usualFor || !datatype || usualFor.includes(datatype)) ? 1 / usual : 0;
  const byRank = (some: readonly Method[]): Method[] => some.toSorted((a, b) => rankOf(b) - rankOf(a));
  const others = methods.filter((method) => !fitting.includes(method));
  const usual = ranked(fitting, (method) => (present.includes(method) ? 0 : rankOf(method))).slice(0, MOST_USUAL);
  const sections =
    search.trim() === ''
      ? [
          { heading: 'Usual choices', methods: usual },
          ...underGroups(fitting.filter((method) => !usual.includes(method))),
          ...underGroups(others, 'Elsewhere: '),
        ]
      : answers([...byRank(fitting), ...byRank(others)], search);
  return sections.filter((section) => section.methods.length > 0);
}
