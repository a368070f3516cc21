// What the methods paragraph says of one node.
import type { Block } from '../../core/blocks/block';
import type { Comparison } from '../../core/blocks/comparison';
import { figureText, shortNumber } from '../../core/blocks/report';
import { DATATYPE_NAMES, roundedDown } from '../../core/blocks/summary';
import { countOf, formatCount, listNames } from '../../core/phrases';
import { blockAt } from '../../graph/engine/state';
import { citeShort, type Citation } from '../../kit/citation';
import { checkedValues } from '../../kit/values';
import { withWording } from '../../kit/wording';
import { filesOf } from '../../graph/workflow/edits';
import type { NodeStates } from '../../graph/engine/engine';
import { pluginBehind } from '../../graph/workflow/plugins';
import { isCollector } from '../../graph/workflow/series';
import { methodOf } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { setTitles } from './branch-titles';
import { inputsOf, partsOf } from './own-data';
import type { GeneralAccount, SeriesTeller } from './series-accounts';

/** More pairs of compared sets than this are told as a range. */
const MOST_PAIRS = 6;

export interface Account {
  readonly step: NodeId;
  /** What was done, which equal steps on other data share. */
  readonly deed: string;
  readonly text: string;
  /** It names a file, or says how much of its data remained, so the account of an equal step cannot stand for it. */
  readonly particular: boolean;
  readonly citations: readonly Citation[];
  readonly caveats: readonly string[];
}

export const quoted = (title: string): string => `“${title}”`;

/** What a block has so many of, for a reader to check against their data. */
function countsOf(block: Block | undefined): Map<string, number> {
  if (!block || block.type === 'report' || block.type === 'guide') return new Map();
  const counts = new Map([['taxon', block.taxa.labels.length]]);
  if (block.type === 'characters') counts.set(`${DATATYPE_NAMES[block.datatype]} site`, block.siteCount);
  if (block.type === 'trees') counts.set('tree', block.trees.length);
  if (block.type === 'quartets') counts.set('quartet', block.weights.length);
  if (block.type === 'splits') counts.set('split', block.weights.length);
  return counts;
}

function measuresOf(block: Block | undefined): string[] {
  if (block?.type === 'report')
    return block.figures.flatMap((figure) => (figure.cited ? `${figure.cited} = ${figureText(figure)}` : []));
  if (block?.type !== 'splits') return [];
  return Object.entries({ fit: block.fit?.fit, 'least-squares fit': block.fit?.lsFit }).flatMap(([name, percent]) =>
    percent === undefined ? [] : `${name} ${roundedDown(percent)} %`,
  );
}

/** A bare count after “were left out” would read as the number left out, so each says what it counts. */
function countPhrases(block: Block, input: Block | undefined): { remained: string[]; others: string[] } {
  const before = countsOf(input);
  const [remained, others]: string[][] = [[], []];
  for (const [noun, count] of countsOf(block)) {
    const had = before.get(noun);
    if (had !== undefined && count < had) remained.push(`${formatCount(count)} of ${countOf(had, noun)}`);
    else if (count !== had && !(input && noun === 'tree' && count === 1)) others.push(countOf(count, noun));
  }
  return { remained, others };
}

function distancesText({ robinsonFoulds, weightedDistance, fits }: Comparison, names: readonly string[]): string {
  const pairs = names.flatMap((_, i) => names.slice(i + 1).map((__, offset) => [i, i + 1 + offset]));
  const range = (matrix: Comparison['robinsonFoulds']): string => {
    const values = pairs.map(([i, j]) => matrix[i][j]).sort((a, b) => a - b);
    return [...new Set([values[0], values[values.length - 1]].map((value) => shortNumber(value)))].join(' to ');
  };
  const each = pairs.map(
    ([i, j]) =>
      `${formatCount(robinsonFoulds[i][j])} (weighted ${shortNumber(weightedDistance[i][j])}) between ${names[i]} and ${names[j]}`,
  );
  const distances =
    pairs.length > MOST_PAIRS
      ? `${range(robinsonFoulds)} (weighted ${range(weightedDistance)}) among ${listNames(names, Infinity)}`
      : each.join('; ');
  const fitted = names.flatMap((name, set) => {
    const percent = fits[set]?.lsFit;
    return percent === undefined ? [] : `${roundedDown(percent)} % for ${name}`;
  });
  const fit = fitted.length > 0 ? ` The least-squares fit was ${listNames(fitted, Infinity)}.` : '';
  return ` The distance was ${distances}.${fit}`;
}

function sentenceOf(
  workflow: Workflow,
  step: NodeId,
  { deed, figures, citations }: Omit<GeneralAccount, 'caveats'>,
): string {
  const plugin = pluginBehind(workflow, step);
  const credits = [...citations.map(citeShort), plugin && `plug-in ${plugin.name} ${plugin.version}`];
  const aside = [...new Set(credits), figures.join(', ')].filter(Boolean).join('; ');
  return !aside ? `${deed}.` : deed.endsWith(')') ? `${deed.slice(0, -1)}; ${aside}).` : `${deed} (${aside}).`;
}

/** There is none until the node has its result. `titles` are those of the networks on show. */
export function accountOf(
  workflow: Workflow,
  states: NodeStates,
  step: NodeId,
  titles: ReadonlyMap<NodeId, string>,
  series: SeriesTeller,
): Account | undefined {
  if (!series.isReady(step)) return undefined;
  const general = series.accountOf(step);
  if (general) {
    const text = sentenceOf(workflow, step, general);
    return { ...general, step, text, particular: general.figures.length > 0 };
  }
  const [node, method, state] = [workflow.nodes[step], methodOf(workflow, step), states.get(step)];
  if (!method || state?.status !== 'done') return undefined;
  const [block, values] = [state.value, checkedValues(method, node.params)];
  const worded = withWording(method);
  const citations = worded.cite?.(values) ?? worded.citations ?? [];
  const joins = partsOf(workflow, step).length > 0 || isCollector(method);
  const input = joins ? undefined : blockAt(states, inputsOf(workflow, step)[0]);

  const files = filesOf(workflow, step).map((file) => workflow.files[file].name);
  const { remained, others } = countPhrases(block, input);
  const keptAll = method.isFilter && block.type === 'splits' && remained.length + others.length === 0;
  if (keptAll) remained.push(`all ${countOf(block.weights.length, 'split')}`);
  const made = (input || joins) && block.type !== 'comparison';
  const figures = [
    ...files,
    ...(remained.length > 0 ? [`${listNames(remained)} remained`] : []),
    ...(made && others.length > 0 ? [`giving ${listNames(others)}`] : others),
    ...measuresOf(block).filter((measure) => !measuresOf(input).includes(measure)),
  ];
  const deed = worded.describe(values, block, input);
  let text = sentenceOf(workflow, step, { deed, figures, citations });
  if (block.type === 'comparison') text += distancesText(block, setTitles(workflow, step, block, titles).map(quoted));
  const caveats = state.warnings.map((warning) => `${method.name}: ${warning}`);
  return { step, deed, text, particular: files.length > 0 || (remained.length > 0 && !keptAll), citations, caveats };
}
