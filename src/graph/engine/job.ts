import { TEXT_PACKING, type ChunkStore } from '../../core/assets/asset';
import type { Block } from '../../core/blocks/block';
import type { Member } from '../../core/blocks/series';
import { InputError } from '../../core/errors';
import { loadAsset } from '../../core/formats/asset-file';
import type { Task } from '../../core/task';
import { checkRoomFor } from '../../kit/memory';
import type { Registry } from '../../kit/registry';
import type { MemberIncident, MemberResult } from '../../kit/series';
import { collects, jobOf, type CollectorJob, type Job } from './job-parts';
import { memberValues, type Chain } from './step';

export type { Job };

function methodsIn(chains: readonly Chain[] = []): string[] {
  return chains.flatMap(({ steps }) => steps.flatMap((step) => [step.method, ...methodsIn(step.chains)]));
}

/** Fetches the code of a job's method, and of the steps that it runs for each member, so that those run without a pause. */
export async function loadCodeOf(registry: Registry, { method, rerun, file }: Job): Promise<void> {
  const ids = [...new Set([method, ...methodsIn(rerun?.chains)])];
  const text = file?.asset?.packing === TEXT_PACKING ? undefined : file?.text;
  await Promise.all([...ids.map((id) => registry.knownMethod(id).load?.()), file && registry.loadReaders(text)]);
}

/** The job with its code loaded, and with the content of its file. */
export async function loadJob(registry: Registry, job: Job, task: Task, store?: ChunkStore): Promise<Job> {
  const [file] = await Promise.all([job.file && loadAsset(job.file, store, task), loadCodeOf(registry, job)]);
  return file === job.file ? job : { ...job, file };
}

/** All of a job on this thread, after `loadJob`. A collector runs its own members, unless their `parts` are given. */
export function runJob(registry: Registry, job: Job, task: Task, parts?: readonly unknown[]): Block {
  const { inputs, values, file, leftOut, member } = job;
  const method = registry.knownMethod(job.method);
  checkRoomFor(method, inputs, values);
  if (job.lists && method.list) {
    const series = method.list(inputs, values, task);
    if (series.members.length === 0) throw new InputError(`There is no ${series.noun} to make a series of.`);
    return series;
  }
  if (member?.gap !== undefined) throw new InputError(member.gap);
  const collected = collects(job)
    ? { series: job.rerun.series, parts: parts ?? [keepMembers(registry, job, task)] }
    : undefined;
  return method.run(inputs, values, { ...task, registry, file, leftOut, member, collected });
}

/** Runs every member of a collector's job, one at a time, and gives what the collector keeps of them. */
export function keepMembers(registry: Registry, job: CollectorJob, task: Task): unknown {
  const { series, chains, given } = job.rerun;
  function* results(): Generator<MemberResult> {
    for (const [index, member] of series.members.entries()) {
      task.progress(index / series.members.length);
      yield runMember(registry, chains[chains.length > 1 ? index : 0], given, member);
    }
  }
  const method = registry.knownMethod(job.method);
  return method.keep?.(results(), job.inputs, memberValues(method, job.values), given);
}

function runMember(registry: Registry, { steps }: Chain, given: readonly Block[], member: Member): MemberResult {
  const blocks: Block[] = [];
  const incidents: MemberIncident[] = [];
  if (member.gap !== undefined) return { member, incidents };
  for (const step of steps) {
    const method = registry.knownMethod(step.method);
    const warn = (message: string): void => {
      // A filter says what it left out every time. A method may stand in a chain once for each gene.
      if (method.isFilter || incidents.some((earlier) => earlier.step === method.name)) return;
      incidents.push({ step: method.name, failed: false, message });
    };
    const needed = step.needs.map((place) => (place < 0 ? given[~place] : blocks[place]));
    const before = incidents.length;
    try {
      blocks.push(runJob(registry, jobOf(method, step, needed, member), { progress: () => undefined, warn }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const failure = { step: method.name, failed: true, message: error.message };
      return { member, incidents: [...incidents.slice(0, before), failure] };
    }
  }
  return { member, block: blocks.at(-1), incidents };
}
