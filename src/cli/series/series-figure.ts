// A whole series in one file: small multiples above their tracks, or an animation.
import type { Series } from '../../core/blocks/series';
import { describeFailure, InputError } from '../../core/errors';
import { memberNamed } from '../../headless/series/choose-member';
import {
  animatedMembers,
  animationOf,
  MOST_PANELS,
  smallMultiples,
  spacedMembers,
} from '../../headless/series/figures';
import type { MemberDrawing } from '../../headless/series/figures';
import type { OpenSeries } from '../../headless/series/open-series';
import { talliedWarnings } from '../../headless/series/table';
import { titleOf } from '../../graph/workflow/topology';
import type { FigureFormat } from '../../viewer/export/formats';
import { isOfNetwork } from '../../viewer/export/layout/drawing';
import type { FigureFlags } from '../figure/options';
import type { Computed } from '../figure/style';
import { fileOptionsOf, sheetRequestOf } from '../figure/writer';
import { terminalTask, warn } from '../messages';
import type { Runner } from '../runner';
import type { Failures } from './failures';
import { drawingOfMember, forEachMember } from './members';

function panelsOf(series: Series, { panel, panels }: FigureFlags): number[] {
  if ((panel?.length ?? panels ?? 0) > MOST_PANELS) throw new InputError(`A figure has at most ${MOST_PANELS} panels.`);
  return panel ? panel.map((label) => memberNamed(series, label)) : spacedMembers(series, panels ?? 1);
}

/** Without --panels or --panel it is the animation. */
export async function seriesFigure(
  runner: Runner,
  open: OpenSeries,
  format: FigureFormat,
  { flags, styled, failures }: { readonly flags: FigureFlags; readonly styled: Computed; readonly failures: Failures },
): Promise<Uint8Array> {
  const series = await open.list();
  const isAnimated = !flags.panel && !flags.panels;
  if (isAnimated && (flags.width ?? flags.dpi ?? flags.title ?? flags.numbered) !== undefined)
    warn('An animation has a fixed size and no title, so --width, --dpi, --title and --numbered do not apply to it.');
  const chosen = isAnimated ? animatedMembers(series, undefined, warn) : panelsOf(series, flags);
  const drawn = new Map<string, Omit<MemberDrawing, 'member'>>();
  const members = chosen.map((member) => series.members[member]);
  const outcomes = await forEachMember(runner, open, 'Drawing', members, async (evaluation, task, { label }) => {
    const drawing = await drawingOfMember(evaluation, styled, flags, task);
    if (!isOfNetwork(drawing))
      throw new InputError(`${titleOf(styled.workflow, evaluation.plan.end)} draws no network.`);
    drawn.set(label, { ...drawing, caption: label });
  });
  for (const warning of talliedWarnings(series, outcomes)) warn(warning);
  for (const { member, error } of outcomes) if (error) failures.add(series.noun, member.label, error);
  const drawings = chosen.flatMap((member) => {
    const drawing = drawn.get(series.members[member].label);
    return drawing ? { ...drawing, member } : [];
  });
  if (drawings.length === 0) throw failures.asError(series.noun, series.members[0].gap);

  const tracks = await open.tracks({ unlessSlow: true }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    warn(`The figure is drawn without tracks. ${describeFailure(error)}`);
    return undefined;
  });
  if (isAnimated) return runner.call('drawAnimation', animationOf(drawings, tracks), terminalTask);
  const page = sheetRequestOf([], styled.workflow.title, flags);
  const sheet = { ...smallMultiples(drawings, tracks, page), oneScale: flags.oneScale ?? true };
  return (await runner.call('drawFiles', { sheet, files: [fileOptionsOf(format, flags)] }, terminalTask))[0];
}
