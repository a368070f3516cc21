import { useEffect, useMemo, useState } from 'react';
import type { Observable } from 'rxjs';
import type { Outcome } from '../../graph/engine/attempt';
import type { Running } from '../../graph/engine/state';
import { pool } from './workers/pool';
import type { WorkerServices } from './workers/worker';

interface Latest<Value> {
  /** That of an earlier call, for as long as this one is `pending`. */
  readonly outcome?: Outcome<Value>;
  readonly pending: boolean;
}

/** Runs a worker's call. A call of another identity cancels the last. */
export function useOutcome<Value>(call: Observable<Running | Outcome<Value>> | undefined): Latest<Value> {
  const [last, setLast] = useState<{ call: unknown; outcome: Outcome<Value> }>();
  useEffect(() => {
    const running = call?.subscribe((outcome) => outcome.status !== 'running' && setLast({ call, outcome }));
    return () => running?.unsubscribe();
  }, [call]);
  return call ? { outcome: last?.outcome, pending: last?.call !== call } : { pending: false };
}

/** A worker's answer to this very request, once it has come. A request of another identity cancels the last. */
export function useService<Name extends keyof WorkerServices>(
  name: Name,
  request: Parameters<WorkerServices[Name]>[0] | undefined,
): Outcome<Awaited<ReturnType<WorkerServices[Name]>>> | undefined {
  const call = useMemo(() => (request === undefined ? undefined : pool.call(name, request)), [name, request]);
  const { outcome, pending } = useOutcome(call);
  return pending ? undefined : outcome;
}
