// What a bootstrap runs again for each replicate.
import type { BlockType } from '../../core/blocks/block';
import { InputError } from '../../core/errors';
import type { Method } from '../../kit/method';
import type { Registry } from '../../kit/registry';
import type { StepAbove } from '../../kit/series';

type Step = StepAbove<Method>;

function gives({ method, inputs = [] }: Step, type: BlockType): boolean {
  return method?.output === 'same' ? gives(inputs[0].step, type) : method?.output === type;
}

/** The distances that the splits were made from, or else a step on the way there that cannot run. */
function distancesBehind(step: Step): Step | undefined {
  const { inputs } = step;
  if (!inputs) return step;
  const own = inputs.find((input) => gives(input.step, 'distances'));
  const main = inputs.filter(({ port }) => port === inputs[0].port);
  return main.length === 1 ? (own?.step ?? distancesBehind(main[0].step)) : undefined;
}

/** The step that fits the splits of `last` to a replicate's distances. */
export function refitted(last: Step, registry: Registry): Step {
  const distances = distancesBehind(last);
  if (!distances) {
    throw new InputError(
      'Fixed splits are weighted anew from distances, and these splits do not come from one matrix.',
      { remedies: [{ label: 'Compute the splits anew', action: 'set', params: { FixSplits: false } }] },
    );
  }
  const ownStep = (id: string, wired: Readonly<Record<string, Step>>): Step => ({
    key: id,
    method: registry.knownMethod(id),
    inputs: Object.entries(wired).map(([port, step]) => ({ port, step })),
  });
  const splits = gives(last, 'trees') ? ownStep('tree-selector', { trees: last }) : last;
  // The distances come first, so that the alignment draws the sites that it would without fixed splits.
  return ownStep('least-squares', { distances, splits });
}

export function refuseUnrepeatable(repeated: readonly Method[]): void {
  if (repeated.length === 0) {
    throw new InputError(
      'A bootstrap draws the sites of an alignment anew, and these splits do not come from one. Start from the sequences or characters.',
    );
  }
  if (repeated.some(({ resamples }) => resamples))
    throw new InputError('There is a Bootstrap above this one already. Remove one of the two.');
  const program = repeated.find(({ needsProgram }) => needsProgram);
  if (program) {
    throw new InputError(
      `${program.name} is an external program, which is not run again for each replicate. Use its own bootstrap, if it has one.`,
    );
  }
}
