import { produce } from 'immer';
import { lastValueFrom, Subject, takeUntil, tap } from 'rxjs';
import type { Holder } from '../../../collab/chunks/chunk-database';
import { describeFailure, toFailure } from '../../../core/errors';
import type { TextFile } from '../../../core/formats/data-file';
import type { Outcome } from '../../../graph/engine/attempt';
import { latestOf } from '../../../graph/engine/state';
import { listNames } from '../../../core/phrases';
import { pasteFragment } from '../../../graph/workflow/fragment';
import { newColumn } from '../../../recipes/edits/placement';
import { showFailure } from '../../ui/show-failure';
import type { Template } from './templates';
import type { OpenedFile } from '../../../splitstree/open';
import { emptyWorkflow, newId, type Workflow } from '../../../graph/workflow/workflow';
import { bundlesIn, joinGenes } from './added-genes';
import { blankWorkflow } from '../figures/style-edits';
import { whileOpening } from '../large-files/holds';
import type { GivenFile } from '../workers/raw-file';
import { pool } from '../workers/pool';
import { registry } from '../registry';
import type { Session } from '../session';
import { createDocument, storeDocument, UNTITLED } from '../storage/library';
import { linkTo } from '../storage/route';
import { toast } from '../../ui/toast';

const WHAT_OPENS =
  'Splitloom opens alignments, distances, trees and traits, as Nexus, FASTA, Phylip, Newick, VCF or CSV, among others.';

/** The complaint about the last file, which the next one ends. */
let complaint: string | number | undefined;

interface Opened {
  readonly data: readonly OpenedFile[];
  readonly workflows: readonly Workflow[];
  readonly warnings: readonly string[];
}

/** Most files are read sooner, and need no notice. */
const QUIET_MS = 300;

type Read = Outcome<Omit<Opened, 'warnings'>>;

/** Gives nothing if the person cancels. */
async function readWithProgress(
  name: string,
  files: readonly GivenFile[],
  holder: Holder,
  bundles?: Workflow['files'],
): Promise<Read | undefined> {
  const [id, cancelled] = [newId(), new Subject<void>()];
  const action = { label: 'Cancel', onClick: () => cancelled.next() };
  let [progress, shown] = [0, false];
  const show = (): void => {
    shown = true;
    toast.loading(`Reading ${name}… ${Math.round(100 * progress)} %`, { id, action });
  };
  const timer = setTimeout(show, QUIET_MS);
  const states = pool.call('open', { files, holder, bundles }).pipe(
    takeUntil(cancelled),
    tap((state) => {
      if (state.status === 'running') progress = Math.max(progress, state.progress);
      if (state.status === 'running' && shown) show();
    }),
  );
  const last = await lastValueFrom(states);
  clearTimeout(timer);
  toast.dismiss(id);
  return last.status === 'running' ? undefined : last;
}

const filesIn = (read: Read | undefined): TextFile[] =>
  read?.status === 'done'
    ? [...read.value.data.map(({ file }) => file), ...read.value.workflows.flatMap(({ files }) => Object.values(files))]
    : [];

/** Unpacks and inspects files in a worker, which also stores the large ones. Says why, if it gives nothing unasked. */
export async function readFiles(files: readonly GivenFile[], bundles?: Workflow['files']): Promise<Opened | undefined> {
  if (files.length === 0) return undefined;
  if (complaint !== undefined) toast.dismiss(complaint);
  const name = files.length === 1 ? files[0].name : `${files.length} files`;
  const outcome = await whileOpening((holder) => readWithProgress(name, files, holder, bundles), filesIn).catch(
    (error: unknown): Read => ({ status: 'failed', ...toFailure(error) }),
  );
  if (outcome?.status === 'done') return { ...outcome.value, warnings: outcome.warnings };
  if (outcome) {
    // Such a message has its own advice, and the kind of file is not at fault.
    const advice = /^This browser|“splitloom open”/.test(outcome.message) ? '' : ` ${WHAT_OPENS}`;
    complaint = toast.error(`Cannot open ${name}`, {
      description: describeFailure(outcome) + advice,
      duration: 20_000,
    });
  }
  return undefined;
}

/** What happened while a file became text cannot be seen in that text later, so it stays as a note. */
function withNote(workflow: Workflow, warnings: readonly string[]): Workflow {
  if (warnings.length === 0) return workflow;
  return {
    ...workflow,
    notes: { ...workflow.notes, [newId()]: { text: warnings.join('\n\n'), position: { x: 0, y: -170 } } },
  };
}

/** "atpA and 3 more". Traits only accompany the data. */
function titleFor(files: readonly OpenedFile[]): string {
  const data = files.filter(({ types }) => types[0] !== 'traits');
  const names = (data.length > 0 ? data : files)
    .flatMap(({ file, genes }) => (genes?.added.length ? genes.added : file.name))
    .map((name) => name.replace(/(.)\.\w+$/, '$1'));
  return listNames(names, names.length > 2 ? 1 : 2);
}

async function analysisOf({ data, warnings }: Opened, build?: Template['build']): Promise<Workflow> {
  const { addFiles, awaitMending } = await import('../../../splitstree/open');
  const workflow = produce(blankWorkflow(), (draft) => {
    draft.title = titleFor(data);
    (build ?? addFiles)(draft, data);
    awaitMending(draft, data, true);
  });
  return withNote(workflow, warnings);
}

async function addTo(
  session: Session,
  { data, workflows, warnings }: Opened,
  bundles: Workflow['files'] = {},
): Promise<void> {
  const { addFiles } = await import('../../../splitstree/open');
  session.build((draft) => {
    const corner = newColumn(draft);
    const sources = addFiles(
      draft,
      data.filter((opened) => !joinGenes(draft, opened, bundles)),
    );
    for (const workflow of workflows) pasteFragment(draft, workflow, newColumn(draft));
    pasteFragment(draft, withNote(emptyWorkflow(registry), warnings), corner);
    draft.title ||= data[0]?.file.name ?? '';
    return sources.slice(0, 1);
  });
  session.requests.next('fit-graph');
}

/** Opens files as a new analysis. Traits alone, and anything dropped on an empty analysis, join the open one. */
export async function openFiles(files: readonly GivenFile[], session?: Session): Promise<void> {
  const opened = await readFiles(files);
  if (opened) await open(opened, session);
}

/** The clipboard may hold anything, so what is not clearly data opens only if the person insists. */
export async function openPasted(text: string, session?: Session): Promise<void> {
  const files = [new File([text], 'Pasted data')];
  const [opened, { doubtAbout }] = await Promise.all([readFiles(files), import('./pasted-doubt')]);
  if (!opened) return;
  const known = [...(session?.state.states.values() ?? [])].flatMap((state) => latestOf(state)?.taxa.labels ?? []);
  const doubt = opened.data.map((file) => doubtAbout(file, known)).find(Boolean);
  if (!doubt) return open(opened, session);
  const page = location.hash;
  complaint = toast.info('The pasted text was not opened', {
    description: doubt,
    action: {
      label: 'Open anyway',
      onClick: () => void openFiles(files, location.hash === page ? session : undefined),
    },
    duration: 12_000,
  });
}

async function open(opened: Opened, session?: Session): Promise<void> {
  const { data, workflows } = opened;
  const joins = (current: Session): boolean =>
    workflows.length === 0 &&
    (Object.keys(current.state.workflow.nodes).length === 0 || data.every(({ types }) => types[0] === 'traits'));
  if (session && joins(session)) return addTo(session, opened);
  const [shown, ...others] = [...(data.length > 0 ? [await analysisOf(opened)] : []), ...workflows];
  await Promise.all(others.map(storeDocument)).then(
    () => others.length > 0 && toast.info('The other analyses are on the start page.'),
    (error: unknown) => showFailure('Not all of the other analyses were opened', error),
  );
  createDocument(shown);
  if (session && data.some(({ failure }) => failure)) offerWayBack(session);
}

/** A faulty file opens so that it can be mended. If it was just the wrong one, the work before it seems to be gone. */
function offerWayBack({ id, state }: Session): void {
  complaint = toast.info('The wrong file?', {
    description: `“${state.workflow.title || UNTITLED}” is as you left it.`,
    action: { label: 'Go back', onClick: () => (location.hash = linkTo(id)) },
    duration: 20_000,
  });
}

export async function addFilesTo(session: Session, files: readonly File[]): Promise<void> {
  const bundles = bundlesIn(session.state.workflow);
  const opened = await readFiles(files, bundles);
  if (opened) await addTo(session, opened, bundles);
}

export async function applyTemplate(template: Template, files: readonly File[]): Promise<void> {
  const opened = await readFiles(files);
  if (!opened) return;
  if (opened.data.length === 0) return void toast.error('A template needs data, not a saved analysis.');
  try {
    const workflow = await analysisOf(opened, template.build);
    createDocument({ ...workflow, title: `${workflow.title}: ${template.title.toLowerCase()}` });
  } catch (error) {
    showFailure(template.title, error);
  }
}
