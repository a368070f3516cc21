import { useMemo, type ReactNode } from 'react';
import { stepsAbove } from '../../../../graph/workflow/series';
import { drawingBelow, stepsThrough } from '../../../../graph/workflow/sweeps';
import { canBeSwept } from '../../../../nodes/series/swept-values';
import { useSessionState } from '../../../session/hooks';
import { Choice } from '../../../ui/choice';
import { useInputBlock, type ControlProps } from './control';

type Option = readonly [value: string, text: string];

/** A stored value that is no longer on offer stays in the list, so that the form shows what the node has. */
function ListControl({
  id,
  value,
  onChange,
  options,
}: ControlProps<'text'> & { options: readonly Option[] }): ReactNode {
  const chosen = String(value);
  const all = options.some(([option]) => option === chosen)
    ? options
    : [...options, [chosen, chosen || 'Choose…'] as const];
  return <Choice id={id} value={chosen} options={all} onChange={onChange} />;
}

export function ChromosomeControl(props: ControlProps<'text'>): ReactNode {
  const input = useInputBlock(props.node);
  const loci = input?.type === 'characters' ? input.loci : undefined;
  const names = useMemo(
    () => (loci ? Array.from(new Set(loci.chromosomeOf), (at) => loci.chromosomes[at]) : []),
    [loci],
  );
  const all = input && !loci ? 'These data have none' : 'All';
  return <ListControl {...props} options={[['', all], ...names.map((name): Option => [name, name])]} />;
}

/** The settings of the steps above a sweep, the nearest first, and then those of its drawing. */
export function SettingControl(props: ControlProps<'text'>): ReactNode {
  const workflow = useSessionState((state) => state.workflow);
  const drawing = drawingBelow(workflow, props.node);
  const steps = [
    ...stepsAbove(workflow, props.node).toReversed(),
    ...(drawing ? stepsThrough(workflow, drawing).slice(-1) : []),
  ];
  const options: Option[] = [['Method', 'The method itself']];
  for (const { method } of steps.filter((step) => !step.method.sweeps)) {
    for (const [name, param] of Object.entries(method.params).filter(([, each]) => canBeSwept(each))) {
      const full = `${method.name}.${name}`;
      // A bare name outlasts a change of method, but means the nearest step that has it.
      const stated = props.value === full || options.some(([other]) => other === name) ? full : name;
      if (!options.some(([other]) => other === stated)) options.push([stated, `${method.name}: ${param.label}`]);
    }
  }
  return <ListControl {...props} options={options} />;
}
