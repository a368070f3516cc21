import { Lock } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { formatBytes } from '../../../../collab/room/size';
import type { Asset } from '../../../../core/assets/asset';
import { formatCount } from '../../../../core/phrases';
import './large-file.css';

interface LargeFileProps {
  readonly asset: Asset;
  readonly faultyLine?: number;
}

/** The few lines of a large file that the analysis keeps, under their numbers in that file. */
export function LargeFile({ asset: { excerpt, size }, faultyLine }: LargeFileProps): ReactNode {
  const lines = excerpt.text.replace(/\n$/, '').split('\n');
  const [first, last] = [excerpt.firstLine, excerpt.firstLine + lines.length - 1];
  const faulty = useRef<HTMLDivElement>(null);
  useEffect(() => void faulty.current?.scrollIntoView({ block: 'center', inline: 'start' }), [faultyLine, excerpt]);
  const shown = first === last ? `line ${formatCount(first)}` : `lines ${formatCount(first)} to ${formatCount(last)}`;
  return (
    <>
      <p className="large-file-note muted">
        <Lock aria-hidden />
        <span>
          At {formatBytes(size, 3)}, this file is too large to edit here. You see {shown}. To change it, edit the
          original and replace the file: the steps stay.
        </span>
      </p>
      <div className="excerpt" role="region" aria-label="Excerpt of the file" tabIndex={0}>
        <div>
          {lines.map((line, index) => {
            const isFaulty = first + index === faultyLine;
            return (
              <div key={index} ref={isFaulty ? faulty : undefined} className={isFaulty ? 'faulty-line' : undefined}>
                <span className="line-number">{first + index}</span>
                <span>{line}</span>
              </div>
            );
          })}
        </div>
      </div>
    </>
  );
}
