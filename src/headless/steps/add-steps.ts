// From the steps that a user names to a whole chain: the missing ones are filled in before, between and after them.
import type { Draft } from 'immer';
import type { BlockType } from '../../core/blocks/block';
import { InputError } from '../../core/errors';
import type { Configured, Method, Port } from '../../kit/method';
import { builtIn, defaultStep, needsDimensionFilter, stepsBetween } from '../../recipes/default-steps';
import type { DataHints } from '../../recipes/default-steps';
import { stabilize, takesGuide } from '../../recipes/edits/alternatives';
import { connect } from '../../graph/workflow/edits';
import { append, appendAll } from '../../recipes/edits/append';
import { insertBefore } from '../../recipes/edits/chains';
import { moveClear } from '../../recipes/edits/placement';
import type { Assumptions } from '../../splitstree/assumptions';
import { isCollector } from '../../graph/workflow/series';
import { mainChain, methodOf, outputType, sourcesOf, titleOf } from '../../graph/workflow/topology';
import { acceptedNames } from '../../graph/workflow/wire-check';
import { registryOf, type NodeId, type Workflow } from '../../graph/workflow/workflow';

/** What decides the steps that are filled in. */
export interface Filling {
  readonly hints: DataHints;
  /** The data file's own choices, which come before the defaults. */
  readonly transforms: Assumptions['transforms'];
}

export interface AddedSteps {
  /** The end of the chain, which is a network wherever one can be reached. */
  readonly end: NodeId;
  /** The last of the named steps that lie on the chain. */
  readonly named?: NodeId;
  /** The named steps that branch off it, such as tests, in their order. */
  readonly branches: readonly NodeId[];
}

const OFF_CHAIN: readonly string[] = ['traits', 'guide', 'comparison', 'report', 'tracks'];

const EXAMPLES: Partial<Record<BlockType, string>> = { trees: 'BioNJ', quartets: 'DQuartets' };

const isBranch = ({ method }: Configured): boolean => OFF_CHAIN.includes(method.output);

export const mainPortOf = (method: Method): Port => Object.values(method.inputs)[0];

/** The steps from a type to one of the wanted ones: the file's own where they lead there, else the defaults. */
export function bridge(type: BlockType, wanted: readonly BlockType[], filling: Filling): Configured[] | undefined {
  if (wanted.includes(type)) return [];
  const step = filling.transforms[type] ?? defaultStep(type, filling.hints);
  // Each is used once, since a file's methods may lead in a circle.
  const transforms = { ...filling.transforms, [type]: undefined };
  const rest = step && bridge(step.method.output as BlockType, wanted, { ...filling, transforms });
  return rest ? [step, ...rest] : stepsBetween(type, wanted, filling.hints);
}

export function addSteps(
  draft: Draft<Workflow>,
  source: NodeId,
  steps: readonly Configured[],
  filling: Filling,
): AddedSteps {
  const typeOf = (id: NodeId): BlockType => outputType(draft, id) as BlockType;

  /** A node that gives what a port takes: the nearest before `at`, or the first after it, or one made for it. */
  function supplier(port: Port, chain: readonly NodeId[], at: NodeId): NodeId | undefined {
    const before = chain.slice(0, chain.indexOf(at) + 1).reverse();
    const found = [...before, ...chain].find((id) => port.accepts.includes(typeOf(id)));
    if (found !== undefined) return found;
    for (const from of chain.toReversed()) {
      const missing = bridge(typeOf(from), port.accepts, filling);
      if (!missing) continue;
      const added = appendAll(draft, from, missing);
      moveClear(draft, added);
      return added.at(-1);
    }
    return undefined;
  }

  function attach(from: NodeId, step: Configured): NodeId {
    const id = append(draft, from, step);
    for (const [slot, port] of Object.entries(step.method.inputs)) {
      if (port.optional || sourcesOf(draft.nodes[id], slot).length > 0) continue;
      const side = supplier(port, mainChain(draft, from), from);
      if (side === undefined)
        throw new InputError(
          `${step.method.name} also needs ${acceptedNames(registryOf(draft), port)}, which no step before it gives.`,
        );
      connect(draft, { from: side, to: id, slot });
    }
    return id;
  }

  function extend(from: NodeId, step: Configured): NodeId {
    const methods = mainChain(draft, from).flatMap((id) => methodOf(draft, id) ?? []);
    const guarded = step.method.isLayout && typeOf(from) === 'splits' && needsDimensionFilter(methods);
    return attach(guarded ? append(draft, from, builtIn('DimensionFilter')) : from, step);
  }

  let end = source;
  let named: NodeId | undefined;
  const waiting: { step: Configured; at: NodeId }[] = [];
  for (const step of steps) {
    if (isBranch(step)) {
      waiting.push({ step, at: end });
      continue;
    }
    // It varies a drawing from above.
    if (step.method.sweeps && typeOf(end) === 'network') {
      insertBefore(draft, end, step);
      continue;
    }
    const missing = bridge(typeOf(end), mainPortOf(step.method).accepts, filling);
    if (!missing) throw misplaced(draft, step.method, end);
    named = end = [...missing, step].reduce(extend, end);
  }
  end = (bridge(typeOf(end), ['network'], filling) ?? []).reduce(extend, end);

  // Branches come last, so that they use the distances or splits of the chain and make none of their own.
  const branches: NodeId[] = [];
  for (const { step, at } of waiting) {
    if (step.method.output === 'guide') {
      if (takesGuide(methodOf(draft, end))) stabilize(draft, [end], step.params);
      else throw new InputError(`${step.method.name} guides a layout of splits, which ${titleOf(draft, end)} is not.`);
      continue;
    }
    // A collector of reports goes below the test before it, and takes its place.
    const test = branches.findLastIndex(
      (id) => isCollector(step.method) && mainPortOf(step.method).accepts.includes(typeOf(id)),
    );
    const from = test >= 0 ? branches.splice(test, 1)[0] : supplier(mainPortOf(step.method), mainChain(draft, end), at);
    if (from === undefined) throw misplaced(draft, step.method, at);
    const id = attach(from, step);
    moveClear(draft, [id]);
    branches.push(id);
  }
  return { end, named, branches };
}

function misplaced(workflow: Workflow, method: Method, after: NodeId): InputError {
  const port = mainPortOf(method);
  const chain = mainChain(workflow, after);
  const types = chain.map((id) => outputType(workflow, id) as BlockType);
  const giver = chain.length > 1 ? `${titleOf(workflow, after)} gives` : 'the input holds';
  const example = port.accepts.map((type) => EXAMPLES[type]).find(Boolean);
  const advice = types.some((type) => port.accepts.includes(type))
    ? ' Put it earlier among the steps.'
    : example && types.some((type) => type === 'characters' || type === 'distances')
      ? ` Put a step such as ${example} before it.`
      : '';
  return new InputError(
    `${method.name} takes ${acceptedNames(registryOf(workflow), port)}, but ${giver} ${registryOf(workflow).blockName(types[types.length - 1])}.${advice}`,
  );
}
