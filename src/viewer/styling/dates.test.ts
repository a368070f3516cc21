import { describe, expect, it } from 'vitest';
import type { Trait, Traits } from '../../core/blocks/traits';
import { COLOR_SCHEMES, colorOnRamp, NO_VALUE_COLOR } from './colors';
import { shownTrait } from './dates';
import { styleKeys } from './keys';
import { traitStyle } from './trait-style';

const column = (values: string[], name = 'Collected'): Trait => ({
  name,
  kind: values.every((value) => !Number.isNaN(+value)) ? 'numeric' : 'categorical',
  values,
});
const read = (values: string[], settings = {}, name?: string) => shownTrait(column(values, name), settings);

function colored(values: string[], settings = {}) {
  const labels = values.map((_, i) => `t${i}`);
  const table: Traits = { type: 'traits', taxa: { labels }, traits: [column(values)] };
  const style = traitStyle({ colorBy: 'Collected', ...settings }, table);
  return { ...style, colors: labels.map((name) => style.taxa.get(name)?.nodeColor) };
}

describe('reading dates', () => {
  it.each([
    ['2020-03-15', '2020-03-15'],
    ['2020/3/5', '2020-03-05'],
    ['2020-03-15T23:59:00Z', '2020-03-15'],
    ['2020-03', '2020-03'],
    ['2020-03-XX', '2020-03'],
    ['2020-XX-XX', '2020'],
    ['2020', '2020'],
    ['15-Mar-2020', '2020-03-15'],
    ['Sept 5, 2020', '2020-09-05'],
    ['Mar-2020', '2020-03'],
    ['29.02.2020', '2020-02-29'],
    ['3/15/2020 0:00', '2020-03-15'],
    ['not collected', ''],
    ['XXXX-XX-XX', ''],
  ])('takes %s for %s', (text, date) => {
    expect(read([text, '1999-12-31'])).toMatchObject({ dates: [date, '1999-12-31'], doubts: [] });
  });

  it.each([
    [['2019', '2020']],
    [['1.2.10', '1.3.11']],
    [['43905', '43906']],
    [['B.1.1.7', '2020-03']],
    [['Mar-20']],
    [['']],
  ])('leaves %j alone', (values) => expect(read(values)).toEqual(column(values)));

  it('takes the order of day and month from the column, and otherwise asks', () => {
    expect(read(['03/04/2020', '13/04/2020']).dates).toEqual(['2020-04-03', '2020-04-13']);
    expect(read(['03/04/2020', '04/13/2020']).dates).toEqual(['2020-03-04', '2020-04-13']);
    for (const other of [['05/06/2020'], ['13/04/2020', '04/13/2020']]) {
      const { dates, doubts } = read(['03/04/2020', ...other]);
      expect([dates, doubts]).toEqual([undefined, [expect.stringContaining('not shown as dates')]]);
    }
    expect(read(['03/04/2020'], { [styleKeys.dateForm('Collected')]: 'month-first' }).dates).toEqual(['2020-03-04']);
  });

  it('says what it has assumed or could not read', () => {
    expect(read(['43831', '36526.5'], {}, 'Sample date')).toMatchObject({
      dates: ['2020-01-01', '2000-01-01'],
      doubts: [expect.stringContaining('spreadsheet')],
    });
    expect(read(['15-Mar-98']).doubts).toEqual([expect.stringContaining('15-Mar-98 is read as 1998-03-15')]);
    expect(read(['2021-02-29', '2021-01', '2021-02', '2021-03', '2021-04'])).toMatchObject({
      dates: ['', '2021-01', '2021-02', '2021-03', '2021-04'],
      doubts: [expect.stringContaining('2021-02-29')],
    });
  });
});

describe('colouring by dates', () => {
  const values = ['2020-01-11', '2020-01-01', '2020-01-03', 'NA'];

  it('goes by time, with a dated legend', () => {
    const { colors, legend } = colored(values);
    const onRamp = [1, 0, 0.2].map((place) => colorOnRamp(COLOR_SCHEMES.viridis.colors, place));
    expect(colors).toEqual([...onRamp, NO_VALUE_COLOR]);
    expect(legend[0].ramp).toMatchObject({ low: '2020-01-01', high: '2020-01-11' });
  });

  it.each([
    ['month', ['2019-12', '2020-01', '2020, no month', 'no value']],
    ['year', ['2019', '2020', 'no value']],
  ])('makes bins by %s', (scale, texts) => {
    const dates = ['2020-01-31', '2019-12-31', '2020-01', '2020'];
    const { colors, legend } = colored(dates, { [styleKeys.dateScale('Collected')]: scale });
    expect(legend[0].entries.map(({ text }) => text)).toEqual(texts);
    expect(colors[0]).toBe(colors[2]);
    expect(colors[0]).not.toBe(colors[1]);
  });

  it('keeps the colours of an analysis in which some were chosen', () => {
    const { colors } = colored(values, { [styleKeys.valueColor('Collected', '2020-01-03')]: '#123456' });
    expect(colors).toEqual(['#009e73', '#0072b2', '#123456', '#cc79a7']);
    expect(colored(values, { [styleKeys.palette('Collected')]: 'tol-bright' }).colors[1]).toBe('#4477aa');
  });
});
