// `splitloom run --merge`: collectors take their members from files.
import { defer, of } from 'rxjs';
import type { Series } from '../../core/blocks/series';
import { InputError, toFailure } from '../../core/errors';
import { countOf, listNames } from '../../core/phrases';
import { gather, type Range } from '../../graph/engine/series/batches';
import { registryOf } from '../../graph/workflow/workflow';
import type { Evaluation } from '../../headless/evaluation';
import { readText } from '../files';
import type { Runner } from '../runner';
import { dividedIn } from './divided';
import { fingerprinter, readPart, type Part } from './part-file';

type PartFile = Part & { readonly path: string };

/** What a collector kept, from parts that hold each of its members exactly once. */
export function keptIn(
  parts: readonly PartFile[],
  { noun, members: { length } }: Series,
  fingerprintOf: (range: Range) => string,
): unknown[] {
  const all = countOf(length, noun);
  const kept = new Map(parts.map((part) => [part, part.kept.get(fingerprintOf(part))]));
  const beyond = parts.find(({ last }) => last > length);
  if (beyond) throw new InputError(`${beyond.path} goes up to ${noun} ${beyond.last}, but the analysis has ${all}.`);
  const foreign = parts.filter((part) => !kept.get(part)).map(({ path }) => path);
  if (foreign.length > 0)
    throw new InputError(`The ${noun}s in ${listNames(foreign)} are of other data, other steps or another seed.`);

  const ordered = parts.filter(({ first, last }) => first <= last).sort((a, b) => a.first - b.first);
  const missing: string[] = [];
  let next = 1;
  ordered.forEach(({ path, first, last }, index) => {
    if (first < next)
      throw new InputError(
        `${noun[0].toUpperCase()}${noun.slice(1)} ${first} is in both ${ordered[index - 1].path} and ${path}.`,
      );
    if (first > next) missing.push(`${next}-${first - 1}`);
    next = last + 1;
  });
  if (next <= length) missing.push(`${next}-${length}`);
  if (missing.length > 0) throw new InputError(`Of ${all}, no file has the ${noun}s ${listNames(missing)}.`);
  return ordered.flatMap((part) => kept.get(part) ?? []);
}

/** Computes the collectors that were divided, from the files. */
export async function mergeInto(runner: Runner, evaluation: Evaluation, paths: readonly string[]): Promise<void> {
  const parts: PartFile[] = [];
  for (const path of paths) parts.push({ ...readPart(path, await readText(path)), path });
  const { workflow, nodes, takes } = await dividedIn(evaluation, parts[0].kind, '--merge');
  // A later collector, of a series that is made from the merged result, runs its own members.
  let mustMerge = true;
  runner.gather = (pool, job, range, options) =>
    defer(() => {
      if (!takes(job)) return gather(pool, job, range, options);
      try {
        const fingerprintOf = fingerprinter(registryOf(workflow).knownMethod(job.method), job);
        return of({ status: 'gathered', parts: keptIn(parts, job.rerun.series, fingerprintOf) } as const);
      } catch (error) {
        return mustMerge ? of({ status: 'failed', ...toFailure(error) } as const) : gather(pool, job, range, options);
      }
    });
  for (const id of nodes) await runner.compute(workflow, id, { shown: evaluation.plan.shown });
  mustMerge = false;
}
