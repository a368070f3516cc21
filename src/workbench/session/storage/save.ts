import { describeFailure, toFailure, type Failure } from '../../../core/errors';
import type { Workflow } from '../../../graph/workflow/workflow';
import { WORKFLOW_EXTENSION, writeWorkflow } from '../../../graph/workflow/workflow-file';
import { download, fileNameFor } from '../download';
import { pool } from '../workers/pool';
import { toast } from '../../ui/toast';

const STAYS = { duration: Infinity, closeButton: true };

const sayWhy = (failure: Failure): void =>
  void toast.error('No file was saved', { description: describeFailure(failure), ...STAYS });

async function saveWithLargeFiles(workflow: Workflow, name: string): Promise<void> {
  const id = toast.loading(`Writing ${name}…`);
  const outcome = await pool.outcome('save', workflow);
  toast.dismiss(id);
  if (outcome.status === 'failed') return sayWhy(outcome);
  download(name, outcome.value);
  for (const description of outcome.warnings) toast.warning(`${name} is not complete`, { description, ...STAYS });
}

export function saveToFile(workflow: Workflow): void {
  const name = fileNameFor(workflow.title, WORKFLOW_EXTENSION);
  if (Object.values(workflow.files).some(({ asset }) => asset)) return void saveWithLargeFiles(workflow, name);
  try {
    download(name, new Blob([writeWorkflow(workflow)], { type: 'application/json' }));
  } catch (error) {
    sayWhy(toFailure(error));
  }
}
