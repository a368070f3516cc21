import { X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { MOST_PANELS, spacedMembers } from '../../../headless/series/figures';
import { useSession } from '../../session/hooks';
import { Button, IconButton } from '../../ui/button';
import { Choice } from '../../ui/choice';
import { saveAnimation, saveTracks } from './save-series';
import type { SeriesExport } from './use-series-export';

const SPACED = [4, 6, 9, 12];

/** The members that a figure has as panels, its tracks, and the other files of a series. */
export function SeriesFields({ offer }: { offer: SeriesExport }): ReactNode {
  const session = useSession();
  const { inView, members, setMembers, shown, tracks, withTracks, setWithTracks } = offer;
  const { series } = inView;
  const { noun } = series;
  const span = shown?.range ?? shown?.zoom;
  // Options below 0 stand for that many members, evenly spaced.
  const options = useMemo(() => {
    const spanned = spacedMembers(series, Infinity, span).length;
    const counts = [
      ...SPACED.filter((count) => count < spanned),
      ...(spanned > 1 && spanned <= MOST_PANELS ? [spanned] : []),
    ];
    const where = span ? ' in the range' : '';
    return [
      [Infinity, `Add a ${noun}…`] as const,
      ...counts.map(
        (count) => [-count, `${count === spanned ? `All ${count}` : `${count} evenly spaced`}${where}`] as const,
      ),
      ...spacedMembers(series, Infinity).map((member) => [member, series.members[member].label] as const),
    ];
  }, [series, noun, span]);
  const add = (option: number): void => {
    if (option < 0) setMembers(spacedMembers(series, -option, span));
    else if (option < Infinity) setMembers([...members, option]);
  };
  const isPlaced = series.members.every(({ place }) => place);
  return (
    <fieldset className="field export-series">
      <legend className="field-label">{`${noun[0].toUpperCase()}${noun.slice(1)}s, at one scale`}</legend>
      <ul>
        {members.map((member) => (
          <li key={member}>
            <span className="truncate">{series.members[member].label}</span>
            <IconButton
              icon={X}
              label={`Remove ${series.members[member].label}`}
              disabled={members.length === 1}
              onClick={() => setMembers(members.filter((other) => other !== member))}
            />
          </li>
        ))}
      </ul>
      {members.length < MOST_PANELS && (
        <Choice label={`Add a ${noun}`} value={Infinity} options={options} onChange={add} />
      )}
      <label className="field-head" aria-disabled={!shown}>
        <input
          type="checkbox"
          disabled={!shown}
          checked={withTracks}
          onChange={({ target }) => setWithTracks(target.checked)}
        />
        Tracks below
      </label>
      {!tracks && (
        <p className="help">
          {shown
            ? 'The tracks under the viewer are not all computed.'
            : 'To export tracks, show them under the viewer.'}
        </p>
      )}
      <div className="export-files">
        <Button onClick={() => saveAnimation(session, offer)}>Animation{span && ' of the range'} as GIF</Button>
        <Button disabled={!tracks} onClick={() => tracks && saveTracks(session, tracks, 'csv')}>
          Tracks as CSV
        </Button>
        {isPlaced && (
          <Button
            aria-label="Tracks as BED"
            disabled={!tracks}
            onClick={() => tracks && saveTracks(session, tracks, 'bed')}
          >
            as BED
          </Button>
        )}
      </div>
    </fieldset>
  );
}
