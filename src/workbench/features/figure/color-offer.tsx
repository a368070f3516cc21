import { Palette, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { figureInputs } from '../../../recipes/describe/figure-data';
import { styleKeys } from '../../../viewer/styling/keys';
import { useSession, useSessionState } from '../../session/hooks';
import { Button, IconButton } from '../../ui/button';
import { currentViewer } from '../../session/viewers/open-viewers';
import { setStyles } from '../../session/figures/style-edits';
import './color-offer.css';

const MOST_OFFERED = 4;
const USES_OF_TRAITS = ['colorBy', 'shapeBy', 'sizeBy', 'labelBy', 'groupBy', 'traitsDeclined'];

/** While a document has traits and the figure uses none, colouring by one is a click away. */
export function ColorOffer(): ReactNode {
  const session = useSession();
  const table = useSessionState((state) => {
    const viewer = currentViewer(state);
    const { workflow, states, side } = state;
    const ringed = Object.keys(workflow.styles).some((key) => key.startsWith(styleKeys.ring('')));
    const settled = side === 'style' || ringed || USES_OF_TRAITS.some((key) => workflow.styles[key] !== undefined);
    return settled || viewer === undefined ? undefined : figureInputs(workflow, states, viewer).traits;
  });
  if (!table) return null;
  // A column of names or accessions has as many values as rows, and goes last.
  const isUnique = (values: readonly string[]): number =>
    Number(new Set(values).size > Math.max(12, values.length / 2));
  const offered = table.traits
    .toSorted(
      (a, b) => (a.kind === 'numeric' ? 0 : isUnique(a.values)) - (b.kind === 'numeric' ? 0 : isUnique(b.values)),
    )
    .slice(0, MOST_OFFERED);
  return (
    <div className="color-offer" role="group" aria-label="Colour by a trait">
      <Palette aria-hidden />
      <span>Colour by</span>
      {offered.map(({ name }) => (
        <Button key={name} aria-label={`Colour by ${name}`} onClick={() => setStyles(session, { colorBy: name })}>
          <span className="truncate">{name}</span>
        </Button>
      ))}
      <Button variant="quiet" onClick={() => session.panes.showStyle()}>
        More…
      </Button>
      <span className="spacer" />
      <IconButton icon={X} label="No colours" onClick={() => setStyles(session, { traitsDeclined: true })} />
    </div>
  );
}
