// `splitloom run`
import { InputError } from '../../core/errors';
import { EXIT_CODES } from '../exit-codes';
import { STANDARD_STREAM } from '../files';
import { print } from '../messages';
import { registryWith } from '../plugins';
import { Runner } from '../runner';
import { withJson } from '../terminal/json';
import type { RunFlags } from './options';
import { checkFlagsAgainst, checkNotOverwritten, isForMembers, outputsAt } from './outputs';
import { finishedText, runOne } from './run-one';
import { recipeOf } from './subject';

export async function run(inputs: readonly string[], flags: RunFlags): Promise<void> {
  const paths = flags.output ?? [];
  const read = [...inputs, flags.traits, flags.workflow, ...(flags.plugin ?? [])];
  // A pattern that matches one file must behave as one that matches several.
  const isBatch = inputs.length > 1 || flags.outDir !== undefined || paths.some((path) => path.includes('{name}'));

  await withJson(flags.json, async () => {
    const options = { ...flags, registry: await registryWith(flags.plugin) };
    if (read.filter((path) => path === STANDARD_STREAM).length > 1)
      throw new InputError('Standard input can be read only once.');
    const divided = (['merge', 'replicates', 'members'] as const).find((flag) => options[flag]);
    if (isBatch && divided) throw new InputError(`--${divided} takes one input, and no --out-dir.`);
    if (isBatch) return (await import('./batch')).runBatch(inputs, options);

    checkNotOverwritten(paths, [...read, ...(options.merge ?? [])]);
    const isForFiles = paths.length > 0 && paths.every((path) => isForMembers({ path }));
    const range = options.replicates ?? (isForFiles ? undefined : options.members);
    if (range) {
      await (await import('./run-part')).runPart(inputs[0], range, options);
      return {};
    }

    const outputs = outputsAt(paths, options);
    const recipe = await recipeOf(options);
    checkFlagsAgainst(outputs, options, recipe);
    const runner = new Runner(options.registry, { threads: options.threads });
    try {
      const finished = await runOne(runner, inputs[0], outputs, recipe, options, true);
      if (!options.json)
        print(
          finishedText(options.registry, finished),
          finished.outputs.includes(STANDARD_STREAM) ? process.stderr : process.stdout,
        );
      const { results, failedMembers } = finished;
      if (failedMembers.length > 0) process.exitCode = EXIT_CODES.someFailed;
      return {
        input: inputs[0],
        outputs: finished.outputs,
        results,
        ...(failedMembers.length > 0 && { failedMembers }),
      };
    } finally {
      runner.dispose();
    }
  });
}
