import { CircleAlert, Eye, History, Unlink } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { setMembership } from '../../../../collab/room/membership';
import { describeExcess, formatBytes, roomBytesOf } from '../../../../collab/room/size';
import { CommandButton } from '../../../session/commands/command-controls';
import { useSession, useSessionState } from '../../../session/hooks';
import { Button } from '../../../ui/button';
import { Banner } from './banner';
import { formatTime } from '../format-time';
import { useAboutOwnCopy, useRoom } from '../hooks';
import { colourStyle } from '../marks';
import { makePrivateCopy } from '../notices';
import { Prompts } from './prompts';
import { UploadBanner } from './upload-banner';
import { useRoomLimit } from '../room-limit';
import { actOnVersion } from '../version-actions';

export function Banners(): ReactNode {
  return (
    <>
      <Condition />
      <UploadBanner />
      <Prompts />
    </>
  );
}

/** What is unusual about this document just now, and the way out. */
function Condition(): ReactNode {
  const session = useSession();
  const preview = useSessionState((state) => state.preview);
  const lock = useSessionState((state) => state.lock);
  const status = useRoom((room) => room.status);
  const role = useRoom((room) => room.membership?.role);
  const ownCopy = useAboutOwnCopy();
  const copy = <Button onClick={() => makePrivateCopy(session)}>Make a private copy</Button>;

  if (preview) {
    const text = (
      <>
        <strong>Preview of “{preview.name}”</strong>, {formatTime(preview.time)}. It cannot be changed.
      </>
    );
    return (
      <Banner icon={History} tone="warning" text={text}>
        {lock === 'preview' && <Button onClick={() => actOnVersion(session, preview, 'restore')}>Restore</Button>}
        <Button onClick={() => actOnVersion(session, preview, 'copy')}>Open as a copy</Button>
        <CommandButton id="end-preview" text="Back to the current version" variant="primary" />
      </Banner>
    );
  }
  if (lock === 'newer-format') {
    const text = 'A newer Splitloom has changed this analysis. You see it as it was before, and cannot edit it here.';
    return (
      <Banner icon={CircleAlert} tone="warning" text={text}>
        {copy}
        <Button onClick={() => location.reload()}>Reload</Button>
      </Banner>
    );
  }
  if (status === 'refused') {
    const text =
      role === 'owner'
        ? `The sharing has ended, or the owner’s link was replaced. ${ownCopy} Open a new link and it merges, or go on privately and share it anew.`
        : `Your link was replaced, or the sharing has ended. ${ownCopy} A new edit link merges it with theirs, unless you go on privately.`;
    return (
      <Banner icon={Unlink} tone="warning" text={text}>
        <Button onClick={() => setMembership(session.id, undefined)}>Go on privately</Button>
      </Banner>
    );
  }
  if (status === 'too-large' || status === 'rejected') {
    const text =
      status === 'rejected' ? (
        `The server could not read your last change, so nothing is shared now. ${ownCopy}`
      ) : (
        <TooLarge />
      );
    return (
      <Banner icon={CircleAlert} tone="warning" text={text}>
        {copy}
        <Button onClick={() => location.reload()}>Reconnect</Button>
      </Banner>
    );
  }
  return (
    lock === 'view-only' && (
      <Banner icon={Eye} text="You can explore and export this analysis, but not change it.">
        {copy}
      </Banner>
    )
  );
}

function TooLarge(): ReactNode {
  const { doc } = useSession().document;
  const limit = useRoomLimit();
  const ownCopy = useAboutOwnCopy();
  const bytes = useMemo(() => roomBytesOf(doc), [doc]);
  const excess =
    describeExcess(bytes, limit) ??
    `With your coauthors’ work, this analysis is over the server’s limit${limit ? ` of ${formatBytes(limit)}` : ''}.`;
  return `${excess} Coauthors do not get your changes. ${ownCopy} Remove data or versions, then reconnect.`;
}

/** A frame in the colour of the person whom this page follows. */
export function FollowFrame(): ReactNode {
  const { room } = useSession();
  const following = useRoom((state) => state.following);
  const peer = useSessionState(({ coauthors }) => coauthors.find(({ id }) => id === following));
  if (!peer) return null;
  return (
    <div className="follow-frame" style={colourStyle(peer)}>
      <p role="status">
        Following {peer.name}
        <button type="button" onClick={() => room.follow(undefined)}>
          Stop
        </button>
      </p>
    </div>
  );
}
