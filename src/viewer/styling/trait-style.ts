import type { Trait, Traits } from '../../core/blocks/traits';
import type { LegendEntry, LegendSection, Style, TaxonStyle, TraitRing } from './style';
import { COLOR_SCHEMES, NO_VALUE_COLOR } from './colors';
import { shownTrait, type ShownTrait } from './dates';
import { ringNames, withRingPalettes } from './ring-traits';
import { readSettings, type Settings } from './settings';
import { categoriesOf, DRAWN_SHAPES, isContinuous, rampOf, schemeOf, sizesOf } from './trait-scales';

/** Smaller than any size that stands for a value. */
export const NO_VALUE_SIZE = 2;

export interface TraitStyle extends Pick<Style, 'groups' | 'rings'> {
  readonly taxa: ReadonlyMap<string, TaxonStyle>;
  readonly legend: readonly LegendSection[];
  readonly problems: readonly string[];
}

/** What the settings `colorBy`, `shapeBy`, `sizeBy`, `labelBy`, `groupBy` and the rings make of a table. */
export function traitStyle(given: Settings, table: Traits | undefined): TraitStyle {
  const settings = withRingPalettes(given, table?.traits ?? []);
  const chosen = readSettings(settings);
  const names = table?.taxa.labels ?? [];
  const taxa = new Map<string, TaxonStyle>();
  const legend = new Map<string, LegendSection>();
  const problems = new Set<string>();
  const columnNamed = (name: string | undefined): Trait | undefined => {
    const trait = table?.traits.find((candidate) => candidate.name === name);
    if (name !== undefined && !trait) problems.add(`The style uses the trait "${name}", which no table has.`);
    return trait;
  };
  const traitNamed = (name: string | undefined): ShownTrait | undefined => {
    const column = columnNamed(name);
    const trait = column && shownTrait(column, given);
    trait?.doubts?.forEach((doubt) => problems.add(doubt));
    return trait;
  };
  const give = (row: number, look: TaxonStyle): unknown => taxa.set(names[row], { ...taxa.get(names[row]), ...look });
  const lacking = ({ values }: Trait): number[] => values.flatMap((value, row) => (value === '' ? [row] : []));
  const namesOf = (rows: readonly number[]): string[] => rows.map((row) => names[row]);
  const noValue = (trait: Trait, look: Omit<LegendEntry, 'text'>): LegendEntry => ({
    text: 'no value',
    taxa: namesOf(lacking(trait)),
    ...look,
  });
  // One trait that is shown in two ways gets one entry for each value.
  const explain = (
    { name: title, note }: ShownTrait,
    entries: readonly LegendEntry[],
    ramp?: LegendSection['ramp'],
  ): void => {
    const before = legend.get(title);
    const byText = new Map(before?.entries.map((entry) => [entry.text, entry]));
    for (const entry of entries) byText.set(entry.text, { ...byText.get(entry.text), ...entry });
    legend.set(title, { title, entries: [...byText.values()], ramp: ramp ?? before?.ramp });
    if (note) legend.set(note, { title: note, entries: [] });
  };
  const colorEntries = (trait: Trait): LegendEntry[] => {
    const categories = categoriesOf(trait, settings);
    const { kind, colors, title } = COLOR_SCHEMES[schemeOf(trait, settings)];
    if (kind === 'distinct' && categories.length > colors.length) {
      const counts = `${categories.length} values, and ${title} has ${colors.length} colours`;
      problems.add(
        `"${trait.name}" has ${counts}: the others are paler and darker shades, which are harder to tell apart.`,
      );
    }
    return categories.map(({ value, rows, color }) => ({ text: value, color, taxa: namesOf(rows) }));
  };
  const explainColors = (trait: Trait): void => explain(trait, colorEntries(trait));

  const colored = traitNamed(chosen.colorBy);
  if (colored) {
    const paint = (row: number, color: string): unknown =>
      give(row, { nodeColor: color, ...(chosen.colorLabels && { labelColor: color }) });
    if (isContinuous(colored, settings)) {
      const { colors, ramp } = rampOf(colored, settings);
      colors.forEach((color, row) => color && paint(row, color));
      explain(colored, [], ramp);
    } else {
      for (const { rows, color } of categoriesOf(colored, settings)) for (const row of rows) paint(row, color);
      explainColors(colored);
    }
    for (const row of lacking(colored)) give(row, { nodeColor: NO_VALUE_COLOR });
    explain(colored, [noValue(colored, { color: NO_VALUE_COLOR })]);
  }

  const shaped = traitNamed(chosen.shapeBy);
  if (shaped) {
    const categories = categoriesOf(shaped, settings);
    if (categories.length > DRAWN_SHAPES.length) {
      problems.add(`"${shaped.name}" has ${categories.length} values, which share ${DRAWN_SHAPES.length} shapes.`);
    }
    for (const { rows, shape } of categories) for (const row of rows) give(row, { nodeShape: shape });
    for (const row of lacking(shaped)) give(row, { nodeShape: 'circle', nodeSize: NO_VALUE_SIZE });
    const entries = categories.map(({ value, rows, shape }) => ({ text: value, shape, taxa: namesOf(rows) }));
    explain(shaped, [...entries, noValue(shaped, { size: NO_VALUE_SIZE })]);
  }

  const sized = traitNamed(chosen.sizeBy);
  if (sized) {
    const { sizes, samples } = sizesOf(sized);
    sizes.forEach((size, row) => give(row, { nodeSize: size ?? NO_VALUE_SIZE }));
    explain(sized, [...samples, noValue(sized, { size: NO_VALUE_SIZE })]);
  }

  columnNamed(chosen.labelBy)?.values.forEach((label, row) => label && give(row, { label }));

  const marksGroups = chosen.colorSplits || (chosen.groupsAs ?? 'none') !== 'none';
  const grouped = marksGroups ? (traitNamed(chosen.groupBy) ?? colored) : undefined;
  if (grouped && (grouped.name !== colored?.name || isContinuous(grouped, settings))) explainColors(grouped);
  const groups =
    grouped &&
    categoriesOf(grouped, settings).map(({ value, color, rows }) => ({ name: value, color, taxa: namesOf(rows) }));

  const rings = ringNames(settings).flatMap((name): TraitRing[] => {
    const trait = traitNamed(name);
    if (!trait) return [];
    const scale = isContinuous(trait, settings) ? rampOf(trait, settings) : undefined;
    const entries = scale ? [] : colorEntries(trait);
    const colors = scale
      ? scale.colors.flatMap((color, row) => (color ? [[names[row], color] as const] : []))
      : entries.flatMap(({ taxa = [], color = '' }) => taxa.map((taxon) => [taxon, color] as const));
    const cells = [...entries, noValue(trait, {})].map((entry) => ({ ...entry, shape: 'square' as const }));
    const notes = trait.note ? [{ title: trait.note, entries: [] }] : [];
    return [
      {
        name,
        colors: Object.fromEntries(colors),
        legend: [{ title: name, entries: cells, ramp: scale?.ramp }, ...notes],
      },
    ];
  });
  return {
    taxa,
    groups,
    rings: rings.length > 0 ? rings : undefined,
    legend: [...legend.values()],
    problems: [...problems],
  };
}
