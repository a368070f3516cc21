// Which traits stand as rings round a network, or as strips beside a tree, and in which colours.
import type { Trait } from '../../core/blocks/traits';
import { COLOR_SCHEMES } from './colors';
import { shownTrait } from './dates';
import { styleKeys } from './keys';
import type { Settings } from './settings';
import { categoriesOf, schemeOf } from './trait-scales';

/** Neighbours in each list differ in lightness as well as in hue. A ramp of one hue is least like any categories. */
const IN_TURN = {
  categorical: ['okabe-ito', 'tol-light', 'tol-muted', 'tol-bright'],
  numeric: ['purples', 'yellow-brown', 'viridis', 'plasma'],
};

/** From the inside out. */
export function ringNames(settings: Settings): string[] {
  const prefix = styleKeys.ring('');
  return Object.keys(settings)
    .filter((key) => key.startsWith(prefix) && Number.isFinite(settings[key]))
    .sort()
    .sort((a, b) => Number(settings[a]) - Number(settings[b]))
    .map((key) => key.slice(prefix.length));
}

/** The changes to `settings` that leave just these rings, in this order. */
export function settingRings(settings: Settings, names: readonly string[]): Record<string, number | undefined> {
  return Object.fromEntries([
    ...ringNames(settings).map((name) => [styleKeys.ring(name), undefined] as const),
    ...names.map((name, place) => [styleKeys.ring(name), place + 1] as const),
  ]);
}

/** Gives each ring a palette that no other trait of the figure has. They go by the table's order, and not the rings'. */
export function withRingPalettes(settings: Settings, traits: readonly Trait[]): Settings {
  const rings = ringNames(settings);
  if (rings.length === 0) return settings;
  const isSettled = ({ name }: Trait): boolean =>
    name === settings.colorBy || name === settings.groupBy || settings[styleKeys.palette(name)] !== undefined;
  const shown = traits
    .filter(({ name }) => [...rings, settings.colorBy, settings.groupBy].includes(name))
    .map((trait) => shownTrait(trait, settings));
  const taken = shown.filter(isSettled).map((trait) => schemeOf(trait, settings));
  const all = { ...settings };
  for (const trait of shown.filter((one) => !isSettled(one))) {
    const count = categoriesOf(trait, settings).length;
    const free = IN_TURN[trait.kind].filter((scheme) => !taken.includes(scheme));
    const roomy = free.find((scheme) => trait.kind === 'numeric' || COLOR_SCHEMES[scheme].colors.length >= count);
    const largest = free.toSorted((a, b) => COLOR_SCHEMES[b].colors.length - COLOR_SCHEMES[a].colors.length).at(0);
    const scheme = roomy ?? largest ?? IN_TURN[trait.kind][taken.length % 4];
    taken.push(scheme);
    all[styleKeys.palette(trait.name)] = scheme;
  }
  return all;
}
