import { ArrowDown, ArrowUp, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { ringNames, settingRings } from '../../../../viewer/styling/ring-traits';
import { setStyles } from '../../../session/figures/style-edits';
import { useSession, useSessionState } from '../../../session/hooks';
import { IconButton } from '../../../ui/button';
import { Choice } from '../../../ui/choice';
import { Group, Row } from './controls';

/** The traits that stand as rings round a network or as strips beside a tree, from the inside out. */
export function RingList({ columns }: { columns: readonly string[] }): ReactNode {
  const session = useSession();
  const styles = useSessionState(({ workflow }) => workflow.styles);
  const rings = ringNames(styles);
  const set = (names: readonly string[]): void => setStyles(session, settingRings(styles, names));
  const swap = (upper: number): void => set(rings.toSpliced(upper, 2, rings[upper + 1], rings[upper]));
  const others = columns.filter((name) => !rings.includes(name)).map((name) => [name, name] as const);
  return (
    <Group title="Rings and strips">
      {rings.map((name, place) => (
        <div key={name} className="field-row">
          <span className="truncate spacer">
            {place + 1}. {name}
          </span>
          <IconButton
            icon={ArrowUp}
            label={`Move ${name} inwards`}
            disabled={place === 0}
            onClick={() => swap(place - 1)}
          />
          <IconButton
            icon={ArrowDown}
            label={`Move ${name} outwards`}
            disabled={place === rings.length - 1}
            onClick={() => swap(place)}
          />
          <IconButton icon={X} label={`Remove the ring of ${name}`} onClick={() => set(rings.toSpliced(place, 1))} />
        </div>
      ))}
      {others.length > 0 && (
        <Row label="Add a ring">
          {(id) => (
            <Choice<string>
              id={id}
              value=""
              options={[['', 'Choose a trait…'], ...others]}
              onChange={(name) => set([...rings, name])}
            />
          )}
        </Row>
      )}
    </Group>
  );
}
