import { useState, type ReactNode } from 'react';
import { InputError } from '../../../../core/errors';
import { countOf } from '../../../../core/phrases';
import { alternativesFor } from '../../../../recipes/edits/alternatives';
import { addSweep } from '../../../../recipes/edits/series';
import { sweepAt } from '../../../../graph/workflow/sweeps';
import { methodOf, titleOf } from '../../../../graph/workflow/topology';
import type { NodeId, Workflow } from '../../../../graph/workflow/workflow';
import type { Method, Values } from '../../../../kit/method';
import { withWording } from '../../../../kit/wording';
import { canBeSwept } from '../../../../nodes/series/swept-values';
import { useSession } from '../../../session/hooks';
import { Alert } from '../../../ui/alert';
import { Choice } from '../../../ui/choice';
import { DialogButtons, Modal } from '../../../ui/modal';
import { nodeToSweep } from './node-to-vary';
import { produce } from 'immer';
import './sweep-dialog.css';

/** Stands for the method itself among the names of its settings. */
const METHOD = '';

/** How many members the sweep would have, or why it would fail. */
function tryOut(workflow: Workflow, id: NodeId, params: Values): number | string {
  let sweep = '';
  const tried = produce(workflow, (draft) => void (sweep = addSweep(draft, id, params)));
  try {
    return sweepAt(tried, sweep).chains.length;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Asks for values of one setting, or for methods, and adds the Sweep node that tries them. */
export function SweepDialog({ onClose }: { onClose: () => void }): ReactNode {
  const session = useSession();
  const [{ workflow }] = useState(session.state);
  const [id] = useState(nodeToSweep(session) as NodeId);
  const method = methodOf(workflow, id) as Method;
  const settings = Object.entries(method.params).filter(([, param]) => canBeSwept(param));
  const rivals = alternativesFor(workflow, id).filter(({ needsProgram }) => !needsProgram);
  const [name, setName] = useState(settings.at(0)?.[0] ?? METHOD);
  const [text, setText] = useState('');
  const [toggled, setToggled] = useState<readonly string[]>([]);
  const [problem, setProblem] = useState<string>();

  const param = name === METHOD ? undefined : withWording(method).params[name];
  const listed = param?.kind === 'choice' ? param.options : param?.kind === 'flag' ? ['false', 'true'] : undefined;
  const options = param ? listed : [method, ...rivals].map((each) => each.name);
  const isTicked = (option: string): boolean =>
    (param !== undefined || option === method.name) !== toggled.includes(option);
  // The sweep stands above a drawing, where another step may have a setting of that name.
  const owner = method.output === 'network' || name === 'Method' ? `${method.name}.` : '';
  const params = { Parameter: param ? owner + name : 'Method', Values: options?.filter(isTicked).join(', ') ?? text };
  const count = tryOut(workflow, id, params);
  const submit = (): void => {
    if (typeof count === 'string' || count < 2) return setProblem(count === 1 ? 'Give at least two.' : String(count));
    onClose();
    session.build((draft) => addSweep(draft, id, params));
  };
  return (
    <Modal
      title={`Sweep a parameter of ${titleOf(workflow, id)}`}
      description="The analysis runs for each value, and you drag through the results in one picture."
      onClose={onClose}
    >
      <form onSubmit={(event) => (event.preventDefault(), submit())} onChange={() => setProblem(undefined)}>
        <label className="field">
          <span className="field-label">Parameter</span>
          <Choice
            value={name}
            options={[
              ...settings.map(([other, { label }]) => [other, label] as const),
              ...(rivals.length > 0 ? [[METHOD, 'The method itself'] as const] : []),
            ]}
            onChange={(other) => (setName(other), setToggled([]))}
          />
        </label>
        {options ? (
          <div className="sweep-options">
            {options.map((option) => (
              <label key={option} className="field-head">
                <input
                  type="checkbox"
                  checked={isTicked(option)}
                  onChange={() =>
                    setToggled(
                      toggled.includes(option) ? toggled.filter((other) => other !== option) : [...toggled, option],
                    )
                  }
                />
                {param?.kind === 'flag' ? (option === 'true' ? 'On' : 'Off') : option}
              </label>
            ))}
          </div>
        ) : (
          <label className="field">
            <span className="field-label">Values</span>
            <input
              type="text"
              value={text}
              placeholder={param?.kind === 'number' ? '0.001, 0.005, 0.02 or 0..1 by 0.1' : 'With ; between them'}
              aria-invalid={problem !== undefined}
              onChange={({ target }) => setText(target.value)}
            />
          </label>
        )}
        {problem ? (
          <Alert>{problem}</Alert>
        ) : (
          <p className="help">{param?.help ?? 'The others run with their default settings.'}</p>
        )}
        <DialogButtons
          text={
            typeof count === 'number' && count > 1 ? `Sweep ${countOf(count, param ? 'value' : 'method')}` : 'Sweep'
          }
          onCancel={onClose}
        />
      </form>
    </Modal>
  );
}
