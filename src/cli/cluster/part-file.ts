// What the collectors of an analysis keep of a range of members, as a JSON file, to be merged with others.
import { createHash } from 'node:crypto';
import * as z from 'zod/mini';
import { InputError } from '../../core/errors';
import type { TextFile } from '../../core/formats/data-file';
import type { CollectorJob } from '../../graph/engine/job-parts';
import { within, type Range } from '../../graph/engine/series/batches';
import { withoutKeys } from '../../graph/engine/series/chains';
import { memberValues } from '../../graph/engine/step';
import { VERSION } from '../../graph/version';
import type { Method } from '../../kit/method';
import type { PartKind } from './divided';
import { fromPlainJson, toPlainJson } from './plain-json';

const FORMAT = /^splitloom-(replicates|members)$/;

export interface Part extends Range {
  readonly kind: PartKind;
  /** By the fingerprint of a collector's job, what it kept of each batch. */
  readonly kept: ReadonlyMap<string, readonly unknown[]>;
}

const sha256 = (data: string | Buffer): string => createHash('sha256').update(data).digest('hex');

/**
 * Hashes all that decides what a collector keeps of a range: the data, the steps, the seed and the members. The name of
 * the file does not count, nor does what only sums the members up, or says how many follow.
 */
export function fingerprinter(method: Method, job: CollectorJob): (range: Range) => string {
  const blocks = [...Object.values(job.inputs).flat(), ...job.rerun.given].map((block) => ({
    ...block,
    name: undefined,
  }));
  const common = sha256(toPlainJson([method.id, method.plugin, memberValues(method, job.values), blocks], sha256));
  return (range) => {
    const { chains, series } = within(job, range).rerun;
    return sha256(toPlainJson([common, chains.map(({ steps }) => steps.map(withoutKeys)), series.members], sha256));
  };
}

export function writePart({ kind, first, last, kept }: Part): string {
  const content = toPlainJson({ first, last, kept });
  const head = { format: `splitloom-${kind}`, version: 2, release: VERSION, checksum: sha256(content) };
  return `${JSON.stringify({ ...head, content })}\n`;
}

const schema = z.object({
  format: z.string().check(z.regex(FORMAT)),
  release: z.string(),
  checksum: z.optional(z.string()),
  content: z.optional(z.string()),
});

export function readPart(path: string, { text }: TextFile): Part {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    json = undefined;
  }
  const { data } = schema.safeParse(json);
  // Another release may compute other numbers from the same data.
  if (data && data.release !== VERSION)
    throw new InputError(
      `${path} is from Splitloom ${data.release}, and this is ${VERSION}. Merge it with that version, or run it again.`,
    );
  if (data?.content === undefined || data.checksum !== sha256(data.content)) {
    throw new InputError(
      /"splitloom-(replicates|members)"/.test(text)
        ? `${path} is cut short or damaged. Run its range again.`
        : `${path} was not written by --replicates or --members, so --merge cannot take it.`,
    );
  }
  return { ...(fromPlainJson(data.content) as Part), kind: data.format.replace(FORMAT, '$1') as PartKind };
}
