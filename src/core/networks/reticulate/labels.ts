import type { Taxa } from '../../blocks/taxa';
import type { Labels } from './drawing';
import type { History } from './history';
import type { Ancestry, Mutation, Stretch } from './sequences';

export interface Shown {
  readonly showSequences: boolean;
  readonly showMutations: boolean;
}

/** From a site's number in the source file to what it is called. */
type SiteNamer = (position: number) => string;

/** "A12G" or "chr1:12A>G", or the site alone where states are not letters and would run into the number. */
function mutationText({ position, ancestral, derived }: Mutation, nameOf: SiteNamer): string {
  const name = nameOf(position);
  if (!/^\p{L}{2}$/u.test(ancestral + derived)) return name;
  return name === String(position) ? `${ancestral}${name}${derived}` : `${name}${ancestral}>${derived}`;
}

/** With the word, since extended Newick would take a bare number for a share of the genome. */
function stretchText(stretches: readonly Stretch[], nameOf: SiteNamer): string {
  const ranges = stretches.map(([first, last]) =>
    first === last ? nameOf(first) : `${nameOf(first)}–${nameOf(last)}`,
  );
  const isOne = stretches.length === 1 && stretches[0][0] === stretches[0][1];
  return ranges.length === 0 ? '' : `${isOne ? 'site' : 'sites'} ${ranges.join(', ')}`;
}

export function sequenceLabels(
  taxa: Taxa,
  history: History,
  mutations: readonly Mutation[],
  { carried, stretches }: Ancestry,
  { showSequences, showMutations }: Shown,
  nameOf: SiteNamer,
): Labels {
  const vertices = new Map<number, string>();
  if (showSequences && mutations.length > 0) {
    carried.forEach((has, vertex) => {
      vertices.set(vertex, mutations.map(({ ancestral, derived }, i) => (has[i] ? derived : ancestral)).join(''));
    });
    // The sequence comes first, so that those of the leaves stand in one column.
    history.taxonVertex.forEach((leaf, taxon) => vertices.set(leaf, `${vertices.get(leaf)} ${taxa.labels[taxon]}`));
  }
  return {
    vertices,
    ofBranch({ clusters, reticulate }, index = -1) {
      if (!showMutations) return '';
      if (reticulate) return stretchText(stretches.get(index) ?? [], nameOf);
      return mutations
        .filter(({ cluster }) => clusters.includes(cluster))
        .map((mutation) => mutationText(mutation, nameOf))
        .join(' ');
    },
  };
}
