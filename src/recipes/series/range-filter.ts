// A range of a series' members as a site filter above the series.
import type { Draft } from 'immer';
import type { Member, Place } from '../../core/blocks/series';
import { setParam } from '../../graph/workflow/edits';
import { mainChain, methodOf, outputType, wiresFrom } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { builtIn } from '../default-steps';
import { insertBefore } from '../edits/chains';

/** As SiteFilter reads them, with neighbours joined: "chr1:1-300000 chr2:1-100000". Nothing if a member has no place. */
export function sitesOf(members: readonly Member[]): string | undefined {
  const joined: Place[] = [];
  for (const { place } of members) {
    if (!place) return undefined;
    const last = joined.at(-1);
    if (last?.chromosome !== place.chromosome || place.start < last.start) joined.push(place);
    else joined[joined.length - 1] = { ...last, end: Math.max(last.end, place.end) };
  }
  return joined.map(({ chromosome, start, end }) => `${chromosome && `${chromosome}:`}${start}-${end}`).join(' ');
}

export function canFilterSites(workflow: Workflow, source: NodeId): boolean {
  const above = mainChain(workflow, source).at(-2);
  return above !== undefined && outputType(workflow, above) === 'characters';
}

/** Ranges that are left out add up in one filter. */
export function filterRange(
  draft: Draft<Workflow>,
  source: NodeId,
  param: 'ExcludeSites' | 'KeepSites',
  sites: string,
): NodeId {
  const [filter, above] = [builtIn('SiteFilter', { [param]: sites }), mainChain(draft, source).at(-2) ?? source];
  const { bypassed, params } = draft.nodes[above];
  const isOwn = methodOf(draft, above) === filter.method && !bypassed && wiresFrom(draft, above).length === 1;
  // A window may reach past what is kept, so a second range to keep gets a filter of its own.
  if (!isOwn || (param === 'KeepSites' && params[param])) return insertBefore(draft, source, filter);
  setParam(draft, above, param, `${typeof params[param] === 'string' ? params[param] : ''} ${sites}`.trim());
  return above;
}
