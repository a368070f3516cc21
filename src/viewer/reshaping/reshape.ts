import type { Network } from '../../core/blocks/network';
import { countOf } from '../../core/phrases';
import type { Reshaper } from '../editing/shown-network';
import { memoised } from '../parts/memo';
import type { ReshapedNetwork } from '../parts/reshaped';
import { collapseGroups } from './collapse';
import { frameOf, withEvenRows } from './frames';
import { drawnAmong } from './set-apart';
import { shortenEdges } from './shorten';
import { wishesOf, type Wishes } from './wishes';

const lastResults = memoised((_network: Network) => new Map<string, { asked: string; result: ReshapedNetwork }>());

/** Collapses, shortens and magnifies, as the settings ask. The same wishes give the very same network. */
export const reshape: Reshaper = (network, settings, viewer) => {
  const wishes = wishesOf(settings, viewer);
  const asked = JSON.stringify(wishes);
  let last = lastResults(network).get(viewer);
  if (last?.asked !== asked) lastResults(network).set(viewer, (last = { asked, result: reshaped(network, wishes) }));
  return last.result;
};

function reshaped(network: Network, { groups, shortening, insets }: Wishes): ReshapedNetwork {
  const changed = shortenEdges(groups.length > 0 ? collapseGroups(network, groups) : network, shortening);
  const result = (changed.wedges ?? changed.breaks) && frameOf(network) === 'rows' ? withEvenRows(changed) : changed;
  if (insets.length === 0) return result;
  const shown = insets.filter(({ taxa }) => !whyNotMagnify(result, taxa));
  const lapses = insets.flatMap(({ taxa }) => {
    const reason = whyNotMagnify(result, taxa);
    return reason ? `The inset of ${countOf(taxa.length, 'taxon')} is left out. ${reason}` : [];
  });
  return { ...result, insets: shown, lapses: [...(result.lapses ?? []), ...lapses] };
}

export function whyNotMagnify(network: Network, taxa: readonly string[]): string | undefined {
  const { x, y, taxonVertex } = network;
  const places = new Set(drawnAmong(network, taxa).map((taxon) => `${x[taxonVertex[taxon]]} ${y[taxonVertex[taxon]]}`));
  return places.size < 2 ? 'An inset needs at least two taxa that are drawn in different places.' : undefined;
}
