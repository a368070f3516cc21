// From files to the graph that analyses them.
import { castDraft, type Draft } from 'immer';
import type { BlockType } from '../core/blocks/block';
import { describeFailure, InputError, toFailure, type Failure } from '../core/errors';
import type { Assumption, ReadOptions, TextFile } from '../core/formats/data-file';
import { showingLine } from '../core/formats/file-text';
import type { Task } from '../core/task';
import { builtIn, type DataHints } from '../recipes/default-steps';
import { addFile, addNode, connect, filesOf } from '../graph/workflow/edits';
import { append } from '../recipes/edits/append';
import { drawFrom, isSource } from '../recipes/edits/chains';
import { newColumn } from '../recipes/edits/placement';
import { methodOf, outputType } from '../graph/workflow/topology';
import { newId, registryOf, type FileReading, type NodeId, type Workflow } from '../graph/workflow/workflow';
import type { Project } from '../core/formats/nexus/project/project';
import { matchToData } from '../recipes/edits/read-as';
import { nodesGiving } from '../graph/workflow/topology';
import type { Registry } from '../kit/registry';
import { assume, NO_ASSUMPTIONS, type Assumptions } from './assumptions';
import { addPipeline, pipelineSteps } from './build';
import { assumedIn } from './syntax/embedded-commands';
import { hasOwnDefaults } from './own-defaults';
import { partialTreesIn, withPartialTrees, type TreeCoverage } from './partial-trees';
import { addProject } from './project/add-project';
import { projectAssumptions } from './project/project-assumptions';
import { addSavedSupport, supportIn, type FileSupport } from './saved-support';
import { wordsOf } from './syntax/words';

/** A file and what it holds, without the blocks themselves. */
export interface OpenedFile {
  readonly file: TextFile;
  /** In the order of the pipeline. For a broken file, a guess. */
  readonly types: readonly BlockType[];
  readonly hints: DataHints;
  /** The names in its alignment. */
  readonly taxa?: readonly string[];
  /** The names in a file of trees or of traits, which stray words can pass for. */
  readonly names?: readonly string[];
  readonly statements: readonly Assumption[];
  readonly support?: FileSupport;
  readonly project?: Project;
  /** A project's traits are whole numbers, which SplitsTree takes for counts of samples. */
  readonly hasCounts?: boolean;
  /** Only where a consensus may meet a tree that lacks taxa. */
  readonly coverage?: readonly TreeCoverage[];
  readonly failure?: Failure;
  /** Of a bundle of alignments. */
  readonly genes?: {
    /** The names of the files that have just entered it, as new genes or in the place of their namesakes. */
    readonly added: readonly string[];
    readonly replaced: readonly string[];
    /** The id of the document's file that it succeeds. */
    readonly into?: string;
    /** Whether every gene has every taxon. */
    readonly isComplete: boolean;
  };
}

/** After `loadReaders` and `loadAsset`. A broken file opens too, so that its source node can show the fault and the user can mend it. */
export function inspectFile(registry: Registry, file: TextFile, task: Task, options: ReadOptions = {}): OpenedFile {
  const { readers } = registry;
  try {
    // The source node reports the warnings.
    const data = readers.peek(file, options, task.progress);
    const types = registry.blocksIn(data).map(({ type }) => type);
    // The other blocks of a project are computed from its first.
    const start = types.find((type) => type === data.project?.start.type);
    if (start) types.unshift(...types.splice(types.indexOf(start), 1));
    const hints = { datatype: data.characters?.datatype, multiLabelled: data.trees?.multiLabelled };
    return {
      file,
      types: types.length > 0 ? types : [readers.guessBlockType(file)],
      hints,
      taxa: data.characters?.taxa.labels,
      names: types[0] === 'trees' || types[0] === 'traits' ? data[types[0]]?.taxa.labels : undefined,
      statements: [...(data.assumptions ?? []), ...assumedIn(file)],
      support: data.project ? undefined : supportIn(data),
      project: data.project,
      hasCounts:
        data.project && data.traits?.traits.every(({ values }) => values.every((value) => /^\d*$/.test(value))),
      coverage: partialTreesIn(data),
    };
  } catch (error) {
    const failure = toFailure(error);
    const told = options.readAs === 'similarities' ? 'distances' : options.readAs;
    return {
      file: showingLine(file, failure.location?.line),
      types: [told ?? readers.guessBlockType(file)],
      hints: {},
      statements: [],
      failure,
    };
  }
}

/** A file's own assumptions, and a sentence for each that cannot be followed. */
export function assumptionsIn(
  registry: Registry,
  { file, statements, types, hints, coverage, project }: OpenedFile,
): {
  assumptions: Assumptions;
  skipped: string[];
} {
  if (project) return projectAssumptions(project, types[0]);
  let assumptions = NO_ASSUMPTIONS;
  const skipped: string[] = [];
  const ownDefaults = statements.length > 0 && hasOwnDefaults(file);
  for (const { text, location } of statements) {
    try {
      const passOver = (message: string): void => void skipped.push(describeFailure({ message, location }));
      const next = assume(registry, assumptions, wordsOf(text), { ownDefaults, passOver, inFile: true });
      pipelineSteps(types[0], next, hints);
      assumptions = next;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push(
        describeFailure({
          message: `“${text}” was not followed, and the default stands in its place. ${error.message}`,
          location,
        }),
      );
    }
  }
  if (coverage && types[0] === 'trees')
    assumptions = withPartialTrees(assumptions, coverage, (message) => skipped.push(`${file.name}: ${message}`));
  return { assumptions, skipped };
}

/** A file that has no data to compute its network from shows the network as it was stored. */
export function showsStoredNetwork({ types }: OpenedFile): boolean {
  return types.includes('network') && (types[0] === 'splits' || types[0] === 'network');
}

export function addSource(draft: Draft<Workflow>, file: TextFile, type: BlockType, params = {}): NodeId {
  const registry = registryOf(draft);
  const method = registry.method(type);
  if (!method) throw new InputError(`${file.name} holds ${registry.blockName(type)}, which no node reads from a file.`);
  return addNode(draft, { method, params: { File: addFile(draft, file), ...params } }, newColumn(draft));
}

export function readingOf({ types, hints, statements, support }: OpenedFile): FileReading {
  // As it will be stored, where nothing is `undefined`.
  return JSON.parse(JSON.stringify({ types, hints, statements, supported: support !== undefined })) as FileReading;
}

/** Notes on a file's source what the file said, so that the graph follows its later text. */
export function markReading(draft: Draft<Workflow>, file: string, opened: OpenedFile, dataOnly = false): void {
  // A reading cannot hold the graph of a project.
  if (opened.project) return;
  const type = showsStoredNetwork(opened) ? 'network' : opened.types[0];
  const readers = Object.keys(draft.nodes).filter(
    (id) => isSource(methodOf(draft, id)) && filesOf(draft, id).includes(file),
  );
  const source = readers.findLast((id) => outputType(draft, id) === type) ?? readers.at(-1);
  if (source !== undefined)
    draft.nodes[source].reading ??= castDraft({ ...readingOf(opened), ...(dataOnly && { dataOnly }) });
}

/** Marks the source of each faulty file, so that the graph follows when the file is mended. */
export function awaitMending(draft: Draft<Workflow>, files: readonly OpenedFile[], dataOnly = false): void {
  for (const opened of files)
    if (opened.failure || assumptionsIn(registryOf(draft), opened).skipped.length > 0)
      markReading(draft, addFile(draft, opened.file), opened, dataOnly);
}

/** Adds a source for each file with the chain that it describes, or the default one. Returns the sources. */
export function addFiles(draft: Draft<Workflow>, files: readonly OpenedFile[]): NodeId[] {
  const isBareTrees = ({ types, statements, project }: OpenedFile): boolean =>
    !project && types.join() === 'trees' && statements.length === 0;
  const merged = files.filter(isBareTrees).length > 1 ? files.filter(isBareTrees) : [];
  const sources = files
    .filter((opened) => opened.types[0] !== 'traits' && !merged.includes(opened))
    .map((opened) => addAnalysis(draft, opened));
  if (merged.length > 0) sources.push(...addMergedTrees(draft, merged));
  const isCounted = ({ file, project }: OpenedFile): boolean =>
    project !== undefined &&
    nodesGiving(draft, 'traits').some((id) => filesOf(draft, id).includes(addFile(draft, file)));
  for (const opened of files)
    if (opened.types.includes('traits') && !isCounted(opened)) sources.push(addTraits(draft, opened.file));
  awaitMending(draft, files);
  return sources;
}

function addNoteBeside(draft: Draft<Workflow>, source: NodeId, sentences: readonly string[]): void {
  const { x, y } = draft.nodes[source].position;
  if (sentences.length > 0) draft.notes[newId()] = { text: sentences.join('\n\n'), position: { x: x - 260, y } };
}

function addAnalysis(draft: Draft<Workflow>, opened: OpenedFile): NodeId {
  if (opened.project) {
    const source = addSource(draft, opened.file, opened.types[0]);
    addNoteBeside(draft, source, addProject(draft, source, { ...opened, project: opened.project }).remarks);
    return source;
  }
  const { file, types, hints, statements } = opened;
  const { assumptions, skipped } = assumptionsIn(registryOf(draft), opened);
  const stored = showsStoredNetwork(opened);
  const source = addSource(draft, file, stored ? 'network' : types[0]);
  if (!stored) addSavedSupport(draft, addPipeline(draft, source, assumptions, hints), opened.support);
  // Blocks that the file's assumptions derive need no node, unless we could not follow those, or they need a program
  // that this person may lack.
  const needsProgram = Object.values(assumptions.transforms).some(({ method }) => method?.needsProgram);
  const derived = statements.length > 0 && skipped.length === 0 && !stored && !needsProgram;
  const others = types.filter((type) => type !== 'traits' && type !== outputType(draft, source));
  if (!derived) for (const type of others) addSource(draft, file, type);
  if (!stored) addNoteBeside(draft, source, skipped);
  return source;
}

function addMergedTrees(draft: Draft<Workflow>, files: readonly OpenedFile[]): NodeId[] {
  const sources = files.map(({ file }) => addSource(draft, file, 'trees'));
  const merge = append(draft, sources[0], builtIn('MergeTrees'));
  for (const from of sources) connect(draft, { from, to: merge, slot: 'trees' });
  drawFrom(draft, append(draft, merge, builtIn('ConsensusNetwork')));
  return sources;
}

export function addTraits(draft: Draft<Workflow>, file: TextFile): NodeId {
  const source = addSource(draft, file, 'traits');
  matchToData(draft, source);
  return source;
}
