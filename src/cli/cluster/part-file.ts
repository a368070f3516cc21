// A range of bootstrap replicates as a JSON file, to be merged with others.
import { createHash } from 'node:crypto';
import * as z from 'zod/mini';
import { wordsFor } from '../../core/blocks/taxon-bits';
import { InputError } from '../../core/errors';
import type { TextFile } from '../../core/formats/data-file';
import type { Sample } from '../../core/support/sample';
import type { Job } from '../../graph/engine/job';
import { withoutKeys } from '../../graph/engine/series/chains';
import { VERSION } from '../../graph/version';

const FORMAT = 'splitloom-replicates';

export interface Part {
  readonly path: string;
  readonly release: string;
  /** Equal for parts of one bootstrap, and for no others. */
  readonly fingerprint: string;
  readonly sample: Sample;
}

const sha256 = (data: string | NodeJS.ArrayBufferView): string => createHash('sha256').update(data).digest('hex');

/** Of all that decides a replicate: the data, the steps, seed and length, but neither Runs nor the name of the file. */
export function fingerprintOf({ rerun, values: { Seed, SiteWeights, Length } }: Job): string {
  const given = rerun?.given.map((block) => ({ ...block, name: undefined }));
  const digest = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? sha256(value as NodeJS.ArrayBufferView) : value;
  return sha256(
    JSON.stringify(
      [Seed, SiteWeights, rerun?.chains.map(({ steps }) => steps.map(withoutKeys)), given, ...(Length ? [Length] : [])],
      digest,
    ),
  );
}

export function writePart(job: Job, sample: Sample, taxonCount: number): string {
  const head = { format: FORMAT, version: 1, release: VERSION, fingerprint: fingerprintOf(job), taxonCount };
  const plain = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  return `${JSON.stringify({ ...head, ...sample }, plain)}\n`;
}

const whole = z.int().check(z.gte(0));
const schema = z
  .object({
    format: z.literal(FORMAT),
    version: z.literal(1),
    release: z.string(),
    fingerprint: z.string(),
    taxonCount: whole.check(z.gte(1)),
    first: whole.check(z.gte(1)),
    last: whole,
    siteCount: whole,
    alignments: whole,
    dataLength: z.optional(whole),
    weighted: z.boolean(),
    sides: z.array(whole.check(z.lte(2 ** 32 - 1))),
    starts: z.array(whole),
    split: z.array(whole),
    weight: z.array(z.number().check(z.positive())),
    incidents: z.array(z.object({ step: z.string(), failed: z.boolean(), count: whole, message: z.string() })),
  })
  .check(
    z.refine(({ taxonCount, first, last, sides, starts, split, weight, incidents }) => {
      const splitCount = sides.length / wordsFor(taxonCount);
      const failed = incidents.reduce((sum, incident) => sum + (incident.failed ? incident.count : 0), 0);
      return (
        Number.isInteger(splitCount) &&
        starts.length - 1 + failed === last - first + 1 &&
        starts.every((start, index) => (index === 0 ? start === 0 : start >= starts[index - 1])) &&
        starts.at(-1) === split.length &&
        weight.length === split.length &&
        split.every((index) => index < splitCount)
      );
    }),
  );

export function readPart(path: string, { text }: TextFile): Part {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    json = undefined;
  }
  const { data } = schema.safeParse(json);
  if (!data) {
    throw new InputError(
      text.includes(FORMAT)
        ? `${path} is cut short or damaged. Run its replicates again.`
        : `${path} was not written by --replicates, so --merge cannot take it.`,
    );
  }
  const { release, fingerprint, sides, starts, split, weight } = data;
  const arrays = { sides: Uint32Array.from(sides), starts: Int32Array.from(starts), split: Int32Array.from(split) };
  return { path, release, fingerprint, sample: { ...data, ...arrays, weight: Float64Array.from(weight) } };
}
