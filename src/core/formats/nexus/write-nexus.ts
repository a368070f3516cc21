import type { Taxa } from '../../blocks/taxa';
import { InputError } from '../../errors';
import { countOf, listNames } from '../../phrases';
import { subtask, type Task } from '../../task';
import type { DataFile } from '../data-file';
import { memberComment } from '../parts/member-comment';
import { quoted, singleLineLabels } from '../parts/quoting';
import { hiddenLines } from './hidden';
import { layoutOf, type NexusLayout } from './layout';
import { characterLines, unalignedLines } from './write/characters';
import { distanceLines } from './write/distances';
import { networkLines } from './write/network';
import { bootstrapLines, quartetLines, splitLines } from './write/splits';
import { setLines, taxaLines, traitLines } from './write/taxa';
import { treeLines } from './write/trees';

const CHUNK_LENGTH = 1 << 16;
const TYPES_ON_TAXA = ['unaligned', 'characters', 'distances', 'quartets', 'trees', 'splits', 'network'] as const;

/** The blocks that are present, by default as SplitsTree4 lays them out. Any that clash are refused at once. */
export function writeNexus(file: DataFile, task: Task, layout: NexusLayout = {}): Iterable<string> {
  const data = file.network?.x.length === 0 ? { ...file, network: undefined } : file;
  const taxa = sharedTaxa(data) ?? data.traits?.taxa ?? file.network?.taxa;
  if (!taxa) throw new InputError('There is nothing that Nexus can hold.');
  const names = singleLineLabels(taxa.labels, task).map(quoted);
  const { unaligned, characters, distances, quartets, trees, splits, network, bootstrap, traits, assumptions } = data;
  const sets = setLines(taxa, names, characters);
  const translated = layoutOf('trees', layout).translate && network === undefined;
  return chunked(
    [
      ['Taxa', taxaLines(taxa, names)],
      ['Unaligned', unaligned && unalignedLines(unaligned, names, layoutOf('unaligned', layout), task)],
      [
        'Characters',
        characters && characterLines(characters, names, layoutOf('characters', layout), subtask(task, 0, 0.2)),
      ],
      [
        'Distances',
        distances && distanceLines(distances, names, layoutOf('distances', layout), subtask(task, 0.2, 0.5)),
      ],
      ['Sets', sets.length > 0 ? sets : undefined],
      ['Quartets', quartets && quartetLines(quartets, layoutOf('quartets', layout), task)],
      ['Trees', trees && treeLines(trees, names, translated, 'comments', subtask(task, 0.5, 0.6))],
      ['Splits', splits && splitLines(splits, layoutOf('splits', layout), subtask(task, 0.6, 0.8))],
      ['Network', network && networkLines(network, names, splits)],
      // SplitsTree4 refuses a bootstrap without its characters.
      [characters ? 'st_Bootstrap' : 'Bootstrap', bootstrap && bootstrapLines(bootstrap, task), !characters],
      ['Traits', traits?.traits.length ? traitLines(traits, taxa, names, task) : undefined],
      ['st_Assumptions', assumptions?.length ? assumptions.map(({ text }) => `${text};`) : undefined],
    ],
    data.member ? `#nexus\n${memberComment(data.member)}` : undefined,
  );
}

export function* chunked(
  blocks: readonly [name: string, lines: Iterable<string> | undefined, isHidden?: boolean][],
  heading = '#nexus',
): Iterable<string> {
  let chunk = `${heading}\n`;
  for (const [name, lines, isHidden] of blocks) {
    if (!lines) continue;
    chunk += '\n';
    for (const line of isHidden ? hiddenLines(framed(name, lines)) : framed(name, lines)) {
      chunk += `${line}\n`;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = '';
    }
  }
  yield chunk;
}

function* framed(name: string, lines: Iterable<string>): Iterable<string> {
  // Scripts look for SplitsTree4's spelling, which differs between the two ends of this block.
  yield `BEGIN ${name === 'st_Bootstrap' ? 'st_bootstrap' : name};`;
  yield* lines;
  yield `END; [${name}]`;
}

function sharedTaxa(data: DataFile): Taxa | undefined {
  const holders = TYPES_ON_TAXA.flatMap((type) =>
    data[type] ? { name: type[0].toUpperCase() + type.slice(1), taxa: data[type].taxa } : [],
  );
  if (data.bootstrap) holders.push({ name: 'Bootstrap', taxa: data.bootstrap.splits.taxa });
  if (holders.length === 0) return undefined;
  const { labels } = holders[0].taxa;
  for (const { name, taxa } of holders) {
    if (taxa.labels.length === labels.length && taxa.labels.every((label, taxon) => label === labels[taxon])) continue;
    const [first, second] = [new Set(labels), new Set(taxa.labels)];
    const odd = [...labels, ...taxa.labels].filter((label) => first.has(label) !== second.has(label));
    const difference =
      odd.length > 0
        ? `differ in ${countOf(odd.length, 'taxon')} (${listNames(odd)})`
        : 'have their taxa in different orders';
    throw new InputError(
      `A Nexus file has one list of taxa, but the ${holders[0].name} and the ${name} ${difference}. Save them as separate files.`,
    );
  }
  const all = holders.map(({ taxa }) => taxa);
  return { labels, info: all.find(({ info }) => info)?.info, sets: all.find(({ sets }) => sets)?.sets };
}
