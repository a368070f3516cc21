import { Ellipsis, X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { setParam } from '../../../graph/workflow/edits';
import { findNode, methodOf, outputType, titleOf } from '../../../graph/workflow/topology';
import { makesSeries } from '../../../graph/workflow/series';
import type { NodeId } from '../../../graph/workflow/workflow';
import { citeFull } from '../../../kit/citation';
import { withWording } from '../../../kit/wording';
import { canBranch } from '../../session/editing/can-branch';
import { CommandButton, useCommandMenu } from '../../session/commands/command-controls';
import { OutputField } from './fields/output-field';
import { useSession, useSessionState } from '../../session/hooks';
import { Button, IconButton } from '../../ui/button';
import { Menu } from '../../ui/menu';
import { Field } from './fields/field';
import { NodeInputs } from './node-inputs';
import { SweepNote } from './sweep-note';
import { NodeStatus } from '../../session/parts/node-status';
import { typeColor } from '../../session/parts/type-color';

export function NodeForm({ id }: { id: NodeId }): ReactNode {
  const session = useSession();
  const params = useSessionState(({ workflow }) => findNode(workflow, id)?.params) ?? {};
  const declared = useSessionState(({ workflow }) => methodOf(workflow, id));
  const method = useMemo(() => declared && withWording(declared), [declared]);
  const title = useSessionState(({ workflow }) => titleOf(workflow, id));
  const type = useSessionState(({ workflow }) => outputType(workflow, id));
  const menu = useCommandMenu(
    [['next-step', 'filter', 'sweep', 'show-viewer', 'bypass'], ['comment', 'rename', 'duplicate', 'copy'], ['delete']],
    { hideUnavailable: true },
  );
  const strays = method ? Object.keys(params).filter((name) => !Object.hasOwn(method.params, name)) : [];
  return (
    <>
      <div className="toolbar">
        <span className="type-dot" {...typeColor(type)} />
        <h2 className="truncate">{title}</h2>
        <span className="spacer" />
        <Menu sections={menu}>
          <IconButton icon={Ellipsis} label="More actions" />
        </Menu>
        <IconButton icon={X} label="Close the form" onClick={() => session.selection.select([])} />
      </div>
      <div className="node-form">
        <section>
          {method && <p className="muted">{method.help}</p>}
          <NodeStatus id={id} />
          <SweepNote id={id} />
          {strays.map((name) => (
            <Button key={name} onClick={() => session.edit((draft) => setParam(draft, id, name, undefined))}>
              Remove the option {name}
            </Button>
          ))}
          <div className="actions">
            <CommandButton id="draw" text="Draw its network" variant="primary" hideUnavailable />
            {canBranch(method) && <CommandButton id="alternative" text="Alternative" variant="plain" />}
            <CommandButton id="replace" text="Replace" variant="plain" />
            {makesSeries(method) && <CommandButton id="spread-out" text="Spread out" variant="plain" />}
            {type === 'network' && <CommandButton id="stabilize" text="Stabilize" variant="plain" hideUnavailable />}
          </div>
        </section>
        {method && Object.keys(method.params).length > 0 && (
          <section aria-label="Settings">
            {Object.entries(method.params).map(([name, param]) =>
              method?.needsProgram && name === 'Output' ? (
                <OutputField key={name} id={id} param={param} />
              ) : (
                <Field
                  key={`${method.id} ${name}`}
                  node={id}
                  name={name}
                  param={param}
                  value={params[name] ?? param.default}
                />
              ),
            )}
          </section>
        )}
        {method && <NodeInputs id={id} method={method} />}
        {method?.citations && method.citations.length > 0 && (
          <section>
            <h3>Cite</h3>
            {method.citations.map(citeFull).map((text) => (
              <p key={text} className="help">
                {text}
              </p>
            ))}
          </section>
        )}
      </div>
    </>
  );
}
