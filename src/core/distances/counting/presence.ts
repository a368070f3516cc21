import { GAP, type Characters } from '../../blocks/characters';
import { cellTotals } from '../../characters/cell-counts';
import { statesOf } from '../../characters/cells';
import { requireDatatype } from '../../characters/datatype';
import { InputError } from '../../errors';
import { listNames } from '../../phrases';
import { packPlanes, type Plane } from './bit-planes';
import { overlaps, pairCounter } from './pair-counts';

/** Sums of site weights, over the sites that are known in both taxa. */
export interface Presence {
  readonly compared: number;
  /** Present in the first taxon, in the second, and in both. */
  readonly first: number;
  readonly second: number;
  readonly shared: number;
}

export type PresenceCounter = (i: number, j: number) => Presence;

export function presenceCounter(characters: Characters, isKnown: Plane, isPresent: Plane): PresenceCounter {
  const [known, present] = [0, 1];
  const count = pairCounter(
    () => packPlanes(characters, [isKnown, isPresent]),
    overlaps([
      [known, known],
      [present, known],
      [known, present],
      [present, present],
    ]),
  );
  return (i, j) => {
    const sums = count(i, j);
    return { compared: sums[0], first: sums[1], second: sums[2], shared: sums[3] };
  };
}

/** Counts 1 as present and 0 as absent, and refuses any other data in the name of `method`. */
export function binaryCounter(characters: Characters, method: string): PresenceCounter {
  requireDatatype(characters, ['standard'], method);
  const { symbols } = characters;
  const totals = cellTotals(characters).subarray(0, GAP);
  const used = new Set([...totals].flatMap((total, cell) => (total > 0 ? statesOf(characters, cell) : [])));
  const others = symbols.filter((symbol, state) => used.has(state) && symbol !== '0' && symbol !== '1');
  if (others.length > 0) {
    throw new InputError(`${method} needs 0 for absent and 1 for present, but these data hold ${listNames(others)}.`, {
      remedies: [{ label: 'Use UncorrectedP', action: 'replace', method: 'UncorrectedP' }],
    });
  }
  return presenceCounter(
    characters,
    (cell) => cell < symbols.length,
    (cell) => symbols[cell] === '1',
  );
}
