// What the details ask of a worker.
import Papa from 'papaparse';
import { rowsOfSplits } from '../../../core/analysis/compare';
import type { Block } from '../../../core/blocks/block';
import type { Comparison } from '../../../core/blocks/comparison';
import type { Splits } from '../../../core/blocks/splits';
import { listedFormats } from '../../../headless/formats';
import { ONE_LINE } from '../../../core/formats/export/labels';
import { guardText } from '../../../core/formats/tables/table';
import type { Task } from '../../../core/task';
import { exportBlock, type BlockRequest } from '../../../headless/exports';
import { splitKeys } from '../../../viewer/parts/split-keys';
import { sortRows } from './sort-rows';
import type { Registry } from '../../../kit/registry';
import { holds } from '../../../kit/format';

/** In characters. Receiving more would hold up the page. */
const LONGEST_PREVIEW = 16_000_000;
const MOST_CELLS = 1_000_000;
const BYTE_ORDER_MARK = '\ufeff';

function formatsHolding(registry: Registry, block: Block): { id: string; name: string; extension: string }[] {
  return listedFormats(registry)
    .filter((format) => holds(format, block))
    .map(({ id, name, extensions }) => ({
      id,
      name,
      extension: extensions[0],
    }));
}

async function nexusLines(
  registry: Registry,
  request: BlockRequest,
  task: Task,
): Promise<{ lines: string[]; whole: boolean }> {
  let text = '';
  for (const chunk of await exportBlock(registry, request, task)) {
    text += chunk;
    if (text.length > LONGEST_PREVIEW) return { lines: text.slice(0, LONGEST_PREVIEW).split('\n'), whole: false };
  }
  return { lines: text.split('\n'), whole: true };
}

export interface TablePreview {
  readonly label: string;
  readonly header: readonly (string | number | undefined)[];
  readonly rows: readonly TablePreview['header'][];
  readonly whole: boolean;
}

async function tablePreview(registry: Registry, block: Block, task: Task): Promise<TablePreview> {
  const { name: label, loadTable } = registry.blockType(block.type);
  const lines: TablePreview['header'][] = [];
  let cells = 0;
  for (const row of (await loadTable())(block, block.taxa.labels, task)) {
    if ((cells += row.length) > MOST_CELLS) break;
    lines.push(row.map((cell) => (typeof cell === 'object' ? cell.verbatim : cell)));
  }
  return { label, header: lines[0] ?? [], rows: lines.slice(1), whole: cells <= MOST_CELLS };
}

/** The table of weights, headed by the sets' titles, which the block does not know. */
async function exportComparison(
  registry: Registry,
  { titles, ...request }: { block: Comparison; format: string; titles: readonly string[]; member?: string },
  task: Task,
): Promise<Blob> {
  const chunks = [...(await exportBlock(registry, request, task))];
  const [numbered, ...rows] = chunks.filter((chunk) => chunk !== BYTE_ORDER_MARK);
  const delimiter = request.format === 'csv' ? ',' : '\t';
  const [headings] = Papa.parse<string[]>(numbered, { delimiter }).data;
  headings.splice(1, titles.length, ...titles.map((title) => guardText(ONE_LINE.clean(title))));
  const marked = chunks[0] === BYTE_ORDER_MARK || (delimiter === ',' && /[^ -~]/.test(titles.join()));
  return new Blob([marked ? BYTE_ORDER_MARK : '', Papa.unparse([headings], { delimiter }), '\n', ...rows], {
    type: 'text/plain',
  });
}

/** For each split of the union, the keys of the splits that it stands for in sets with other taxa. */
function keysInSets({ comparison, sets }: { comparison: Comparison; sets: readonly Splits[] }): string[][] {
  const found = Array.from(comparison.union.weights, (): string[] => []);
  for (const set of sets)
    rowsOfSplits(comparison, set).forEach((row, split) => found[row]?.push(splitKeys(set)[split]));
  return found;
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The page takes its types from this.
export const detailsServices = (registry: Registry) => ({
  formatsHolding: formatsHolding.bind(null, registry),
  nexusLines: nexusLines.bind(null, registry),
  tablePreview: tablePreview.bind(null, registry),
  exportComparison: exportComparison.bind(null, registry),
  keysInSets,
  sortRows,
});
