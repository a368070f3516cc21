import { InputError } from '../../errors';
import { countOf, formatCount } from '../../phrases';
import { checkLimit, LIMITS, type Limit } from '../parts/limits';
import { fieldFinder } from './fields';
import { parseGenotype, SHORT_GENOTYPES, type Genotype } from './genotypes';
import { RepeatedField } from './repeated-field';

const FIXED_COLUMNS = ['#CHROM', 'POS', 'ID', 'REF', 'ALT', 'QUAL', 'FILTER', 'INFO', 'FORMAT'];
/** The tab before each of these columns. */
const [POS, ID, REF, QUAL, FILTER, INFO, FORMAT, SAMPLES] = [0, 1, 2, 4, 5, 6, 7, 8];
const [NEWLINE, RETURN, ZERO, HASH] = [10, 13, 48, 35];
/** Bytes are taken in steps that stay in the processor's cache. */
const STEP = 2 ** 17;

export interface VcfRecord {
  readonly chromosome: string;
  /** A number if that gives its text back. */
  readonly position: number | string;
  /** REF, then those of ALT. Records with the same alleles mostly share one list. */
  readonly alleles: readonly string[];
  readonly filter: string;
  /** For each sample a place in `genotypes`. The next record overwrites it. */
  readonly calls: Int32Array;
  readonly genotypes: readonly (Genotype | undefined)[];
}

function allelesOf(reference: string, alternatives: string): string[] {
  return alternatives === '.' ? [reference] : [reference, ...alternatives.replaceAll('"', '').split(',')];
}

/**
 * Takes a VCF in pieces of UTF-8, checks each line, and passes its records on. A record as programs write it is taken
 * from its bytes. Every other line is decoded first, and only there are faults told.
 */
export class VcfParser {
  samples: readonly string[] = [];
  private line = 0;
  private recordCount = 0;
  private separator: string | RegExp = '\t';
  private readonly genotypes = [...SHORT_GENOTYPES];
  private readonly numberByText = new Map<string, number>();

  private fields = fieldFinder(2 * STEP, 0, 0);
  private room = 2 * STEP;
  /** The bytes of an unfinished line, at the start of `fields`. */
  private held = 0;
  private afterReturn = false;
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  private readonly chromosome = new RepeatedField((text) => text);
  private readonly filter = new RepeatedField((text) => text);
  private readonly startsWithGenotype = new RepeatedField((format) => format.split(':')[0] === 'GT');
  private readonly alleles = new RepeatedField((text) => allelesOf(...(text.split('\t') as [string, string])));

  constructor(
    private readonly file: string,
    private readonly onRecord: (record: VcfRecord) => void,
  ) {}

  push(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length; start += STEP) this.takeStep(bytes.subarray(start, start + STEP));
  }

  finish(): void {
    if (this.held > 0) this.push(Uint8Array.of(NEWLINE));
    if (this.samples.length === 0) throw this.fault('The VCF ends before the #CHROM line that names the samples.');
    if (this.recordCount === 0) throw this.fault('The VCF has a header, but no records.');
  }

  fault(message: string): InputError {
    return new InputError(message, { location: { file: this.file, line: Math.max(1, this.line) } });
  }

  checkLimit(limit: Limit, count: number): void {
    if (count > LIMITS[limit]) checkLimit(limit, count, { file: this.file, line: this.line });
  }

  private takeStep(step: Uint8Array): void {
    const end = this.held + step.length;
    if (end > LIMITS.textSize) {
      this.line++;
      throw this.fault(`This line is longer than ${formatCount(LIMITS.textSize / 1e6)} MB, which is the limit.`);
    }
    if (end > this.room) this.resize(Math.min(2 * end, LIMITS.textSize));
    this.fields.bytes.set(step, this.held);
    let last = step.length;
    while (last > 0 && step[last - 1] !== NEWLINE && step[last - 1] !== RETURN) last--;
    const linesEnd = last > 0 ? this.held + last : 0;
    for (let at = 0; at < linesEnd;) {
      if (this.afterReturn && this.fields.bytes[at] === NEWLINE) at++;
      else at = this.takeFromBytes(at) || this.takeDecoded(at);
      this.afterReturn = this.fields.bytes[at - 1] === RETURN;
    }
    if (linesEnd > 0) this.fields.bytes.copyWithin(0, linesEnd, end);
    this.held = end - linesEnd;
  }

  private resize(room: number): void {
    const { bytes } = this.fields;
    this.fields = fieldFinder(room, SAMPLES + this.samples.length, this.samples.length);
    this.fields.bytes.set(bytes.subarray(0, this.room));
    this.room = room;
  }

  /** Where the next line starts, or 0 if this one needs a closer look. */
  private takeFromBytes(start: number): number {
    const { fields } = this;
    const { bytes, starts, calls } = fields;
    const tabCount = SAMPLES + calls.length;
    if (calls.length === 0 || this.separator !== '\t' || bytes[start] <= HASH) return 0;
    if (fields.find(start) !== tabCount) return 0;
    const next = starts[tabCount];
    if (bytes[next - 1] !== NEWLINE && bytes[next - 1] !== RETURN) return 0;
    if (!this.startsWithGenotype.read(bytes, starts[FORMAT], starts[SAMPLES] - 1)) return 0;
    const position = plainNumber(bytes, starts[POS], starts[ID] - 1);
    const alleles = this.alleles.read(bytes, starts[REF], starts[QUAL] - 1);
    // The bits must be those of the record's alleles. What is no short genotype sets the sign.
    if (position < 0 || fields.numberGenotypes() >> Math.min(alleles.length, 31) !== 0) return 0;
    const chromosome = this.chromosome.read(bytes, start, starts[POS] - 1);
    const filter = this.filter.read(bytes, starts[FILTER], starts[INFO] - 1);
    this.line++;
    this.recordCount++;
    this.onRecord({ chromosome, position, alleles, filter, calls, genotypes: this.genotypes });
    return next;
  }

  private takeDecoded(start: number): number {
    const { bytes } = this.fields;
    let end = start;
    while (bytes[end] !== NEWLINE && bytes[end] !== RETURN) end++;
    this.line++;
    const text = this.decoder.decode(bytes.subarray(start, end)).trim();
    if (/^#CHROM\s/i.test(text)) this.takeHeader(text);
    else if (text !== '' && !/^"?#/.test(text)) this.takeRecord(text);
    return end + 1;
  }

  private takeRecord(text: string): void {
    const { samples, genotypes } = this;
    const { calls } = this.fields;
    if (samples.length === 0) throw this.fault('This record comes before the #CHROM line that names the samples.');
    const fields = text.split(this.separator);
    const [chromosome, written, , reference, alternatives, , filter, , format] = fields;
    const expected = FIXED_COLUMNS.length + samples.length;
    if (fields.length !== expected) {
      throw this.fault(
        `This record has ${countOf(fields.length, 'column')}, but the header has ${expected}, ` +
          `for ${countOf(samples.length, 'sample')}.${fields.length < expected ? ' Is the file cut off?' : ''}`,
      );
    }
    const alleles = allelesOf(reference, alternatives);
    const place = format.split(':').indexOf('GT');
    samples.forEach((sample, i) => {
      const call = place < 0 ? '.' : subfield(fields[FIXED_COLUMNS.length + i], place);
      calls[i] = this.numberByText.get(call) ?? this.addGenotype(call, sample);
      if (genotypes[calls[i]]?.alleles.every((allele) => allele < alleles.length)) return;
      throw this.fault(`${sample} has the genotype ${call}, but this record has ${countOf(alleles.length, 'allele')}.`);
    });
    const position = /^(0|[1-9]\d{0,14})$/.test(written) ? Number(written) : written;
    this.recordCount++;
    this.onRecord({ chromosome, position, alleles, filter, calls, genotypes });
  }

  private takeHeader(text: string): void {
    this.separator = text.includes('\t') ? '\t' : /\s+/;
    const columns = text.split(this.separator).map((column) => column.trim());
    const samples = columns.slice(FIXED_COLUMNS.length);
    if (samples.length === 0) throw this.fault('This VCF lists sites, but has no samples with genotypes.');
    if (FIXED_COLUMNS.some((name, i) => columns[i].toUpperCase() !== name)) {
      throw this.fault(`The header must begin with the columns ${FIXED_COLUMNS.join(' ')}.`);
    }
    if (this.samples.length > 0) {
      if (samples.join('\t') === this.samples.join('\t')) return;
      throw this.fault('A second header names other samples. Join VCF files with bcftools merge.');
    }
    this.checkLimit('taxa', samples.length);
    this.samples = samples;
    this.resize(this.room);
  }

  private addGenotype(text: string, sample: string): number {
    const genotype = parseGenotype(text);
    if (!genotype) throw this.fault(`${sample} has "${text.slice(0, 40)}" where a genotype such as 0/1 belongs.`);
    if (genotype.alleles.length > 2 && genotype.alleles.some((allele) => allele >= 0)) {
      throw this.fault(
        `${sample} has the polyploid genotype ${text.slice(0, 40)}. Only haploid and diploid genotypes can be read. ` +
          'Compute distances with a tool for polyploids, such as StAMPP, and open those.',
      );
    }
    this.numberByText.set(text, this.genotypes.length);
    return this.genotypes.push(genotype) - 1;
  }
}

/** A whole number of up to 15 digits that does not start with 0, or else -1. */
function plainNumber(bytes: Uint8Array, start: number, end: number): number {
  if (end === start || end - start > 15 || bytes[start] === ZERO) return -1;
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = 10 * number + digit;
  }
  return number;
}

/** Trailing subfields may be left off, and then count as not called. */
function subfield(field: string, place: number): string {
  if (place > 0) return field.split(':')[place] ?? '.';
  const end = field.indexOf(':');
  return end < 0 ? field : field.slice(0, end);
}
