import * as z from 'zod/mini';
import { LAYOUT_STRATEGIES } from '../../core/choices';
import type { Memory } from '../../core/layout/memory';
import { defineMethod } from '../../kit/method';
import { choice, names, stored } from '../../kit/params';
import { placesSchema } from '../layouts/places';

const DAMAGED = 'must be a drawing that this version of Splitloom remembered';
const splitList = z.array(z.array(z.number(DAMAGED), DAMAGED).check(z.minLength(2, DAMAGED)), DAMAGED);
const memory = z.intersection(
  z.object({ version: z.literal(1, DAMAGED), splits: splitList, earlierSplits: splitList }, DAMAGED),
  placesSchema(DAMAGED),
);

export const stabilizeMethod = defineMethod({
  id: 'stabilize',
  name: 'Stabilize',
  aliases: ['Stabilise'],
  group: 'Compare',
  drawsFromPreviews: true,
  help: 'Finds one order and orientation of the taxa for several networks, so that each taxon lies in the same region of all of them. Wire it to the guide of each layout.',
  details:
    'Taxa are matched by name. If there is a circular order in which every split is an arc, it is found whenever the ' +
    'inputs have the same taxa, there are only two different sets of taxa, each taxon is in all of those sets or in ' +
    'just one, or there are at most nine taxa. Beyond that the problem is NP-hard, and such an order can be missed. ' +
    'Where none is found, splits are taken greedily by weight, with each input scaled to the same total, and a warning ' +
    'says how much did not fit.\n\n' +
    'No split is dropped or reweighted. A network that the joint order would tangle, though it is circular by itself, ' +
    'is drawn from an order of its own that is close to the joint one. Each is then rotated and mirrored to match the ' +
    'remembered drawing or, without one, the first input. Remembered splits count only after those of the inputs, and ' +
    'about 5,000 of the heaviest are kept. Time grows as the number of splits times the number of taxa.',
  citations: [
    {
      authors: ['Booth, K. S.', 'Lueker, G. S.'],
      year: 1976,
      title: 'Testing for the consecutive ones property, interval graphs, and graph planarity using PQ-tree algorithms',
      source: 'Journal of Computer and System Sciences',
      volume: '13',
      pages: '335–379',
    },
  ],
  inputs: { splits: { accepts: ['splits'], role: 'observer', many: true, takesWhole: true } },
  output: 'guide',
  params: {
    Strategy: choice({
      label: 'Strategy',
      help: 'Stabilize stays close to the last drawing, and Snowball to all earlier ones. Keep holds the order of the taxa even if edges then cross. Recompute starts afresh.',
      aliases: ['LayoutStrategy'],
      options: LAYOUT_STRATEGIES,
      optionAliases: { Stabilise: 'Stabilize' },
      default: 'Stabilize',
    }),
    Cycle: names({
      of: 'taxa',
      role: 'order',
      label: 'Order of the taxa',
      help: 'A circular order of your own. Keep follows it exactly, and the other strategies as far as the splits allow.',
    }),
    Memory: stored<Memory | null>({
      label: 'Remembered drawing',
      help: 'The drawing to stay close to. It is stored in the document, so that everyone sees the same picture.',
      schema: z.nullable(memory),
      default: null,
    }),
  },
  describe: ({ Strategy, Cycle, Memory }) =>
    Strategy === 'Keep' && (Cycle.length > 0 || Memory)
      ? 'The networks were drawn from a fixed circular order of the taxa'
      : 'The networks were drawn as closely as their splits allowed to one circular order of the taxa, and turned to match',
  load: () => import('../../core/layout/stabilize/stabilize'),
  run: ({ splits }, { Strategy, Cycle, Memory }, task, code) =>
    code.stabilize(splits, { strategy: Strategy, cycle: Cycle, memory: Memory }, task),
});
