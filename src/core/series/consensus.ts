// The consensus network of the members of a series. Splits are only ever counted on taxa that all counted members have.
import type { Series } from '../blocks/series';
import type { Splits } from '../blocks/splits';
import { selectTaxa } from '../blocks/taxa';
import type { Trees } from '../blocks/trees';
import { InputError, type Remedy } from '../errors';
import { countOf, formatCount, listNames } from '../phrases';
import { restrictSplits } from '../splits/restrict';
import { collectingTask, type Task } from '../task';
import { describeAbsences, joinTaxa } from '../tools/join-taxa';
import { withoutUnusedTaxa } from '../trees/checks';
import { consensusNetwork, consensusOfSplits } from '../trees/consensus/consensus';
import type { EdgeWeights } from '../trees/consensus/edge-weights';
import { restrictTrees } from '../trees/restrict';

export type Ballot = Splits | Trees;

export interface ConsensusOptions {
  readonly threshold: number;
  readonly edgeWeights: EdgeWeights;
  readonly missingTaxa: 'Refuse' | 'DropTaxa' | 'DropMembers';
}

interface Voting {
  readonly label: string;
  readonly ballot: Ballot;
  /** For each of the ballot's taxa, its index among those of all members. */
  readonly places: readonly number[];
}

const FEWEST_TAXA = 4;

/** All that a consensus needs of a member. Several trees share one vote. */
export function ballotOf(block: Splits | Trees): Ballot {
  if (block.type === 'splits') {
    const { type, taxa, sides, weights, root } = block;
    return { type, taxa, sides, weights, ...(root && { root }) };
  }
  const { type, taxa, trees, multiLabelled } = withoutUnusedTaxa(block, collectingTask());
  const total = trees.length > 1 ? trees.reduce((sum, { weight = 1 }) => sum + weight, 0) || 1 : 1;
  const bare = trees.map(({ rooted, parent, length, taxon, weight = 1 }) => ({
    ...{ name: '', rooted, parent, length, taxon },
    weight: weight / total,
  }));
  return { type, taxa, trees: bare, multiLabelled };
}

function refusal(noun: string, absences: string, shared: number, complete: number): InputError {
  const setting = (label: string, MissingTaxa: string): Remedy => ({ label, action: 'set', params: { MissingTaxa } });
  const remedies = [
    ...(shared >= FEWEST_TAXA ? [setting(`Keep the ${countOf(shared, 'taxon')} that all have`, 'DropTaxa')] : []),
    ...(complete > 0 ? [setting(`Count only the ${countOf(complete, noun)} with all taxa`, 'DropMembers')] : []),
  ];
  return new InputError(
    `A consensus needs the same taxa in every ${noun}, but ${absences}. ${remedies.length > 0 ? 'Set MissingTaxa, or use' : 'Use'} CollectTrees and SuperNetwork, which take partial trees.`,
    { remedies },
  );
}

/** The ballot on the taxa `kept` of all members, in that order. */
function restricted({ ballot, places }: Voting, kept: readonly number[]): Ballot {
  const ownIndex = new Map(places.map((place, taxon) => [place, taxon]));
  const own = kept.map((place) => ownIndex.get(place) as number);
  if (ballot.type === 'splits') return restrictSplits(ballot, own);
  return own.length === places.length && own.every((taxon, i) => taxon === i) ? ballot : restrictTrees(ballot, own);
}

export function seriesConsensus(
  { noun, members }: Series,
  ballots: readonly (Ballot | undefined)[],
  { threshold, edgeWeights, missingTaxa }: ConsensusOptions,
  task: Task,
): Splits {
  const present = members.flatMap(({ label }, index) => (ballots[index] ? { label, ballot: ballots[index] } : []));
  const joined = joinTaxa(
    present.map(({ ballot }) => ballot.taxa),
    task,
  );
  const { labels } = joined.taxa;
  const all = present.map((member, index): Voting => ({ ...member, places: joined.places[index] }));
  const holders = new Int32Array(labels.length);
  for (const { places } of all) for (const place of places) holders[place]++;
  const shared = [...labels.keys()].filter((place) => holders[place] === all.length);
  const complete = all.filter(({ places }) => places.length === labels.length);

  let [voting, kept] = [all, shared];
  if (complete.length < all.length) {
    const absences = describeAbsences(
      joined,
      all.map(({ label }) => label),
    );
    if (missingTaxa === 'DropMembers' && complete.length > 0) {
      [voting, kept] = [complete, [...labels.keys()]];
      task.warn(`Left out ${formatCount(all.length - complete.length)} of ${countOf(all.length, noun)}: ${absences}.`);
    } else if (missingTaxa === 'DropTaxa' && shared.length >= FEWEST_TAXA) {
      const gone = labels.filter((_, place) => holders[place] < all.length);
      task.warn(`Left out ${countOf(gone.length, 'taxon')} that some ${noun}s lack: ${listNames(gone)}.`);
    } else throw refusal(noun, absences, shared.length, complete.length);
  }

  const taxa = selectTaxa(joined.taxa, kept);
  const counted = voting.map((member) => ({ name: member.label, block: restricted(member, kept) }));
  const sets = counted.flatMap(({ block }) => (block.type === 'splits' ? { ...block, taxa } : []));
  if (sets.length > 0) return consensusOfSplits(sets, threshold, edgeWeights, task);
  const trees = counted.flatMap(({ name, block }) => (block as Trees).trees.map((tree) => ({ ...tree, name })));
  const multiLabelled = counted.some(({ block }) => (block as Trees).multiLabelled);
  return consensusNetwork({ type: 'trees', taxa, trees, multiLabelled }, threshold, edgeWeights, task);
}
