// What stands behind the plain values that the library hands out.
import type { Datatype } from '../core/blocks/characters';
import type { Distances } from '../core/blocks/distances';
import { describeFailure, InputError } from '../core/errors';
import type { Task } from '../core/task';
import { branchTitles } from '../recipes/describe/branch-titles';
import type { ResultCache } from '../graph/engine/cache';
import type { OpenedFile } from '../splitstree/open';
import { titleOf } from '../graph/workflow/topology';
import { registryOf, type NodeId } from '../graph/workflow/workflow';
import { withMembers } from '../headless/series/choose-member';
import { OpenSeries } from '../headless/series/open-series';
import { describeWithSeries } from './series';
import { Evaluation, type Plan } from '../headless/evaluation';
import type { Registry } from '../kit/registry';
import { BUILT_INS } from '../nodes/registry';
import { withPlugin } from '../plugin/add';
import { messageOf } from '../plugin/faults';
import { computeHere } from './in-process';
import { SplitloomError, type Data, type Output, type Result } from './public';

interface Source {
  readonly opened: OpenedFile;
  readonly datatype?: Datatype;
  readonly plugins: readonly unknown[];
  /** What happened while the bytes became text, which no node can say again. */
  readonly warnings: readonly string[];
}

export const sources = new WeakMap<Data, Source>();
const results = new WeakMap<Result, { evaluation: Evaluation; cache: ResultCache; earlier: readonly string[] }>();

export const openSeriesOf = (evaluation: Evaluation): OpenSeries | undefined =>
  OpenSeries.of(evaluation, (noun) => `Take one ${noun} with computeMember, or collect them with a step.`);

export function sourceOf(data: Data): Source {
  const source = sources.get(data);
  if (!source) throw new TypeError('Give the very object that read() resolved to.');
  return source;
}

/** A plug-in may be in both lists: that of the data, and that of the call. */
export function registryWith(...lists: readonly (readonly unknown[] | undefined)[]): Registry {
  return [...new Set(lists.flatMap((list) => list ?? []))].reduce<Registry>((registry, plugin) => {
    try {
      return withPlugin(registry, plugin);
    } catch (error) {
      throw new InputError(`A plug-in cannot be used. ${messageOf(error)}`);
    }
  }, BUILT_INS);
}

const pluginWarnings = ({ plugins }: Registry): string[] => plugins.flatMap(({ warnings = [] }) => warnings);

/** Only SplitloomError leaves the library as the user's fault. */
export async function publicly<Value>(work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new SplitloomError(describeFailure(error), error.location) : error;
  }
}

export function gathering(earlier: Iterable<string> = []): Task & { readonly said: Set<string> } {
  const said = new Set(earlier);
  return { said, progress: () => undefined, warn: (message) => void said.add(message) };
}

function rowsOf({ taxa, values }: Distances): NonNullable<Result['distances']> {
  const n = taxa.labels.length;
  let rows: number[][] | undefined;
  return {
    taxa: [...taxa.labels],
    // On first use, since thousands of taxa take hundreds of megabytes.
    get rows() {
      return (rows ??= taxa.labels.map((_, i) => Array.from(values.subarray(i * n, (i + 1) * n))));
    },
  };
}

/** `rivals` are the ends of the workflow's chains, which the title tells apart. */
export async function resultOf(
  whole: Plan,
  rivals: readonly NodeId[],
  warnings: Iterable<string>,
  cache: ResultCache,
  members: readonly string[] = [],
): Promise<Result> {
  const earlier = [...warnings];
  const { said, warn } = gathering([...pluginWarnings(registryOf(whole.workflow)), ...earlier]);
  const evaluation = await withMembers(new Evaluation(whole, computeHere(warn, cache)), members);
  const { plan } = evaluation;
  await evaluation.needNamed(warn);
  const open = openSeriesOf(evaluation);
  const varied = open?.varies(open.result) ? open.result : undefined;
  if (varied === undefined && (!plan.stepped || (plan.named === undefined && plan.branches.length === 0)))
    await evaluation.need(plan.end);
  const reached = varied ?? evaluation.reached;
  if (varied === undefined) await evaluation.needComparisons([reached], warn);
  const blocks = varied === undefined ? evaluation.blocksTo(reached) : [];
  const distances = blocks.find((block) => block.type === 'distances');
  const result = {
    title:
      branchTitles(plan.workflow, plan.stepped ? [reached] : rivals).get(reached) ?? titleOf(plan.workflow, reached),
    ...(await describeWithSeries(evaluation, open, reached, { warn })),
    ...(distances && { distances: rowsOf(distances) }),
    warnings: [...said],
  };
  results.set(result, { evaluation, cache, earlier });
  return result;
}

function behind(result: Result): NonNullable<ReturnType<typeof results.get>> {
  const known = results.get(result);
  if (!known) throw new TypeError('Give the very object that compute() or runWorkflow() resolved to.');
  return known;
}

export async function memberResultOf(result: Result, label: string): Promise<Result> {
  const { evaluation, cache, earlier } = behind(result);
  return resultOf(evaluation.plan, [evaluation.plan.end], earlier, cache, [label]);
}

/** Goes on from a result, and gathers the warnings that it does not have yet. */
export function outputOf(
  result: Result,
  make: (evaluation: Evaluation, task: Task) => Promise<string>,
): Promise<Output> {
  return publicly(async () => {
    const known = behind(result);
    const task = gathering();
    const evaluation = new Evaluation(known.evaluation.plan, computeHere(task.warn, known.cache));
    known.evaluation.states.forEach((state, id) => evaluation.states.set(id, state));
    const text = await make(evaluation, task);
    return { text, warnings: [...task.said].filter((warning) => !result.warnings.includes(warning)) };
  });
}
