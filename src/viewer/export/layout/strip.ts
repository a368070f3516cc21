// A view across the whole width of a sheet, below all else: the tracks of a series under some of its members.
import type { Figure } from '../../shapes/shapes';
import type { Sheet } from '../sheet';

export function withStrip(sheet: Sheet, figure: Figure): Sheet {
  const zoom = sheet.width / figure.width;
  return {
    ...sheet,
    height: sheet.height + zoom * figure.height,
    description: `${sheet.description} ${figure.description}`,
    panels: [...sheet.panels, { figure, x: 0, y: sheet.height, zoom, name: 'series' }],
  };
}
