// The values of a sweep, as a user writes them.
import { InputError } from '../../core/errors';
import { MOST_SWEPT_VALUES } from '../../core/limits';
import { formatCount, toDigits } from '../../core/phrases';
import type { Param } from '../../kit/params';
import { looseName } from '../../kit/values';

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?`;
const RANGE = new RegExp(String.raw`^(${NUMBER})\s*(?:\.\.|to)\s*(${NUMBER})(?:\s*(?:by|/)\s*(${NUMBER}))?$`, 'i');

function refuseMany(count: number): void {
  if (count > MOST_SWEPT_VALUES)
    throw new InputError(`That gives ${formatCount(count)} values, and a sweep takes at most ${MOST_SWEPT_VALUES}.`);
}

/** Without a step, whole numbers go by 1 and others in ten steps. */
function expanded(item: string, isWhole: boolean): string[] {
  const match = RANGE.exec(item);
  if (!match) return [item];
  const [from, to] = [Number(match[1]), Number(match[2])];
  const step = Math.abs(Number(match.at(3) ?? (isWhole ? 1 : (to - from) / 10)));
  if (from === to) return [match[1]];
  if (step === 0) throw new InputError(`The step of “${item}” must not be 0.`);
  const count = Math.floor(toDigits(Math.abs(to - from) / step, 12)) + 1;
  refuseMany(count);
  // A range through 0 must have 0, and not 1e-17.
  const rounded = (value: number): number => (Math.abs(value) < step * 1e-9 ? 0 : toDigits(value, 12));
  return Array.from({ length: count }, (_, index) => String(rounded(from + Math.sign(to - from) * index * step)));
}

/** Between commas, or between semicolons if there are any, so that an item can hold commas. */
export function itemsOf(text: string): string[] {
  const items = text
    .split(text.includes(';') ? ';' : ',')
    .map((item) => item.trim())
    .filter(Boolean);
  if (items.length === 0) throw new InputError('Give the values to try, such as 0.001,0.005,0.02 or 0..1 by 0.1.');
  refuseMany(items.length);
  return items;
}

export const canBeSwept = ({ kind }: Param): boolean => !['stored', 'file', 'splits'].includes(kind);

const FLAGS: Readonly<Record<string, boolean | undefined>> = { true: true, yes: true, false: false, no: false };

function valueOf(param: Param, item: string): unknown {
  if (param.kind === 'number') return Number(item);
  if (param.kind === 'flag') return FLAGS[item.toLowerCase()] ?? item;
  if (param.kind === 'choice') return param.options.find((option) => looseName(option) === looseName(item)) ?? item;
  if (param.kind === 'numbers') return item.split(/[\s,]+/).map(Number);
  return param.kind === 'names' ? item.split(/\s*[,+]\s*/) : item;
}

/** Each once, with how it reads. */
export function sweptValues(name: string, param: Param, text: string): { shown: string; value: unknown }[] {
  // Numbers may also have just blanks between them.
  const apart = (item: string): string[] => (RANGE.test(item) ? [item] : item.split(/\s+/));
  const items = itemsOf(text).flatMap((item) =>
    param.kind === 'number' ? apart(item).flatMap((part) => expanded(part, param.integer)) : item,
  );
  refuseMany(items.length);
  const values = items.map((item) => {
    const { error, data: value } = param.schema.safeParse(valueOf(param, item));
    if (error) throw new InputError(`${name} ${error.issues[0].message}, but one of the values is “${item}”.`);
    return [Array.isArray(value) ? value.join(', ') : String(value), value] as const;
  });
  return [...new Map(values)].map(([shown, value]) => ({ shown, value }));
}
