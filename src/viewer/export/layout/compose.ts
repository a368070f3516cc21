import type { Task } from '../../../core/task';
import type { Figure } from '../../shapes/shapes';
import { TYPE_SIZE } from '../../views/picture';
import { pageHeight, paperSize, smallestFont, typeBelowFloor, typeSize } from '../formats';
import { PIXELS_PER_MM, POINTS_PER_MM, sheetOf, type Sheet } from '../sheet';
import { floorOf, isOfNetwork, type Drawing, type NetworkDrawing, type ViewDrawing } from './drawing';
import { fitPanels, smallestScale, type Attempt } from './fit-width';
import { withNumbers } from './numbered';
import { arrangePanels, columnsFor, panelLetter, type Captioned } from './panels';
import { sharedLegend, type Legend } from './shared-legend';
import { withStrip } from './strip';

export interface SheetRequest<Drawn extends Drawing = Drawing> {
  /** Several become lettered panels, the networks first. */
  readonly drawings: readonly Drawn[];
  /** For the file's metadata, where no title is drawn. */
  readonly name?: string;
  readonly title?: string;
  /** The millimetres that the sheet is meant for. */
  readonly width?: number;
  /** Each is there unless this is false. */
  readonly legend?: boolean;
  readonly scaleBar?: boolean;
  /** Of a lone drawing's member, in the title. Panels have captions for that. */
  readonly memberName?: boolean;
  readonly oneScale?: boolean;
  /** Numbers in place of the names, with a key. */
  readonly numbered?: boolean;
  readonly columns?: number;
  /** Across the whole width, below all else. */
  readonly strip?: Figure;
  /** The floor of all type, in points, in place of that of the drawings' styles. */
  readonly leastTypeSize?: number;
}

type Floored<Drawn extends Drawing> = SheetRequest<Drawn> & { readonly leastTypeSize: number };

/** In millimetres. Crowded panels that are narrower are tried in fewer columns. */
const NARROW_PANEL = 60;

/** Unnamed, one member of a series would pass for all the data. */
function titleOf({ drawings, title, memberName = true }: SheetRequest): string | undefined {
  const member = memberName && drawings.length === 1 ? drawings[0].memberName : undefined;
  return member ? [title, member].filter(Boolean).join(' · ') : title;
}

export function composeSheet(asked: SheetRequest, task: Task): Sheet {
  const request = { ...asked, title: titleOf(asked) };
  const leastTypeSize = request.leastTypeSize ?? Math.max(...request.drawings.map(floorOf));
  const networks = request.drawings.filter(isOfNetwork);
  for (const { caption, departures = {} } of networks) {
    const panel = request.drawings.length > 1 ? `${caption}: ` : '';
    for (const sentence of Object.values(departures)) if (sentence) task.warn(panel + sentence);
  }
  const views = request.drawings.flatMap((drawing) =>
    isOfNetwork(drawing) ? [] : withLegend(drawing, request.legend),
  );
  const sheet =
    networks.length > 0
      ? networkSheet({ ...request, drawings: networks, leastTypeSize }, views, task)
      : viewSheet({ ...request, drawings: views, leastTypeSize }, task);
  views.forEach(({ warnings }, index) => {
    const place = networks.length + index;
    const panel = request.drawings.length > 1 ? `Panel ${panelLetter(place)}: ` : '';
    for (const warning of warnings) task.warn(panel + warning);
  });
  return {
    ...(request.strip ? withStrip(sheet, request.strip) : sheet),
    leastTypeSize,
    title: request.title || request.name || sheet.title,
  };
}

/** A view has a legend of its own. */
function withLegend(view: ViewDrawing, legend = true): ViewDrawing {
  const groups = view.figure.groups.filter(({ name }) => legend || name !== 'legend');
  return { ...view, figure: { ...view.figure, groups } };
}

function leastShareOf({ leastTypeSize, width }: Floored<Drawing>): number {
  return width === undefined ? 0 : leastTypeSize / (width * POINTS_PER_MM);
}

function viewSheet(request: Floored<ViewDrawing>, task: Task): Sheet {
  const { drawings, title, columns, numbered, oneScale } = request;
  if (numbered || oneScale) task.warn('Only a figure of networks can have numbered names or one scale.');
  const items = drawings.map(({ figure, caption }) => ({ figure, zoom: 1, caption }));
  return arrangePanels(items, { title, columns: columnsFor(items.length, columns), leastShare: leastShareOf(request) });
}

function networkSheet(request: Floored<NetworkDrawing>, views: readonly ViewDrawing[], task: Task): Sheet {
  const { drawings, key } = request.numbered ? withNumbers(request.drawings) : { ...request, key: undefined };
  const own = key || views.length > 0 ? undefined : ownSheet(request, task);
  return own ?? panelSheet({ ...request, drawings }, views, key, task);
}

/** Views as wide as the networks, unless their type would then outgrow both the names and its own size on paper. */
function besideNetworks(
  views: readonly ViewDrawing[],
  networks: readonly Captioned[],
  columns: number,
  width: number | undefined,
): Captioned[] {
  const room = Math.max(...networks.map(({ figure, zoom }) => figure.width * zoom));
  const names = Math.max(...networks.map(({ figure, zoom }) => (figure.fontSize ?? 0) * zoom));
  const own = width === undefined ? 1 : (columns * room) / (width * PIXELS_PER_MM);
  return views.map(({ figure, caption }) => {
    const most = Math.max(own, names / Math.min(TYPE_SIZE, smallestFont(sheetOf(figure))));
    return { figure, caption, zoom: Math.min(room / figure.width, most) };
  });
}

/** One figure with its own title and legend. */
function ownSheet(request: Floored<NetworkDrawing>, task: Task): Sheet | undefined {
  const { drawings, title, legend, scaleBar } = request;
  const [drawing] = drawings;
  if (drawings.length > 1 || drawing.compared || (drawing.region && legend === false)) return undefined;
  const options = { title, scaleBar, legend: legend === false ? false : undefined };
  const [{ figure, warnings }] = fitPanels(drawings, { ...request, columns: 1, rows: 1 }, options);
  warnings.forEach((warning) => task.warn(warning));
  return sheetOf(figure);
}

function panelSheet(
  request: Floored<NetworkDrawing>,
  views: readonly ViewDrawing[],
  key: Legend | undefined,
  task: Task,
): Sheet {
  const { drawings, title, width, scaleBar, leastTypeSize } = request;
  const legend = request.legend === false ? undefined : sharedLegend(drawings);
  const count = drawings.length + views.length;
  // A viewer fits its network around the legend, so a region keeps its place only if it is laid out with one.
  const options = { scaleBar, legend: drawings.some(({ region }) => region) ? undefined : false };
  const inColumns = (columns: number): [readonly Attempt[], Sheet] => {
    const attempts = fitPanels(drawings, { ...request, columns, rows: Math.ceil(count / columns) }, options);
    const scale = smallestScale(attempts);
    const items = attempts.map(({ figure }, index) => ({
      figure: { ...figure, groups: figure.groups.filter(({ name }) => name !== 'legend') },
      zoom: request.oneScale && figure.scale ? scale / figure.scale : 1,
      caption: drawings[index].caption,
    }));
    const panels = [...items, ...besideNetworks(views, items, columns, width)];
    const [family, leastShare] = [drawings[0].style.fontFamily, leastShareOf(request)];
    return [attempts, { ...arrangePanels(panels, { columns, title, legend, key, family, leastShare }), leastTypeSize }];
  };
  /** In points, on a page that a taller sheet has been reduced to fit. */
  const legibility = (sheet: Sheet): number => {
    const paper = paperSize(sheet, width);
    const size = typeBelowFloor(sheet, width) ?? typeSize(sheet, paper) ?? leastTypeSize;
    return Math.min(size, leastTypeSize) * Math.min(1, pageHeight(paper.width) / paper.height);
  };

  let columns = columnsFor(count, request.columns);
  let [best, sheet] = inColumns(columns);
  const crampedIn = (attempts: readonly Attempt[]): number => attempts.filter(({ figure }) => figure.cramped).length;
  // Small multiples take more columns where that fills their last row, or where they would outgrow a page.
  const areMultiples = request.columns === undefined && drawings.every(({ memberName }) => memberName);
  for (let more = columns + 1; areMultiples && more <= count; more++) {
    const paper = paperSize(request.strip ? withStrip(sheet, request.strip) : sheet, width);
    const fillsRow = count % columns > 0 && count % more === 0;
    if (!fillsRow && paper.height <= pageHeight(paper.width)) break;
    if (Math.ceil(count / more) === Math.ceil(count / columns)) continue;
    const [attempts, flatter] = inColumns(more);
    if (typeBelowFloor(flatter, width) !== undefined || crampedIn(attempts) > crampedIn(best)) break;
    [columns, best, sheet] = [more, attempts, flatter];
  }
  // Fewer columns leave long names and values of support more room.
  while (request.columns === undefined && width !== undefined && columns > 1) {
    const tooSmall = typeBelowFloor(sheet, width) !== undefined;
    if (!tooSmall && (crampedIn(best) === 0 || width / columns >= NARROW_PANEL || count > 2 * columns)) break;
    const [attempts, taller] = inColumns(--columns);
    const holds = typeBelowFloor(taller, width) === undefined;
    const isBetter = tooSmall
      ? legibility(taller) > (holds ? 0.75 : 1) * legibility(sheet)
      : crampedIn(attempts) < crampedIn(best) && legibility(taller) >= legibility(sheet);
    if (isBetter) [best, sheet] = [attempts, taller];
  }

  best.forEach(({ figure, warnings }, index) => {
    const panel = count > 1 ? `Panel ${panelLetter(index)}: ` : '';
    for (const warning of warnings) task.warn(panel + warning);
    if (request.oneScale && drawings.length > 1 && !figure.scale)
      task.warn(`${panel}Its edges are not to scale, so it has a size of its own.`);
  });
  return sheet;
}
