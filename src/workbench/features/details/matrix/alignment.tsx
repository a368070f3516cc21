import { useMemo, type ReactNode } from 'react';
import { GAP, MISSING, type Characters, type Unaligned } from '../../../../core/blocks/characters';
import { cellAt } from '../../../../core/characters/cells';
import { siteLabelOf, siteNameOf, stateLabelsOf } from '../../../../core/characters/site-labels';
import { lettersOf } from '../../../../core/formats/parts/cells';
import { parseCount } from '../../../../core/formats/parts/numbers';
import { countOf, formatCount } from '../../../../core/phrases';
import type { Theme } from '../../../../viewer/styling/style';
import { TextInput } from '../../../ui/text-input';
import { useTheme } from '../../../ui/theme';
import { MatrixView } from './matrix-view';
import type { Matrix } from './paint-matrix';
import { BLANK, cellSwatches } from './swatches';
import { toast } from '../../../ui/toast';

const LETTER_WIDTH = 7;

const numberOf = (block: Characters | Unaligned, site: number): number =>
  (block.type === 'characters' ? block.siteNumbers?.[site] : undefined) ?? site + 1;

function alignmentMatrix(block: Characters | Unaligned, theme: Theme): Matrix {
  const { taxa, symbols, ambiguities } = block;
  const aligned = block.type === 'characters' ? block : undefined;
  const lengths = taxa.labels.map((_, taxon) =>
    block.type === 'unaligned' ? block.sequences[taxon].length : block.siteCount,
  );
  const cellOf = (taxon: number, site: number): number =>
    block.type === 'unaligned' ? block.sequences[taxon][site] : cellAt(block, taxon, site);
  const swatches = cellSwatches(block, theme);
  const inFull = [...symbols, ...ambiguities.map((states) => states.map((state) => symbols[state]).join('/'))];
  const texts = lettersOf(block).map((letter, cell) => letter ?? inFull[cell] ?? '');
  const longest = Math.max(1, ...texts.slice(0, symbols.length).map((text) => text.length));
  const columnName = (site: number): string =>
    aligned?.loci ? siteNameOf(aligned, site) : formatCount(numberOf(block, site));

  const meaningOf = (cell: number, site: number): string | undefined => {
    if (cell === GAP || cell === MISSING) return cell === GAP ? 'gap' : 'missing';
    if (cell >= symbols.length) return block.datatype === 'snp' ? 'heterozygous' : inFull[cell].replaceAll('/', ' or ');
    return aligned && stateLabelsOf(aligned, site)[cell];
  };
  const withAside = (text: string, aside?: string): string => (aside ? `${text} (${aside})` : text);
  return {
    label: aligned ? 'Alignment' : 'Sequences',
    names: taxa.labels,
    columnCount: lengths.reduce((most, length) => Math.max(most, length), 0),
    fullSize: { width: LETTER_WIDTH * (1 + Math.min(8, longest)), height: 18 },
    columnName,
    swatch: (taxon, site) => swatches[cellOf(taxon, site)] ?? BLANK,
    text: (taxon, site) => texts[cellOf(taxon, site)] ?? '',
    describe(taxon, site) {
      const [name, length, cell] = [taxa.labels[taxon], lengths[taxon], cellOf(taxon, site)];
      if (site >= length) return `${name} ends after ${countOf(length, 'site')}`;
      const number = `site ${formatCount(numberOf(block, site))}`;
      const where = aligned?.loci
        ? withAside(columnName(site), number)
        : withAside(number, aligned && siteLabelOf(aligned, site));
      const weight = aligned?.siteWeights ? ` · weight ${aligned.siteWeights[site]}` : '';
      return `${name} · ${where}: ${withAside(texts[cell], meaningOf(cell, site))}${weight}`;
    },
  };
}

/** Sites are numbered as in the source, also after a filter. */
export function Alignment({ block }: { block: Characters | Unaligned }): ReactNode {
  const theme = useTheme();
  const matrix = useMemo(() => alignmentMatrix(block, theme), [block, theme]);
  const goToSite = (text: string, goToColumn: (column: number) => void): void => {
    const [, chromosome, bases] = /^(.+):([\d,]+)$/.exec(text.trim()) ?? [];
    if (block.type === 'characters' && block.loci && chromosome) {
      const { chromosomes, chromosomeOf, positions } = block.loci;
      const [on, base] = [chromosomes.indexOf(chromosome), Number(bases.replaceAll(',', ''))];
      // Few bases are sites, so the next one will do.
      const next = positions.findIndex((position, column) => chromosomeOf[column] === on && position >= base);
      if (next >= 0) return goToColumn(next);
    }
    const site = parseCount(text.replace(/[,\s]/g, ''));
    for (let column = 0; column < matrix.columnCount; column++)
      if (numberOf(block, column) === site) return goToColumn(column);
    toast.info(`There is no site ${text} here.`);
  };
  return (
    <MatrixView matrix={matrix}>
      {(goToColumn) => (
        <TextInput
          className="go-to-site"
          aria-label="Go to site"
          placeholder="Go to site"
          value=""
          onCommit={(text) => goToSite(text, goToColumn)}
        />
      )}
    </MatrixView>
  );
}
