import { describeFailure } from '../../../core/errors';
import type { OpenedFile } from '../../../splitstree/open';

const plain = (name: string): string => name.toLowerCase().replaceAll('_', ' ');

/** Why a pasted text may be stray words. `known` are the taxa of the open analysis. */
export function doubtAbout(
  { failure, types: [type], names = [] }: OpenedFile,
  known: readonly string[],
): string | undefined {
  if (failure) return describeFailure(failure);
  if (type === 'trees' && names.length < 3) return 'As a tree, it would have fewer than three taxa.';
  const taxa = new Set(known.map(plain));
  if (type === 'traits' && !names.some((name) => taxa.has(plain(name))))
    return 'It could be a table of traits, but it names no taxon of an open analysis.';
  return undefined;
}
