/** A member that needs less than this share of the usual scale would make all others tiny, and is fitted alone. */
const OUTLIER = 0.4;
/** Fewer members than this do not say which size is usual. */
const LEAST_KNOWN = 3;

/** One scale for the members of a series, from those at which each would fill the view. */
export class SeriesScale {
  private sample: readonly number[] = [];
  private readonly seen = new Map<unknown, number>();

  /** A sample says what is usual, so that visits do not. They can then only shrink the scale to admit a member. */
  get value(): number | undefined {
    const known = this.sample.length >= LEAST_KNOWN ? this.sample : [...this.seen.values()];
    const usual = known.length >= LEAST_KNOWN ? known.toSorted((a, b) => a - b)[known.length >> 1] : 0;
    const admitted = [...this.sample, ...this.seen.values()].filter((scale) => scale >= OUTLIER * usual);
    return admitted.length > 0 ? admitted.reduce((a, b) => Math.min(a, b)) : undefined;
  }

  /** Of members from all along the series. */
  setSample(scales: readonly number[]): void {
    this.sample = scales;
  }

  /** A member counts once, however often it is seen. */
  see(member: unknown, scale: number): void {
    this.seen.set(member, scale);
  }

  /** After a change to the view that all members share, such as that of its size. */
  multiply(factor: number): void {
    this.sample = this.sample.map((scale) => scale * factor);
    for (const [member, scale] of this.seen) this.seen.set(member, scale * factor);
  }

  clear(): void {
    this.sample = [];
    this.seen.clear();
  }
}
