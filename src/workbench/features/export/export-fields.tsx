import { useState, type ReactNode } from 'react';
import { formatCount } from '../../../core/phrases';
import { DPI_RANGE, FIGURE_FORMATS, FORMAT_IDS, PIXEL_LIMIT, WIDTH_RANGE } from '../../../viewer/export/formats';
import { floorOf, isOfNetwork } from '../../../viewer/export/layout/drawing';
import { TYPE_FLOOR_RANGE } from '../../../viewer/styling/settings';
import { quantityIn } from '../../../viewer/export/quantities';
import { Alert } from '../../ui/alert';
import { Choice } from '../../ui/choice';
import { TextInput } from '../../ui/text-input';
import { allInView, drawingsOf, panelCount, type ExportChoice } from '../../session/figures/export-requests';
import { JOURNAL_WIDTHS, type ExportSettings } from '../../session/figures/export-settings';
import type { ViewPanel } from '../../session/figures/view-panels';

interface ExportFieldsProps {
  readonly subject: ExportChoice;
  readonly settings: ExportSettings;
  readonly onChange: (changes: Partial<ExportSettings>) => void;
  readonly title: string;
  readonly onTitle: (title: string) => void;
  /** Those that can be added as panels. */
  readonly views: readonly ViewPanel[];
  readonly onAdded: (added: readonly ViewPanel[]) => void;
  readonly onLeastTypeSize: (points: number) => void;
  readonly seriesFields?: ReactNode;
}

type Flag = {
  [Name in keyof ExportSettings]: ExportSettings[Name] extends boolean ? Name : never;
}[keyof ExportSettings];

export function ExportFields(props: ExportFieldsProps): ReactNode {
  const { subject, settings, onChange, title, onTitle, views, onAdded } = props;
  const [added, panels] = [subject.added ?? [], panelCount(subject, settings.allNetworks)];
  const { vector, canBeClear } = FIGURE_FORMATS[settings.format];
  const drawings = drawingsOf(subject, settings.allNetworks).filter(isOfNetwork);
  const cropped = settings.visibleOnly && allInView(drawings);
  const toScale = drawings.filter(({ network }) => network.toScale).length;
  const flag = (name: Flag, label: string, applies = true): ReactNode => (
    <label className="field-head" aria-disabled={!applies}>
      <input
        type="checkbox"
        disabled={!applies}
        checked={applies && settings[name]}
        onChange={({ target }) => onChange({ [name]: target.checked })}
      />
      {label}
    </label>
  );
  return (
    <div className="export-fields">
      <Select
        label="Format"
        value={settings.format}
        options={FORMAT_IDS.map((id) => [
          id,
          `${FIGURE_FORMATS[id].name} (${FIGURE_FORMATS[id].vector ? 'vector' : 'bitmap'})`,
        ])}
        onChange={(format) => onChange({ format })}
      />
      <WidthField width={settings.width} onChange={(width) => onChange({ width })} />
      <div className="field">
        <span className="field-label">Smallest type</span>
        <Quantity
          label="Smallest type"
          unit="pt"
          range={TYPE_FLOOR_RANGE}
          value={subject.leastTypeSize ?? floorOf(subject.current)}
          onChange={props.onLeastTypeSize}
        />
      </div>
      {!vector && (
        <div className="field">
          <span className="field-label">Resolution</span>
          <Quantity
            label="Resolution"
            unit="dpi"
            range={DPI_RANGE}
            value={settings.dpi}
            onChange={(dpi) => onChange({ dpi: Math.round(dpi) })}
          />
          <p className="help">At most {PIXEL_LIMIT}.</p>
        </div>
      )}
      {props.seriesFields}
      {(subject.all.length + views.length > 1 || panels > 1) && (
        <fieldset className="field">
          <legend className="field-label">Panels</legend>
          {subject.all.length > 1 && (
            <>
              {flag('allNetworks', `All ${subject.all.length} networks`)}
              {flag('oneScale', 'One scale for all', toScale > 1 && !cropped)}
            </>
          )}
          {views.map((view) => (
            <label key={view.key} className="field-head">
              <input
                type="checkbox"
                checked={added.includes(view)}
                onChange={({ target }) =>
                  onAdded(target.checked ? [...added, view] : added.filter((other) => other !== view))
                }
              />
              {view.caption}
            </label>
          ))}
          {panels > 1 && (
            <Choice
              label="Columns"
              value={Math.min(settings.columns, panels)}
              options={Array.from({ length: panels + 1 }, (_, count) => [
                count,
                ['Arranged automatically', 'In 1 column'][count] ?? `In ${count} columns`,
              ])}
              onChange={(columns) => onChange({ columns })}
            />
          )}
        </fieldset>
      )}
      <fieldset className="field">
        <legend className="field-label">Content</legend>
        {drawings.length > 0 && (
          <>
            {flag('visibleOnly', 'Only the visible region', allInView(drawings))}
            {toScale === 0 && drawings.some(({ network }) => network.haplotypes)
              ? flag('scaleBar', 'Key to the discs')
              : flag('scaleBar', 'Scale bar', toScale > 0)}
            {flag(
              'legend',
              'Legend',
              drawings.some(({ style }) => !style.hideLegend),
            )}
            {flag('numbered', 'Numbers, with a key of names')}
          </>
        )}
        {panels === 1 && subject.current.memberName && flag('memberName', 'Name of the member')}
        {flag('showTitle', 'Title')}
        {settings.showTitle && (
          <TextInput aria-label="Text of the title" placeholder="Type a title" value={title} onCommit={onTitle} />
        )}
      </fieldset>
      <fieldset className="field">
        <legend className="field-label">File</legend>
        {flag('textAsShapes', 'Text as shapes', vector)}
        {flag('transparent', 'Transparent background', canBeClear)}
      </fieldset>
    </div>
  );
}

const Select: typeof Choice = (props) => (
  <label className="field">
    <span className="field-label">{props.label}</span>
    <Choice {...props} />
  </label>
);

function WidthField({
  width,
  onChange,
}: {
  width: number | null;
  onChange: (width: number | null) => void;
}): ReactNode {
  const [asked, setAsked] = useState(false);
  const custom = asked || (width !== null && !JOURNAL_WIDTHS.some(([preset]) => preset === width));
  return (
    <div className="field">
      <Select<number | 'natural' | 'custom'>
        label="Width"
        value={custom ? 'custom' : (width ?? 'natural')}
        options={[
          ...JOURNAL_WIDTHS.map(([preset, name]) => [preset, `${name}, ${preset} mm`] as const),
          ['natural', 'As wide as the labels need'],
          ['custom', 'Another width…'],
        ]}
        onChange={(choice) => {
          setAsked(choice === 'custom');
          onChange(choice === 'natural' ? null : choice === 'custom' ? (width ?? 180) : choice);
        }}
      />
      {custom && width !== null && (
        <Quantity
          label="Width"
          unit="mm"
          range={WIDTH_RANGE}
          value={width}
          onChange={(typed) => {
            setAsked(true);
            onChange(typed);
          }}
        />
      )}
    </div>
  );
}

interface QuantityProps {
  readonly label: string;
  readonly unit: Parameters<typeof quantityIn>[0];
  readonly range: readonly [least: number, most: number];
  readonly value: number;
  readonly onChange: (value: number) => void;
}

function Quantity({ label, unit, range: [least, most], value, onChange }: QuantityProps): ReactNode {
  const [refusal, setRefusal] = useState<{ text: string; value: number }>();
  const refused = refusal?.value === value ? refusal.text : undefined;
  const commit = (text: string): void => {
    const typed = quantityIn(unit, text);
    const fits = typed >= least && typed <= most;
    setRefusal(fits ? undefined : { text, value });
    if (fits) onChange(typed);
  };
  return (
    <>
      <span className="field-row">
        <TextInput
          aria-label={`${label} in ${unit}`}
          aria-invalid={refused !== undefined}
          value={refused ?? String(value)}
          onCommit={commit}
        />
        {unit}
      </span>
      {refused !== undefined && (
        <Alert>
          “{refused}” is not a number from {least} to {formatCount(most)} {unit}.
          {unit === 'mm' && ' You may also type cm or in.'}
        </Alert>
      )}
    </>
  );
}
