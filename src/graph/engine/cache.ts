import type { Done } from './state';

/** Enough to undo a hundred edits at once. Without it, an afternoon's small results would fill the whole budget. */
const MOST_RESULTS = 400;

/** Results by key. Past its budget of bytes, or of results, it forgets those used longest ago. */
export class ResultCache {
  private readonly entries = new Map<string, { result: Done; bytes: number }>();
  private total = 0;

  constructor(private readonly budget = 512 * 2 ** 20) {}

  get bytes(): number {
    return this.total;
  }

  get(key: string): Done | undefined {
    const entry = this.entries.get(key);
    if (entry) {
      this.entries.delete(key);
      this.entries.set(key, entry);
    }
    return entry?.result;
  }

  set(key: string, result: Done): void {
    const bytes = approximateBytes(result);
    if (this.entries.has(key) || bytes > this.budget) return;
    this.entries.set(key, { result, bytes });
    this.total += bytes;
    for (const [oldKey, old] of this.entries) {
      if (this.total <= this.budget && this.entries.size <= MOST_RESULTS) break;
      this.entries.delete(oldKey);
      this.total -= old.bytes;
    }
  }
}

const OVERHEAD = 32;

export function approximateBytes(value: unknown): number {
  if (ArrayBuffer.isView(value)) return OVERHEAD + value.byteLength;
  if (typeof value === 'string') return OVERHEAD + 2 * value.length;
  if (typeof value !== 'object' || value === null) return 8;
  const parts = value instanceof Map || value instanceof Set ? value.values() : Object.values(value);
  let bytes = OVERHEAD;
  for (const part of parts) bytes += approximateBytes(part);
  return bytes;
}
