// What the methods paragraph says of the steps of a series: only what holds for every member.
import type { Block } from '../../core/blocks/block';
import type { Series } from '../../core/blocks/series';
import { countOf, formatCount } from '../../core/phrases';
import type { NodeStates } from '../../graph/engine/engine';
import { plan } from '../../graph/engine/plan';
import { blockAt } from '../../graph/engine/state';
import { listOf, makesSeries, seriesOf } from '../../graph/workflow/series';
import { sweepsTo, type Swept } from '../../graph/workflow/sweeps';
import { dataUpstreamOf, mainChain, methodOf, outputType, upstreamOf } from '../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../graph/workflow/workflow';
import type { Citation } from '../../kit/citation';
import type { Configured, Method } from '../../kit/method';
import { checkedValues } from '../../kit/values';
import { withWording } from '../../kit/wording';
import { inOneSentence } from './alternative-deeds';

export interface GeneralAccount {
  readonly deed: string;
  readonly figures: readonly string[];
  readonly citations: readonly Citation[];
  readonly caveats: readonly string[];
}

const NUMBER = /(?<![\p{L}\d.])(\d+(?:[.,]\d+)*(?:e[-+]?\d+)?)/u;
/** The sweep's own sentence lists all values, so more than these are told here as a range. */
const MOST_LISTED = 4;

const ONLY_AS_SAVED = 'Support that had been saved in a file was used only for the data and steps that it came with';

function eitherOf(items: readonly string[]): string {
  const last = items[items.length - 1];
  if (items.length > MOST_LISTED) return `${items[0]} to ${last}`;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${last}` : last;
}

/** The deeds of one method become one where they can. Others do so only if they differ in nothing but numbers. */
function mergedDeeds(deeds: readonly string[], areOfOneMethod: boolean): string {
  const alike = new Map<string, string[][]>();
  for (const parts of deeds.map((deed) => deed.split(NUMBER))) {
    const words = parts.filter((_, place) => place % 2 === 0).join('\n');
    alike.set(words, [...(alike.get(words) ?? []), parts]);
  }
  const [first, ...others] = [...alike.values()].map((group) =>
    group[0].map((_, place) => eitherOf([...new Set(group.map((parts) => parts[place]))])).join(''),
  );
  const single = areOfOneMethod ? inOneSentence([first, ...others]) : undefined;
  if (single !== undefined) return single;
  // Other first words may be names, as in “Hamming distances”.
  const common = /^(?:An?|The|All|Each|No|Only|Distances|Splits?|Trees|Sites)\b/;
  return [first, ...others.map((deed) => deed.replace(common, (word) => word.toLowerCase()))].join('. Alternatively, ');
}

function citationsOf({ method, params }: Configured): readonly Citation[] {
  const worded = withWording(method);
  return worded.cite?.(checkedValues(method, params)) ?? worded.citations ?? [];
}

/** Tells the steps on the way to some results, the `ends`. */
export class SeriesTeller {
  private readonly sweeps: ReadonlyMap<NodeId, Swept>;
  private planned?: ReturnType<typeof plan>;

  constructor(
    private readonly workflow: Workflow,
    private readonly states: NodeStates,
    private readonly ends: readonly NodeId[],
  ) {
    const steps = new Set(ends.flatMap((end) => [...dataUpstreamOf(workflow, end)]));
    const sweepsAndDrawings = [...steps].filter((id) => methodOf(workflow, id)?.sweeps ?? ends.includes(id));
    this.sweeps = new Map(sweepsAndDrawings.flatMap((id) => [...sweepsTo(workflow, id)]));
  }

  /** A step of a series can be told once the members are listed, also while the one in view is a gap or has failed. */
  isReady(id: NodeId): boolean {
    const { workflow, states } = this;
    const outermost = seriesOf(workflow, id).at(0);
    if (outermost === undefined) return states.get(id)?.status === 'done';
    const step = (this.planned ??= plan(workflow)).get(id);
    const hasMembers = this.listAt(outermost)?.members.some(({ gap }) => gap === undefined) ?? false;
    return hasMembers && step !== undefined && !('state' in step);
  }

  /** Nothing for a step that has just one result. */
  accountOf(id: NodeId): GeneralAccount | undefined {
    const { workflow, states } = this;
    const [method, sources, variants] = [methodOf(workflow, id) as Method, seriesOf(workflow, id), this.variantsOf(id)];
    if (sources.length === 0 && !variants) return undefined;
    const own = { method, params: workflow.nodes[id].params };
    // The windows of a gene are those of the gene in view.
    const series = makesSeries(method) && (method.sweeps || sources.length === 1) ? this.listAt(id) : undefined;
    const deeds = (variants ?? [own]).map((step) =>
      withWording(step.method).describe(checkedValues(step.method, step.params), series, this.undividedInput(id)),
    );
    const swept = this.sweeps.get(id)?.chains.flatMap(([step]) => (this.variantsOf(step.id ?? id) ? [] : step)) ?? [];
    const warningsAt = (node: NodeId): readonly string[] => {
      const state = states.get(node);
      return state?.status === 'done' ? state.warnings : [];
    };
    const general = series ? warningsAt(listOf(id)) : [];
    const particular = sources.length > 0 ? warningsAt(id).filter((warning) => !general.includes(warning)) : [];
    const noun = this.listAt(sources[sources.length - 1])?.noun ?? 'member';
    return {
      deed: method.checksOrigin
        ? ONLY_AS_SAVED
        : mergedDeeds(deeds, new Set(variants?.map((step) => step.method.id)).size <= 1),
      figures: series && method.list ? [sizeOf(series)] : [],
      citations: [...new Set([...(variants ?? [own]), ...swept].flatMap(citationsOf))],
      caveats: [
        ...(sources.length > 0 ? general : warningsAt(id)).map((warning) => `${method.name}: ${warning}`),
        ...particular.map((warning) => `${method.name}, for the ${noun} in view: ${warning}`),
      ],
    };
  }

  private listAt(source: NodeId): Series | undefined {
    const list = blockAt(this.states, listOf(source));
    return list?.type === 'series' ? list : undefined;
  }

  /** The forms that a sweep gives a step, unless some result is made of the step as it stands. */
  private variantsOf(id: NodeId): Configured[] | undefined {
    const { workflow } = this;
    const isVaried = ([sweep, { varied }]: [NodeId, Swept]): boolean =>
      varied.includes(id) &&
      this.ends.map((end) => upstreamOf(workflow, end)).every((above) => !above.has(id) || above.has(sweep));
    const sweeps = [...this.sweeps].filter(isVaried).map(([, swept]) => swept);
    if (sweeps.length === 0) return undefined;
    const variants = sweeps.flatMap(({ chains, varied }) => (varied[0] === id ? chains.map(([step]) => step) : []));
    return variants.length > 0
      ? variants
      : [{ method: methodOf(workflow, id) as Method, params: workflow.nodes[id].params }];
  }

  /** The alignment that the members are parts of, for a step that takes a member's. */
  private undividedInput(id: NodeId): Block | undefined {
    const chain = mainChain(this.workflow, id).slice(0, -1);
    if (outputType(this.workflow, chain.at(-1) ?? '') !== 'characters') return undefined;
    const block = blockAt(
      this.states,
      chain.findLast((step) => seriesOf(this.workflow, step).length === 0),
    );
    return block?.type === 'characters' ? block : undefined;
  }
}

function sizeOf({ noun, members }: Series): string {
  const gaps = members.filter(({ gap }) => gap !== undefined).length;
  const all = countOf(members.length, noun);
  return gaps === 0 ? all : `${formatCount(members.length - gaps)} of ${all}, leaving ${countOf(gaps, 'gap')}`;
}
