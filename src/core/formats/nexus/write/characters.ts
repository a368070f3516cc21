import { GAP, MISSING, sequenceOf, SYMBOLS, type Characters, type Unaligned } from '../../../blocks/characters';
import { columnReader } from '../../../characters/cells';
import { siteLabelOf, stateLabelLists, stateLabelsOf, type SiteNames } from '../../../characters/site-labels';
import { listNames } from '../../../phrases';
import type { Task } from '../../../task';
import { cellSpeller, lettersOf, type Alphabet } from '../../parts/cells';
import { writeNumber } from '../../parts/numbers';
import { quoted } from '../../parts/quoting';
import { hidden } from '../hidden';
import { leftOrNo, rowHeads, yesOrNo, type Layouts } from '../layout';

const DECLARED_SYMBOLS = { dna: 'atgc', rna: 'augc', protein: SYMBOLS.protein.toLowerCase() };
const USABLE_SYMBOL = /^(?![?-]$)[^\s\p{C}()[\]{},;'"~/]+$/u;

type Speller = (cells: Uint8Array) => string;

/** The settings of FORMAT that describe the cells, and the text of each cell under them. */
interface Spelling {
  readonly settings: readonly string[];
  /** What turns standard data into SNPs, which SplitsTree4 does not know. */
  readonly ofSnps?: string;
  readonly texts: readonly (string | undefined)[];
}

function formatOf({ settings, ofSnps }: Omit<Spelling, 'texts'>): string {
  return [...settings, ...(ofSnps ? [hidden(ofSnps)] : [])].join(' ');
}

export function* characterLines(
  characters: Characters,
  names: readonly string[],
  { labels, transpose, columns, ...layout }: Layouts['characters'],
  task: Task,
): Iterable<string> {
  const { siteCount, siteWeights, siteLabels, stateLabels, loci } = characters;
  const { texts, ...spelling } = spellingOf(characters, task, layout.tokens);
  const spell = cellSpeller(texts);
  const interleave = layout.interleave && !transpose;
  yield `DIMENSIONS nchar=${siteCount};`;
  yield 'FORMAT';
  yield `\t${formatOf(spelling)} labels=${leftOrNo(labels)} transpose=${yesOrNo(transpose)} interleave=${yesOrNo(interleave)};`;
  if (siteWeights) yield `CHARWEIGHTS ${Array.from(siteWeights, writeNumber).join(' ')};`;
  if (siteLabels || stateLabels || loci) {
    yield 'CHARSTATELABELS';
    for (let site = 0; site < siteCount; site++) {
      const [name, states] = [siteLabelOf(characters, site), stateLabelsOf(characters, site)];
      if (name === '' && states.length === 0) continue;
      yield `\t${site + 1} ${quoted(name)}${states.length > 0 ? ` / ${states.map(quoted).join(' ')}` : ''},`;
    }
    yield ';';
  }
  yield 'MATRIX';
  if (transpose) {
    // As in SplitsTree4, the labels are those of the taxa, above their columns.
    if (labels) yield names.join(' ');
    yield* siteRows(characters, spell, task);
  } else yield* sequenceRows(characters, labels ? rowHeads(names) : [], spell, interleave ? columns : Infinity, task);
  yield ';';
}

/** A row for each taxon, on pages of so many sites. */
export function* sequenceRows(
  characters: Characters,
  heads: readonly string[],
  spell: Speller,
  columns: number,
  task: Task,
): Iterable<string> {
  const taxonCount = characters.taxa.labels.length;
  const pages = Math.max(1, Math.ceil(characters.siteCount / columns));
  for (let page = 0, start = 0; page < pages; page++, start += columns) {
    if (page > 0) yield '';
    for (let taxon = 0; taxon < taxonCount; taxon++) {
      yield (heads[taxon] ?? '') + spell(sequenceOf(characters, taxon, start, start + columns));
      task.progress((page + (taxon + 1) / taxonCount) / pages);
    }
  }
}

function* siteRows(characters: Characters, spell: Speller, task: Task): Iterable<string> {
  const { siteCount } = characters;
  const columnAt = columnReader(characters);
  for (let site = 0; site < siteCount; site++) {
    yield spell(columnAt(site));
    task.progress((site + 1) / siteCount);
  }
}

export function* unalignedLines(
  unaligned: Unaligned,
  names: readonly string[],
  { labels }: Layouts['unaligned'],
  task: Task,
): Iterable<string> {
  const { texts, ...spelling } = spellingOf(unaligned, task);
  const spell = cellSpeller(texts);
  yield `DIMENSIONS ntax=${names.length};`;
  yield 'FORMAT';
  yield `\t${formatOf(spelling)} labels=${leftOrNo(labels)};`;
  yield 'MATRIX';
  for (const [taxon, name] of names.entries()) {
    yield `${labels ? `${name} ` : ''}${spell(unaligned.sequences[taxon])}${taxon + 1 < names.length ? ',' : ''}`;
  }
  yield ';';
}

/** A token is taken for the name of a state before it is taken for a symbol. */
function allowsTokens(alphabet: Alphabet & SiteNames, symbols: readonly string[], task: Task): boolean {
  const clashes = (name: string, state: number): boolean =>
    ['-', '?', ...symbols].includes(name) && (alphabet.datatype === 'snp' || name !== symbols[state]);
  if (!stateLabelLists(alphabet)?.some((names) => names.some(clashes))) return true;
  task.warn('The states are not written as tokens, since the names of some are the symbols of others.');
  return false;
}

function spellingOf(alphabet: Alphabet, task: Task, tokens = false): Spelling {
  const { datatype, ambiguities } = alphabet;
  const start = [`datatype='${datatype === 'snp' ? 'standard' : datatype}'`, 'missing=? gap=-'];
  const withSets = (texts: (string | undefined)[], gap = ''): (string | undefined)[] => {
    ambiguities.forEach((states, i) => {
      texts[alphabet.symbols.length + i] ??= `{${states.map((state) => texts[state]).join(gap)}}`;
    });
    return texts;
  };
  if (datatype !== 'standard' && datatype !== 'snp') {
    const texts = withSets(lettersOf(alphabet)).map((text) => text?.toLowerCase());
    return { settings: [...start, `symbols="${DECLARED_SYMBOLS[datatype]}"`], texts };
  }
  const areGenotypes = datatype === 'snp' && alphabet.symbols.length <= 2;
  let symbols = areGenotypes ? ['0', '1', '2'] : alphabet.symbols;
  if (!symbols.every((symbol) => USABLE_SYMBOL.test(symbol))) {
    task.warn(`Nexus cannot hold the states ${listNames(symbols)}, so they are numbered from 0 in that order.`);
    symbols = symbols.map((_, state) => String(state));
  }
  const gap =
    symbols.some((symbol) => symbol.length > 1) || (tokens && allowsTokens(alphabet, symbols, task)) ? ' ' : '';
  const texts: (string | undefined)[] = areGenotypes ? lettersOf(alphabet) : [...symbols];
  [texts[GAP], texts[MISSING]] = ['-', '?'];
  const respectCase = new Set(symbols.map((symbol) => symbol.toUpperCase())).size < symbols.length;
  const settings = [
    ...start,
    ...(respectCase ? ['respectcase'] : []),
    `symbols="${symbols.join(gap)}"`,
    ...(gap ? ['tokens=yes'] : []),
  ];
  const alleles = areGenotypes ? '' : ` alleles="${symbols.join(gap)}"`;
  const ofSnps = datatype === 'snp' ? `genotypes${alleles}` : undefined;
  return { settings, ofSnps, texts: withSets(texts, gap).map((text) => text && text + gap) };
}

/** With nothing but what the first Nexus had: molecules in capitals, and SNPs as standard data. */
export function plainSpelling(alphabet: Alphabet, task: Task): { format: string; spell: Speller; widest: number } {
  const { datatype } = alphabet;
  const isMolecule = datatype in SYMBOLS;
  const hasAlleles = datatype === 'snp' && alphabet.symbols.length > 2;
  const { settings, texts } = spellingOf(hasAlleles ? { ...alphabet, datatype: 'standard' } : alphabet, task);
  const [, marks, ...symbols] = settings;
  // MrBayes refuses the amino acids B, Z and J.
  const sets = datatype === 'protein' ? alphabet.ambiguities : [];
  const asSet = (cell: number): string | undefined =>
    sets[cell - alphabet.symbols.length]
      ?.map((state) => texts[state])
      .join('')
      .replace(/.+/, '{$&}');
  const plain = isMolecule ? texts.map((text, cell) => (asSet(cell) ?? text)?.toUpperCase()) : texts;
  return {
    format: isMolecule ? `datatype=${datatype} ${marks}` : ['datatype=standard', marks, ...symbols].join(' '),
    spell: cellSpeller(plain),
    widest: plain.reduce((most, text = '') => Math.max(most, text.length), 1),
  };
}
