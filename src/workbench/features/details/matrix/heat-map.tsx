import { useMemo, type ReactNode } from 'react';
import type { Distances } from '../../../../core/blocks/distances';
import { toDigits } from '../../../../core/phrases';
import { seededRandom } from '../../../../core/random';
import { memoised } from '../../../../viewer/parts/memo';
import { useTheme } from '../../../ui/theme';
import { formatNumber } from '../../../ui/format-number';
import { MatrixView } from './matrix-view';
import type { Matrix, Swatch } from './paint-matrix';
import { distanceSwatches } from './swatches';

const SAMPLE_SIZE = 20_000;

/** Where the colours end: at the largest distance, unless a few outliers would leave all others one shade. */
const topOf = memoised(({ values }: Distances): { top: number; capped: boolean } => {
  let largest = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > largest) largest = values[i];
  const random = seededRandom(1);
  const sample = Float64Array.from({ length: SAMPLE_SIZE }, () => values[Math.floor(random() * values.length)]).sort();
  const usual = toDigits(sample[0.95 * SAMPLE_SIZE], 2);
  return usual > 0 && largest > 3 * usual ? { top: usual, capped: true } : { top: largest, capped: false };
});

function distanceMatrix(block: Distances, swatches: readonly Swatch[]): Matrix {
  const {
    taxa: { labels },
    values,
    variances,
  } = block;
  const n = labels.length;
  const top = topOf(block).top || 1;
  return {
    label: 'Heat map of the distances',
    names: labels,
    columnCount: n,
    square: true,
    fullSize: { width: 64, height: 20 },
    columnName: (taxon) => String(taxon + 1),
    swatch: (i, j) => swatches[Math.round((swatches.length - 1) * Math.min(1, values[i * n + j] / top))],
    text: (i, j) => formatNumber(values[i * n + j], 3),
    describe(i, j) {
      const variance = variances ? ` · variance ${formatNumber(variances[i * n + j])}` : '';
      return `${labels[i]} to ${labels[j]}: ${formatNumber(values[i * n + j], 6)}${variance}`;
    },
  };
}

export function HeatMap({ block }: { block: Distances }): ReactNode {
  const theme = useTheme();
  const swatches = useMemo(() => distanceSwatches(theme), [theme]);
  const matrix = useMemo(() => distanceMatrix(block, swatches), [block, swatches]);
  const stops = swatches.filter((_, level) => level % 15 === 0).map(({ fill }) => `rgb(${fill.slice(0, 3).join(' ')})`);
  const { top, capped } = topOf(block);
  const end = capped ? `${top} or more` : formatNumber(top);
  return (
    <MatrixView matrix={matrix}>
      {() => (
        <span className="ramp muted" role="img" aria-label={`The colours run from 0 to ${end}`}>
          0<i style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
          {end}
        </span>
      )}
    </MatrixView>
  );
}
