// The colours are from the palettes of Okabe and Ito, and of Tol, for colour-blind readers.
import type { Block, BlockOf } from '../../core/blocks/block';
import { selectTaxa } from '../../core/blocks/characters';
import { distancesAmong } from '../../core/blocks/distances';
import { DATATYPE_NAMES, networkDetails, roundedDown, splitDetails } from '../../core/blocks/summary';
import type * as Tables from '../../core/formats/export/table-rows';
import { countOf } from '../../core/phrases';
import { restrictSplits } from '../../core/splits/restrict';
import { restrictQuartets } from '../../core/tools/taxa-filter';
import { restrictTrees } from '../../core/trees/restrict';
import { defineBlockType } from '../../kit/block-type';

const tables = (): Promise<typeof Tables> => import('../../core/formats/export/table-rows');

const withTaxa = ({ taxa }: Block, ...details: string[]): string =>
  [countOf(taxa.labels.length, 'taxon'), ...details].join(' · ');

/** In the order that data flows through them. */
export const BLOCKS = [
  defineBlockType<BlockOf<'unaligned'>>({
    id: 'unaligned',
    name: 'Unaligned',
    color: '#999933',
    summary: (block) => withTaxa(block, DATATYPE_NAMES[block.datatype]),
    loadTable: async () => (await tables()).unalignedRows,
    restrict: (block, kept, taxa) => ({ ...block, taxa, sequences: kept.map((taxon) => block.sequences[taxon]) }),
  }),
  defineBlockType<BlockOf<'characters'>>({
    id: 'characters',
    name: 'Characters',
    color: '#009e73',
    summary: (block) => withTaxa(block, countOf(block.siteCount, 'site'), DATATYPE_NAMES[block.datatype]),
    loadTable: async () => (await tables()).characterRows,
    restrict: selectTaxa,
  }),
  defineBlockType<BlockOf<'distances'>>({
    id: 'distances',
    name: 'Distances',
    color: '#e69f00',
    summary: (block) => withTaxa(block, countOf((block.values.length - block.taxa.labels.length) / 2, 'pair')),
    loadTable: async () => (await tables()).distanceRows,
    restrict: (block, kept, taxa) => ({ ...block, taxa, ...distancesAmong(block, kept) }),
  }),
  defineBlockType<BlockOf<'quartets'>>({
    id: 'quartets',
    name: 'Quartets',
    color: '#a9744f',
    summary: (block) => withTaxa(block, countOf(block.weights.length, 'quartet')),
    loadTable: async () => (await tables()).quartetRows,
    restrict: restrictQuartets,
  }),
  defineBlockType<BlockOf<'trees'>>({
    id: 'trees',
    name: 'Trees',
    color: '#56b4e9',
    summary: (block) => withTaxa(block, countOf(block.trees.length, 'tree')),
    loadTable: async () => (await tables()).treeRows,
    restrict: (block, kept) => restrictTrees(block, kept),
  }),
  defineBlockType<BlockOf<'splits'>>({
    id: 'splits',
    name: 'Splits',
    color: '#cc79a7',
    summary: (block) => withTaxa(block, ...splitDetails(block)),
    loadTable: async () => (await tables()).splitRows,
    restrict: (block, kept) => restrictSplits(block, kept),
  }),
  defineBlockType<BlockOf<'network'>>({
    id: 'network',
    name: 'Network',
    color: '#1c7fc0',
    summary: (block) => withTaxa(block, ...networkDetails(block)),
    loadTable: async () => (await tables()).networkRows,
  }),
  defineBlockType<BlockOf<'traits'>>({
    id: 'traits',
    name: 'Traits',
    color: '#d55e00',
    summary: (block) => withTaxa(block, countOf(block.traits.length, 'trait')),
    loadTable: async () => (await tables()).traitRows,
    restrict: ({ traits }, kept, taxa) => ({
      type: 'traits',
      taxa,
      traits: traits.map((trait) => ({ ...trait, values: kept.map((taxon) => trait.values[taxon]) })),
    }),
  }),
  defineBlockType<BlockOf<'guide'>>({
    id: 'guide',
    name: 'Guide',
    summary: (block) => withTaxa(block, `${roundedDown(100 * block.circularShare)} % on one cycle`),
    loadTable: async () => (await tables()).guideRows,
  }),
  defineBlockType<BlockOf<'comparison'>>({
    id: 'comparison',
    name: 'Comparison',
    color: '#7a68d1',
    summary: (block) =>
      withTaxa(block, countOf(block.weights.length, 'set'), countOf(block.union.weights.length, 'split')),
    loadTable: async () => (await tables()).comparisonRows,
  }),
  defineBlockType<BlockOf<'report'>>({
    id: 'report',
    name: 'Report',
    color: '#aa4499',
    summary: ({ headline }) => headline,
    loadTable: async () => (await tables()).reportRows,
  }),
  defineBlockType<BlockOf<'series'>>({
    id: 'series',
    name: 'Series',
    summary: ({ noun, extent, members }) => {
      const gaps = members.filter(({ gap }) => gap !== undefined).length;
      return `${countOf(members.length, noun)}${extent ? ` ${extent}` : ''}${gaps > 0 ? ` · ${countOf(gaps, 'gap')}` : ''}`;
    },
    loadTable: async () => (await import('../../core/series/member-table')).seriesRows,
  }),
  defineBlockType<BlockOf<'tracks'>>({
    id: 'tracks',
    name: 'Tracks',
    summary: (block) => withTaxa(block, countOf(block.series.members.length, block.series.noun)),
    loadTable: async () => (await import('../../core/series/tracks/write')).trackRows,
  }),
];
