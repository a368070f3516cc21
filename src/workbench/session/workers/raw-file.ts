import { InputError } from '../../../core/errors';
import type { RawFile } from '../../../core/formats/import/import-files';

/** A file that `splitloom open` serves. */
export interface OfferedFile {
  readonly name: string;
  readonly size: number;
  readonly url: string;
  readonly token: string;
}

export type GivenFile = File | OfferedFile;

async function streamOf(file: GivenFile): Promise<ReadableStream<Uint8Array>> {
  if (file instanceof File) return file.stream();
  const { ok, body } = await fetch(file.url, { headers: { Authorization: `Bearer ${file.token}` }, cache: 'no-store' });
  if (!ok || !body) throw new Error('refused');
  return body;
}

export function rawFile(file: GivenFile): RawFile {
  const { name, size } = file;
  const unreadable = (): never => {
    throw new InputError(
      file instanceof File
        ? `${name} could not be read to its end. It may have been changed or moved.`
        : `${name} did not arrive whole: the command has ended, or the file has changed. Run “splitloom open” again.`,
    );
  };
  // Safari cannot iterate over a stream.
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const reader = (await streamOf(file).catch(unreadable)).getReader();
    try {
      for (;;) {
        const { done, value } = await reader.read().catch(unreadable);
        if (done) return;
        yield value;
      }
    } finally {
      reader.cancel().catch(() => undefined);
    }
  }
  return { name, size, chunks: chunks(), reopen: chunks };
}
