import type { ReactNode } from 'react';
import type { Trait } from '../../../../core/blocks/traits';
import { dateScaleOf, readDates } from '../../../../viewer/styling/dates';
import { styleKeys } from '../../../../viewer/styling/keys';
import { useSessionState } from '../../../session/hooks';
import { SelectRow, type Options } from './controls';

const SCALES: Options = [
  ['ramp', 'On a ramp'],
  ['month', 'By month'],
  ['year', 'By year'],
  ['plain', 'Not as dates'],
];
const ORDERS: Options = [
  ['day-first', 'Day, month, year'],
  ['month-first', 'Month, day, year'],
];

/** How a column of dates is read and binned. Nothing for another column. */
export function DateRows({ column }: { column: Trait }): ReactNode {
  const styles = useSessionState(({ workflow }) => workflow.styles);
  const reading = readDates(column, styles);
  if (!reading) return null;
  const forms: Options = reading.asks === 'order' ? ORDERS : [['spreadsheet', 'A spreadsheet’s day numbers']];
  return (
    <>
      <SelectRow
        label="Dates"
        keys={[styleKeys.dateScale(column.name)]}
        options={SCALES}
        usual={dateScaleOf(column, styles)}
      />
      {reading.asks && (
        <SelectRow
          label="Written as"
          keys={[styleKeys.dateForm(column.name)]}
          options={[[undefined, reading.parts ? 'As the column shows' : 'Choose…'], ...forms]}
        />
      )}
    </>
  );
}
