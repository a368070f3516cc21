import type { ReactNode } from 'react';
import { useSession, useSessionState } from '../../session/hooks';
import { TextInput } from '../../ui/text-input';

interface InlineNameProps {
  readonly id: string;
  readonly name: string;
  readonly onRename: (name: string) => void;
}

/** A name that turns into a field on a double click or on Rename. */
export function InlineName({ id, name, onRename }: InlineNameProps): ReactNode {
  const session = useSession();
  if (!useSessionState(({ renaming }) => renaming === id)) {
    return (
      <strong className="truncate" title={name} onDoubleClick={() => session.selection.startRenaming(id)}>
        {/* A name such as SplitDecomposition breaks between its words. */}
        {name.split(/(?<=[a-z])(?=[A-Z][a-z])/).flatMap((word, index) => (index ? [<wbr key={index} />, word] : word))}
      </strong>
    );
  }
  return (
    <TextInput
      className="nodrag inline-name"
      aria-label="Name"
      value={name}
      autoFocus
      onFocus={({ target }) => target.select()}
      onCommit={(text) => onRename(text.trim())}
      onDone={() => session.selection.stopRenaming()}
    />
  );
}
