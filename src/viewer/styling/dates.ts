// A column of dates, as day numbers that a ramp can show. What the column does not settle is asked, or else said.
import type { Trait } from '../../core/blocks/traits';
import { listNames } from '../../core/phrases';
import { COLOR_SCHEMES } from './colors';
import { styleKeys } from './keys';
import type { Settings } from './settings';

export const DATE_SCALES = ['ramp', 'month', 'year', 'plain'] as const;
export const DATE_FORMS = ['day-first', 'month-first', 'spreadsheet'] as const;

/** Of dates, `values` count days, and `dates` has the date or the bin of each row. */
export interface ShownTrait extends Trait {
  readonly dates?: readonly string[];
  readonly binned?: boolean;
  /** For the legend, and for a warning. */
  readonly note?: string;
  readonly doubts?: readonly string[];
}

/** A month or a day that is not known is 0. */
type Parts = readonly [year: number, month: number, day: number];

const DAY = 86_400_000;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const UNKNOWN = /^([-?.x/]*|n\/?a|nan|none|null|unknown|missing.*|not \w+)$/i;
const TIME = /[T ]\d\d?:\d\d.*$/;
const YEAR_FIRST = /^([12]\d{3})(?:[-/](\d\d?|xx|\?\?)(?:[-/](\d\d?|xx|\?\?))?)?$/i;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)(?:[-/.](?=\d{4})|\/)(\d\d|\d{4})$/;
/** A spreadsheet counts from 30 December 1899. Its numbers are taken for dates from 1927 to 2064. */
const [SERIAL, SERIAL_OF_1970] = [/^[1-5]\d{4}(\.\d+)?$/, 25_569];
const LEAST_SHARE = 0.8;

function partsOf(text: string, dayFirst: boolean, serial: boolean): Parts | undefined {
  if (serial && SERIAL.test(text)) return partsOf(isoDate(Math.floor(+text) - SERIAL_OF_1970), true, false);
  const iso = YEAR_FIRST.exec(text) ?? (serial ? /^([12]\d{3})(\d\d)(\d\d)$/.exec(text) : null);
  if (iso) return [+iso[1], +iso[2] || 0, +iso[3] || 0];
  const yearOf = (digits: string): number => +digits + (digits.length > 2 ? 0 : +digits < 69 ? 2000 : 1900);
  const [, first, second, year] = YEAR_LAST.exec(text) ?? [];
  if (year) return dayFirst ? [yearOf(year), +second, +first] : [yearOf(year), +first, +second];
  const [, before, name, after, last] =
    /^(?:(\d\d?)[-. ]+)?([a-z]{3,9})[-. ]+(?:(\d\d?),? )?(\d\d|\d{4})$/i.exec(text) ?? [];
  const month = name ? MONTHS.findIndex((one) => one.startsWith(name.toLowerCase())) + 1 : 0;
  const day = +(before || after || 0);
  // "Mar-20" may be a month of 2020, or a day of any year.
  return month > 0 && (day > 0 || last.length > 2) ? [yearOf(last), month, day] : undefined;
}

export function isoDate(day: number): string {
  return new Date(day * DAY).toISOString().slice(0, 10);
}

function exists([year, month, day]: Parts): boolean {
  return month <= 12 && day <= (month && new Date(Date.UTC(year, month, 0)).getUTCDate());
}

/** A partial date lies in the middle of its month or year. */
function dayOf([year, month, day]: Parts): number {
  return (month ? Date.UTC(year, month - 1, day || 15) : Date.UTC(year, 6, 2)) / DAY;
}

interface Reading {
  /** Nothing while the order of day and month is open. */
  readonly parts?: readonly (Parts | undefined)[];
  readonly doubts: readonly string[];
  /** Whether the user has a say in how it is read. */
  readonly asks?: 'order' | 'spreadsheet';
}

/** Nothing unless the column holds dates. Years alone stay numbers. */
export function readDates({ name, values }: Trait, settings: Settings): Reading | undefined {
  const form = DATE_FORMS.find((one) => one === settings[styleKeys.dateForm(name)]);
  const texts = values.map((value) => (UNKNOWN.test(value) ? '' : value.trim().replace(TIME, '')));
  const given = texts.filter(Boolean);
  const serial = form === 'spreadsheet' || /(\b|_)dat(e|um)|Date/.test(name) || /^dat(e|um)/i.test(name);
  const ordered = given.map((text) => YEAR_LAST.exec(text)).filter((match) => match !== null);
  const [days, months] = [1, 2].map((part) => ordered.some((match) => +match[part] > 12));
  const chosen = form === 'day-first' || form === 'month-first';
  const open = !chosen && days === months && ordered.some((match) => +match[1] !== +match[2]);
  const read = (text: string, dayFirst = chosen ? form === 'day-first' : days): Parts | undefined => {
    const parts = partsOf(text, dayFirst, serial);
    return parts && exists(parts) ? parts : undefined;
  };
  const unread = given.filter((text) => !read(text) && !(open && read(text, !days)));
  if (given.length - unread.length < LEAST_SHARE * given.length) return undefined;
  const counted = serial && given.some((text) => SERIAL.test(text));
  if (!given.some((text) => !/^\d{4}$/.test(text) && !unread.includes(text))) return undefined;
  const asks = ordered.length > 0 ? 'order' : counted ? 'spreadsheet' : undefined;
  if (open) {
    const why = days
      ? 'has the day first in some dates, and the month in others'
      : 'may have the day or the month first';
    return {
      asks,
      doubts: [`"${name}" ${why}, so it is not shown as dates. Say which under Style, or with --date-form.`],
    };
  }
  const short = given.find((text) => /^(\d\d?\/|.*[a-z]{3}).*\D\d\d$/i.test(text) && read(text));
  const doubts = [
    unread.length > 0 &&
      `"${name}" has values that are no dates, and show as no value: ${listNames([...new Set(unread)])}.`,
    !form && counted && `The numbers of "${name}" are read as a spreadsheet's dates, in days since 1900.`,
    !form && short && `"${name}" has years of two digits: ${short} is read as ${textOf(read(short) as Parts)}.`,
  ];
  return { asks, parts: texts.map((text) => read(text)), doubts: doubts.filter((doubt) => typeof doubt === 'string') };
}

function textOf(parts: Parts): string {
  return parts
    .filter(Boolean)
    .map((part) => String(part).padStart(2, '0'))
    .join('-');
}

/** Dates that were given colours or shapes one by one, or a palette of categories, keep them. */
export function dateScaleOf({ name, values, kind }: Trait, settings: Settings): (typeof DATE_SCALES)[number] {
  const chosen = DATE_SCALES.find((scale) => scale === settings[styleKeys.dateScale(name)]);
  if (chosen) return chosen;
  const palette = Object.entries(COLOR_SCHEMES).find(([scheme]) => scheme === settings[styleKeys.palette(name)]);
  const isEdited = (value: string): boolean =>
    (settings[styleKeys.valueColor(name, value)] ?? settings[styleKeys.valueShape(name, value)]) !== undefined;
  return palette?.[1].kind === 'distinct' || (kind === 'categorical' && values.some(isEdited)) ? 'plain' : 'ramp';
}

export function shownTrait(trait: Trait, settings: Settings): ShownTrait {
  const reading = readDates(trait, settings);
  const scale = reading && dateScaleOf(trait, settings);
  if (!reading || scale === 'plain') return trait;
  if (!reading.parts) return { ...trait, doubts: reading.doubts };
  const binned = scale !== 'ramp';
  const parts = reading.parts.map(
    (one): Parts | undefined => one && [one[0], scale === 'year' ? 0 : one[1], binned ? 0 : one[2]],
  );
  const partial = !binned && parts.some((one) => one?.[2] === 0);
  return {
    name: trait.name,
    kind: 'numeric',
    values: parts.map((one) => (one ? String(dayOf(one)) : '')),
    dates: parts.map((one) => (one ? textOf(one) + (scale === 'month' && !one[1] ? ', no month' : '') : '')),
    binned,
    note: partial ? 'Partial dates count as the middle of their month or year' : undefined,
    doubts: reading.doubts,
  };
}
