// The state of the command box. It belongs to the session, so commands run on while the box is closed.
import { createStore } from 'zustand/vanilla';
import { describeFailure, InputError, toFailure } from '../../../core/errors';
import { formatCount } from '../../../core/phrases';
import { Interpreter } from '../../../command-language/interpreter';
import { commandNamed, statementsIn } from '../../../splitstree/syntax/script';
import { memoised } from '../../../viewer/parts/memo';
import type { Session } from '../../session/session';
import { readPreference, writePreference } from '../../ui/preferences';
import { AppHost, subjectNode, type Console, type LineKind } from './app-host';
import { registry } from '../../session/registry';

export interface Line {
  readonly key: number;
  readonly kind: LineKind;
  readonly text: string;
}

interface BoxState {
  readonly lines: readonly Line[];
  readonly running: boolean;
  /** A file that a command is waiting for. */
  readonly wanted?: { readonly name: string; readonly give: (files: readonly File[]) => void };
}

const MOST_LINES = 300;
const LONGEST_OUTPUT = 40_000;
const HISTORY_KEY = 'command-history';
const HISTORY_LENGTH = 100;

/** What this person has typed in any analysis, the newest last. */
export function history(): string[] {
  const stored = readPreference<unknown>(HISTORY_KEY);
  return Array.isArray(stored) ? stored.filter((entry) => typeof entry === 'string') : [];
}

export const transcriptOf = memoised((session: Session) => new Transcript(session));

export class Transcript implements Console {
  readonly store = createStore<BoxState>(() => ({ lines: [], running: false }));
  private readonly host: AppHost;
  private readonly interpreter: Interpreter;
  private lineCount = 0;
  private stopper = new AbortController();
  /** Within one run: the files that were chosen, and the warnings so far. */
  private chosen: readonly File[] = [];
  private warned = new Set<string>();

  constructor(private readonly session: Session) {
    this.host = new AppHost(session, this);
    this.interpreter = new Interpreter(this.host, () => this.stopper.signal.throwIfAborted());
    session.onClose(() => this.stop());
  }

  async run(text: string): Promise<void> {
    const { host, interpreter, session, store } = this;
    if (store.getState().running || text.trim() === '') return;
    writePreference(HISTORY_KEY, [...history().filter((other) => other !== text), text].slice(-HISTORY_LENGTH));
    [this.stopper, this.chosen, this.warned] = [new AbortController(), [], new Set()];
    host.node = subjectNode(session.state);
    interpreter.hasQuit = false;
    store.setState({ running: true });
    this.say('command', text);
    try {
      const statements = statementsIn({ name: text.trim().includes('\n') ? 'Commands' : '', text });
      await interpreter.run(statements);
      interpreter.state.warnOfUnused();
      const result = session.state.states.get(host.node ?? '');
      if (commandNamed(statements.at(-1)?.name ?? '') === 'update' && result?.status === 'done')
        this.say('note', registry.summarize(result.value));
      // A pasted script ends with QUIT too, and its messages must stay in sight.
      if (interpreter.hasQuit && statements.length === 1 && commandNamed(statements[0].name) === 'quit')
        session.panes.closeDetails();
    } catch (error) {
      if (this.stopper.signal.aborted) this.say('note', 'Stopped. What was changed so far stays, and can be undone.');
      else this.say('error', describeFailure(toFailure(error)));
    } finally {
      store.setState({ running: false, wanted: undefined });
    }
  }

  stop(): void {
    this.stopper.abort(new InputError('Stopped.'));
  }

  clear(): void {
    this.store.setState({ lines: [] });
  }

  say(kind: LineKind, text: string): void {
    if (kind === 'warning' && this.warned.has(text)) return;
    if (kind === 'warning') this.warned.add(text);
    const line = { key: this.lineCount++, kind, text: text.slice(0, LONGEST_OUTPUT).trimEnd() };
    this.store.setState(({ lines }) => ({ lines: [...lines, line].slice(-MOST_LINES) }));
    if (text.length > LONGEST_OUTPUT)
      this.say(
        'note',
        `${formatCount(text.length - LONGEST_OUTPUT)} more characters are not shown. SAVE writes them all.`,
      );
  }

  async askFor(name: string): Promise<File> {
    const named = (): File | undefined => this.chosen.find((file) => file.name === name);
    const earlier = named();
    if (earlier) return earlier;
    const files = await this.unlessStopped(
      new Promise<readonly File[]>((give) => this.store.setState({ wanted: { name, give } })),
    );
    this.store.setState({ wanted: undefined });
    this.chosen = [...this.chosen, ...files];
    const file = named() ?? (files.length === 1 ? files[0] : undefined);
    if (!file) throw new InputError(`None of the chosen files is called ${name}.`);
    if (file.name !== name) this.say('note', `${file.name} stands in for ${name}.`);
    return file;
  }

  unlessStopped<Value>(work: Promise<Value>): Promise<Value> {
    const { signal } = this.stopper;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason), { once: true });
      work.then(resolve, reject);
    });
  }
}
