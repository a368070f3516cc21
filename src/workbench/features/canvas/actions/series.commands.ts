import { Columns3, GalleryHorizontalEnd, SlidersHorizontal } from 'lucide-react';
import { seriesOf } from '../../../../graph/workflow/series';
import { mainChain, methodOf, outputType } from '../../../../graph/workflow/topology';
import { builtIn } from '../../../../recipes/default-steps';
import { insertAfter } from '../../../../recipes/edits/chains';
import { when, type Commands } from '../../../session/commands/command';
import { showStep } from '../../../session/editing/show-step';
import { selectedNode } from '../../../session/state';
import { currentViewer } from '../../../session/viewers/open-viewers';
import { showFailure } from '../../../ui/show-failure';
import { nodeToSweep } from './node-to-vary';

export const seriesEditCommands: Commands = (session) => {
  const { workflow } = session.state;
  const viewer = currentViewer(session.state) ?? '';
  const chain = mainChain(workflow, viewer);
  const sites = chain.findLast((id) => outputType(workflow, id) === 'characters');
  const isDivided = chain.some((id) => methodOf(workflow, id)?.list);
  const source = seriesOf(workflow, selectedNode(session.state) ?? viewer).at(-1);
  return [
    {
      id: 'slide-window',
      label: `Slide a window along the ${session.result(sites ?? '', 'characters')?.loci ? 'genome' : 'genome or alignment'}`,
      icon: GalleryHorizontalEnd,
      run: when(sites && !isDivided, () =>
        showStep(session, (draft) => insertAfter(draft, sites ?? '', builtIn('Windows'))),
      ),
    },
    {
      id: 'sweep',
      label: 'Sweep a parameter…',
      icon: SlidersHorizontal,
      run: when(nodeToSweep(session), () =>
        session.panes.openDialog(async () => (await import('./sweep-dialog')).SweepDialog),
      ),
    },
    {
      id: 'spread-out',
      label: 'Spread out the series into branches',
      icon: Columns3,
      run: when(source, () => {
        import('./spread-series')
          .then(({ spreadSeries }) => spreadSeries(session, source ?? ''))
          .catch((error) => showFailure('Cannot spread out the series', error));
      }),
    },
  ];
};
