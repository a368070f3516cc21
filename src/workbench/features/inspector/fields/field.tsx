import { RotateCcw } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { setParam } from '../../../../graph/workflow/edits';
import { methodOf } from '../../../../graph/workflow/topology';
import type { NodeId } from '../../../../graph/workflow/workflow';
import type { Param } from '../../../../kit/params';
import { useSession } from '../../../session/hooks';
import { Alert } from '../../../ui/alert';
import { Button, IconButton } from '../../../ui/button';
import { Choice } from '../../../ui/choice';
import { onUse } from '../../../ui/on-use';
import { TextInput } from '../../../ui/text-input';
import { typedNumber } from '../../../ui/typed-number';
import { SweepNote } from '../sweep-note';
import { listOf, type ControlProps } from './control';
import type { TableReading } from '../../../../core/formats/data-file';
import { readTableAs } from '../../../../recipes/edits/read-as';
import { FileControl } from './file-control';
import { MemoryControl } from './memory-control';
import { NumberControl } from './number-control';

const NamesControl = onUse(async () => (await import('./names-control')).NamesControl);
const SplitsControl = onUse(async () => (await import('./names-control')).SplitsControl);
const BranchValueControl = onUse(async () => (await import('./branch-value-control')).BranchValueControl);
const ChromosomeControl = onUse(async () => (await import('./series-controls')).ChromosomeControl);
const SettingControl = onUse(async () => (await import('./series-controls')).SettingControl);
const RerunControl = onUse(async () => (await import('./rerun-control')).RerunControl);
const NumbersFile = onUse(async () => (await import('./numbers-file')).NumbersFile);

interface FieldProps {
  readonly node: NodeId;
  readonly name: string;
  readonly param: Param;
  readonly value: unknown;
}

/** One parameter of a node's form, made from its declaration. */
export function Field({ node, name, param, value }: FieldProps): ReactNode {
  const session = useSession();
  const id = useId();
  const [problem, setProblem] = useState<string>();
  const declared = 'control' in param ? param.control : undefined;
  const isDefault = (candidate: unknown): boolean => JSON.stringify(candidate) === JSON.stringify(param.default);
  const onChange: ControlProps['onChange'] = (next, options) => {
    // Text that was being typed is committed when its field goes, which may be because its method has.
    if (!methodOf(session.state.workflow, node)?.params[name]) throw new Error(`the node has no setting ${name}`);
    const issue = param.schema.safeParse(next).error?.issues[0];
    setProblem(issue && `${JSON.stringify(next)} was not taken: it ${issue.message}.`);
    if (issue) return;
    if (declared === 'table-reading') session.edit((draft) => readTableAs(draft, node, next as TableReading | 'auto'));
    else session.edit((draft) => setParam(draft, node, name, isDefault(next) ? undefined : next), options);
  };
  // Until there is one, there is nothing to set.
  if (declared === 'orientation' && value === null) return null;
  const control =
    declared === 'orientation' ? (
      <Button onClick={() => onChange(null)}>Draw it afresh</Button>
    ) : declared === 'rerun' && param.kind === 'stored' ? (
      <RerunControl {...{ id, node, param, value, onChange }} />
    ) : (
      <Control {...{ id, node, param, value, onChange }} />
    );
  const read = methodOf(session.state.workflow, node)?.fileReaders?.[name];
  const resettable = param.kind !== 'file' && param.kind !== 'stored' && !isDefault(value);
  return (
    <div className="field">
      <div className="field-head">
        {param.kind === 'flag' && control}
        <label htmlFor={id} className="field-label" title={`${name} in commands`}>
          {param.label}
        </label>
        {resettable && (
          <IconButton icon={RotateCcw} label="Reset to the default" onClick={() => onChange(param.default)} />
        )}
      </div>
      {param.kind !== 'flag' && control}
      {read && <NumbersFile read={read} onChange={onChange} />} <Alert>{problem}</Alert>
      <SweepNote id={node} setting={name} />
      <p className="help">{param.help}</p>
    </div>
  );
}

function Control({ param, ...props }: ControlProps): ReactNode {
  const { id, value, onChange } = props;
  switch (param.kind) {
    case 'flag':
      return (
        <input id={id} type="checkbox" checked={value === true} onChange={({ target }) => onChange(target.checked)} />
      );
    case 'choice': {
      const options = [...new Set([...param.options, String(value)])].map((option) => [option, option] as const);
      return <Choice id={id} value={String(value)} options={options} onChange={onChange} />;
    }
    case 'text':
      if (param.control === 'branch-value') return <BranchValueControl param={param} {...props} />;
      if (param.control === 'chromosome') return <ChromosomeControl param={param} {...props} />;
      if (param.control === 'setting') return <SettingControl param={param} {...props} />;
      return <TextInput id={id} value={String(value)} placeholder={param.placeholder} onCommit={onChange} />;
    case 'numbers':
      return (
        <TextInput
          id={id}
          value={listOf(value).join(' ')}
          placeholder="Numbers, with blanks between"
          onCommit={(text) => onChange(text.split(/,?\s+/).filter(Boolean).map(typedNumber))}
        />
      );
    case 'number':
      return <NumberControl param={param} {...props} />;
    case 'names':
      return <NamesControl param={param} {...props} />;
    case 'splits':
      return <SplitsControl param={param} {...props} />;
    case 'file':
      return <FileControl param={param} {...props} />;
    case 'stored':
      return <MemoryControl param={param} {...props} />;
  }
}
