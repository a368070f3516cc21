// From what a person has chosen and selected to the tracks under a viewer.
import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Block } from '../../../core/blocks/block';
import type { Series } from '../../../core/blocks/series';
import type { Track, Tracks } from '../../../core/blocks/tracks';
import { figureTracks } from '../../../core/series/tracks/figures';
import { trackOfSplit } from '../../../core/series/tracks/weights';
import { latestOf, type NodeState } from '../../../graph/engine/state';
import type { NodeId } from '../../../graph/workflow/workflow';
import { testNode, trackedTests, tracksNode, type TrackedTest } from '../../../recipes/series/track-nodes';
import { useSessionState } from '../../session/hooks';
import type { TrackChoices } from '../../session/tracks/choices';
import { knownKeys, splitWithKey } from './selected-splits';
import { useHiddenNodes, type HiddenStates } from './use-hidden-nodes';

const MOST_SELECTED = 4;

export interface TestTracks extends TrackedTest {
  /** The names of its figures, once it has any, and of those on show. */
  readonly figures: readonly string[];
  readonly shown: readonly string[];
}

export interface ViewerTracks extends HiddenStates {
  /** It has the tracks and the conflicts that are on show. It is a preview while any state is busy. */
  readonly block?: Tracks;
  readonly hint?: string;
  /** Whether the viewer draws splits, or has a test to offer. */
  readonly hasAny: boolean;
  readonly usual: readonly string[];
  readonly tests: readonly TestTracks[];
}

function withoutSplits(series: Series): Tracks {
  const [none, starts] = [new Uint32Array(), new Int32Array(series.members.length + 1)];
  const splits = { taxa: { labels: [] }, present: none, sides: none, starts, weights: new Float64Array() };
  return { type: 'tracks', series, ...splits, failures: [], tracks: [], conflicts: [] };
}

function tracksOfTest(
  test: TrackedTest,
  table: Block | undefined,
  series: Series,
  chosen: readonly string[] = [],
): TestTracks & { readonly tracks: Track[] } {
  const all = table?.type === 'report' ? figureTracks(table, series) : [];
  const named = all.filter(({ name }) => (chosen.length > 0 ? chosen.includes(name) : name === test.figure));
  const shown = named.length > 0 ? named : all.slice(0, 1);
  return {
    ...test,
    figures: all.map(({ name }) => name),
    shown: shown.map(({ name }) => name),
    tracks: shown.map((track) =>
      track.name === test.title ? track : { ...track, name: `${test.title}: ${track.name}` },
    ),
  };
}

function hintFor(selected: number, shown: number, { noun }: Series): string | undefined {
  if (selected > MOST_SELECTED) return `Select up to ${MOST_SELECTED} splits to see their weights.`;
  if (shown > 0) return undefined;
  return selected > 0
    ? `The selected split does not divide the taxa of these ${noun}s.`
    : `Select a split in a network to see its weight in every ${noun}.`;
}

export function useTracks(viewer: NodeId, source: NodeId, series: Series, choices: TrackChoices): ViewerTracks {
  const workflow = useSessionState((state) => state.workflow);
  const main = useMemo(() => tracksNode(workflow, viewer, source), [workflow, viewer, source]);
  const offered = useMemo(() => trackedTests(workflow, viewer, source), [workflow, viewer, source]);
  const on = useMemo(() => offered.filter(({ id }) => choices.tests[id]), [offered, choices.tests]);
  const nodes = useMemo(
    () =>
      choices.folded ? [] : [...(main ? [main] : []), ...on.map((test) => testNode(workflow, viewer, source, test))],
    [choices.folded, main, on, workflow, viewer, source],
  );
  const hidden = useHiddenNodes(nodes, source);
  const blocks = useShallow((states: readonly (NodeState | undefined)[]) => states.map(latestOf))(hidden.states);
  const [first] = blocks;
  const all = first?.type === 'tracks' && first.series.members.length === series.members.length ? first : undefined;

  const count = useSessionState(({ marked }) => marked.splits.size);
  const keys = useSessionState(
    useShallow((state) => (state.marked.splits.size > MOST_SELECTED ? [] : knownKeys([...state.marked.splits], state))),
  );
  const selected = useMemo(
    () => (all ? keys.flatMap((key) => splitWithKey(all, key) ?? []).map((split) => trackOfSplit(all, split)) : []),
    [all, keys],
  );
  const tests = useMemo(
    () =>
      offered.map((test) => {
        const table = on.includes(test) ? blocks[on.indexOf(test) + (main ? 1 : 0)] : undefined;
        return tracksOfTest(test, table, series, choices.tests[test.id]);
      }),
    [offered, on, blocks, main, series, choices.tests],
  );
  const block = useMemo(() => {
    const figures = tests.flatMap(({ tracks }) => tracks);
    if (!all && (main || figures.length === 0)) return undefined;
    const own = all ?? withoutSplits(series);
    const tracks = [...selected, ...own.tracks.filter(({ name }) => !choices.off.includes(name)), ...figures];
    return { ...own, tracks, conflicts: choices.heatMap ? own.conflicts : [] };
  }, [all, main, series, selected, tests, choices.off, choices.heatMap]);
  return {
    ...hidden,
    block,
    hint: all && hintFor(count, selected.length, series),
    hasAny: main !== undefined || offered.length > 0,
    usual: all?.tracks.map(({ name }) => name) ?? [],
    tests,
  };
}
