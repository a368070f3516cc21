import type { Block, BlockOf, BlockType } from '../core/blocks/block';
import type { Datatype } from '../core/blocks/characters';
import type { Member, Series } from '../core/blocks/series';
import type { Pairwise } from '../core/distances/shares';
import { codeFor } from '../core/errors';
import type { TextFile } from '../core/formats/data-file';
import type { MemoryNeed } from '../core/memory';
import type { Task } from '../core/task';
import type { Citation } from './citation';
import type { Params, ValuesOf } from './params';
import type { PluginRecord } from './plugin-record';
import type { BlockTypeDeclaration } from './block-type';
import type { Registry } from './registry';
import type { Collected, MemberResult, Resampling, StepAbove, Sweep, SweptStep } from './series';

/** The headings of the list of methods and of the reference, in order. */
export const GROUPS = [
  'Data',
  'Filters',
  'Series',
  'Distances',
  'Trees',
  'Splits',
  'Quartets',
  'Support',
  'Networks',
  'Layouts',
  'Tests',
  'Compare',
  'Programs',
  'Tools',
] as const;
export type Group = (typeof GROUPS)[number];

/**
 * What a wire into a port is for. A result is made of its `data`. A `guide` only arranges a drawing. An `observer`
 * looks at a branch without being a step of it, as Compare and the tests do.
 */
export type WireRole = 'data' | 'guide' | 'observer';

export interface Port {
  readonly accepts: readonly BlockType[];
  /** Which of the registry's other types it takes too. The registry adds those to `accepts`. */
  alsoAccepts?(type: BlockTypeDeclaration): boolean;
  /** `data` where absent. */
  readonly role?: WireRole;
  readonly optional?: boolean;
  /** Takes any number of wires, and gives `run` a list. */
  readonly many?: boolean;
  /** Below a series it takes no member, but what its input gives for the undivided data. */
  readonly takesWhole?: boolean;
  /** Unwired below a series, it is fed by the method with this id, which is given the main input for the undivided data. */
  readonly steadiedBy?: string;
}

/** By name. The first port is the main one, which a chain of nodes runs through. */
export type Ports = Readonly<Record<string, Port>>;

type InputOf<Declared extends Port> = Declared extends { many: true }
  ? readonly BlockOf<Declared['accepts'][number]>[]
  : BlockOf<Declared['accepts'][number]> | (Declared extends { optional: true } ? undefined : never);

export type InputsOf<In extends Ports> = { readonly [Name in keyof In]: InputOf<In[Name]> };

/** `same` is the type at the main port, for filters of several types. */
export type Output = BlockType | 'same';

/** By port: the places, counted from 0 among its wires, of the guides and observed branches that have no result. */
export type LeftOut = Readonly<Record<string, readonly number[]>>;

export interface RunContext extends Task {
  /** For a method that takes blocks of any type, or reads a file. With a `file`, its readers are loaded. */
  readonly registry: Registry;
  /** The inputs that `run` is not given, if any. The engine warns of them. */
  readonly leftOut?: LeftOut;
  /** The file that the node's `file` parameter names. */
  readonly file?: TextFile;
  /** For a method that can `list` a series: the member to give. Without one it gives the undivided data. */
  readonly member?: Member;
  /** For a method that has `keep`: all that it has kept of the members. */
  readonly collected?: Collected;
}

interface FixedOption {
  readonly accepts?: readonly string[];
  readonly reason: string;
  /** For a value in lower case: the parameters that say the same here, if any do. */
  readonly translate?: (value: string) => Values | undefined;
  /** It changes only the drawing, so a value that is not accepted is passed over with a warning. */
  readonly drawingOnly?: boolean;
}

export interface Declaration<In extends Ports, Out extends Output, Declared extends Params, Code = undefined> {
  /** Stored in documents, so it never changes. */
  readonly id: string;
  /** SplitsTree4's name for it, where it has one. */
  readonly name: string;
  /** How ST_ASSUMPTIONS spells it, if not as `name`. */
  readonly commandName?: string;
  /** Other names in commands and in search. Case, underscores and a leading dot never matter. */
  readonly aliases?: readonly string[];
  /** What users call its purpose, such as "outgroup". They find it in a search, and mean nothing in commands. */
  readonly keywords?: readonly string[];
  /** By a word that no method answers: how this one differs from what was asked for. */
  readonly nearestTo?: Readonly<Record<string, string>>;
  /** It is among the usual choices wherever it fits: 1 for the first, up to 5. */
  readonly usual?: number;
  /** The datatypes for which it is usual, if not for all. */
  readonly usualFor?: readonly Datatype[];
  /** Where it is listed. No behaviour follows from it. */
  readonly group: Group;
  /** One or two sentences for a biologist: what it does, and when to use it. */
  readonly help: string;
  /** Conventions and limits, in Markdown, for the reference. The build of the app leaves them out. */
  readonly details?: string;
  readonly citations?: readonly Citation[];
  /** Those of `citations` that apply to these values, where not all do. */
  cite?(values: ValuesOf<Declared>): readonly Citation[];
  readonly inputs: In;
  readonly output: Out;
  /** Its splits always fit on one cycle, so that they draw in the plane without a dimension filter. */
  readonly circular?: boolean;
  /** It goes into a chain rather than beside it, and it is no news that it leaves things out. */
  readonly isFilter?: boolean;
  /** It leaves out the taxa that the user names. */
  readonly filtersTaxa?: boolean;
  /** It leaves out sites of an alignment. */
  readonly filtersSites?: boolean;
  /** It stands among the filters of splits, but its job is to give them other weights. */
  readonly onlyReweighs?: boolean;
  /** With its defaults it lets everything through, and so does not count in an `origin`. That must never change. */
  readonly idleByDefault?: boolean;
  /** Edits add it where the types need it, and titles pass over it while it has its defaults. */
  readonly isAdapter?: boolean;
  /** It only draws its input, where other methods that give a network infer one. */
  readonly isLayout?: boolean;
  /** It ends a chain without a picture, and gets no viewer. */
  readonly drawsNothing?: boolean;
  /** It is quick, and runs on the previews of its inputs too, such as those of a bootstrap under way. */
  readonly drawsFromPreviews?: boolean;
  /** It asks for an external program, which runs only when the user says so. */
  readonly needsProgram?: boolean;
  /** It is the source of a series, and lists the members. `run` gives one of them, and all below it follows each. */
  list?(inputs: InputsOf<In>, values: ValuesOf<Declared>, task: Task, code: Code): Series;
  /** With `list`: the ordinary filters that make this member of the main input, for the steps `below` it. */
  alone?(input: Block, member: Member, below: readonly Method[], code: Code): readonly NamedStep[];
  /** It makes a series by varying the steps `above` it, which are those of its chain from the first. It is never run. */
  sweeps?(
    above: readonly SweptStep<Method, Values>[],
    values: ValuesOf<Declared>,
    registry: Registry,
  ): Sweep<Method, Values>;
  /**
   * It collects the series at its main port, which `inputs` therefore lack, and keeps this of a batch of consecutive
   * members. `given` is all that they were made from. Most collectors need only `defineCollector`.
   */
  keep?(
    results: Iterable<MemberResult>,
    inputs: InputsOf<In>,
    values: ValuesOf<Declared>,
    given: readonly Block[],
    code: Code,
  ): unknown;
  /** With `keep`: it collects a series of its own, of replicates of the steps above it, and is given its main input too. */
  readonly resamples?: (
    last: StepAbove<Method>,
    values: ValuesOf<Declared>,
    registry: Registry,
  ) => Resampling<Method, Values>;
  /** Parameters that no member depends on. Members see their defaults, so changing them computes none again. */
  readonly sparesMembers?: readonly string[];
  /** The engine adds the value `origin`: a hash of the data and the steps above, which holds in every release. */
  readonly checksOrigin?: boolean;
  /** Its input keeps the replicates of a bootstrap, which other methods are not given. */
  readonly readsReplicates?: boolean;
  /** The first is the main parameter, which the node shows. */
  readonly params: Declared;
  /**
   * SplitsTree4's options that have no parameter here. Each is accepted at the listed values (in lower case), which
   * describe what the method does anyway, and is otherwise refused with the reason. Without a list, any value passes.
   */
  readonly fixedOptions?: Readonly<Record<string, FixedOption>>;
  /** SplitsTree4's defaults where they are not ours. They hold in its files and in ASSUME. */
  readonly oldDefaults?: Partial<ValuesOf<Declared>>;
  /** By parameter: turns a value that only SplitsTree4's commands have into ours, and leaves any other as it is. */
  readonly oldValues?: Readonly<Record<string, (text: string) => string>>;
  /** By parameter of numbers: reads them from a file that the user picks or names. Only the numbers are kept. */
  readonly fileReaders?: Readonly<Record<string, (file: TextFile) => number[]>>;
  /** A past-tense sentence for a paper's methods section, true to the values and any result and main input, without citations or a full stop. */
  describe(values: ValuesOf<Declared>, result?: Block, input?: Block): string;
  /**
   * Where its work needs memory that grows faster than its input. The engine then refuses too many taxa before it starts.
   * A result of distances, or of splits from trees, is reckoned with anyway.
   */
  memory?(values: ValuesOf<Declared>): MemoryNeed | undefined;
  /** Fetches what `run` is given as `code`, such as `() => import('…')`. A tiny method needs none. */
  readonly load?: () => Promise<Code>;
  /** Deterministic, and leaves its inputs unchanged. Throws InputError for what the user can mend. */
  run(
    inputs: InputsOf<In>,
    values: ValuesOf<Declared>,
    context: RunContext,
    code: Code,
  ): Out extends BlockType ? BlockOf<Out> : Block;
}

/** A built-in method by its name, and its values. */
type NamedStep = readonly [name: string, params: Values];

export type Inputs = Readonly<Record<string, Block | readonly Block[] | undefined>>;
export type Values = Readonly<Record<string, unknown>>;

/** A method as the registry holds it. Its inputs and values are checked before `run` is called. */
export interface Method extends Omit<Declaration<Ports, Output, Params>, 'load' | 'run' | 'list' | 'alone' | 'keep'> {
  /** To be awaited once on a thread, before `run` or `pairs` is called there. */
  load?(): Promise<void>;
  run(inputs: Inputs, values: Values, context: RunContext): Block;
  list?(inputs: Inputs, values: Values, task: Task): Series;
  alone?(input: Block, member: Member, below: readonly Method[]): readonly NamedStep[];
  keep?(results: Iterable<MemberResult>, inputs: Inputs, values: Values, given: readonly Block[]): unknown;
  /** The plug-in that brings it. */
  readonly plugin?: PluginRecord;
  /** Of a distance that can be divided by pairs. `run` gives the matrix of this. */
  pairs?(inputs: Inputs, values: Values, task: Task): Pairwise;
  /** Of such a distance: what it costs, in comparisons of two bases. */
  workOfPairs?(inputs: Inputs): number;
}

/** A declaration's code, which `load` fetches and keeps. After a failure it tries again. */
export function keptCode<Code>(declared: {
  readonly name: string;
  readonly load?: () => Promise<Code>;
}): Pick<Method, 'load'> & { code(): Code } {
  const { name, load } = declared;
  if (!load) return { code: () => undefined as Code };
  let kept: { code: Code } | undefined;
  return {
    async load() {
      kept ??= { code: await codeFor(name, load) };
    },
    code() {
      if (!kept) throw new Error(`${name} was run before its code was loaded`);
      return kept.code;
    },
  };
}

/** Export the result from a file named `*.methods.ts` below `src/nodes`, and the registry finds it. */
export function defineMethod<
  const In extends Ports,
  const Out extends Output,
  Declared extends Params,
  Code = undefined,
>(declaration: Declaration<In, Out, Declared, Code>): Method & { readonly params: Declared } {
  const { load, code } = keptCode(declaration);
  const run = (inputs: never, values: never, context: RunContext): Block =>
    declaration.run(inputs, values, context, code());
  const list = (inputs: never, values: never, task: Task): unknown => declaration.list?.(inputs, values, task, code());
  const keep = (results: never, inputs: never, values: never, given: never): unknown =>
    declaration.keep?.(results, inputs, values, given, code());
  const alone = (input: Block, member: Member, below: never): unknown =>
    declaration.alone?.(input, member, below, code());
  const ofSeries = {
    ...(declaration.alone && { alone }),
    ...(declaration.list && { list }),
    ...(declaration.keep && { keep }),
  };
  return { ...declaration, load, run, ...ofSeries } as unknown as Method & { readonly params: Declared };
}

/** A method with the values that differ from its defaults. */
export interface Configured {
  readonly method: Method;
  readonly params: Values;
}
