// Several alignments in one file, each under its own name and in its own format. It is read as their concatenation.
import type { Characters } from '../blocks/characters';
import { describeFailure, InputError } from '../errors';
import { countOf, listNames } from '../phrases';
import { collectingTask, type Task } from '../task';
import { concatenate } from './concatenate';
import { BUNDLE_MARK, isBundle } from '../formats/bundle-mark';
import type { DataFile, Reader, ReadOptions, TextFile } from '../formats/data-file';
import { faultAt } from '../formats/lines';

interface InnerFile extends TextFile {
  /** The line of the bundle that has its name. */
  readonly line: number;
}

const HEADING = /^==> (.+) <==$/;

/** More would bury the node's other warnings. */
const MOST_WARNING_FILES = 10;

export const fitsBundle = ({ name, text, asset }: TextFile): boolean =>
  !asset && !isBundle(text) && HEADING.test(`==> ${name} <==`) && !new RegExp(HEADING, 'm').test(text);

export function bundleOf(files: readonly TextFile[]): TextFile {
  const sections = files.map(({ name, text }) => `==> ${name} <==\n${text}${text.endsWith('\n') ? '' : '\n'}`);
  return { name: countOf(files.length, 'gene'), text: `${BUNDLE_MARK}\n${sections.join('')}` };
}

export function filesIn(bundle: TextFile): InnerFile[] {
  const lines = bundle.text.replace(/\n$/, '').split('\n');
  const starts = lines.flatMap((line, index) => (HEADING.test(line) ? index : []));
  const stray = lines.slice(0, starts.at(0)).findIndex((line, index) => index > 0 && /\S/.test(line));
  if (stray > 0 || starts.length === 0)
    throw faultAt(
      bundle,
      Math.max(0, stray) + 1,
      'Each alignment here needs a line with its name, such as “==> gene1.fasta <==”.',
    );
  return starts.map((start, index) => ({
    name: lines[start].replace(HEADING, '$1'),
    text: `${lines.slice(start + 1, starts.at(index + 1)).join('\n')}\n`,
    line: start + 1,
  }));
}

/** The message has the inner file's name and line, and the location is the same place in the bundle. */
function readInner(bundle: TextFile, { line, ...file }: InnerFile, read: () => DataFile): Characters {
  let data: DataFile;
  try {
    data = read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { location, remedies } = error;
    throw new InputError(location ? describeFailure(error) : `${file.name}: ${error.message}`, {
      location: { ...location, file: bundle.name, line: line + (location?.line ?? 0) },
      remedies,
    });
  }
  if (data.characters) return data.characters;
  const cause = data.unaligned ? 'has sequences of different lengths' : 'holds no alignment';
  throw faultAt(bundle, line, `${file.name} ${cause}, so it cannot be joined with the other genes.`);
}

function readBundle(bundle: TextFile, options: ReadOptions, task: Task, read: Reader['read']): DataFile {
  const files = filesIn(bundle);
  const doubtful: string[] = [];
  const parts = files.map((file, done) => {
    task.progress(done / files.length);
    const own = collectingTask();
    const part = readInner(bundle, file, () => read({ name: file.name, text: file.text }, options, own));
    if (own.warnings.length > 0 && doubtful.push(file.name) <= MOST_WARNING_FILES)
      for (const warning of own.warnings) task.warn(warning.includes(file.name) ? warning : `${file.name}: ${warning}`);
    return part;
  });
  const unsaid = doubtful.slice(MOST_WARNING_FILES);
  if (unsaid.length > 0)
    task.warn(`There are warnings of ${listNames(unsaid)} too. Open such a file alone to read them.`);
  return { characters: concatenate(parts, task) };
}

/** `read` reads a file of any format. */
export const bundleReading = (read: Reader['read']): Pick<Reader, 'blockType' | 'read'> => ({
  blockType: () => 'characters',
  read: (file, options, task) => readBundle(file, options, task, read),
});
