import { ClipboardCopy, ImageDown, Printer } from 'lucide-react';
import { createElement } from 'react';
import { when, type Commands } from '../../session/commands/command';
import { shownView, type ShownView } from '../../session/figures/shown-view';
import { currentViewer } from '../../session/viewers/open-viewers';
import { copyPicture } from './clipboard';

export const exportCommands: Commands = (session) => {
  const drawn = session.result(currentViewer(session.state) ?? '', 'network');
  const view = shownView.of(session.state).current;
  const showDialog = (shown?: ShownView): void =>
    session.panes.openDialog(async () => {
      const { ExportDialog } = await import('./export-dialog');
      return (props) => createElement(ExportDialog, { ...props, view: shown });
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
      id: 'export-view',
      label: 'Export the plot as a figure…',
      icon: ImageDown,
      needs: 'a plot in the Data tab',
      run: when(view, () => showDialog(view)),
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
