import { X } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import type { NodeId } from '../../../graph/workflow/workflow';
import { useSession, useSessionState } from '../../session/hooks';
import { resultIn } from '../../session/session';
import type { StyleTab } from '../../session/state';
import { IconButton } from '../../ui/button';
import { currentViewer } from '../../session/viewers/open-viewers';
import { useFigureInputs, useFigureStyle } from '../../session/figures/figure-style';
import { EvidenceTab } from './panel/evidence-tab';
import { LookTab } from './panel/look-tab';
import { TraitsTab } from './panel/traits-tab';
import './figure-panel.css';

/** The style of the document's figures. What depends on the data goes by the viewer that was last used. */
export function FigurePanel(): ReactNode {
  const session = useSession();
  const viewer = useSessionState(currentViewer);
  return (
    <aside className="inspector figure-panel column" aria-label="Style">
      <div className="toolbar">
        <h2>Style</h2>
        <span className="spacer" />
        <IconButton icon={X} label="Close the style panel" onClick={() => session.panes.closeSide()} />
      </div>
      {viewer === undefined ? (
        <section>
          <p className="help">There is no network to style yet.</p>
        </section>
      ) : (
        <Settings viewer={viewer} />
      )}
    </aside>
  );
}

function Settings({ viewer }: { viewer: NodeId }): ReactNode {
  const network = useSessionState((state) => resultIn(state, viewer, 'network'));
  const inputs = useFigureInputs(viewer);
  const problems = useFigureStyle(viewer, network)?.problems ?? [];
  const session = useSession();
  const [usual] = useState<StyleTab>(inputs.traits ? 'traits' : 'look');
  const tab = useSessionState(({ styleTab }) => styleTab ?? usual);
  return (
    <Tabs.Root
      className="style-tabs"
      value={tab}
      onValueChange={(chosen) => session.panes.showStyle(chosen as StyleTab)}
    >
      <Tabs.List aria-label="Parts of the style">
        <Tabs.Trigger value="look">Look</Tabs.Trigger>
        <Tabs.Trigger value="traits">Traits</Tabs.Trigger>
        <Tabs.Trigger value="evidence">Evidence</Tabs.Trigger>
      </Tabs.List>
      <Tabs.Content value="look">
        <LookTab network={network} />
      </Tabs.Content>
      <Tabs.Content value="traits">
        <TraitsTab table={inputs.traits} drawn={inputs.network?.taxa.labels} />
      </Tabs.Content>
      <Tabs.Content value="evidence">
        <EvidenceTab network={network} inputs={inputs} />
      </Tabs.Content>
      {problems.map((problem) => (
        <p key={problem} className="notice warning" role="alert">
          {problem}
        </p>
      ))}
    </Tabs.Root>
  );
}
