import type { Draft } from 'immer';
import type { BlockType } from '../core/blocks/block';
import { InputError } from '../core/errors';
import type { Configured, Values } from '../kit/method';
import { builtIn, defaultStep, needsDimensionFilter, type DataHints } from '../recipes/default-steps';
import { stabilize, takesGuide } from '../recipes/edits/alternatives';
import { appendAll } from '../recipes/edits/append';
import { outputType } from '../graph/workflow/topology';
import type { NodeId, Workflow } from '../graph/workflow/workflow';
import { changedParams } from '../kit/values';
import { TRANSFORM_KEYWORDS, type Assumptions } from './assumptions';
import { BUILT_INS } from '../nodes/registry';

/** A filter, unless all its values are the defaults, which let everything through. */
function filterWith(name: string, params: Values): Configured[] {
  const step = builtIn(name, params);
  return changedParams(step).length > 0 ? [step] : [];
}

/** The filters that the assumptions put on the data itself, before any method. */
export function sourceFilters(source: BlockType, assumptions: Assumptions): Configured[] {
  return [...filterWith('TaxaFilter', assumptions.taxa), ...filtersOn(source, assumptions)];
}

function filtersOn(type: BlockType, { sites, trees }: Assumptions): Configured[] {
  if (type === 'characters') return filterWith('SiteFilter', sites);
  return type === 'trees' ? filterWith('TreeFilter', trees) : [];
}

function splitFilters(before: readonly Configured[], assumptions: Assumptions): Configured[] {
  const { splitFilter, leastSquares, bootstrap } = assumptions;
  const guarded = splitFilter === undefined || splitFilter?.method.name === 'DimensionFilter';
  const needless = guarded && !needsDimensionFilter(before.map(({ method }) => method));
  const filter = splitFilter === null || needless ? [] : [splitFilter ?? builtIn('DimensionFilter')];
  if (leastSquares && !before.some(({ method }) => method.output === 'distances'))
    throw new InputError('SplitsPostProcess leastsquares needs distances, and these splits do not come from any.');
  const filters = leastSquares ? [...filter, builtIn('LeastSquares')] : filter;
  const support = bootstrap ? [builtIn('Bootstrap', bootstrap)] : [];
  // Replicates pass the same filters as the data, except for the one that needs their outcome.
  return splitFilter?.method.name === 'ConfidenceFilter' ? [...support, ...filters] : [...filters, ...support];
}

/** The steps that the assumptions describe, after a source of the given type. */
export function pipelineSteps(source: BlockType, assumptions: Assumptions, hints: DataHints): Configured[] {
  // SplitsTree's pipeline has no place for a type from outside.
  if (!BUILT_INS.method(source)) return sourceFilters(source, assumptions);
  const steps = [builtIn(source), ...filterWith('TaxaFilter', assumptions.taxa)];
  for (let type: BlockType | undefined = source; type !== undefined;) {
    steps.push(...filtersOn(type, assumptions));
    if (type === 'splits') steps.push(...splitFilters(steps, assumptions));
    const transform: Configured | undefined = assumptions.transforms[type] ?? defaultStep(type, hints);
    if (transform && steps.some(({ method }) => method.output === transform.method.output))
      throw new InputError(
        `${transform.method.name} leads back to ${transform.method.output}, so the pipeline has no end.`,
      );
    if (transform) steps.push(transform);
    type = transform?.method.output as BlockType | undefined;
  }
  return steps.slice(1);
}

/** Whether these values need a Stabilize node. */
export function isGuided({ Cycle, Strategy = 'Recompute' }: Values): boolean {
  return Cycle !== undefined || Strategy !== 'Recompute';
}

/** Adds the pipeline below a source, and returns its last node. */
export function addPipeline(
  draft: Draft<Workflow>,
  source: NodeId,
  assumptions: Assumptions,
  hints: DataHints,
): NodeId {
  const steps = pipelineSteps(outputType(draft, source) as BlockType, assumptions, hints);
  const last = appendAll(draft, source, steps).at(-1) ?? source;
  const { layout } = assumptions;
  if (isGuided(layout) && takesGuide(steps.at(-1)?.method)) stabilize(draft, [last], layout);
  return last;
}

/** The keywords of those assumptions that are about none of the types of block that the pipeline passes. */
export function unusedAssumptions(types: readonly string[], assumptions: Assumptions): string[] {
  const transforms = (Object.keys(assumptions.transforms) as BlockType[]).filter((type) => !types.includes(type));
  return [
    ...transforms.map((type) => TRANSFORM_KEYWORDS[type] ?? type),
    ...(!types.includes('characters') && filterWith('SiteFilter', assumptions.sites).length > 0
      ? ['exclude or exchar']
      : []),
    ...(!types.includes('trees') && filterWith('TreeFilter', assumptions.trees).length > 0 ? ['extrees'] : []),
  ];
}
