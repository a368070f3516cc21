// The sizes of some members from all along a series, so that its scale need not change while it is looked through.
import { catchError, concatMap, defer, EMPTY, first, from, retry, timeout, toArray, type Subscription } from 'rxjs';
import { isBusy } from '../../../../graph/engine/state';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { shownNetwork } from '../../../../viewer/editing/shown-network';
import type { Session } from '../../../session/session';
import { membersInView } from '../../../session/viewers/members';
import { SLOW } from '../../../session/viewers/scrubbing';
import type { SeriesViews } from './series-views';
import { reshaperOf } from '../../../session/viewers/reshaper';

const SAMPLE = 20;
/** Leaves room for members that are a little larger than any in the sample. */
const MARGIN = 0.94;

export function survey(session: Session, id: NodeId, views: SeriesViews): Subscription {
  const all = membersInView(session.state, id).flatMap(({ source, series }) =>
    series.members.flatMap(({ label, gap }) => (gap === undefined ? { source, label } : [])),
  );
  const count = Math.min(SAMPLE, all.length);
  const sample = Array.from({ length: count }, (_, place) => all[Math.floor(((place + 0.5) * all.length) / count)]);
  const { shown } = session.state;
  return from(sample)
    .pipe(
      concatMap(({ source, label }) =>
        defer(() => session.engine.stateAt(id, new Map(shown).set(source, label))).pipe(
          first((state) => !isBusy(state)),
          timeout(SLOW),
          // A quick member may have waited behind other work, as after a reload.
          retry({ count: 2, delay: 2 * SLOW }),
        ),
      ),
      catchError(() => EMPTY),
      toArray(),
    )
    .subscribe((states) => {
      const scales = states.flatMap((state) => {
        if (state.status !== 'done' || state.value.type !== 'network') return [];
        return (
          views.live?.scaleToFit(
            shownNetwork(state.value, session.state.workflow.styles, id, reshaperOf(session.state)),
          ) ?? []
        );
      });
      views.scale.setSample(scales.map((scale) => (count < all.length ? MARGIN * scale : scale)));
      views.rescale();
    });
}
