import * as z from 'zod/mini';
import type { TaxonPlaces } from '../../core/layout/stabilize/keep-orientation';
import { MOST_EDGES } from '../../core/limits';
import { formatCount } from '../../core/phrases';
import type { Citation } from '../../kit/citation';
import { flag, integer, stored, type Param } from '../../kit/params';
import { placesSchema } from './places';

export const DRESS_HUSON_2004: Citation = {
  authors: ['Dress, A. W. M.', 'Huson, D. H.'],
  year: 2004,
  title: 'Constructing splits graphs',
  source: 'IEEE/ACM Transactions on Computational Biology and Bioinformatics',
  volume: '1',
  pages: '109–115',
};

export const GAMBETTE_HUSON_2008: Citation = {
  authors: ['Gambette, P.', 'Huson, D. H.'],
  year: 2008,
  title: 'Improved layout of phylogenetic networks',
  source: 'IEEE/ACM Transactions on Computational Biology and Bioinformatics',
  volume: '5',
  pages: '472–479',
};

export const LAYOUT_INPUTS = {
  splits: { accepts: ['splits'] },
  guide: { accepts: ['guide'], role: 'guide', optional: true, steadiedBy: 'stabilize' },
} as const;

export const SIZE_LIMIT = `A network of more than ${formatCount(MOST_EDGES)} edges is refused, with a filter that would bring it down.`;

export function toScale(alias: 'Weights' | 'UseWeights'): Param<boolean> {
  return flag({
    label: 'To scale',
    help: 'Draws each edge as long as its split is heavy. Otherwise all edges are equally long.',
    aliases: [alias],
    default: true,
  });
}

export const RunConvexHull = flag({
  label: 'Draw all splits',
  help: 'Also draws the splits that do not fit one circular order of the taxa. Their edges may cross others.',
  default: true,
});

export const DaylightIterations = integer({
  label: 'Equal daylight',
  help: 'Rounds of spreading the branches evenly into the free space. About 5 are enough.',
  default: 0,
  min: 0,
  max: 100,
});

export const Orientation = stored<TaxonPlaces | null>({
  label: 'Kept orientation',
  control: 'orientation',
  help: 'Where the taxa lay before some were excluded. The drawing stays close to that, unless a Stabilize node guides it.',
  schema: z.nullable(placesSchema('must be an orientation that this version of Splitloom kept')),
  default: null,
});

/** The end of a sentence that says how the splits were drawn. */
export function drawingNotes(useWeights: boolean, runConvexHull = true): string {
  return (
    (runConvexHull ? '' : ', leaving out any that did not fit the circular order') +
    (useWeights ? '' : ', not to scale')
  );
}
