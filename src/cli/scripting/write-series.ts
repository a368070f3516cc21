// SAVE, EXPORT and EXPORTGRAPHICS of a series, which write what `splitloom run` would.
import { existsSync } from 'node:fs';
import type { CurrentChain, Destination, SeriesContent } from '../../command-language/host';
import type { BlockType } from '../../core/blocks/block';
import { InputError } from '../../core/errors';
import { registryOf } from '../../graph/workflow/workflow';
import { Evaluation, savedPlan } from '../../headless/evaluation';
import { checkBlockType, formatsNamed } from '../../headless/formats';
import { OpenSeries } from '../../headless/series/open-series';
import { figureFormatOf } from '../../viewer/export/formats';
import { checkOutcomes } from '../run/of-series';
import { isForMembers, type Output } from '../run/outputs';
import { writeAll } from '../run/write-all';
import type { Runner } from '../runner';
import type { Failures } from '../series/failures';
import { MEMBER } from '../series/file-names';

export async function writeForScript(
  runner: Runner,
  { workflow, node }: CurrentChain,
  { path, append }: Destination,
  content: SeriesContent,
  { failures, check }: { readonly failures: Failures; check(path: string): void },
): Promise<void> {
  const registry = registryOf(workflow);
  const blocks = 'blocks' in content ? content.blocks.filter((name) => name !== 'taxa') : [];
  if (append) throw new InputError('append= does not apply to a series.');
  if (blocks.length > 1) throw new InputError('Of a series, data= can name one block.');
  const block = blocks.at(0) as BlockType | undefined;
  checkBlockType(registry, block);
  const output: Output =
    'figure' in content
      ? { path, kind: 'figure', format: figureFormatOf(`.${content.figure.format}`) ?? 'eps' }
      : { path, kind: 'text', formats: formatsNamed(registry, content.format) };
  if (!isForMembers(output)) check(path);
  const subject = { ...savedPlan(workflow, [node]), viewers: [node] };
  const evaluation = new Evaluation(subject, runner.compute);
  const open = OpenSeries.of(evaluation, (noun) => `Put ${MEMBER} in the file's name, for a file for each ${noun}.`);
  const options = { ...('figure' in content && content.figure), format: undefined, block, registry };
  await writeAll(runner, {
    ...{ evaluation, open, subject, outputs: [output], options, failures },
    // The folder of a member's file is made for it.
    check: (paths) => paths.filter((each) => existsSync(each)).forEach(check),
  });
  await checkOutcomes(open, failures);
}
