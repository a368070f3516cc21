import * as StrictMath from '../../core/strict-math';
import type { Palette } from './style';

export interface ColorScheme {
  readonly title: string;
  /** `distinct` colours go to categories in turn; a `ramp` runs from the lowest value to the highest. */
  readonly kind: 'distinct' | 'ramp';
  readonly colors: readonly string[];
}

/** All are made for colour-blind readers: by Okabe and Ito, Tol, Smith and van der Walt, and Brewer. */
export const COLOR_SCHEMES: Readonly<Record<string, ColorScheme>> = {
  'okabe-ito': {
    title: 'Okabe–Ito',
    kind: 'distinct',
    colors: '#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #d55e00 #f0e442'.split(' '),
  },
  'tol-bright': {
    title: 'Tol bright',
    kind: 'distinct',
    colors: '#4477aa #ee6677 #228833 #ccbb44 #66ccee #aa3377'.split(' '),
  },
  'tol-muted': {
    title: 'Tol muted',
    kind: 'distinct',
    colors: '#332288 #cc6677 #117733 #ddcc77 #88ccee #882255 #44aa99 #999933 #aa4499'.split(' '),
  },
  'tol-light': {
    title: 'Tol light',
    kind: 'distinct',
    colors: '#ffaabb #44bb99 #eedd88 #77aadd #ee8866 #99ddff #aaaa00 #bbcc33'.split(' '),
  },
  // Samples of matplotlib's ramps, and ColorBrewer's YlOrBr, Purples and RdBu. Their library would bring all its other schemes.
  viridis: {
    title: 'Viridis',
    kind: 'ramp',
    colors: '#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725'.split(' '),
  },
  plasma: {
    title: 'Plasma',
    kind: 'ramp',
    colors: '#0d0887 #48039f #7501a8 #a01a9c #c13b82 #dc5d67 #f0804e #fca934 #fbd724'.split(' '),
  },
  'yellow-brown': {
    title: 'Yellow to brown',
    kind: 'ramp',
    colors: '#fff7bc #fee391 #fec44f #fe9929 #ec7014 #cc4c02 #993404 #662506'.split(' '),
  },
  purples: {
    title: 'Purples',
    kind: 'ramp',
    colors: '#dadaeb #bcbddc #9e9ac8 #807dba #6a51a3 #54278f #3f007d'.split(' '),
  },
  'blue-red': {
    title: 'Blue to red',
    kind: 'ramp',
    colors: '#2166ac #4393c3 #92c5de #d1e5f0 #f7f7f7 #fddbc7 #f4a582 #d6604d #b2182b'.split(' '),
  },
};

export const NO_VALUE_COLOR = '#c9cdd4';

function channels(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}

/** The colour `share` of the way from one to the other. */
export function mixed(from: string, to: string, share: number): string {
  const ends = channels(to);
  const parts = channels(from).map((value, i) => Math.round(value + share * (ends[i] - value)));
  return `#${parts.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

/** `place` runs from 0 to 1. */
export function colorOnRamp(colors: readonly string[], place: number): string {
  const at = place * (colors.length - 1);
  const below = Math.min(Math.floor(at), colors.length - 2);
  return mixed(colors[below], colors[below + 1], at - below);
}

/** Beyond its last colour a scheme starts again, paler and darker in turn. */
export function distinctColor(colors: readonly string[], index: number): string {
  const lap = Math.floor(index / colors.length);
  const step = Math.ceil(lap / 2);
  return mixed(colors[index % colors.length], lap % 2 ? '#ffffff' : '#000000', (0.75 * step) / (step + 0.6));
}

/** As WCAG 2 defines it. */
export function contrast(a: string, b: string): number {
  const [one, other] = [a, b].map((color) => {
    const [red, green, blue] = channels(color).map((value) =>
      value <= 10 ? value / 3294.6 : StrictMath.pow((value / 255 + 0.055) / 1.055, 2.4),
    );
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  });
  return Math.max(one / other, other / one);
}

/** A colour for text: moved towards the ink of the theme as far as it takes to read it. */
export function legible(color: string, { background, text }: Palette): string {
  let shown = color;
  for (let share = 0.05; share <= 1 && contrast(shown, background) < 3; share += 0.05)
    shown = mixed(color, text, share);
  return shown;
}
