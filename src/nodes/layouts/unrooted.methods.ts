import { countOf, listNames } from '../../core/phrases';
import { defineMethod } from '../../kit/method';
import { integer } from '../../kit/params';
import {
  DaylightIterations,
  drawingNotes,
  DRESS_HUSON_2004,
  GAMBETTE_HUSON_2008,
  LAYOUT_INPUTS,
  Orientation,
  RunConvexHull,
  SIZE_LIMIT,
  toScale,
} from './common';

export const equalAngleMethod = defineMethod({
  id: 'equal-angle',
  name: 'EqualAngle',
  keywords: ['draw'],
  usual: 1,
  aliases: ['Embed'],
  group: 'Layouts',
  isLayout: true,
  drawsFromPreviews: true,
  help: 'Draws splits as an unrooted network or tree, with the taxa spread evenly around it.',
  details:
    'Splits that fit one circular order of the taxa are drawn without crossing edges, with one box for each pair that ' +
    'conflicts, in time near the size of the network. The order is that of the splits if it suits all of them, and is ' +
    'otherwise sought with a PQ-tree, the heaviest splits first. The remaining splits are added by convex hull. ' +
    `${SIZE_LIMIT}\n\n` +
    'Equal daylight, box opening and the spring embedder run in that order. They only turn splits, so edges stay ' +
    'parallel and to scale, and a drawing without crossings gets none. In the spring embedder, unlike that of ' +
    'SplitsTree4, only the taxa repel each other. A round of each takes time up to the square of the number of splits, ' +
    'and more for daylight where splits were added by convex hull.',
  citations: [DRESS_HUSON_2004, GAMBETTE_HUSON_2008],
  cite: (values) =>
    values.DaylightIterations + values.OptimizeBoxesIterations + values.SpringEmbedderIterations > 0
      ? [DRESS_HUSON_2004, GAMBETTE_HUSON_2008]
      : [DRESS_HUSON_2004],
  inputs: LAYOUT_INPUTS,
  output: 'network',
  params: {
    UseWeights: toScale('Weights'),
    RunConvexHull,
    DaylightIterations,
    OptimizeBoxesIterations: integer({
      label: 'Open boxes',
      help: 'Rounds of widening narrow boxes. About 10 are enough.',
      default: 0,
      min: 0,
      max: 1000,
    }),
    SpringEmbedderIterations: integer({
      label: 'Spring embedder',
      help: 'Rounds of pushing the taxa apart. Try 500: it stops early when nothing moves.',
      default: 0,
      min: 0,
      max: 10_000,
    }),
    Orientation,
  },
  describe: (values) => {
    const steps = Object.entries({
      'equal daylight': values.DaylightIterations,
      'box opening': values.OptimizeBoxesIterations,
      'a spring embedder': values.SpringEmbedderIterations,
    }).flatMap(([name, rounds]) => (rounds > 0 ? `${name} (${countOf(rounds, 'iteration')})` : []));
    const refined = steps.length > 0 ? ` followed by ${listNames(steps)}` : '';
    return `The splits were drawn with the equal-angle algorithm${refined}${drawingNotes(values.UseWeights, values.RunConvexHull)}`;
  },
  load: () => import('./unrooted.code'),
  run: ({ splits, guide }, values, task, code) =>
    code.equalAngle(
      splits,
      {
        guide: guide ?? code.guideToPlaces(splits, values.Orientation),
        useWeights: values.UseWeights,
        runConvexHull: values.RunConvexHull,
        daylightIterations: values.DaylightIterations,
        boxIterations: values.OptimizeBoxesIterations,
        springIterations: values.SpringEmbedderIterations,
      },
      task,
    ),
});

export const convexHullMethod = defineMethod({
  id: 'convex-hull',
  name: 'ConvexHull',
  group: 'Layouts',
  isLayout: true,
  drawsFromPreviews: true,
  help: 'Draws splits with every box and cube that they allow. For binary characters this is the median network.',
  details:
    'The result is the Buneman graph, in which k splits that all conflict form a cube of k dimensions, so it can grow ' +
    `exponentially. Edges take their directions as in EqualAngle. ${SIZE_LIMIT}`,
  citations: [DRESS_HUSON_2004],
  inputs: LAYOUT_INPUTS,
  output: 'network',
  params: {
    Weights: toScale('UseWeights'),
    ScaleNodesMaxSize: integer({
      label: 'Largest shared node',
      help: 'How many pixels wide the node with the most taxa is, where taxa share nodes. Other widths are in proportion, but none shrinks.',
      default: 0,
      min: 0,
      max: 200,
    }),
    Orientation,
  },
  describe: ({ Weights, ScaleNodesMaxSize }) =>
    `The splits were drawn with the convex hull algorithm${drawingNotes(Weights)}` +
    (ScaleNodesMaxSize > 0
      ? `, with shared nodes up to ${countOf(ScaleNodesMaxSize, 'pixel')} wide by their number of taxa`
      : ''),
  load: () => import('./unrooted.code'),
  run: ({ splits, guide }, { Weights, ScaleNodesMaxSize, Orientation }, task, code) => ({
    ...code.convexHull(splits, { guide: guide ?? code.guideToPlaces(splits, Orientation), useWeights: Weights }, task),
    ...(ScaleNodesMaxSize > 0 && { sharedVertexSize: ScaleNodesMaxSize }),
  }),
});

export const outlineMethod = defineMethod({
  id: 'outline',
  name: 'Outline',
  keywords: ['draw'],
  usual: 5,
  aliases: ['PhylogeneticOutline'],
  group: 'Layouts',
  isLayout: true,
  drawsFromPreviews: true,
  help: 'Draws only the rim of the network. The taxa lie where EqualAngle puts them, and thousands need few edges.',
  details:
    'Each split has at most two edges, which are parallel and to scale. The inner paths are not drawn, so the way ' +
    'between two taxa along the rim can be longer than the sum of the splits between them. Splits that do not fit the ' +
    'circular order of the taxa are left out, with a warning.',
  citations: [
    {
      authors: ['Bagci, C.', 'Bryant, D.', 'Cetinkaya, B.', 'Huson, D. H.'],
      year: 2021,
      title: 'Microbial phylogenetic context using phylogenetic outlines',
      source: 'Genome Biology and Evolution',
      volume: '13',
      pages: 'evab213',
    },
  ],
  inputs: LAYOUT_INPUTS,
  output: 'network',
  params: { UseWeights: toScale('Weights'), Orientation },
  describe: ({ UseWeights }) => `The splits were drawn as a phylogenetic outline${drawingNotes(UseWeights, false)}`,
  load: () => import('./unrooted.code'),
  run: ({ splits, guide }, { UseWeights, Orientation }, task, code) =>
    code.outline(splits, { guide: guide ?? code.guideToPlaces(splits, Orientation), useWeights: UseWeights }, task),
});

export const noGraphMethod = defineMethod({
  id: 'no-graph',
  name: 'NoGraph',
  group: 'Layouts',
  drawsNothing: true,
  isLayout: true,
  drawsFromPreviews: true,
  help: 'Draws nothing. Use it when you want only the splits, and their network would be large.',
  details: 'The result is a network without vertices, which still carries the splits.',
  inputs: { splits: LAYOUT_INPUTS.splits },
  output: 'network',
  params: {},
  describe: () => 'The splits were not drawn',
  load: () => import('../../core/layout/equal-angle'),
  run: ({ splits }, _values, _task, code) => code.noGraph(splits),
});
