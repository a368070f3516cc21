import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { seriesOf } from '../../../graph/workflow/series';
import { branchTitles } from '../../../recipes/describe/branch-titles';
import { SHARING_COLOURS } from '../../../viewer/styling/comparison';
import { CommandButton } from '../../session/commands/command-controls';
import { comparisonFor } from '../../session/figures/comparison-colors';
import { useSessionState } from '../../session/hooks';
import { soon } from '../../ui/on-use';
import { AlternativeButton } from './buttons/alternative-button';
import { findRequests } from './find/finding';
import { ToolbarMenus } from './menus';
import { NoNetwork } from './no-network';
import { openViewers } from '../../session/viewers/open-viewers';
import { SelectionBar } from './selection-bar';
import { Viewer } from './viewer';
import { ViewerLinks } from './viewer-links';
import './viewers.css';

const FindBar = soon(async () => (await import('./find/find-bar')).FindBar);

/** The number of columns that leaves each network the most room. Labels make a network wider than it is high. */
function bestColumns(count: number, width: number, height: number): number {
  const room = (columns: number): number => Math.min(width / columns / 1.25, height / Math.ceil(count / columns) - 60);
  return Array.from({ length: count }, (_, index) => index + 1).reduce(
    (best, columns) => (room(columns) > room(best) ? columns : best),
    1,
  );
}

/** `offers` are the next steps that other features suggest, above the networks. */
export function Viewers({ offers }: { offers?: ReactNode }): ReactNode {
  const workflow = useSessionState((state) => state.workflow);
  const open = useSessionState(useShallow(openViewers));
  const solo = useSessionState(({ soloViewer }) => open.find((id) => id === soloViewer && open.length > 1));
  const { linkCameras, commonScale } = useSessionState((state) => state.view);
  const finding = useSessionState((state) => findRequests(state) > 0);
  const scaleBar = useSessionState(({ preferences }) => preferences.scaleBar);
  const titles = useMemo(() => branchTitles(workflow, open), [workflow, open]);
  const [links] = useState(() => new ViewerLinks());
  useEffect(() => links.configure(linkCameras, commonScale), [links, linkCameras, commonScale]);

  const grid = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 1, height: 1 });
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    if (grid.current) observer.observe(grid.current);
    return () => observer.disconnect();
  }, []);

  const shown = solo === undefined ? open : [solo];
  const columns = bestColumns(shown.length, size.width, size.height);
  // A scrubber and its tracks take room from their picture.
  const rows = Array.from({ length: Math.ceil(shown.length / columns) }, (_, row) =>
    shown.slice(row * columns, (row + 1) * columns).some((id) => seriesOf(workflow, id).length > 0)
      ? 'minmax(min(360px, 100%), 2fr)'
      : 'minmax(140px, 1fr)',
  );
  return (
    <section
      className="viewers column"
      aria-label="Networks"
      data-scale-hidden={!scaleBar}
      data-several={shown.length > 1}
    >
      <div className="toolbar">
        <CommandButton id="networks-only" />
        <AlternativeButton />
        <CommandButton id="slide-window" text="Slide a window" hideUnavailable />
        <CommandButton id="compare" text="Compare" hideUnavailable />
        {open.length > 1 && <CommandButton id="stabilize" text="Stabilize" hideUnavailable />}
        <span className="spacer" />
        {['show-all-viewers', 'colour-comparison', 'link-cameras', 'common-scale'].map((id) => (
          <CommandButton key={id} id={id} hideUnavailable />
        ))}
        <ToolbarMenus />
        <CommandButton id="style" text="Style" />
      </div>
      {offers}
      {finding && <FindBar />} <Legend />
      <div
        ref={grid}
        className="viewer-grid"
        style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`, gridTemplateRows: rows.join(' ') }}
      >
        {shown.map((id) => (
          <Viewer
            key={id}
            id={id}
            title={titles.get(id) ?? ''}
            links={links}
            amongOthers={open.length > 1}
            solo={id === solo}
          />
        ))}
        {shown.length === 0 && <NoNetwork />}
      </div>
      <SelectionBar />
    </section>
  );
}

function Legend(): ReactNode {
  const sets = useSessionState((state) =>
    Math.max(0, ...openViewers(state).map((id) => comparisonFor(state, id)?.weights.length ?? 0)),
  );
  if (sets < 2) return null;
  const entries = {
    all: sets === 2 ? 'Splits in both' : `Splits in all ${sets}`,
    ...(sets > 2 && { some: 'In some' }),
    one: 'Only here',
  };
  return (
    <ul className="legend" aria-label="Colours of the comparison">
      {Object.entries(entries).map(([sharing, label]) => (
        <li key={sharing}>
          <span style={{ background: SHARING_COLOURS[sharing as keyof typeof SHARING_COLOURS] }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
