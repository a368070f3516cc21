import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { roundedDown } from '../../../core/blocks/summary';
import { describeFailure } from '../../../core/errors';
import { applyRemedy } from '../../../recipes/edits/chains';
import type { Failed } from '../../../graph/engine/state';
import { filesOf } from '../../../graph/workflow/edits';
import { pickOtherFile } from '../opening/other-file';
import { methodOf, titleOf, wiresFrom } from '../../../graph/workflow/topology';
import type { NodeId } from '../../../graph/workflow/workflow';
import { EmptyState } from '../../ui/empty-state';
import { AlignButtons } from './program-notices';
import type { TableReading } from '../../../core/formats/data-file';
import { readTableAs } from '../../../recipes/edits/read-as';
import { isUnrun } from '../programs/program-runs';
import { useNodeState, useSession, useSessionState } from '../hooks';
import { Button } from '../../ui/button';
import { ProgressBar } from '../../ui/progress-bar';
import { registry } from '../registry';

/** The buttons that get past a failure. */
export function Remedies({ id, failure }: { id: NodeId; failure: Failed }): ReactNode {
  const session = useSession();
  const showLine = (): void => {
    session.selection.select([id]);
    session.panes.showDetails('source');
  };
  const hasLargeFile = useSessionState(
    ({ workflow, lock }) =>
      !lock && id in workflow.nodes && filesOf(workflow, id).some((file) => workflow.files[file].asset),
  );
  const runsProgram = useSessionState(({ workflow }) => methodOf(workflow, id)?.needsProgram === true);
  return (
    <>
      {failure.remedies?.map((remedy) => (
        <Button
          key={remedy.label}
          className="wrapping"
          variant={isUnrun(failure) ? 'primary' : 'plain'}
          onClick={() =>
            remedy.action === 'run'
              ? session.programs.start(id)
              : remedy.action === 'set' && remedy.params?.ReadAs
                ? session.build((draft) => (readTableAs(draft, id, remedy.params?.ReadAs as TableReading), id))
                : session.build((draft) => applyRemedy(draft, id, remedy))
          }
        >
          {remedy.label}
        </Button>
      ))}
      {failure.location && <Button onClick={showLine}>Show line {failure.location.line}</Button>}
      {hasLargeFile && <Button onClick={() => pickOtherFile(session, id)}>Replace the file…</Button>}
      {failure.unloaded && <Button onClick={() => session.engine.retry(id)}>Try again</Button>}
      {failure.stopped && (
        <Button onClick={() => (runsProgram ? session.programs.start(id) : session.engine.retry(id))}>Run again</Button>
      )}
    </>
  );
}

/** In place of the result of a node that has failed, with the ways past that. */
export function NodeFailure({ id, state, children }: { id: NodeId; state: Failed; children?: ReactNode }): ReactNode {
  const name = useSessionState(({ workflow }) => titleOf(workflow, id));
  const title = `${name} ${state.stopped ? 'was stopped' : 'has failed'}`;
  return (
    <EmptyState icon={CircleAlert} tone="error" title={title} text={describeFailure(state)}>
      <Remedies id={id} failure={state} />
      {children}
    </EmptyState>
  );
}

export function NodeStatus({ id }: { id: NodeId }): ReactNode {
  const session = useSession();
  const state = useNodeState(id);
  const bypassed = useSessionState(({ workflow }) => workflow.nodes[id]?.bypassed);
  const isLast = useSessionState(({ workflow }) => wiresFrom(workflow, id).length === 0);
  if (bypassed) return <p className="notice">Bypassed: the data passes through unchanged.</p>;
  switch (state.status) {
    case 'waiting':
      return <p className="notice">{state.reason ?? 'Waiting for the steps before it.'}</p>;
    case 'running':
      return (
        <div className="notice running">
          <span className="truncate">{state.stage ?? 'Computing'}…</span>
          <Button onClick={() => session.engine.stop(id)}>Stop</Button>
          <ProgressBar fraction={state.progress} />
        </div>
      );
    case 'failed':
      return (
        <>
          {isUnrun(state) ? (
            <p className="notice">{state.message}</p>
          ) : (
            <p className="notice error" role="alert">
              <CircleAlert aria-hidden />
              {describeFailure(state)}
            </p>
          )}
          <div className="actions">
            <Remedies id={id} failure={state} />
          </div>
        </>
      );
    case 'done': {
      const fit = state.value.type === 'splits' ? state.value.fit : undefined;
      return (
        <>
          <button
            type="button"
            className="notice result"
            title="Show the data"
            onClick={() => session.panes.showDetails('data')}
          >
            {registry.summarize(state.value)}
            {fit?.lsFit !== undefined && (
              <span className="muted">
                Fit {roundedDown(fit.fit)} % · LSFit {roundedDown(fit.lsFit)} %
              </span>
            )}
          </button>
          {state.warnings.map((warning) => (
            <p key={warning} className="notice warning">
              <TriangleAlert aria-hidden />
              {warning}
            </p>
          ))}
          {state.value.type === 'unaligned' && isLast && (
            <div className="actions">
              <AlignButtons id={id} />
            </div>
          )}
        </>
      );
    }
  }
}
