import { useMemo, type ReactNode } from 'react';
import type { Trait, Traits } from '../../../../core/blocks/traits';
import { formatCount } from '../../../../core/phrases';
import { COLOR_SCHEMES } from '../../../../viewer/styling/colors';
import { shownTrait } from '../../../../viewer/styling/dates';
import { ringNames, withRingPalettes } from '../../../../viewer/styling/ring-traits';
import { styleKeys } from '../../../../viewer/styling/keys';
import { readSettings, type Settings } from '../../../../viewer/styling/settings';
import { amongDrawn, categoriesOf, isContinuous, schemeOf } from '../../../../viewer/styling/trait-scales';
import { useSession, useSessionState } from '../../../session/hooks';
import { setStyles } from '../../../session/figures/style-edits';
import { Choice } from '../../../ui/choice';
import { Check, Group, Row, SelectRow, Swatch, type Options } from './controls';
import { DateRows } from './date-rows';
import { RingList } from './ring-list';
import { SHAPES } from './look-tab';

const MOST_LISTED = 100;
const SCHEMES = Object.entries(COLOR_SCHEMES).map(([name, { title }]) => [name, title] as const);
const MARKS = [
  ['none', 'Nothing'],
  ['auto', 'Patches, or arcs if they overlap'],
  ['shade', 'Shaded patches'],
  ['arcs', 'Outer arcs'],
] as const;

export function TraitsTab({ table, drawn }: { table?: Traits; drawn?: readonly string[] }): ReactNode {
  const styles = useSessionState(({ workflow }) => workflow.styles);
  const traits = table?.traits ?? [];
  const [colored, shaped, grouped] = [styles.colorBy, styles.shapeBy, styles.groupBy].map((chosen) =>
    traits.find(({ name }) => name === chosen),
  );
  const ringed = ringNames(styles).map((ring) => traits.find(({ name }) => name === ring));
  const settings = useMemo(() => withRingPalettes(styles, table?.traits ?? []), [styles, table]);
  const names: Options = traits.map(({ name }) => [name, name]);
  const options: Options = [[undefined, 'Nothing'], ...names];
  return (
    <>
      {!table && (
        <section>
          <p className="help">
            Drop a table of traits on the page, with the names of the taxa in its first column, or save a selection as a
            taxon set.
          </p>
        </section>
      )}
      <Group title="Taxa">
        <SelectRow label="Colour by" keys={['colorBy']} options={options} />
        <SelectRow label="Shape by" keys={['shapeBy']} options={options} />
        <SelectRow label="Size by" keys={['sizeBy']} options={options} />
        <SelectRow label="Label by" keys={['labelBy']} options={[[undefined, 'Name'], ...names]} />
        <Check
          label="Colour the labels too"
          keys={['colorLabels']}
          unavailable={colored ? undefined : 'Colour by a trait first.'}
        />
        <Check label="Hide the legend" keys={['hideLegend']} />
      </Group>
      {table && <RingList columns={traits.map(({ name }) => name)} />}
      {table && (
        <Group title="Groups">
          <SelectRow
            label="Group by"
            keys={['groupBy']}
            options={[[undefined, colored ? 'As coloured' : 'Nothing'], ...names]}
          />
          {(grouped ?? colored) && (
            <>
              <SelectRow
                label="Mark with"
                keys={['groupsAs']}
                options={MARKS}
                usual={readSettings(styles).groupsAs ?? 'none'}
              />
              <Check label="Colour the splits of each group" keys={['colorSplits']} />
            </>
          )}
        </Group>
      )}
      {table &&
        [...new Set([colored, grouped, shaped, ...ringed])].map(
          (trait) =>
            trait && (
              <Values
                key={trait.name}
                column={trait}
                settings={settings}
                names={table.taxa.labels}
                drawn={drawn}
                colors={trait === colored || trait === grouped || ringed.includes(trait)}
                shapes={trait === shaped}
              />
            ),
        )}
    </>
  );
}

interface ValuesProps {
  readonly column: Trait;
  /** The styles, with the palettes that the rings get. */
  readonly settings: Settings;
  readonly names: readonly string[];
  readonly drawn?: readonly string[];
  readonly colors: boolean;
  readonly shapes: boolean;
}

/** A trait's palette, and the colour and shape of each of its values. */
function Values({ column, settings, names, drawn, colors, shapes }: ValuesProps): ReactNode {
  const session = useSession();
  const styles = useSessionState(({ workflow }) => workflow.styles);
  const trait = useMemo(() => shownTrait(column, styles), [column, styles]);
  const all = useMemo(() => categoriesOf(trait, settings), [trait, settings]);
  const categories = useMemo(() => amongDrawn(all, names, drawn), [all, names, drawn]);
  const scheme = schemeOf(trait, settings);
  const swatches = colors && !isContinuous(trait, settings);
  const choose = (name: string): void => {
    const edits = all.map(({ value }) => [styleKeys.valueColor(trait.name, value), undefined] as const);
    setStyles(session, { ...Object.fromEntries(edits), [styleKeys.palette(trait.name)]: name });
  };
  return (
    <Group title={`Values of ${trait.name}`}>
      <DateRows column={column} />
      {colors && (
        <Row label="Palette">{(id) => <Choice id={id} value={scheme} options={SCHEMES} onChange={choose} />}</Row>
      )}
      {colors && !swatches && (
        <div
          className="style-ramp"
          style={{ background: `linear-gradient(90deg, ${COLOR_SCHEMES[scheme].colors.join()})` }}
        />
      )}
      {(swatches || shapes) && (
        <ul className="style-values">
          {categories.slice(0, MOST_LISTED).map(({ value, color, shape, rows }) => (
            <li key={value}>
              {swatches && (
                <Swatch
                  label={`Colour of ${value}`}
                  color={color}
                  onChange={(next, options) =>
                    setStyles(session, { [styleKeys.valueColor(trait.name, value)]: next }, options)
                  }
                />
              )}
              <button
                type="button"
                title={`Select the taxa with ${value}`}
                onClick={() =>
                  session.selection.mark({ taxa: new Set(rows.map((row) => names[row])), splits: new Set() })
                }
              >
                <span className="truncate">{value}</span>
                <span className="muted">{formatCount(rows.length)}</span>
              </button>
              {shapes && (
                <Choice
                  label={`Shape of ${value}`}
                  value={shape}
                  options={SHAPES}
                  onChange={(next) => setStyles(session, { [styleKeys.valueShape(trait.name, value)]: next })}
                />
              )}
            </li>
          ))}
          {categories.length > MOST_LISTED && (
            <li className="help">and {formatCount(categories.length - MOST_LISTED)} more</li>
          )}
        </ul>
      )}
    </Group>
  );
}
