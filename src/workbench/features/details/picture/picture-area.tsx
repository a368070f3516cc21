import { CircleAlert } from 'lucide-react';
import { useMemo, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import type { Spot } from '../../../../kit/view';
import { EmptyState } from '../../../ui/empty-state';
import { useMarking, type RowLink } from '../parts/row-links';
import { afterKey } from '../../../ui/viewport';
import { Layer } from '../../../session/parts/layer';
import type { ShownPicture } from './use-picture';
import './picture.css';

/** How near the pointer must come to a spot, in pixels. */
const REACH = 10;
/** More rings than this would hide the picture. */
const MOST_RINGS = 2000;
const NO_SPOTS: readonly Spot[] = [];
const UNLINKED: RowLink = { target: () => null, isIn: () => false };

export interface Pointing {
  readonly spots: readonly Spot[];
  readonly linked: boolean;
  /** All three are indices of spots. */
  readonly cursor?: number;
  readonly marked: readonly number[];
  readonly hovered: readonly number[];
  moveTo(spot?: number): void;
  select(spot: number | undefined, event: MouseEvent | KeyboardEvent): void;
}

/** `link` says what each spot stands for in all viewers, if anything. */
export function usePointing(spots = NO_SPOTS, link?: RowLink): Pointing {
  const [at, setCursor] = useState<number>();
  const cursor = at !== undefined && at < spots.length ? at : undefined;
  const marking = useMarking(link ?? UNLINKED);
  const selection = marking.marked;
  const all = useMemo(() => (link ? [...spots.keys()] : []), [spots, link]);
  const marked = useMemo(() => all.filter((spot) => link?.isIn(spot, selection)), [all, link, selection]);
  return {
    spots,
    linked: link !== undefined,
    cursor,
    marked,
    hovered: cursor === undefined ? all.filter(marking.isHovered) : [cursor],
    moveTo(spot) {
      setCursor(spot);
      if (link) marking.point(spot === undefined ? null : link.target(spot));
    },
    select: (spot, event) => link && marking.select(spot === undefined ? [] : [spot], event),
  };
}

/** A view on the screen. Its spots follow the pointer and the keys, and have rings where they are selected. */
export function PictureArea({ shown, pointing }: { shown: ShownPicture; pointing: Pointing }): ReactNode {
  const { attach, picture, failure, width, height } = shown;
  const { spots, linked, cursor, marked, hovered, moveTo, select } = pointing;
  const spotNear = ({ currentTarget, clientX, clientY }: MouseEvent): number | undefined => {
    const { left, top } = currentTarget.getBoundingClientRect();
    let nearest: { spot?: number; distance: number } = { distance: REACH };
    spots.forEach(({ x, y }, spot) => {
      const distance = Math.hypot(x + left - clientX, picture?.byColumn ? 0 : y + top - clientY);
      if (distance < nearest.distance) nearest = { spot, distance };
    });
    return nearest.spot;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const key = { ArrowLeft: 'ArrowUp', ArrowRight: 'ArrowDown' }[event.key] ?? event.key;
    const next = afterKey(key, cursor ?? -1, spots.length, Math.ceil(spots.length / 10));
    if (next !== undefined && spots.length > 0) moveTo(next);
    else if (linked && ['Enter', ' ', 'Escape'].includes(key)) select(key === 'Escape' ? undefined : cursor, event);
    else return;
    event.preventDefault();
  };
  const rings = (ringed: readonly number[]): string =>
    (ringed.length > MOST_RINGS ? [] : ringed)
      .map((spot) => `M${spots[spot].x - 5} ${spots[spot].y}a5 5 0 1 0 10 0a5 5 0 1 0 -10 0`)
      .join('');
  const keys = ` The arrow keys move from point to point${linked ? ', and Enter selects' : ''}.`;
  return (
    <div
      ref={attach}
      className="picture-area"
      role="application"
      tabIndex={0}
      aria-label={`${picture?.title ?? 'Picture'}.${spots.length > 0 ? keys : ''}`}
      onKeyDown={onKeyDown}
      onBlur={() => moveTo()}
      onPointerMove={(event) => moveTo(spotNear(event))}
      onPointerLeave={() => moveTo()}
      onClick={(event) => select(spotNear(event), event)}
    >
      {picture?.groups.map((group, index) => (
        <Layer key={index} {...group} width={width} height={height} />
      ))}
      {/* Apart, so that moving the pointer does not paint all the points again. */}
      <svg aria-hidden className="rings">
        <path data-role="marked" d={rings(marked)} />
        <path data-role="hovered" d={rings(hovered)} />
      </svg>
      {failure !== undefined && (
        <EmptyState icon={CircleAlert} tone="error" title="This view has failed" text={failure} />
      )}
    </div>
  );
}
