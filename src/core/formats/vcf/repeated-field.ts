const SLOTS = 1024;

/** A column whose few values come again and again, such as CHROM or FILTER. A value is decoded and parsed once. */
export class RepeatedField<Value> {
  private readonly slots = new Array<{ bytes: Uint8Array; value: Value } | undefined>(SLOTS).fill(undefined);
  private readonly decoder = new TextDecoder();

  constructor(private readonly parse: (text: string) => Value) {}

  read(line: Uint8Array, start: number, end: number): Value {
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + line[at]) | 0;
    const slot = hash & (SLOTS - 1);
    const known = this.slots[slot];
    if (known?.bytes.length === end - start) {
      let at = start;
      while (at < end && line[at] === known.bytes[at - start]) at++;
      if (at === end) return known.value;
    }
    const bytes = line.slice(start, end);
    const value = this.parse(this.decoder.decode(bytes));
    this.slots[slot] = { bytes, value };
    return value;
  }
}
