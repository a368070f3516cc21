import type { Characters, SiteSet } from '../blocks/characters';
import { DATATYPE_NAMES } from '../blocks/summary';
import { siteLabelOf, stateLabelsOf } from '../characters/site-labels';
import { InputError } from '../errors';
import { CellCoder } from '../formats/parts/cells';
import { uniqueLabels } from '../formats/parts/labels';
import { collectingTask, type Task } from '../task';
import { joinCalls, joinCells, joinLoci } from './join-cells';
import { describeAbsences, joinTaxa } from './join-taxa';

const withSuffixes = (names: readonly string[]): string[] => uniqueLabels(names, collectingTask());

/** The alignments side by side, on the union of their taxa, with a site set for each. */
export function concatenate(parts: readonly Characters[], task: Task): Characters {
  if (parts.length === 0) throw new InputError('There are no alignments to concatenate.');
  const names = withSuffixes(parts.map(({ name }, i) => name || `part${i + 1}`));
  const coder = sharedCoder(parts, names, task);
  const joined = joinTaxa(
    parts.map(({ taxa }) => taxa),
    task,
  );
  const absences = describeAbsences(joined, names);
  if (absences) task.warn(`Taxa that a part lacks were filled with missing data: ${absences}.`);

  let siteCount = 0;
  const starts = parts.map((part) => (siteCount += part.siteCount) - part.siteCount);
  const placed = parts.map((part, i) => ({
    part,
    start: starts[i],
    places: joined.places[i],
    cells: cellMap(part, coder),
  }));
  const matrix = joinCells(placed, joined.taxa.labels.length, siteCount, task);
  const calls = joinCalls(placed, joined.taxa.labels.length, siteCount);

  const bySite = <Value>(
    of: (part: Characters) => ArrayLike<Value> | undefined,
    absent: Value,
  ): Value[] | undefined => {
    const lists = parts.map(of);
    if (!lists.some(Boolean)) return undefined;
    return parts.flatMap((part, i) => Array.from({ length: part.siteCount }, (_, site) => lists[i]?.[site] ?? absent));
  };
  const siteWeights = bySite((part) => part.siteWeights, 1);
  const ownLoci = parts.flatMap(({ loci, datatype }) => (loci && datatype !== 'standard' ? [loci] : []));
  const loci = ownLoci.length === parts.length ? joinLoci(ownLoci) : undefined;
  const isNamed = !loci || parts.some((part) => part.siteLabels);
  const siteLabels = isNamed && bySite((part) => labelsOf(part).siteLabels, '');
  const stateLabels = loci ? undefined : bySite((part) => reorderedLabels(part, coder), []);
  return {
    type: 'characters',
    taxa: joined.taxa,
    ...coder.alphabet(),
    siteCount,
    matrix,
    ...(siteWeights && { siteWeights: Float64Array.from(siteWeights) }),
    ...(siteLabels && { siteLabels }),
    ...(stateLabels && { stateLabels }),
    ...(loci && { loci }),
    ...(calls && { calls }),
    ...setsOf(parts, names, starts),
  };
}

function sharedCoder(parts: readonly Characters[], names: readonly string[], task: Task): CellCoder {
  const kinds = parts.map(({ datatype }) => (datatype === 'rna' ? 'dna' : datatype));
  const odd = kinds.findIndex((kind) => kind !== kinds[0]);
  if (odd >= 0) {
    const [first, other] = [0, odd].map((i) => `${names[i]} is ${DATATYPE_NAMES[parts[i].datatype]}`);
    throw new InputError(`Only alignments of one datatype can be concatenated, but ${first} and ${other}.`);
  }
  const mixed = parts.some(({ datatype }) => datatype !== parts[0].datatype);
  if (mixed) task.warn('Some parts are RNA and others DNA. The result is DNA, with T for U.');
  const longest = parts.reduce((best, part) => (part.symbols.length > best.symbols.length ? part : best));
  const symbols = kinds[0] === 'standard' ? [...new Set(parts.flatMap((part) => part.symbols))] : longest.symbols;
  return new CellCoder(mixed ? 'dna' : parts[0].datatype, { symbols, respectCase: true });
}

/** Standard states are matched by their symbols, and all others by their place. */
function newStates({ datatype, symbols }: Characters, coder: CellCoder): number[] {
  return symbols.map((symbol, state) => (datatype === 'standard' ? coder.symbols.indexOf(symbol) : state));
}

function cellMap(part: Characters, coder: CellCoder): Uint8Array {
  const states = newStates(part, coder);
  const cells = [...states, ...part.ambiguities.map((set) => coder.cellOfSet(set.map((state) => states[state])))];
  return Uint8Array.from({ length: 256 }, (_, cell) => cells[cell] ?? cell);
}

function labelsOf(part: Characters): Pick<Characters, 'siteLabels' | 'stateLabels'> {
  if (!part.loci) return part;
  return {
    siteLabels: Array.from({ length: part.siteCount }, (_, site) => siteLabelOf(part, site)),
    stateLabels: Array.from({ length: part.siteCount }, (_, site) => stateLabelsOf(part, site)),
  };
}

/** For each site, the names of its states in the order of the shared symbols. */
function reorderedLabels(part: Characters, coder: CellCoder): Characters['stateLabels'] {
  const states = newStates(part, coder);
  const { stateLabels } = labelsOf(part);
  if (states.every((state, old) => state === old)) return stateLabels;
  return stateLabels?.map((labels) => coder.symbols.map((_, state) => labels[states.indexOf(state)] ?? ''));
}

function setsOf(
  parts: readonly Characters[],
  names: readonly string[],
  starts: readonly number[],
): Pick<Characters, 'siteSets' | 'sitePartitions'> {
  const moved =
    (i: number) =>
    ({ name, sites }: SiteSet): SiteSet => ({ name, sites: sites.map((site) => site + starts[i]) });
  const whole = parts.map(({ siteCount }, i) => ({
    name: names[i],
    sites: new Int32Array(siteCount).map((_, site) => starts[i] + site),
  }));
  // A part that was joined from files itself stands for those. After a filter, no offset leads back to a file's sites.
  const files = parts.flatMap(({ sitePartitions, siteNumbers }, i): SiteSet[] => {
    const own = sitePartitions?.at(0)?.parts.filter(({ offset }) => offset !== undefined) ?? [];
    const isJoined = own.length > 1 && own.length === sitePartitions?.[0].parts.length;
    const sets = isJoined ? own.map(moved(i)) : [whole[i]];
    return siteNumbers ? sets : sets.map((set) => ({ ...set, offset: set.sites[0] }));
  });
  const fileNames = withSuffixes(files.map(({ name }) => name));
  const genes = files.map((set, i) => ({ ...set, name: fileNames[i] }));
  const ofParts =
    genes.length > whole.length
      ? [
          { name: 'genes', parts: genes },
          { name: 'parts', parts: whole },
        ]
      : [{ name: 'parts', parts: genes }];
  const inner = parts.flatMap(({ siteSets = [] }, i) =>
    siteSets.map(moved(i)).map((set) => ({ ...set, name: `${names[i]}_${set.name}` })),
  );
  const sets = [...whole, ...inner];
  const setNames = withSuffixes(sets.map(({ name }) => name));
  const innerPartitions = parts.flatMap(({ sitePartitions = [] }, i) =>
    sitePartitions.map(({ name, parts }) => ({ name: `${names[i]}_${name}`, parts: parts.map(moved(i)) })),
  );
  return {
    siteSets: sets.map(({ sites }, i) => ({ name: setNames[i], sites })),
    sitePartitions: [...ofParts, ...innerPartitions],
  };
}
