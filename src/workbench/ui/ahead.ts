/** Long enough for the first network to be drawn. */
const DELAY_MS = 3000;

const waiting = new Set<() => void>();
let isUrgent = false;

/** Fetches code that the first picture does without, at the first sign of a user, so that it is there when needed. */
export function loadAhead(load: () => Promise<unknown>): void {
  if (typeof document === 'undefined') return;
  // Whoever needs the code reports a failure.
  const start = (): void => void load().catch(() => undefined);
  if (isUrgent) return start();
  waiting.add(start);
  const on = (type: string): void => addEventListener(type, start, { once: true, capture: true });
  ['pointerdown', 'keydown', 'dragenter'].forEach(on);
  setTimeout(() => on('pointermove'), DELAY_MS);
}

/** Waits no longer for a sign of a user. */
export function loadAheadNow(): void {
  isUrgent = true;
  for (const start of waiting) start();
  waiting.clear();
}
