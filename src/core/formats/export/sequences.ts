import { sequenceOf, type Characters, type Unaligned } from '../../blocks/characters';
import { cellCounts } from '../../characters/cell-counts';
import { denseMatrixOf, denseRowsOf } from '../../characters/cells';
import { stateLabelLists, stateLabelsOf } from '../../characters/site-labels';
import { countOf } from '../../phrases';
import type { Task } from '../../task';
import { CellCoder, cellSpeller, lettersOf } from '../parts/cells';
import { STRICT_NAME_WIDTH } from '../phylip/names';
import { fitLabels, ONE_LINE, ONE_WORD, TEN_ASCII } from './labels';
import { warnOfLosses } from './losses';
import { sideOf, type Splits } from '../../blocks/splits';
import { hasTaxon } from '../../blocks/taxon-bits';

const LINE_WIDTH = 60;

export function rowsOf(block: Characters | Unaligned): readonly Uint8Array[] {
  return block.type === 'unaligned' ? block.sequences : denseRowsOf(block, 'An external program');
}

/** SNPs whose alleles are all known to be bases, as DNA with IUPAC codes for the heterozygotes. */
function snpsAsBases(block: Characters): Characters | undefined {
  const { datatype, symbols, ambiguities, siteCount } = block;
  const areBases = (alleles: readonly string[]): boolean =>
    alleles.length > 0 && alleles.every((allele) => /^[ACGT]$/i.test(allele));
  if (datatype !== 'snp' || !stateLabelLists(block)?.every(areBases)) return undefined;
  const coder = new CellCoder('dna');
  const statesOfCells = [...symbols.map((_, state) => [state]), ...ambiguities];
  const matrix = denseMatrixOf(block, 'Writing genotypes as bases');
  const bases = matrix === block.matrix ? matrix.slice() : matrix;
  const known = new Map<readonly string[], Uint8Array>();
  const tables = Array.from({ length: siteCount }, (_, site) => {
    const alleles = stateLabelsOf(block, site);
    const baseOf = (state: number): number => coder.cellOf(alleles[state] ?? '?');
    const table = known.get(alleles) ?? Uint8Array.from(statesOfCells, (states) => coder.cellOfSet(states.map(baseOf)));
    known.set(alleles, table);
    return table;
  });
  for (let row = 0; row < bases.length; row += siteCount) {
    for (let site = 0; site < siteCount; site++)
      if (bases[row + site] < statesOfCells.length) bases[row + site] = tables[site][bases[row + site]];
  }
  return { ...block, ...coder.alphabet(), matrix: bases };
}

/** Other programs know no SNP data, so these become DNA where they can. */
export function withBases(block: Characters, task: Task): Characters {
  const bases = snpsAsBases(block);
  if (bases) task.warn('The genotypes were written as bases, with IUPAC codes for heterozygotes.');
  return bases ?? block;
}

/** A taxon's cells, or those of an alignment from the site `from` up to `to`. */
type RowReader = (taxon: number, from?: number, to?: number) => Uint8Array;

/** The rows, and how to spell them with one letter for each cell. */
function spelling(
  original: Characters | Unaligned,
  format: string,
  task: Task,
): { rowOf: RowReader; spell: (cells: Uint8Array) => string } {
  warnOfLosses(original, format, task);
  const block = original.type === 'characters' ? withBases(original, task) : original;
  const letters = lettersOf(block);
  const rowOf: RowReader = (taxon, from, to) =>
    block.type === 'unaligned' ? block.sequences[taxon] : sequenceOf(block, taxon, from, to);
  let unspelt = 0;
  if (block.type === 'characters')
    cellCounts(block).forEach((count, cell) => (unspelt += letters[cell] === undefined ? count : 0));
  else for (const row of block.sequences) for (const cell of row) if (letters[cell] === undefined) unspelt++;
  if (unspelt > 0) task.warn(`Wrote ? for ${countOf(unspelt, 'cell')} that ${format} has no single letter for.`);
  if (new Set(block.symbols.map((symbol) => symbol.toUpperCase())).size < block.symbols.length) {
    task.warn(`Some states differ only in case. Most programs, Splitloom too, will read them from ${format} as one.`);
  }
  return { rowOf, spell: cellSpeller(letters) };
}

function wrap(letters: string): string {
  return letters.replace(new RegExp(`.{1,${LINE_WIDTH}}`, 'g'), '$&\n');
}

function padded(names: readonly string[], least = 0): string[] {
  const width = names.reduce((most, { length }) => Math.max(most, length), least);
  return names.map((name) => name.padEnd(width + 1));
}

export function* writeFasta(block: Characters | Unaligned, task: Task): Generator<string> {
  const { rowOf, spell } = spelling(block, 'FASTA', task);
  const names = fitLabels(block.taxa, ONE_LINE, 'FASTA', task);
  for (const [taxon, name] of names.entries()) yield `>${name}\n${wrap(spell(rowOf(taxon)))}`;
}

/** Padded so that a blank follows each, and so that short relaxed names are strict too. */
export function phylipNames({ taxa }: Pick<Characters, 'taxa'>, strict: boolean, task: Task): string[] {
  const names = fitLabels(taxa, strict ? TEN_ASCII : ONE_WORD, strict ? 'strict Phylip' : 'Phylip', task);
  return padded(names, STRICT_NAME_WIDTH);
}

export function* writePhylip(
  block: Characters,
  { strict, interleaved }: { strict: boolean; interleaved: boolean },
  task: Task,
): Generator<string> {
  const { rowOf, spell } = spelling(block, 'Phylip', task);
  const names = phylipNames(block, strict, task);
  const width = interleaved ? LINE_WIDTH : block.siteCount;
  yield `${names.length} ${block.siteCount}\n`;
  for (const [taxon, name] of names.entries()) yield `${name}${spell(rowOf(taxon, 0, width))}\n`;
  const indent = ' '.repeat(STRICT_NAME_WIDTH + 1);
  for (let start = width; start < block.siteCount; start += width) {
    yield `\n${names.map((_, taxon) => `${indent}${spell(rowOf(taxon, start, start + width))}\n`).join('')}`;
  }
}

export function* writeClustal(block: Characters, task: Task): Generator<string> {
  const { rowOf, spell } = spelling(block, 'Clustal', task);
  const names = padded(fitLabels(block.taxa, ONE_WORD, 'Clustal', task), 15);
  yield 'CLUSTAL W multiple sequence alignment\n\n';
  for (let start = 0; start < block.siteCount; start += LINE_WIDTH) {
    const parts = names.map((_, taxon) => rowOf(taxon, start, start + LINE_WIDTH));
    const marks = Array.from(parts[0], (cell, site) =>
      cell < block.symbols.length && parts.every((part) => part[site] === cell) ? '*' : ' ',
    );
    const lines = parts.map((part, taxon) => `${names[taxon]}${spell(part)}\n`);
    yield `\n${lines.join('')}${' '.repeat(names[0].length)}${marks.join('')}\n`;
  }
}

/** A column for each split, with 1 for the side of the first taxon. */
export function* writeSplitsAsFasta(splits: Splits, task: Task): Generator<string> {
  const sides = Array.from(splits.weights, (_, split) => sideOf(splits, split));
  for (const [taxon, label] of fitLabels(splits.taxa, ONE_LINE, 'FASTA', task).entries())
    yield `>${label}\n${sides.map((side) => (hasTaxon(side, taxon) ? '0' : '1')).join('')}\n`;
}
