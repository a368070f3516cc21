// The panel's rows. Each edits a setting, which is one key for the whole figure or one for each selected item.
import { RotateCcw } from 'lucide-react';
import { useId, useRef, useState, type ReactNode } from 'react';
import type { EditOptions } from '../../../../collab/document';
import { matchedSettings } from '../../../../viewer/editing/shown-network';
import { colorSchema } from '../../../../viewer/styling/settings';
import { useSession, useSessionState } from '../../../session/hooks';
import { resultIn } from '../../../session/session';
import { Alert } from '../../../ui/alert';
import { IconButton } from '../../../ui/button';
import { TextInput } from '../../../ui/text-input';
import { currentViewer } from '../../../session/viewers/open-viewers';
import { setStyles } from '../../../session/figures/style-edits';
import { typedNumber } from '../../../ui/typed-number';

interface SettingProps {
  readonly label: string;
  readonly keys: readonly string[];
}

interface Setting {
  /** Nothing where the keys differ. */
  readonly value: unknown;
  readonly mixed: boolean;
  set(value: unknown, options?: EditOptions): void;
}

export function useSetting(keys: readonly string[]): Setting {
  const session = useSession();
  const styles = useSessionState((state) => {
    const viewer = currentViewer(state) ?? '';
    return matchedSettings(resultIn(state, viewer, 'network'), state.workflow.styles, viewer).settings;
  });
  const mixed = keys.some((key) => styles[key] !== styles[keys[0]]);
  return {
    value: mixed ? undefined : styles[keys[0]],
    mixed,
    set: (value, options) => setStyles(session, Object.fromEntries(keys.map((key) => [key, value])), options),
  };
}

export function Row({ label, children }: { label: string; children: (id: string) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="style-row">
      <label htmlFor={id}>{label}</label>
      {children(id)}
    </div>
  );
}

export function Group({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

export type Options = readonly (readonly [value: string | boolean | undefined, text: string])[];

/** `usual` is the option that holds while nothing is set. */
export function SelectRow({
  label,
  keys,
  options,
  usual,
}: SettingProps & { options: Options; usual?: string }): ReactNode {
  const { value, mixed, set } = useSetting(keys);
  const chosen = mixed ? -1 : options.findIndex(([option]) => option === (value ?? usual));
  return (
    <Row label={label}>
      {(id) => (
        <select id={id} value={chosen} onChange={({ target }) => set(options[Number(target.value)][0])}>
          {chosen < 0 && (
            <option value={-1} disabled>
              {mixed ? 'Mixed' : String(value)}
            </option>
          )}
          {options.map(([, text], i) => (
            <option key={i} value={i}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Row>
  );
}

export function SizeRow(props: SettingProps & { range: readonly [number, number]; placeholder?: string }): ReactNode {
  const { label, keys, range, placeholder = 'Automatic (px)' } = props;
  const { value, mixed, set } = useSetting(keys);
  const [refused, setRefused] = useState<string>();
  const [least, most] = range;
  const commit = (text: string): void => {
    const size = text.trim() === '' ? undefined : Number(typedNumber(text.replace(/\s*(px|%)$/, '')));
    const fits = size === undefined || (size >= least && size <= most);
    setRefused(fits ? undefined : text);
    if (fits) set(size);
  };
  return (
    <>
      <Row label={label}>
        {(id) => (
          <TextInput
            id={id}
            inputMode="decimal"
            value={typeof value === 'number' ? String(value) : ''}
            placeholder={mixed ? 'Mixed' : placeholder}
            onCommit={commit}
          />
        )}
      </Row>
      {refused !== undefined && (
        <Alert>
          “{refused}” was not taken: give a size from {least} to {most} pixels.
        </Alert>
      )}
    </>
  );
}

interface SwatchProps {
  readonly id?: string;
  readonly label?: string;
  readonly color: string;
  readonly onChange: Setting['set'];
}

/** All the moves in one opening of the browser's picker are one undo step. */
export function Swatch({ id, label, color, onChange }: SwatchProps): ReactNode {
  const gesture = useRef({});
  return (
    <input
      id={id}
      type="color"
      aria-label={label}
      value={color}
      onClick={() => (gesture.current = {})}
      onChange={({ target }) => onChange(target.value, { gesture: gesture.current })}
    />
  );
}

export function ColorRow({ label, keys, usual }: SettingProps & { usual: string }): ReactNode {
  const { value, mixed, set } = useSetting(keys);
  const color = colorSchema.safeParse(value).data;
  return (
    <Row label={label}>
      {(id) => (
        <div className="field-row">
          <Swatch id={id} color={color ?? usual} onChange={set} />
          <span className="muted truncate spacer">{mixed ? 'Mixed' : (color ?? 'Automatic')}</span>
          {(mixed || color) && <IconButton icon={RotateCcw} label="Back to automatic" onClick={() => set(undefined)} />}
        </div>
      )}
    </Row>
  );
}

/** `unavailable` says why it would do nothing. */
export function Check(props: SettingProps & { unavailable?: string; usual?: boolean }): ReactNode {
  const { label, keys, unavailable, usual = false } = props;
  const { value = usual, set } = useSetting(keys);
  const disabled = unavailable !== undefined && value !== true;
  return (
    <label className={`style-check ${disabled ? 'muted' : ''}`} title={unavailable}>
      <input
        type="checkbox"
        checked={value === true}
        disabled={disabled}
        onChange={({ target }) => set(target.checked === usual ? undefined : target.checked)}
      />
      {label}
    </label>
  );
}

export function ListRow({ label, keys, placeholder }: SettingProps & { placeholder: string }): ReactNode {
  const { value, set } = useSetting(keys);
  return (
    <Row label={label}>
      {(id) => (
        <TextInput
          id={id}
          value={typeof value === 'string' ? value : ''}
          placeholder={placeholder}
          onCommit={(text) => set(text.trim() || undefined)}
        />
      )}
    </Row>
  );
}
