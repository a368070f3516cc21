// Moving through a series: steps, drags and play, and computing ahead of them. It loads with the first series.
import { nextMember } from '../../../core/series/axis';
import type { NodeStates } from '../../../graph/engine/engine';
import { seriesOf } from '../../../graph/workflow/series';
import { methodOf } from '../../../graph/workflow/topology';
import type { NodeId } from '../../../graph/workflow/workflow';
import { memoised } from '../../../viewer/parts/memo';
import { areMembersBusy } from '../paced-states';
import type { Session } from '../session';
import { memberInView, seriesView, type MemberInView } from './members';

export type Direction = 1 | -1;

/** In milliseconds: a member that takes longer is computed only when it is asked for. */
export const SLOW = 1000;
/** A drag waits this long for a member before it gives that up for the one under the pointer. */
const PATIENCE = 300;
/** Play shows a member for this long, from when it is there. */
const DWELL = 400;
/** The neighbours wait until the member in view has been drawn. */
const AFTER_DRAWING = 20;

type Timer = ReturnType<typeof setTimeout>;

class Scrubbing {
  private isSlow = false;
  private runningSince?: number;
  private last?: { readonly source: NodeId; readonly direction: Direction };
  private sought?: { readonly source: NodeId; readonly index: number };
  private patience?: Timer;
  private next?: Timer;
  private wasBusy = true;

  constructor(private readonly session: Session) {
    session.onClose(session.engine.states$.subscribe((states) => this.watch(states)));
    session.onClose(() => [this.patience, this.next].forEach(clearTimeout));
  }

  /** Whether members may be computed that nobody has asked for. */
  get looksAhead(): boolean {
    const { workflow } = this.session.state;
    const runsProgram = (id: NodeId): boolean =>
      methodOf(workflow, id)?.needsProgram === true && seriesOf(workflow, id).length > 0;
    return !this.isSlow && !Object.keys(workflow.nodes).some(runsProgram);
  }

  /** As a drag does: a member that is under way arrives first, or the picture would stand still until the drag did. */
  seek(source: NodeId, index: number): void {
    this.pause();
    this.sought = { source, index };
    if (this.wasBusy) this.patience ??= setTimeout(() => this.showSought(), PATIENCE);
    else this.showSought();
  }

  /** Past `count` members that are no gaps, or as far as there are any. */
  step(source: NodeId, direction: Direction, count = 1): void {
    const inView = this.wanted(source);
    if (!inView) return;
    let index = this.sought?.source === source ? this.sought.index : inView.index;
    for (let next; count > 0 && (next = nextMember(inView.series, index, direction)) !== undefined; count--)
      index = next;
    this.seek(source, index);
  }

  /** At the end of the series, it starts again from the first member. */
  togglePlay(source: NodeId): void {
    const inView = this.wanted(source);
    if (!inView || seriesView.of(this.session.state).playing === source) return this.pause();
    seriesView.change(this.session, { playing: source });
    const { series, index } = inView;
    this.show(source, nextMember(series, index, 1) ?? nextMember(series, -1, 1) ?? index);
  }

  pause(): void {
    if (seriesView.of(this.session.state).playing !== undefined)
      seriesView.change(this.session, { playing: undefined });
  }

  private wanted(source: NodeId): MemberInView | undefined {
    return memberInView({ ...this.session.state, shown: this.session.series.wanted }, source);
  }

  private showSought(): void {
    const { sought } = this;
    clearTimeout(this.patience);
    this.sought = this.patience = undefined;
    if (sought) this.show(sought.source, sought.index);
  }

  private show(source: NodeId, index: number): void {
    const inView = this.wanted(source);
    const member = inView?.series.members.at(index);
    if (!inView || !member) return;
    if (index !== inView.index) {
      this.last = { source, direction: index < inView.index ? -1 : 1 };
      this.session.series.show(source, member.label);
    }
    if (this.wasBusy) this.session.engine.prepare([]);
    else this.goOn();
  }

  private watch(states: NodeStates): void {
    const { workflow } = this.session.state;
    const now = performance.now();
    if (areMembersBusy(workflow, states, ({ status }) => status === 'running')) this.runningSince ??= now;
    const isBusy = areMembersBusy(workflow, states);
    if (isBusy) clearTimeout(this.next);
    else if (this.wasBusy) {
      if (this.runningSince !== undefined) this.isSlow = now - this.runningSince > SLOW;
      this.runningSince = undefined;
      this.goOn();
    }
    this.wasBusy = isBusy;
  }

  /** Once the member in view is there. The engine is then in the middle of an update, so this waits. */
  private goOn(): void {
    clearTimeout(this.next);
    if (this.sought) this.next = setTimeout(() => this.showSought());
    else {
      this.next = setTimeout(() => {
        this.prepareNeighbours();
        this.next = setTimeout(() => this.playOn(), DWELL);
      }, AFTER_DRAWING);
    }
  }

  private playOn(): void {
    const { playing } = seriesView.of(this.session.state);
    const inView = playing === undefined ? undefined : this.wanted(playing);
    const next = inView && nextMember(inView.series, inView.index, 1);
    if (inView && next !== undefined) this.show(inView.source, next);
    else this.pause();
  }

  private prepareNeighbours(): void {
    const { workflow } = this.session.state;
    const sources = Object.keys(workflow.nodes).filter((id) => seriesOf(workflow, id).includes(id));
    const { source, direction } = this.last ?? { source: sources.at(0) ?? '', direction: 1 };
    const inView = this.looksAhead ? this.wanted(source) : undefined;
    if (!inView) return;
    const { series, index } = inView;
    const ahead = nextMember(series, index, direction);
    const further = ahead === undefined ? undefined : nextMember(series, ahead, direction);
    const neighbours = [ahead, further, nextMember(series, index, -direction)].filter((other) => other !== undefined);
    this.session.engine.prepare(
      neighbours.map((other) => new Map(this.session.series.wanted).set(source, series.members[other].label)),
    );
  }
}

export const scrubbingOf: (session: Session) => Scrubbing = memoised((session: Session) => new Scrubbing(session));
