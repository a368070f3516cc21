import type { Characters } from '../core/blocks/characters';
import { pairMatrix } from '../core/distances/pair-matrix';
import type { Pairwise } from '../core/distances/shares';
import type { Task } from '../core/task';
import { defineMethod, keptCode, type Declaration, type Inputs, type Method } from './method';
import type { Params, ValuesOf } from './params';

const inputs = { characters: { accepts: ['characters'] } } as const;

interface DistanceDeclaration<Declared extends Params, Code> extends Omit<
  Declaration<typeof inputs, 'distances', Declared, Code>,
  'group' | 'inputs' | 'output' | 'run'
> {
  pairs(inputs: { readonly characters: Characters }, values: ValuesOf<Declared>, task: Task, code: Code): Pairwise;
}

function workOn({ taxa, siteCount, symbols, matrix, siteWeights }: Characters): number {
  // Differences are condensed to about a column for each run, unless weights are fractions.
  const isCondensed = 'reference' in matrix && (siteWeights?.every(Number.isInteger) ?? true);
  const columns = isCondensed ? Math.min(siteCount, 2 * matrix.runs.cells.length) : siteCount;
  // More than four states are compared a byte at a time, and not as bit planes.
  return ((taxa.labels.length * taxa.labels.length) / 2) * columns * (symbols.length > 4 ? 50 : 1);
}

/** A distance that is estimated pair by pair. It gets stand-ins for pairs that have none, and the work of all cores. */
export function defineDistance<Declared extends Params, Code = undefined>(
  declaration: DistanceDeclaration<Declared, Code>,
): Method & { readonly params: Declared } {
  const { load, code } = keptCode(declaration);
  const pairs = (blocks: { readonly characters: Characters }, values: ValuesOf<Declared>, task: Task): Pairwise =>
    declaration.pairs(blocks, values, task, code());
  const method = defineMethod({
    ...declaration,
    group: 'Distances',
    inputs,
    output: 'distances',
    load: undefined,
    run: (blocks, values, task) => pairMatrix(pairs(blocks, values, task), task),
  });
  const workOfPairs = ({ characters }: Inputs): number => workOn(characters as Characters);
  return { ...method, load, pairs: pairs as unknown as Method['pairs'], workOfPairs };
}
