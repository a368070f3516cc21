// How the rows of a view stand for the taxa and splits that all viewers select and point at.
import { useEffect, useMemo } from 'react';
import type { Splits } from '../../../../core/blocks/splits';
import { sameTarget, selectionOf, type Hover, type Selection, type Target } from '../../../../viewer/scene/selection';
import { smallerSideNames, splitKeys } from '../../../../viewer/parts/split-keys';
import { useSession, useSessionState } from '../../../session/hooks';

export interface RowLink {
  target(row: number): Hover;
  /** What a click selects, where that is not the target. */
  selection?(row: number): Selection;
  /** What a click does, for rows that stand for no taxa or splits. */
  choose?(row: number): void;
  isIn(row: number, selection: Selection): boolean;
  /** Too slow to ask of every row, so the view does not scroll to what is selected. */
  readonly slow?: boolean;
}

export function taxonLink(labels: readonly string[]): RowLink {
  return { target: (row) => ({ taxa: [labels[row]] }), isIn: (row, { taxa }) => taxa.has(labels[row]) };
}

/** A row of several taxa is marked if the selection holds them all, or lies among them. */
export function groupLink(namesOf: (row: number) => readonly string[]): RowLink {
  return {
    slow: true,
    target: (row) => ({ taxa: namesOf(row) }),
    isIn(row, { taxa }) {
      const names = taxa.size > 0 ? namesOf(row) : [];
      const selected = names.filter((name) => taxa.has(name)).length;
      return selected > 0 && (selected === names.length || selected === taxa.size);
    },
  };
}

export function splitLink(splits: Splits): RowLink {
  return {
    target: (row): Target => ({ split: splitKeys(splits)[row], taxa: smallerSideNames(splits, row) }),
    isIn: (row, selection) => selection.splits.size > 0 && selection.splits.has(splitKeys(splits)[row]),
  };
}

interface Modifiers {
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
}

export interface Marking {
  readonly marked: Selection;
  isMarked(row: number): boolean;
  isHovered(row: number): boolean;
  point(hover: Hover): void;
  /** With a modifier key the rows join the selection, or leave it. */
  select(rows: readonly number[], keys: Modifiers): void;
}

export function useMarking(link: RowLink): Marking {
  const session = useSession();
  const marked = useSessionState((state) => state.marked);
  const hover = useSessionState((state) => state.hover);
  const hovered = useMemo(() => selectionOf(hover), [hover]);
  useEffect(() => () => session.selection.hover(null), [session]);
  return {
    marked,
    isMarked: (row) => link.isIn(row, marked),
    isHovered: (row) => hover !== null && !link.choose && link.isIn(row, hovered),
    point(target) {
      if (!sameTarget(target, session.state.hover)) session.selection.hover(target);
    },
    select(rows, { shiftKey, ctrlKey, metaKey }) {
      if (link.choose) return rows.forEach((row) => link.choose?.(row));
      const extend = shiftKey || ctrlKey || metaKey;
      const leaving = extend && rows.every((row) => link.isIn(row, marked));
      const picked = rows.map((row) => link.selection?.(row) ?? selectionOf(link.target(row)));
      const changed = (part: keyof Selection): Set<string> => {
        const result = new Set(extend ? marked[part] : []);
        for (const item of picked.flatMap((selection) => [...selection[part]]))
          result[leaving ? 'delete' : 'add'](item);
        return result;
      };
      session.selection.mark({ taxa: changed('taxa'), splits: changed('splits') });
    },
  };
}
