// From the open viewers and the export's settings to what the worker is asked for.
import type { Network } from '../../../core/blocks/network';
import { branchTitles } from '../../../recipes/describe/branch-titles';
import { seriesOf } from '../../../graph/workflow/series';
import type { NodeId } from '../../../graph/workflow/workflow';
import { drawingOf, networkDrawing, viewDrawing, type DrawingOptions } from '../../../headless/drawing';
import { smallMultiples, stripOf, type ChosenTracks, type MemberDrawing } from '../../../headless/series/figures';
import { FIGURE_FORMATS, type FileOptions } from '../../../viewer/export/formats';
import type { SheetRequest } from '../../../viewer/export/layout/compose';
import { isOfNetwork, type Drawing, type NetworkDrawing } from '../../../viewer/export/layout/drawing';
import { columnsFor } from '../../../viewer/export/layout/panels';
import { geometryOf } from '../../../viewer/parts/geometry';
import { memberName, pinnedState } from '../viewers/members';
import { liveView } from '../viewers/live-views';
import { comparedMember, comparisonFor } from './comparison-colors';
import { resultIn } from '../session';
import type { SessionState } from '../state';
import { currentViewer, openViewers } from '../viewers/open-viewers';
import type { ExportSettings } from './export-settings';
import type { ShownView } from './shown-view';
import type { ViewPanel } from './view-panels';

/** What the viewers showed when the export began. Each drawing has its visible region, if it has one. */
export interface ExportChoice {
  readonly title: string;
  /** The key of the style that holds the title that was typed for this figure. */
  readonly titleKey: string;
  readonly current: Drawing;
  /** The member of a series that `current` shows. */
  readonly member?: string;
  readonly all: readonly Drawing[];
  /** Further panels, after the networks. */
  readonly added?: readonly ViewPanel[];
  /** In place of the styles' floor of type, which may have changed since the export began. */
  readonly leastTypeSize?: number;
  /** Lays a view out again for a width in millimetres. A network is laid out with its sheet. */
  atWidth?(width?: number): Drawing;
  /** For a viewer of a series: the member in view, any `drawings` that take the networks' place, and tracks below them. */
  readonly series?: {
    readonly member: number;
    readonly drawings?: readonly MemberDrawing[];
    readonly tracks?: ChosenTracks;
  };
  /** The captions of viewers that have no network yet. */
  readonly unfinished: readonly string[];
}

export function subjectOf(state: SessionState): ExportChoice | undefined {
  const { workflow } = state;
  const open = openViewers(state);
  const captions = branchTitles(workflow, open);
  const panels = open.flatMap((viewer) =>
    (seriesOf(workflow, viewer).length > 0 ? [pinnedState(state, viewer) ?? [], state].flat() : [state]).map(
      (results) => {
        const member = memberName(results, viewer);
        const other = comparedMember(results, viewer);
        const caption = [captions.get(viewer), member, other && `compared with ${other}`].filter(Boolean).join(' · ');
        const computed = resultIn(results, viewer, 'network');
        const drawing = computed && networkDrawing(results, viewer, computed, comparisonFor(results, viewer), caption);
        const region = drawing && results === state ? regionOf(viewer, drawing.network) : undefined;
        return { viewer, member, caption, drawing: drawing && { ...drawing, region } };
      },
    ),
  );
  const { drawing: current, member } = panels.findLast(({ viewer }) => viewer === currentViewer(state)) ?? {};
  const unfinished = panels.filter(({ drawing }) => !drawing).map(({ caption }) => caption);
  const all = panels.flatMap(({ drawing }) => drawing ?? []);
  return current && { title: workflow.title, titleKey: 'figureTitle', current, member, all, unfinished };
}

/** Of any node, in the colours of the comparison that its viewer would show. */
export function drawingFor(state: SessionState, node: NodeId, options: DrawingOptions): Promise<Drawing> {
  return drawingOf(state, node, { ...options, comparison: comparisonFor(state, node) });
}

export function subjectOfView(state: SessionState, { node, name, painting, setting }: ShownView): ExportChoice {
  const [{ workflow }, member] = [state, memberName(state, node)];
  const atWidth = (width?: number): Drawing => ({ ...viewDrawing(painting, setting, { width }), memberName: member });
  const current = atWidth();
  return {
    title: `${workflow.title} ${name}`.trim(),
    titleKey: `figureTitle/${name}`,
    current,
    all: [current],
    unfinished: [],
    atWidth,
  };
}

export function printedTitle({ workflow }: SessionState, { title, titleKey }: ExportChoice): string {
  const typed = workflow.styles[titleKey];
  return typeof typed === 'string' ? typed : title;
}

function regionOf(viewer: NodeId, network: Network): NetworkDrawing['region'] {
  const visible = liveView(viewer)?.visibleRegion();
  if (!visible) return undefined;
  const { camera, size, projection } = visible;
  const { unit } = geometryOf(network);
  // The viewer's scale may be that of its neighbours.
  return { camera, size, commonScale: unit > 0 ? projection.scale / camera.zoom / unit : undefined };
}

export function drawingsOf({ current, all, series }: ExportChoice, allNetworks: boolean): readonly Drawing[] {
  return series?.drawings ?? (allNetworks ? all : [current]);
}

export function panelCount(subject: ExportChoice, allNetworks: boolean): number {
  return drawingsOf(subject, allNetworks).length + (subject.added?.length ?? 0);
}

export const allInView = (drawings: readonly Drawing[]): boolean =>
  drawings.every((drawing) => isOfNetwork(drawing) && drawing.region);

export type LayoutSettings = Omit<ExportSettings, 'format' | 'dpi' | 'textAsShapes' | 'transparent'>;

export function sheetRequest(subject: ExportChoice, settings: LayoutSettings, title: string): SheetRequest {
  const { allNetworks, visibleOnly, scaleBar, legend, numbered, oneScale, columns, width, showTitle } = settings;
  const page = {
    name: subject.title,
    title: showTitle ? title : undefined,
    memberName: settings.memberName,
    width: width ?? undefined,
    leastTypeSize: subject.leastTypeSize,
  };
  if (subject.atWidth) return { ...page, drawings: [subject.atWidth(page.width)] };
  const drawings = drawingsOf(subject, allNetworks);
  const cropped = visibleOnly && allInView(drawings);
  const share = page.width && page.width / columnsFor(panelCount(subject, allNetworks), columns || undefined);
  const added = (subject.added ?? []).map((panel) => panel.atWidth(share));
  const layout = { ...page, scaleBar, legend, numbered, columns: columns || undefined };
  const { series, current } = subject;
  if (series?.drawings)
    return { ...smallMultiples(series.drawings, series.tracks, layout), drawings: [...series.drawings, ...added] };
  return {
    drawings: [...(cropped ? drawings : drawings.map((drawing) => ({ ...drawing, region: undefined }))), ...added],
    ...layout,
    oneScale: oneScale && !cropped,
    strip: series?.tracks && stripOf(series.tracks, [series.member], isOfNetwork(current) ? current.style : {}, page),
  };
}

export function fileOptions({ format, width, dpi, textAsShapes, transparent }: ExportSettings): FileOptions {
  const clear = transparent && FIGURE_FORMATS[format].canBeClear;
  return { format, width: width ?? undefined, dpi, textAsShapes, transparent: clear };
}

/** For the file's name. */
export function nameOf({ title, current, member, all }: ExportChoice, allNetworks: boolean): string {
  return [title, all.length > 1 && !allNetworks ? current.caption : all.length === 1 && member]
    .filter(Boolean)
    .join(' · ');
}
