import { Check, Copy } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Button } from '../../../ui/button';
import { writeText } from '../../../ui/clipboard';
import { toast } from '../../../ui/toast';

interface LinkFieldProps {
  readonly name: string;
  /** Absent where it works, but cannot be shown. */
  readonly link?: string;
  readonly onCopy?: () => void;
  readonly children: ReactNode;
}

export function LinkField({ name, link, onCopy, children }: LinkFieldProps): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  const copy = async (text: string): Promise<void> => {
    field.current?.select();
    if (!(await writeText(text))) return void toast.error('The browser does not allow that. Copy the link by hand.');
    setCopied(true);
    onCopy?.();
  };
  return (
    <div className="name-field">
      <span aria-hidden>{name}</span>
      <input
        ref={field}
        type="text"
        readOnly
        aria-label={name}
        placeholder="Not known here. Replace it to get one."
        value={link ?? ''}
        onFocus={({ target }) => target.select()}
        onCopy={onCopy}
      />
      <Button
        className="copy"
        icon={copied ? Check : Copy}
        disabled={!link}
        onClick={() => link && void copy(link)}
        onPointerLeave={() => setCopied(false)}
      >
        {copied ? 'Copied' : 'Copy'}
        <span className="visually-hidden"> the {name.toLowerCase()}</span>
      </Button>
      {children}
    </div>
  );
}
