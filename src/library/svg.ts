import type { Task } from '../core/task';
import { composeSheet } from '../viewer/export/layout/compose';
import { writeSheet, type Platform } from '../viewer/export/write-sheet';
import type { NodeStates } from '../graph/engine/engine';
import type { NodeId } from '../graph/workflow/workflow';
import { nodeShown, viewNamed } from '../headless/choose-view';
import { drawingOf } from '../headless/drawing';
import type { Evaluation } from '../headless/evaluation';
import { reshapingStyles, type ReshapingOptions } from '../headless/reshaping';

async function readAsset(address: string): Promise<Uint8Array> {
  // Asked for at run time, so that a bundler for browsers meets no import of Node's.
  if (address.startsWith('file:') && typeof process !== 'undefined')
    return new Uint8Array(await process.getBuiltinModule('node:fs/promises').readFile(new URL(address)));
  const response = await fetch(address);
  if (!response.ok) throw new Error(`The font at ${address} could not be loaded (status ${response.status}).`);
  return new Uint8Array(await response.arrayBuffer());
}

const platform: Platform = {
  readAsset,
  painter: { hasOtherFonts: false, paint: () => Promise.reject(new Error('an SVG needs no painter')) },
};

export async function svgOf(
  evaluation: Evaluation,
  {
    width,
    title,
    view: name,
    leastType,
    showSupport,
    memberName,
    ...reshaping
  }: ReshapingOptions & {
    width?: number;
    title?: string;
    view?: string;
    leastType?: number;
    showSupport?: string;
    memberName?: boolean;
  },
  task: Task,
): Promise<string> {
  const { plan, states } = evaluation;
  const { workflow, end } = plan;
  const view = name === undefined ? undefined : viewNamed(workflow, name);
  const compute = (id: NodeId): Promise<NodeStates> =>
    evaluation.unchosen(id).length > 0 ? Promise.resolve(states) : evaluation.need(id).then(() => states);
  const node = view ? await nodeShown(workflow, end, view, compute, task.warn) : end;
  await evaluation.need(node);
  if (evaluation.unchosen(end).length === 0) await evaluation.needColours(task.warn);
  const styles = {
    ...workflow.styles,
    ...reshapingStyles({ workflow, states }, node, reshaping, task.warn),
    ...(showSupport && { supportAs: showSupport, splitConfidences: true }),
  };
  const drawings = [
    await drawingOf({ workflow: { ...workflow, styles }, states, shown: plan.shown }, node, { view, width }),
  ];
  const sheet = composeSheet(
    { drawings, name: workflow.title, title, memberName, width, leastTypeSize: leastType },
    task,
  );
  return new TextDecoder().decode(await writeSheet(sheet, { format: 'svg', width }, platform, task));
}
