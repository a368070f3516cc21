// Formats that Splitloom does not read. Most can be cut into cells, and so would pass for a table of traits.
import type { InputError } from '../errors';
import type { TextFile } from './data-file';
import { faultAt, filledLines } from './lines';

interface Sample {
  /** The first lines, cut at blanks, commas and semicolons. */
  readonly rows: readonly (readonly string[])[];
}

export interface ForeignFormat {
  /** With its article. */
  readonly name: string;
  readonly advice: string;
  /** It is known only by the shape of its rows, which a table of traits or distances might have too. */
  readonly isTable?: boolean;
  readonly test: RegExp | ((sample: Sample) => boolean);
}

const GENOTYPES = 'Convert it to VCF, or open a table of distances that was computed from it.';
const TO_DISTANCES = 'Open a table of distances that was computed from it.';
const TO_FASTA = 'Convert it to FASTA.';
const ALIGN = 'Splitloom needs an alignment or genotypes, as FASTA or VCF.';
const TO_NEWICK = 'Export its trees as Newick or Nexus.';
const TO_TEXT = 'Save the data in it as plain text or as .xlsx.';

const isWhole = (cell: string): boolean => /^-?\d+$/.test(cell);

/** Two rows for each sample, or one with two alleles for each locus and -9 for a missing one. */
function isStructure({ rows }: Sample): boolean {
  const width = rows.at(-1)?.length ?? 0;
  const body = rows.filter((row) => row.length === width && row.slice(2).every(isWhole));
  if (width < 4 || body.length < 4 || body.length < rows.length - 2) return false;
  const isPaired = body.every(([name], i) => i === 0 || (name === body[i - 1][0]) === (i % 2 === 1));
  const lacksTitles = body.length === rows.length || rows[0].length < width - 1;
  return isPaired || (lacksTitles && width > 7 && body.some((row) => row.includes('-9')));
}

/** Family, individual, father, mother, sex and phenotype, and then two alleles for each site. */
const isPed = (row: readonly string[]): boolean =>
  row.length >= 8 &&
  /^([012]|-9)$/.test(row[4]) &&
  /^(-?[\d.]+|NA)$/.test(row[5]) &&
  row[2] === '0' &&
  row.slice(6, -1).every((allele) => /^[ACGTDIN0-4]$/.test(allele));

const isBim = (row: readonly string[]): boolean =>
  row.length === 6 && /^[\d.]+ \d+ [ACGT0.]+ [ACGT0.]+$/.test(row.slice(2).join(' '));

/** The numbers of loci, samples and populations, and then the sizes of the populations. */
function isGenAlEx({ rows: [counts = []] }: Sample): boolean {
  const [, samples, populations, ...sizes] = counts.map(Number);
  const sum = sizes.slice(0, populations).reduce((total, size) => total + size, 0);
  return counts.slice(0, 4).every(isWhole) && samples > 1 && sizes.length >= populations && sum === samples;
}

const everyRow =
  (test: (row: readonly string[]) => boolean) =>
  ({ rows }: Sample): boolean =>
    rows.length > 1 && rows.every(test);

const FORMATS: readonly ForeignFormat[] = [
  { name: 'a Genepop file', advice: GENOTYPES, test: /^pop\b[^\n,]*\n\s*[^\n,]*,\s*\d{2,6}(\s+\d{2,6})*\s*$/im },
  { name: 'an Arlequin project', advice: GENOTYPES, test: /^[ \t]*\[Profile\]/im },
  { name: 'a BayeScan file', advice: GENOTYPES, test: /^\s*\[loci\]\s*=/i },
  { name: 'a HapMap file of genotypes', advice: GENOTYPES, test: /^rs#?\s+alleles\s+chrom/i },
  { name: 'a Beagle file of genotypes', advice: GENOTYPES, test: /^marker\s+allele1\s+allele2\s/i },
  { name: 'a plink .raw file of genotypes', advice: GENOTYPES, test: /^FID\s+IID\s+PAT\s+MAT\s+SEX\s+PHENOTYPE\s+\S/ },
  { name: 'a TreeMix file of allele counts', advice: TO_DISTANCES, test: /^.*\n(\d+,\d+ ){2,}\d+,\d+ ?\n\d+,\d+ \d+,/ },
  { name: 'a GenBank file', advice: TO_FASTA, test: /^LOCUS {2,}\S.* (bp|aa)\b/m },
  { name: 'an EMBL or UniProt file', advice: TO_FASTA, test: /^ID {3}\S.*\b(BP|AA)\.\s*$/m },
  { name: 'a FASTQ file of reads', advice: ALIGN, test: /^\s*@.*\n[A-Z.]+\n\+.*\n/i },
  { name: 'a SAM file of reads', advice: ALIGN, test: /^@(HD|SQ)\t[A-Z]{2}:/ },
  { name: 'a GFF file of annotations', advice: ALIGN, test: /^##gff-version/ },
  { name: 'a Stockholm alignment', advice: TO_FASTA, test: /^\s*# ?STOCKHOLM/ },
  { name: 'an MSF alignment', advice: TO_FASTA, test: /\bMSF: *\d+ .*Check: *\d+/ },
  { name: 'a MAF alignment', advice: TO_FASTA, test: /^##maf\b/ },
  { name: 'a TNT or Hennig86 file', advice: 'Export it as Nexus.', test: /^[ \t]*xread\b/im },
  { name: 'a NeXML file', advice: 'Convert it to Nexus.', test: /^\s*<[^]{0,2000}?\bnexml\b/i },
  { name: 'a phyloXML file', advice: TO_NEWICK, test: /^\s*<[^]{0,2000}?\bphyloxml\b/i },
  { name: 'a BEAST XML file', advice: 'Open its alignment, or the trees of the run.', test: /^[ \t]*<beast\b/m },
  { name: 'a web page (HTML)', advice: 'Download the raw file.', test: /^\s*<(!doctype html|html)\b/i },
  { name: 'an XML file', advice: TO_TEXT, test: /^\s*<\?xml\b/ },
  { name: 'a JSON file', advice: TO_TEXT, test: /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/ },
  { name: 'a Git LFS pointer', advice: 'Fetch the file itself with git lfs pull.', test: /^version \S+git-lfs/ },
  {
    name: 'a LingPy or CLDF word list',
    advice: 'Export its cognate sets as Nexus.',
    isTable: true,
    test: /^(?=.*\b(doculect|language_id)\b)(?=.*\b(concept|parameter_id)\b)/im,
  },
  {
    name: 'a table of allele profiles (cgMLST)',
    advice: TO_DISTANCES,
    isTable: true,
    test: /^#?FILE\t.*\n[^\t\n]+(\t(\*?\d+|INF-\S+|LNF|PLOT[35]|LOTSC|NIPH(EM)?|ASM|ALM|PAMA|-)){3}/,
  },
  { name: 'a GenAlEx sheet of genotypes', advice: GENOTYPES, isTable: true, test: isGenAlEx },
  { name: 'a plink .ped file of genotypes', advice: GENOTYPES, isTable: true, test: everyRow(isPed) },
  { name: 'a plink .bim file of sites', advice: GENOTYPES, isTable: true, test: everyRow(isBim) },
  { name: 'a STRUCTURE file of genotypes', advice: GENOTYPES, isTable: true, test: isStructure },
];

/** Genepop lists all its loci before the first sample. */
export const FOREIGN_SAMPLE_LENGTH = 2_000_000;

export function foreignFormatOf(whole: string): ForeignFormat | undefined {
  const text = whole.slice(0, FOREIGN_SAMPLE_LENGTH);
  const rows: string[][] = [];
  for (const { text: line } of filledLines(text)) {
    if (!line.startsWith('#') && rows.push(line.slice(0, 500_000).match(/[^\s,;]+/g) ?? []) === 12) break;
  }
  if (rows.length < 12 && text.length < whole.length) rows.pop();
  return FORMATS.find(({ test }) => (test instanceof RegExp ? test.test(text) : test({ rows })));
}

export function foreignFault(file: TextFile, { name, advice, isTable }: ForeignFormat): InputError {
  const message = `This ${isTable ? 'looks like' : 'is'} ${name}, which Splitloom cannot read. ${advice}`;
  return faultAt(file, 1, message, isTable ? ['traits'] : []);
}
