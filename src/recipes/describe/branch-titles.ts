import type { Comparison } from '../../core/blocks/comparison';
import { toDigits } from '../../core/phrases';
import type { Method } from '../../kit/method';
import { isSource } from '../edits/chains';
import { memberName, type Members } from '../../graph/engine/members';
import { filesOf } from '../../graph/workflow/edits';
import {
  findNode,
  lacksInput,
  mainChain,
  mainPortName,
  methodOf,
  nodesGiving,
  sourcesOf,
  titleOf,
} from '../../graph/workflow/topology';
import { seriesOf } from '../../graph/workflow/series';
import { sweepsTo } from '../../graph/workflow/sweeps';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import { changedParams } from '../../kit/values';
import { inputsOf, makerOf } from './own-data';

/** A value as it reads on a node or in a title. */
export function formatValue(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value === 'number') return String(toDigits(value, 6));
  if (Array.isArray(value))
    return value.length === 0 ? 'none' : value.length > 2 ? `${value.length} items` : value.join(', ');
  return String(value) || 'none';
}

interface Link {
  readonly method: Method;
  readonly name: string;
  readonly values: ReadonlyMap<string, unknown>;
  /** Added to complete the chain and left as it came, or without effect on the picture. */
  readonly incidental: boolean;
}

function linkOf(workflow: Workflow, id: NodeId): Link | undefined {
  const [method, { params, title, bypassed }] = [methodOf(workflow, id), workflow.nodes[id]];
  if (!method || bypassed) return undefined;
  const values = new Map(
    changedParams({ method, params }).filter(([name]) => !['file', 'stored'].includes(method.params[name].kind)),
  );
  const [file] = filesOf(workflow, id);
  const name = title || (file !== undefined && isSource(method) ? workflow.files[file].name : method.name);
  const asItCame = values.size === 0 && method.isAdapter === true;
  return { method, name, values, incidental: asItCame || name === 'TreeNames' };
}

export function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>(items.map((item) => [keyOf(item), []]));
  for (const item of items) groups.get(keyOf(item))?.push(item);
  return groups;
}

/** Each link by its name, and by the settings in which links of that method and name differ. */
function textsOf(chains: readonly (readonly Link[])[]): Map<Link, string> {
  const texts = new Map<Link, string>();
  for (const peers of groupedBy(chains.flat(), ({ method, name }) => `${method.id} ${name}`).values()) {
    const [{ method, name }, links] = [peers[0], [...new Set(peers)]];
    const differing = Object.keys(method.params).filter(
      (param) => new Set(links.map(({ values }) => JSON.stringify(values.get(param)))).size > 1,
    );
    // Where every branch has this method, its settings alone tell them apart.
    const heading = differing.length > 0 && peers.length === chains.length ? [] : [name];
    for (const link of links) {
      const settings = differing.map(
        (param) => `${param}=${formatValue(link.values.get(param) ?? method.params[param].default)}`,
      );
      texts.set(link, [...heading, ...settings].join(' '));
    }
  }
  return texts;
}

/** For each of some nodes, what sets its branch apart from the others: "K2P · NeighborNet". */
export function branchTitles(workflow: Workflow, ids: readonly NodeId[]): Map<NodeId, string> {
  // A stored network with a title of its own shares no step, and would make the others spell out all of theirs.
  const rest = ids.filter((id) => !(workflow.nodes[id].title && isSource(methodOf(workflow, id))));
  if (rest.length < ids.length) {
    const titles = branchTitles(workflow, rest);
    return new Map(ids.map((id) => [id, titles.get(id) ?? titleOf(workflow, id)]));
  }
  const steps = ids.map((id) => mainChain(workflow, id));
  // So would a branch that is cut off from its data.
  const cutOff = ids.filter((_, index) => lacksInput(workflow, steps[index][0]));
  if (cutOff.length > 0 && cutOff.length < ids.length) {
    const parts = [cutOff, ids.filter((id) => !cutOff.includes(id))];
    const titles = new Map(parts.flatMap((part) => [...branchTitles(workflow, part)]));
    return new Map(ids.map((id) => [id, titles.get(id) as string]));
  }
  const linkAt = new Map([...new Set(steps.flat())].map((step) => [step, linkOf(workflow, step)]));
  const chains = steps.map((chain, index) => {
    // The member names the method that a sweep has put in a step's place.
    const replaced = [...sweepsTo(workflow, ids[index]).values()].flatMap(({ series, varied }) =>
      series.noun === 'method' ? varied[0] : [],
    );
    return chain.flatMap((step) => (replaced.includes(step) ? [] : (linkAt.get(step) ?? [])));
  });
  const texts = textsOf(chains);
  const textOf = (link: Link): string => texts.get(link) as string;
  const uses = groupedBy(
    chains.flatMap((chain) => [...new Set(chain.map(textOf))]),
    (text) => text,
  );

  return new Map(
    chains.map((chain, index) => {
      const distinct = chain.filter((link) => uses.get(textOf(link))?.length !== chains.length);
      const telling = distinct.filter((link) => !link.incidental || textOf(link) !== link.name);
      const methods = chain.filter(({ method, incidental }) => !isSource(method) && !incidental && !method.isLayout);
      const shown = [telling, distinct, methods, chain].find((links) => links.length > 0) ?? [];
      return [ids[index], workflow.nodes[ids[index]].title || shown.map(textOf).join(' · ')];
    }),
  );
}

/** Each node's title, followed by its branch where two have the same. */
export function distinctTitles(workflow: Workflow, ids: readonly NodeId[]): Map<NodeId, string> {
  const titles = new Map(ids.map((id) => [id, titleOf(workflow, id)]));
  for (const [title, alike] of groupedBy(ids, (id) => titleOf(workflow, id))) {
    if (alike.length > 1)
      for (const [id, branch] of branchTitles(workflow, alike))
        titles.set(id, branch.endsWith(title) ? branch : `${branch} › ${title}`);
  }
  return titles;
}

/**
 * What Compare and Stabilize call their inputs: each by the network that draws it, or else by its branch. `shown` has
 * the titles of the networks on show. Inputs with one title are numbered.
 */
export function inputTitles(
  workflow: Workflow,
  inputs: readonly NodeId[],
  shown: ReadonlyMap<NodeId, string> = new Map(),
): string[] {
  const networks = nodesGiving(workflow, 'network');
  const drawings = inputs.map((id) => networks.find((end) => inputsOf(workflow, end)[0] === makerOf(workflow, id)));
  // Titles of just some networks tell those apart, and not the rest.
  const drawn = drawings.every((id) => id === undefined || shown.has(id)) ? shown : branchTitles(workflow, networks);
  const undrawn = branchTitles(workflow, inputs);
  const titles = inputs.map((id, index) => drawn.get(drawings[index] ?? '') || undrawn.get(id) || 'Set');
  return titles.map((title, index) =>
    titles.indexOf(title) === titles.lastIndexOf(title) ? title : `${title} (${index + 1})`,
  );
}

/** The titles of what is wired into a node's main port, in the order of the wires. */
export function wiredTitles(workflow: Workflow, id: NodeId): string[] {
  const node = findNode(workflow, id);
  const wired = node ? sourcesOf(node, mainPortName(methodOf(workflow, id))) : [];
  const sources = wired.filter((source) => findNode(workflow, source));
  const titles = inputTitles(workflow, sources);
  return wired.map((source, place) => titles[sources.indexOf(source)] ?? `Set ${place + 1}`);
}

/** The titles of a comparison's sets. While the wires are ahead of the result, only numbers are safe. */
export function setTitles(
  workflow: Workflow,
  id: NodeId,
  { places }: Comparison,
  shown?: ReadonlyMap<NodeId, string>,
): string[] {
  const node = findNode(workflow, id);
  const wired = node ? sourcesOf(node, 'splits') : [];
  if (!places.every((place) => findNode(workflow, wired[place]))) return places.map((place) => `Set ${place + 1}`);
  // Among all branches, so that none gets another name while one of them has no result.
  const sources = wired.filter((source) => findNode(workflow, source));
  const titles = inputTitles(workflow, sources, shown);
  return places.map((place) => titles[sources.indexOf(wired[place])]);
}

/** Adds the member in view to the titles of a node's inputs, which are at those `places` among its wires. */
export function withInputMembers(
  members: Members,
  id: NodeId,
  titles: readonly string[],
  places: readonly number[] = [...titles.keys()],
): string[] {
  const { workflow } = members;
  const node = findNode(workflow, id);
  // A collector takes all members.
  const wired = node && seriesOf(workflow, id).length > 0 ? sourcesOf(node, mainPortName(methodOf(workflow, id))) : [];
  return titles.map((title, set) => [title, memberName(members, wired[places[set]] ?? '')].filter(Boolean).join(' · '));
}

/** For a comparison's tables, which unlike the methods paragraph hold for one member. */
export function setTitlesInView(members: Members, id: NodeId, comparison: Comparison): string[] {
  return withInputMembers(members, id, setTitles(members.workflow, id, comparison), comparison.places);
}
