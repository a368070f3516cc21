import { GitMerge } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../../../core/phrases';
import { useSession, useSessionState } from '../../../session/hooks';
import { Button } from '../../../ui/button';
import { countOverruled } from '../../../../collab/overruled/overruled';
import { useOverruled } from './use-overruled';
import './overruled.css';

/** Stands in the header for as long as anything of weight is overruled. */
export function OverruledButton(): ReactNode {
  const session = useSession();
  const isOpen = useSessionState((state) => state.side === 'overruled');
  const count = countOverruled(useOverruled() ?? []);
  return (
    <span role="status">
      {count > 0 && (
        <Button
          className="overruled-button"
          icon={GitMerge}
          aria-pressed={isOpen}
          title="Changes of yours that the analysis no longer has"
          onClick={() => session.panes.toggleSide('overruled')}
        >
          {formatCount(count)} overruled
        </Button>
      )}
    </span>
  );
}
