// Earlier states of a document, inside that document. Versions share the pieces of their files.
import { BehaviorSubject } from 'rxjs';
import type * as Y from 'yjs';
import * as z from 'zod/mini';
import type { ChunkRef } from '../core/assets/asset';
import { InputError } from '../core/errors';
import type { TextFile } from '../core/formats/data-file';
import { isSameFile } from '../core/formats/file-text';
import { keyOf } from '../graph/engine/keys';
import { migrate } from '../graph/workflow/migrate';
import { assetSchema, graphSchema, idSchema, timeSchema } from '../graph/workflow/schema';
import { newId, type Workflow } from '../graph/workflow/workflow';
import { mapValues } from '../graph/workflow/workflow-file';
import { piecesOf, type Piece } from './pieces';
import { markFormat, storedVersion } from './y-workflow';

/** The oldest automatic versions give way beyond this many, or this many characters or bytes of data that only they hold. */
export const AUTOMATIC = { count: 40, characters: 64_000_000 };

const versionSchema = z.object({
  name: z.string(),
  author: z.string(),
  time: timeSchema,
  automatic: z.boolean(),
  /** The workflow without files and comments, as JSON. It is checked when it is opened. */
  graph: z.string(),
  files: z.record(
    idSchema,
    z.object({ name: z.string(), pieces: z.array(z.string()), asset: z.optional(assetSchema) }),
  ),
});

export type Version = Readonly<z.infer<typeof versionSchema>> & { readonly id: string };
export type VersionLabel = Pick<Version, 'name' | 'author' | 'automatic'>;

const cut = new WeakMap<TextFile, readonly Piece[]>();

function piecesIn(file: TextFile): readonly Piece[] {
  if (!cut.has(file)) cut.set(file, [...piecesOf(file.text)]);
  return cut.get(file) as Piece[];
}

/** Does the slow part of saving a version ahead, in slices between which the page can answer. */
export async function prepareVersion({ files }: Workflow): Promise<void> {
  for (const file of Object.values(files).filter((each) => !cut.has(each))) {
    const pieces: Piece[] = [];
    for (const piece of piecesOf(file.text)) {
      if (pieces.push(piece) % 16 === 0) await new Promise((resolve) => setTimeout(resolve));
    }
    cut.set(file, pieces);
  }
}

const keysIn = ({ files }: Version): string[] => Object.values(files).flatMap(({ pieces }) => pieces);

const chunksOf = ({ files }: Version): ChunkRef[] => Object.values(files).flatMap(({ asset }) => asset?.chunks ?? []);

export class Versions {
  /** Newest first. */
  readonly list$ = new BehaviorSubject<readonly Version[]>([]);
  private readonly entries: Y.Map<unknown>;
  private readonly pieces: Y.Map<unknown>;
  private lastTime = 0;

  constructor(
    private readonly doc: Y.Doc,
    mayWrite: () => boolean,
  ) {
    [this.entries, this.pieces] = [doc.getMap('versions'), doc.getMap('pieces')];
    this.list$.next(this.read());
    this.entries.observe(() => this.list$.next(this.read()));
    // Someone may have cleared away a piece while a version that needs it was on its way to them.
    this.pieces.observe(({ keys, transaction }) => {
      const gone = [...keys].filter(([, { action, oldValue }]) => action === 'delete' && typeof oldValue === 'string');
      if (transaction.local || gone.length === 0 || !mayWrite()) return;
      const needed = new Set(this.read().flatMap(keysIn));
      for (const [key, { oldValue }] of gone) if (needed.has(key)) this.pieces.set(key, oldValue);
    });
  }

  /** An automatic version that equals the newest one is not saved again. */
  save({ files: texts, comments: _, ...rest }: Workflow, label: VersionLabel): void {
    const files = mapValues(texts, (file) => ({
      name: file.name,
      pieces: piecesIn(file).map(({ key }) => key),
      ...(file.asset && { asset: assetSchema.parse(file.asset) }),
    }));
    const [graph, [newest]] = [JSON.stringify(rest), this.list$.value];
    if (label.automatic && newest?.graph === graph && keyOf(newest.files) === keyOf(files)) return;
    this.doc.transact(() => {
      // A document without a format is still to come from its room.
      if (storedVersion(this.doc) !== undefined) markFormat(this.doc);
      for (const { key, text } of Object.values(texts).flatMap(piecesIn)) {
        if (this.pieces.get(key) !== text) this.pieces.set(key, text);
      }
      const id = newId();
      // Two versions within a millisecond keep their order.
      this.lastTime = Math.max(Date.now(), this.lastTime + 1);
      this.entries.set(id, { ...label, time: this.lastTime, graph, files });
      this.trim(id);
    });
  }

  /** A version with a name of its own stays until someone deletes it. */
  rename({ id, ...version }: Version, name: string): void {
    // Under a new id, so that it survives being trimmed by someone else at the same time.
    this.doc.transact(() => {
      this.entries.delete(id);
      this.entries.set(newId(), { ...version, name, automatic: false });
    });
  }

  remove({ id }: Version): void {
    this.doc.transact(() => {
      this.entries.delete(id);
      this.trim();
    });
  }

  /** The workflow as it was, with the comments of today. Files that have not changed are today's too. */
  open(version: Version, today: Workflow): Workflow {
    try {
      const files = Object.entries(version.files).map(([id, { name, pieces, asset }]) => {
        const text = pieces.map((key) => z.string().parse(this.pieces.get(key))).join('');
        const file = { name, text, ...(asset && { asset }) };
        return [id, id in today.files && isSameFile(today.files[id], file) ? today.files[id] : file] as const;
      });
      const graph = graphSchema.parse(JSON.parse(version.graph));
      return migrate({ ...today, ...graph, files: Object.fromEntries(files), comments: today.comments });
    } catch {
      throw new InputError(`The version “${version.name}” is damaged, or has not arrived in full.`);
    }
  }

  /** The newest version that passes a test, and is not damaged. */
  find(fits: (workflow: Workflow) => boolean, today: Workflow): Workflow | undefined {
    for (const version of this.list$.value) {
      try {
        const workflow = this.open(version, today);
        if (fits(workflow)) return workflow;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return undefined;
  }

  private read(): Version[] {
    return [...this.entries]
      .flatMap(([id, stored]) => {
        const { data } = versionSchema.safeParse(stored);
        return data ? [{ ...data, id }] : [];
      })
      .sort((a, b) => b.time - a.time || (a.id < b.id ? -1 : 1));
  }

  private trim(spared?: string): void {
    const all = this.read();
    const needed = new Set(all.filter(({ automatic }) => !automatic).flatMap(keysIn));
    // Chunks that the newest version has are most likely in use, and cost the others nothing.
    const stored = new Set(
      all
        .filter(({ automatic }, i) => !automatic || i === 0)
        .flatMap(chunksOf)
        .map(({ hash }) => hash),
    );
    let [count, characters] = [0, 0];
    for (const version of all.filter(({ automatic }) => automatic)) {
      const keys = [...new Set(keysIn(version))].filter((key) => !needed.has(key));
      const chunks = chunksOf(version).filter(({ hash }) => !stored.has(hash));
      const size =
        keys.reduce((sum, key) => sum + String(this.pieces.get(key)).length, version.graph.length) +
        chunks.reduce((sum, { bytes }) => sum + bytes, 0);
      const fits = count < AUTOMATIC.count && (count === 0 || characters + size <= AUTOMATIC.characters);
      if (fits || version.id === spared) {
        [count, characters] = [count + 1, characters + size];
        for (const key of keys) needed.add(key);
        for (const { hash } of chunks) stored.add(hash);
      } else this.entries.delete(version.id);
    }
    for (const key of [...this.pieces.keys()]) if (!needed.has(key)) this.pieces.delete(key);
  }
}
