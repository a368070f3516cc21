import { expect, test } from 'vitest';
import { COLUMN_PITCH } from '../../recipes/edits/placement';
import { READABLE_ZOOM } from '../features/canvas/framing';
import { usualGraphWidth } from './pane-widths';

test.each([900, 1024, 1280, 1440, 1920, 2560])('a lone picture has over two thirds of %i pixels', (width) => {
  expect(usualGraphWidth(width, 1)).toBeLessThan(width / 3);
});

test('six branches and their Compare can be read at 1440 pixels, and no number of them takes half the window', () => {
  expect(usualGraphWidth(1440, 6)).toBeGreaterThan(7 * COLUMN_PITCH * READABLE_ZOOM);
  expect(usualGraphWidth(1440, 40)).toBeLessThan(720);
});
