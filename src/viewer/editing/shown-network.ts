import type { Network } from '../../core/blocks/network';
import { countOf } from '../../core/phrases';
import { graphAliases, splitAliases, underPresentKeys, type Aliases } from '../matching/aliases';
import { memoised } from '../parts/memo';
import type { Settings } from '../styling/settings';
import { editGraph, type EditedGraph } from './graph-edits';
import { canHide, hideSplits, splitsAmong } from './hide';
import { moveUnit, moveVertices } from './move';
import { orientNetwork } from './orient';
import { vertexWithKey } from '../parts/part-keys';
import { turnSplits } from './turn';
import { viewEdits } from './view-edits';

/** Keeps each viewer's last result, so that a change to one step, or to no step, repeats none of those before it. */
function step<Edits, Result>(
  apply: (network: Network, edits: Edits) => Result,
): (network: Network, viewer: string, edits: Edits) => Result {
  const results = memoised((_network: Network) => new Map<string, { asked: string; result: Result }>());
  return (network, viewer, edits) => {
    const asked = JSON.stringify(edits);
    let last = results(network).get(viewer);
    if (last?.asked !== asked) results(network).set(viewer, (last = { asked, result: apply(network, edits) }));
    return last.result;
  };
}

const [turn, hide, edit, orient] = [step(turnSplits), step(hideSplits), step(editGraph), step(orientNetwork)];
const move = step(moveVertices);

export interface MatchedSettings {
  readonly aliases: Aliases;
  /** Under the keys that this network's splits and vertices have. */
  readonly settings: Settings;
}

const matches = memoised((_settings: Settings) =>
  memoised((_network: Network) => new Map<string, MatchedSettings & { arranged: Network }>()),
);

function matched(network: Network, stored: Settings, viewer: string): MatchedSettings & { arranged: Network } {
  const known = matches(stored)(network).get(viewer);
  if (known) return known;
  const ofSplits = splitAliases(stored, network.splits, viewer);
  const bySplits = underPresentKeys(stored, ofSplits);
  const { turns, hidden } = viewEdits(bySplits, viewer);
  const arranged = hide(turn(network, viewer, turns), viewer, hidden);
  const ofGraph = graphAliases(stored, arranged, viewer);
  const result = {
    arranged,
    aliases: new Map([...ofSplits, ...ofGraph]),
    settings: underPresentKeys(bySplits, ofGraph),
  };
  matches(stored)(network).set(viewer, result);
  return result;
}

/** The settings as they apply to a viewer's computed network, whose taxa may have changed since they were stored. */
export function matchedSettings(network: Network | undefined, settings: Settings, viewer: string): MatchedSettings {
  return network ? matched(network, settings, viewer) : { aliases: new Map(), settings };
}

/** With its splits turned and hidden, and before any edit to the graph. */
export function arrangedNetwork(network: Network, settings: Settings, viewer: string): Network {
  return matched(network, settings, viewer).arranged;
}

function edited(network: Network, stored: Settings, viewer: string): EditedGraph {
  const { arranged, settings } = matched(network, stored, viewer);
  return edit(arranged, viewer, viewEdits(settings, viewer).graph);
}

/** Shortens, collapses and magnifies. It is handed in, so that its code loads on use and exports of data do without. */
export type Reshaper = (network: Network, settings: Settings, viewer: string) => Network;

/** The network as a viewer shows it, after the changes that `settings` hold for that viewer. */
export function shownNetwork(network: Network, settings: Settings, viewer: string, reshape?: Reshaper): Network {
  const present = matched(network, settings, viewer).settings;
  const { rotation, flip, moves } = viewEdits(present, viewer);
  const graph = edited(network, settings, viewer).network;
  const moved = moves.length > 0 ? move(graph, viewer, { moves, unit: moveUnit(network) }) : graph;
  return orient(reshape?.(moved, present, viewer) ?? moved, viewer, { rotation, flip });
}

/** How the picture departs from what was computed. Whoever shows or exports it should say so. */
export function departures(network: Network, settings: Settings, viewer: string): { hidden?: string; edited?: string } {
  const { hidden, moves } = viewEdits(matched(network, settings, viewer).settings, viewer);
  const count = canHide(network) ? splitsAmong(network, hidden).length : 0;
  const { network: graph, applied, lapsed: unfit } = edited(network, settings, viewer);
  const moved = moves.filter(([key]) => vertexWithKey(graph, key) !== undefined).length;
  const lapsed = unfit + moves.length - moved;
  const sentences = [
    applied > 0 && `Edited by hand: the picture no longer shows the computed ${network.splits ? 'splits' : 'network'}.`,
    moved > 0 &&
      `${countOf(moved, 'vertex', 'vertices')} ${moved === 1 ? 'was' : 'were'} moved by hand${network.toScale ? ': edge lengths are no longer to scale' : ''}.`,
    lapsed > 0 && `${countOf(lapsed, 'edit')} to the graph no longer ${lapsed === 1 ? 'fits' : 'fit'} this network.`,
  ];
  return {
    hidden: count > 0 ? `${countOf(count, 'split')} ${count === 1 ? 'is' : 'are'} hidden.` : undefined,
    edited: sentences.filter(Boolean).join(' ') || undefined,
  };
}
