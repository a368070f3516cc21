import { expect, it } from 'vitest';
import { splitsFrom } from '../../../core/blocks/splits';
import { bitsOf } from '../../../core/blocks/taxon-bits';
import { collectTracks, keepSplits } from '../../../core/series/tracks/collect';
import { weightsOf } from '../../../core/series/tracks/weights';
import { splitKeys } from '../../../viewer/parts/split-keys';
import { knownKeys, splitWithKey, targetOf } from './selected-splits';

const oneSplit = (taxa: string, side: string, weight = 1) =>
  splitsFrom({ labels: [...taxa] }, [
    {
      side: bitsOf(
        [...side].map((name) => taxa.indexOf(name)),
        taxa.length,
      ),
      weight,
    },
  ]);
const showing = (value, taxa = '') => ({
  states: new Map([['node', { status: 'done', value }]]),
  marked: { taxa: new Set(taxa) },
});

const MEMBERS = [oneSplit('abcdef', 'abc', 2), oneSplit('fedba', 'ab', 3), oneSplit('abcdef', 'ad')];
const [WHOLE, PARTIAL, OTHER] = MEMBERS.map((splits) => splitKeys(splits)[0]);
const TRACKS = collectTracks(
  {
    series: { members: MEMBERS.map(() => ({})) },
    failures: [],
    kept: MEMBERS.map((own) => keepSplits(own, undefined)),
  },
  [],
);

it('follows a selected split after its network is gone, and selects it under the key of each member', () => {
  expect(knownKeys([WHOLE, 'unknown'], showing(MEMBERS[0]))).toEqual([WHOLE]);
  expect(knownKeys([WHOLE], showing(MEMBERS[2]))).toEqual([WHOLE]);
  const split = splitWithKey(TRACKS, WHOLE)!;
  expect([...weightsOf(TRACKS, split)]).toEqual([2, 3, 0]);
  expect([0, 1].map((member) => targetOf(TRACKS, split, member).split)).toEqual([WHOLE, PARTIAL]);
});

it('knows a split that a coauthor selected in another member by its taxa', () => {
  expect(knownKeys([OTHER], showing(MEMBERS[0], 'ae'))).toEqual([]);
  expect(knownKeys([OTHER], showing(MEMBERS[0], 'ad'))).toEqual([OTHER]);
});
