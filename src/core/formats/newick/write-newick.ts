import type { Network } from '../../blocks/network';
import type { Tree, Trees } from '../../blocks/trees';
import { memberComment } from '../parts/member-comment';
import { InputError } from '../../errors';
import { countOf, listNames } from '../../phrases';
import type { Task } from '../../task';
import { parseNumber, writeNumber } from '../parts/numbers';
import { quoted, singleLineLabels } from '../parts/quoting';
import { branchTexts, type BranchText } from './branch-texts';
import { isLeaf } from './parse-newick';
import { looksRooted } from './tree-collector';

/** Underscores stay bare, as most programs keep them. */
function newickLabel(label: string): string {
  return /^[\w.|/+-]*$/.test(label) ? label : quoted(label);
}

/** One tree to a line. */
export function* writeNewick({ taxa, trees }: Trees, task: Task, member?: string): Iterable<string> {
  const names = singleLineLabels(taxa.labels, task).map(newickLabel);
  warnOfInnerTaxa(trees, taxa.labels, task);
  const textOf = branchTexts(trees, 'labels', task);
  for (const [index, tree] of trees.entries()) {
    const rooting = tree.rooted === looksRooted(tree.parent) ? '' : rootingComment(tree);
    yield `${rooting}${weightComment(tree)}${member ? `${memberComment(member)} ` : ''}${newickOf(tree, names, textOf)};\n`;
    task.progress((index + 1) / trees.length);
  }
}

export function rootingComment({ rooted }: Tree): string {
  return rooted ? '[&R] ' : '[&U] ';
}

export function weightComment({ weight }: Tree): string {
  return weight === undefined ? '' : `[&W ${writeNumber(weight)}] `;
}

export function warnOfInnerTaxa(trees: readonly Tree[], labels: readonly string[], task: Task): void {
  const inner = new Set<string>();
  for (const tree of trees) {
    tree.taxon.forEach((taxon, vertex) => taxon >= 0 && !isLeaf(tree, vertex) && inner.add(labels[taxon]));
  }
  if (inner.size === 0) return;
  task.warn(
    `Wrote ${countOf(inner.size, 'taxon')} on inner vertices as leaves at distance 0: ${listNames([...inner])}.`,
  );
}

/** Without the semicolon. `names` are the taxa as they are to be written. */
export function newickOf(tree: Tree, names: readonly string[], textOf: BranchText): string {
  const { parent, length, taxon } = tree;
  const measured = length.some((value) => !Number.isNaN(value));
  const ending = (vertex: number, leaf: boolean): string => {
    const { label, comment } = textOf(tree, vertex, leaf);
    const text = leaf ? (names[taxon[vertex]] ?? '') : newickLabel(label);
    return `${text}${comment}${Number.isNaN(length[vertex]) ? '' : `:${writeNumber(length[vertex])}`}`;
  };
  const parts: string[] = [];
  for (let vertex = 0; vertex < parent.length; vertex++) {
    if (!isLeaf(tree, vertex)) {
      parts.push(taxon[vertex] < 0 ? '(' : `(${names[taxon[vertex]]}${measured ? ':0' : ''},`);
      continue;
    }
    parts.push(ending(vertex, true));
    const nextParent = parent[vertex + 1] ?? -1;
    for (let open = parent[vertex]; open !== nextParent && open >= 0; open = parent[open])
      parts.push(')', ending(open, false));
    if (nextParent >= 0) parts.push(',');
  }
  return parts.join('');
}

/** A rooted network, with #H1, #H2, … for the vertices that have several parents. */
export function* writeExtendedNewick(network: Network, task: Task): Iterable<string> {
  const { root, from, to, edgeWeight, taxonVertex, vertexLabels, edgeLabels } = network;
  if (root === undefined) throw new InputError('Extended Newick needs a rooted network, and this one has no root.');
  const names = singleLineLabels(network.taxa.labels, task).map(newickLabel);
  const [edgesOut, namesAt] = [Array.from(network.x, (): number[] => []), Array.from(network.x, (): string[] => [])];
  const inDegree = new Int32Array(network.x.length);
  from.forEach((vertex, edge) => {
    edgesOut[vertex].push(edge);
    inDegree[to[edge]]++;
  });
  taxonVertex.forEach((vertex, taxon) => namesAt[vertex]?.push(names[taxon]));

  const tags = new Map<number, string>();
  const parts: string[] = [];
  const moved: string[] = [];
  const open = new Set<number>();
  let edgesWritten = 0;
  const stack: (() => void)[] = [];
  const visit = (vertex: number, edge?: number): void => {
    if (open.has(vertex))
      throw new InputError('Extended Newick cannot hold this network, since its edges run in a circle.');
    const isCopy = tags.has(vertex);
    if (inDegree[vertex] > 1 && !isCopy) tags.set(vertex, `#H${tags.size + 1}`);
    const share = edge !== undefined && tags.has(vertex) ? parseNumber(edgeLabels?.get(edge) ?? '') : undefined;
    const fields =
      edge === undefined ? '' : `:${writeNumber(edgeWeight[edge])}${share === undefined ? '' : `::${share}`}`;
    const ending = `${tags.get(vertex) ?? ''}${fields}`;
    const [below, own] = [edgesOut[vertex], namesAt[vertex]];
    if (edge !== undefined) edgesWritten++;
    if (isCopy || (below.length === 0 && own.length <= 1)) return void parts.push(isCopy ? '' : (own[0] ?? ''), ending);
    for (const name of own) moved.push(name);
    open.add(vertex);
    parts.push('(', own.map((name) => `${name}:0`).join());
    stack.push(() => {
      open.delete(vertex);
      parts.push(')', newickLabel(vertexLabels?.get(vertex) ?? ''), ending);
    });
    for (let i = below.length - 1; i >= 0; i--) {
      stack.push(() => {
        if (i > 0 || own.length > 0) parts.push(',');
        visit(to[below[i]], below[i]);
      });
    }
  };
  for (visit(root); stack.length > 0;) stack.pop()?.();
  if (edgesWritten < from.length) {
    throw new InputError('Extended Newick cannot hold this network, since not all its edges lead away from the root.');
  }
  if (moved.length > 0) {
    task.warn(
      `Wrote ${countOf(moved.length, 'taxon')} on inner or shared vertices as leaves at distance 0: ${listNames(moved)}.`,
    );
  }
  const reticulations = new Set([...(network.reticulateEdges ?? [])].map((edge) => to[edge]));
  const corners = [...tags.keys()].filter((vertex) => !reticulations.has(vertex)).length;
  if (corners > 0) {
    task.warn(
      `Extended Newick has no split networks, so ${countOf(corners, 'corner')} of boxes will read as reticulations, though none was inferred there.`,
    );
  }
  yield `${parts.join('')};\n`;
}
