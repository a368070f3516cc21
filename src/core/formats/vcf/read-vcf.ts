import type { Characters } from '../../blocks/characters';
import { denseMatrixOf } from '../../characters/cells';
import type { Task } from '../../task';
import type { TextFile } from '../data-file';
import type { Packer } from '../packer';
import { charactersOfVcf, type PackedVcf } from './packed-vcf';
import { VcfPacking } from './vcf-packing';

const LINES_STEP = 2 ** 20;

export const vcfPacker: Packer<PackedVcf> = {
  blockType: 'characters',
  async pack(name, bytes) {
    const packing = new VcfPacking(name);
    for await (const chunk of bytes) packing.push(chunk);
    return packing.finish();
  },
  read: (_name, packed, _options, task) => ({ characters: charactersOfVcf(packed, task) }),
};

/** A text is small enough to have a byte for each cell. */
export function readVcf({ name, text }: TextFile, task: Task): Characters {
  const packing = new VcfPacking(name);
  const encoder = new TextEncoder();
  for (let start = 0; start < text.length;) {
    const end = text.indexOf('\n', start + LINES_STEP) + 1 || text.length;
    packing.push(encoder.encode(text.slice(start, end)));
    task.progress((start = end) / text.length);
  }
  const characters = charactersOfVcf(packing.finish(), task);
  return { ...characters, matrix: denseMatrixOf(characters, 'A VCF as text') };
}
