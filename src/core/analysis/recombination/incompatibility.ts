// The refined incompatibility of two sites (Bruen, Philippe and Bryant 2006): the extra changes that they need on the
// best tree for the two. It is the number of independent cycles in the graph that joins a state of one site to a state
// of the other where some taxon has both. A pair costs O(states² · taxa / 32).
import type { Characters } from '../../blocks/characters';
import { addTaxon, bitsKey, wordsFor, type TaxonBits } from '../../blocks/taxon-bits';
import { perColumn } from '../../characters/cells';
import * as StrictMath from '../../strict-math';

/** Up to so many patterns, each score is computed once and kept, in at most 32 MB. */
const MOST_REMEMBERED = 4000;

/** The parsimony-informative sites of an alignment, numbered from 0. Sites that divide the taxa alike share a pattern. */
export class InformativeSites {
  /** The column of each site in the alignment, ascending. */
  readonly columns: Int32Array;
  readonly patternOf: Int32Array;
  readonly patternCount: number;
  readonly words: number;
  /** The taxa that have each state of each pattern. Those of pattern p start at state `firstState[p]`. */
  private readonly carriers: Int32Array;
  private readonly firstState: Int32Array;
  /** Each score plus 1, or 0. */
  private readonly remembered?: Uint16Array;
  private readonly component = new Int32Array(256);

  /** Gaps, missing and ambiguous cells are no states, and sites of weight 0 are not informative. */
  constructor(characters: Characters) {
    const sharedAt = perColumn(characters, (cells) => sharedStates(cells, characters.symbols.length));
    const [columns, patternOf]: number[][] = [[], []];
    const [firstState, states] = [[0], [] as TaxonBits[]];
    const patterns = new Map<string, number>();
    for (let column = 0; column < characters.siteCount; column++) {
      if (characters.siteWeights?.[column] === 0) continue;
      const shared = sharedAt(column);
      if (shared.length < 2) continue;
      const key = shared.map(bitsKey).join('');
      if (!patterns.has(key)) {
        patterns.set(key, patterns.size);
        firstState.push(states.push(...shared));
      }
      columns.push(column);
      patternOf.push(patterns.get(key) as number);
    }
    this.columns = Int32Array.from(columns);
    this.patternOf = Int32Array.from(patternOf);
    this.patternCount = patterns.size;
    this.words = wordsFor(characters.taxa.labels.length);
    this.firstState = Int32Array.from(firstState);
    this.carriers = new Int32Array(states.length * this.words);
    states.forEach((taxa, state) => this.carriers.set(taxa, state * this.words));
    if (patterns.size <= MOST_REMEMBERED) this.remembered = new Uint16Array(StrictMath.square(patterns.size));
  }

  get count(): number {
    return this.columns.length;
  }

  /** The incompatibility of two patterns. */
  score(p: number, q: number): number {
    const { remembered, patternCount } = this;
    if (!remembered) return this.cycles(p, q);
    const at = p * patternCount + q;
    if (remembered[at] === 0) remembered[at] = remembered[q * patternCount + p] = this.cycles(p, q) + 1;
    return remembered[at] - 1;
  }

  private cycles(p: number, q: number): number {
    const { firstState, component } = this;
    const a = firstState[p];
    const b = firstState[q];
    const rows = firstState[p + 1] - a;
    const columns = firstState[q + 1] - b;
    if (rows + columns === 4)
      return this.meet(a + 1, b + 1) && this.meet(a, b + 1) && this.meet(a + 1, b) && this.meet(a, b) ? 1 : 0;
    // Each row is a new vertex, so a cycle closes whenever it reaches a component for the second time.
    for (let j = 0; j < columns; j++) component[j] = j;
    let cycles = 0;
    for (let i = 0; i < rows; i++) {
      let own = -1;
      for (let j = 0; j < columns; j++) {
        if (!this.meet(a + i, b + j)) continue;
        let root = j;
        while (component[root] !== root) root = component[root];
        if (own < 0) own = root;
        else if (root === own) cycles++;
        else component[root] = own;
      }
    }
    return cycles;
  }

  private meet(first: number, second: number): boolean {
    const { carriers, words } = this;
    for (let i = first * words, j = second * words, end = i + words; i < end; i++, j++)
      if ((carriers[i] & carriers[j]) !== 0) return true;
    return false;
  }
}

/** The carriers of each state, by their first taxon. A state of one taxon lies on no cycle, and is left out. */
function sharedStates(cells: Uint8Array, stateCount: number): TaxonBits[] {
  const counts = new Array<number>(stateCount).fill(0);
  let shared = 0;
  for (let taxon = 0; taxon < cells.length; taxon++)
    if (cells[taxon] < stateCount && ++counts[cells[taxon]] === 2) shared++;
  if (shared < 2) return [];
  const carriers = new Map<number, TaxonBits>();
  cells.forEach((state, taxon) => {
    if (state >= stateCount || counts[state] < 2) return;
    if (!carriers.has(state)) carriers.set(state, new Uint32Array(wordsFor(cells.length)));
    addTaxon(carriers.get(state) as TaxonBits, taxon);
  });
  return [...carriers.values()];
}
