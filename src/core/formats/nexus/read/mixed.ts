// MrBayes' DATATYPE=MIXED(dna:1-90,standard:91-99). Each part is read by its own rules, so that R is "A or G" in one and
// a state in another. Together they make standard data.
import { GAP, SYMBOLS, type Characters, type Datatype, type SiteSet } from '../../../blocks/characters';
import { denseMatrixOf } from '../../../characters/cells';
import { selectSites } from '../../../characters/select-sites';
import { countOf, listNames } from '../../../phrases';
import { CellCoder, type Alphabet } from '../../parts/cells';
import { readMembers } from '../member-list';
import { Tokenizer } from '../tokenizer';
import { InputError } from '../../../errors';
import type { BlockReader } from './block-reader';
import { CellFormat, datatypeNamed, statedKinds } from './cell-format';
import type { MatrixShape } from './character-matrix';
import { readMatrix, type Cells, type Formats } from './matrix-readings';

/** All sites of one kind of data, named as the file names that kind. */
interface Part extends SiteSet {
  readonly datatype: Datatype;
}

/** Undefined unless the block has several kinds of data. */
export function mixedParts(reader: BlockReader, siteCount: number): Part[] | undefined {
  const format = reader.settings('format');
  const kinds = statedKinds(format);
  if (kinds.length < 2) return undefined;
  const datatypes = kinds.map((kind) => datatypeNamed(kind, format) ?? 'standard');
  const refuse = (cause: string): never => format.fail('datatype', `DATATYPE=MIXED does not add up. ${cause}`);
  if (datatypes.includes('snp')) format.fail('datatype', 'SNP data cannot be a part of DATATYPE=MIXED.');
  const partOf = new Int8Array(siteCount).fill(-1);
  for (const [, kind, list] of (format.text('datatype') ?? '').toLowerCase().matchAll(/([a-z]+)\s*[:=]([^a-z)]*)/g)) {
    const tokens = new Tokenizer({ name: '', text: list.replaceAll(',', ' ') });
    let sites: number[] = [];
    try {
      sites = readMembers(tokens, { what: 'site', size: siteCount, find: () => undefined, sets: new Map() });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refuse(error.message);
    }
    for (const site of sites) {
      if (partOf[site] >= 0) refuse(`Site ${site + 1} is in two parts.`);
      partOf[site] = kinds.indexOf(kind);
    }
  }
  if (partOf.includes(-1)) refuse(`Site ${partOf.indexOf(-1) + 1} is in no part.`);
  const all = Int32Array.from(partOf.keys());
  return kinds.map((name, part) => ({
    name,
    datatype: datatypes[part],
    sites: all.filter((site) => partOf[site] === part),
  }));
}

export function readMixedCells(
  reader: BlockReader,
  parts: readonly Part[],
  shape: MatrixShape,
  hasStateLabels: boolean,
  start?: number,
): Cells {
  const { taxonCount, siteCount } = shape;
  const formatsFor = (dotIsGap: boolean): Formats & { formats: CellFormat[] } => {
    const options = { hasStateLabels, dotIsGap, isPart: true };
    const formats = parts.map(
      ({ datatype }) => new CellFormat(reader.settings('format'), datatype, reader.task, options),
    );
    const siteFormats = new Array<CellFormat>(siteCount);
    parts.forEach(({ sites }, part) => sites.forEach((site) => (siteFormats[site] = formats[part])));
    return { format: formats[0], formats, siteFormats };
  };
  const { matrix, rows, formats } = readMatrix(reader, shape, formatsFor, start);
  const pieces = parts.map(({ sites, datatype }, part) => {
    const cells = new Uint8Array(taxonCount * sites.length);
    const indexOf = (cell: number): number => Math.floor(cell / sites.length) * siteCount + sites[cell % sites.length];
    for (let cell = 0; cell < cells.length; cell++) cells[cell] = matrix[indexOf(cell)];
    return { cells, indexOf, datatype, alphabet: formats[part].finish([cells]) };
  });
  // State labels count from the first symbol, so the standard states come first.
  const ordered = pieces.toSorted((a, b) => Number(a.datatype in SYMBOLS) - Number(b.datatype in SYMBOLS));
  const coder = new CellCoder('standard', {
    symbols: [...new Set(ordered.flatMap(({ alphabet }) => alphabet.symbols))],
  });
  for (const { cells, indexOf, alphabet } of pieces) {
    recoded(cells, alphabet, coder).forEach((cell, index) => (matrix[indexOf(index)] = cell));
  }
  return { cells: [matrix], rows, alphabet: coder.alphabet() };
}

/** The same states by their symbols, as cells of `coder`. */
function recoded(cells: Uint8Array, { symbols, ambiguities }: Alphabet, coder: CellCoder): Uint8Array {
  const stateOf = (state: number): number => coder.symbols.indexOf(symbols[state]);
  const table: (number | undefined)[] = [];
  return cells.map((cell) => {
    if (cell >= GAP) return cell;
    return (table[cell] ??=
      cell < symbols.length ? stateOf(cell) : coder.cellOfSet(ambiguities[cell - symbols.length].map(stateOf)));
  });
}

/** Mixed data with a set of sites for each part, or else the parts of the `wanted` datatype alone. Other data stay as they are. */
export function withParts(characters: Characters, reader: BlockReader, wanted?: Datatype): Characters {
  const parts = mixedParts(reader, characters.siteCount);
  if (!parts) return characters;
  const own = characters.siteSets ?? [];
  const sets = parts.map(({ name, sites }) => {
    const namesake = own.find((set) => set.name.toLowerCase() === name);
    return namesake?.sites.join() === sites.join() ? namesake : { name: namesake ? `${name}_part` : name, sites };
  });
  const whole = { ...characters, siteSets: [...new Set([...own, ...sets])] };
  const described = (some: readonly Part[]): string =>
    listNames(some.map(({ name, sites }) => `${name} (${countOf(sites.length, 'site')})`));
  const datatypes = [...new Set(parts.map(({ datatype }) => datatype))];
  if (datatypes.length === 1) return whole;
  if (!wanted) {
    reader.task.warn(
      `The matrix mixes ${described(parts)}, which are read together as standard data, with a set of sites for each. ` +
        `To read one kind alone, as a substitution model needs, set Datatype to ${datatypes.join(' or ')}.`,
    );
    return whole;
  }
  if (!datatypes.includes(wanted)) {
    reader.settings('format').fail('datatype', `The matrix has no ${wanted} data. It mixes ${described(parts)}.`);
  }
  const kept = parts.flatMap(({ datatype, sites }) => (datatype === wanted ? [...sites] : [])).sort((a, b) => a - b);
  reader.task.warn(
    `Of the mixed matrix, only the ${wanted} data are read. Left out: ${described(parts.filter(({ datatype }) => datatype !== wanted))}.`,
  );
  const chosen = selectSites(whole, kept);
  const { symbols, ambiguities } = chosen;
  const cells = denseMatrixOf(chosen, 'A mixed matrix');
  const used = [...new Set(cells)].filter((cell) => cell < GAP);
  const states = new Set(used.flatMap((cell) => (cell < symbols.length ? cell : ambiguities[cell - symbols.length])));
  const coder = new CellCoder(wanted, {
    symbols: symbols.filter((symbol, state) => states.has(state) || /^\d$/.test(symbol)),
  });
  const matrix = recoded(cells, chosen, coder);
  return { ...chosen, matrix, ...coder.alphabet() };
}
