// Blocks as a plug-in is given them. They are copies, so it cannot spoil the cache.
import type { Block } from '../core/blocks/block';
import { sequenceOf, type Characters } from '../core/blocks/characters';
import { smallerSideOf, type Splits } from '../core/blocks/splits';
import { membersOf } from '../core/blocks/taxon-bits';
import type { Tree } from '../core/blocks/trees';
import { requireExpandable } from '../core/characters/cells';
import { cellSpeller, lettersOf } from '../core/formats/parts/cells';
import { countOf } from '../core/phrases';
import type { Task } from '../core/task';
import type * as Public from './public';

/** A replicate gets each site as often as it was drawn, so that code which knows of no weights is resampled too. */
function plainCharacters(block: Characters, taxa: string[], warn: Task['warn']): Public.Characters {
  requireExpandable(block, 'A plug-in');
  const { datatype, replicate } = block;
  const drawn = replicate && [...replicate.draws].flatMap((times, site) => new Array<number>(times).fill(site));
  const given = replicate ? replicate.weights : block.siteWeights;
  const weights = given && (drawn ? drawn.map((site) => given[site]) : [...given]);
  const letters = lettersOf(block);
  const spell = cellSpeller(letters);
  let unspelt = 0;
  const sequences = taxa.map((_, taxon) => {
    const row = sequenceOf(block, taxon);
    const cells = drawn ? new Uint8Array(drawn.length).map((_, at) => row[drawn[at]]) : row;
    for (let site = 0; site < cells.length; site++) if (letters[cells[site]] === undefined) unspelt++;
    return spell(cells);
  });
  if (unspelt > 0) warn(`The plug-in was given ? for ${countOf(unspelt, 'cell')} that no single letter stands for.`);
  return { type: 'characters', taxa, datatype, sequences, ...(weights?.some((weight) => weight !== 1) && { weights }) };
}

function plainTree({ name, rooted, weight, parent, length, taxon, support }: Tree, taxa: string[]): Public.Tree {
  const vertices = Array.from(parent, (_, vertex): Public.Vertex & { children?: Public.Vertex[] } => ({
    ...(taxon[vertex] >= 0 && { taxon: taxa[taxon[vertex]] }),
    ...(!Number.isNaN(length[vertex]) && { length: length[vertex] }),
    ...(support && !Number.isNaN(support[vertex]) && { support: support[vertex] }),
  }));
  for (let vertex = 1; vertex < vertices.length; vertex++) {
    const above: { children?: Public.Vertex[] } = vertices[parent[vertex]];
    (above.children ??= []).push(vertices[vertex]);
  }
  return { name, rooted, top: vertices[0], ...(weight !== undefined && { weight }) };
}

function plainSplits(block: Splits, taxa: string[]): Public.Split[] {
  return Array.from(block.weights, (weight, split) => {
    const confidence = block.confidences?.[split] ?? NaN;
    const side = membersOf(smallerSideOf(block, split)).map((taxon) => taxa[taxon]);
    return { taxa: side, weight, ...(!Number.isNaN(confidence) && { confidence }) };
  });
}

function plainBlock(block: Block, warn: Task['warn']): Public.Block {
  const taxa = [...block.taxa.labels];
  const n = taxa.length;
  switch (block.type) {
    case 'characters':
      return plainCharacters(block, taxa, warn);
    case 'distances':
      return { type: 'distances', taxa, rows: taxa.map((_, i) => [...block.values.subarray(i * n, (i + 1) * n)]) };
    case 'trees':
      return { type: 'trees', taxa, trees: block.trees.map((tree) => plainTree(tree, taxa)) };
    case 'splits':
      return { type: 'splits', taxa, splits: plainSplits(block, taxa) };
    default: {
      const { type, data } = block as unknown as Public.OwnBlock;
      return { type, taxa, data: structuredClone(data) };
    }
  }
}

/** Hands a block to a plug-in's code, and warns if that never looks at the weights of the sites. */
export function lend<Value>(block: Block, warn: Task['warn'], use: (plain: never) => Value): Value {
  const plain = plainBlock(block, warn);
  const weights = plain.type === 'characters' ? plain.weights : undefined;
  let isOverlooked = weights !== undefined;
  if (weights) Object.defineProperty(plain, 'weights', { get: () => ((isOverlooked = false), weights) });
  const value = use(plain as never);
  if (isOverlooked) warn('The sites have weights, and the plug-in does not use them.');
  return value;
}
