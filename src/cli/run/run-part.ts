// `splitloom run --replicates`: one range of a bootstrap, written to a file.
import { map } from 'rxjs';
import type { Block } from '../../core/blocks/block';
import { InputError } from '../../core/errors';
import { joinSamples, type Sample } from '../../core/support/sample';
import { gather, type Range } from '../../graph/engine/series/batches';
import { checkedValues } from '../../kit/values';
import { checkWritable, writeOutput } from '../files';
import type { RunOptions } from './options';
import { recipeOf, subjectOf } from './subject';
import { Runner, type BootstrapRunner } from '../runner';
import { writePart } from '../cluster/part-file';
import { requireBootstrap } from './require-bootstrap';

export async function runPart(input: string, range: Range, options: RunOptions): Promise<void> {
  const [path, ...more] = options.output ?? [];
  if (path === undefined || more.length > 0 || !(path === '-' || /(?<!\.splitloom)\.json$/i.test(path)))
    throw new InputError('--replicates writes one file for --merge. Name it with -o, such as -o part1.json.');
  checkWritable(path);
  const subject = await subjectOf(input, await recipeOf(options), options);
  const node = requireBootstrap(subject, '--replicates');
  const { method, params } = subject.workflow.nodes[node];
  const runs = checkedValues(options.registry.knownMethod(method), params).Runs as number;
  if (range.last > runs) throw new InputError(`--replicates goes up to ${range.last}, but Bootstrap has Runs=${runs}.`);

  let text = '';
  const bootstrap: BootstrapRunner = (job, pool, lanes) =>
    gather(pool, job, range, { lanes }).pipe(
      map((state) => {
        if (state.status !== 'gathered') return state;
        const estimate = job.inputs.splits as Block;
        const taxonCount = estimate.taxa.labels.length;
        text = writePart(job, joinSamples(state.parts as Sample[], taxonCount), taxonCount);
        return { status: 'done', value: estimate, warnings: [] };
      }),
    );
  const runner = new Runner(options.registry, { threads: options.threads, bootstrap });
  runner.allowedPrograms = subject.askedFor;
  try {
    await runner.compute(subject.workflow, node);
    await writeOutput(path, [text]);
  } finally {
    runner.dispose();
  }
}
