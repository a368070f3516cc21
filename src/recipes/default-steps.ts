import type { BlockType } from '../core/blocks/block';
import type { Datatype } from '../core/blocks/characters';
import { mainPortOf } from '../graph/workflow/topology';
import type { Configured, Method, Values } from '../kit/method';
import { BUILT_INS } from '../nodes/registry';

/** What is known of the data, beyond its type, that decides the default method. */
export interface DataHints {
  readonly datatype?: Datatype;
  readonly multiLabelled?: boolean;
}

/** For the methods that Splitloom itself refers to. */
export function builtIn(name: string, params: Values = {}): Configured {
  const method = BUILT_INS.methodNamed(name);
  if (!method) throw new Error(`no method ${name}`);
  return { method, params };
}

/**
 * The next step towards a network, as in SplitsTree4. Unaligned sequences have none: padding them would give a network
 * that looks right and is not.
 */
export function defaultStep(type: BlockType, hints: DataHints = {}): Configured | undefined {
  const names: Partial<Record<BlockType, string>> = {
    characters: hints.datatype === 'snp' ? 'AlleleSharing' : 'UncorrectedP',
    distances: 'NeighborNet',
    quartets: 'Coalescent',
    trees: hints.multiLabelled ? 'MultiLabelledTree' : 'TreeSelector',
    splits: 'EqualAngle',
  };
  const name = names[type];
  return name === undefined ? undefined : builtIn(name);
}

/** The default steps from a type to one of the wanted ones, if they lead there. */
export function stepsBetween(
  type: BlockType,
  wanted: readonly BlockType[],
  hints?: DataHints,
): Configured[] | undefined {
  if (wanted.includes(type)) return [];
  const step = defaultStep(type, hints);
  const rest = step && stepsBetween(step.method.output as BlockType, wanted, hints);
  return rest && [step, ...rest];
}

/** The types that a method's main port takes. */
export const acceptedBy = (method: Method): readonly BlockType[] => mainPortOf(method)?.accepts ?? [];

/** As opposed to a filter or a support value, which can only hand on splits that it was given. */
function makesSplits({ output, inputs, readsReplicates }: Method): boolean {
  return output === 'splits' && (readsReplicates === true || !Object.values(inputs)[0]?.accepts.includes('splits'));
}

/** Whether the splits at the end of these methods could explode when drawn. */
export function needsDimensionFilter(chain: readonly Method[]): boolean {
  const madeAt = chain.findLastIndex(makesSplits);
  return madeAt >= 0 && !chain.slice(madeAt).some((method) => method.circular || method.name === 'DimensionFilter');
}
