import { CircleAlert, CloudUpload } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatBytes } from '../../../../collab/room/size';
import { useSession } from '../../../session/hooks';
import { saveToFile } from '../../../session/storage/save';
import { Button } from '../../../ui/button';
import { ProgressBar } from '../../../ui/progress-bar';
import { useAboutOwnCopy, useRoom } from '../hooks';
import { Banner } from './banner';

/** Large files that are on their way to the server, or that it has refused. */
export function UploadBanner(): ReactNode {
  const { room, document } = useSession();
  const upload = useRoom((state) => state.upload);
  const ownCopy = useAboutOwnCopy();
  if (upload?.state === 'refused') {
    const text = (
      <>
        <strong>The server has refused a large file, so coauthors cannot compute from it.</strong> {upload.message}{' '}
        {ownCopy}
      </>
    );
    return (
      <Banner icon={CircleAlert} tone="warning" text={text}>
        <Button onClick={() => saveToFile(document.workflow)}>Save as a file</Button>
        <Button onClick={() => room.chunks.restart()}>Try again</Button>
      </Banner>
    );
  }
  // Until the server has said what it lacks, there may be nothing to upload.
  if (!upload || upload.done === upload.total) return null;
  const amount = `${formatBytes(upload.done, 2)} of ${formatBytes(upload.total, 2)}`;
  const text =
    upload.state === 'moving'
      ? `Uploading large files: ${amount}. Coauthors can compute once that is done, so keep Splitloom open.`
      : `The upload has paused at ${amount}. ${upload.message ?? 'The server cannot be reached.'} It resumes by itself.`;
  return (
    <Banner icon={CloudUpload} text={text}>
      <ProgressBar fraction={upload.done / upload.total} />
    </Banner>
  );
}
