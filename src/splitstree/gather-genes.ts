// Which of the alignments that are opened together are genes of one study. Those become one file.
import { bundleOf, filesIn, fitsBundle } from '../core/tools/bundle';
import { isBundle } from '../core/formats/bundle-mark';
import type { TextFile } from '../core/formats/data-file';
import { asText } from '../core/formats/file-text';
import { EDITABLE_SIZE } from '../core/formats/import/import-files';
import { textAsset } from '../core/formats/import/large-files';
import { listNames } from '../core/phrases';
import { hasEveryTaxon } from '../core/series/partitions';
import { collectingTask, type Task } from '../core/task';
import type { Registry } from '../kit/registry';
import { inspectFile, type OpenedFile } from './open';

interface Study {
  /** The id of the document's file that has its earlier genes. */
  readonly id?: string;
  readonly earlier: readonly TextFile[];
  readonly added: OpenedFile[];
  readonly taxa: Set<string>;
  readonly kind?: string;
}

const taxaOf = ({ taxa = [] }: OpenedFile): string[] => taxa.map((label) => label.replaceAll('_', ' '));
const kindOf = ({ hints: { datatype } }: OpenedFile): string | undefined => (datatype === 'rna' ? 'dna' : datatype);

/** A file that says more than an alignment, such as how to analyse it, keeps its own node. So do genotypes. */
function mayBeGene({ readers }: Registry, opened: OpenedFile): boolean {
  const { file, types, statements, project, support } = opened;
  const isBare = types.join() === 'characters' && statements.length === 0 && !project && !support;
  return (
    isBare && kindOf(opened) !== 'snp' && fitsBundle(file) && !['table', 'VCF'].includes(readers.formatOf(file.text))
  );
}

/** It has the study's datatype, and mostly its taxa. Of a faulty file neither is known, and it must not go unnoticed. */
function belongs(opened: OpenedFile, { taxa, kind }: Study): boolean {
  if (opened.failure) return true;
  const own = taxaOf(opened);
  return kindOf(opened) === kind && 2 * own.filter((name) => taxa.has(name)).length > Math.min(own.length, taxa.size);
}

function studyIn(registry: Registry, id: string, bundle: TextFile): Study[] {
  const plain = asText(bundle);
  if (!isBundle(plain.text)) return [];
  try {
    const earlier = filesIn(plain);
    const read = earlier.map((file) => inspectFile(registry, file, collectingTask())).filter(({ taxa }) => taxa);
    return [{ id, earlier, added: [], taxa: new Set(read.flatMap(taxaOf)), kind: read.map(kindOf).at(0) }];
  } catch {
    // Its node shows why it cannot be taken apart.
    return [];
  }
}

/** A file takes the place of an earlier one of its name. */
async function joined(registry: Registry, { id, earlier, added }: Study, task: Task): Promise<OpenedFile> {
  const files = added.map(({ file }) => file);
  const successors = earlier.map((old) => {
    const at = files.findIndex(({ name }) => name === old.name);
    return at < 0 ? undefined : files.splice(at, 1)[0];
  });
  const bundle = bundleOf([...earlier.map((old, at) => successors[at] ?? old), ...files]);
  const opened = inspectFile(registry, bundle.text.length > EDITABLE_SIZE ? await textAsset(bundle) : bundle, task);
  const namesOf = (some: readonly (TextFile | undefined)[]): string[] => some.flatMap((file) => file?.name ?? []);
  return { ...opened, genes: { added: namesOf(files), replaced: namesOf(successors), into: id, isComplete: false } };
}

function withCompleteness({ readers }: Registry, opened: OpenedFile): OpenedFile {
  if (opened.failure || !isBundle(asText(opened.file).text)) return opened;
  // The reading that `inspectFile` has left waiting.
  const { characters } = readers.read(opened.file, {}, collectingTask());
  const isComplete = characters !== undefined && hasEveryTaxon(characters);
  return { ...opened, genes: { added: [], replaced: [], ...opened.genes, isComplete } };
}

/**
 * The files, with a bundle in the place of the genes of each study. Genes that belong with those in one of `held`,
 * which are loaded files of the document by their ids, give a bundle to replace that file.
 */
export async function gatherGenes(
  registry: Registry,
  files: readonly OpenedFile[],
  held: Readonly<Record<string, TextFile>>,
  task: Task,
): Promise<OpenedFile[]> {
  const genes = files.filter((opened) => mayBeGene(registry, opened));
  const studies = genes.length > 0 ? Object.entries(held).flatMap(([id, file]) => studyIn(registry, id, file)) : [];
  // The genes with most taxa come first, since two with few may share none.
  for (const opened of genes.toSorted((a, b) => taxaOf(b).length - taxaOf(a).length)) {
    const fresh: Study = { earlier: [], added: [], taxa: new Set(), kind: kindOf(opened) };
    const fitting = studies.filter((own) => belongs(opened, own));
    const namesake = fitting.find(({ earlier }) => earlier.some(({ name }) => name === opened.file.name));
    // A faulty file that is added later may be of anything, and must not stop an analysis that works.
    const study = namesake ?? fitting.find(({ id }) => !opened.failure || id === undefined) ?? fresh;
    if (study === fresh) studies.push(fresh);
    study.added.push(opened);
    for (const name of taxaOf(opened)) study.taxa.add(name);
  }
  const gathered = new Map<OpenedFile, OpenedFile[]>();
  for (const study of studies.filter(({ id, added }) => added.length > (id === undefined ? 1 : 0))) {
    study.added.sort((a, b) => files.indexOf(a) - files.indexOf(b));
    for (const opened of study.added) gathered.set(opened, []);
    gathered.set(study.added[0], [await joined(registry, study, { ...task, progress() {} })]);
  }
  const apart = files.filter(
    (opened) => !gathered.has(opened) && ['characters', 'unaligned'].includes(opened.types[0]),
  );
  if (gathered.size > 0 && apart.length > 0) {
    task.warn(
      `Not joined with the other genes: ${listNames(apart.map(({ file }) => file.name))}. A gene must be an alignment and no more, of at most 4 MB, with their datatype and mostly their taxa.`,
    );
  }
  return files.flatMap((opened) => gathered.get(opened) ?? opened).map((opened) => withCompleteness(registry, opened));
}
