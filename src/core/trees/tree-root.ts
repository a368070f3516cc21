// The root of a tree, or of a summary of many, in the form that splits carry.
import { groupsAt, rootFrom, type Root } from '../blocks/root';
import { sideOf, type Splits } from '../blocks/splits';
import { hasTaxon, membersOf } from '../blocks/taxon-bits';
import type { Tree, Trees } from '../blocks/trees';
import { countOf, formatCount } from '../phrases';

/** The last common ancestor of the tree's taxa, which `taxa` lists in ascending order. None if the tree is unrooted. O(n). */
export function rootOfTree({ rooted, parent, length, taxon }: Tree, taxa: readonly number[]): Root | undefined {
  if (!rooted) return undefined;
  const below = taxon.map((own) => Number(own >= 0));
  for (let vertex = parent.length - 1; vertex > 0; vertex--) below[parent[vertex]] += below[vertex];
  /** For each vertex under the ancestor, the ancestor's child that it descends from. */
  const head = parent.map((_, vertex) => vertex);
  const lengths = new Float64Array(parent.length);
  const headOfTaxon = new Int32Array((taxa.at(-1) ?? 0) + 1).fill(-1);
  let isDivided = false;
  parent.forEach((above, vertex) => {
    if (above >= 0 && below[above] < below[0]) head[vertex] = head[above];
    if (below[vertex] < below[0] && below[vertex] === below[head[vertex]] && length[vertex] > 0)
      lengths[head[vertex]] += length[vertex];
    if (taxon[vertex] < 0) return;
    isDivided ||= headOfTaxon[taxon[vertex]] >= 0 && headOfTaxon[taxon[vertex]] !== head[vertex];
    headOfTaxon[taxon[vertex]] = head[vertex];
  });
  const root = rootFrom(
    taxa.map((own) => headOfTaxon[own]),
    (key) => lengths[key],
  );
  const caveat = 'Some taxa occur on both sides of the root of the tree. Each is put on the side of its last copy.';
  return root && isDivided ? { ...root, caveat } : root;
}

/** A tree that has only the root of these splits, so that it can be polled as the roots of trees are. */
export function treeOfRoot({ root }: Splits): Tree {
  const [parent, length, taxon] = [[-1], [NaN], [-1]];
  for (const [group, taxa] of root ? groupsAt(root).entries() : []) {
    const head = parent.push(0) - 1;
    length.push(Math.abs(group - (root?.share ?? 0)));
    taxon.push(-1);
    for (const own of membersOf(taxa)) {
      parent.push(head);
      length.push(0);
      taxon.push(own);
    }
  }
  return {
    name: '',
    rooted: root !== undefined,
    parent: Int32Array.from(parent),
    length: Float64Array.from(length),
    taxon: Int32Array.from(taxon),
  };
}

/** The trees that have the same taxa and the same groups at their roots. */
interface Party {
  readonly taxa: readonly number[];
  readonly group: Int32Array;
  count: number;
  weight: number;
  /** The sum of the trees' shares, each times the tree's weight. */
  shares: number;
}

function partiesOf(trees: readonly Tree[], newIndex: readonly number[]): Party[] {
  const parties = new Map<string, Party>();
  for (const tree of trees) {
    const own = [...tree.taxon.filter((taxon) => taxon >= 0).sort()];
    const root = rootOfTree(tree, own);
    if (!root) continue;
    const key = `${own.length < newIndex.length ? own.join() : ''}/${root.group.join()}`;
    const fresh = { taxa: own.map((taxon) => newIndex[taxon]), group: root.group, count: 0, weight: 0, shares: 0 };
    const party = parties.get(key) ?? fresh;
    parties.set(key, party);
    party.count++;
    party.weight += tree.weight ?? 1;
    party.shares += (tree.weight ?? 1) * root.share;
  }
  return [...parties.values()];
}

/** Trees with all their taxa in one group of a root, such as those that lack the outgroup, say nothing about it. */
function stanceOn(group: Int32Array, party: Party): 'for' | 'against' | 'silent' {
  if (party.taxa.every((taxon) => group[taxon] === group[party.taxa[0]])) return 'silent';
  const met: number[] = [];
  const agrees = party.taxa.every((taxon, i) => {
    if (!met.includes(group[taxon])) met.push(group[taxon]);
    return met[party.group[i]] === group[taxon];
  });
  return agrees ? 'for' : 'against';
}

const total = (parties: readonly Party[], key: 'count' | 'weight'): number =>
  parties.reduce((sum, party) => sum + party[key], 0);

/**
 * Gives a summary of trees the root that the fewest of them contradict, by weight; of equals, the first. It lies at their
 * mean place on its branch. A summary of mostly unrooted trees has none.
 */
export function withRootOfTrees(splits: Splits, { taxa, trees }: Trees): Splits {
  const { labels } = splits.taxa;
  const indexOf = new Map(labels.map((label, taxon) => [label, taxon]));
  const newIndex = taxa.labels.map((label) => indexOf.get(label) ?? -1);
  const parties = partiesOf(trees, newIndex);
  if (2 * total(parties, 'count') < trees.length) return splits;

  const complete = parties.filter((party) => party.taxa.length === labels.length);
  const partial = parties.filter((party) => party.taxa.length < labels.length);
  const candidates = complete.map((party) => ({ group: party.group, backers: [party] }));
  for (const split of partial.length > 0 ? splits.weights.keys() : []) {
    const side = sideOf(splits, split);
    candidates.push({ group: Int32Array.from(labels, (_, taxon) => Number(hasTaxon(side, taxon))), backers: [] });
  }
  const completeWeight = total(complete, 'weight');
  const polls = candidates.map(({ group, backers }) => {
    const stances = partial.map((party) => stanceOn(group, party));
    const taking = (stance: string): Party[] => partial.filter((_, i) => stances[i] === stance);
    const against = completeWeight - total(backers, 'weight') + total(taking('against'), 'weight');
    return { group, backers: [...backers, ...taking('for')], against, silent: total(taking('silent'), 'count') };
  });
  const [winner] = polls
    .filter(({ backers }) => backers.length > 0)
    .sort((a, b) => a.against - b.against || total(b.backers, 'weight') - total(a.backers, 'weight'));
  if (!winner) return splits;

  const { group, backers, silent } = winner;
  const shares = backers.map(({ taxa: own, shares, weight }) => (group[own[0]] === 0 ? shares : weight - shares));
  const share = shares.reduce((sum, own) => sum + own, 0) / total(backers, 'weight');
  const [agreeing, asked] = [total(backers, 'count'), trees.length - silent];
  const caveat = `The trees disagree on the root. This one is that of ${formatCount(agreeing)} of ${countOf(asked, 'tree')}. Name an outgroup to choose it yourself.`;
  return { ...splits, root: { group, share, ...(agreeing < asked && { caveat }) } };
}
