import { Pause, Pin, Play, StepBack, StepForward } from 'lucide-react';
import { when, type Command, type Commands } from '../../session/commands/command';
import { membersInView, seriesView, setPin } from '../../session/viewers/members';
import { currentViewer, openViewers } from '../../session/viewers/open-viewers';
import type { scrubbingOf } from '../../session/viewers/scrubbing';

export const seriesCommands: Commands = (session) => {
  const { state } = session;
  // The network of all sites often stands beside that of a series, and may have been used last.
  const viewer = [currentViewer(state) ?? '', ...openViewers(state)].find((id) => membersInView(state, id).length > 0);
  const { source = '', series } = membersInView(state, viewer ?? '').at(-1) ?? {};
  const { playing, pins } = seriesView.of(state);
  const [noun, isPinned] = [series?.noun ?? 'member', pins[viewer ?? ''] !== undefined];
  const moving = (move: (scrubbing: ReturnType<typeof scrubbingOf>) => void): Pick<Command, 'needs' | 'run'> => ({
    needs: 'a series',
    run: when(series, async () => move((await import('../../session/viewers/scrubbing')).scrubbingOf(session))),
  });
  return [
    {
      id: 'next-member',
      label: `Next ${noun} of the series`,
      icon: StepForward,
      keys: ['>'],
      ...moving((scrubbing) => scrubbing.step(source, 1)),
    },
    {
      id: 'previous-member',
      label: `Previous ${noun} of the series`,
      icon: StepBack,
      keys: ['<'],
      ...moving((scrubbing) => scrubbing.step(source, -1)),
    },
    {
      id: 'play-series',
      label: playing ? 'Pause the series' : 'Play the series',
      icon: playing ? Pause : Play,
      keys: ['P'],
      ...moving((scrubbing) => scrubbing.togglePlay(playing ?? source)),
    },
    {
      id: 'pin-member',
      label: `Pin this ${noun} beside the others`,
      icon: Pin,
      keys: ['Shift+P'],
      checked: isPinned,
      needs: 'a series',
      run: when(series, () => setPin(session, viewer ?? '', isPinned ? undefined : { shown: state.shown })),
    },
  ];
};
