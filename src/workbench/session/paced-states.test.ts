import { Subject } from 'rxjs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { paced } from './paced-states';

it('shows an edit and the end at once, and of the progress between them only the latest', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [states$, shown] = [new Subject(), []];
  let isEditing = true;
  paced(states$, () => isEditing).subscribe((states) => shown.push(states.get('a').progress ?? 'done'));
  const report = (progress) => states$.next(new Map([['a', { status: 'running', progress }]]));
  report(0);
  isEditing = false;
  [0.1, 0.2].forEach(report);
  expect(shown).toEqual([0]);
  vi.runAllTimers();
  report(0.3);
  states$.next(new Map([['a', { status: 'done' }]]));
  vi.runAllTimers();
  expect(shown).toEqual([0, 0.2, 'done']);
});
