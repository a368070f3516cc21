import type { TextFile } from '../../core/formats/data-file';
import type { Method, Values } from '../../kit/method';
import type { PluginRecord } from '../../kit/plugin-record';
import type { NodeId } from '../workflow/workflow';
import type { Done, Failed, Waiting } from './state';

/**
 * What a source of a series is asked for: its `list`, the member in view by its label (or else the first), or each
 * member in turn. Without this it gives the undivided data.
 */
export type Asked = 'list' | 'each' | { readonly shown: string | undefined };

/** A computation. Its key is a hash of the method, the values and the inputs' keys, so it is known before any result. */
export interface Computation {
  readonly key: string;
  readonly method: Method;
  readonly values: Values;
  readonly file?: TextFile;
  readonly inputs: readonly { readonly port: string; readonly step: PlannedNode }[];
  /** The series that its result varies with. They are no part of its key, which is that of the member in view. */
  readonly over: readonly Over[];
  readonly asked?: Asked;
  /** The list of members: for the member in view, and for a collector. */
  readonly series?: PlannedNode;
  /** For a collector. */
  readonly rerun?: Rerun<PlannedNode>;
}

export interface Over {
  readonly source: NodeId;
  readonly series: PlannedNode;
}

/** A node that cannot run as the graph stands, or the list of a sweep, which need not. */
export interface Settled {
  readonly key: string;
  readonly state: Waiting | Failed | Done;
}

export type PlannedNode = Computation | Settled;

/** A computation as plain data, apart from what it needs. */
export interface Call {
  readonly method: string;
  /** So that members from two versions of a plug-in are not merged. */
  readonly plugin?: PluginRecord;
  readonly values: Values;
  /** Of its inputs, in their order. */
  readonly ports: readonly string[];
  readonly asked?: Asked;
  readonly chains?: readonly Chain[];
}

export interface ChainStep extends Call {
  /** In the order of `needsOf`. Each is the place of an earlier step, or ~place among the given blocks. */
  readonly needs: readonly number[];
}

/** What is run for a member. Its result is that of the last step. */
export interface Chain {
  /** A hash of the steps and all above them, which is the same whichever member is in view. */
  readonly key: string;
  readonly steps: readonly ChainStep[];
}

export interface Rerun<Given> {
  /** What the chains take that is the same for all members. */
  readonly given: readonly Given[];
  /** One for all members, or in a sweep one for each. */
  readonly chains: readonly Chain[];
}

/** All that a step waits for: its inputs, then any list of members, and then what its chains are given. */
export function needsOf({ inputs, series, rerun }: Computation): PlannedNode[] {
  return [...inputs.map(({ step }) => step), ...(series ? [series] : []), ...(rerun?.given ?? [])];
}

export function callOf({ method, values, inputs, asked, rerun }: Computation): Call {
  return {
    ...{ method: method.id, values, ports: inputs.map(({ port }) => port) },
    ...(method.plugin && { plugin: method.plugin }),
    ...(asked && { asked }),
    ...(rerun && { chains: rerun.chains }),
  };
}

export const overOf = (step: PlannedNode): readonly Over[] => ('state' in step ? [] : step.over);

/** The values that members see, in which those that only choose or sum them up have their defaults. */
export function memberValues({ params, sparesMembers = [] }: Method, values: Values): Values {
  return { ...values, ...Object.fromEntries(sparesMembers.map((name) => [name, params[name].default])) };
}
