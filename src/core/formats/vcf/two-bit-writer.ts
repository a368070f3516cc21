import type { CellRuns, TwoBitCells } from '../../blocks/compact-cells';
import { Growing } from '../parts/growing';

const BLOCK_BYTES = 2 ** 18;
const RUN_BYTES = 9;

/** Takes a matrix of codes site by site, as a VCF has it, and gives it taxon by taxon. Codes above 3 should be rare. */
export class TwoBitWriter {
  /** The codes of the site to write next, one for each taxon. */
  readonly row: Uint8Array;
  /** The same bytes, the first in the lowest bits. */
  readonly rowWords: Int32Array;
  /** A quad is four sites: a byte for each taxon. A block that was never written is all 0. */
  private readonly blocks: (Int32Array | undefined)[] = [];
  private readonly quadsInBlock: number;
  /** `taxon << 8 | code` for each code above 3. Before those of a site stands `~site`. */
  private readonly rare = new Growing(Int32Array);
  rareCount = 0;

  constructor(private readonly taxonCount: number) {
    this.rowWords = new Int32Array(Math.ceil(taxonCount / 4));
    this.row = new Uint8Array(this.rowWords.buffer, 0, taxonCount);
    this.quadsInBlock = Math.ceil(BLOCK_BYTES / this.rowWords.byteLength);
  }

  /** Sites ascend. One that is left out has the code 0 throughout. */
  write(site: number): void {
    const { rowWords, quadsInBlock } = this;
    const quad = site >> 2;
    const block = (this.blocks[Math.floor(quad / quadsInBlock)] ??= new Int32Array(quadsInBlock * rowWords.length));
    const start = (quad % quadsInBlock) * rowWords.length;
    const shift = 2 * (site & 3);
    let all = 0;
    for (let word = 0; word < rowWords.length; word++) {
      all |= rowWords[word];
      block[start + word] |= (rowWords[word] & 0x03030303) << shift;
    }
    if ((all & ~0x03030303) === 0) return;
    this.rare.push(~site);
    for (let taxon = 0; taxon < this.taxonCount; taxon++) {
      if (this.row[taxon] < 4) continue;
      this.rare.push((taxon << 8) | this.row[taxon]);
      this.rareCount++;
    }
  }

  /** In whichever form is smaller, as far as bytes may be used. `cells` has the cell value of each code. */
  finish(siteCount: number, cells: Uint8Array, mayBeBytes: boolean): Uint8Array | TwoBitCells {
    const { taxonCount } = this;
    const rowBytes = 16 * Math.ceil(siteCount / 64);
    const bits = this.transposed(rowBytes, Math.ceil(siteCount / 4));
    if (!mayBeBytes || RUN_BYTES * this.rareCount <= 0.75 * taxonCount * siteCount)
      return { form: 'two-bit', rowBytes, bits, codes: cells.slice(0, 4), runs: this.runs(cells) };
    const matrix = new Uint8Array(taxonCount * siteCount);
    for (let taxon = 0, at = 0; taxon < taxonCount; taxon++) {
      for (let site = 0; site < siteCount; site++)
        matrix[at++] = cells[(bits[taxon * rowBytes + (site >> 2)] >> (2 * (site & 3))) & 3];
    }
    this.forEachRare((taxon, site, code) => (matrix[taxon * siteCount + site] = cells[code]));
    return matrix;
  }

  private transposed(rowBytes: number, quadCount: number): Uint8Array {
    const { taxonCount, quadsInBlock } = this;
    const stride = this.rowWords.byteLength;
    const bits = new Uint8Array(taxonCount * rowBytes);
    for (const [index, words] of this.blocks.splice(0).entries()) {
      if (!words) continue;
      const block = new Uint8Array(words.buffer);
      const first = index * quadsInBlock;
      const count = Math.min(quadsInBlock, quadCount - first);
      for (let taxon = 0; taxon < taxonCount; taxon++) {
        const start = taxon * rowBytes + first;
        for (let quad = 0; quad < count; quad++) bits[start + quad] = block[quad * stride + taxon];
      }
    }
    return bits;
  }

  private forEachRare(visit: (taxon: number, site: number, code: number) => void): void {
    const { values, length } = this.rare;
    for (let at = 0, site = 0; at < length; at++) {
      if (values[at] < 0) site = ~values[at];
      else visit(values[at] >> 8, site, values[at] & 0xff);
    }
  }

  private runs(cellOf: Uint8Array): CellRuns {
    const offsets = new Int32Array(this.taxonCount + 1);
    this.forEachRare((taxon) => offsets[taxon + 1]++);
    for (let taxon = 0; taxon < this.taxonCount; taxon++) offsets[taxon + 1] += offsets[taxon];
    const [next, starts, cells] = [offsets.slice(), new Int32Array(this.rareCount), new Uint8Array(this.rareCount)];
    this.forEachRare((taxon, site, code) => {
      starts[next[taxon]] = site;
      cells[next[taxon]++] = cellOf[code];
    });
    return { offsets, starts, lengths: new Int32Array(this.rareCount).fill(1), cells };
  }
}
