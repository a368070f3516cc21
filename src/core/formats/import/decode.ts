import { InputError } from '../../errors';
import type { Task } from '../../task';
import { joinBytes, startsWithBytes, type PeekedBytes } from './bytes';

const SIGNATURES: readonly (readonly [string, string])[] = [
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['GIF8', 'a GIF image'],
  ['%PDF-', 'a PDF document'],
  ['{\\rtf', 'a rich-text document. Save it as plain text'],
  ['\xd0\xcf\x11\xe0', 'an old or password-protected Excel or Word file. Save it as .xlsx or as plain text'],
  ['BZh91', 'a bzip2 archive. Unpack it first'],
  ['\xfd7zXZ', 'an xz archive. Unpack it first'],
  ['\x28\xb5\x2f\xfd', 'a Zstandard archive. Unpack it first'],
  ['7z\xbc\xaf', 'a 7-Zip archive. Unpack it first'],
  ['Rar!\x1a', 'a RAR archive. Unpack it first'],
  ['BAM\x01', 'a BAM file of reads. Splitloom needs an alignment or genotypes, as FASTA or VCF'],
  ['CRAM\x02', 'a CRAM file of reads. Splitloom needs an alignment or genotypes, as FASTA or VCF'],
  ['CRAM\x03', 'a CRAM file of reads. Splitloom needs an alignment or genotypes, as FASTA or VCF'],
  ['ABIF\0', 'a sequencer trace (ab1). Export its sequence as FASTA'],
  ['X\n\0\0\0', 'an R data file. Write its table with write.csv'],
  ['RDX2\n', 'an R data file. Write its table with write.csv'],
  ['RDX3\n', 'an R data file. Write its table with write.csv'],
  ['\x89HDF', 'an HDF5 file'],
  ['SQLite format 3', 'an SQLite database'],
  ['II*\0', 'a TIFF image'],
  ['%!PS', 'a PostScript document'],
  ['BCF\x02', 'a BCF file. Convert it with bcftools view'],
  ['\x6c\x1b\x01', 'a binary plink file. Convert it with plink --recode vcf'],
  ['\xff\xfe\0\0', 'in UTF-32. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'in UTF-32. Save it as UTF-8'],
];

const [NEWLINE, RETURN] = [10, 13];
/** Longer stretches without a line end are decoded in parts, to bound what is held as bytes. */
const LONGEST_PENDING = 2 ** 24;

export function utf16Of(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWithBytes(head, '\xff\xfe')) return 'utf-16le';
  if (startsWithBytes(head, '\xfe\xff')) return 'utf-16be';
  // Without a mark: the high byte of most characters is zero, and the low byte hardly ever.
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const looksLike = (high: number): boolean => zeros[high] > head.length / 4 && zeros[1 - high] < head.length / 40;
  return looksLike(1) ? 'utf-16le' : looksLike(0) ? 'utf-16be' : undefined;
}

async function* decodeUtf16(name: string, bytes: PeekedBytes, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new InputError(`${name} starts as UTF-16 text, but is cut off or damaged.`);
    }
  };
  for await (const chunk of bytes.chunks) yield decode(chunk);
  yield decode();
}

/** UTF-8, but Windows-1252 for each line that is not, since files are often pasted together from several. */
async function* decodeBytewise(name: string, { chunks }: PeekedBytes, task: Task): AsyncGenerator<string> {
  const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const western = new TextDecoder('windows-1252');
  let example: string | undefined;
  const decodeLine = (line: Uint8Array): string => {
    try {
      return utf8.decode(line);
    } catch {
      // Without `stream`, some versions of Node decode this as Latin-1.
      const text = western.decode(line, { stream: true });
      example ??= /\w{0,20}[^\s!-~][\p{L}\w]{0,20}/u.exec(text.slice(0, 10_000))?.[0] ?? '';
      return text;
    }
  };
  const decodeLines = (bytes: Uint8Array): string => {
    try {
      return utf8.decode(bytes);
    } catch {
      const lines: string[] = [];
      for (let start = 0, end = 0; end < bytes.length; end++) {
        if (bytes[end] !== NEWLINE && bytes[end] !== RETURN && end < bytes.length - 1) continue;
        lines.push(decodeLine(bytes.subarray(start, (start = end + 1))));
      }
      return lines.join('');
    }
  };

  let pending: Uint8Array[] = [];
  let pendingSize = 0;
  for await (const chunk of chunks) {
    let end = Math.max(chunk.lastIndexOf(NEWLINE), chunk.lastIndexOf(RETURN)) + 1;
    if (end === 0 && pendingSize > LONGEST_PENDING)
      end = chunk.findLastIndex((byte) => byte < 0x80) + 1 || chunk.length;
    if (end > 0) {
      yield decodeLines(joinBytes([...pending, chunk.subarray(0, end)]));
      [pending, pendingSize] = [[], 0];
    }
    pending.push(chunk.subarray(end));
    pendingSize += chunk.length - end;
  }
  yield decodeLines(joinBytes(pending));
  if (example !== undefined) {
    task.warn(
      `${name} is not in UTF-8, and was read as Windows-1252 (Western European). ` +
        `If names such as "${example}" look wrong, save the file as UTF-8.`,
    );
  }
}

/** The text in pieces, with \n for every line end and without byte-order marks. Refuses what is not text. */
export async function* decodeText(name: string, bytes: PeekedBytes, task: Task): AsyncGenerator<string> {
  const known = SIGNATURES.find(([signature]) => startsWithBytes(bytes.head, signature));
  if (known) throw new InputError(`${name} is not a plain text file: it is ${known[1]}.`);
  const utf16 = utf16Of(bytes.head);
  let afterReturn = false;
  for await (const piece of utf16 ? decodeUtf16(name, bytes, utf16) : decodeBytewise(name, bytes, task)) {
    if (piece === '') continue;
    // eslint-disable-next-line no-control-regex
    if (/[\0-\x08\x0e-\x19]/.test(piece)) throw new InputError(`${name} holds binary data, and is not a text file.`);
    const rest: string = afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    afterReturn = piece.endsWith('\r');
    // Marks also stand inside files that were joined, and DOS programs end a file with Ctrl-Z.
    // eslint-disable-next-line no-control-regex
    yield rest.replace(/\r\n?|[\x85\u2028\u2029]/g, '\n').replace(/[\ufeff\x1a]/g, '');
  }
}
