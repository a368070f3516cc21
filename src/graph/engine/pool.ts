import { wrap, type Endpoint, type Remote } from 'comlink';
import { lastValueFrom, Observable, type Subscriber } from 'rxjs';
import { toFailure } from '../../core/errors';
import type { Outcome } from './attempt';
import type { Running } from './state';
import type { Services } from './worker-side';

/** A Web Worker or a worker thread. */
export interface WorkerHandle {
  readonly endpoint: Endpoint;
  terminate(): void;
}

export interface PoolOptions {
  readonly size: number;
  spawn(onCrash: (error: unknown) => void): WorkerHandle;
  /** How long a cancelled job may go on. Most end sooner than a new worker would start. */
  readonly graceMs?: number;
}

interface Call {
  readonly name: string;
  readonly request: unknown;
  readonly subscriber: Subscriber<Running | Outcome<unknown>>;
  readonly inBackground: boolean;
}

interface Member extends WorkerHandle {
  readonly remote: Remote<(name: string, request: unknown) => Promise<Outcome<unknown>>>;
  call?: Call;
}

type RequestOf<Offered extends Services, Name extends keyof Offered> = Parameters<Offered[Name]>[0];
type OutcomeOf<Offered extends Services, Name extends keyof Offered> = Outcome<Awaited<ReturnType<Offered[Name]>>>;

export class WorkerPool<Offered extends Services> {
  private readonly members = new Set<Member>();
  private readonly queue = new Set<Call>();

  constructor(private readonly options: PoolOptions) {}

  /** Progress, then the outcome. Unsubscribing cancels the call. No other call waits for one `inBackground`. */
  call<Name extends keyof Offered & string>(
    name: Name,
    request: RequestOf<Offered, Name>,
    { inBackground = false } = {},
  ): Observable<Running | OutcomeOf<Offered, Name>> {
    return new Observable<Running | Outcome<unknown>>((subscriber) => {
      const call = { name, request, subscriber, inBackground };
      this.queue.add(call);
      subscriber.next({ status: 'running', progress: 0 });
      this.dispatch();
      return () => this.cancel(call);
    }) as Observable<Running | OutcomeOf<Offered, Name>>;
  }

  outcome<Name extends keyof Offered & string>(
    name: Name,
    request: RequestOf<Offered, Name>,
  ): Promise<OutcomeOf<Offered, Name>> {
    return lastValueFrom(this.call(name, request)) as Promise<OutcomeOf<Offered, Name>>;
  }

  /** Starts a worker ahead of the first call. */
  warmUp(): void {
    if (this.members.size === 0) this.hire();
  }

  dispose(): void {
    this.queue.clear();
    for (const member of this.members) this.dismiss(member);
  }

  private dispatch(): void {
    for (const call of [...this.queue].sort((a, b) => Number(a.inBackground) - Number(b.inBackground))) {
      const busy = [...this.members].flatMap((member) => member.call ?? []);
      const spare = !call.inBackground && busy.every(({ inBackground }) => inBackground) ? 1 : 0;
      if (busy.length >= this.options.size + spare) return;
      const member = [...this.members].find((candidate) => !candidate.call) ?? this.hire();
      this.queue.delete(call);
      member.call = call;
      member.remote(call.name, call.request).then(
        (outcome) => this.finish(member, outcome),
        (error: unknown) => this.finish(member, { status: 'failed', ...toFailure(error) }),
      );
    }
  }

  private hire(): Member {
    const handle = this.options.spawn((error) => {
      this.dismiss(member);
      this.finish(member, { status: 'failed', ...toFailure(error) });
    });
    const member: Member = { ...handle, remote: wrap(handle.endpoint) };
    handle.endpoint.addEventListener('message', (event) => {
      const { data } = event as MessageEvent<Partial<Running>>;
      if (data.status === 'running') member.call?.subscriber.next(data as Running);
    });
    this.members.add(member);
    return member;
  }

  private finish(member: Member, outcome: Outcome<unknown>): void {
    const subscriber = member.call?.subscriber;
    member.call = undefined;
    // A browser remembers that an import has failed, so only a new worker can try again.
    if (outcome.status === 'failed' && outcome.unloaded) this.dismiss(member);
    subscriber?.next(outcome);
    subscriber?.complete();
    this.dispatch();
  }

  private cancel(call: Call): void {
    this.queue.delete(call);
    const member = [...this.members].find((candidate) => candidate.call === call);
    if (!member) return;
    setTimeout(() => {
      if (member.call !== call) return;
      this.dismiss(member);
      this.dispatch();
    }, this.options.graceMs ?? 200);
  }

  private dismiss(member: Member): void {
    if (this.members.delete(member)) member.terminate();
  }
}
