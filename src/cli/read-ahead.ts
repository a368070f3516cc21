import { defer, startWith } from 'rxjs';
import { TEXT_PACKING } from '../core/assets/asset';
import type { TextFile } from '../core/formats/data-file';
import { isReadAhead } from '../core/formats/read-data-file';
import { attempt } from '../graph/engine/attempt';
import type { JobRunner } from '../graph/engine/engine';
import { engineServices } from '../graph/engine/services';
import type { Running } from '../graph/engine/state';
import type { Registry } from '../kit/registry';

const STARTED: Running = { status: 'running', progress: 0 };

/** Reading packed content parses nothing, and costs less than copying it to a worker. */
const isPacked = ({ asset, held }: TextFile): boolean => held?.content !== undefined && asset?.packing !== TEXT_PACKING;

/** This thread has read each input to see what it holds, so its source node runs here, and no worker reads it again. */
export function withReadAhead(registry: Registry, runner: JobRunner): JobRunner {
  return (job) => {
    if (!job.file || !(isReadAhead(job.file) || isPacked(job.file)) || Object.keys(job.inputs).length > 0)
      return runner(job);
    const outcome = defer(() =>
      attempt(
        (task) => engineServices(registry).runJob(job, task),
        () => undefined,
      ),
    );
    return outcome.pipe(startWith(STARTED));
  };
}
