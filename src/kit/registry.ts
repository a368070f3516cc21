import type { Block, BlockType } from '../core/blocks/block';
import { codeFor, InputError } from '../core/errors';
import type { BlockTypeDeclaration } from './block-type';
import { loadReaders, loadWriter, type Format, type WrittenFormat } from './format';
import { GROUPS, type Method } from './method';
import { afterOwnName, ownId, type PluginRecord } from './plugin-record';
import { looseName } from './values';
import type { View } from './view';
import type { Blocks } from '../core/formats/data-file';
import type { NexusLayout } from '../core/formats/nexus/layout';
import type { Readers } from '../core/formats/read-data-file';
import { listNames } from '../core/phrases';
import type { Task } from '../core/task';

export interface LoadedPlugin extends PluginRecord {
  /** The URL from which a worker can load it too. */
  readonly address?: string;
  /** Of the names that it shares with built-ins. */
  readonly warnings?: readonly string[];
}

/** What the built-ins declare, or a plug-in. */
export interface Declarations {
  readonly blocks?: readonly BlockTypeDeclaration[];
  readonly formats?: readonly Format[];
  readonly plugin?: LoadedPlugin;
  /** Why plug-ins that the planner of the jobs has are absent here. */
  readonly fault?: string;
  readonly methods?: readonly Method[];
  readonly views?: readonly View[];
}

const inOrder = (a: Method, b: Method): number =>
  GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group) || (looseName(a.name) < looseName(b.name) ? -1 : 1);

const byNames = (methods: readonly Method[]): Map<string, Method> =>
  new Map([
    ...methods.map((method) => [looseName(method.id), method] as const),
    ...methods.flatMap((method) =>
      [method.name, ...(method.aliases ?? [])].map((name) => [looseName(name), method] as const),
    ),
  ]);

/** With the further types that its ports also accept. Where there are none, the very same method. */
function widened(method: Method, blocks: readonly BlockTypeDeclaration[]): Method {
  return Object.entries(method.inputs).reduce((wide, [name, port]) => {
    const more = blocks.filter((type) => port.alsoAccepts?.(type) && !port.accepts.includes(type.id));
    const accepts = [...port.accepts, ...more.map(({ id }) => id)];
    return more.length === 0 ? wide : { ...wide, inputs: { ...wide.inputs, [name]: { ...port, accepts } } };
  }, method);
}

/** All that an analysis can be made of. It never changes: `with` gives another. */
export class Registry {
  /** In the order that data flows through them, and then those of plug-ins. */
  readonly blocks: readonly BlockTypeDeclaration[];
  /** In the order of their declaration, which is that of recognition and of menus. */
  readonly formats: readonly Format[];
  /** Those of the formats that can be written. */
  readonly writers: readonly WrittenFormat[];
  /** By group, and then by name. */
  readonly methods: readonly Method[];
  /** In the order of their declaration. */
  readonly views: readonly View[];
  readonly plugins: readonly LoadedPlugin[];
  private readonly byId: ReadonlyMap<string, Method>;
  private readonly ownByName: ReadonlyMap<string, Method>;
  private readonly addedByName: ReadonlyMap<string, Method>;
  private loadedReaders?: Readers;

  constructor(private readonly declared: readonly Declarations[]) {
    this.blocks = declared.flatMap(({ blocks = [] }) => blocks);
    this.formats = declared.flatMap(({ formats = [] }) => formats);
    this.writers = this.formats.filter((format): format is WrittenFormat => format.writer !== undefined);
    this.methods = declared
      .flatMap(({ methods = [] }) => methods.map((each) => widened(each, this.blocks)))
      .sort(inOrder);
    this.views = declared.flatMap(({ views = [] }) => views);
    this.plugins = declared.flatMap(({ plugin }) => plugin ?? []);
    this.byId = new Map(this.methods.map((method) => [method.id, method]));
    this.ownByName = byNames(this.methods.filter(({ plugin }) => !plugin));
    this.addedByName = byNames(this.methods.filter(({ plugin }) => plugin));
  }

  /** The registry as an atom, which immer neither drafts nor freezes. A workflow holds it so. */
  readonly itself = (): Registry => this;

  with(...more: readonly Declarations[]): Registry {
    return new Registry([...this.declared, ...more]);
  }

  /** For the type of a block that was made with the same declarations. */
  blockType(id: BlockType): BlockTypeDeclaration {
    const type = this.blocks.find((each) => each.id === id);
    if (!type) throw new Error(`no block type ${id}`);
    return type;
  }

  /** A document may name a type that is not declared here. */
  blockName(id: BlockType): string {
    return this.blocks.find((each) => each.id === id)?.name ?? id;
  }

  /** What the blocks are, as a list in a sentence. */
  listBlocks(blocks: readonly Block[]): string {
    return listNames(
      blocks.map(({ type }) => this.blockName(type)),
      Infinity,
    );
  }

  summarize(block: Block): string {
    return this.blockType(block.type).summary(block);
  }

  /** In the order of their types. */
  blocksIn(data: Blocks): Block[] {
    return this.blocks.flatMap(({ id }) => data[id] ?? []);
  }

  /** Whether a plug-in will read this text. */
  isClaimed(text: string): boolean {
    return this.formats.some(({ claims }) => claims?.(text));
  }

  /** To be awaited on a thread before `readers` is used there: once for all files, or for each with its text. */
  loadReaders(text?: string): Promise<Readers> {
    return codeFor('reading files', async () => {
      const readers = (this.loadedReaders ??= await loadReaders(this.formats, text));
      await readers.load(text);
      return readers;
    });
  }

  get readers(): Readers {
    if (!this.loadedReaders) throw new Error('a file was read before the readers were loaded');
    return this.loadedReaders;
  }

  /** Throws InputError if the format cannot hold the block. */
  async write(
    format: WrittenFormat,
    block: Block,
    task: Task,
    layout?: NexusLayout,
    member?: string,
  ): Promise<Iterable<string>> {
    const write = await codeFor(format.name, () => loadWriter(format, this.blockType(block.type)));
    return write(block, task, layout, member);
  }

  /** The first is the one that a figure of the block has, unless another is asked for. */
  viewsOf(block: Block): View[] {
    return this.views.filter((view) => view.shows.includes(block.type) && (view.suits?.(block) ?? true));
  }

  plugin(name: string): LoadedPlugin | undefined {
    return this.plugins.find((plugin) => plugin.name === name);
  }

  /** What a worker loads, to have the same declarations. */
  get addresses(): string[] {
    return this.plugins.flatMap(({ address }) => address ?? []);
  }

  method(id: string): Method | undefined {
    return this.byId.get(id);
  }

  /** For an id that a job names, which was planned with the same declarations. */
  knownMethod(id: string): Method {
    const method = this.method(id);
    if (method) return method;
    const fault = this.declared.find((each) => each.fault)?.fault;
    throw fault ? new InputError(`The plug-in cannot be loaded in a worker. ${fault}`) : new Error(`no method ${id}`);
  }

  /** For commands. A plug-in's comes first, so that no later built-in changes what a script does. */
  methodNamed(name: string): Method | undefined {
    const byId = name.includes(':') ? this.method(name) : undefined;
    return byId ?? this.addedByName.get(looseName(name)) ?? this.ownByName.get(looseName(afterOwnName(name) ?? name));
  }

  /** For files, which state a plug-in's method by its id. A built-in comes first, so that no plug-in changes a file. */
  methodStated(name: string): Method | undefined {
    return this.ownByName.get(looseName(name)) ?? this.methodNamed(name);
  }

  /** What a command must say to mean this method. */
  wordFor({ id, name, aliases = [], plugin }: Method): string {
    if (plugin) return aliases.at(0) ?? name;
    return this.addedByName.has(looseName(name)) ? ownId(id) : name;
  }
}
