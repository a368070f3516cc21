import { ChevronDown, ChevronRight, ListChecks, TriangleAlert, ZoomOut } from 'lucide-react';
import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Series } from '../../../core/blocks/series';
import { describeFailure } from '../../../core/errors';
import { countOf } from '../../../core/phrases';
import { isBusy, type NodeState } from '../../../graph/engine/state';
import type { NodeId } from '../../../graph/workflow/workflow';
import type { Span } from '../../../viewer/views/tracks/member-axis';
import { heightOf } from '../../../viewer/views/tracks/tracks';
import { useSession, useSessionState } from '../../session/hooks';
import { USUAL_TRACKS, type TrackChoices } from '../../session/tracks/choices';
import { placeOf, shownTracks } from '../../session/tracks/shown-tracks';
import { memberInView } from '../../session/viewers/members';
import { Button, IconButton } from '../../ui/button';
import { Menu } from '../../ui/menu';
import { ProgressBar } from '../../ui/progress-bar';
import { useViewport } from '../../ui/viewport';
import { RangeActions } from './range-actions';
import { TrackArea } from './track-area';
import { trackMenu } from './track-menu';
import { useTracks, type ViewerTracks } from './use-tracks';
import './tracks.css';

/** Of the viewer's height, so that the network keeps most of it. */
const MOST_SHARE = 0.28;

/** Under the scrubber of a viewer: how its network changes along the series. */
export function TracksPanel({ id, source }: { id: NodeId; source: NodeId }): ReactNode {
  const listed = useSessionState((state) => memberInView(state, source)?.series);
  // While the members are listed anew, the panel keeps its place.
  const [last, setLast] = useState(listed);
  if (listed && listed !== last) setLast(listed);
  return last ? <Panel viewer={id} source={source} series={listed ?? last} /> : null;
}

const remarksOf = (state: NodeState | undefined): readonly string[] =>
  state?.status === 'failed' ? [describeFailure(state)] : state?.status === 'done' ? state.warnings : [];

/** It is forgotten when the series has other members. */
function useSpan(series: Series): [Span | undefined, (span: Span | undefined) => void] {
  const [kept, keep] = useState<{ series: Series; span?: Span }>();
  return [kept?.series === series ? kept.span : undefined, (span) => keep({ series, span })];
}

function Panel({ viewer, source, series }: { viewer: NodeId; source: NodeId; series: Series }): ReactNode {
  const session = useSession();
  const choices = useSessionState(({ view }) => view.tracks ?? USUAL_TRACKS);
  const change = (changes: Partial<TrackChoices>): void => session.setView({ tracks: { ...choices, ...changes } });
  const tracks = useTracks(viewer, source, series, choices);
  const { block, hint, states } = tracks;
  const [[range, setRange], [zoom, setZoom]] = [useSpan(series), useSpan(series)];
  const [reading, setReading] = useState('');
  const [showsRemarks, setShowsRemarks] = useState(false);
  const { attach, x, y } = useViewport();
  const measureViewer = useCallback((panel: HTMLElement | null) => attach(panel?.closest('.viewer') ?? null), [attach]);

  const warnings = useMemo(() => [...new Set(states.flatMap(remarksOf))], [states]);
  const isComplete = states.every((state) => state && !isBusy(state));
  useEffect(() => {
    if (choices.folded || !tracks.hasAny) return;
    shownTracks.change(session, {
      [placeOf(viewer, source)]: { block: isComplete ? block : undefined, warnings, range, zoom },
    });
    return () => shownTracks.change(session, { [placeOf(viewer, source)]: undefined });
  }, [session, viewer, source, choices.folded, tracks.hasAny, isComplete, block, warnings, range, zoom]);

  const content = useMemo(() => block && { ...block, hint, span: zoom }, [block, hint, zoom]);
  const wanted = content && heightOf(content);
  const room = Math.round(MOST_SHARE * y.size);
  const height = wanted && Math.max(wanted.least, Math.min(wanted.usual, room));
  // While an edit is computed the network keeps its size.
  const [lastHeight, setLastHeight] = useState(0);
  if (height !== undefined && height !== lastHeight) setLastHeight(height);
  if (!tracks.hasAny) return null;
  const isWaitedFor = states.some((state) => state && isBusy(state));
  return (
    <div
      ref={measureViewer}
      className="tracks"
      role="group"
      aria-label="Tracks"
      aria-busy={isWaitedFor}
      data-open={!choices.folded}
    >
      <div className="tracks-bar">
        <Button
          variant="quiet"
          icon={choices.folded ? ChevronRight : ChevronDown}
          aria-expanded={!choices.folded}
          onClick={() => change({ folded: !choices.folded })}
        >
          Tracks
        </Button>
        {!choices.folded && (
          <>
            <Menu sections={() => trackMenu(tracks, choices, change)}>
              <IconButton icon={ListChecks} label="Choose the tracks" />
            </Menu>
            {zoom && (
              <IconButton icon={ZoomOut} label={`Show all ${series.noun}s`} onClick={() => setZoom(undefined)} />
            )}
            {range ? (
              <RangeActions
                {...{ source, series, range }}
                onZoom={() => {
                  setZoom(range);
                  setRange(undefined);
                }}
                onDone={() => setRange(undefined)}
              />
            ) : (
              <Status tracks={tracks} reading={reading} />
            )}
            {warnings.length > 0 && (
              <Button
                variant="quiet"
                className="track-warnings"
                icon={TriangleAlert}
                aria-label={`${countOf(warnings.length, 'warning')} of the tracks`}
                aria-expanded={showsRemarks}
                onClick={() => setShowsRemarks(!showsRemarks)}
              >
                {warnings.length}
              </Button>
            )}
          </>
        )}
      </div>
      {showsRemarks && warnings.length > 0 && (
        <ul className="notice warning" aria-label="Warnings of the tracks" tabIndex={0}>
          {warnings.map((warning) => (
            <li key={warning}>{warning}</li>
          ))}
        </ul>
      )}
      <div className="tracks-body" style={{ maxHeight: room, height: height ?? (isWaitedFor ? lastHeight : 0) }}>
        {content && height !== undefined && x.size > 0 && (
          <TrackArea
            {...{ viewer, source, content, height, range }}
            width={x.size}
            onRange={setRange}
            onRead={setReading}
          />
        )}
      </div>
    </div>
  );
}

function Status({ tracks: { states, start, stop }, reading }: { tracks: ViewerTracks; reading: string }): ReactNode {
  const running = states.find((state) => state?.status === 'running');
  const failed = states.find((state) => state?.status === 'failed');
  const isHeld = states.includes(undefined);
  const note =
    running?.stage ?? (failed && describeFailure(failed)) ?? (isHeld ? 'These take a while to compute.' : '');
  return (
    <>
      <span className="truncate track-reading" title={reading || note}>
        <span role="status">{reading}</span>
        {!reading && note}
      </span>
      {running && (
        <>
          <ProgressBar fraction={running.progress} />
          <Button variant="quiet" onClick={stop}>
            Stop
          </Button>
        </>
      )}
      {isHeld && <Button onClick={start}>Compute the tracks</Button>}
    </>
  );
}
