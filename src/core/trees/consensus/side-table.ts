import { complement, wordsFor, type TaxonBits } from '../../blocks/taxon-bits';
import { bytesOfSplits, checkMemory } from '../../memory';
import { formatCount } from '../../phrases';

/** Numbers distinct splits as they first come. A hash table on the words themselves, since millions pass through it. */
export class SideTable {
  size = 0;
  private readonly words: number;
  private readonly everyone: TaxonBits;
  private sides: Uint32Array;
  private slots = new Int32Array(1024).fill(-1);

  constructor(taxonCount: number) {
    this.words = wordsFor(taxonCount);
    this.everyone = complement(new Uint32Array(this.words), taxonCount);
    this.sides = new Uint32Array(512 * this.words);
  }

  /** The number of the split with one side at `offset` in `source`. */
  numberOf(source: Uint32Array, offset: number): number {
    if (2 * this.size === this.slots.length) this.grow();
    const { words, sides, everyone } = this;
    const flip = source[offset] & 1;
    for (let i = 0; i < words; i++) sides[this.size * words + i] = source[offset + i] ^ (flip ? everyone[i] : 0);
    const slot = this.slotOf(this.size);
    if (this.slots[slot] < 0) this.slots[slot] = this.size++;
    return this.slots[slot];
  }

  /** The canonical side. */
  side(split: number): TaxonBits {
    return this.sides.subarray(split * this.words, (split + 1) * this.words);
  }

  /** The slot that holds an equal split, or the free one where it belongs. */
  private slotOf(split: number): number {
    const { words, sides, slots } = this;
    let hash = 0;
    for (let i = 0; i < words; i++) {
      hash = Math.imul(hash ^ sides[split * words + i], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] < 0) return slot;
      let i = 0;
      while (i < words && sides[slots[slot] * words + i] === sides[split * words + i]) i++;
      if (i === words) return slot;
    }
  }

  /** How many splits there will be is not known ahead, so the memory is checked at each doubling. */
  private grow(): void {
    checkMemory(
      bytesOfSplits(2 * this.size, 32 * this.words),
      `Counting more than ${formatCount(this.size)} different splits`,
      'Use fewer trees, replicates or taxa.',
    );
    const sides = new Uint32Array(2 * this.sides.length);
    sides.set(this.sides);
    this.sides = sides;
    this.slots = new Int32Array(2 * this.slots.length).fill(-1);
    for (let split = 0; split < this.size; split++) this.slots[this.slotOf(split)] = split;
  }
}
