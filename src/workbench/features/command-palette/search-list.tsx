import { Command } from 'cmdk';
import { useState, type ReactNode } from 'react';
import type { Datatype } from '../../../core/blocks/characters';
import { mainChain } from '../../../graph/workflow/topology';
import type { Method } from '../../../kit/method';
import { Modal } from '../../ui/modal';
import { useSessionState } from '../../session/hooks';
import { resultIn } from '../../session/session';
import { selectedNode, type MethodOffer, type SessionState } from '../../session/state';
import { currentViewer } from '../../session/viewers/open-viewers';
import { typeColor } from '../../session/parts/type-color';
import { methodSections } from './method-sections';
import './palette.css';

interface SearchListProps {
  readonly title: string;
  readonly label: string;
  readonly placeholder?: string;
  readonly onClose: () => void;
  readonly children: (search: string) => ReactNode;
}

export function SearchList({ title, label, placeholder = label, onClose, children }: SearchListProps): ReactNode {
  const [search, setSearch] = useState('');
  return (
    <Modal title={title} flush onClose={onClose}>
      <Command className="search-list" label={label} shouldFilter={false} loop vimBindings={false}>
        <Command.Input placeholder={placeholder} value={search} onValueChange={setSearch} />
        <Command.List>
          <Command.Empty>Nothing here matches “{search}”.</Command.Empty>
          {children(search)}
        </Command.List>
      </Command>
    </Modal>
  );
}

function datatypeInView(state: SessionState): Datatype | undefined {
  const end = selectedNode(state) ?? currentViewer(state);
  return end === undefined ? undefined : resultIn(state, mainChain(state.workflow, end)[0], 'characters')?.datatype;
}

export function MethodItems({
  offer,
  search,
  title,
  onPick,
}: {
  offer: MethodOffer;
  search: string;
  /** Stands above the methods while a search ranks them. */
  title?: string;
  onPick: (method: Method) => void;
}): ReactNode {
  const datatype = useSessionState(datatypeInView);
  return methodSections(offer, search, datatype).map(({ heading, methods, caveats }, index) => (
    <Command.Group key={`${index} ${heading}`} heading={heading ?? title}>
      {methods.map((method) => (
        <Command.Item
          key={method.id}
          value={`method ${method.id}`}
          className="menu-item method-item"
          onSelect={() => onPick(method)}
        >
          <span className="type-dot" {...typeColor(method.output)} />
          <strong>{method.name}</strong>
          {offer.needs?.(method) && <small>Needs {offer.needs(method)}</small>}
          <span className="muted">{caveats?.get(method) ?? method.help}</span>
        </Command.Item>
      ))}
    </Command.Group>
  ));
}
