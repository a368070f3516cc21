import type { Characters } from '../../core/blocks/characters';
import type { Network } from '../../core/blocks/network';
import type { Splits } from '../../core/blocks/splits';
import type { Traits } from '../../core/blocks/traits';
import type { Trees } from '../../core/blocks/trees';
import { InputError } from '../../core/errors';
import { listNames } from '../../core/phrases';
import { isEdgeKey } from '../parts/part-keys';
import { matchedSettings } from './shown-network';
import { viewEdits } from './view-edits';
import { splitAliases, underPresentKeys } from '../matching/aliases';
import type { SplitStyle, Style, TaxonStyle } from '../styling/style';
import { statesAt, treesAt } from '../styling/chosen-data';
import { styleKeys } from '../styling/keys';
import {
  EDGE_FIELDS,
  offsetSchema,
  readFields,
  readSettings,
  SPLIT_FIELDS,
  TAXON_FIELDS,
  TAXON_LOOK,
  type FigureSettings,
  type Settings,
} from '../styling/settings';
import { traitStyle } from '../styling/trait-style';

export { styleKeys };

/** What a style may draw on. `figureInputs` gives all of it. */
export interface StyleInputs {
  /** The id of the node that draws the network. Moved labels, chosen sites and chosen trees belong to one viewer. */
  readonly viewer?: string;
  /** Those that it draws. They take the styles that were stored for them among other taxa. */
  readonly splits?: Splits;
  /** As computed. Its vertices and edges do the same. */
  readonly network?: Network;
  readonly bootstrapped?: boolean;
  readonly traits?: Traits;
  readonly characters?: Characters;
  readonly trees?: Trees;
}

/** What holds until the user says otherwise. Whoever runs a bootstrap wants to see it, but not on every weak split. */
export function usualSettings({ bootstrapped }: StyleInputs): FigureSettings {
  return bootstrapped ? { splitConfidences: true, leastConfidence: 50 } : {};
}

/**
 * The style that a document's settings describe. They come from files and other people, so each is checked.
 * What is set for one taxon wins over its traits, and they over what is set for all.
 */
export function styleFrom(settings: Settings, inputs: StyleInputs = {}): Style {
  const { viewer, splits, network, traits, characters, trees } = inputs;
  const stored = readSettings(settings);
  const general = {
    ...usualSettings(inputs),
    ...(stored.supportAs === 'dots' && { splitConfidences: true }),
    ...stored,
  };
  const byTrait = traitStyle(settings, traits);
  const [legend, problems] = [[...byTrait.legend], [...byTrait.problems]];
  const present =
    network && viewer !== undefined
      ? matchedSettings(network, settings, viewer).settings
      : underPresentKeys(settings, splitAliases(settings, splits, viewer));
  const own: Record<Kind, Map<string, OwnLook>> = {
    taxon: new Map(byTrait.taxa),
    split: new Map(),
    edge: new Map(),
    vertex: new Map(),
  };
  for (const { kind, name, look } of ownLooks(present, viewer))
    own[kind].set(name, { ...own[kind].get(name), ...look });

  const least = general.splitConfidences ? general.leastConfidence : 0;
  const numbered = general.supportAs === 'dots' ? [] : [general];
  const confident = [...numbered, ...own.split.values(), ...own.edge.values()].some((look) => look.splitConfidences);
  if (confident && splits?.confidences && (inputs.bootstrapped || least)) {
    const [what, unit] = inputs.bootstrapped ? ['Bootstrap support', ' %'] : ['Confidence', ''];
    legend.push({ title: least ? `${what} from ${least}${unit}` : `${what} in %`, entries: [] });
  }

  const chosen = <Block, Result>(
    key: (viewer: string) => string,
    block: Block | undefined,
    read: (block: Block, list: string) => Result,
  ): Result | undefined => {
    const list = viewer === undefined ? undefined : settings[key(viewer)];
    try {
      return block && typeof list === 'string' && list.trim() !== '' ? read(block, list) : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
      return undefined;
    }
  };
  const shown = chosen(styleKeys.sites, characters, statesAt);
  if (shown) {
    shown.states.forEach((states, name) => own.taxon.set(name, { ...own.taxon.get(name), states }));
    const sites = listNames(shown.sites, 12);
    legend.push({
      title: `States at ${shown.sites.length > 1 ? 'sites' : 'site'} ${sites}`,
      entries: [],
      ofStates: true,
    });
  }
  return {
    ...general,
    ...(inputs.bootstrapped && { supportName: 'Bootstrap support in %' }),
    sizeByCount: general.colorBy !== undefined && general.sizeBy === undefined,
    taxa: Object.fromEntries(own.taxon),
    splits: Object.fromEntries(own.split),
    edges: Object.fromEntries(own.edge),
    vertices: Object.fromEntries(own.vertex),
    groups: byTrait.groups,
    rings: byTrait.rings,
    trees: chosen(styleKeys.trees, trees, treesAt),
    stateLetters: shown?.letters,
    legend,
    problems,
  };
}

const OWN_FIELDS = { taxon: TAXON_FIELDS, split: SPLIT_FIELDS, edge: EDGE_FIELDS, vertex: TAXON_LOOK };
type Kind = keyof typeof OWN_FIELDS;
type OwnLook = TaxonStyle & SplitStyle;

const isKind = (word = ''): word is Kind => Object.hasOwn(OWN_FIELDS, word);

function* ownLooks(
  settings: Settings,
  viewer: string | undefined,
): Generator<{ kind: Kind; name: string; look: OwnLook }> {
  const offsets = viewer === undefined ? undefined : styleKeys.offsets(viewer);
  for (const [key, value] of Object.entries(settings)) {
    const moved = offsets !== undefined && key.startsWith(offsets);
    const parts = moved ? /^(\w+)()\/(.+)$/s.exec(key.slice(offsets.length)) : /^(\w+)\/(\w+)\/(.+)$/s.exec(key);
    const [, kind, field, name] = parts ?? [];
    if (!isKind(kind)) continue;
    const look = moved
      ? readFields({ offset: offsetSchema }, { offset: value })
      : readFields(OWN_FIELDS[kind], { [field]: value });
    yield { kind, name, look };
  }
  for (const [name, label] of viewer === undefined ? [] : viewEdits(settings, viewer).graph.labels)
    if (isEdgeKey(name)) yield { kind: 'edge', name, look: { label } };
}
