import type { Block, BlockType } from '../../core/blocks/block';
import type { Datatype } from '../../core/blocks/characters';
import { InputError } from '../../core/errors';
import type { ReadOptions, TableReading, TextFile } from '../../core/formats/data-file';
import { asText } from '../../core/formats/file-text';
import type { Readers } from '../../core/formats/read-data-file';
import type * as Projects from '../../core/formats/nexus/project/saved-block';
import { listNames } from '../../core/phrases';
import { defineMethod, type Method, type RunContext } from '../../kit/method';
import { file, type Params } from '../../kit/params';
import type { Values } from '../../kit/method';
import type { BlockTypeDeclaration } from '../../kit/block-type';

export const File = file({ label: 'File', help: 'It is kept in the analysis. You can edit a small file there.' });

function optionsOf(type: BlockType, values: Values, table: TextFile, readers: Readers): ReadOptions {
  const { Datatype = 'auto', ReadAs = 'auto', Header = 'auto', NameColumn = '', TaxaBlock } = values;
  const implied = type === 'traits' && readers.isDoubtfulTable(table) ? 'traits' : undefined;
  return {
    datatype: Datatype === 'auto' ? undefined : (Datatype as Datatype),
    taxaBlock: (TaxaBlock as string) || undefined,
    readAs: ReadAs === 'auto' ? implied : (ReadAs as TableReading),
    header: Header === 'auto' ? undefined : Header === 'yes',
    nameColumn: String(NameColumn).trim() || undefined,
  };
}

function readBlock(type: BlockType, values: Values, context: RunContext, projects: typeof Projects): Block {
  if (!context.file) throw new Error('a source was run without its file');
  const { registry } = context;
  const { readers } = registry;
  const options = optionsOf(type, values, context.file, readers);
  const data = readers.read(context.file, options, context);
  const block = data[type];
  if (block?.type === 'traits' && (options.readAs || readers.formatOf(asText(context.file).text) === 'table')) {
    const { name, text } = asText(context.file);
    return { ...block, sheet: { name, text, header: options.header, nameColumn: options.nameColumn } };
  }
  if (block) return block;
  const saved = data.project && projects.firstResult(data.project, type);
  if (data.project && saved)
    return readBlock(
      type,
      values,
      { ...context, file: projects.fileOfBlock(saved, asText(context.file), data.project) },
      projects,
    );
  const types = registry.blocksIn(data).map((other) => other.type);
  const held = types.map((other) => registry.blockName(other));
  throw new InputError(
    `${context.file.name} holds ${held.length > 0 ? listNames(held) : 'no data'}, not ${registry.blockName(type)}.`,
    {
      remedies: types.map((method) => ({ label: `Open as ${registry.blockName(method)}`, action: 'read-as', method })),
    },
  );
}

/** The node that takes a type of block from a file. It has the type's name and id. */
export function defineSource(
  { id: type, name }: BlockTypeDeclaration,
  what: string,
  formats: string,
  params: Params = { File },
): Method {
  return defineMethod({
    id: type,
    name,
    group: 'Data',
    help: `Reads ${what} from ${formats}.`,
    inputs: {},
    output: type,
    params,
    describe: ({ ReadAs }, result) =>
      ReadAs === 'similarities' || (result?.type === 'distances' && result.fromSimilarities)
        ? 'The input was a matrix of similarities, which were subtracted from 1 as fractions'
        : result?.type === 'characters' && result.sitePartitions?.at(0)?.parts.at(0)?.offset !== undefined
          ? 'The input was an alignment for each gene, joined end to end with taxa matched by name'
          : `The input was ${what}`,
    load: () => import('../../core/formats/nexus/project/saved-block'),
    run: (_, values, context, projects) => readBlock(type, values, context, projects),
  });
}
