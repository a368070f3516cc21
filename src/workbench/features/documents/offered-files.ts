// The page's side of `splitloom open FILE`.
import { openFiles } from '../../session/opening/open-files';
import { START_PAGE } from '../../session/storage/route';
import type { OfferedFile } from '../../session/workers/raw-file';
import { toast } from '../../ui/toast';

/** Only their names and sizes. A worker reads each as it arrives. */
async function fetchOffered(token: string): Promise<OfferedFile[]> {
  const urlOf = (part: string | number): string => new URL(`offered-files/${part}`, document.baseURI).href;
  const response = await fetch(urlOf('list'), { headers: { Authorization: `Bearer ${token}` } });
  const files = response.ok ? ((await response.json()) as { name: string; size: number }[]) : [];
  return files.map(({ name, size }, index) => ({ name, size, token, url: urlOf(index) }));
}

async function takeOffer(): Promise<void> {
  const token = /^#\/open\/([\w-]*)/.exec(location.hash)?.[1];
  if (token === undefined) return;
  // Otherwise Back would open the file once more.
  location.replace(START_PAGE);
  const files = await fetchOffered(token).catch(() => []);
  if (files.length > 0) return openFiles(files);
  toast.error('Cannot open the file', {
    description: 'The command that offered it has ended, or the file has changed since. Run “splitloom open” again.',
    duration: 20_000,
  });
}

export function watchForOffers(): void {
  addEventListener('hashchange', () => void takeOffer());
  void takeOffer();
}
