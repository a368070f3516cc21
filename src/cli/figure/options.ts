// The options of `splitloom run` that concern a figure.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../core/errors';
import {
  DPI_RANGE,
  FIGURE_FORMATS,
  LEAST_TYPE_SIZE,
  USUAL_DPI,
  WIDTH_RANGE,
  type FigureFormat,
} from '../../viewer/export/formats';
import { quantityIn } from '../../viewer/export/quantities';
import { DATE_FORMS, DATE_SCALES } from '../../viewer/styling/dates';
import { TYPE_FLOOR_RANGE } from '../../viewer/styling/settings';

/** Each names a column of the traits, and is stored under its own name in a document's styles. */
export const TRAIT_OPTIONS = ['colorBy', 'shapeBy', 'sizeBy', 'labelBy', 'groupBy'] as const;

export interface FigureFlags extends Partial<Readonly<Record<(typeof TRAIT_OPTIONS)[number], string>>> {
  readonly ring?: readonly string[];
  readonly groupsAs?: 'auto' | 'shade' | 'arcs';
  readonly dates?: (typeof DATE_SCALES)[number];
  readonly dateForm?: (typeof DATE_FORMS)[number];
  readonly traits?: string;
  readonly nameColumn?: string;
  readonly labels?: 'auto' | 'horizontal' | 'radial';
  readonly font?: 'sans' | 'serif' | 'mono';
  readonly italic?: 'none' | 'species' | 'all';
  readonly showSupport?: 'numbers' | 'dots';
  readonly leastType?: number;
  readonly shorten?: number | 'auto';
  readonly collapse?: Readonly<Record<string, readonly string[]>>;
  readonly collapseBy?: string;
  readonly inset?: readonly (readonly string[])[];
  readonly view?: string;
  readonly width?: number;
  readonly dpi?: number;
  readonly title?: string;
  readonly textAsShapes?: boolean;
  readonly transparent?: boolean;
  readonly legend?: boolean;
  readonly scaleBar?: boolean;
  readonly memberName?: boolean;
  readonly numbered?: boolean;
  readonly oneScale?: boolean;
  readonly columns?: number;
  readonly panels?: number;
  readonly panel?: readonly string[];
}

function numberIn(
  [least, most]: readonly [number, number],
  kind: 'number' | 'whole number',
  read: (text: string) => number = Number,
): (text: string) => number {
  return (text) => {
    const value = read(text);
    if (value >= least && value <= most && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${kind} from ${least} to ${most}.`);
  };
}

function lengthOrAuto(text: string): number | 'auto' {
  if (text === 'auto') return text;
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError('Give a length above 0, or auto.');
}

const namesIn = (list: string): string[] => list.split(',').map((name) => name.trim());

function withGroup(text: string, groups: FigureFlags['collapse'] = {}): FigureFlags['collapse'] {
  const [, name, list] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Give a name and its taxa, such as Apes=Human,Chimp,Gorilla.');
  if (Object.hasOwn(groups, name)) throw new InvalidArgumentError('Give each group a name of its own.');
  return { ...groups, [name]: namesIn(list) };
}

export function addFigureOptions(command: Command): Command {
  return command
    .optionsGroup('Style of a figure:')
    .option('--traits <file>', 'a table with a row for each taxon')
    .option('--name-column <column>', 'its column of names, by title or number (default: the one that matches)')
    .option('--color-by <column>', 'colour the taxa by a trait')
    .option('--shape-by <column>', 'shape their nodes by a trait')
    .option('--size-by <column>', 'size their nodes by a trait')
    .option('--label-by <column>', 'label them with a trait')
    .option('--group-by <column>', 'mark the groups that a trait makes')
    .addOption(
      new Option('--groups-as <marks>', 'patches or arcs (default: patches unless they overlap)').choices([
        'auto',
        'shade',
        'arcs',
      ]),
    )
    .option(
      '--ring <column>',
      'a trait as a ring, or a strip beside a tree; repeat for several, from the inside out',
      (name, earlier: readonly string[] = []) => [...earlier, name],
    )
    .addOption(
      new Option('--dates <scale>', 'dates on a ramp (the default), in bins, or as plain values').choices(DATE_SCALES),
    )
    .addOption(new Option('--date-form <form>', 'how to read dates such as 03/04/2020 or 43924').choices(DATE_FORMS))
    .addOption(new Option('--labels <layout>', 'how labels are placed').choices(['auto', 'horizontal', 'radial']))
    .addOption(new Option('--font <family>', 'the font of the labels').choices(['sans', 'serif', 'mono']))
    .addOption(new Option('--italic <names>', 'which names are in italics').choices(['none', 'species', 'all']))
    .addOption(new Option('--show-support <as>', 'show the support of splits').choices(['numbers', 'dots']))
    .option(
      '--least-type <points>',
      `the smallest type in print (default: ${LEAST_TYPE_SIZE})`,
      numberIn(TYPE_FLOOR_RANGE, 'number'),
    )
    .option('--shorten <length>', 'draw longer edges at this length, with a break mark; or auto', lengthOrAuto)
    .option('--collapse <name=taxa>', 'draw a clade or group as a wedge (may be repeated)', withGroup)
    .option('--collapse-by <column>', 'collapse each value of a trait that is set apart')
    .option('--inset <taxa>', 'magnify these taxa in an inset (may be repeated)', (list, insets: string[][] = []) => [
      ...insets,
      namesIn(list),
    ])
    .optionsGroup('Page of a figure (.pdf, .svg, .eps, .png, .jpg, .gif, .bmp):')
    .option('--view <name>', 'what it shows: network (the default), plot or scatter-plot')
    .option(
      '--width <mm>',
      'its width, or 17cm, 6.5in (default: as wide as the labels need)',
      numberIn(WIDTH_RANGE, 'number', (text) => quantityIn('mm', text)),
    )
    .option('--dpi <number>', `the resolution of a bitmap (default: ${USUAL_DPI})`, numberIn(DPI_RANGE, 'whole number'))
    .option('--title <text>', 'a title above it')
    .option('--text-as-shapes', 'outlines in place of text, in PDF, SVG and EPS')
    .option('--transparent', 'no background, in PDF, SVG, EPS and PNG')
    .option('--no-legend', 'leave out the legend')
    .option('--no-scale-bar', 'leave out the scale bar')
    .option('--numbered', 'numbers in place of the names, with a key below')
    .option('--one-scale', 'with --network all: draw all panels to one scale')
    .addOption(
      new Option('--panels <number>', 'of a series: so many members, evenly spaced, above their tracks')
        .argParser(numberIn([1, 100], 'whole number'))
        .conflicts(['panel', 'view']),
    )
    .addOption(
      new Option('--panel <label>', 'of a series: this member as a panel; repeat for several')
        .argParser((label, earlier: readonly string[] = []) => [...earlier, label])
        .conflicts('view'),
    )
    .option('--no-member-name', 'of a series: leave out the name above the picture of one member')
    .option('--no-one-scale', 'of a series: draw each member to a scale of its own')
    .option('--columns <number>', 'the panels in a row', numberIn([1, 100], 'whole number'));
}

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Refuses an option that none of the outputs would heed. */
export function checkFigureFlags(
  flags: FigureFlags,
  outputs: {
    readonly formats: readonly FigureFormat[];
    readonly analysis: boolean;
    readonly panels: boolean;
    readonly members?: boolean;
  },
): void {
  const formats = outputs.formats.map((format) => FIGURE_FORMATS[format]);
  const demand = (met: boolean, what: string, options: readonly (keyof FigureFlags)[]): void => {
    const given = options.find((option) => flags[option] !== undefined);
    if (given && !met) throw new InputError(`${flagOf(given)} needs ${what}.`);
  };
  const figure = 'a figure to write, such as -o figure.pdf';
  demand(formats.length > 0 || outputs.analysis, figure, [
    'traits',
    'nameColumn',
    ...TRAIT_OPTIONS,
    'ring',
    'groupsAs',
    'dates',
    'dateForm',
    'labels',
    'font',
    'italic',
    'showSupport',
    'leastType',
    'shorten',
    'collapse',
    'collapseBy',
    'inset',
  ]);
  demand(formats.length > 0, figure, ['view', 'width', 'title', 'numbered', 'oneScale', 'columns', 'panels', 'panel']);
  demand(
    formats.some(({ vector }) => !vector),
    'a PNG, JPEG, GIF or BMP to write',
    ['dpi'],
  );
  demand(
    formats.some(({ vector }) => vector),
    'a PDF, SVG or EPS to write',
    ['textAsShapes'],
  );
  demand(
    formats.some(({ canBeClear }) => canBeClear),
    'a PDF, SVG, EPS or PNG to write',
    ['transparent'],
  );
  if (formats.length === 0 && (flags.legend === false || flags.scaleBar === false))
    throw new InputError(`${flags.legend ? '--no-scale-bar' : '--no-legend'} needs ${figure}.`);
  if (formats.length === 0 && flags.memberName === false) throw new InputError(`--no-member-name needs ${figure}.`);
  const hasPanels = outputs.panels || (flags.panels ?? flags.panel) !== undefined;
  demand(hasPanels || outputs.members === true, '--network all, or {member} in the name of a figure', ['oneScale']);
  demand(hasPanels, '--network all, or --panels', ['columns']);
}
