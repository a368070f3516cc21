// Results as plain values, which are the same in the library and in the command line's JSON.
import type { Block } from '../core/blocks/block';
import type { Report as ReportBlock } from '../core/blocks/report';
import { smallerSideOf, type Splits } from '../core/blocks/splits';
import { membersOf } from '../core/blocks/taxon-bits';
import { methodsText, type MethodsText } from '../recipes/describe/methods-text';
import { isSource } from '../recipes/edits/chains';
import { formatTransform } from '../splitstree/method-options';
import { mainChain, methodOf } from '../graph/workflow/topology';
import { VERSION } from '../graph/version';
import { registryOf, type NodeId, type Workflow } from '../graph/workflow/workflow';
import { citeFull } from '../kit/citation';
import { testsOf, type Evaluation } from '../headless/evaluation';
import type { Report, Result, Split } from './public';

function splitsIn(splits: Splits): Split[] {
  return Array.from(splits.weights, (weight, split) => {
    const taxa = membersOf(smallerSideOf(splits, split)).map((taxon) => splits.taxa.labels[taxon]);
    const confidence = splits.confidences?.[split] ?? NaN;
    const [low = NaN, high = NaN] = splits.intervals?.subarray(2 * split, 2 * split + 2) ?? [];
    return {
      taxa,
      weight,
      ...(!Number.isNaN(confidence) && { confidence }),
      ...(!Number.isNaN(low + high) && { interval: [low, high] as const }),
    };
  });
}

function reportIn({ title, headline, figures, table }: ReportBlock, steps: readonly string[]): Report {
  return {
    title,
    steps,
    headline,
    figures: Object.fromEntries(figures.map(({ name, value }) => [name, value])),
    ...(table && { table: structuredClone({ columns: table.columns, rows: table.rows }) }),
  };
}

function stepAt(workflow: Workflow, id: NodeId): string[] {
  const [method, node] = [methodOf(workflow, id), workflow.nodes[id]];
  if (!method || isSource(method) || node.bypassed) return [];
  // What only the app can set has no spelling.
  const spelled = Object.entries(node.params).filter(([name]) => !/^(stored|splits)$/.test(method.params[name].kind));
  const commandName = registryOf(workflow).wordFor(method);
  return [formatTransform({ method: { ...method, commandName }, params: Object.fromEntries(spelled) })];
}

/** Those that the result at the end of a chain stands for, and none from before a step that gave something else. */
function splitsOf(last: Block): Splits | undefined {
  return last.type === 'network' ? last.splits : last.type === 'splits' ? last : undefined;
}

const tellsMore = (longer: MethodsText, { steps }: MethodsText): boolean =>
  longer.steps.length > steps.length && steps.every((step) => longer.steps.includes(step));

export function describe(
  evaluation: Evaluation,
  node: NodeId,
  workflow = evaluation.plan.workflow,
): Omit<Result, 'title' | 'distances' | 'warnings'> {
  const { branches, stepped } = evaluation.plan;
  const last = evaluation.blocksTo(node).at(0);
  const splits = last && splitsOf(last);
  const done = (stepped ? branches : testsOf(workflow, [node])).filter((id) => evaluation.blockAt(id));
  const stepsTo = (ids: readonly NodeId[]): string[] =>
    [...new Set(ids.flatMap((id) => mainChain(workflow, id)))].flatMap((id) => stepAt(workflow, id));
  const all = [node, ...done].flatMap((id) => methodsText(workflow, evaluation.states, id, VERSION) ?? []);
  const texts = all.filter((text) => !all.some((other) => tellsMore(other, text)));
  const references = [...new Set(texts.flatMap((text) => text.references.map(citeFull)))].sort();
  return {
    summary: last ? registryOf(workflow).summarize(last) : '',
    taxa: [...(last?.taxa.labels ?? [])],
    steps: stepsTo([node, ...done]),
    ...(splits?.fit?.lsFit !== undefined && { fit: splits.fit.lsFit }),
    ...(splits && { splits: splitsIn(splits) }),
    reports: done.flatMap((id) => {
      const block = evaluation.blockAt(id);
      return block?.type === 'report' ? reportIn(block, stepsTo([id])) : [];
    }),
    methods: [...new Set(texts.map(({ paragraph }) => paragraph)), ...references].join('\n\n'),
  };
}
