import type { Quartets } from '../../../blocks/quartets';
import { sideOf, smallerSideOf, type Splits } from '../../../blocks/splits';
import { headlineFit } from '../../../blocks/summary';
import { sizeOf } from '../../../blocks/taxon-bits';
import { countOf } from '../../../phrases';
import { isCompatible, isTrivial } from '../../../splits/compatibility';
import { isCircularOn } from '../../../splits/cycle/arcs';
import type { Task } from '../../../task';
import type { BootstrapRecord } from '../../data-file';
import { writeDecimal } from '../../parts/numbers';
import { quoted } from '../../parts/quoting';
import { leftOrNo, yesOrNo, type Layouts } from '../layout';
import { rootComment } from '../root-comment';

const WITHOUT_WEIGHTS = 'are written without their weights, so each will be read as 1.';

/** SplitsTree4 needs a number, so an unknown confidence is -1, as an unknown fit is. A tree that was read has none for its tips. */
function confidenceSpeller(splits: Splits, task: Task): (split: number) => string {
  const values = splits.confidences ?? splits.weights.map(() => NaN);
  const unknown = values.filter(
    (value, split) => Number.isNaN(value) && !isTrivial(sideOf(splits, split), splits.taxa.labels.length),
  ).length;
  if (unknown > 0) task.warn(`Wrote -1 for the unknown confidence of ${countOf(unknown, 'split')}.`);
  return (split) => writeDecimal(Number.isNaN(values[split]) ? -1 : values[split]);
}

function intervalText([low, high]: Float64Array): string {
  return Number.isNaN(low + high) ? '()' : `(${writeDecimal(low)},${writeDecimal(high)})`;
}

export function* splitLines(splits: Splits, layout: Layouts['splits'], task: Task): Iterable<string> {
  const { weights, cycle } = splits;
  const labels = layout.labels && splits.labels;
  const intervals = layout.intervals && splits.intervals;
  const confidence = layout.confidences && splits.confidences && confidenceSpeller(splits, task);
  if (!layout.weights) task.warn(`The splits ${WITHOUT_WEIGHTS}`);
  // The fit is that of the weights.
  const fit = layout.weights ? headlineFit(splits) : undefined;
  const properties = [
    // Down, so that only a perfect fit reads 100. SplitsTree4 writes -1 for none.
    `fit=${fit === undefined ? '-1.0' : (Math.floor(fit * 100 + 1e-6) / 100).toFixed(2)}`,
    ...(splits.leastSquares && layout.weights ? ['leastsquares'] : []),
    ...(isCompatible(splits) ? ['compatible'] : cycle && isCircularOn(splits, cycle) ? ['cyclic'] : []),
    ...(splits.root ? [rootComment(splits.root)] : []),
  ];
  yield `DIMENSIONS ntax=${splits.taxa.labels.length} nsplits=${weights.length};`;
  yield `FORMAT labels=${leftOrNo(labels)} weights=${yesOrNo(layout.weights)} confidences=${yesOrNo(confidence)} intervals=${yesOrNo(intervals)};`;
  yield `PROPERTIES ${properties.join(' ')};`;
  if (cycle) yield `CYCLE ${cycle.map((taxon) => taxon + 1).join(' ')};`;
  yield 'MATRIX';
  const spellSide = sideSpeller(splits);
  for (let split = 0; split < weights.length; split++) {
    const fields = [
      `[${split + 1}, size=${sizeOf(smallerSideOf(splits, split))}]`,
      ...(labels ? [quoted(labels[split])] : []),
      ...(layout.weights ? [writeDecimal(weights[split])] : []),
      ...(confidence ? [confidence(split)] : []),
      ...(intervals ? [intervalText(intervals.subarray(2 * split, 2 * split + 2))] : []),
    ];
    yield `${fields.join(' \t ')} \t ${spellSide(split)},`;
    task.progress((split + 1) / weights.length);
  }
  yield ';';
}

/** The block has no place for weights, so each stands in a comment. As in SplitsTree4, a rule ends the data's splits. */
export function* bootstrapLines(
  { runs, seed, length, fixedSplits, tipsUnmeasured, splits, ownCount }: BootstrapRecord,
  task: Task,
): Iterable<string> {
  const { weights, labels } = splits;
  const confidence = confidenceSpeller(splits, task);
  yield `DIMENSIONS ntax=${splits.taxa.labels.length} nsplits=${weights.length};`;
  yield `FORMAT labels=${leftOrNo(labels)} splits=yes all=yes;`;
  yield `RUNS=${runs};`;
  yield `LENGTH=${length ?? 'same'};`;
  if (seed !== undefined) yield `SEED=${seed};`;
  // SplitsTree4's manual has a FIXSPLITS command, but its reader stops at one.
  yield `MATRIX${fixedSplits ? ' [&fixsplits]' : ''}${tipsUnmeasured ? '' : ' [&tips=measured]'}`;
  const spellSide = sideSpeller(splits);
  for (let split = 0; split < weights.length; split++) {
    const head = `[${split + 1}] [&w=${writeDecimal(weights[split])}]${labels ? ` ${quoted(labels[split])}` : ''}`;
    yield `${head} \t ${confidence(split)} \t ${spellSide(split)},`;
    if (split + 1 === ownCount) yield `[${'-'.repeat(50)}]`;
  }
  yield ';';
}

export function* quartetLines(quartets: Quartets, layout: Layouts['quartets'], task: Task): Iterable<string> {
  const { taxa, members, weights } = quartets;
  const labels = layout.labels && quartets.labels;
  if (!layout.weights) task.warn(`The quartets ${WITHOUT_WEIGHTS}`);
  yield `DIMENSIONS ntax=${taxa.labels.length} nquartets=${weights.length};`;
  yield `FORMAT labels=${leftOrNo(labels)} weights=${yesOrNo(layout.weights)};`;
  yield 'MATRIX';
  for (let quartet = 0; quartet < weights.length; quartet++) {
    const [a, b, c, d] = members.subarray(4 * quartet, 4 * quartet + 4);
    const label = labels ? `${quoted(labels[quartet])} ` : '';
    const weight = layout.weights ? `${writeDecimal(weights[quartet])} ` : '';
    yield `${label}${weight}${a + 1} ${b + 1} : ${c + 1} ${d + 1},`;
  }
  yield ';';
}

/** Spells the side with the first taxon, by cutting the other side out of " 1 2 3 … n". */
function sideSpeller(splits: Splits): (split: number) => string {
  const numbers = splits.taxa.labels.map((_, taxon) => ` ${taxon + 1}`);
  const all = numbers.join('');
  const starts = [0];
  for (const number of numbers) starts.push(starts[starts.length - 1] + number.length);
  return (split) => {
    let text = '';
    let next = 0;
    const side = sideOf(splits, split);
    for (let i = 0; i < side.length; i++) {
      for (let word = side[i] | 0; word !== 0; word &= word - 1) {
        const taxon = 32 * i + 31 - Math.clz32(word & -word);
        if (taxon > next) text += all.slice(starts[next], starts[taxon]);
        next = taxon + 1;
      }
    }
    return text + all.slice(starts[next]);
  };
}
