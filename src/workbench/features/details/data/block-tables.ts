// The columns of each block that is shown as a table.
import type { BlockOf } from '../../../../core/blocks/block';
import { coordinatesOf } from '../../../../core/blocks/network';
import { sideOf, type Splits } from '../../../../core/blocks/splits';
import { sizeOf } from '../../../../core/blocks/taxon-bits';
import type { Tree } from '../../../../core/blocks/trees';
import { vertexNames } from '../../../../core/formats/export/table-rows';
import { listNames } from '../../../../core/phrases';
import { missingFrom, taxonCountOf } from '../../../../core/trees/checks';
import { splitsOfTree, taxaInTree } from '../../../../core/trees/tree-splits';
import { memoised } from '../../../../viewer/parts/memo';
import { smallerSideNames, splitKeys } from '../../../../viewer/parts/split-keys';
import { groupLink, splitLink, taxonLink, type RowLink } from '../parts/row-links';
import { numberColumn, ROW_NUMBERS, type Column, type TableModel } from '../parts/table';

const NAMES_IN_A_CELL = 30;

const textColumn = (title: string, value: (row: number) => string, width = 160): Column => ({ title, width, value });
const labelColumns = (labels?: readonly string[]): Column[] =>
  labels ? [textColumn('Label', (row) => labels[row], 110)] : [];

export function sideColumns(splits: Splits): Column[] {
  const size = (row: number): number => {
    const members = sizeOf(sideOf(splits, row));
    return Math.min(members, splits.taxa.labels.length - members);
  };
  return [
    numberColumn('Size', size, 64),
    textColumn('Smaller side', (row) => listNames(smallerSideNames(splits, row), NAMES_IN_A_CELL)),
  ];
}

export function splitTable(splits: Splits): TableModel {
  const { weights, confidences, intervals, labels } = splits;
  const columns = [
    ROW_NUMBERS,
    numberColumn('Weight', (row) => weights[row]),
    ...(confidences ? [numberColumn('Confidence', (row) => confidences[row], 104)] : []),
    ...(intervals ? ['Low', 'High'].map((title, end) => numberColumn(title, (row) => intervals[2 * row + end])) : []),
    ...labelColumns(labels),
    ...sideColumns(splits),
  ];
  return { label: 'Splits', count: weights.length, columns, link: splitLink(splits) };
}

/** A tree selects its splits, and is marked if it has all that are selected. */
function treeLink({ trees, taxa, multiLabelled }: BlockOf<'trees'>): RowLink {
  if (multiLabelled) return groupLink((row) => [...new Set(taxaInTree(trees[row]))].map((taxon) => taxa.labels[taxon]));
  const keysOf = memoised((tree: Tree) => new Set(splitKeys(splitsOfTree(tree, taxa))));
  return {
    slow: true,
    target: () => null,
    selection: (row) => ({ taxa: new Set(), splits: keysOf(trees[row]) }),
    isIn: (row, { splits }) => splits.size > 0 && [...splits].every((key) => keysOf(trees[row]).has(key)),
  };
}

function totalLength({ length }: Tree): number {
  const given = length.subarray(1).filter((value) => !Number.isNaN(value));
  return given.length > 0 ? given.reduce((sum, value) => sum + value) : NaN;
}

export function treeTable(block: BlockOf<'trees'>): TableModel {
  const { trees, taxa } = block;
  const columns = [
    ROW_NUMBERS,
    textColumn('Name', (row) => trees[row].name),
    numberColumn('Taxa', (row) => taxonCountOf(trees[row]), 64),
    numberColumn('Total length', (row) => totalLength(trees[row]), 108),
    ...(trees.some(({ weight }) => weight !== undefined)
      ? [numberColumn('Weight', (row) => trees[row].weight ?? 1)]
      : []),
    textColumn('Rooted', (row) => (trees[row].rooted ? 'yes' : 'no'), 84),
    textColumn('Missing taxa', (row) => listNames(missingFrom(trees[row], taxa), NAMES_IN_A_CELL), 120),
  ];
  return { label: 'Trees', count: trees.length, columns, link: treeLink(block) };
}

export function quartetTable({ members, weights, labels, taxa }: BlockOf<'quartets'>): TableModel {
  const nameAt = (row: number, place: number): string => taxa.labels[members[4 * row + place]];
  const pair = (title: string, first: number): Column =>
    textColumn(title, (row) => `${nameAt(row, first)}, ${nameAt(row, first + 1)}`, 220);
  return {
    label: 'Quartets',
    count: weights.length,
    columns: [
      ROW_NUMBERS,
      numberColumn('Weight', (row) => weights[row]),
      ...labelColumns(labels),
      pair('One side', 0),
      pair('Other side', 2),
    ],
    link: groupLink((row) => [0, 1, 2, 3].map((place) => nameAt(row, place))),
  };
}

export function traitTable({ taxa: { labels }, traits }: BlockOf<'traits'>): TableModel {
  const columns = traits.map(({ name, kind, values }): Column => {
    if (kind === 'categorical') return textColumn(name, (row) => values[row], 130);
    return { ...numberColumn(name, (row) => Number(values[row] || NaN), 110), show: (row) => values[row] };
  });
  return {
    label: 'Traits',
    count: labels.length,
    columns: [textColumn('Taxon', (row) => labels[row]), ...columns],
    link: taxonLink(labels),
  };
}

export function guideTable({ taxa, cycle }: BlockOf<'guide'>): TableModel {
  const labels = Array.from(cycle, (taxon) => taxa.labels[taxon]);
  const columns = [{ ...ROW_NUMBERS, title: 'Place' }, textColumn('Taxon', (row) => labels[row])];
  return { label: 'Order of the taxa', count: labels.length, columns, link: taxonLink(labels) };
}

function edgeTable(network: BlockOf<'network'>): TableModel {
  const { from, to, edgeWeight, edgeLabels, taxa, taxonVertex } = network;
  const names = vertexNames(network, taxa.labels);
  const end = (title: string, vertices: Int32Array): Column =>
    textColumn(title, (row) => names[vertices[row]] || `Vertex ${vertices[row] + 1}`);
  const labels = edgeLabels && Array.from(from, (_, edge) => edgeLabels.get(edge) ?? '');
  return {
    label: 'Edges',
    count: from.length,
    columns: [
      ROW_NUMBERS,
      numberColumn('Weight', (row) => edgeWeight[row]),
      end('From', from),
      end('To', to),
      ...labelColumns(labels),
    ],
    link: groupLink((row) =>
      taxa.labels.filter((_, taxon) => taxonVertex[taxon] === from[row] || taxonVertex[taxon] === to[row]),
    ),
  };
}

function coordinateTable(network: BlockOf<'network'>): TableModel {
  const { labels } = network.taxa;
  const axes = (network.axes ?? []).map(({ label }, axis) =>
    numberColumn(label, (row) => coordinatesOf(network, row)[axis], 140),
  );
  const columns = [textColumn('Taxon', (row) => labels[row]), ...axes];
  return { label: 'Coordinates', count: labels.length, columns, link: taxonLink(labels) };
}

export function networkTable(network: BlockOf<'network'>): TableModel {
  if (network.axes) return coordinateTable(network);
  return network.splits ? splitTable(network.splits) : edgeTable(network);
}
