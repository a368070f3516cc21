// The promises that the types in src/core/blocks make in words, as checks.
import type { Block, BlockOf, BlockType } from '../src/core/blocks/block';
import { GAP, SYMBOLS, type Unaligned } from '../src/core/blocks/characters';
import { sideOf } from '../src/core/blocks/splits';
import type { Taxa } from '../src/core/blocks/taxa';
import { bitsKey, membersOf, wordsFor } from '../src/core/blocks/taxon-bits';
import { range } from './blocks';

/** Each promise by name, and whether it holds. */
type Promises = Record<string, boolean>;
type Numbers = ArrayLike<number> & Iterable<number>;

const all = (values: Numbers | undefined, holds: (value: number, at: number) => boolean) =>
  [...(values ?? [])].every(holds);
const within = (values: Numbers | undefined, low: number, end: number) => all(values, (x) => x >= low && x < end);
const sized = (length: number, ...lists: (ArrayLike<unknown> | undefined)[]) =>
  lists.every((list) => !list || list.length === length);
const distinct = (items: Iterable<unknown>) => new Set(items).size === [...items].length;
const ascending = (values: Numbers | undefined) => all(values, (value, at) => at === 0 || value > values![at - 1]);
const isCycle = (cycle: Int32Array, n: number) => cycle.length === n && within(cycle, 0, n) && distinct(cycle);

function ofTaxa({ labels, info, sets = [] }: Taxa): Promises {
  return {
    'some taxa': labels.length > 0,
    'unique labels': distinct(labels) && labels.every(Boolean),
    'a note for each taxon': sized(labels.length, info),
    'sets of taxa': sets.every(({ members }) => within(members, 0, labels.length)),
  };
}

function ofCells({ datatype, symbols, ambiguities }: Omit<Unaligned, 'type' | 'sequences'>, cells: Numbers): Promises {
  const letters = (SYMBOLS as Record<string, string>)[datatype];
  return {
    'molecular symbols': !letters || letters === symbols.join(''),
    ambiguities: ambiguities.every((set) => set.length > 1 && ascending(set) && within(set, 0, symbols.length)),
    cells: all(cells, (cell) => cell >= GAP || cell < symbols.length + ambiguities.length),
  };
}

function ofSquare(values: Float64Array | undefined, n: number): boolean {
  const mirrors = (value: number, at: number) => value === values![(at % n) * n + Math.floor(at / n)];
  return sized(n * n, values) && within(values, 0, Infinity) && all(values, mirrors);
}

const PROMISES: { [Type in BlockType]: (block: BlockOf<Type>, n: number) => Promises } = {
  unaligned: (block, n) => ({
    ...ofCells(
      block,
      block.sequences.flatMap((sequence) => [...sequence]),
    ),
    'a sequence for each taxon': sized(n, block.sequences),
  }),
  characters: (block, n) => ({
    ...ofCells(block, block.matrix),
    'matrix size': sized(n * block.siteCount, block.matrix),
    'one entry for each site': sized(block.siteCount, block.siteWeights, block.siteNumbers, block.siteLabels),
    'site weights': within(block.siteWeights, 0, Infinity),
    'site numbers': within(block.siteNumbers, 1, Infinity),
    'sets of sites': [...(block.siteSets ?? []), ...(block.sitePartitions ?? []).flatMap(({ parts }) => parts)].every(
      ({ sites }) => ascending(sites) && within(sites, 0, block.siteCount),
    ),
  }),
  distances: ({ values, variances }, n) => ({
    distances: ofSquare(values, n) && range(n).every((i) => values[i * n + i] === 0),
    variances: ofSquare(variances, n),
  }),
  quartets: ({ members, weights, labels }, n) => ({
    members: sized(4 * weights.length, members) && within(members, 0, n),
    weights: all(weights, Number.isFinite) && sized(weights.length, labels),
  }),
  trees: ({ trees, multiLabelled }, n) => ({
    preorder: trees.every(({ parent }) =>
      all(parent, (above, vertex) => {
        let ancestor = vertex - 1;
        while (ancestor > above) ancestor = parent[ancestor];
        return ancestor === above && (above >= 0 || vertex === 0);
      }),
    ),
    'one entry for each vertex': trees.every((tree) =>
      sized(tree.parent.length, tree.length, tree.taxon, tree.support, tree.innerLabels),
    ),
    lengths: trees.every(({ length }) => all(length, (value) => Math.abs(value) !== Infinity)),
    'taxa once': trees.every(
      ({ taxon }) => within(taxon, -1, n) && (multiLabelled || distinct(taxon.filter((index) => index >= 0))),
    ),
  }),
  splits(block, n) {
    const { weights, confidences, intervals, labels, cycle, fit, root } = block;
    const sides = range(weights.length).map((split) => sideOf(block, split));
    return {
      'sides without taxon 0': sides.map(membersOf).every((side) => side.length > 0 && within(side, 1, n)),
      'distinct splits': distinct(sides.map(bitsKey)),
      'split weights': within(weights, 0, Infinity),
      'one entry for each split':
        sized(weights.length * wordsFor(n), block.sides) &&
        sized(weights.length, confidences, labels) &&
        sized(2 * weights.length, intervals),
      cycle: !cycle || isCycle(cycle, n),
      root:
        !root ||
        (sized(n, root.group) && root.group[0] === 0 && root.group.includes(1) && root.share >= 0 && root.share <= 1),
      fit: !fit || within([fit.fit, fit.lsFit ?? 0], -Number.MAX_VALUE, 100 + 1e-9),
    };
  },
  network: ({ x, y, taxonVertex, from, to, edgeWeight, edgeSplit, splits, root }, n) => ({
    places: sized(x.length, y) && all([...x, ...y], Number.isFinite),
    'vertices of the taxa': sized(n, taxonVertex) && within(taxonVertex, -1, x.length),
    edges: sized(from.length, to, edgeWeight, edgeSplit) && within([...from, ...to], 0, x.length),
    'edge weights': within(edgeWeight, 0, Infinity),
    'splits of the edges': within(edgeSplit, -1, splits?.weights.length ?? Infinity),
    'drawn splits': !splits || brokenPromises(splits).length === 0,
    root: root === undefined || within([root], 0, x.length),
  }),
  traits: ({ traits }, n) => ({ 'a value for each taxon': sized(n, ...traits.map(({ values }) => values)) }),
  guide: ({ cycle, x, y, circularShare }, n) => ({
    cycle: isCycle(cycle, n),
    places: sized(n, x, y),
    share: circularShare >= 0 && circularShare <= 1,
  }),
  comparison: ({ union, weights, robinsonFoulds, weightedDistance, fits }) => ({
    union: brokenPromises(union).length === 0 && sized(union.weights.length, ...weights),
    'distances between sets': [robinsonFoulds, weightedDistance].every((rows) =>
      ofSquare(Float64Array.from(rows.flat()), weights.length),
    ),
    'a fit for each set': sized(weights.length, fits),
  }),
  tracks: ({ series: { members }, starts, weights, tracks, conflicts }) => ({
    'a value for each member': sized(members.length, ...[...tracks, ...conflicts].map(({ values }) => values)),
    'all splits in a member': starts[members.length] === weights.length,
  }),
  report: ({ headline, reading, figures, table, plot, traits = [] }, n) => ({
    words:
      reading.length > 0 &&
      [headline, ...reading, plot?.caption ?? 'none'].every((text) => text && !/NaN|Infinity|\bundefined/.test(text)),
    figures: figures.every(({ value }) => Number.isFinite(value)),
    table: !table || (sized(table.columns.length, ...table.rows) && sized(table.rows.length, table.taxa)),
    plot:
      !plot ||
      (sized(plot.x.length, plot.y, plot.taxa) &&
        all([...plot.x, ...plot.y.filter((y) => plot.kind !== 'line' || !Number.isNaN(y))], Number.isFinite)),
    'named points': (plot?.named ?? []).every(({ point }) => within([point], 0, plot!.x.length)),
    'taxa of rows and points': within([...(table?.taxa ?? []), ...(plot?.taxa ?? [])].flat(), 0, n),
    'a value for each taxon': sized(n, ...traits.map(({ values }) => values)),
  }),
};

export function brokenPromises(block: Block): string[] {
  const check = PROMISES[block.type] as (block: Block, n: number) => Promises;
  const promises = { ...ofTaxa(block.taxa), ...check(block, block.taxa.labels.length) };
  return Object.keys(promises).filter((name) => !promises[name]);
}
