// From the values of one trait to colours, shapes and sizes, each with its legend.
import { toDigits } from '../../core/phrases';
import * as StrictMath from '../../core/strict-math';
import { NODE_SHAPES, type LegendSection, type NodeShape } from './style';
import { COLOR_SCHEMES, colorOnRamp, distinctColor } from './colors';
import { isoDate, type ShownTrait as Trait } from './dates';
import { styleKeys } from './keys';
import { colorSchema, shapeSchema, type Settings } from './settings';

/** The rows of the table that have one value, or, for a number with many values, one range of them. */
export interface Category {
  readonly value: string;
  readonly rows: readonly number[];
  readonly color: string;
  readonly shape: NodeShape;
}

export const DRAWN_SHAPES = NODE_SHAPES.filter((shape) => shape !== 'none');
/** A number with more values than this is cut into ranges where categories are needed. */
const MOST_NUMBERS = 9;
const RANGES = 5;
const DIAMETERS = { least: 4, most: 18 };

/** As a figure prints it: whole digits are never rounded away, and years get no comma. */
export function figureNumber(value: number, digits = 4): string {
  return String(Math.abs(value) >= StrictMath.pow(10, digits) ? Number(value.toFixed(0)) : toDigits(value, digits));
}

function numberText({ dates, values }: Trait, value: number): string {
  return dates ? (dates[values.indexOf(String(value))] ?? isoDate(Math.round(value))) : figureNumber(value);
}

function rangeOf({ values }: Trait): { low: number; high: number; place: (value: string) => number } {
  const numbers = values.filter(Boolean).map(Number);
  const [low, high] = [Math.min, Math.max].map((pick) => numbers.reduce((a, b) => pick(a, b), numbers[0] ?? 0));
  return { low, high, place: (value) => (high > low ? (Number(value) - low) / (high - low) : 0.5) };
}

/** "Clade 2" comes before "clade 10". */
function inReadingOrder(a: string, b: string): number {
  const [one, other] = [a, b].map(
    (text) => `${text.toLowerCase().replace(/\d+/g, (n) => n.padStart(20, '0'))}\0${text}`,
  );
  return one < other ? -1 : one > other ? 1 : 0;
}

function classesOf(trait: Trait): [value: string, rows: number[]][] {
  const classes = new Map<string, number[]>();
  trait.values.forEach((value, row) => {
    if (value !== '' && !classes.get(value)?.push(row)) classes.set(value, [row]);
  });
  if (trait.kind === 'categorical') return [...classes].sort(([a], [b]) => inReadingOrder(a, b));
  const textOf = ([value, rows]: [string, number[]]): string => trait.dates?.[rows[0]] ?? value;
  if (classes.size <= MOST_NUMBERS || trait.binned)
    return [...classes].sort(([a], [b]) => Number(a) - Number(b)).map((one) => [textOf(one), one[1]]);
  const { place } = rangeOf(trait);
  return Array.from({ length: RANGES }, (_, range) =>
    [...classes].filter(([value]) => Math.min(Math.floor(RANGES * place(value)), RANGES - 1) === range),
  )
    .filter((members) => members.length > 0)
    .map((members) => {
      members.sort(([a], [b]) => Number(a) - Number(b));
      const ends = new Set([members[0], members[members.length - 1]].map(textOf));
      return [[...ends].join(' to '), members.flatMap(([, rows]) => rows)];
    });
}

/** The name of the scheme that a trait is coloured by. */
export function schemeOf(trait: Trait, settings: Settings): string {
  const chosen = settings[styleKeys.palette(trait.name)];
  if (typeof chosen === 'string' && Object.hasOwn(COLOR_SCHEMES, chosen)) return chosen;
  if (trait.kind === 'numeric') return 'viridis';
  return classesOf(trait).length > COLOR_SCHEMES['okabe-ito'].colors.length ? 'tol-muted' : 'okabe-ito';
}

export function isContinuous(trait: Trait, settings: Settings): boolean {
  return trait.kind === 'numeric' && !trait.binned && COLOR_SCHEMES[schemeOf(trait, settings)].kind === 'ramp';
}

/** In the order of their values. The commonest gets the first colour and the first shape; ties go by that order. */
export function categoriesOf(trait: Trait, settings: Settings): Category[] {
  const classes = classesOf(trait);
  const { kind, colors } = COLOR_SCHEMES[schemeOf(trait, settings)];
  const ranks = new Map(classes.toSorted(([, a], [, b]) => b.length - a.length).map(([value], rank) => [value, rank]));
  const { place } = rangeOf(trait);
  return classes.map(([value, rows], i) => {
    const rank = ranks.get(value) ?? 0;
    const along =
      trait.kind === 'numeric'
        ? rows.reduce((sum, row) => sum + place(trait.values[row]), 0) / rows.length
        : i / Math.max(1, classes.length - 1);
    const edited = isContinuous({ ...trait, values: [] }, settings)
      ? undefined
      : colorSchema.safeParse(settings[styleKeys.valueColor(trait.name, value)]).data;
    return {
      value,
      rows,
      color: edited ?? (kind === 'ramp' ? colorOnRamp(colors, along) : distinctColor(colors, rank)),
      shape:
        shapeSchema.safeParse(settings[styleKeys.valueShape(trait.name, value)]).data ??
        DRAWN_SHAPES[rank % DRAWN_SHAPES.length],
    };
  });
}

/** A table keeps the rows of taxa that are not drawn, so that colours hold. `names` are those of its rows. */
export function amongDrawn(categories: readonly Category[], names: readonly string[], drawn = names): Category[] {
  const present = new Set(drawn);
  return categories
    .map((category) => ({ ...category, rows: category.rows.filter((row) => present.has(names[row])) }))
    .filter(({ rows }) => rows.length > 0);
}

/** For a continuous trait: each row's colour. */
export function rampOf(
  trait: Trait,
  settings: Settings,
): { colors: (string | undefined)[]; ramp: LegendSection['ramp'] } {
  const { colors } = COLOR_SCHEMES[schemeOf(trait, settings)];
  const { low, high, place } = rangeOf(trait);
  return {
    colors: trait.values.map((value) => (value === '' ? undefined : colorOnRamp(colors, place(value)))),
    ramp: { colors, low: numberText(trait, low), high: numberText(trait, high) },
  };
}

/** Each row's diameter. Its area rises evenly from the lowest value to the highest, or from category to category. */
export function sizesOf(trait: Trait): { sizes: (number | undefined)[]; samples: { text: string; size: number }[] } {
  const diameter = (place: number): number =>
    Math.sqrt(
      StrictMath.square(DIAMETERS.least) +
        place * (StrictMath.square(DIAMETERS.most) - StrictMath.square(DIAMETERS.least)),
    );
  if (trait.kind === 'numeric') {
    const { low, high, place } = rangeOf(trait);
    const texts = [...new Set([low, (low + high) / 2, high].map((value) => numberText(trait, value)))];
    return {
      sizes: trait.values.map((value) => (value === '' ? undefined : diameter(place(value)))),
      samples: texts.map((text, i) => ({ text, size: diameter(texts.length > 1 ? i / (texts.length - 1) : 0.5) })),
    };
  }
  const samples = classesOf(trait).map(([text], i, all) => ({ text, size: diameter(i / Math.max(1, all.length - 1)) }));
  const sizes = new Map(samples.map(({ text, size }) => [text, size]));
  return { sizes: trait.values.map((value) => sizes.get(value)), samples };
}
