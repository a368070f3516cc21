import {
  memo,
  useEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import type { Series } from '../../../core/blocks/series';
import { axisOf, memberAt, type SeriesAxis, type Span } from '../../../core/series/axis';
import { useSession } from '../../session/hooks';
import type { MemberInView } from '../../session/viewers/members';
import { scrubbingOf, type Direction } from '../../session/viewers/scrubbing';
import { coveredSpans, divisionsOf, ticksOf } from './ruler';

/** A direction, and the share of the series to go, where that is more than one member. */
const KEYS: Readonly<Record<string, readonly [Direction, number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowDown: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [1, 0],
  PageDown: [-1, 0.1],
  PageUp: [1, 0.1],
  Home: [-1, 1],
  End: [1, 1],
};

const percent = (fraction: number): string => `${100 * fraction}%`;
const placed = ({ from, to }: Span): object => ({ left: percent((from + to) / 2), width: percent(to - from) });

interface ScrubberProps extends MemberInView {
  /** The member under the pointer, as that changes. */
  readonly onPoint: (index: number | undefined) => void;
  readonly pointed?: number;
  readonly pinned?: number;
}

export function Scrubber({ source, series, index, member, onPoint, pointed, pinned }: ScrubberProps): ReactNode {
  const scrubbing = scrubbingOf(useSession());
  const axis = useMemo(() => axisOf(series), [series]);
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);

  const point = ({ clientX, currentTarget, pointerId }: PointerEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const under = memberAt(axis, (clientX - box.left) / box.width);
    onPoint(under);
    if (currentTarget.hasPointerCapture(pointerId)) scrubbing.seek(source, under);
  };
  const grab = (event: PointerEvent): void => {
    if (event.button === 0) event.currentTarget.setPointerCapture(event.pointerId);
    point(event);
  };
  const onKey = (event: KeyboardEvent): void => {
    const move = KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || (!move && event.key !== ' ')) return;
    event.preventDefault();
    onPoint(undefined);
    if (move) scrubbing.step(source, move[0], Math.max(1, Math.round(move[1] * series.members.length)));
    else scrubbing.togglePlay(source);
  };
  const mark = (className: string, place: number | undefined): ReactNode =>
    place !== undefined && axis.spans[place] && <span className={className} style={placed(axis.spans[place])} />;
  return (
    <div
      ref={element}
      className="scrubber"
      role="slider"
      tabIndex={0}
      aria-label={`The ${series.noun} in view`}
      aria-valuemin={1}
      aria-valuemax={series.members.length}
      aria-valuenow={index + 1}
      aria-valuetext={member.gap === undefined ? member.label : `${member.label}, a gap`}
      onPointerDown={grab}
      onPointerMove={point}
      onPointerLeave={() => onPoint(undefined)}
      onKeyDown={onKey}
    >
      {width > 0 && <Ruler series={series} axis={axis} width={width} />}
      {mark('pointed', pointed)}
      {mark('pin-mark', pinned)}
      {mark('thumb', index)}
    </div>
  );
}

const Ruler = memo(function Ruler(props: { series: Series; axis: SeriesAxis; width: number }): ReactNode {
  const { series, axis, width } = props;
  const pixel = (fraction: number): string => (fraction * width).toFixed(2);
  const covered = coveredSpans(series, axis).map(({ from, to }) => `M${pixel(from)} 0H${pixel(to)}V10H${pixel(from)}Z`);
  const divisions = divisionsOf(axis, width).map((at) => `M${pixel(at)} 0V10`);
  return (
    <>
      <svg aria-hidden>
        <path className="covered" d={covered.join('')} />
        <path className="divisions" d={divisions.join('')} />
      </svg>
      {ticksOf(series, axis, width).map(({ at, text, isName }) => (
        <span key={at} className="tick" data-name={isName} style={{ left: percent(at) }}>
          {text}
        </span>
      ))}
    </>
  );
});
