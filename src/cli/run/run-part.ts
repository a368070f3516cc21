// `splitloom run --members` and `--replicates`: one range of a series or a bootstrap, written to a file.
import { defer, map, of } from 'rxjs';
import { InputError, toFailure } from '../../core/errors';
import { gather, within, type Range } from '../../graph/engine/series/batches';
import { registryOf } from '../../graph/workflow/workflow';
import { Evaluation } from '../../headless/evaluation';
import { withMembers } from '../../headless/series/choose-member';
import { dividedIn } from '../cluster/divided';
import { fingerprinter, writePart } from '../cluster/part-file';
import { rangeIn, type AskedRange } from '../cluster/range';
import { checkWritable, writeOutput } from '../files';
import { Runner } from '../runner';
import { Failures } from '../series/failures';
import type { RunOptions } from './options';
import { recipeOf, subjectOf } from './subject';
import { withSupportFlag } from './support-flag';

/** A collector has no result from a part of its members, so it ends as if it had failed. */
const KEPT = { status: 'failed', message: 'Only a part of the members has run.' } as const;

export async function runPart(input: string, asked: AskedRange, options: RunOptions): Promise<void> {
  const wanted = options.replicates ? 'replicates' : 'members';
  const [path, ...more] = options.output ?? [];
  const isPlain = !options.format && !options.block && !options.nexusLayout;
  if (path === undefined || more.length > 0 || !isPlain || !(path === '-' || /(?<!\.splitloom)\.json$/i.test(path))) {
    const other = wanted === 'members' ? ' Or give only outputs with {member}.' : '';
    throw new InputError(`--${wanted} writes one file for --merge. Name it with -o, such as -o part1.json.${other}`);
  }
  checkWritable(path);
  const subject = withSupportFlag(await subjectOf(input, await recipeOf(options), options), options.support);
  const [runner, failures] = [new Runner(options.registry, { threads: options.threads }), new Failures()];
  runner.allowedPrograms = subject.askedFor;
  runner.onFailure = (...failure) => failures.add(...failure);
  try {
    const evaluation = await withMembers(new Evaluation(subject, runner.compute), options.member ?? []);
    const { kind, workflow, nodes, takes } = await dividedIn(evaluation, wanted, `--${wanted}`);
    const kept = new Map<string, readonly unknown[]>();
    let range: Range | undefined;
    runner.gather = (pool, job, all, lanes) =>
      defer(() => {
        if (!takes(job)) return gather(pool, job, all, lanes);
        try {
          const own = rangeIn(job.rerun.series, asked);
          range ??= own;
          if (own.first !== range.first || own.last !== range.last)
            throw new InputError('The analysis has several series of different lengths. Run each by itself.');
          return gather(pool, job, own, lanes).pipe(
            map((state) => {
              if (state.status !== 'gathered') return state;
              kept.set(fingerprinter(registryOf(workflow).knownMethod(job.method), job)(own), state.parts);
              if (kind === 'members') runner.noteFailures(within(job, own).rerun.series, state.parts);
              return KEPT;
            }),
          );
        } catch (error) {
          return of({ status: 'failed', ...toFailure(error) } as const);
        }
      });
    for (const id of nodes) {
      await runner.compute(workflow, id, { shown: evaluation.plan.shown }).catch((error: unknown) => {
        if (!(error instanceof InputError && error.message.endsWith(KEPT.message))) throw error;
      });
    }
    if (!range) throw new Error('no collector has run');
    // The part is whole, and so no failure for a scheduler. The merge's exit status tells of its members.
    failures.report();
    await writeOutput(path, [writePart({ kind, ...range, kept })]);
  } finally {
    runner.dispose();
  }
}
