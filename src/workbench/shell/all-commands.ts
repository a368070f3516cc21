import { besideCommands } from '../features/analysis/beside.commands';
import { chainCommands, treeCommands } from '../features/analysis/chain.commands';
import { evidenceCommands } from '../features/analysis/evidence.commands';
import { savedNetworkCommands } from '../features/analysis/saved-network.commands';
import { supportCommands } from '../features/analysis/support.commands';
import { editCommands } from '../features/canvas/actions/edit.commands';
import { seriesEditCommands } from '../features/canvas/actions/series.commands';
import { nodeCommands } from '../features/canvas/actions/node.commands';
import { fileCommands } from '../features/documents/file.commands';
import { exportCommands } from '../features/export/export.commands';
import { figureCommands } from '../features/figure/figure.commands';
import { geneCommands } from '../features/figure/genes.commands';
import { preferenceCommands } from '../features/preferences/preferences.commands';
import { seriesCommands } from '../features/series/series.commands';
import { sharingCommands } from '../features/sharing/sharing.commands';
import { spaceCommands } from '../features/space/space.commands';
import { tourCommands } from '../features/tour/tour.commands';
import { arrangeCommands, hidingCommands } from '../features/viewers/actions/arrange.commands';
import { graphCommands } from '../features/viewers/actions/graph.commands';
import { labelCommands } from '../features/viewers/actions/label.commands';
import { partCommands } from '../features/viewers/actions/part.commands';
import { diversityCommands } from '../features/viewers/actions/report.commands';
import { rootCommands } from '../features/viewers/actions/root.commands';
import { exclusionCommands, selectionCommands } from '../features/viewers/actions/selection.commands';
import { viewCommands } from '../features/viewers/actions/view.commands';
import type { Commands } from '../session/commands/command';
import { helpCommands } from './help.commands';
import { paneCommands } from './panes.commands';
import { reshapeCommands } from '../features/viewers/actions/reshape.commands';

/** In the order of the palette. Of two commands with the same keys, the first has them. */
export const ALL_COMMANDS: readonly Commands[] = [
  besideCommands,
  chainCommands,
  treeCommands,
  evidenceCommands,
  savedNetworkCommands,
  supportCommands,
  editCommands,
  fileCommands,
  nodeCommands,
  seriesEditCommands,
  exportCommands,
  figureCommands,
  geneCommands,
  preferenceCommands,
  sharingCommands,
  helpCommands,
  paneCommands,
  spaceCommands,
  tourCommands,
  arrangeCommands,
  hidingCommands,
  reshapeCommands,
  graphCommands,
  labelCommands,
  partCommands,
  diversityCommands,
  rootCommands,
  exclusionCommands,
  selectionCommands,
  viewCommands,
  seriesCommands,
];
