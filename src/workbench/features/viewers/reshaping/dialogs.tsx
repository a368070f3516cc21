import { useMemo, useState, type ReactNode } from 'react';
import type { Network } from '../../../../core/blocks/network';
import { countOf } from '../../../../core/phrases';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { figureInputs } from '../../../../recipes/describe/figure-data';
import { shownNetwork } from '../../../../viewer/editing/shown-network';
import { viewKey } from '../../../../viewer/editing/view-edits';
import type { ReshapedNetwork } from '../../../../viewer/parts/reshaped';
import { addWedge, valueGroups } from '../../../../viewer/reshaping/recipes';
import { countLonger, crushingLength, whyNotShorten } from '../../../../viewer/reshaping/shorten';
import { wishesOf } from '../../../../viewer/reshaping/wishes';
import { useSession, useSessionState } from '../../../session/hooks';
import { resultIn } from '../../../session/session';
import { viewerHandle, type SettingsDraft } from '../../../session/viewers/viewer-handle';
import { DialogButtons, Modal } from '../../../ui/modal';

interface Props {
  readonly viewer: NodeId;
  readonly onClose: () => void;
}

interface FormProps extends Props {
  readonly title: string;
  readonly description: string;
  readonly action: string;
  /** Nothing while there is nothing to save. */
  readonly save?: (settings: SettingsDraft) => void;
  readonly children: ReactNode;
}

function Form({ viewer, onClose, action, save, children, ...heading }: FormProps): ReactNode {
  const session = useSession();
  return (
    <Modal {...heading} onClose={onClose}>
      <form
        className="viewer-form"
        onSubmit={(event) => {
          event.preventDefault();
          if (save) viewerHandle(session, viewer).change(save);
          onClose();
        }}
      >
        {children}
        <DialogButtons text={action} disabled={!save} onCancel={onClose} />
      </form>
    </Modal>
  );
}

function useWholeNetwork(viewer: NodeId): Network | undefined {
  return useSessionState((state) => {
    const computed = resultIn(state, viewer, 'network');
    return computed && shownNetwork(computed, state.workflow.styles, viewer);
  });
}

export function LengthDialog(props: Props): ReactNode {
  const { viewer } = props;
  const [session, network] = [useSession(), useWholeNetwork(viewer)];
  const [text, setText] = useState(() => {
    const { above } = wishesOf(session.state.workflow.styles, viewer).shortening;
    return String(above ?? (network && crushingLength(network)?.above) ?? '');
  });
  const above = Number(text.replace(',', '.'));
  const longest = network?.edgeWeight.reduce((a, b) => Math.max(a, b), 0) ?? 0;
  const refusal = network && whyNotShorten(network);
  const valid = network && !refusal && above > 0 && above < Infinity;
  return (
    <Form
      {...props}
      title="Shorten long branches"
      description="Longer edges are drawn at this length, with a break mark and their true length. The data stay as they are."
      action="Shorten"
      save={valid ? (settings) => (settings[viewKey(viewer, 'longest')] = above) : undefined}
    >
      <input
        type="text"
        inputMode="decimal"
        aria-label="Longest length to draw"
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <p className="muted" role="status">
        {refusal ??
          `${valid ? `This shortens ${countOf(countLonger(network, above), 'branch', 'branches')}.` : 'Give a length above 0.'} The longest is ${Number(longest.toPrecision(3))}.`}
      </p>
    </Form>
  );
}

export function NameDialog(props: Props): ReactNode {
  const session = useSession();
  const [wedge] = useState(() => {
    const shown: ReshapedNetwork | undefined = viewerHandle(session, props.viewer).shown();
    return shown?.wedges?.find(({ taxa }) => taxa.some((name) => session.state.marked.taxa.has(name)));
  });
  const [name, setName] = useState(wedge?.name ?? '');
  return (
    <Form
      {...props}
      title="Rename the wedge"
      description="Its number of taxa follows the name."
      action="Save"
      save={wedge && ((settings) => (settings[viewKey(props.viewer, 'wedge-name', wedge.id)] = name.trim()))}
    >
      <input
        type="text"
        aria-label="Name of the wedge"
        value={name}
        onChange={(event) => setName(event.target.value)}
      />
    </Form>
  );
}

export function TraitDialog(props: Props): ReactNode {
  const { viewer } = props;
  const [session, network] = [useSession(), useWholeNetwork(viewer)];
  const [table] = useState(() => figureInputs(session.state.workflow, session.state.states, viewer).traits);
  const names = table?.traits.map(({ name }) => name) ?? [];
  const [trait, setTrait] = useState(names.find((name) => name === session.state.workflow.styles.colorBy) ?? names[0]);
  const [spared, setSpared] = useState<readonly string[]>([]);
  const groups = useMemo(() => (network && table ? valueGroups(network, table, trait) : []), [network, table, trait]);
  const chosen = groups.filter(({ name, reason }) => !reason && !spared.includes(name));
  return (
    <Form
      {...props}
      title="Collapse groups by a trait"
      description="The taxa that share a value become a wedge, where an edge or a split sets them apart."
      action="Collapse"
      save={
        chosen.length > 0
          ? (settings) => chosen.forEach(({ name, taxa }) => addWedge(settings, viewer, taxa, name))
          : undefined
      }
    >
      {table && (
        <select aria-label="Trait" value={trait} onChange={(event) => setTrait(event.target.value)}>
          {names.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
      {groups.length === 0 && (
        <p className="muted">
          {table ? 'No two taxa share a value.' : 'There are no traits yet. Drop a table of them onto the page.'}
        </p>
      )}
      <div className="viewer-form" style={{ maxHeight: '45vh', overflow: 'auto' }}>
        {groups.map(({ name, taxa, reason }) => (
          <label key={name}>
            <input
              type="checkbox"
              disabled={reason !== undefined}
              checked={!reason && !spared.includes(name)}
              onChange={({ target }) =>
                setSpared(target.checked ? spared.filter((other) => other !== name) : [...spared, name])
              }
            />{' '}
            {name} ({taxa.length}) <span className="muted">{reason}</span>
          </label>
        ))}
      </div>
    </Form>
  );
}
