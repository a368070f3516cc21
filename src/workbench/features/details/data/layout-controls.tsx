import type { ReactNode } from 'react';
import type { Block } from '../../../../core/blocks/block';
import { layoutOf, type Layouts, type NexusLayout } from '../../../../core/formats/nexus/layout';
import { parseCount } from '../../../../core/formats/parts/numbers';
import { Choice } from '../../../ui/choice';
import { TextInput } from '../../../ui/text-input';

export interface NexusChoice {
  readonly format: 'nexus' | 'old-nexus';
  readonly layout: NexusLayout;
}

interface LayoutControlsProps {
  readonly block: Block;
  readonly choice: NexusChoice;
  readonly onChange: (choice: NexusChoice) => void;
}

const OLD_NEXUS = 'One block with plain names and no Taxa block, for programs such as MrBayes';
const TRIANGLES = [
  ['both', 'Both triangles'],
  ['lower', 'Lower triangle'],
  ['upper', 'Upper triangle'],
] as const;

function tick(label: string, checked: boolean, onChange: (checked: boolean) => void, title?: string): ReactNode {
  return (
    <label title={title}>
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

/** The choices that make a difference to this block. */
export function LayoutControls({ block, choice, onChange }: LayoutControlsProps): ReactNode {
  const { layout } = choice;
  const isOld = choice.format === 'old-nexus';
  const set = <Type extends keyof Layouts>(type: Type, changes: Partial<Layouts[Type]>): void =>
    onChange({ ...choice, layout: { ...layout, [type]: { ...layout[type], ...changes } } });
  const flag = <Type extends keyof Layouts>(type: Type, name: keyof Layouts[Type], label: string): ReactNode =>
    tick(label, Boolean(layoutOf(type, layout)[name]), (on) => set(type, { [name]: on } as Partial<Layouts[Type]>));
  const old = tick('Old Nexus', isOld, (on) => onChange({ layout, format: on ? 'old-nexus' : 'nexus' }), OLD_NEXUS);

  switch (block.type) {
    case 'unaligned':
      return flag('unaligned', 'labels', 'Labels');
    case 'characters': {
      const { interleave, transpose, columns } = layoutOf('characters', layout);
      const setColumns = (text: string): void => set('characters', { columns: parseCount(text.trim()) || columns });
      return (
        <>
          {old}
          {!isOld && flag('characters', 'labels', 'Labels')}
          {!isOld && tick('Transposed', transpose, (on) => set('characters', { transpose: on, interleave: undefined }))}
          {!isOld && ['standard', 'snp'].includes(block.datatype) && flag('characters', 'tokens', 'Tokens')}
          {tick('Interleaved', interleave, (on) => set('characters', { interleave: on, transpose: false }))}
          {interleave && (
            <label>
              <TextInput inputMode="numeric" value={String(columns)} onCommit={setColumns} />
              sites to a line
            </label>
          )}
        </>
      );
    }
    case 'distances':
      return (
        <>
          {old}
          <Choice
            label="Triangle"
            value={layoutOf('distances', layout).triangle}
            options={TRIANGLES}
            onChange={(triangle) => set('distances', { triangle })}
          />
          {flag('distances', 'diagonal', 'Diagonal')}
          {!isOld && flag('distances', 'labels', 'Labels')}
        </>
      );
    case 'trees':
      return (
        <>
          {old}
          {!isOld && flag('trees', 'translate', 'Taxa as numbers (TRANSLATE)')}
        </>
      );
    case 'quartets':
    case 'splits':
      return (
        <>
          {block.labels && flag(block.type, 'labels', 'Labels')}
          {flag(block.type, 'weights', 'Weights')}
          {block.type === 'splits' && block.confidences && flag('splits', 'confidences', 'Confidences')}
          {block.type === 'splits' && block.intervals && flag('splits', 'intervals', 'Intervals')}
        </>
      );
    default:
      return null;
  }
}
