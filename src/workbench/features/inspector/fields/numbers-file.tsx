import { useState, type ReactNode } from 'react';
import { describeFailure, InputError, toFailure } from '../../../../core/errors';
import type { TextFile } from '../../../../core/formats/data-file';
import { Alert } from '../../../ui/alert';
import { pickFiles } from '../../../ui/file-input';
import { Button } from '../../../ui/button';

/** In bytes. Such a file is read on the page, and holds a few hundred numbers. */
const LARGEST = 1e6;

interface NumbersFileProps {
  readonly read: (file: TextFile) => number[];
  readonly onChange: (numbers: number[]) => void;
}

/** Fills a parameter of numbers from a file. */
export function NumbersFile({ read, onChange }: NumbersFileProps): ReactNode {
  const [problem, setProblem] = useState<string>();
  const take = async (file: File): Promise<void> => {
    try {
      if (file.size > LARGEST) throw new InputError(`${file.name} is over 1 MB, too large for this setting.`);
      onChange(read({ name: file.name, text: (await file.text()).replace(/\r\n?/g, '\n') }));
      setProblem(undefined);
    } catch (error) {
      setProblem(describeFailure(toFailure(error)));
    }
  };
  return (
    <>
      <div className="actions">
        <Button onClick={() => pickFiles(([file]) => file && void take(file), { multiple: false })}>
          From a file…
        </Button>
      </div>
      <Alert>{problem}</Alert>
    </>
  );
}
