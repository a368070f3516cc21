import type { Calls } from '../../blocks/calls';
import { MISSING } from '../../blocks/characters';
import { CellCoder } from '../parts/cells';
import { Growing } from '../parts/growing';
import { LIMITS } from '../parts/limits';
import { statesOfAlleles, type SiteStates } from './alleles';
import {
  ALLELE_SYMBOLS,
  FORM_BITS_SHIFT,
  FORM_SHIFT,
  FORMS,
  HALF_CALLED,
  outcomeOf,
  pairCode,
  PENDING,
  STATE_SHIFT,
  UNKNOWN_ALLELE,
} from './outcomes';
import { listFilters, type PackedVcf, type RecordCounts } from './packed-vcf';
import { VcfParser, type VcfRecord } from './records';
import { TwoBitWriter } from './two-bit-writer';

/** The outcome of each genotype by its number, at sites whose alleles have these states. */
interface Outcomes {
  readonly stateOf: readonly number[];
  byCall: Int32Array;
}

interface AlleleList extends Omit<SiteStates, 'stateOf'> {
  readonly outcomes: Outcomes;
  /** In `Loci.alleleLists`, once a site has it. */
  place?: number;
}

/** Writes the codes of the calls' outcomes as the writer's row, four at a time, and returns all bits of the outcomes. */
function lookUp(calls: Int32Array, byCall: Int32Array, { row, rowWords }: TwoBitWriter): number {
  const wholeWords = calls.length >> 2;
  let all = 0;
  for (let word = 0; word < wholeWords; word++) {
    const a = byCall[calls[4 * word]];
    const b = byCall[calls[4 * word + 1]];
    const c = byCall[calls[4 * word + 2]];
    const d = byCall[calls[4 * word + 3]];
    rowWords[word] = (a & 0xff) | ((b & 0xff) << 8) | ((c & 0xff) << 16) | (d << 24);
    all |= a | b | c | d;
  }
  for (let sample = 4 * wholeWords; sample < calls.length; sample++) all |= row[sample] = byCall[calls[sample]];
  return all;
}

/** Turns the bytes of a VCF into its packed form, as they come. */
export class VcfPacking {
  private readonly parser: VcfParser;
  private writers?: { readonly codes: TwoBitWriter; readonly forms: TwoBitWriter };
  private highest = 1;
  /** The first form that was met. Forms are written as their difference from it, so most sites need no writing. */
  private usualForm = 0;
  private formsMet = 0;

  private readonly chromosomes = new Map<string, number>();
  private readonly chromosomeOf = new Growing(Int32Array);
  private readonly positions = new Growing(Float64Array);
  private readonly oddPositions: { site: number; text: string }[] = [];
  private readonly alleleLists: (readonly string[])[] = [];
  private readonly allelesOf = new Growing(Int32Array);
  private readonly listByObject = new WeakMap<readonly string[], AlleleList>();
  private readonly listByText = new Map<string, AlleleList>();
  private readonly outcomesByStates = new Map<string, Outcomes>();
  private readonly filters = new Map<string, number>();
  private readonly counts: RecordCounts = { crowded: 0, notSnp: 0, halfCalled: 0, unknown: 0, withUnknown: 0 };

  constructor(name: string) {
    this.parser = new VcfParser(name, (record) => this.take(record));
  }

  push(bytes: Uint8Array): void {
    this.parser.push(bytes);
  }

  finish(): PackedVcf {
    // This may still bring a record.
    this.parser.finish();
    const { parser, writers, highest, counts, oddPositions } = this;
    const filters = Array.from(this.filters, ([name, count]) => ({ name, count }));
    const siteCount = this.positions.length;
    if (!writers || siteCount === 0) {
      const reasons = listFilters(filters);
      throw parser.fault(`No record can be used${reasons && `. They fail the filters ${reasons}`}.`);
    }
    if (this.formsMet === 0) throw parser.fault('The VCF has no called genotypes (GT) of known alleles.');

    const coder = new CellCoder('snp', { symbols: ALLELE_SYMBOLS.slice(0, highest + 1) });
    const cells = new Uint8Array(256).fill(MISSING);
    for (let high = 0; high <= highest; high++) {
      for (let low = 0; low <= high; low++) cells[pairCode(low, high)] = coder.cellOfSet([low, high]);
    }
    const { samples } = parser;
    const { symbols, ambiguities } = coder.alphabet();
    const matrix = writers.codes.finish(siteCount, cells, samples.length * siteCount <= LIMITS.cells);
    const loci = {
      chromosomes: [...this.chromosomes.keys()],
      chromosomeOf: this.chromosomeOf.toArray(),
      positions: this.positions.toArray(),
      alleleLists: this.alleleLists.map((alleles) => alleles.slice(0, highest + 1)),
      allelesOf: this.allelesOf.toArray(),
    };
    const calls = this.callsOf(writers.forms, siteCount);
    return { samples, symbols, ambiguities, matrix, calls, loci, oddPositions, filters, counts };
  }

  private callsOf(forms: TwoBitWriter, siteCount: number): Calls {
    const { usualForm, formsMet } = this;
    if (formsMet === 1 << usualForm) return { forms: [FORMS[usualForm]] };
    const places = Uint8Array.from(FORMS, (_, code) => code ^ usualForm);
    return { forms: FORMS, formOf: forms.finish(siteCount, places, false) };
  }

  private take(record: VcfRecord): void {
    const { filter, calls } = record;
    if (filter !== 'PASS' && filter !== '.' && !/^PASS$/i.test(filter)) {
      this.filters.set(filter, (this.filters.get(filter) ?? 0) + 1);
      return;
    }
    const { codes, forms } = (this.writers ??= {
      codes: new TwoBitWriter(calls.length),
      forms: new TwoBitWriter(calls.length),
    });
    const list = this.listOf(record.alleles);
    let { byCall } = list.outcomes;
    let all = byCall.length < record.genotypes.length ? PENDING : lookUp(calls, byCall, codes);
    if (all === PENDING) all = lookUp(calls, (byCall = workOut(list.outcomes, record)), codes);
    if (all >= HALF_CALLED && !this.countUnusual(calls, byCall)) return;

    const site = this.positions.length;
    codes.write(site);
    this.writeForms(site, (all >> FORM_BITS_SHIFT) & 0xf, calls, byCall, forms);
    this.addLocus(record, list);
    const cellCount = (site + 1) * calls.length;
    this.parser.checkLimit('sites', site + 1);
    this.parser.checkLimit('genotypes', cellCount);
    if (cellCount > LIMITS.cells) this.parser.checkLimit('runs', codes.rareCount);
  }

  /** False for a record with more alleles than cells can hold. */
  private countUnusual(calls: Int32Array, byCall: Int32Array): boolean {
    const { counts } = this;
    let [high, halfCalled, unknown] = [0, 0, 0];
    for (let sample = 0; sample < calls.length; sample++) {
      const outcome = byCall[calls[sample]];
      high = Math.max(high, outcome >> STATE_SHIFT);
      if (outcome & HALF_CALLED) halfCalled++;
      if (outcome & UNKNOWN_ALLELE) unknown++;
    }
    if (high >= ALLELE_SYMBOLS.length) {
      counts.crowded++;
      return false;
    }
    this.highest = Math.max(this.highest, high);
    counts.halfCalled += halfCalled;
    counts.unknown += unknown;
    if (unknown > 0) counts.withUnknown++;
    return true;
  }

  private writeForms(site: number, met: number, calls: Int32Array, byCall: Int32Array, forms: TwoBitWriter): void {
    if (this.formsMet === 0 && met !== 0) this.usualForm = 31 - Math.clz32(met & -met);
    this.formsMet |= met;
    const { usualForm } = this;
    if ((met & ~(1 << usualForm)) === 0) return;
    const { row } = forms;
    for (let sample = 0; sample < calls.length; sample++) {
      const outcome = byCall[calls[sample]];
      row[sample] = (outcome >> FORM_BITS_SHIFT) & 0xf ? ((outcome >> FORM_SHIFT) & 3) ^ usualForm : 0;
    }
    forms.write(site);
  }

  private addLocus({ chromosome, position }: VcfRecord, list: AlleleList): void {
    const { chromosomes, positions } = this;
    let place = chromosomes.get(chromosome);
    if (place === undefined) chromosomes.set(detached(chromosome), (place = chromosomes.size));
    this.chromosomeOf.push(place);
    if (typeof position === 'string') this.oddPositions.push({ site: positions.length, text: detached(position) });
    // As in VCF itself, 0 is no place on the chromosome.
    positions.push(Number.isSafeInteger(Number(position)) ? Math.max(0, Number(position)) : 0);
    this.allelesOf.push((list.place ??= this.alleleLists.push(list.labels) - 1));
    if (!list.isSnp) this.counts.notSnp++;
  }

  private listOf(alleles: readonly string[]): AlleleList {
    let list = this.listByObject.get(alleles);
    if (list) return list;
    const key = JSON.stringify(alleles);
    list = this.listByText.get(key);
    if (!list) {
      const { labels, isSnp, stateOf } = statesOfAlleles(alleles.map(detached));
      const outcomes = this.outcomesByStates.get(stateOf.join()) ?? { stateOf, byCall: new Int32Array(0) };
      this.outcomesByStates.set(stateOf.join(), outcomes);
      this.listByText.set(key, (list = { labels, isSnp, outcomes }));
    }
    this.listByObject.set(alleles, list);
    return list;
  }
}

/** The table of outcomes, with those of this record's genotypes in it. */
function workOut(outcomes: Outcomes, { calls, genotypes }: VcfRecord): Int32Array {
  if (outcomes.byCall.length < genotypes.length) outcomes.byCall = new Int32Array(2 * genotypes.length).fill(PENDING);
  const { byCall, stateOf } = outcomes;
  for (const call of calls) {
    const genotype = genotypes[call];
    if (genotype && byCall[call] === PENDING) byCall[call] = outcomeOf(genotype, stateOf);
  }
  return byCall;
}

/** A copy, since a part of a string keeps its whole line in memory. */
function detached(text: string): string {
  return JSON.parse(JSON.stringify(text)) as string;
}
