import { useEffect, useMemo, useState, useTransition, type ReactNode } from 'react';
import type { ServerInfo } from '../../../../collab/protocol';
import { createRoom, serverInfo } from '../../../../collab/room/api';
import { setMembership } from '../../../../collab/room/membership';
import { excessOf } from '../../../../collab/room/size';
import { toFailure } from '../../../../core/errors';
import { useSession } from '../../../session/hooks';
import { Alert } from '../../../ui/alert';
import { Button } from '../../../ui/button';
import { DialogButtons, Modal } from '../../../ui/modal';
import { useRoom } from '../hooks';
import { Links, type StepProps } from './links';
import { NameField } from './name-field';
import { baseOf, HowToHost, Reach } from './reach';
import './panels.css';

export function ShareDialog({ onClose }: { onClose: () => void }): ReactNode {
  const membership = useRoom((room) => room.membership);
  const [server, setServer] = useState<{ info?: ServerInfo }>();
  const [problem, setProblem] = useState<string>();
  const [busy, startTransition] = useTransition();
  const fail = (error: unknown): void => setProblem(toFailure(error).message);
  const attempt: StepProps['attempt'] = (work) => {
    setProblem(undefined);
    startTransition(() => work().catch(fail));
  };
  useEffect(() => void serverInfo().then((info) => setServer({ info }), fail), []);

  const info = server?.info;
  const { doc } = useSession().document;
  const measured = useRoom((room) => !room.membership || room.status === 'too-large') && info?.sharing;
  const excess = useMemo(() => measured && info && excessOf(doc, info), [measured, doc, info]);
  return (
    <Modal title="Share this analysis" onClose={onClose}>
      <div className="share" aria-busy={busy}>
        {!server && !problem && !membership && <p className="muted">Asking the server…</p>}
        {excess ? (
          <Alert boxed>
            <span>
              <strong>This analysis is too large to share here.</strong> {excess} A duplicate leaves out the versions.
              You can also send it as a file, with File › Save, or ask whoever runs the server to raise the limit.
            </span>
          </Alert>
        ) : (
          info?.sharing && <Reach info={info} />
        )}
        {server && !info?.sharing && (
          <>
            <p className="notice warning">
              {info
                ? `This server cannot share just now. ${info.problem ?? ''}`
                : 'This site serves only the app, and has no server for sharing. To send a coauthor the analysis with its data, use File › Save.'}
            </p>
            <HowToHost open />
          </>
        )}
        <Alert boxed>{problem}</Alert>
        {membership ? (
          <Links membership={membership} base={baseOf(info)} attempt={attempt} onClose={onClose} />
        ) : info?.sharing && !excess ? (
          <Start needsSecret={info.needsSecret} busy={busy} attempt={attempt} onClose={onClose} />
        ) : (
          <div className="actions">
            <Button onClick={onClose}>Close</Button>
          </div>
        )}
      </div>
    </Modal>
  );
}

function Start({
  needsSecret,
  busy,
  attempt,
  onClose,
}: StepProps & { needsSecret: boolean; busy: boolean }): ReactNode {
  const { id } = useSession();
  const [secret, setSecret] = useState('');
  const start = async (): Promise<void> => {
    const { room, ownerToken: token, editToken: edit, viewToken: view } = await createRoom(secret.trim());
    setMembership(id, { room, token, role: 'owner', links: { edit, view }, unsent: true });
  };
  return (
    <>
      <p>
        This sends the analysis to the server, with its data, comments and earlier versions. You get one link for
        editing and one for viewing. Nobody needs an account.
      </p>
      <NameField />
      {needsSecret && (
        <label className="name-field">
          <span>Server’s secret</span>
          <input
            type="password"
            autoComplete="off"
            placeholder="Ask whoever runs this server"
            value={secret}
            onChange={({ target }) => setSecret(target.value)}
          />
        </label>
      )}
      <DialogButtons text="Create links" disabled={busy} onClick={() => attempt(start)} onCancel={onClose} />
    </>
  );
}
