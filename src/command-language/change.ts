// The commands that change the analysis: ASSUME, CYCLE, BOOTSTRAP and DELETEEXCLUDED.
import type { BlockOf, BlockType } from '../core/blocks/block';
import { taxonFinder } from '../core/blocks/taxa';
import { InputError } from '../core/errors';
import { seriesOf } from '../graph/workflow/series';
import { chainBehind } from '../graph/workflow/sweeps';
import { blockAt } from '../graph/engine/state';
import type { Values } from '../kit/method';
import { checkedValues } from '../kit/values';
import { withWording } from '../kit/wording';
import { builtIn } from '../recipes/default-steps';
import { connect } from '../graph/workflow/edits';
import { assume as assumeMore } from '../splitstree/assumptions';
import { withFilesRead, withOptions } from '../splitstree/method-options';
import { addSource } from '../splitstree/open';
import { removeUnused } from '../splitstree/revise';
import { isKeyword } from '../splitstree/syntax/script';
import { filterIn, layoutOf, stepsIn } from '../splitstree/stages';
import { isMark, type Word } from '../splitstree/syntax/words';
import { mainChain, methodOf, upstreamOf, wiresFrom } from '../graph/workflow/topology';
import { newId } from '../graph/workflow/workflow';
import type { Computed } from './host';
import { Options } from './options';
import type { ScriptState } from './state';

/** The last block of a type on the way to the computed node. */
export function lastBlock<Type extends BlockType>(computed: Computed, type: Type): BlockOf<Type> | undefined {
  const blocks = chainBehind(computed.workflow, computed.node).map((id) => blockAt(computed.states, id));
  return blocks.findLast((block): block is BlockOf<Type> => block?.type === type);
}

export async function assume(state: ScriptState, words: readonly Word[]): Promise<void> {
  if (words.length === 0) throw new InputError('assume needs an assumption, such as chartransform=K2P.');
  const start = isMark(words[1], '=') ? 2 : 1;
  const stated = await withFilesRead(state.host.registry, words.slice(start), async (path) => {
    const { opened, name } = await state.host.read(path);
    if (!opened) throw new InputError(`${name} holds commands or an analysis, not numbers.`);
    return opened.file;
  });
  await state.assume((before) => {
    const after = assumeMore(state.host.registry, before, [...words.slice(0, start), ...stated], {
      passOver: (reason) => state.host.warn(reason),
    });
    for (const [type, step] of Object.entries(after.transforms))
      if (step !== before.transforms[type as BlockType]) state.host.permit?.(step.method);
    return after;
  });
}

/** `cycle keep`, or the taxa in order, by name or by their number in the Taxa block. */
export async function cycle(state: ScriptState, words: readonly Word[]): Promise<void> {
  const computed = await state.compute();
  const drawn = lastBlock(computed, 'network') ?? lastBlock(computed, 'splits');
  const labels = drawn?.taxa.labels ?? [];
  const listed = words.slice(isKeyword(words[0], /^keep$/i) && words.length !== labels.length ? 1 : 0);
  const keeps = words.length === 1 && isKeyword(words[0], /^keep$/i);
  const find = taxonFinder(labels);
  const order = listed.map(({ text, quoted }) =>
    !quoted && /^\d+$/.test(text) ? labels[Number(text) - 1] : labels[find(text) ?? -1],
  );
  const unknown = keeps ? undefined : listed.find((_, index) => order[index] === undefined);
  if (unknown) throw new InputError(`cycle names “${unknown.text}”, which is not one of the ${labels.length} taxa.`);
  if (!keeps && (order.length !== labels.length || new Set(order).size !== labels.length))
    throw new InputError(`cycle must list each of the ${labels.length} taxa once, or be “cycle keep”.`);
  await state.assume((before) => {
    const kept = before.layout.Strategy === 'Keep' ? before.layout.Cycle : undefined;
    return { ...before, layout: { Strategy: 'Keep', Cycle: keeps ? kept : order } };
  });
  if (layoutOf(state.pipeline()) === undefined)
    state.host.warn('cycle has no effect: this network is not drawn from a circular order of the taxa.');
}

/** Options that ask for what is done anyway. */
const USUAL = /^(saveweights=(yes|no)|(savetrees|computedist)=no)$/i;

export async function bootstrap(state: ScriptState, words: readonly Word[]): Promise<void> {
  const isUsual = (at: number): boolean => USUAL.test(`${words[at]?.text}=${words[at + 2]?.text}`);
  const given = words.filter(
    (_, at) => ![at, at - 1, at - 2].some((start) => isMark(words[start + 1], '=') && isUsual(start)),
  );
  const { method } = builtIn('Bootstrap');
  // As many as SplitsTree4 runs when it is not told.
  const params: Values = {
    Runs: 1000,
    ...withOptions(method, [{ text: method.name, quoted: false }, ...given]).params,
  };
  checkedValues(method, params);

  const { stages } = state.pipeline();
  for (const type of ['characters', 'splits'])
    if (!stages.some((stage) => stage.type === type))
      throw new InputError(
        `bootstrap needs an analysis that leads from characters to splits, and this one has no ${type}.`,
      );
  const present = stepsIn(stages).find((step) => step.method === method && !step.bypassed)?.id;
  const { node } = state.subject();
  if (present === undefined) await state.assume((before) => ({ ...before, bootstrap: params }));
  else state.host.edit((draft) => ((draft.nodes[present].params = params), node));
  await state.compute();
}

/** The filtered alignment becomes the data, so that sites are numbered anew. A note says what was done to it. */
export async function deleteExcluded(state: ScriptState, words: readonly Word[]): Promise<void> {
  new Options('deleteexcluded', words, []);
  const { host } = state;
  const characters = state.pipeline().stages.find(({ type }) => type === 'characters');
  const filter = filterIn(characters, 'sites')?.id;
  if (filter === undefined) return host.warn('deleteexcluded has no effect: no sites are excluded.');
  if (seriesOf(state.subject().workflow, filter).length > 0)
    throw new InputError(
      'deleteexcluded would keep only one member of the series. Put the SiteFilter above the series.',
    );
  const computed = await host.compute(filter);
  const { workflow } = computed;
  const block = blockAt(computed.states, filter) as BlockOf<'characters'>;
  const text = await host.text({ kind: 'nexus', data: { characters: block }, blocks: [] });

  const upstream = [...upstreamOf(workflow, filter)];
  const names = upstream.flatMap((id) => workflow.files[String(workflow.nodes[id].params.File)]?.name ?? []);
  const history = mainChain(workflow, filter).flatMap((id) => {
    const [method, { params, bypassed }] = [methodOf(workflow, id), workflow.nodes[id]];
    return method && !bypassed && !params.File
      ? [`${withWording(method).describe(checkedValues(method, params))}.`]
      : [];
  });
  const { node } = state.subject();
  host.edit((draft) => {
    const name = `${names[0].replace(/(.)\.\w+$/, '$1').replace(/-kept$/, '')}-kept.nex`;
    const source = addSource(draft, { name, text }, 'characters');
    const { x, y } = (draft.nodes[source].position = { ...workflow.nodes[filter].position });
    for (const wire of wiresFrom(draft, filter)) connect(draft, { ...wire, from: source });
    removeUnused(draft, upstream);
    draft.notes[newId()] = { text: `From ${names.join(', ')}. ${history.join(' ')}`, position: { x: x - 260, y } };
    return node;
  });
}
