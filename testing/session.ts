// The workbench without a page. Import this before anything from src/workbench, which it lets load without a browser.
import { expect, onTestFinished, vi } from 'vitest';
import { isBusy } from '../src/graph/engine/state';
import type { Workflow } from '../src/graph/workflow/workflow';
import { commandById } from '../src/workbench/session/commands/offered';
import { Session } from '../src/workbench/session/session';
import { ALL_COMMANDS } from '../src/workbench/shell/all-commands';
import { FaultyStorage } from './faulty-storage';
import { runHere, workflowFor } from './workflows';

vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }));
vi.mock('../src/workbench/session/workers/pool', () => ({ runInPool: undefined }));
vi.mock('../src/workbench/ui/theme', () => ({ toggleTheme() {} }));

/** Its two inner splits, a b | c d e and a c | b d e, contradict each other. */
export const FIVE_TAXA = {
  name: 'five.fasta',
  text: '>a\nCCCCCGAAAAA\n>b\nCCCAAAGAAAA\n>c\nAAACCAAGAAA\n>d\nAAAAAAAAGAT\n>e\nAAAAAAAAAGT\n',
};

export async function computed(session: Session): Promise<void> {
  await expect
    .poll(() => [...session.engine.states$.value.values()].some(isBusy), { timeout: 20_000, interval: 5 })
    .toBe(false);
}

/** A session with all commands and its results, which closes with the test. */
export async function openAnalysis(workflow: Workflow = workflowFor(FIVE_TAXA)): Promise<Session> {
  vi.stubGlobal('window', new EventTarget());
  const { id, document, storage } = await new FaultyStorage().open();
  document.initialise(workflow);
  const session = new Session(id, document, storage, { run: runHere, inspect: async () => undefined }, ALL_COMMANDS);
  onTestFinished(() => session.close());
  await computed(session);
  return session;
}

export const isOffered = (session: Session, id: string): boolean => commandById(session, id).run !== undefined;

export async function runCommand(session: Session, id: string): Promise<void> {
  const { run } = commandById(session, id);
  if (!run) throw new Error(`${id} is not offered`);
  run();
  await vi.dynamicImportSettled();
  await computed(session);
}

/** Chooses a method in the picker that is open. */
export async function pickMethod(session: Session, name: string): Promise<void> {
  const { dialog } = session.state;
  const method = dialog?.kind === 'picker' && dialog.methods.find((each) => each.name === name);
  if (!method) throw new Error(`${name} is not offered`);
  session.panes.closeDialog();
  dialog.pick(method);
  await vi.dynamicImportSettled();
  await computed(session);
}
