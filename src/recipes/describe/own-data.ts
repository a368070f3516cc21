// Which data are a network's own, and so which tests and comparisons are told with it.
import {
  dataUpstreamOf,
  findNode,
  isObserver,
  mainPortName,
  mainPortOf,
  methodOf,
  nodesGiving,
  outputType,
  roleOfWire,
  sourcesOf,
  upstreamOf,
  wiresInto,
} from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';

const mainInputs = (workflow: Workflow, id: NodeId): NodeId[] =>
  sourcesOf(workflow.nodes[id], mainPortName(methodOf(workflow, id))).filter((from) => findNode(workflow, from));

/** The node that made what this one gives: itself, unless it is bypassed. */
export function makerOf(workflow: Workflow, id: NodeId): NodeId {
  const passed = new Set([id]);
  for (const step of passed) if (workflow.nodes[step].bypassed) passed.add(mainInputs(workflow, step)[0] ?? step);
  return [...passed].at(-1) as NodeId;
}

/** What a node gathers at a main port that takes many wires, such as the genes of a concatenation. */
export function partsOf(workflow: Workflow, id: NodeId): NodeId[] {
  const gathers = mainPortOf(methodOf(workflow, id))?.many;
  return gathers ? mainInputs(workflow, id).map((from) => makerOf(workflow, from)) : [];
}

/** What a step was made of, or what a test looked at. The main input comes first. */
export function inputsOf(workflow: Workflow, id: NodeId): NodeId[] {
  const role = isObserver(methodOf(workflow, id)) ? 'observer' : 'data';
  const wired = wiresInto(workflow, id).filter((wire) => roleOfWire(workflow, wire) === role);
  const inputs = [...mainInputs(workflow, id), ...wired.map(({ from }) => from)];
  return [...new Set(inputs.filter((from) => findNode(workflow, from)).map((from) => makerOf(workflow, from)))];
}

/** The steps to a node, each after its inputs. They start where parts are joined, as no part is the whole's own data. */
export function ownSteps(workflow: Workflow, id: NodeId): NodeId[] {
  const [seen, steps] = [new Set<NodeId>(), [] as NodeId[]];
  const visit = (step: NodeId): void => {
    if (seen.has(step)) return;
    seen.add(step);
    if (partsOf(workflow, step).length === 0) inputsOf(workflow, step).forEach(visit);
    steps.push(step);
  };
  visit(makerOf(workflow, id));
  return steps;
}

/** Those of a node's own steps whose blocks it uses as they are, with no filter after them. */
export function ownData(workflow: Workflow, id: NodeId): NodeId[] {
  const steps = ownSteps(workflow, id);
  const filtered = steps.flatMap((step) =>
    inputsOf(workflow, step)
      .slice(0, 1)
      .filter((from) => outputType(workflow, from) === outputType(workflow, step)),
  );
  return steps.filter((step) => !filtered.includes(step));
}

/**
 * For each test and comparison, the networks whose own data it observed. Data that are drawn only after a filter or a
 * join count for those networks. A test of a branch that nothing draws has no network.
 */
export function observedNetworks(workflow: Workflow): Map<NodeId, NodeId[]> {
  const networks = nodesGiving(workflow, 'network');
  const tiers = [
    networks.map((id) => new Set(ownData(workflow, id))),
    networks.map((id) => dataUpstreamOf(workflow, id)),
  ];
  const having = (blocks: readonly NodeId[]): NodeId[] =>
    tiers
      .map((held) => networks.filter((_, index) => blocks.length > 0 && blocks.every((id) => held[index].has(id))))
      .find((found) => found.length > 0) ?? [];
  const observed = (id: NodeId): NodeId[] => {
    const sets = partsOf(workflow, id);
    return sets.length > 0 ? [...new Set(sets.flatMap((set) => having([set])))] : having(inputsOf(workflow, id));
  };
  const observers = [...nodesGiving(workflow, 'report'), ...nodesGiving(workflow, 'comparison')];
  return new Map(observers.map((id) => [id, observed(id)]));
}

/** The tests and comparisons of any of these networks. */
export function observersOf(workflow: Workflow, networks: readonly NodeId[]): NodeId[] {
  return [...observedNetworks(workflow)]
    .filter(([, observed]) => observed.some((id) => networks.includes(id)))
    .map(([id]) => id);
}

/** The tests that have no network, on branches that start from the data of these. */
export function testsBeside(workflow: Workflow, networks: readonly NodeId[]): NodeId[] {
  const used = new Set(networks.flatMap((id) => [...dataUpstreamOf(workflow, id)]));
  const drawn = new Set(nodesGiving(workflow, 'network').flatMap((id) => [...dataUpstreamOf(workflow, id)]));
  const observed = observedNetworks(workflow);
  return nodesGiving(workflow, 'report').filter((id) => {
    const fork = [...upstreamOf(workflow, id)].find((step) => drawn.has(step));
    return observed.get(id)?.length === 0 && (fork === undefined || used.has(fork));
  });
}
