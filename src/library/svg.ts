import { produce } from 'immer';
import { InputError } from '../core/errors';
import { listNames } from '../core/phrases';
import type { Task } from '../core/task';
import { composeSheet } from '../viewer/export/layout/compose';
import { writeSheet, type Platform } from '../viewer/export/write-sheet';
import type { NodeStates } from '../graph/engine/engine';
import type { NodeId } from '../graph/workflow/workflow';
import { nodeShown, viewNamed } from '../headless/choose-view';
import { drawingOf, type Results } from '../headless/drawing';
import { Evaluation } from '../headless/evaluation';
import { reshapingStyles, type ReshapingOptions } from '../headless/reshaping';
import { figureInputs } from '../recipes/describe/figure-data';
import { addFiles, type OpenedFile } from '../splitstree/open';
import { settingRings } from '../viewer/styling/ring-traits';
import type { Settings } from '../viewer/styling/settings';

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

interface SvgOptions extends ReshapingOptions {
  readonly width?: number;
  readonly title?: string;
  readonly view?: string;
  readonly leastType?: number;
  readonly showSupport?: string;
  readonly memberName?: boolean;
  readonly rings?: readonly string[];
}

/** With the traits of a file, which no step may have needed. */
export function withTraits(evaluation: Evaluation, file: OpenedFile): Evaluation {
  const workflow = produce(evaluation.plan.workflow, (draft) => {
    addFiles(draft, [{ ...file, types: ['traits'] }]);
  });
  const more = new Evaluation({ ...evaluation.plan, workflow }, evaluation.compute);
  evaluation.states.forEach((state, id) => more.states.set(id, state));
  return more;
}

function ringStyles({ workflow, states }: Results, node: NodeId, rings: readonly string[]): Settings {
  const known = figureInputs(workflow, states, node).traits?.traits.map(({ name }) => name) ?? [];
  const unknown = rings.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(
      `There is no trait “${unknown}” for a ring. ${known.length > 0 ? `There are ${listNames(known)}.` : 'Give a table as `traits`.'}`,
    );
  return settingRings(workflow.styles, rings);
}

export async function svgOf(
  evaluation: Evaluation,
  { width, title, view: name, leastType, showSupport, memberName, rings, ...reshaping }: SvgOptions,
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
    ...(rings && ringStyles({ workflow, states }, node, rings)),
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
