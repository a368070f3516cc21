import { collectingTask, type Task } from '../../../core/task';
import { figureOf, type FigureOptions } from '../../scene/figure/figure-of';
import type { Figure } from '../../shapes/shapes';
import { TYPE_SIZE } from '../../views/picture';
import { LEAST_TYPE_SIZE, paperSize, typeSize } from '../formats';
import { PIXELS_PER_MM, sheetOf, type Sheet } from '../sheet';
import { isOfNetwork, type Drawing, type NetworkDrawing, type ViewDrawing } from './drawing';
import { fitWidth, isCrowded, smallestScale, type Attempt } from './fit-width';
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
  readonly oneScale?: boolean;
  /** Numbers in place of the names, with a key. */
  readonly numbered?: boolean;
  readonly columns?: number;
  /** Across the whole width, below all else. */
  readonly strip?: Figure;
}

/** Names that would print smaller than this many points are worth another layout. */
const GOOD_TYPE_SIZE = 7;
/** Height over width of what a journal's page can hold. */
const PAGE_SHAPE = 4 / 3;

export function composeSheet(request: SheetRequest, task: Task): Sheet {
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
      ? networkSheet({ ...request, drawings: networks }, views, task)
      : viewSheet({ ...request, drawings: views }, task);
  views.forEach(({ warnings }, index) => {
    const place = networks.length + index;
    const panel = request.drawings.length > 1 ? `Panel ${panelLetter(place)}: ` : '';
    for (const warning of warnings) task.warn(panel + warning);
    const type = { ...sheet, fontSize: TYPE_SIZE * sheet.panels[place].zoom };
    if (panel && isTooSmall(type, request.width))
      task.warn(`${panel}Its type prints below ${LEAST_TYPE_SIZE} pt. Choose fewer columns, or a greater width.`);
  });
  return {
    ...(request.strip ? withStrip(sheet, request.strip) : sheet),
    title: request.title || request.name || sheet.title,
  };
}

/** A view has a legend of its own. */
function withLegend(view: ViewDrawing, legend = true): ViewDrawing {
  const groups = view.figure.groups.filter(({ name }) => legend || name !== 'legend');
  return { ...view, figure: { ...view.figure, groups } };
}

function viewSheet({ drawings, title, columns, numbered, oneScale }: SheetRequest<ViewDrawing>, task: Task): Sheet {
  if (numbered || oneScale) task.warn('Only a figure of networks can have numbered names or one scale.');
  const items = drawings.map(({ figure, caption }) => ({ figure, zoom: 1, caption }));
  return arrangePanels(items, { title, columns: columnsFor(items.length, columns) });
}

function networkSheet(request: SheetRequest<NetworkDrawing>, views: readonly ViewDrawing[], task: Task): Sheet {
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
  const most = Math.max(names / TYPE_SIZE, width === undefined ? 1 : (columns * room) / (width * PIXELS_PER_MM));
  return views.map(({ figure, caption }) => ({ figure, caption, zoom: Math.min(room / figure.width, most) }));
}

function attempt({ network, style, region }: NetworkDrawing, options: FigureOptions): Attempt {
  const task = collectingTask();
  return { figure: figureOf(network, style, { ...options, region }, task), warnings: task.warnings };
}

function printsWell(sheet: Omit<Sheet, 'panels'>, width: number | undefined): boolean {
  return (typeSize(sheet, paperSize(sheet, width)) ?? Infinity) >= GOOD_TYPE_SIZE;
}

function isTooSmall(sheet: Sheet, width: number | undefined): boolean {
  return width !== undefined && (typeSize(sheet, paperSize(sheet, width)) ?? Infinity) < LEAST_TYPE_SIZE;
}

/** One figure with its own title and legend, unless it has to be made to fit. */
function ownSheet(
  { drawings, title, width, legend, scaleBar }: SheetRequest<NetworkDrawing>,
  task: Task,
): Sheet | undefined {
  const [drawing] = drawings;
  if (drawings.length > 1 || drawing.compared || (drawing.region && legend === false)) return undefined;
  const whole = attempt(drawing, { title, scaleBar, legend: legend === false ? false : undefined });
  const mayFitBetter = !drawing.region && !printsWell(whole.figure, width) && !isCrowded(whole);
  if (mayFitBetter) return undefined;
  whole.warnings.forEach((warning) => task.warn(warning));
  return sheetOf(whole.figure);
}

function panelSheet(
  request: SheetRequest<NetworkDrawing>,
  views: readonly ViewDrawing[],
  key: Legend | undefined,
  task: Task,
): Sheet {
  const { drawings, title, width, scaleBar } = request;
  const legend = request.legend === false ? undefined : sharedLegend(drawings);
  // A viewer fits its network around the legend, so a region keeps its place only if it is laid out with one.
  const whole = drawings
    .map((drawing) => attempt(drawing, { scaleBar, legend: drawing.region ? undefined : false }))
    .map(({ figure, warnings }) => ({
      figure: { ...figure, groups: figure.groups.filter(({ name }) => name !== 'legend') },
      warnings,
    }));
  const oneScale = request.oneScale === true && whole.filter(({ figure }) => figure.scale).length > 1;
  const arranged = (attempts: readonly Attempt[], columns: number): Sheet => {
    const scale = smallestScale(attempts);
    const items = attempts.map(({ figure }, index) => {
      const zoom = oneScale && figure.scale ? scale / figure.scale : 1;
      return { figure, zoom, caption: drawings[index].caption };
    });
    const panels = [...items, ...besideNetworks(views, items, columns, width)];
    return arrangePanels(panels, { columns, title, legend, key, family: drawings[0].style.fontFamily });
  };

  const legibility = ({ fontSize = 0, width: across }: Sheet): number => fontSize / (width === undefined ? 1 : across);
  const inColumns = (columns: number): [readonly Attempt[], Sheet] => {
    const sheet = arranged(whole, columns);
    if (drawings.some(({ region }) => region) || (!oneScale && printsWell(sheet, width))) return [whole, sheet];
    const widest = Math.max(...whole.map(({ figure }) => figure.width));
    const share = width === undefined ? widest : (width * PIXELS_PER_MM) / columns;
    const fitted = fitWidth(drawings, whole, {
      width: Math.min(share, widest),
      widest: 1.3 * widest,
      oneScale,
      scaleBar,
    });
    const other = fitted && arranged(fitted, columns);
    return other && legibility(other) >= legibility(sheet) ? [fitted, other] : [whole, sheet];
  };

  let columns = columnsFor(drawings.length + views.length, request.columns);
  let [best, sheet] = inColumns(columns);
  // Fewer columns leave long names more room, for as long as the figure fits a page.
  while (request.columns === undefined && columns > 1 && isTooSmall(sheet, width)) {
    const [attempts, taller] = inColumns(--columns);
    if (taller.height > PAGE_SHAPE * taller.width) break;
    if (legibility(taller) > legibility(sheet)) [best, sheet] = [attempts, taller];
  }

  best.forEach(({ figure, warnings }, index) => {
    const panel = drawings.length + views.length > 1 ? `Panel ${panelLetter(index)}: ` : '';
    for (const warning of warnings) task.warn(panel + warning);
    if (request.oneScale && drawings.length > 1 && !figure.scale)
      task.warn(`${panel}Its edges are not to scale, so it has a size of its own.`);
  });
  return sheet;
}
