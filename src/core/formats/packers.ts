import { codeFor, InputError } from '../errors';
import type { Packer, PackerDeclaration } from './packer';
import { phylipContent, phylipHeader } from './phylip/header';
import { looksLikeVcf } from './vcf/looks-like-vcf';

/** The first that recognises a large file packs it. */
export const PACKERS: readonly PackerDeclaration[] = [
  { id: 'vcf', recognises: looksLikeVcf, load: async () => (await import('./vcf/read-vcf')).vcfPacker },
  {
    id: 'fasta',
    recognises: (head) => /^\s*>/.test(head) && !/^\t/.test(head),
    load: async () => (await import('./sequences/alignment-packer')).fastaPacker,
  },
  {
    id: 'phylip',
    recognises(head) {
      // A matrix of distances, or a map of populations, may start with two numbers too.
      const { taxonCount, siteCount = 0 } = phylipHeader(head.trimStart().split('\n', 1)[0]) ?? {};
      return siteCount > 3 && siteCount !== taxonCount;
    },
    load: async () => (await import('./phylip/packer')).phylipPacker,
  },
  {
    id: 'distance-matrix',
    // A Phylip header, or a header of many names, which may be longer than the head.
    recognises: (head) =>
      phylipContent(head) === 'distances' || /^\s*(?![>([]|##|#nexus)([^\s,]*[,\t ]){11}/i.test(head),
    load: async () => (await import('./matrix-packer/matrix-packer')).matrixPacker,
  },
];

const loaded = new Map<string, Packer>();

/** `name` is that of the file that needs it. */
export async function loadPacker(id: string, name: string): Promise<Packer> {
  const declaration = PACKERS.find((each) => each.id === id);
  if (!declaration) throw new InputError(`${name} was stored by a newer Splitloom. Update Splitloom to read it.`);
  const packer = await codeFor(`reading ${name}`, () => declaration.load());
  loaded.set(id, packer);
  return packer;
}

export const loadedPacker = (id: string): Packer | undefined => loaded.get(id);
