// Alignments that are added to an analysis whose genes are one file.
import type { Draft } from 'immer';
import { TEXT_PACKING } from '../../../core/assets/asset';
import { isBundle } from '../../../core/formats/bundle-mark';
import type { TextFile } from '../../../core/formats/data-file';
import { isSameFile } from '../../../core/formats/file-text';
import { listNames } from '../../../core/phrases';
import { addFile, filesOf, switchFile } from '../../../graph/workflow/edits';
import type { Workflow } from '../../../graph/workflow/workflow';
import type { OpenedFile } from '../../../splitstree/open';
import { toast } from '../../ui/toast';

/** The excerpt of a faulty asset has the lines around the fault, so only its text can tell. */
const mayBeBundle = ({ text, asset }: TextFile): boolean =>
  asset
    ? asset.packing === TEXT_PACKING && (asset.excerpt.firstLine > 1 || isBundle(asset.excerpt.text))
    : isBundle(text);

export const bundlesIn = ({ files }: Workflow): Workflow['files'] =>
  Object.fromEntries(Object.entries(files).filter(([, file]) => mayBeBundle(file)));

/** Puts a bundle in the place of the one of `before` that it was made from, unless someone has changed that meanwhile. */
export function joinGenes(draft: Draft<Workflow>, { file, genes }: OpenedFile, before: Workflow['files']): boolean {
  const into = genes?.into;
  if (!genes || into === undefined || !Object.hasOwn(draft.files, into) || !isSameFile(draft.files[into], before[into]))
    return false;
  const id = addFile(draft, file);
  for (const node of Object.keys(draft.nodes)) if (filesOf(draft, node).includes(into)) switchFile(draft, node, id);
  if (genes.added.length > 0) toast.info(`${listNames(genes.added)} joined the other genes`);
  if (genes.replaced.length > 0) toast.info(`Replaced among the genes: ${listNames(genes.replaced)}`);
  return true;
}
