import type { ReactNode } from 'react';

interface ChoiceProps<Value> {
  /** For a screen reader, unless a label on the page has its `id`. */
  readonly label?: string;
  readonly id?: string;
  readonly value: Value;
  readonly options: readonly (readonly [value: Value, text: string])[];
  readonly onChange: (value: Value) => void;
}

export function Choice<Value extends string | number>({
  label,
  options,
  onChange,
  ...rest
}: ChoiceProps<Value>): ReactNode {
  return (
    <select aria-label={label} {...rest} onChange={({ target }) => onChange(options[target.selectedIndex][0])}>
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}
