// A computed block with its style, ready for a sheet. The app, the command line and the library all draw from this.
import type { Comparison } from '../core/blocks/comparison';
import type { Network } from '../core/blocks/network';
import { InputError } from '../core/errors';
import { collectingTask } from '../core/task';
import { memberName, type Members } from '../graph/engine/members';
import { blockAt } from '../graph/engine/state';
import { registryOf, type NodeId } from '../graph/workflow/workflow';
import type { View } from '../kit/view';
import { wiredTitles, withInputMembers } from '../recipes/describe/branch-titles';
import { figureInputs } from '../recipes/describe/figure-data';
import { departures, shownNetwork } from '../viewer/editing/shown-network';
import { styleFrom } from '../viewer/editing/stored-style';
import type { Drawing, NetworkDrawing, ViewDrawing } from '../viewer/export/layout/drawing';
import { PIXELS_PER_MM } from '../viewer/export/sheet';
import { withComparison } from '../viewer/styling/comparison';
import { figureOfView, roomOnPaper, type Painting, type Setting } from '../viewer/views/picture';
import { comparisonsOf } from './comparisons';
import { reshape } from '../viewer/reshaping/reshape';

export type Results = Members;

export interface DrawingOptions {
  readonly caption?: string;
  /** By default the first that shows the block. */
  readonly view?: View;
  /** In millimetres, of the figure or its panel. */
  readonly width?: number;
  /** It colours a network's splits, even if undefined. Left out, the first that they take part in. */
  readonly comparison?: Comparison;
}

/** Of a node that has been computed. */
export async function drawingOf(results: Results, node: NodeId, options: DrawingOptions = {}): Promise<Drawing> {
  const { workflow, states } = results;
  const block = blockAt(states, node);
  if (!block) throw new InputError('There is nothing to draw yet.');
  const view = options.view ?? registryOf(workflow).viewsOf(block).at(0);
  if (!view && block.type === 'traits') {
    const advice = 'If it holds distances or similarities, say so with --read-as. Genotypes must be given as VCF.';
    throw new InputError(
      `There is no network to draw: the file was read as a table of traits, which can only colour one. ${advice}`,
    );
  }
  if (!view) {
    const advice =
      block.type === 'unaligned' ? ' Align the sequences first, with MAFFT, Muscle or ClustalW as a step.' : '';
    throw new InputError(
      `There is no network to draw: the analysis ends with ${registryOf(workflow).blockName(block.type)}.${advice}`,
    );
  }
  if (block.type === 'network' && view.id === 'network') {
    const compared = comparisonsOf(workflow, node).map((id) => blockAt(states, id));
    const { comparison } = { comparison: compared.find((other) => other?.type === 'comparison'), ...options };
    return networkDrawing(results, node, block, comparison, options.caption);
  }
  const setting = settingOf(results, node);
  try {
    const draw = await view.load();
    const drawing = viewDrawing((context) => draw(block, context), setting, options);
    return { ...drawing, memberName: memberName(results, node) };
  } catch (error) {
    // The view may be a plug-in's, whose fault is not one of the program.
    throw new InputError(`The view “${view.id}” has failed. ${error instanceof Error ? error.message : String(error)}`);
  }
}

/** `comparison` colours its splits. */
export function networkDrawing(
  results: Results,
  viewer: NodeId,
  computed: Network,
  comparison: Comparison | undefined,
  caption = '',
): NetworkDrawing {
  const { workflow, states } = results;
  const network = shownNetwork(computed, workflow.styles, viewer, reshape);
  const style = styleFrom(workflow.styles, figureInputs(workflow, states, viewer));
  return {
    network,
    style: withComparison(style, network, comparison),
    caption,
    memberName: memberName(results, viewer),
    compared: comparison?.weights.length,
    departures: departures(computed, workflow.styles, viewer),
  };
}

export type NodeSetting = Pick<Setting, 'style' | 'inputs'>;

export function settingOf(results: Results, node: NodeId): NodeSetting {
  const { workflow, states } = results;
  const style = styleFrom(workflow.styles, figureInputs(workflow, states, node));
  return { style, inputs: withInputMembers(results, node, wiredTitles(workflow, node)) };
}

export function viewDrawing(
  painting: Painting,
  setting: NodeSetting,
  { caption = '', width = Infinity }: DrawingOptions,
): ViewDrawing {
  const task = collectingTask();
  const figure = figureOfView(
    painting,
    { ...setting, ...roomOnPaper(width * PIXELS_PER_MM), theme: 'light' },
    task.warn,
  );
  return { figure, warnings: task.warnings, caption, leastTypeSize: setting.style.leastTypeSize };
}
