// What the export dialog offers for the viewer of a series.
import { useEffect, useMemo, useState } from 'react';
import { last } from 'rxjs';
import { shownIndex } from '../../../core/blocks/series';
import type { NodeId } from '../../../graph/workflow/workflow';
import type { ChosenTracks } from '../../../headless/series/figures';
import type { ExportChoice } from '../../session/figures/export-requests';
import { useSession, useSessionState } from '../../session/hooks';
import type { SessionState } from '../../session/state';
import { placeOf, shownTracks, type ShownTracks } from '../../session/tracks/shown-tracks';
import { membersInView, seriesView, type MemberInView } from '../../session/viewers/members';
import { currentViewer } from '../../session/viewers/open-viewers';
import { drawMembers, warningsOf, type DrawnMembers } from './member-drawings';

export interface SeriesExport {
  readonly viewer: NodeId;
  readonly inView: MemberInView;
  /** Those that get a panel, ascending. */
  readonly members: readonly number[];
  setMembers(members: readonly number[]): void;
  /** Absent while the tracks are folded away. */
  readonly shown?: ShownTracks;
  /** Those of `shown`, once they are computed. */
  readonly tracks?: ChosenTracks;
  readonly withTracks: boolean;
  setWithTracks(wanted: boolean): void;
  /** What this adds to the figure. It is that of an earlier choice while `pending`. */
  readonly choice: ExportChoice['series'];
  readonly pending: boolean;
  readonly warnings: readonly string[];
}

/** Chosen members take the place of all that the viewers show. */
export function withSeries(subject: ExportChoice, series: ExportChoice['series']): ExportChoice {
  const others = series?.drawings && { all: [subject.current], member: undefined, unfinished: [] };
  return { ...subject, series, ...others };
}

const ascending = (members: readonly number[]): number[] => [...new Set(members)].sort((a, b) => a - b);

function startOf(state: SessionState): (Pick<SeriesExport, 'viewer' | 'inView'> & { pinned: number[] }) | undefined {
  const viewer = currentViewer(state);
  const inView = viewer === undefined ? undefined : membersInView(state, viewer).at(-1);
  if (viewer === undefined || !inView) return undefined;
  const pin = seriesView.of(state).pins[viewer];
  return { viewer, inView, pinned: pin ? [shownIndex(inView.series, pin.shown.get(inView.source))] : [] };
}

/** Nothing unless it `applies`, and the current viewer shows a series. */
export function useSeriesExport(applies: boolean): SeriesExport | undefined {
  const session = useSession();
  const [start] = useState(() => (applies ? startOf(session.state) : undefined));
  const [members, setMembers] = useState(() => (start ? ascending([start.inView.index, ...start.pinned]) : []));
  const [asked, setWithTracks] = useState<boolean>();
  const shown = useSessionState((state) => start && shownTracks.of(state)[placeOf(start.viewer, start.inView.source)]);
  const tracks = useMemo(() => shown?.block && { ...shown.block, span: shown.zoom }, [shown]);
  const withTracks = shown !== undefined && (asked ?? members.length > 1);

  const isInView = !start || (members.length === 1 && members[0] === start.inView.index);
  const [latest, setLatest] = useState<DrawnMembers & { members: readonly number[] }>();
  useEffect(() => {
    if (isInView) return;
    const drawing = drawMembers(session, start.viewer, start.inView, members)
      .pipe(last())
      .subscribe((all) => setLatest({ ...all, members }));
    return () => drawing.unsubscribe();
  }, [session, start, members, isInView]);
  const drawn = isInView ? undefined : latest;
  const choice = useMemo(
    () =>
      start && {
        member: start.inView.index,
        drawings: drawn?.drawings.length ? drawn.drawings : undefined,
        tracks: withTracks ? tracks : undefined,
      },
    [start, drawn, withTracks, tracks],
  );
  if (!start) return undefined;
  const isUndrawn = !isInView && (drawn?.members !== members || drawn.drawings.length === 0);
  return {
    ...{ ...start, members, shown, tracks, withTracks, setWithTracks, choice },
    setMembers: (chosen) => setMembers(ascending(chosen)),
    pending: isUndrawn || (withTracks && !tracks),
    warnings: [...(drawn ? warningsOf(drawn, start.inView.series.noun) : []), ...(withTracks ? shown.warnings : [])],
  };
}
