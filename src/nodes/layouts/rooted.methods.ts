import type { Block } from '../../core/blocks/block';
import { PHYLOGRAM_SHAPES } from '../../core/choices';
import { WIDEST_LINE } from '../../core/limits';
import { defineMethod } from '../../kit/method';
import { choice, flag, integer, names } from '../../kit/params';
import {
  DaylightIterations,
  drawingNotes,
  GAMBETTE_HUSON_2008,
  LAYOUT_INPUTS,
  Orientation,
  RunConvexHull,
  SIZE_LIMIT,
  toScale,
} from './common';
import { rootedWhere } from './root-words';

const Outgroup = names({
  of: 'taxa',
  label: 'Outgroup',
  help: 'The root goes on the branch to these taxa. With none, it stays where the data have it. Data without a root get one halfway between the two most distant taxa.',
});

const ROOTING =
  '[The root](roots.md) is that of the data, unless you name an outgroup. It then goes in the middle of the split with ' +
  'the smallest side that holds all of the outgroup, and a warning names any other taxa on that side. A root that is on ' +
  'that branch already keeps its place.';

const USUAL_DAYLIGHT = 5;

function rootedAndDrawn(outgroup: readonly string[], result?: Block): string {
  const where = rootedWhere(outgroup, 'at the midpoint', result);
  return where ? `rooted ${where} and drawn` : 'drawn from the existing root';
}

export const rootedEqualAngleMethod = defineMethod({
  id: 'rooted-equal-angle',
  name: 'RootedEqualAngle',
  keywords: ['outgroup', 'root'],
  usual: 5,
  group: 'Layouts',
  isLayout: true,
  drawsFromPreviews: true,
  help: 'Draws splits as a network that fans out from a root on the left.',
  details: `${ROOTING} Otherwise it works as EqualAngle does. A guide gives the order of the taxa. SplitsTree4's \`MaxAngle\` is the whole opening, 120 unless changed, so a command's value above 90 is halved. ${SIZE_LIMIT}`,
  citations: [GAMBETTE_HUSON_2008],
  inputs: LAYOUT_INPUTS,
  output: 'network',
  params: {
    Outgroup,
    UseWeights: toScale('Weights'),
    RunConvexHull,
    MaxAngle: integer({
      label: 'Spread',
      help: 'How many degrees the fan opens to either side.',
      default: 75,
      min: 1,
      max: 90,
      control: 'slider',
    }),
    OptimizeDaylight: flag({
      label: 'Spread evenly',
      help: `Runs ${USUAL_DAYLIGHT} rounds of equal daylight, unless you give another number.`,
      default: false,
    }),
    DaylightIterations,
    Orientation,
    SpecialSwitch: flag({
      label: 'Aim at a line',
      help: `Points the taxa at evenly spaced places on a line, not an arc, which gives the middle ones more room. The fan then opens at most ${WIDEST_LINE}°.`,
      default: false,
    }),
  },
  oldValues: { MaxAngle: (text) => (Number(text) > 90 ? String(Math.round(Number(text) / 2)) : text) },
  describe: (values, result) =>
    `The splits were ${rootedAndDrawn(values.Outgroup, result)} with the rooted equal-angle algorithm` +
    (values.SpecialSwitch ? ' (with directions evenly spaced along a line)' : '') +
    (values.OptimizeDaylight || values.DaylightIterations > 0 ? ' followed by equal daylight' : '') +
    drawingNotes(values.UseWeights, values.RunConvexHull),
  load: () => import('./rooted.code'),
  run: ({ splits, guide }, values, task, code) =>
    code.rootedEqualAngle(
      splits,
      {
        guide: guide ?? code.guideToPlaces(splits, values.Orientation),
        outgroup: code.outgroupTaxa(splits.taxa, values.Outgroup, task),
        useWeights: values.UseWeights,
        runConvexHull: values.RunConvexHull,
        maxAngle: values.MaxAngle,
        towardsLine: values.SpecialSwitch,
        daylightIterations: values.DaylightIterations || (values.OptimizeDaylight ? USUAL_DAYLIGHT : 0),
      },
      task,
    ),
});

export const phylogramMethod = defineMethod({
  id: 'phylogram',
  name: 'Phylogram',
  keywords: ['outgroup', 'root', 'tree', 'cladogram'],
  usual: 5,
  group: 'Layouts',
  isLayout: true,
  drawsFromPreviews: true,
  help: 'Draws a tree from a root, with one row for each taxon, or in a circle. The splits must not conflict.',
  details:
    `${ROOTING} Only the distance from the root is to scale: from left to right, or outwards in a circle. A taxon ` +
    'without a split of its own gets a branch of length 0. In a slanted tree that is not a cladogram, edges can cross ' +
    'where a vertex has more than two children. A guide gives the order of the taxa, as far as the tree allows.',
  inputs: LAYOUT_INPUTS,
  output: 'network',
  params: {
    Shape: choice({ label: 'Shape', help: 'How the branches run.', options: PHYLOGRAM_SHAPES, default: 'Rectangular' }),
    Cladogram: flag({
      label: 'Cladogram',
      help: 'Shows only the branching, with all tips level, and so is never to scale.',
      default: false,
    }),
    Weights: toScale('UseWeights'),
    Outgroup,
    UseOutgroup: flag({
      label: 'Use the outgroup',
      help: 'Turn this off to draw as if there were no outgroup, without clearing it.',
      default: true,
    }),
    Orientation,
  },
  fixedOptions: { Angle: { reason: 'It only stretched a slanted cladogram, which is not to scale.' } },
  describe: ({ Shape, Cladogram, Weights, Outgroup, UseOutgroup }, result) =>
    `The tree was ${rootedAndDrawn(UseOutgroup ? Outgroup : [], result)} as a ${Shape.toLowerCase()} ` +
    (Cladogram ? 'cladogram' : `phylogram${drawingNotes(Weights)}`),
  load: () => import('./rooted.code'),
  run: ({ splits, guide }, { Shape, Cladogram, Weights, Outgroup, UseOutgroup, Orientation }, task, code) => {
    const outgroup = UseOutgroup ? code.outgroupTaxa(splits.taxa, Outgroup, task) : [];
    return code.phylogram(
      splits,
      {
        guide: guide ?? code.guideToPlaces(splits, Orientation),
        outgroup,
        shape: Shape,
        cladogram: Cladogram,
        useWeights: Weights,
      },
      task,
    );
  },
});
