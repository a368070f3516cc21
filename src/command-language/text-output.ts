// The text that SAVE, EXPORT and SHOW give. In the app this runs in a worker.
import type { ChunkStore } from '../core/assets/asset';
import { InputError } from '../core/errors';
import type { DataFile } from '../core/formats/data-file';
import { wholeText } from '../core/formats/whole-text';
import { listNames } from '../core/phrases';
import type { Task } from '../core/task';
import { exportAnalysis } from '../headless/exports';
import type { Workflow } from '../graph/workflow/workflow';
import { savedWithData } from '../graph/workflow/saved-with-data';
import { formatsNamed } from '../headless/formats';
import type { Registry } from '../kit/registry';
import { holds } from '../kit/format';

/** `blocks` are as in `Options.blocks`. */
export type TextRequest =
  | { readonly kind: 'workflow'; readonly workflow: Workflow }
  | { readonly kind: 'nexus' | 'show'; readonly data: DataFile; readonly blocks: readonly string[] }
  | { readonly kind: 'export'; readonly data: DataFile; readonly blocks: readonly string[]; readonly format: string };

export async function textOf(
  registry: Registry,
  request: TextRequest,
  task: Task,
  store?: ChunkStore,
): Promise<Iterable<string>> {
  if (request.kind === 'workflow') return savedWithData(request.workflow, store, task);
  const { data, blocks } = request;
  if (request.kind === 'export') return exported(registry, data, blocks, request.format, task);
  const nexus = exportAnalysis({ ...selectBlocks(registry, data, blocks), member: data.member }, task);
  return request.kind === 'show' && blocks.length > 0 ? shown(wholeText(nexus), blocks) : nexus;
}

/** Taxa, with their sets, are in every file. */
function selectBlocks(registry: Registry, data: DataFile, names: readonly string[]): DataFile {
  if (names.length === 0) return data;
  const held = ([...registry.blocks.map(({ id }) => id), 'bootstrap', 'assumptions'] as const).filter(
    (type) => data[type],
  );
  const absent = names.find((name) => !['taxa', 'sets', ...held].includes(name));
  if (absent !== undefined)
    throw new InputError(`There is no block “${absent}”. This analysis has ${listNames(['taxa', ...held], Infinity)}.`);
  const chosen: DataFile = Object.fromEntries(
    held.filter((type) => names.includes(type)).map((type) => [type, data[type]]),
  );
  if (registry.blocksIn(chosen).length > 0 || chosen.bootstrap) return chosen;
  return { ...chosen, traits: { type: 'traits', taxa: registry.blocksIn(data)[0].taxa, traits: [] } };
}

/** Just the blocks that were asked for. */
function shown(nexus: string, names: readonly string[]): string[] {
  return nexus
    .split(/^(?=BEGIN \w+;$)/m)
    .filter((block) => names.includes(/^BEGIN (?:st_)?(\w+);/.exec(block)?.[1].toLowerCase() ?? ''));
}

function exported(
  registry: Registry,
  data: DataFile,
  names: readonly string[],
  name: string,
  task: Task,
): Promise<Iterable<string>> {
  const formats = formatsNamed(registry, name);
  const wanted = names.filter((block) => block !== 'taxa');
  const blocks = registry.blocksIn(selectBlocks(registry, data, wanted));
  const fitting = blocks.flatMap((block) => {
    const format = formats.find((each) => holds(each, block));
    return format ? [{ block, format }] : [];
  });
  if (wanted.length > 1) throw new InputError(`${name} holds one block, but data= names ${wanted.length}.`);
  // The format says best what it has against the one block that was asked for.
  if (fitting.length === 0 && wanted.length === 1) return registry.write(formats[0], blocks[0], task);
  if (fitting.length === 0)
    throw new InputError(`${name} can hold none of these blocks: ${registry.listBlocks(blocks)}.`);
  const [{ block, format }, ...others] = fitting;
  const rivals = others.map((other) => other.block).filter(({ type }) => block.type !== 'trees' || type !== 'splits');
  if (rivals.length > 0)
    task.warn(
      `${name} holds one block, so it got the ${registry.listBlocks([block])}. To write the ${registry.listBlocks(rivals)}, add data=.`,
    );
  return registry.write(format, block, task, undefined, data.member);
}
