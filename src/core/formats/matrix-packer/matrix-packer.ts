// Reads a large, plain matrix of distances from its bytes. The numbers are checked when they are read back, by the code
// that checks those of a text. Any unusual table is left to the reader of texts.
import { InputError } from '../../errors';
import { subtask } from '../../task';
import { foreignFormatOf, FOREIGN_SAMPLE_LENGTH } from '../foreign-formats';
import type { Packer } from '../packer';
import { uniqueLabels } from '../parts/labels';
import { asDistances } from '../parts/similarities';
import { phylipHeader } from '../phylip/header';
import { clustal, fasta, mega, newick, nexus, phylipDistances, phylipSequences, vcf } from '../readers';
import { isProse } from '../tables/prose';
import { afterBlanks, takeLines, textOf, type ByteLine } from './byte-lines';
import { unpackRows, type PackedRow } from './packed-rows';
import { PhylipLines } from './phylip-lines';
import { TableLines } from './table-lines';

/** Stored in documents, so it may only gain optional fields. */
type PackedMatrix = { readonly rows: readonly PackedRow[] };

/** A table of fewer taxa has more ways to be read. */
const FEWEST_TAXA = 12;

function linesAfter(name: string, header: ByteLine): PhylipLines | TableLines {
  const phylip = header.length < 100 ? phylipHeader(textOf(header)) : undefined;
  return phylip ? new PhylipLines(name, phylip.taxonCount, header.number) : new TableLines(name, header);
}

/** Whether the readers of texts would take a file with this head for the same format. */
function isRecognisedAlike(head: string, isPhylip: boolean): boolean {
  if ([nexus, vcf, mega, clustal, phylipSequences, newick, fasta].some((reader) => reader.recognises(head)))
    return false;
  if (phylipDistances.recognises(head) !== isPhylip || foreignFormatOf(head)) return false;
  return isPhylip || !isProse(head);
}

export const matrixPacker: Packer<PackedMatrix> = {
  blockType: 'distances',

  async pack(name, bytes) {
    let lines: PhylipLines | TableLines | undefined;
    let head = '';
    const isPlain = await takeLines(bytes, (line) => {
      if (head.length <= FOREIGN_SAMPLE_LENGTH) head += `${textOf(line)}\n`;
      if (afterBlanks(line, 0) === line.length) return true;
      if (lines) return lines.take(line);
      lines = linesAfter(name, line);
      return true;
    });
    const rows = isPlain ? lines?.finish() : undefined;
    return rows && rows.length >= FEWEST_TAXA && isRecognisedAlike(head, lines instanceof PhylipLines)
      ? { rows }
      : undefined;
  },

  read(file, { rows }, { readAs }, task) {
    const locate = (i: number): { file: string; line: number } => ({ file, line: rows[i].line });
    if (readAs === 'traits') {
      throw new InputError('This large table is a matrix of distances, and cannot be read as traits.', {
        location: locate(0),
      });
    }
    const values = unpackRows(rows, subtask(task, 0, 0.7));
    const labels = uniqueLabels(
      rows.map(({ name }) => name),
      task,
    );
    return { distances: asDistances({ taxa: { labels }, values, locate }, { readAs, fileName: file }, task) };
  },
};
