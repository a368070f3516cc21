// From the style options of `splitloom run` to the same nodes and settings that the app would store.
import { produce } from 'immer';
import { DELTA_TRAITS } from '../../core/analysis/summaries/delta-report';
import { describeFailure, InputError } from '../../core/errors';
import { listNames } from '../../core/phrases';
import { comparisonsOf } from '../../headless/comparisons';
import { builtIn } from '../../recipes/default-steps';
import { figureInputs } from '../../recipes/describe/figure-data';
import { append } from '../../recipes/edits/append';
import { moveClear } from '../../recipes/edits/placement';
import type { NodeStates } from '../../graph/engine/engine';
import type { NodeState } from '../../graph/engine/state';
import { addFiles, inspectFile, type OpenedFile } from '../../splitstree/open';
import { mainChain, nodesGiving, outputType, titleOf } from '../../graph/workflow/topology';
import { registryOf, type NodeId, type Workflow } from '../../graph/workflow/workflow';
import { looseName } from '../../kit/values';
import { readDates } from '../../viewer/styling/dates';
import { styleKeys } from '../../viewer/styling/keys';
import { ringNames, settingRings } from '../../viewer/styling/ring-traits';
import type { Settings } from '../../viewer/styling/settings';
import type { Trait } from '../../core/blocks/traits';
import { flagOf, TRAIT_OPTIONS, type FigureFlags } from './options';
import { readText } from '../files';
import { terminalTask, warn } from '../messages';
import type { Compute } from '../../headless/evaluation';
import type { Registry } from '../../kit/registry';
import { reshapingStyles } from '../../headless/reshaping';

export interface FigureSource {
  readonly workflow: Workflow;
  /** The nodes whose results are wanted. */
  readonly viewers: readonly NodeId[];
  /** The input, if it is a data file. */
  readonly opened?: OpenedFile;
  /** A step needs traits, so the workflow has those of --traits already, or else the input's own. */
  readonly hasTraits?: boolean;
  /** What has been computed already, such as reports whose values can colour the taxa. */
  readonly states?: NodeStates;
}

export interface Computed extends FigureSource {
  readonly states: NodeStates;
  readonly showsTraits: boolean;
}

/** Adds the traits and the style that the options give. If a figure is `drawn`, computes all that colours it too. */
export async function computeStyled(
  computeNode: Compute,
  subject: FigureSource,
  flags: FigureFlags,
  drawn: boolean,
): Promise<Computed> {
  const { viewers, opened } = subject;
  const byTraits = wantedColumns(flags).length > 0 || flags.collapseBy !== undefined;
  const given = subject.hasTraits ? undefined : flags.traits;
  const hasOwn = subject.hasTraits && flags.traits === undefined;
  const tables = [
    ...(byTraits && !hasOwn && opened?.types.includes('traits') ? [opened] : []),
    ...(given === undefined ? [] : [await openTraits(registryOf(subject.workflow), given)]),
  ];
  let workflow = produce(subject.workflow, (draft) => {
    const sources = addFiles(
      draft,
      tables.map((table) => ({ ...table, types: ['traits'] })),
    );
    if (flags.nameColumn === undefined) return;
    if (flags.traits === undefined) throw new InputError('--name-column needs --traits.');
    if (given !== undefined) draft.nodes[sources[sources.length - 1]].params.NameColumn = flags.nameColumn;
  });
  const traits = nodesGiving(workflow, 'traits');
  const added = traits.filter((id) => !Object.hasOwn(subject.workflow.nodes, id));
  const colouring = [
    ...(drawn || byTraits ? traits.filter((id) => !added.includes(id)) : []),
    ...(drawn ? viewers.flatMap((viewer) => comparisonsOf(workflow, viewer)) : []),
  ];

  const states = new Map<NodeId, NodeState>(subject.states);
  const compute = async (id: NodeId): Promise<void> =>
    (await computeNode(workflow, id)).forEach((state, node) => states.set(node, state));
  for (const id of [...added, ...viewers]) await compute(id);
  // As in the app, the figure is drawn without one of these that fails.
  for (const id of new Set(colouring)) {
    await compute(id).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      warn(`The figure is drawn without ${titleOf(workflow, id)}. ${describeFailure(error)}`);
    });
  }
  const scored = distancesToScore(workflow, states, viewers[0], flags);
  if (scored !== undefined) {
    let id = '';
    workflow = produce(workflow, (draft) => {
      id = append(draft, scored, builtIn('DeltaScore'));
      moveClear(draft, [id]);
    });
    await compute(id);
  }
  const styled = withStyleFlags(workflow, states, viewers, flags, given !== undefined);
  const showsTraits = shownColumns(styled.styles).length > 0;
  return { workflow: styled, viewers, states, showsTraits };
}

function wantedColumns(flags: FigureFlags): string[] {
  return [...TRAIT_OPTIONS.flatMap((option) => flags[option] ?? []), ...(flags.ring ?? [])];
}

function shownColumns(styles: Settings): unknown[] {
  return [...TRAIT_OPTIONS.flatMap((option) => styles[option] ?? []), ...ringNames(styles)];
}

/** --dates and --date-form hold for every column of dates that the figure shows. */
function dateSettings(styles: Settings, traits: readonly Trait[], { dates, dateForm }: FigureFlags): Settings {
  if ((dates ?? dateForm) === undefined) return {};
  const settingsOf = (name: string): Settings => ({
    ...(dates && { [styleKeys.dateScale(name)]: dates }),
    ...(dateForm && { [styleKeys.dateForm(name)]: dateForm }),
  });
  const dated = traits.filter(
    (trait) => shownColumns(styles).includes(trait.name) && readDates(trait, { ...styles, ...settingsOf(trait.name) }),
  );
  if (dated.length === 0)
    throw new InputError(
      `${dates ? '--dates' : '--date-form'} needs a column of dates, such as 2020-03-15, in --color-by or --ring.`,
    );
  return Object.fromEntries(dated.flatMap(({ name }) => Object.entries(settingsOf(name))));
}

/** The distances behind a figure, if an option asks for their delta scores and nothing gives such a trait yet. */
function distancesToScore(
  workflow: Workflow,
  states: NodeStates,
  viewer: NodeId,
  flags: FigureFlags,
): NodeId | undefined {
  const columns = figureInputs(workflow, states, viewer).traits?.traits.map(({ name }) => looseName(name)) ?? [];
  const wanted = wantedColumns(flags).map(looseName);
  const isLacking = (name: string): boolean =>
    wanted.includes(name) && !columns.some((column) => column.startsWith(name));
  if (!DELTA_TRAITS.map(looseName).some(isLacking)) return undefined;
  const distances = mainChain(workflow, viewer).findLast((id) => outputType(workflow, id) === 'distances');
  if (distances === undefined)
    throw new InputError('Delta scores need distances, and this network is not made from any.');
  return distances;
}

export async function openTraits(registry: Registry, path: string): Promise<OpenedFile> {
  const file = await readText(path);
  const readAs = (await registry.loadReaders()).isDoubtfulTable(file) ? 'traits' : undefined;
  const opened = inspectFile(registry, file, terminalTask, { readAs });
  if (opened.failure) throw new InputError(opened.failure.message, opened.failure);
  if (!opened.types.includes('traits'))
    throw new InputError(`${path} holds no traits. A table of traits has a header, and a row for each taxon.`);
  return opened;
}

function withStyleFlags(
  workflow: Workflow,
  states: NodeStates,
  viewers: readonly NodeId[],
  flags: FigureFlags,
  isForStyle: boolean,
): Workflow {
  const [viewer] = viewers;
  const traits = figureInputs(workflow, states, viewer).traits?.traits ?? [];
  const columns = traits.map(({ name }) => name);
  const byTraits = TRAIT_OPTIONS.flatMap((option) => {
    const wanted = flags[option];
    return wanted === undefined ? [] : [[option, columnNamed(wanted, columns, flagOf(option))] as const];
  });
  const others = Object.entries({
    groupsAs: flags.groupsAs,
    labelLayout: flags.labels,
    fontFamily: flags.font,
    italic: flags.italic,
    supportAs: flags.showSupport,
    splitConfidences: flags.showSupport && true,
    leastTypeSize: flags.leastType,
  });
  const given = Object.fromEntries([...byTraits, ...others.filter(([, value]) => value !== undefined)]);
  const rings = flags.ring?.map((wanted) => columnNamed(wanted, columns, '--ring'));
  const merged = Object.entries({ ...workflow.styles, ...given, ...(rings && settingRings(workflow.styles, rings)) });
  const undated = Object.fromEntries(merged.filter(([, value]) => value !== undefined));
  const collapseBy = flags.collapseBy && columnNamed(flags.collapseBy, columns, flagOf('collapseBy'));
  const reshaping = viewers.flatMap((each) =>
    Object.entries(reshapingStyles({ workflow, states }, each, { ...flags, collapseBy, insets: flags.inset }, warn)),
  );
  const styles = { ...undated, ...Object.fromEntries(reshaping), ...dateSettings(undated, traits, flags) };
  if (flags.groupsAs && (styles.groupBy ?? styles.colorBy) === undefined)
    throw new InputError('--groups-as needs --group-by or --color-by.');
  if (isForStyle && !collapseBy && shownColumns(styles).length === 0)
    warn(`The figure shows none of the traits. Add --color-by with one of ${quoted(columns)}.`);
  return { ...workflow, styles };
}

function quoted(columns: readonly string[]): string {
  return listNames(
    columns.map((name) => `“${name}”`),
    Infinity,
  );
}

function columnNamed(wanted: string, columns: readonly string[], flag: string): string {
  if (columns.includes(wanted)) return wanted;
  const alike = columns.filter((name) => looseName(name) !== '' && looseName(name) === looseName(wanted));
  if (alike.length === 1) return alike[0];
  if (columns.length === 0) throw new InputError(`${flag} needs traits. Give a table of them with --traits.`);
  throw new InputError(`${flag}: the traits have no column “${wanted}”. They have ${quoted(columns)}.`);
}
