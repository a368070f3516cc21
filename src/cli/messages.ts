import { AsyncLocalStorage } from 'node:async_hooks';
import { describeFailure, toFailure } from '../core/errors';
import type { Task } from '../core/task';
import { progressBar } from './terminal/progress';

/** Names come from files, and a control character in one must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

/** Where the messages about one input go, so that those of several inputs at once stay apart. */
export interface Voice {
  /** The warnings so far. */
  readonly said: Set<string>;
  /** What each warning starts with. */
  readonly prefix?: string;
  /** In place of the progress bar. */
  readonly progress?: Task['progress'];
}

const voices = new AsyncLocalStorage<Voice>();
const commonVoice: Voice = { said: new Set() };

export function withVoice<Result>(voice: Voice, work: () => Result): Result {
  return voices.run(voice, work);
}

/** Text for people, which may hold names from their files. */
export function print(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  progressBar.clear();
  stream.write(printable(text));
}

export function printJson(value: unknown): void {
  progressBar.clear();
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Each warning once, on standard error. */
export function warn(message: string): void {
  const { said, prefix = '' } = voices.getStore() ?? commonVoice;
  if (!said.has(message)) print(`warning: ${prefix}${message}\n`, process.stderr);
  said.add(message);
}

export const hasSaid = (message: string): boolean => (voices.getStore() ?? commonVoice).said.has(message);

/** Where the present work reports its progress. Take it before a callback, which may be called for other work. */
export function progressReporter(): Task['progress'] {
  return voices.getStore()?.progress ?? ((fraction, stage = '') => progressBar.show(stage, fraction));
}

export const terminalTask: Task = { progress: () => undefined, warn };

export function reportError(error: unknown): void {
  print(`splitloom: ${describeFailure(toFailure(error))}\n`, process.stderr);
}
