// Which members of a series one run is to compute.
import { InvalidArgumentError } from 'commander';
import type { Series } from '../../core/blocks/series';
import { InputError } from '../../core/errors';
import { countOf } from '../../core/phrases';
import type { Range } from '../../graph/engine/series/batches';

/** A share needs no knowledge of how many members there are. */
export type AskedRange = Range | { readonly share: number; readonly shares: number };

export function rangeOf(noun: string): (text: string) => AskedRange {
  return (text) => {
    const [first, last = first] = /^\d+([-/]\d+)?$/.test(text) ? text.split(/[-/]/).map(Number) : [0];
    if (first >= 1 && last >= first) return text.includes('/') ? { share: first, shares: last } : { first, last };
    throw new InvalidArgumentError(
      `Give the first and the last ${noun}, counted from 1, such as 251-500, or a share, such as 2/10.`,
    );
  };
}

/** A share of very few members may be empty. */
export function rangeIn({ noun, members: { length } }: Series, asked: AskedRange): Range {
  if ('share' in asked) {
    const upTo = (share: number): number => Math.floor((length * share) / asked.shares);
    return { first: upTo(asked.share - 1) + 1, last: upTo(asked.share) };
  }
  if (asked.last <= length) return asked;
  throw new InputError(`The range goes up to ${asked.last}, but the analysis has ${countOf(length, noun)}.`);
}
