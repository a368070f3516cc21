// The collector behind the table of a series. No analysis holds it: it is put below a step for the length of a run.
import type { Block } from '../../core/blocks/block';
import type { Series } from '../../core/blocks/series';
import { defineMethod } from '../../kit/method';
import type { Registry } from '../../kit/registry';
import type { Collected, MemberIncident } from '../../kit/series';
import { BLOCKS } from '../../nodes/blocks/blocks';

type Figures = readonly (readonly [name: string, value: number])[];

/** What one step gave for one member. */
interface StepOutcome {
  /** That of a test's report. */
  readonly title?: string;
  readonly figures: Figures;
  readonly incidents: readonly MemberIncident[];
}

export interface SeriesOutcomes extends Series {
  readonly outcomes: readonly StepOutcome[];
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

function figuresOf(block: Block): Figures {
  const count = block.taxa.labels.length;
  const taxa = ['Taxa', count] as const;
  switch (block.type) {
    case 'report':
      return block.figures.map(({ name, value }) => [name, value]);
    case 'distances':
      return [taxa, ['Mean distance', sumOf(block.values) / (count * (count - 1))]];
    case 'trees': {
      const lengths = block.trees.map(({ length, parent }) => sumOf(length.filter((_, vertex) => parent[vertex] >= 0)));
      return [taxa, lengths.length === 1 ? ['Tree length', lengths[0]] : ['Trees', lengths.length]];
    }
    case 'splits': {
      const { weights, fit } = block;
      const fits = [['Fit', fit?.fit ?? NaN] as const, ['LS fit', fit?.lsFit ?? NaN] as const];
      return [taxa, ['Splits', weights.length], ['Total weight', sumOf(weights)], ...fits];
    }
    case 'network':
      return block.splits ? figuresOf(block.splits) : [taxa, ['Nodes', block.x.length], ['Edges', block.from.length]];
    default:
      return [taxa];
  }
}

export const outcomes = defineMethod({
  id: 'member-outcomes',
  name: 'Series',
  group: 'Series',
  help: 'Keeps the main figures of each member, or why it failed.',
  inputs: { data: { accepts: BLOCKS.map(({ id }) => id), alsoAccepts: () => true } },
  output: 'series',
  params: {},
  describe: () => 'The figures of all members were tabulated',
  keep: (results): StepOutcome[] =>
    Array.from(results, ({ block, incidents }) => ({
      ...(block?.type === 'report' && { title: block.title }),
      figures: block ? figuresOf(block).filter(([, value]) => !Number.isNaN(value)) : [],
      incidents,
    })),
  run(_inputs, _values, { collected }): SeriesOutcomes {
    const { series, parts } = collected as Collected;
    return { ...series, outcomes: (parts as readonly StepOutcome[][]).flat() };
  },
});

export const withOutcomes = (registry: Registry): Registry => registry.with({ methods: [outcomes] });
