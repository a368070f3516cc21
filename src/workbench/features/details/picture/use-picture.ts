import { useEffect, useMemo } from 'react';
import { titleOf } from '../../../../graph/workflow/topology';
import type { NodeId } from '../../../../graph/workflow/workflow';
import type { NodeSetting } from '../../../../headless/drawing';
import { wiredTitles, withInputMembers } from '../../../../recipes/describe/branch-titles';
import { styleFrom } from '../../../../viewer/editing/stored-style';
import { pictureOf, type FinishedPicture } from '../../../../viewer/views/picture';
import type { Picture, ViewContext } from '../../../../kit/view';
import { useShallow } from 'zustand/react/shallow';
import { useFigureInputs } from '../../../session/figures/figure-style';
import { shownView } from '../../../session/figures/shown-view';
import { useSession, useSessionState } from '../../../session/hooks';
import { useTheme } from '../../../ui/theme';
import { useViewport } from '../../../ui/viewport';

export interface ShownPicture<Drawn extends Picture = Picture> {
  /** For the element that gives the picture its room. */
  readonly attach: (element: HTMLElement | null) => void;
  readonly width: number;
  readonly height: number;
  /** Nothing until the room is known, or if the view fails. */
  readonly picture?: FinishedPicture<Drawn>;
  readonly warnings: readonly string[];
  readonly failure?: string;
}

function useSetting(id: NodeId): NodeSetting {
  const workflow = useSessionState((state) => state.workflow);
  const data = useFigureInputs(id);
  const titles = useMemo(() => wiredTitles(workflow, id), [workflow, id]);
  const inputs = useSessionState(useShallow((state) => withInputMembers(state, id, titles)));
  const { styles } = workflow;
  return useMemo(() => ({ style: styleFrom(styles, data), inputs }), [styles, data, inputs]);
}

/** Draws a view of a node in its room, theme and style, and offers it to the export. */
export function usePicture<Drawn extends Picture>(
  id: NodeId,
  view: string,
  painting: (context: ViewContext) => Drawn,
): ShownPicture<Drawn> {
  const session = useSession();
  const { attach, x, y } = useViewport();
  const [width, height, theme, setting] = [x.size, y.size, useTheme(), useSetting(id)];
  const name = useSessionState(({ workflow }) => titleOf(workflow, id));
  const drawn = useMemo(() => {
    const warnings: string[] = [];
    if (width <= 0 || height <= 0) return { warnings };
    try {
      const picture = pictureOf(painting, { ...setting, width, height, theme }, (message) => warnings.push(message));
      return { picture, warnings };
    } catch (error) {
      // A plug-in's view fails alone.
      return { warnings, failure: error instanceof Error ? error.message : String(error) };
    }
  }, [painting, setting, width, height, theme]);
  const isDrawn = drawn.picture !== undefined;
  useEffect(() => {
    shownView.change(session, { current: isDrawn ? { node: id, view, name, painting, setting } : undefined });
    return () => shownView.change(session, { current: undefined });
  }, [session, isDrawn, id, view, name, painting, setting]);
  return { attach, width, height, ...drawn };
}
