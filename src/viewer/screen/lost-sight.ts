import { sameTaxa } from '../../core/blocks/taxa';
import { boxOfSize, holds, project } from '../shapes/plane';
import type { Frame } from './layers/frame';

type Sight = Pick<Frame, 'scene' | 'projection' | 'size'>;

function taxaInView({ scene: { network, geometry }, projection, size }: Sight): Set<string> {
  const view = boxOfSize(size);
  return new Set(
    network.taxa.labels.filter((_, taxon) =>
      holds(view, project(geometry.points, network.taxonVertex[taxon], projection)),
    ),
  );
}

/** Whether a change of taxa leaves the camera on something else than it showed. Excluding a stray taxon seldom does. */
export function losesSight(before: Sight, after: Sight): boolean {
  const [old, { labels }] = [before.scene.network.taxa, after.scene.network.taxa];
  if (sameTaxa(old, after.scene.network.taxa)) return false;
  const [seen, shown] = [taxaInView(before), taxaInView(after)];
  const watched = labels.filter((name) => seen.has(name));
  const kept = watched.filter((name) => shown.has(name)).length;
  const wantsAll = watched.length === labels.length || 2 * labels.length <= old.labels.length;
  return wantsAll ? shown.size < labels.length : 2 * kept <= watched.length;
}
