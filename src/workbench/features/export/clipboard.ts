import { writeByCommand } from '../../ui/clipboard';
import { toast } from '../../ui/toast';

/** Takes a picture that is still being made, because Safari allows a copy only in the moment of the click. */
export async function copyPicture(png: Promise<Blob | undefined>): Promise<void> {
  const id = toast.loading('Copying the figure…');
  try {
    const made = (): Promise<Blob> => png.then((blob) => blob ?? Promise.reject(new Error('no picture')));
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': made() })]);
    toast.success('Copied the figure', { id });
  } catch {
    const picture = await png;
    if (!picture) toast.dismiss(id);
    else if (writeByCommand('text/html', `<img src="${await dataUrlOf(picture)}" alt="">`))
      toast.success('Copied the figure', {
        id,
        description: 'From this page it pastes into documents and emails. For a drawing program, export a PNG.',
      });
    else toast.error('This browser does not allow copying pictures here. Export a PNG instead.', { id });
  }
}

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.readAsDataURL(blob);
  });
}
