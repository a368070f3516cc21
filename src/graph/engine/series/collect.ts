// A collector's job from its first batch to its result, with previews on the way.
import {
  concat,
  defer,
  EMPTY,
  exhaustMap,
  filter,
  ignoreElements,
  map,
  merge,
  of,
  share,
  switchMap,
  takeUntil,
  tap,
  timer,
  type Observable,
} from 'rxjs';
import type { Block } from '../../../core/blocks/block';
import type { CollectorJob } from '../job-parts';
import type { WorkerPool } from '../pool';
import type { EngineServices } from '../services';
import type { Done, Failed, Running } from '../state';
import { gather, wholeRange } from './batches';
import type { KeptParts } from './kept-parts';

/** After a preview, the next waits this many times as long as it took, so that previews cost a small share. */
const PREVIEW_REST = 5;

export function collect(
  pool: Pick<WorkerPool<EngineServices>, 'call'>,
  job: CollectorJob,
  options: {
    readonly lanes: number;
    readonly preview: boolean;
    readonly memory: KeptParts;
    readonly gather?: typeof gather;
  },
): Observable<Running | Done | Failed> {
  return defer(() => {
    const gathering = (options.gather ?? gather)(pool, job, wholeRange(job), options).pipe(share());
    let preview: Block | undefined;
    let tries = 0;
    const previews = gathering.pipe(
      exhaustMap((state) => {
        if (!options.preview || state.status !== 'running' || state.parts.length === 0) return EMPTY;
        const [start, isFirst] = [performance.now(), tries++ === 0];
        const outcome = pool.call('previewBatches', { job, parts: state.parts });
        // The first may have waited for a worker to start.
        const rest = defer(() => timer((isFirst ? 0 : PREVIEW_REST) * (performance.now() - start)));
        return concat(outcome.pipe(tap((made) => made.status === 'done' && (preview = made.value))), rest);
      }),
      takeUntil(gathering.pipe(filter(({ status }) => status !== 'running'))),
      ignoreElements(),
    );
    const states = gathering.pipe(
      switchMap((state): Observable<Running | Done | Failed> => {
        if (state.status === 'failed') return of(state);
        if (state.status === 'running') return of({ status: 'running', progress: state.progress, stage: state.stage });
        return pool
          .call('finishBatches', { job, parts: state.parts })
          .pipe(map((last) => (last.status === 'running' ? { ...last, progress: 1 } : last)));
      }),
      map((state) => (state.status === 'running' && preview ? { ...state, preview } : state)),
    );
    return merge(states, previews);
  });
}
