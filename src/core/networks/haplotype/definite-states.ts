// Haplotype networks need a definite state in every cell. Leaving out sites costs O(taxa × sites), and filling cells in
// O(incomplete sequences × sequences × varying sites).
import { GAP, MISSING, sequenceOf, type Characters } from '../../blocks/characters';
import { perColumn, statesOf } from '../../characters/cells';
import { siteNameOf } from '../../characters/site-labels';
import { InputError } from '../../errors';
import { countOf, listNames } from '../../phrases';
import type { Task } from '../../task';
import { checkHaplotypeCount } from './limits';

export interface StateOptions {
  readonly gapIsState: boolean;
  /** Gives an unknown cell the state of the nearest sequences. Otherwise its site is left out. */
  readonly fill: boolean;
}

export interface DefiniteStates {
  /** The columns of the alignment that vary and count. */
  readonly sites: readonly number[];
  /** By taxon, its states at those sites. */
  readonly rows: readonly Uint8Array[];
}

export function keyOf(states: Uint8Array): string {
  let key = '';
  for (let at = 0; at < states.length; at += 4096) {
    key += Reflect.apply(String.fromCharCode, undefined, states.subarray(at, at + 4096)) as string;
  }
  return key;
}

function distinctCells(column: Uint8Array): number[] {
  const cells = new Set<number>();
  for (let taxon = 0; taxon < column.length; taxon++)
    if (taxon === 0 || column[taxon] !== column[taxon - 1]) cells.add(column[taxon]);
  return [...cells];
}

export function definiteStates(characters: Characters, { gapIsState, fill }: StateOptions, task: Task): DefiniteStates {
  const { taxa, symbols, siteCount, siteWeights } = characters;
  const isKnown = (cell: number): boolean => cell < symbols.length || (gapIsState && cell === GAP);
  const kindAt = perColumn(characters, (column) => {
    const cells = distinctCells(column);
    const choices = cells.map((cell) => (isKnown(cell) ? [cell] : statesOf(characters, cell))).filter((s) => s.length);
    const varies = choices.length > 0 && !choices[0].some((state) => choices.every((other) => other.includes(state)));
    return { varies, isComplete: cells.every(isKnown), isIndel: !varies && choices.length > 0 && cells.includes(GAP) };
  });
  const [varying, complete, indels]: number[][] = [[], [], []];
  for (let site = 0; site < siteCount; site++) {
    if (siteWeights?.[site] === 0) continue;
    if (site % 256 === 0) task.progress((0.5 * site) / siteCount, 'Finding the sites that vary');
    const { varies, isComplete, isIndel } = kindAt(site);
    if (varies) varying.push(site);
    if (varies && isComplete) complete.push(site);
    if (isIndel) indels.push(site);
  }
  const numbered = (sites: readonly number[]): string => listNames(sites.map((site) => siteNameOf(characters, site)));
  if (indels.length > 0) {
    const sites = countOf(indels.length, 'site');
    task.warn(`Gaps count as missing, so no mutation stands for ${sites} where only they differ: ${numbered(indels)}.`);
  }
  const rowsAt = (sites: readonly number[]): Uint8Array[] =>
    taxa.labels.map((_, taxon) => {
      const [sequence, row] = [sequenceOf(characters, taxon), new Uint8Array(sites.length)];
      for (let at = 0; at < row.length; at++) row[at] = sequence[sites[at]];
      return row;
    });
  const rows = rowsAt(varying);
  if (complete.length === varying.length) return { sites: varying, rows };

  const unknown = `${gapIsState ? '' : 'gaps, '}missing or ${characters.datatype === 'snp' ? 'heterozygous' : 'ambiguous'} states`;
  const lacks = rows.map((row) => row.reduce((count, cell) => count + (isKnown(cell) ? 0 : 1), 0));
  const lacking = [...lacks.keys()].filter((taxon) => lacks[taxon] > 0).sort((a, b) => lacks[b] - lacks[a]);
  const worst = listNames(lacking.map((taxon) => `${taxa.labels[taxon]} (${lacks[taxon]})`));
  if (fill) {
    const total = lacks.reduce((a, b) => a + b);
    task.warn(`Guessed ${countOf(total, 'cell')} with ${unknown} from the nearest sequences, in ${worst}.`);
    return { sites: varying, rows: filledIn(characters, { sites: varying, rows }, isKnown, task) };
  }
  if (complete.length === 0) {
    throw new InputError(
      `Every site that varies has ${unknown}, most of them in ${worst}. Leave out those taxa, or set MissingData=Nearest.`,
      { remedies: [{ label: 'Guess from the nearest sequences', action: 'set', params: { MissingData: 'Nearest' } }] },
    );
  }
  const kept = new Set(complete);
  const dropped = varying.filter((site) => !kept.has(site));
  task.warn(
    `Left out ${dropped.length} of the ${countOf(varying.length, 'site')} that vary, for ${unknown}: ` +
      `${numbered(dropped)}. These are in ${worst}.`,
  );
  const result = { sites: complete, rows: rowsAt(complete) };
  const merged = mergedByLoss(rows, result.rows, isKnown).map((pair) => pair.map((t) => taxa.labels[t]).join(' with '));
  if (merged.length > 0) {
    task.warn(`Sequences that differ only at those sites now share a node: ${listNames(merged)}.`);
  }
  return result;
}

/** For each taxon, one earlier taxon that is known to differ from it in `before`, and equals it in `after`. */
function mergedByLoss(
  before: readonly Uint8Array[],
  after: readonly Uint8Array[],
  isKnown: (cell: number) => boolean,
): number[][] {
  const groups = new Map<string, Map<string, number>>();
  return after.flatMap((row, taxon) => {
    const group = groups.get(keyOf(row)) ?? new Map<string, number>();
    groups.set(keyOf(row), group);
    const own = before[taxon];
    if (group.has(keyOf(own))) return [];
    const rival = [...group.values()].find((other) =>
      before[other].some((cell, site) => cell !== own[site] && isKnown(cell) && isKnown(own[site])),
    );
    group.set(keyOf(own), taxon);
    return rival === undefined ? [] : [[taxon, rival]];
  });
}

/**
 * A cell takes the state of the nearest distinct sequences that have one which fits it. Where they disagree the state
 * of most of them wins, then the next nearest decide, and last the order of the alphabet. No guess rests on another.
 */
function filledIn(
  characters: Characters,
  { sites, rows }: DefiniteStates,
  isKnown: (cell: number) => boolean,
  task: Task,
): Uint8Array[] {
  const weights = Float64Array.from(sites, (site) => characters.siteWeights?.[site] ?? 1);
  const distinct = [...new Map(rows.map((row) => [keyOf(row), row])).values()];
  checkHaplotypeCount(distinct.length);
  const known = distinct.map((row) => row.map((cell) => (isKnown(cell) ? cell : MISSING)));
  const filled = distinct.map((row, index) => {
    task.progress(0.5 + (0.5 * index) / distinct.length, 'Filling in states');
    if (row.every(isKnown)) return row;
    const byShare = new Map<number, Uint8Array[]>();
    for (const other of known) {
      const share = shareThatDiffers(known[index], other, weights);
      if (!byShare.get(share)?.push(other)) byShare.set(share, [other]);
    }
    const shells = [...byShare].sort(([a], [b]) => a - b).map(([, shell]) => shell);
    const anyState = [...characters.symbols.keys(), GAP].filter(isKnown);
    return row.map((cell, site) => {
      if (isKnown(cell)) return cell;
      let states = cell === GAP || cell === MISSING ? anyState : statesOf(characters, cell);
      for (let shell = 0; shell < shells.length && states.length > 1; shell++) {
        const votes = states.map((state) => shells[shell].filter((other) => other[site] === state).length);
        states = states.filter((_, i) => votes[i] === Math.max(...votes));
      }
      return states[0];
    });
  });
  const byKey = new Map(distinct.map((row, index) => [keyOf(row), filled[index]]));
  return rows.map((row) => byKey.get(keyOf(row)) ?? row);
}

/** Of the sites that both know. Without any, more than all. */
function shareThatDiffers(one: Uint8Array, other: Uint8Array, weights: Float64Array): number {
  let [differing, compared] = [0, 0];
  for (let site = 0; site < one.length; site++) {
    if (one[site] === MISSING || other[site] === MISSING) continue;
    compared += weights[site];
    if (one[site] !== other[site]) differing += weights[site];
  }
  return compared > 0 ? differing / compared : 2;
}
