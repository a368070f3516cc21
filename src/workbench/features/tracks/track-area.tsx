import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { shownIndex } from '../../../core/blocks/series';
import type { Tracks } from '../../../core/blocks/tracks';
import type { NodeId } from '../../../graph/workflow/workflow';
import { styleFrom } from '../../../viewer/editing/stored-style';
import { afterClick, sameTarget, type Hover } from '../../../viewer/scene/selection';
import { pictureOf } from '../../../viewer/views/picture';
import { memberAt, type Span } from '../../../viewer/views/tracks/member-axis';
import { paintTracks, valueText, type TrackContent, type TrackRow } from '../../../viewer/views/tracks/tracks';
import { useSession, useSessionState } from '../../session/hooks';
import { Layer } from '../../session/parts/layer';
import { memberInView } from '../../session/viewers/members';
import { scrubbingOf } from '../../session/viewers/scrubbing';
import { useTheme } from '../../ui/theme';
import { memberAfterKey, peakOf, pointedMember, spanOf } from './pointing';
import { targetOf } from './selected-splits';

/** A press that moves further, in pixels, marks a range. */
const CLICK_SLACK = 4;
const KEYS =
  'Left and Right move along the series, and with Shift mark a range. Up and Down choose a track, and Enter goes to its peak and selects its split.';

interface TrackAreaProps {
  readonly viewer: NodeId;
  readonly source: NodeId;
  readonly content: Tracks & TrackContent;
  readonly width: number;
  readonly height: number;
  readonly range?: Span;
  readonly onRange: (range: Span | undefined) => void;
  /** With what the pointer or the keys are on, in words. */
  readonly onRead: (text: string) => void;
}

function readOff({ series, failures }: Tracks, member: number, row: TrackRow | undefined): string {
  const { label, gap } = series.members[member];
  if (gap !== undefined) return gap;
  if (failures[member] !== undefined) return `${label} has failed. ${failures[member]}`;
  return row ? `${label} · ${valueText(row.track, member)} · ${row.track.name}` : label;
}

export function TrackArea(props: TrackAreaProps): ReactNode {
  const { viewer, source, content, width, height, range, onRange, onRead } = props;
  const [session, theme] = [useSession(), useTheme()];
  const styles = useSessionState(({ workflow }) => workflow.styles);
  const { groups, axis, rows, title } = useMemo(() => {
    const setting = { width, height, theme, style: styleFrom(styles, { viewer }), inputs: [] };
    return pictureOf(
      (context) => paintTracks(content, context),
      setting,
      () => undefined,
    );
  }, [content, width, height, theme, styles, viewer]);
  const inView = useSessionState((state) => memberInView(state, source)?.index ?? 0);
  const [at, setAt] = useState<{ readonly member?: number; readonly row?: TrackRow }>({});
  const press = useRef<{ x: number; isDrag: boolean }>(undefined);
  // A selection adds a lane, which moves the rows below it.
  const row = rows.find(({ track, isHeat }) => track.name === at.row?.track.name && isHeat === at.row.isHeat);

  const point = (member?: number, pointed?: TrackRow): void => {
    setAt({ member, row: pointed });
    onRead(member === undefined ? (pointed?.track.name ?? '') : readOff(content, member, pointed));
    if (pointed === at.row) return;
    const target: Hover = pointed?.track.split ? targetOf(content, pointed.track.split, inView) : null;
    if (!sameTarget(target, session.state.hover)) session.selection.hover(target);
  };
  useEffect(
    () => () => {
      onRead('');
      session.selection.hover(null);
    },
    [session, onRead],
  );
  const show = (member: number): void => {
    scrubbingOf(session).pause();
    session.series.show(source, content.series.members[member].label);
  };
  const choose = (member: number | undefined, chosen: TrackRow | undefined, extend: boolean): void => {
    if (member === undefined) return;
    show(member);
    if (!chosen?.isHeat || !chosen.track.split) return;
    session.selection.mark(afterClick(session.state.marked, targetOf(content, chosen.track.split, member), extend));
  };

  const locate = ({
    currentTarget,
    clientX,
    clientY,
  }: PointerEvent): { x: number; member?: number; under?: TrackRow } => {
    const corner = currentTarget.getBoundingClientRect();
    const [x, y] = [clientX - corner.left, clientY - corner.top];
    const under = rows.find(({ top, bottom, isHeat }) => y >= top - (isHeat ? 1 : 5) && y < bottom);
    const member = x < axis.left - 3 ? undefined : pointedMember(axis, under, x, y);
    return { x, member, under };
  };
  const onPointerMove = (event: PointerEvent): void => {
    const [{ x, member, under }, start] = [locate(event), press.current];
    if (start) start.isDrag ||= Math.abs(x - start.x) > CLICK_SLACK && Math.max(x, start.x) > axis.left;
    if (start?.isDrag) onRange(spanOf(memberAt(axis, start.x), memberAt(axis, x)));
    point(start?.isDrag ? undefined : member, start?.isDrag ? undefined : under);
  };
  const onPointerUp = (event: PointerEvent): void => {
    const [{ member, under }, start] = [locate(event), press.current];
    press.current = undefined;
    if (!start || start.isDrag) return;
    onRange(undefined);
    choose(member ?? (under && peakOf(under.track, axis)), under, event.shiftKey || event.ctrlKey || event.metaKey);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey } = event;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    // The member in view lags behind keys that are pressed quickly.
    const from = shownIndex(content.series, session.series.wanted.get(source));
    const next = memberAfterKey(key, from, content.series, axis);
    if (next !== undefined) {
      const anchor = range?.first === from ? range.last : range?.last === from ? range.first : from;
      onRange(shiftKey ? spanOf(anchor, next) : undefined);
      show(next);
      point(next, row);
    } else if (key === 'ArrowUp' || key === 'ArrowDown') {
      const place = (row ? rows.indexOf(row) : -1) + (key === 'ArrowUp' ? -1 : 1);
      point(from, rows[Math.max(0, Math.min(rows.length - 1, place))]);
    } else if (key === 'Enter' && row) {
      const peak = peakOf(row.track, axis);
      choose(peak, row, shiftKey);
      point(peak, row);
    } else if (key === 'Escape' && range) onRange(undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const band = (role: string, span: Span | undefined): ReactNode => {
    const [first, last] = [Math.max(axis.first, span?.first ?? Infinity), Math.min(axis.last, span?.last ?? -1)];
    if (first > last) return null;
    const [left, right] = [axis.edgesOf(first)[0], axis.edgesOf(last)[1]];
    // It stands around a narrow peak, and does not hide it.
    const wide = Math.max(7, right - left);
    const [top, bottom] = [(rows.at(0)?.top ?? 2) - 1, (rows.at(-1)?.bottom ?? 0) + 1];
    return <rect data-role={role} x={(left + right - wide) / 2} width={wide} y={top} height={bottom - top} />;
  };
  return (
    <div
      className="track-area"
      style={{ height }}
      role="application"
      tabIndex={0}
      aria-label={`${title}. ${KEYS}`}
      onKeyDown={onKeyDown}
      onBlur={() => point()}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        press.current = { x: locate(event).x, isDrag: false };
      }}
      onPointerMove={onPointerMove}
      onPointerUp={onPointerUp}
      onPointerCancel={() => (press.current = undefined)}
      onPointerLeave={() => point()}
    >
      <svg aria-hidden>
        {row && (
          <rect data-role="row" x={4} rx={3} width={axis.left - 6} y={row.top - 1} height={row.bottom - row.top + 2} />
        )}
      </svg>
      {groups.map((group) => (
        <Layer key={group.name} {...group} width={width} height={height} />
      ))}
      <svg aria-hidden>
        {band('range', range)}
        {at.member !== undefined && band('pointed', spanOf(at.member, at.member))}
        {band('in-view', spanOf(inView, inView))}
      </svg>
    </div>
  );
}
