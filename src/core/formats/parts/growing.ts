type Numbers = Uint8Array | Int32Array | Uint32Array | Float64Array;

/** A list of numbers whose length is not known beforehand. */
export class Growing<Values extends Numbers> {
  length = 0;
  /** The list, and room after it. */
  values: Values;

  constructor(private readonly Type: new (length: number) => Values) {
    this.values = new Type(256);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.Type(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  /** A copy without the room. */
  toArray(): Values {
    return this.values.slice(0, this.length) as Values;
  }
}
