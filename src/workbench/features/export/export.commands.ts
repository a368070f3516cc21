import { ClipboardCopy, ImageDown, Printer } from 'lucide-react';
import { createElement } from 'react';
import { when, type Commands } from '../../session/commands/command';
import { shownView, type ShownView } from '../../session/figures/shown-view';
import { currentViewer, openViewers } from '../../session/viewers/open-viewers';
import { copyPicture } from './clipboard';

export const exportCommands: Commands = (session) => {
  const drawn = session.result(currentViewer(session.state) ?? '', 'network');
  const view = shownView.of(session.state).current;
  const showDialog = (what: { view?: ShownView; alone?: boolean } = {}): void =>
    session.panes.openDialog(async () => {
      const { ExportDialog } = await import('./export-dialog');
      return (props) => createElement(ExportDialog, { ...props, ...what });
    });
  return [
    {
      id: 'export-figure',
      label: 'Export the figure…',
      icon: ImageDown,
      keys: ['Mod+E'],
      run: when(drawn, () => showDialog()),
    },
    {
      id: 'export-network',
      label: 'Export this network as a figure…',
      icon: ImageDown,
      // A lone viewer's pinned member is its own too.
      run: when(drawn, () => showDialog({ alone: openViewers(session.state).length > 1 })),
    },
    {
      id: 'export-view',
      label: 'Export the plot as a figure…',
      icon: ImageDown,
      needs: 'a plot in the Data tab',
      run: when(view, () => showDialog({ view })),
    },
    {
      id: 'copy-figure',
      label: 'Copy the figure',
      icon: ClipboardCopy,
      run: when(drawn, () =>
        copyPicture(
          import('./deliver').then(async ({ pictureOf, usualOrder }) => pictureOf(session, await usualOrder(session))),
        ),
      ),
    },
    {
      id: 'print',
      label: 'Print the figure…',
      icon: Printer,
      keys: ['Mod+P'],
      run: when(drawn, async () => {
        const { printFigure, usualOrder } = await import('./deliver');
        await printFigure(session, await usualOrder(session));
      }),
    },
  ];
};
