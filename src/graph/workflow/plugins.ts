// A node records the plug-in that it was set up with, so that it can say what is missing or different.
import type { Draft } from 'immer';
import { TEXT_PACKING } from '../../core/assets/asset';
import type { TextFile } from '../../core/formats/data-file';
import type { PluginRecord } from '../../kit/plugin-record';
import { findNode, methodOf } from './topology';
import { registryOf, type NodeId, type Workflow } from './workflow';

function fileOf(workflow: Workflow, id: NodeId): TextFile | undefined {
  const params = Object.entries(methodOf(workflow, id)?.params ?? {});
  const [name = ''] = params.find(([, { kind }]) => kind === 'file') ?? [];
  const file = String(workflow.nodes[id].params[name]);
  return Object.hasOwn(workflow.files, file) ? workflow.files[file] : undefined;
}

/** The plug-in that brings a node's method, or that reads its file. */
export function pluginBehind(workflow: Workflow, id: NodeId): PluginRecord | undefined {
  const file = fileOf(workflow, id);
  const text = file?.asset?.packing === TEXT_PACKING ? file.asset.excerpt.text : file?.text;
  const format = text ? registryOf(workflow).formats.find(({ claims }) => claims?.(text)) : undefined;
  return (format ?? methodOf(workflow, id))?.plugin;
}

/** Call it after a change to a node's method or settings. */
export function recordPlugin(draft: Draft<Workflow>, id: NodeId): void {
  if (missingPlugin(draft, id)) return;
  const [node, plugin] = [draft.nodes[id], pluginBehind(draft, id)];
  if (!plugin) delete node.plugin;
  else if (JSON.stringify(node.plugin) !== JSON.stringify(plugin)) node.plugin = { ...plugin };
}

/** A release that knows no plug-ins may have given the node another method, and left the record. */
export function recordOn(workflow: Workflow, id: NodeId): PluginRecord | undefined {
  const node = findNode(workflow, id);
  return node?.plugin && (node.method.startsWith(`${node.plugin.name}:`) || fileOf(workflow, id))
    ? node.plugin
    : undefined;
}

/** Why a node cannot run, if that is for want of a plug-in. */
export function missingPlugin(workflow: Workflow, id: NodeId): string | undefined {
  const { method } = workflow.nodes[id];
  const recorded = recordOn(workflow, id);
  const name = recorded?.name ?? /^([^:]+):/.exec(method)?.[1];
  if (name === undefined) return undefined;
  const present = registryOf(workflow).plugin(name);
  if (present && methodOf(workflow, id)) return undefined;
  const cure = present
    ? `Version ${present.version}, which is in use, has no method “${method}”.`
    : 'Add its file in the app’s Preferences, or with --plugin.';
  return `This node needs the plug-in “${name}”${recorded ? `, version ${recorded.version}` : ''}. ${cure} The node’s settings are kept.`;
}

/** Coauthors compute for themselves, so with two versions they may see two results. */
export function versionWarnings(workflow: Workflow, id: NodeId): string[] {
  const recorded = recordOn(workflow, id);
  const present = recorded && registryOf(workflow).plugin(recorded.name);
  if (!present || present.version === recorded.version) return [];
  return [
    `This step was set up with version ${recorded.version} of the plug-in “${recorded.name}”, and has run with ${present.version}. The results may differ.`,
  ];
}
