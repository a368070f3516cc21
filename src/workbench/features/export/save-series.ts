// A series as other files than a figure: its animation, and its tracks.
import { concatMap, finalize, last, map, of, tap } from 'rxjs';
import type { Tracks } from '../../../core/blocks/tracks';
import { countOf, formatCount } from '../../../core/phrases';
import { animatedMembers, animationOf } from '../../../headless/series/figures';
import { downloadOutcome, fileNameFor } from '../../session/download';
import type { Session } from '../../session/session';
import { figurePool } from '../../session/workers/figure-pool';
import { pool } from '../../session/workers/pool';
import { toast } from '../../ui/toast';
import { drawMembers, warningsOf } from './member-drawings';
import type { SeriesExport } from './use-series-export';

export function saveTracks(session: Session, block: Tracks, format: 'csv' | 'bed'): void {
  const name = fileNameFor(`${session.state.workflow.title} tracks`, format);
  void downloadOutcome(session, name, pool.outcome('exportBlock', { block, format }));
}

/** Of the range that is marked, or else of what the tracks show. */
export function saveAnimation(session: Session, { viewer, inView, shown, tracks }: SeriesExport): void {
  const [name, { series }] = [fileNameFor(session.state.workflow.title, 'gif'), inView];
  const [id, warnings] = [`animation ${name}`, new Array<string>()];
  const members = animatedMembers(series, shown?.range ?? shown?.zoom, (warning) => warnings.push(warning));
  if (members.length === 0) return void toast.error(name, { description: `Every ${series.noun} there is a gap.` });
  const tell = (description: string): void =>
    void toast.loading(`Making ${name}…`, {
      id,
      description,
      action: { label: 'Stop', onClick: () => making.unsubscribe() },
    });
  const making = drawMembers(session, viewer, inView, members)
    .pipe(
      tap(({ drawings, faults }) =>
        tell(`${formatCount(drawings.length + faults.length)} of ${countOf(members.length, series.noun)}`),
      ),
      last(),
      concatMap((drawn) => {
        warnings.push(...warningsOf(drawn, series.noun));
        if (drawn.drawings.length === 0) return of({ status: 'failed', message: warnings.join(' ') } as const);
        return figurePool.call('animate', animationOf(drawn.drawings, tracks));
      }),
      map((state) => (state.status === 'done' ? { ...state, warnings: [...warnings, ...state.warnings] } : state)),
      finalize(() => toast.dismiss(id)),
    )
    .subscribe((state) => {
      if (state.status === 'running') tell(state.stage ?? 'Drawing the frames');
      else void downloadOutcome(session, name, Promise.resolve(state));
    });
  // The members that are yet to come would be those of another analysis.
  const { nodes, files } = session.state.workflow;
  making.add(
    session.store.subscribe(({ workflow }) => {
      if (workflow.nodes === nodes && workflow.files === files) return;
      making.unsubscribe();
      toast.error(name, { description: 'The analysis changed while the animation was made. Export it again.' });
    }),
  );
  session.onClose(making);
}
