// The commands that give results: SAVE, EXPORT, EXPORTGRAPHICS, CONFIDENCE_SPLITS and SHOW.
import type { Splits } from '../core/blocks/splits';
import { InputError } from '../core/errors';
import type { DataFile } from '../core/formats/data-file';
import { countOf, toDigits } from '../core/phrases';
import { blockAt } from '../graph/engine/state';
import { checkedValues } from '../kit/values';
import { builtIn } from '../recipes/default-steps';
import { append } from '../recipes/edits/append';
import { drawFrom } from '../recipes/edits/chains';
import { moveClear } from '../recipes/edits/placement';
import { snapshotOf } from '../splitstree/saving/snapshot';
import { stepsIn } from '../splitstree/stages';
import type { Word } from '../splitstree/syntax/words';
import { methodOf, wiresFrom } from '../graph/workflow/topology';
import { checkSavable, WORKFLOW_EXTENSION } from '../graph/workflow/workflow-file';
import { lastBlock } from './change';
import { ownId } from '../kit/plugin-record';
import { exportNames, formatsNamed } from '../headless/formats';
import type { Computed } from './host';
import { Options } from './options';
import type { ScriptState } from './state';
import type { TextRequest } from './text-output';
import { holds } from '../kit/format';

const WRITING = ['file', 'replace', 'append', 'data'];

const snapshot = ({ workflow, states, node, member }: Computed): DataFile => ({
  ...snapshotOf(workflow, states, node),
  ...(member && { member }),
});

async function nexusOf(
  { host }: ScriptState,
  computed: Computed,
  data: DataFile,
  blocks: readonly string[],
): Promise<TextRequest> {
  return { kind: 'nexus', data: (await host.withStyle?.(data, computed)) ?? data, blocks };
}

export async function save(state: ScriptState, words: readonly Word[]): Promise<void> {
  const options = new Options('save', words, WRITING);
  const [destination, blocks] = [options.destination(), options.blocks()];
  const whole = destination.path.toLowerCase().endsWith(WORKFLOW_EXTENSION);
  if (whole && (destination.append || blocks.length > 0))
    throw new InputError(`A ${WORKFLOW_EXTENSION} file is one whole analysis, so it takes neither append= nor data=.`);
  if (!whole && (await state.host.writeSeries?.(destination, { format: ownId('nexus'), blocks }))) return;
  state.host.check(destination);
  const subject = state.host.subject();
  if (whole && subject) checkSavable(subject.workflow);
  const computed = await state.compute();
  await state.host.write(
    destination,
    whole
      ? { kind: 'workflow', workflow: computed.workflow }
      : await nexusOf(state, computed, snapshot(computed), blocks),
  );
}

export async function exportData(state: ScriptState, words: readonly Word[]): Promise<void> {
  const options = new Options('export', words, [...WRITING, 'format', 'complete']);
  const [destination, blocks, format] = [
    options.destination(),
    options.blocks(),
    options.text('format') ?? ownId('nexus'),
  ];
  const { registry } = state.host;
  const [formats, complete] = [formatsNamed(registry, format, exportNames(registry)), options.flag('complete', true)];
  if (await state.host.writeSeries?.(destination, { format, blocks })) return;
  state.host.check(destination);
  const computed = await state.compute();
  const data = complete ? snapshot(computed) : withoutExcluded(computed);
  if (formats[0].id === 'nexus') return state.host.write(destination, await nexusOf(state, computed, data, blocks));

  await state.host.write(destination, { kind: 'export', data, blocks, format });
  const { characters } = data;
  const excluded = (characters?.siteCount ?? 0) - (lastBlock(computed, 'characters')?.siteCount ?? 0);
  const wroteSites =
    characters &&
    (blocks.length === 0 || blocks.includes('characters')) &&
    formats.some((each) => holds(each, characters));
  if (wroteSites && excluded > 0 && !options.has('complete'))
    state.host.warn(
      `${destination.path} includes ${countOf(excluded, 'excluded site')}. Add complete=no to leave them out.`,
    );
}

/** With the characters as they were analysed, and so without the assumptions that would filter them again. */
function withoutExcluded(computed: Computed): DataFile {
  const data = snapshot(computed);
  if (!data.characters) return data;
  const assumptions = data.assumptions?.filter(({ text }) => !/^(exchar|exclude)\b/.test(text));
  return { ...data, characters: lastBlock(computed, 'characters'), assumptions };
}

export async function show(state: ScriptState, words: readonly Word[]): Promise<void> {
  const blocks = new Options('show', words, ['data']).blocks();
  const printed = { path: '-', replace: false, append: false };
  if (await state.host.writeSeries?.(printed, { format: 'tsv', blocks: [] })) return;
  state.host.print(await state.host.text({ kind: 'show', data: snapshot(await state.compute()), blocks }));
}

const FIGURE_ENDINGS = ['eps', 'pdf', 'svg', 'png', 'jpg', 'jpeg', 'gif', 'bmp'];
const SIZES = [50, 10_000] as const;
/** At this resolution a pixel is a point, so that SIZE means one thing in every format. */
const POINTS_PER_INCH = 72;

export async function exportGraphics(state: ScriptState, words: readonly Word[]): Promise<void> {
  const allowed = ['file', 'format', 'replace', 'textasshapes', 'title', 'size', 'scalebar', 'view'];
  const options = new Options('exportgraphics', words, allowed);
  const destination = options.destination();
  const byEnding = FIGURE_ENDINGS.find((ending) => destination.path.toLowerCase().endsWith(`.${ending}`));
  const size = options.number('size');
  if (size !== undefined && !(size >= SIZES[0] && size <= SIZES[1]))
    throw new InputError(`size must be from ${SIZES.join(' to ')} pixels, but is ${size}.`);
  const figure = {
    format: options.choice('format', FIGURE_ENDINGS) ?? byEnding ?? 'eps',
    title: options.text('title') || undefined,
    view: options.text('view'),
    textAsShapes: options.flag('textasshapes'),
    scaleBar: options.flag('scalebar', true),
    ...(size !== undefined && { width: (25.4 * size) / POINTS_PER_INCH, dpi: POINTS_PER_INCH }),
  };
  if (await state.host.writeSeries?.(destination, { figure })) return;
  state.host.check(destination);
  await state.host.draw(destination, await state.compute(), figure);
}

/** A branch of its own below the bootstrap, so that later commands are still about the estimated network. */
export async function confidenceSplits(state: ScriptState, words: readonly Word[]): Promise<void> {
  const options = new Options('confidence_splits', words, ['level', 'file', 'replace', 'append']);
  const level = options.number('level') ?? 95;
  if (!((level >= 0.5 && level < 1) || (level >= 50 && level < 100)))
    throw new InputError(`level must be a per cent from 50 to below 100, but is ${level}.`);
  const step = builtIn('ConfidenceNetwork', { Level: level < 1 ? level : toDigits(level / 100, 12) });
  checkedValues(step.method, step.params);
  const destination = options.has('file') ? options.destination() : undefined;
  if (destination) state.host.check(destination);
  const from = stepsIn(state.pipeline().stages).findLast(({ method, bypassed }) => method.resamples && !bypassed)?.id;
  if (from === undefined) throw new InputError('confidence_splits needs replicates. Give bootstrap runs=… first.');

  const { workflow, node } = state.subject();
  const isOwn = (id: string): boolean => methodOf(workflow, id) === step.method;
  let id = wiresFrom(workflow, from).find(({ to }) => isOwn(to))?.to;
  state.host.edit((draft) => {
    if (id !== undefined) Object.assign(draft.nodes[id].params, step.params);
    else {
      id = append(draft, from, step);
      moveClear(draft, [id]);
      drawFrom(draft, id);
    }
    return node;
  });
  // Scripts read the columns by position: weight, interval, taxa.
  const { confidences: _confidences, ...splits } = blockAt((await state.compute(id)).states, id) as Splits;
  if (destination) await state.host.write(destination, { kind: 'nexus', data: { splits }, blocks: [] });
  else state.host.print(await state.host.text({ kind: 'show', data: { splits }, blocks: ['splits'] }));
}
