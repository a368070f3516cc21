import type { Packer } from '../packer';
import { AlignmentPacking, Unusual, type Layout } from './alignment-packing';
import { charactersOfAlignment, type PackedAlignment } from './packed-alignment';

export function alignmentPacker(newLayout: () => Layout): Packer<PackedAlignment> {
  return {
    blockType: 'characters',
    async pack(name, bytes) {
      const packing = new AlignmentPacking(name, newLayout());
      try {
        for await (const chunk of bytes) packing.push(chunk);
        return packing.finish();
      } catch (error) {
        if (error instanceof Unusual) return undefined;
        throw error;
      }
    },
    read: (name, packed, options, task) => ({ characters: charactersOfAlignment(name, packed, options, task) }),
  };
}

const [NAME, SEMICOLON, HASH] = [...'>;#'].map((sign) => sign.charCodeAt(0));

export const fastaPacker = alignmentPacker(() => ({
  lineKind: (first) => (first === NAME || first === SEMICOLON || first === HASH ? 'text' : 'letters'),
  take: (text) => (text.startsWith('>') ? text.slice(1).trim() : undefined),
  isComplete: () => true,
}));
