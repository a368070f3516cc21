// Binary search. O(log n).

/** The index of the first item that is far enough, where all after it are too; else the length. */
export function firstPast<Item>(items: ArrayLike<Item>, isPast: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** `firstPast` without a callback, since a bootstrap asks once for every site that it draws. */
export function countBelow(sorted: Float64Array | Int32Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
