/** A member that needs less than this share of the usual scale would make all others tiny, and is fitted alone. */
const OUTLIER = 0.4;

/** One scale for the members of a series, from those at which each would fill the view. It only shrinks to admit one. */
export class SeriesScale {
  private fitted: number[] = [];

  get value(): number | undefined {
    const usual = this.fitted[this.fitted.length >> 1];
    return this.fitted.find((scale) => scale >= OUTLIER * usual);
  }

  add(...scales: number[]): void {
    this.fitted = [...new Set([...this.fitted, ...scales])].sort((a, b) => a - b);
  }

  /** After a change to the view that all members share, such as that of its size. */
  multiply(factor: number): void {
    this.fitted = this.fitted.map((scale) => scale * factor);
  }

  clear(): void {
    this.fitted = [];
  }
}
