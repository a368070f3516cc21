import type { Characters, Unaligned } from './characters';
import type { Comparison } from './comparison';
import type { Distances } from './distances';
import type { Guide } from './guide';
import type { Network } from './network';
import type { Quartets } from './quartets';
import type { Report } from './report';
import type { Series } from './series';
import type { Splits } from './splits';
import type { Tracks } from './tracks';
import type { Traits } from './traits';
import type { Trees } from './trees';

/** What flows along a wire. Blocks are never changed once made, and survive `structuredClone`. */
export type Block =
  | Unaligned
  | Characters
  | Distances
  | Quartets
  | Trees
  | Splits
  | Network
  | Traits
  | Guide
  | Comparison
  | Report
  | Series
  | Tracks;
export type BlockType = Block['type'];
export type BlockOf<Type extends BlockType> = Extract<Block, { type: Type }>;
