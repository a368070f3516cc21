// `splitloom run` on many inputs. One that fails does not stop the others.
import { availableParallelism } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../../core/errors';
import { countOf, listNames } from '../../core/phrases';
import { isCollector, makesSeries, seriesOf } from '../../graph/workflow/series';
import { nodesGiving } from '../../graph/workflow/topology';
import { EXIT_CODES } from '../exit-codes';
import { checkWritable, makeFolder, STANDARD_STREAM, writeOutput } from '../files';
import { print, withVoice } from '../messages';
import { Runner } from '../runner';
import { errorJson } from '../terminal/json';
import { progressBar } from '../terminal/progress';
import { namesOf } from './names';
import { wantsAll, type RunOptions } from './options';
import { checkFlagsAgainst, checkNotOverwritten, endingOf, isForMembers, outputsAt, type Output } from './outputs';
import { runOne } from './run-one';
import { chooseNetworks, recipeOf, type Recipe } from './subject';
import { entryOf, summaryTable, type Entry } from './summary-table';

const NAME = '{name}';
const SUMMARY = 'summary.tsv';

interface Item {
  readonly input: string;
  readonly outputs: readonly Output[];
}

export async function runBatch(inputs: readonly string[], given: RunOptions): Promise<object> {
  if ([...inputs, ...(given.output ?? []), given.traits].includes(STANDARD_STREAM))
    throw new InputError('Standard input and output serve one input only, without --out-dir.');
  const recipe = await recipeOf(given);
  const options = withDefaults(given, recipe);
  const { output: patterns = [], outDir } = options;
  const fixed = inputs.length > 1 ? patterns.find((pattern) => !pattern.includes(NAME)) : undefined;
  if (fixed !== undefined)
    throw new InputError(`Every input would write to ${fixed}. Put ${NAME} in it, as in -o ${NAME}.pdf.`);
  const templates = outputsAt(patterns, options);
  checkFlagsAgainst(templates, options, recipe);
  if (recipe.saved) chooseNetworks(recipe.saved.workflow, options);

  const place = (path: string): string => (outDir === undefined || isAbsolute(path) ? path : join(outDir, path));
  const items = namesOf(inputs).map((name, index) => ({
    input: inputs[index],
    outputs: templates.map((output) => ({ ...output, path: place(output.path.split(NAME).join(name)) })),
  }));
  const paths = items.flatMap(({ outputs }) => outputs.map(({ path }) => path));
  const summary = outDir === undefined ? undefined : place(SUMMARY);
  if (summary && paths.some((path) => path.toLowerCase() === summary.toLowerCase()))
    throw new InputError(`${summary} is where the summary goes. Give -o another name.`);
  checkNotOverwritten([...paths, ...(summary ? [summary] : [])], [...inputs, options.traits, options.workflow]);
  if (outDir !== undefined) await makeFolder(outDir);
  if (summary) checkWritable(summary);

  const entries = await runAll(items, recipe, options);
  if (summary) await writeOutput(summary, summaryTable(entries));
  const failed = entries.filter(({ error }) => error).map(({ input }) => input);
  const tally = `Analysed ${entries.length - failed.length} of ${countOf(entries.length, 'file')}.`;
  const verdict = failed.length > 0 ? ` Failed: ${listNames(failed, 20)}.` : '';
  print(`${tally}${verdict}${summary ? ` The summary is in ${summary}.` : ''}\n`, process.stderr);
  if (entries.some(({ failedMembers }) => failedMembers)) process.exitCode = EXIT_CODES.someFailed;
  if (failed.length > 0) process.exitCode = failed.length < entries.length ? EXIT_CODES.someFailed : EXIT_CODES.failure;
  return { inputs: entries.map(({ cells, ...entry }) => entry), failed };
}

/** A folder without -o gets a figure and the analysis of each input, with a panel for each of several networks, or a series' table. */
function withDefaults(options: RunOptions, { saved, steps }: Recipe): RunOptions {
  if (options.output || options.outDir === undefined) return options;
  if (options.format !== undefined) return { ...options, output: [NAME + endingOf(options.registry, options.format)] };
  const isSeries = saved
    ? nodesGiving(saved.workflow, 'network').some((id) => seriesOf(saved.workflow, id).length > 0)
    : makesSeries(
        steps.findLast(
          ({ method }) => makesSeries(method) || (isCollector(method) && /splits|trees/.test(method.output)),
        )?.method,
      );
  if (isSeries && !options.member) return { ...options, output: [`${NAME}.csv`] };
  const networks = saved ? nodesGiving(saved.workflow, 'network').length : 1;
  if (networks === 0) return options;
  const chosen = { ...options, network: options.network ?? (networks > 1 ? 'all' : undefined) };
  return {
    ...chosen,
    output: ['svg', wantsAll(chosen) ? 'splitloom' : 'nexus'].map((name) => NAME + endingOf(options.registry, name)),
  };
}

/** In the order of the inputs, which is also the order in which they are printed. */
async function runAll(items: readonly Item[], recipe: Recipe, options: RunOptions): Promise<Entry[]> {
  const entries: Entry[] = [];
  const waiting = items.entries();
  let [finished, printed] = [0, 0];

  async function work(runner: Runner): Promise<void> {
    for (const [index, { input, outputs }] of waiting) {
      const progress = (_: number, stage = ''): void =>
        progressBar.show(`${finished} of ${items.length} · ${input} · ${stage}`, finished / items.length);
      const said = new Set<string>();
      try {
        const result = await withVoice({ said, prefix: `${input}: `, progress }, async () => {
          for (const { path } of outputs.filter((output) => !isForMembers(output))) await makeFolder(dirname(path));
          return runOne(runner, input, outputs, recipe, options);
        });
        entries[index] = entryOf(input, result, [...said]);
      } catch (error) {
        const failure = errorJson(error);
        entries[index] = { input, error: failure, warnings: [...said] };
        const named = failure.location?.file === input || failure.message.includes(` ${input}:`);
        print(`splitloom: ${named ? '' : `${input}: `}${failure.message}\n`, process.stderr);
      }
      for (finished++; entries[printed]; printed++) {
        const { input: name, cells } = entries[printed];
        if (cells && !options.json) print(`${name}: ${cells.line}\n`);
      }
    }
  }

  const runners = Array.from(
    { length: Math.min(options.jobs ?? 1, items.length) },
    () =>
      new Runner(options.registry, {
        threads: options.threads ?? Math.ceil(availableParallelism() / (options.jobs ?? 1)),
      }),
  );
  try {
    await Promise.all(runners.map(work));
  } finally {
    for (const runner of runners) runner.dispose();
  }
  return entries;
}
