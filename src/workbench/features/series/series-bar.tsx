import { Pause, Pin, Play, StepBack, StepForward } from 'lucide-react';
import { memo, useState, type ComponentType, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { shownIndex, type Series } from '../../../core/blocks/series';
import { countOf, formatCount } from '../../../core/phrases';
import { seriesOf } from '../../../graph/workflow/series';
import type { NodeId } from '../../../graph/workflow/workflow';
import { useSession, useSessionState } from '../../session/hooks';
import { memberInView, seriesView, setPin } from '../../session/viewers/members';
import { scrubbingOf } from '../../session/viewers/scrubbing';
import { IconButton } from '../../ui/button';
import { Scrubber } from './scrubber';
import './series-bar.css';

interface SeriesBarProps {
  readonly id: NodeId;
  /** Lies under the scrubber of each source. */
  readonly Tracks?: ComponentType<{ id: NodeId; source: NodeId }>;
}

/** Under a viewer, a scrubber for each series that it varies with. */
export function SeriesBar({ id, Tracks }: SeriesBarProps): ReactNode {
  const sources = useSessionState(useShallow(({ workflow }) => seriesOf(workflow, id)));
  return sources.map((source) => (
    <div key={source} className="series-bar">
      <Controls id={id} source={source} hasPin={source === sources.at(-1)} />
      {Tracks && <Tracks id={id} source={source} />}
    </div>
  ));
}

function extentOf({ members, noun, extent }: Series): string {
  const gaps = members.filter(({ gap }) => gap !== undefined).length;
  return `${countOf(members.length, noun)}${extent ? ` ${extent}` : ''}${gaps > 0 ? ` · ${countOf(gaps, 'gap')}` : ''}`;
}

const Extent = memo(({ series }: { series: Series }): ReactNode => extentOf(series));

function Controls({ id, source, hasPin }: { id: NodeId; source: NodeId; hasPin: boolean }): ReactNode {
  const listed = useSessionState(useShallow((state) => memberInView(state, source)));
  // While the members are listed anew, the bar keeps its looks.
  const [last, setLast] = useState(listed);
  if (listed && listed !== last) setLast(listed);
  const inView = listed ?? last;
  const pinned = useSessionState((state) => seriesView.of(state).pins[id]?.shown);
  const [pointed, setPointed] = useState<number>();
  if (!inView) return <div className="series-controls" />;
  const { series, index } = inView;
  const under = pointed === undefined || pointed === index ? undefined : series.members.at(pointed);
  return (
    <div className="series-controls" inert={!listed}>
      <div className="series-buttons">
        <MoveButtons source={source} noun={series.noun} />
        <span className="muted truncate">
          {under ? (
            `Go to ${under.label}${under.gap === undefined ? '' : ', a gap'}`
          ) : (
            <>
              {formatCount(index + 1)} of <Extent series={series} />
            </>
          )}
        </span>
        {hasPin && <PinButton id={id} noun={series.noun} isPinned={pinned !== undefined} />}
      </div>
      <Scrubber
        {...inView}
        pointed={pointed}
        onPoint={setPointed}
        pinned={pinned && shownIndex(series, pinned.get(source))}
      />
    </div>
  );
}

const MoveButtons = memo(function MoveButtons({ source, noun }: { source: NodeId; noun: string }): ReactNode {
  const scrubbing = scrubbingOf(useSession());
  const isPlaying = useSessionState((state) => seriesView.of(state).playing === source);
  return (
    <>
      <IconButton icon={StepBack} label={`Previous ${noun}`} hint="←" onClick={() => scrubbing.step(source, -1)} />
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : 'Play'}
        hint="P"
        onClick={() => scrubbing.togglePlay(source)}
      />
      <IconButton icon={StepForward} label={`Next ${noun}`} hint="→" onClick={() => scrubbing.step(source, 1)} />
    </>
  );
});

const PinButton = memo(function PinButton(props: { id: NodeId; noun: string; isPinned: boolean }): ReactNode {
  const { id, noun, isPinned } = props;
  const session = useSession();
  return (
    <IconButton
      icon={Pin}
      label={`Pin this ${noun} beside the others`}
      hint="Shift+P"
      aria-pressed={isPinned}
      onClick={() => setPin(session, id, isPinned ? undefined : { shown: session.state.shown })}
    />
  );
});
