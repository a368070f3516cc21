import { useState, type ReactNode } from 'react';
import { countOf } from '../../../../core/phrases';
import { sweep } from '../../../../recipes/edits/alternatives';
import { methodOf, titleOf } from '../../../../graph/workflow/topology';
import type { Method } from '../../../../kit/method';
import type { Param } from '../../../../kit/params';
import { useSession } from '../../../session/hooks';
import { Alert } from '../../../ui/alert';
import { Choice } from '../../../ui/choice';
import { DialogButtons, Modal } from '../../../ui/modal';
import { typedNumber } from '../../../ui/typed-number';

const MOST_VALUES = 24;

export function sweepableParams({ params }: Method): string[] {
  return Object.keys(params).filter((name) => ['number', 'choice', 'flag'].includes(params[name].kind));
}

function problemWith(param: Param, values: readonly unknown[]): string | undefined {
  if (values.length < 2) return 'Give at least two values.';
  if (values.length > MOST_VALUES) return `Give at most ${MOST_VALUES} values.`;
  return values.flatMap(
    (value) => param.schema.safeParse(value).error?.issues.map(({ message }) => `“${String(value)}” ${message}.`) ?? [],
  )[0];
}

/** Asks for a list of values of one parameter, and makes a branch for each. */
export function SweepDialog({ onClose }: { onClose: () => void }): ReactNode {
  const session = useSession();
  const [
    {
      workflow,
      selected: [id],
    },
  ] = useState(session.state);
  const method = methodOf(workflow, id) as Method;
  const [name, setName] = useState(sweepableParams(method)[0]);
  const [text, setText] = useState('');
  const [unticked, setUnticked] = useState<readonly unknown[]>([]);
  const [problem, setProblem] = useState<string>();

  const param = method.params[name];
  const options: readonly unknown[] | undefined =
    param.kind === 'choice' ? param.options : param.kind === 'flag' ? [false, true] : undefined;
  const values = options?.filter((option) => !unticked.includes(option)) ?? [
    ...new Set(
      text
        .split(/[,;]?\s+|;/)
        .filter(Boolean)
        .map(typedNumber),
    ),
  ];
  const submit = (): void => {
    const found = problemWith(param, values);
    if (found) return setProblem(found);
    onClose();
    session.build((draft) => sweep(draft, id, name, values));
    session.selection.select([id]);
    session.viewers.showAdded();
  };
  return (
    <Modal
      title={`Sweep a parameter of ${titleOf(workflow, id)}`}
      description="Each value gets its own branch and its own network."
      onClose={onClose}
    >
      <form onSubmit={(event) => (event.preventDefault(), submit())} onChange={() => setProblem(undefined)}>
        <label className="field">
          <span className="field-label">Parameter</span>
          <Choice
            value={name}
            options={sweepableParams(method).map((other) => [other, method.params[other].label])}
            onChange={(other) => (setName(other), setUnticked([]))}
          />
        </label>
        {options ? (
          options.map((option) => (
            <label key={String(option)} className="field-head">
              <input
                type="checkbox"
                checked={!unticked.includes(option)}
                onChange={({ target }) =>
                  setUnticked(target.checked ? unticked.filter((other) => other !== option) : [...unticked, option])
                }
              />
              {typeof option === 'boolean' ? (option ? 'On' : 'Off') : String(option)}
            </label>
          ))
        ) : (
          <label className="field">
            <span className="field-label">Values</span>
            <input
              type="text"
              value={text}
              placeholder="With blanks between them: 0.1 0.2 0.5"
              aria-invalid={problem !== undefined}
              onChange={({ target }) => setText(target.value)}
            />
          </label>
        )}
        {problem ? <Alert>{problem}</Alert> : <p className="help">{param.help}</p>}
        <DialogButtons
          text={values.length > 1 ? `Make ${countOf(values.length, 'branch', 'branches')}` : 'Make branches'}
          onCancel={onClose}
        />
      </form>
    </Modal>
  );
}
