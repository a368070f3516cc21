// The cells, the loci and the calls of alignments side by side.
import type { CallForm, Calls } from '../blocks/calls';
import { MISSING, sequenceOf, type Characters } from '../blocks/characters';
import type { Loci } from '../blocks/compact-cells';
import { encodeRows } from '../characters/encode-rows';
import { InputError } from '../errors';
import { LIMITS } from '../formats/parts/limits';
import { countOf } from '../phrases';
import type { Task } from '../task';

export interface PlacedPart {
  readonly part: Characters;
  /** Its first site in the whole. */
  readonly start: number;
  /** For each of its taxa, the row in the whole. */
  readonly places: ArrayLike<number>;
  /** For each of its cell values, that of the whole. */
  readonly cells: Uint8Array;
}

const formOf = ({ matrix }: Characters): string => ('form' in matrix ? matrix.form : 'dense');

/** For each part, its row for each row of the whole that it has. */
function rowsInParts(placed: readonly PlacedPart[]): Map<number, number>[] {
  return placed.map(({ places }) => new Map(Array.from(places, (place, row) => [place, row])));
}

function recode(from: Uint8Array, cells: Uint8Array, out: Uint8Array, start: number): void {
  for (let site = 0; site < from.length; site++) out[start + site] = cells[from[site]];
}

/** In the form that most of the sites have. */
export function joinCells(
  placed: readonly PlacedPart[],
  taxonCount: number,
  siteCount: number,
  task: Task,
): Characters['matrix'] {
  const rows = rowsInParts(placed);
  const writeRow = (taxon: number, out: Uint8Array): Uint8Array => {
    task.progress(taxon / taxonCount);
    out.fill(MISSING);
    placed.forEach(({ part, start, cells }, i) => {
      const row = rows[i].get(taxon);
      if (row !== undefined) recode(sequenceOf(part, row), cells, out, start);
    });
    return out;
  };
  const sitesIn = new Map<string, number>();
  for (const { part } of placed) sitesIn.set(formOf(part), (sitesIn.get(formOf(part)) ?? 0) + part.siteCount);
  const share = ({ part }: PlacedPart): number => sitesIn.get(formOf(part)) ?? 0;
  const leading = placed.reduce((best, next) => (share(next) > share(best) ? next : best));
  const model = leading.part.matrix;

  if (!('form' in model)) {
    const cellCount = taxonCount * siteCount;
    if (cellCount > LIMITS.cells) {
      throw new InputError(
        `The result would have ${countOf(cellCount, 'cell')}, and the limit is ${countOf(LIMITS.cells, 'cell')}.`,
      );
    }
    const matrix = new Uint8Array(cellCount);
    for (let taxon = 0; taxon < taxonCount; taxon++)
      writeRow(taxon, matrix.subarray(taxon * siteCount, (taxon + 1) * siteCount));
    return matrix;
  }
  const row = new Uint8Array(siteCount);
  const rowOf = (taxon: number): Uint8Array => writeRow(taxon, row);
  if (model.form === 'two-bit') {
    const codes = model.codes.map((cell) => leading.cells[cell]);
    return encodeRows({ form: 'two-bit', codes }, taxonCount, siteCount, rowOf);
  }
  const reference = new Uint8Array(siteCount);
  for (const { part, start, cells } of placed)
    recode('reference' in part.matrix ? part.matrix.reference : sequenceOf(part, 0), cells, reference, start);
  return encodeRows({ form: 'differences', reference }, taxonCount, siteCount, rowOf);
}

/** The place of each of `own` in `all`, to which the new ones are added. */
function placesIn<Item>(all: Map<string, [number, Item]>, own: readonly Item[]): number[] {
  return own.map((item) => {
    const key = JSON.stringify(item);
    const entry = all.get(key) ?? [all.size, item];
    all.set(key, entry);
    return entry[0];
  });
}

export function joinLoci(parts: readonly Loci[]): Loci {
  const siteCount = parts.reduce((sum, { positions }) => sum + positions.length, 0);
  const [chromosomeOf, allelesOf] = [new Int32Array(siteCount), new Int32Array(siteCount)];
  const positions = new Float64Array(siteCount);
  const chromosomes = new Map<string, [number, string]>();
  const alleleLists = new Map<string, [number, readonly string[]]>();
  let at = 0;
  for (const part of parts) {
    const [chromosome, alleles] = [placesIn(chromosomes, part.chromosomes), placesIn(alleleLists, part.alleleLists)];
    positions.set(part.positions, at);
    for (let site = 0; site < part.positions.length; site++, at++) {
      chromosomeOf[at] = chromosome[part.chromosomeOf[site]];
      allelesOf[at] = alleles[part.allelesOf[site]];
    }
  }
  return {
    chromosomes: [...chromosomes.values()].map(([, name]) => name),
    alleleLists: [...alleleLists.values()].map(([, list]) => list),
    ...{ chromosomeOf, positions, allelesOf },
  };
}

/** Undefined unless every part knows the ploidy and phase of its calls. */
export function joinCalls(placed: readonly PlacedPart[], taxonCount: number, siteCount: number): Calls | undefined {
  if (!placed.every(({ part }) => part.calls)) return undefined;
  const known = new Map<string, [number, CallForm]>();
  const renumbered = placed.map(({ part }) => Uint8Array.from(placesIn(known, part.calls?.forms ?? [])));
  const forms = [...known.values()].map(([, form]) => form);
  if (forms.length === 1) return { forms };
  const rows = rowsInParts(placed);
  const out = new Uint8Array(siteCount);
  const rowOf = (taxon: number): Uint8Array => {
    placed.forEach(({ part, start }, i) => {
      const [row, matrix] = [rows[i].get(taxon), part.calls?.formOf];
      if (matrix && row !== undefined) recode(sequenceOf({ ...part, matrix }, row), renumbered[i], out, start);
      else out.fill(renumbered[i][0], start, start + part.siteCount);
    });
    return out;
  };
  const codes = Uint8Array.of(0, 1, 2, 3);
  return { forms, formOf: encodeRows({ form: 'two-bit', codes }, taxonCount, siteCount, rowOf) };
}
