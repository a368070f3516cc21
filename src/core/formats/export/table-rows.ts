import { valueNames } from '../../trees/branch-values';
import Papa from 'papaparse';
import type { Block, BlockOf } from '../../blocks/block';
import { sequenceOf } from '../../blocks/characters';
import { coordinatesOf } from '../../blocks/network';
import { smallerSideOf, type Splits } from '../../blocks/splits';
import { membersOf } from '../../blocks/taxon-bits';
import { siteLabelOf } from '../../characters/site-labels';
import type { Task } from '../../task';
import { cellSpeller, lettersOf, type Alphabet } from '../parts/cells';

/** A string is the user's text, which must not become a formula. NaN and undefined are empty cells. */
export type Cell = string | number | undefined | { readonly verbatim: string };
type Rows = Iterable<readonly Cell[]>;
type Labels = readonly string[];

/** The header, and then the rows, with `labels` as the names of the taxa. Everything is numbered from 1. */
export type Table<Tabled = Block> = (block: Tabled, labels: Labels, task: Task) => Rows;

/** Several names in one cell, with quotation marks around those that hold a semicolon. */
function nameList(taxa: readonly number[], labels: Labels): string {
  return Papa.unparse([taxa.map((taxon) => labels[taxon])], { delimiter: ';' });
}

/** The text in each vertex of a network: the names of its taxa. */
export function vertexNames({ x, taxonVertex }: BlockOf<'network'>, labels: Labels): string[] {
  const taxa = Array.from(x, (): number[] => []);
  taxonVertex.forEach((vertex, taxon) => taxa[vertex]?.push(taxon));
  return taxa.map((members) => (members.length > 1 ? nameList(members, labels) : (labels[members[0]] ?? '')));
}

/** By cell: its letter, or else its states in braces. */
function cellTexts(alphabet: Alphabet): (string | undefined)[] {
  const { symbols, ambiguities } = alphabet;
  const inBraces = ambiguities.map((states) => `{${states.map((state) => symbols[state]).join(' ')}}`);
  const inFull = [...symbols, ...inBraces];
  return lettersOf(alphabet).map((letter, cell) => letter ?? inFull[cell]);
}

export function* unalignedRows(block: BlockOf<'unaligned'>, labels: Labels): Rows {
  const spell = cellSpeller(cellTexts(block));
  yield ['Taxon', 'Length', 'Sequence'];
  for (const [taxon, row] of block.sequences.entries()) yield [labels[taxon], row.length, spell(row)];
}

export function* characterRows(block: BlockOf<'characters'>, labels: Labels): Rows {
  const { siteCount, siteNumbers } = block;
  const cells = cellTexts(block).map((text) => (text === '-' ? { verbatim: text } : text));
  yield [
    'Taxon',
    ...Array.from(
      { length: siteCount },
      (_, site) => siteLabelOf(block, site) || `Site ${siteNumbers?.[site] ?? site + 1}`,
    ),
  ];
  for (const [taxon, label] of labels.entries())
    yield [label, ...Array.from(sequenceOf(block, taxon), (cell) => cells[cell])];
}

export function* distanceRows({ values }: BlockOf<'distances'>, labels: Labels): Rows {
  const n = labels.length;
  yield ['Taxon', ...labels];
  for (const [i, label] of labels.entries()) yield [label, ...values.subarray(i * n, (i + 1) * n)];
}

export function* quartetRows({ members, weights, labels: names }: BlockOf<'quartets'>, labels: Labels): Rows {
  yield ['Quartet', 'Weight', 'Left 1', 'Left 2', 'Right 1', 'Right 2', 'Label'];
  for (const [i, weight] of weights.entries()) {
    yield [i + 1, weight, ...Array.from(members.subarray(4 * i, 4 * i + 4), (taxon) => labels[taxon]), names?.[i]];
  }
}

export function* treeRows({ trees }: BlockOf<'trees'>, labels: Labels): Rows {
  const names = valueNames(trees);
  const heads = names.map((name) => `Value ${name}`);
  yield ['Tree', 'Name', 'Tree weight', 'Vertex', 'Parent', 'Length', 'Support', 'Taxon', 'Label', ...heads];
  for (const [i, { name, weight = 1, parent, length, support, taxon, values, innerLabels }] of trees.entries()) {
    for (const [vertex, above] of parent.entries()) {
      const edge = [above < 0 ? undefined : above + 1, length[vertex], support?.[vertex]];
      const own = names.map((key) => values?.get(key)?.[vertex]);
      yield [i + 1, name, weight, vertex + 1, ...edge, labels[taxon[vertex]], innerLabels?.[vertex], ...own];
    }
  }
}

function sideCells(splits: Splits, split: number, labels: Labels): Cell[] {
  const members = membersOf(smallerSideOf(splits, split));
  return [members.length, nameList(members, labels)];
}

export function* splitRows(splits: Splits, labels: Labels): Rows {
  const { weights, confidences, intervals, labels: names } = splits;
  yield ['Split', 'Weight', 'Confidence', 'Low', 'High', 'Label', 'Size', 'Smaller side'];
  for (const [i, weight] of weights.entries()) {
    const support = [confidences?.[i], intervals?.[2 * i], intervals?.[2 * i + 1]];
    yield [i + 1, weight, ...support, names?.[i], ...sideCells(splits, i, labels)];
  }
}

function* coordinateRows(block: BlockOf<'network'>, labels: Labels): Rows {
  yield ['Taxon', ...(block.axes ?? []).map(({ label }) => label)];
  for (const [taxon, label] of labels.entries()) yield [label, ...coordinatesOf(block, taxon)];
}

export const networkRows: Table<BlockOf<'network'>> = (network, labels) =>
  network.axes ? coordinateRows(network, labels) : edgeRows(network, labels);

function* edgeRows(network: BlockOf<'network'>, labels: Labels): Rows {
  const { x, y, from, to, edgeWeight, edgeSplit, edgeLabels, reticulateEdges } = network;
  const names = vertexNames(network, labels);
  const end = (vertex: number): Cell[] => [vertex + 1, x[vertex], y[vertex], names[vertex]];
  const endTitles = ['From', 'To'].flatMap((side) => [side, `${side} x`, `${side} y`, `${side} taxa`]);
  yield ['Edge', ...endTitles, 'Weight', 'Split', 'Reticulate', 'Label'];
  for (const [edge, weight] of edgeWeight.entries()) {
    const split = edgeSplit[edge] < 0 ? undefined : edgeSplit[edge] + 1;
    const reticulate = reticulateEdges?.has(edge) ? 1 : 0;
    yield [edge + 1, ...end(from[edge]), ...end(to[edge]), weight, split, reticulate, edgeLabels?.get(edge)];
  }
  const joined = new Set([...from, ...to]);
  for (const vertex of x.keys())
    if (!joined.has(vertex)) yield [undefined, ...end(vertex), ...new Array<Cell>(8).fill('')];
}

export function* traitRows({ traits }: BlockOf<'traits'>, labels: Labels): Rows {
  yield ['Taxon', ...traits.map(({ name }) => name)];
  for (const [taxon, label] of labels.entries()) {
    yield [
      label,
      ...traits.map(({ kind, values }) => (kind === 'numeric' ? { verbatim: values[taxon] } : values[taxon])),
    ];
  }
}

export function* guideRows({ cycle, x, y }: BlockOf<'guide'>, labels: Labels): Rows {
  yield ['Taxon', 'Place in cycle', 'x', 'y'];
  for (const [place, taxon] of cycle.entries()) yield [labels[taxon], place + 1, x[taxon], y[taxon]];
}

export function* comparisonRows({ union, weights, places }: BlockOf<'comparison'>, labels: Labels, task: Task): Rows {
  task.warn('The table has the weight of each split in each set, but not the distances between the sets.');
  yield ['Split', ...places.map((place) => `Weight in set ${place + 1}`), 'Size', 'Smaller side'];
  for (const split of union.weights.keys()) {
    yield [split + 1, ...weights.map((set) => set[split]), ...sideCells(union, split, labels)];
  }
}

export function* reportRows({ table, figures }: BlockOf<'report'>): Rows {
  yield table?.columns ?? ['Figure', 'Value', 'Unit'];
  yield* table?.rows ?? figures.map(({ name, value, unit }) => [name, value, unit]);
}
