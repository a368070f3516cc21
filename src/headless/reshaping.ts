// From the options of the command line and the library to the settings that the app would store.
import { InputError } from '../core/errors';
import { listNames } from '../core/phrases';
import { blockAt } from '../graph/engine/state';
import type { NodeId } from '../graph/workflow/workflow';
import { figureInputs } from '../recipes/describe/figure-data';
import { viewKey } from '../viewer/editing/view-edits';
import { addInset, addWedge, valueGroups } from '../viewer/reshaping/recipes';
import { whyNotMagnify } from '../viewer/reshaping/reshape';
import { setApart } from '../viewer/reshaping/set-apart';
import { crushingLength, whyNotShorten } from '../viewer/reshaping/shorten';
import type { Results } from './drawing';
import { seriesOf } from '../graph/workflow/series';

export interface ReshapingOptions {
  readonly shorten?: number | 'auto';
  /** The taxa of each wedge, by its name. */
  readonly collapse?: Readonly<Record<string, readonly string[]>>;
  /** The name of a trait. */
  readonly collapseBy?: string;
  readonly insets?: readonly (readonly string[])[];
}

/** Refuses what is asked for by name and cannot be done, and warns of the rest. */
export function reshapingStyles(
  { workflow, states }: Results,
  viewer: NodeId,
  { shorten, collapse = {}, collapseBy, insets = [] }: ReshapingOptions,
  warn: (message: string) => void,
): Record<string, unknown> {
  const styles: Record<string, unknown> = {};
  const groups = Object.entries(collapse);
  if ((shorten ?? collapseBy) === undefined && groups.length + insets.length === 0) return styles;
  const network = blockAt(states, viewer);
  if (network?.type !== 'network')
    throw new InputError('Only a drawn tree or network can be shortened, collapsed or magnified.');
  const refuse = (what: string, reason: string | undefined): void => {
    if (reason) throw new InputError(`${what} ${reason}`);
  };
  // Members of a series differ, so each one's figure warns of what it cannot show.
  const varies = seriesOf(workflow, viewer).length > 0;
  const known = new Set(network.taxa.labels);
  const unknown = [...groups.flatMap(([, taxa]) => taxa), ...insets.flat()].filter((name) => !known.has(name));
  refuse('The network has no taxon', unknown.length > 0 ? `${listNames(unknown.map((name) => `“${name}”`))}.` : '');
  for (const [name, taxa] of groups) {
    const apart = setApart(network, taxa);
    if (!varies) refuse(`“${name}” cannot be collapsed.`, 'reason' in apart ? apart.reason : undefined);
    addWedge(styles, viewer, taxa, name);
  }
  if (collapseBy !== undefined) {
    const { traits } = figureInputs(workflow, states, viewer);
    if (!traits?.traits.some(({ name }) => name === collapseBy))
      throw new InputError(`There is no trait “${collapseBy}” to collapse by.`);
    const values = valueGroups(network, traits, collapseBy);
    if (values.length === 0) warn(`Nothing is collapsed: no two taxa share a value of “${collapseBy}”.`);
    for (const { name, taxa, reason } of values) {
      if (reason && !varies) warn(`“${name}” is not collapsed. ${reason}`);
      else addWedge(styles, viewer, taxa, name);
    }
  }
  for (const taxa of insets) {
    if (!varies) refuse('No inset can be drawn.', whyNotMagnify(network, taxa));
    addInset(styles, viewer, taxa);
  }
  if (shorten !== undefined) {
    if (shorten !== 'auto' && !(shorten > 0))
      throw new InputError('Edges are shortened above a length greater than 0.');
    refuse('No edge can be shortened.', whyNotShorten(network));
    const above = shorten === 'auto' ? crushingLength(network)?.above : shorten;
    if (above === undefined) warn('No edge is shortened, since none is so long that it crushes the rest.');
    else styles[viewKey(viewer, 'longest')] = above;
  }
  return styles;
}
