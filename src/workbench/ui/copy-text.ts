import { writeText } from './clipboard';
import { toast } from './toast';

export async function copyText(what: string, text: string): Promise<void> {
  if (await writeText(text)) toast.success(`Copied ${what}.`);
  else
    toast.error('The browser does not let this page use the clipboard.', {
      description: 'Select the text and copy it by hand.',
    });
}
