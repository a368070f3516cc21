// Only Phylip with a line for each taxon and a blank after each name, as programs write genomes, has one reading at once.
import { alignmentPacker } from '../sequences/alignment-packer';
import { Unusual } from '../sequences/alignment-packing';
import { phylipHeader, type PhylipHeader } from './header';

export const phylipPacker = alignmentPacker(() => {
  let header: PhylipHeader | undefined;
  return {
    lineKind: () => (header ? 'name' : 'text'),
    take(text) {
      if (!header) {
        header = phylipHeader(text);
        if (header) return undefined;
      } else if (/^(?![#([])[!-~]+$/.test(text)) return text;
      // It may start a comment or a tree, or hold a blank that is not ASCII.
      throw new Unusual();
    },
    isComplete: (taxonCount, siteCount) => taxonCount === header?.taxonCount && siteCount === header.siteCount,
  };
});
