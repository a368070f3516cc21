import { useMemo, type ReactNode } from 'react';
import type { Tree } from '../../../../core/blocks/trees';
import { toDigits } from '../../../../core/phrases';
import { usualSupportNames, valueNames } from '../../../../core/trees/branch-values';
import { useSessionState } from '../../../session/hooks';
import { resultIn } from '../../../session/session';
import type { ControlProps } from './control';

/** Enough trees to show a value's scale, and few enough for the page to look through. */
const SAMPLE = 200;

const shortName = (name: string): string => name.replace(/^\d+$/, 'value $&');

function rangeOf(trees: readonly Tree[], name: string): string {
  let [low, high] = [Infinity, -Infinity];
  for (const { values } of trees.slice(0, SAMPLE)) {
    for (const value of values?.get(name) ?? []) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low > high ? '' : `: ${[...new Set([low, high])].map((value) => toDigits(value, 3)).join(' to ')}`;
}

/** The values that the node's own trees have, each with its range. */
export function BranchValueControl({ id, node, value, onChange }: ControlProps<'text'>): ReactNode {
  const trees = useSessionState((state) => resultIn(state, node, 'trees')?.trees);
  const { usual, options } = useMemo(() => {
    const all = trees ?? [];
    return {
      usual: usualSupportNames(all).map(shortName).join(', or else '),
      options: new Map(valueNames(all).map((name) => [name, shortName(name) + rangeOf(all, name)])),
    };
  }, [trees]);
  const chosen = String(value);
  if (trees && options.size === 0 && chosen === '') {
    return (
      <p id={id} className="notice">
        {trees.some(({ support }) => support) ? 'The branches have one value each.' : 'The branches have no values.'}
      </p>
    );
  }
  return (
    <select id={id} value={chosen} onChange={({ target }) => onChange(target.value)}>
      <option value="">{usual ? `auto: ${usual}` : 'auto'}</option>
      {[...new Set([...options.keys(), chosen])].filter(Boolean).map((name) => (
        <option key={name} value={name}>
          {options.get(name) ?? name}
        </option>
      ))}
    </select>
  );
}
