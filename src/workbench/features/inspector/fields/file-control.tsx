import type { ReactNode } from 'react';
import { switchFile } from '../../../../graph/workflow/edits';
import { pickOtherFile } from '../../../session/opening/other-file';
import { useSession, useSessionState } from '../../../session/hooks';
import { Button } from '../../../ui/button';
import { Choice } from '../../../ui/choice';
import type { ControlProps } from './control';

export function FileControl({ id, node, value }: ControlProps<'file'>): ReactNode {
  const session = useSession();
  const files = useSessionState(({ workflow }) => workflow.files);
  const known = Object.hasOwn(files, String(value));
  const options = Object.entries(files).map(([file, { name }]) => [file, name] as const);
  return (
    <>
      <Choice
        id={id}
        value={known ? String(value) : ''}
        options={known ? options : [['', 'No file'], ...options]}
        onChange={(file) => session.edit((draft) => switchFile(draft, node, file))}
      />
      <div className="actions">
        {known && (
          <Button onClick={() => session.panes.showDetails('source')}>
            {files[String(value)].asset ? 'Show excerpt' : 'Edit text'}
          </Button>
        )}
        <Button onClick={() => pickOtherFile(session, node)}>{known ? 'Other file…' : 'Choose a file…'}</Button>
      </div>
    </>
  );
}
