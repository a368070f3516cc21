// `splitloom convert`
import type { Block } from '../../core/blocks/block';
import { InputError } from '../../core/errors';
import { writeNexus } from '../../core/formats/nexus/write-nexus';
import { sourceFilters } from '../../splitstree/build';
import { assumptionsIn } from '../../splitstree/open';
import { isWorkflowText } from '../../graph/workflow/workflow-file';
import { firstHeld, isWholeNexus } from '../../headless/evaluation';
import { checkWritable, readInput, writeOutput } from '../files';
import { terminalTask, warn } from '../messages';
import { registryWith } from '../plugins';
import type { RunOptions } from '../run/options';
import { checkNotOverwritten, outputsAt } from '../run/outputs';
import { withJson } from '../terminal/json';
import type { Registry } from '../../kit/registry';

export type ConvertFlags = Pick<
  RunOptions,
  'format' | 'block' | 'nexusLayout' | 'datatype' | 'readAs' | 'json' | 'plugin'
> & {
  readonly taxaBlock?: string;
};

export function convert(input: string, path: string, flags: ConvertFlags): Promise<void> {
  return withJson(flags.json, async () => {
    const registry = await registryWith(flags.plugin);
    const blocks = await convertFile(registry, input, path, flags);
    return {
      input,
      outputs: [path],
      blocks: blocks.map((block) => ({ type: block.type, summary: registry.summarize(block) })),
    };
  });
}

/** Returns the blocks that were written. */
async function convertFile(registry: Registry, input: string, path: string, flags: ConvertFlags): Promise<Block[]> {
  const [output] = outputsAt([path], { ...flags, registry });
  if (output.kind !== 'text')
    throw new InputError(
      `convert computes nothing, so it writes no ${output.kind}. Use “splitloom run ${input} -o ${path}”.`,
    );
  checkNotOverwritten([path], [input]);
  checkWritable(path);
  const file = await readInput(input, registry);
  if (isWorkflowText(file.text))
    throw new InputError(
      `${file.name} is a saved analysis, which holds no results. Use “splitloom run ${input} -o ${path}”.`,
    );

  const { datatype, readAs, taxaBlock } = flags;
  const data = (await registry.loadReaders()).read(file, { datatype, readAs, taxaBlock }, terminalTask);
  const blocks = registry.blocksIn(data);
  if (blocks.length === 0) throw new InputError(`${file.name} holds no data.`);
  if (flags.datatype && !data.characters && !data.unaligned)
    throw new InputError(`A datatype applies to sequences, but ${file.name} holds ${registry.listBlocks(blocks)}.`);
  const request = { formats: output.formats, block: flags.block };
  const fitting = blocks.filter((block) => firstHeld(request, [block]));
  if (isWholeNexus(request) && fitting.length > 0) {
    const unfit = blocks.filter((block) => !fitting.includes(block));
    if (unfit.length > 0)
      warn(`Nexus cannot hold the ${registry.listBlocks(unfit)} of ${file.name}, which were left out.`);
    await writeOutput(path, writeNexus(data, terminalTask, output.layout));
    return fitting;
  }

  const held = firstHeld(request, blocks);
  if (!held) {
    const wanted = flags.block ? registry.blockName(flags.block) : 'block';
    throw new InputError(
      `${file.name} has no ${wanted} that ${output.formats[0].name} can hold: it holds ${registry.listBlocks(blocks)}. “splitloom run” computes others.`,
    );
  }
  const { block, format } = held;
  const others = blocks.filter((other) => other !== block);
  if (others.length > 0 && !flags.block)
    warn(
      `Only the ${registry.blockName(block.type)} of ${file.name} are written, and not its ${registry.listBlocks(others)}. --block chooses.`,
    );
  const { assumptions } = assumptionsIn(registry, {
    file,
    types: [blocks[0].type],
    hints: {},
    statements: data.assumptions ?? [],
    project: data.project,
  });
  if (block === blocks[0] && sourceFilters(block.type, assumptions).length > 0)
    warn(`What the assumptions in ${file.name} exclude is written too. “splitloom run” leaves it out.`);
  await writeOutput(path, await registry.write(format, block, terminalTask, output.layout));
  return [block];
}
