// How each of the built-in formats is recognised and read.
import type { Block } from '../blocks/block';
import type { DataFile, Reader } from './data-file';
import { phylipContent } from './phylip/header';
import { readerOnUse } from './reader-on-use';
import { looksLikeClustal, readClustal } from './sequences/clustal';
import { areAligned } from './sequences/encode';
import { fastaSequences, readFasta } from './sequences/fasta';
import { looksLikeVcf } from './vcf/looks-like-vcf';

const only = (block: Block): DataFile => ({ [block.type]: block });

/** The start of the text after any comments in square brackets. */
function afterComments(text: string): string {
  let [start, depth] = [0, 0];
  for (; start < text.length && (depth > 0 || /[\s[]/.test(text[start])); start++) {
    depth += text[start] === '[' ? 1 : text[start] === ']' ? -1 : 0;
  }
  return text.slice(start, start + 1000);
}

/** A bracket, a lone taxon, or a bracket after the tree's name. */
function looksLikeNewick(text: string): boolean {
  const start = afterComments(text);
  // A README may start with a link.
  if (/^\(https?:\/\/[^\s,()]*\)/.test(start)) return false;
  const isNamed = /^[\w.-]+ ?\(/.test(start) && /\)[^(),]*;\s*$/.test(text.slice(-200));
  return isNamed || /^(\(|('.*'|[^\s,;>]+);\s*$)/.test(start);
}

export const nexus: Reader = readerOnUse(
  {
    recognises: (text) => /^(#\s?nexus|begin\s+\w+\s*;)/i.test(afterComments(text)),
    isUnmistakable: true,
    whenTold: 'refuses',
  },
  async () => {
    const { nexusBlockTypes, readNexus } = await import('./nexus/read-nexus');
    return { blockType: ({ text }) => nexusBlockTypes(text)[0], read: readNexus };
  },
);

export const vcf: Reader = readerOnUse({ recognises: looksLikeVcf, whenTold: 'refuses' }, async () => {
  const { readVcf } = await import('./vcf/read-vcf');
  return { blockType: () => 'characters', read: (file, _, task) => only(readVcf(file, task)) };
});

export const mega: Reader = readerOnUse(
  { recognises: (text) => /^\s*#mega\b/i.test(text), whenTold: 'obeys' },
  async () => {
    const { readMegaDistances } = await import('./tables/mega');
    return {
      blockType: () => 'distances',
      read: (file, { readAs }, task) => only(readMegaDistances(file, task, readAs)),
    };
  },
);

export const clustal: Reader = {
  recognises: looksLikeClustal,
  whenTold: 'refuses',
  blockType: () => 'characters',
  read: (file, options, task) => only(readClustal(file, options, task)),
};

export const phylipSequences: Reader = readerOnUse(
  { recognises: (text) => phylipContent(text) === 'sequences' },
  async () => {
    const { readPhylipSequences } = await import('./phylip/sequences');
    return {
      blockType: () => 'characters',
      read: (file, options, task) => only(readPhylipSequences(file, options, task)),
    };
  },
);

export const phylipDistances: Reader = readerOnUse(
  { recognises: (text) => phylipContent(text) === 'distances', whenTold: 'obeys' },
  async () => {
    const { readPhylipDistances } = await import('./phylip/distances');
    return {
      blockType: () => 'distances',
      read: (file, { readAs }, task) => only(readPhylipDistances(file, task, readAs)),
    };
  },
);

export const newick: Reader = readerOnUse({ recognises: looksLikeNewick }, async () => {
  const { readNewick } = await import('./newick/read-newick');
  return { blockType: () => 'trees', read: (file, _, task) => readNewick(file, task) };
});

export const fasta: Reader = {
  // A name, at the start or followed by a line of letters. A table may have rows that start with > too.
  recognises: (text) => /^\s*>/.test(text) || /^[ \t]*>.*\n\s*[\w?*.-]+ *$/m.test(text.slice(0, 100_000)),
  isLoose: true,
  whenTold: 'refuses',
  blockType: (file) => (areAligned(fastaSequences(file)) ? 'characters' : 'unaligned'),
  read: (file, options, task) => only(readFasta(file, options, task)),
};
