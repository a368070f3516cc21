import type { RemedyMethod, RemedyValues } from '../core/remedies';
import type { Method } from '../kit/method';
import type { Param } from '../kit/params';
import { alleleSharingMethod } from './distances/genotypes.methods';
import { hky85Method } from './distances/nucleotide.methods';
import { proteinMlDistMethod } from './distances/protein.methods';
import { uncorrectedPMethod } from './distances/uncorrected.methods';
import { dimensionFilter, greedyCompatible } from './filters/conflict.methods';
import { weightFilter } from './filters/splits.methods';
import { taxaFilterMethod } from './filters/taxa.methods';
import { treeFilter } from './filters/trees.methods';
import { rootedEqualAngleMethod } from './layouts/rooted.methods';
import { outlineMethod } from './layouts/unrooted.methods';
import { MinSpanningNetwork } from './networks/haplotype.methods';
import { reticulateNetworkMethod } from './networks/reticulate.methods';
import { medianNetworkMethod, parsimonySplitsMethod } from './splits/characters.methods';
import { treeSelector } from './splits/from-trees.methods';
import { superNetwork } from './splits/super-network.methods';
import { bootstrap } from './support/bootstrap.methods';
import { GroupHaplotypes, MultiLabelledTree } from './tools/tools.methods';

type Taking<Values> = Method & { readonly params: { readonly [Name in keyof Values]: Param } };

/** The compiler checks here that each method which `core` recommends exists, and has the parameters that it is given. */
export const REMEDY_METHODS: { readonly [Name in RemedyMethod]: Taking<RemedyValues[Name]> } = {
  AlleleSharing: alleleSharingMethod,
  Bootstrap: bootstrap,
  DimensionFilter: dimensionFilter,
  GreedyCompatible: greedyCompatible,
  GroupHaplotypes,
  HKY85: hky85Method,
  MedianNetwork: medianNetworkMethod,
  MinSpanningNetwork: MinSpanningNetwork,
  MultiLabelledTree: MultiLabelledTree,
  Outline: outlineMethod,
  ParsimonySplits: parsimonySplitsMethod,
  ProteinMLdist: proteinMlDistMethod,
  ReticulateNetwork: reticulateNetworkMethod,
  RootedEqualAngle: rootedEqualAngleMethod,
  SuperNetwork: superNetwork,
  TaxaFilter: taxaFilterMethod,
  TreeFilter: treeFilter,
  TreeSelector: treeSelector,
  UncorrectedP: uncorrectedPMethod,
  WeightFilter: weightFilter,
};
