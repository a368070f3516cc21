import { useState, type ReactNode } from 'react';
import { countOf } from '../../../../core/phrases';
import type { NodeId } from '../../../../graph/workflow/workflow';
import { styleKeys } from '../../../../viewer/editing/stored-style';
import { useSession } from '../../../session/hooks';
import { DialogButtons, Modal } from '../../../ui/modal';
import { usePendingText } from '../../../ui/pending-text';
import { liveView } from '../../../session/viewers/live-views';
import { viewerHandle } from '../../../session/viewers/viewer-handle';
import { labelText, textKeys, writeLabel, type LabelTarget } from './labels';

const MOST_FIELDS = 50;

interface LabelDialogProps {
  readonly viewer: NodeId;
  readonly subject: LabelTarget;
  readonly onClose: () => void;
}

export function LabelDialog({ viewer, subject, onClose }: LabelDialogProps): ReactNode {
  const session = useSession();
  const { kind, names } = subject;
  const [before, setBefore] = useState(() => labelText(session, viewer, subject).slice(0, MOST_FIELDS));
  const [texts, setTexts] = useState(before);
  const save = (): void =>
    viewerHandle(session, viewer).change((settings) =>
      texts.forEach((text, i) => {
        if (text === before[i]) return;
        const name = names[i];
        if (kind !== 'taxon') writeLabel(settings, textKeys(viewer, kind, name), text);
        else {
          delete settings[styleKeys.taxon(name, 'hidden')];
          if (text.trim() === '') delete settings[styleKeys.taxon(name, 'label')];
          else settings[styleKeys.taxon(name, 'label')] = text;
        }
      }),
    );
  const changed = texts.filter((text, i) => text !== before[i]);
  const release = usePendingText(changed.length > 0 ? changed.join(', ') : undefined, () => {
    save();
    setBefore(texts);
  });
  const close = (): void => {
    release();
    onClose();
    setTimeout(() => liveView(viewer)?.focus());
  };
  return (
    <Modal
      title={names.length > 1 ? 'Edit the labels' : 'Edit the label'}
      description={
        kind === 'taxon'
          ? 'This changes the figure, and not the names in the data. An empty label shows the name again.'
          : 'The text stays as you type it, also when the network is computed again.'
      }
      onClose={close}
    >
      <form
        className="viewer-form"
        onSubmit={(event) => {
          event.preventDefault();
          save();
          close();
        }}
      >
        {texts.map((text, i) => (
          <input
            key={names[i]}
            type="text"
            spellCheck={false}
            aria-label={kind === 'taxon' ? `Label of ${names[i]}` : 'Label'}
            placeholder={kind === 'taxon' ? names[i] : undefined}
            value={text}
            onChange={(event) => setTexts(texts.with(i, event.target.value))}
          />
        ))}
        {names.length > texts.length && (
          <p className="muted">
            The selection has {countOf(names.length - texts.length, 'more label')}. Find and replace changes many at
            once.
          </p>
        )}
        <DialogButtons text="Save" onCancel={close} />
      </form>
    </Modal>
  );
}
