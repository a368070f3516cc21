import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { Comparison } from '../../../../core/blocks/comparison';
import { listNames } from '../../../../core/phrases';
import type { NodeId } from '../../../../graph/workflow/workflow';
import type { ViewContext } from '../../../../kit/view';
import { smallerSideNames } from '../../../../viewer/parts/split-keys';
import { drawScatter, USUAL_SCATTER } from '../../../../viewer/views/scatter-plot';
import { Choice } from '../../../ui/choice';
import { formatNumber } from '../../../ui/format-number';
import type { RowLink } from '../parts/row-links';
import { PictureArea, usePointing } from '../picture/picture-area';
import { usePicture } from '../picture/use-picture';

interface ScatterPlotProps {
  readonly id: NodeId;
  readonly comparison: Comparison;
  readonly titles: readonly string[];
  readonly rows: readonly number[];
  readonly link: RowLink;
  /** The control that chooses the rows. */
  readonly children: ReactNode;
}

/** The view of a comparison, with its choices. Its spots stand for splits. */
export function ScatterPlot({ id, comparison, titles, rows, link, children }: ScatterPlotProps): ReactNode {
  const [chosen, choose] = useState(USUAL_SCATTER.sets);
  const [scale, setScale] = useState(USUAL_SCATTER.scale);
  const [a, b] = chosen.every((set) => set < titles.length) ? chosen : USUAL_SCATTER.sets;
  const painting = useCallback(
    (context: ViewContext) => drawScatter(comparison, context, { sets: [a, b], scale, rows, titles }),
    [comparison, a, b, scale, rows, titles],
  );
  const shown = usePicture(id, 'scatter-plot', painting);
  const spots = shown.picture?.spots;
  const spotLink = useMemo((): RowLink | undefined => {
    const { selection } = link;
    return (
      spots && {
        target: (spot) => link.target(spots[spot].row),
        selection: selection && ((spot) => selection(spots[spot].row)),
        isIn: (spot, marked) => link.isIn(spots[spot].row, marked),
      }
    );
  }, [spots, link]);
  const pointing = usePointing(spots, spotLink);
  const { hovered, marked } = pointing;
  const told = spots?.[hovered[0] ?? (marked.length === 1 ? marked[0] : -1)]?.row;
  const weightIn = (set: number, row: number): string => {
    const weight = comparison.weights[set][row];
    return `${titles[set]}: ${Number.isNaN(weight) ? 'absent' : formatNumber(weight)}`;
  };
  const sets = titles.map((title, set) => [set, title] as const);
  return (
    <>
      <div className="scatter">
        <PictureArea shown={shown} pointing={pointing} />
        <div className="plot-settings">
          <label>
            Across
            <Choice label="Across" value={a} options={sets} onChange={(set) => choose([set, set === b ? a : b])} />
          </label>
          <label>
            Up
            <Choice label="Up" value={b} options={sets} onChange={(set) => choose([set === a ? b : a, set])} />
          </label>
          <label>
            Scale
            <Choice
              label="Scale"
              value={scale}
              options={[
                ['linear', 'Linear'],
                ['root', 'Square root'],
              ]}
              onChange={setScale}
            />
          </label>
        </div>
      </div>
      <div className="details-bar">
        {children}
        <span role="status" className="truncate">
          {told === undefined ? (
            <span className="muted">{shown.picture?.caption}</span>
          ) : (
            `${weightIn(a, told)} · ${weightIn(b, told)} · ${listNames(smallerSideNames(comparison.union, told))}`
          )}
        </span>
      </div>
    </>
  );
}
