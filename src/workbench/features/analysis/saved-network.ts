// A Nexus file may hold a drawing beside the data from which the network in view is computed anew.
import type { TextFile } from '../../../core/formats/data-file';
import { filesOf } from '../../../graph/workflow/edits';
import { findNode, mainChain, nodesGiving } from '../../../graph/workflow/topology';
import { memoised } from '../../../viewer/parts/memo';
import type { SessionState } from '../../session/state';
import { currentViewer, openViewers } from '../../session/viewers/open-viewers';

type Drawing = 'none' | 'plain' | 'styled';

/** Any setting of a Network block, beyond those that Splitloom writes for a network without a style. */
const LOOK =
  /\[&style |\s(x|l|lc|[fb]gc?|c|line|width|font|rotate\w*|[hv]flip)\s*=|\sf=(?!'SansSerif-PLAIN-11')|\ss=[ro]/i;

/** PopART's fonts and colours are not read, so there are none to offer. */
const POPART = /\splotdim\s*=/i;

const drawingIn = memoised((file: TextFile): Drawing => {
  // The NETWORK block of SplitsTree5 and 6 is no drawing.
  const mayDraw = /^\s*#nexus/i.test(file.text) && !/\bbegin\s+splitstree[56]\s*;/i.test(file.text);
  const at = mayDraw ? file.text.search(/\bbegin\s+network\s*;/i) : -1;
  const block = file.text.slice(at);
  return at < 0 ? 'none' : LOOK.test(block) && !POPART.test(block) ? 'styled' : 'plain';
});

/** A broken branch has no file, so another viewer's counts. If the offer left on a press there, the click would miss. */
function fileInView(state: SessionState): string | undefined {
  const { workflow } = state;
  const sources = [currentViewer(state) ?? '', ...openViewers(state)].map((id) => mainChain(workflow, id)[0]);
  return sources.flatMap((source) => (findNode(workflow, source) ? filesOf(workflow, source) : [])).at(0);
}

/** The file behind the network in view, if it has a drawing that no node reads. */
export function fileWithSavedNetwork(state: SessionState): string | undefined {
  const [{ workflow }, file] = [state, fileInView(state)];
  if (file === undefined || drawingIn(workflow.files[file]) === 'none') return undefined;
  return nodesGiving(workflow, 'network').some((id) => filesOf(workflow, id).includes(file)) ? undefined : file;
}

/** The file behind the network in view, if its drawing has a look of its own. */
export function fileWithSavedLooks(state: SessionState): string | undefined {
  const file = fileInView(state);
  return file !== undefined && drawingIn(state.workflow.files[file]) === 'styled' ? file : undefined;
}
