import { describe, expect, test } from 'vitest';
import { compactForms, expanded, relatives } from '../../testing/compact';
import { runMethod, variantsOf } from '../../testing/methods';
import { piecesOf, WRITTEN_FORMATS } from '../../testing/writing';
import { supportingSites } from '../core/analysis/split-sites';
import { selectTaxa, sequenceOf } from '../core/blocks/characters';
import { cellCounts } from '../core/characters/cell-counts';
import { columnReader, denseMatrixOf } from '../core/characters/cells';
import { condensed } from '../core/characters/condense';
import { selectSites, sliceSites } from '../core/characters/select-sites';
import { InputError } from '../core/errors';
import { seededRandom } from '../core/random';
import { resampler } from '../core/support/resample';
import { collectingTask } from '../core/task';
import { concatenate } from '../core/tools/concatenate';
import { BUILT_INS } from './registry';

const DATATYPES = ['dna', 'snp', 'protein', 'standard'] as const;
const SITES = 701;

const digestOf = (value) =>
  JSON.stringify(value, (_, part) => {
    if (part?.type === 'characters') return Object.fromEntries(Object.entries(expanded(part)).sort());
    return part instanceof Map || part instanceof Set || ArrayBuffer.isView(part) ? [...part] : part;
  });

function outcomeOf(work) {
  try {
    return digestOf(work());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `refused: ${error.message}`;
  }
}

const WEIGHINGS = {
  plain: (characters) => characters,
  resampled: (characters) => resampler(characters, 'Importance').draw(seededRandom(5)),
  'with fractions': (characters) => ({
    ...characters,
    siteWeights: Float64Array.from({ length: characters.siteCount }, (_, site) => [0.1, 0, 1.7, 1 / 3][site % 4]),
  }),
};

const portsOf = (method) => Object.entries(method.inputs).filter(([, port]) => !port.optional || takes(port));
const takes = ({ accepts }) => accepts.includes('characters');
const METHODS = BUILT_INS.methods.filter(
  (method) => Object.values(method.inputs).some(takes) && !method.resamples && method.group !== 'Programs',
);
const run = (name, inputs) => runMethod(BUILT_INS.methodNamed(name), inputs).result;

describe.each(DATATYPES)('compact %s characters', (datatype) => {
  const simulated = relatives(datatype, 7, SITES, 1 + DATATYPES.indexOf(datatype));
  const forms = compactForms(simulated);
  const dense = expanded(simulated);
  // Results name sites by their loci, which labels do not stand for.
  const located = { ...simulated, matrix: dense.matrix };

  test('the differences have few distinct columns, so that their condensing is under test', () => {
    expect(condensed(forms[1]).siteCount).toBeLessThan(SITES / 2);
  });

  test.each(Object.keys(WEIGHINGS))('every method gives the same results and warnings, %s', (weighing) => {
    const distances = run('UncorrectedP', { characters: dense });
    const splits = run('NeighborNet', { distances });
    const traits = { type: 'traits', taxa: dense.taxa, traits: [] };
    const others = [distances, splits, traits, run('NJ', { distances }), run('EqualAngle', { splits })];
    let computed = 0;
    for (const method of METHODS) {
      for (const values of weighing === 'plain' ? variantsOf(method) : variantsOf(method).slice(0, 3)) {
        const [expected, ...found] = [located, ...forms].map(WEIGHINGS[weighing]).map((characters) => {
          const inputs = portsOf(method).map(([name, port]) => {
            const block = [characters, ...others].find(({ type }) => port.accepts.includes(type));
            return [name, port.many ? [block, block] : block];
          });
          return outcomeOf(() => runMethod(method, Object.fromEntries(inputs), values));
        });
        expect(found, `${method.name} ${JSON.stringify(values)}`).toEqual([expected, expected]);
        if (!expected.startsWith('refused')) computed++;
      }
    }
    expect(computed).toBeGreaterThan(25);
  });

  test('every format writes the same text', () => {
    const formats = WRITTEN_FORMATS.filter(
      ({ writer }) => writer.types === 'all' || writer.types.includes('characters'),
    );
    for (const { id } of formats) {
      const [expected, ...found] = [dense, ...forms].map((characters) => {
        const task = collectingTask();
        return outcomeOf(() => [[...piecesOf(id, characters, task)].join(''), task.warnings]);
      });
      expect(found, id).toEqual([expected, expected]);
    }
  });

  test('rows, columns, counts and the sites of a split are those of the dense matrix', () => {
    const read = (characters) => {
      const columnAt = columnReader(characters);
      return digestOf([
        [700, 0, 511, 512, 3].map((site) => [...columnAt(site)]),
        sequenceOf(characters, 3, 2, 699),
        sequenceOf(characters, 6, 690, Infinity),
        cellCounts(characters),
        [1, 2, 3, 4].map((taxon) => supportingSites(characters, [[taxon], [0, 5, 6]])),
      ]);
    };
    expect(forms.map(read)).toEqual([read(dense), read(dense)]);
  });

  test('slices, filters and joins keep the form and the loci', () => {
    const random = seededRandom(9);
    const part = relatives(datatype, 9, 130, 20);
    const [partForms, densePart] = [compactForms(part), expanded(part)];
    const changes = [
      ...Array.from({ length: 20 }, () => {
        const [from, length] = [Math.floor(random() * SITES), 1 + Math.floor(random() * 200)];
        return (characters) => sliceSites(characters, from, from + length);
      }),
      (characters) => selectSites(characters, [0, 1, 2, 64, 65, 300, 699, 700]),
      (characters) => selectTaxa(characters, [5, 0, 2], { labels: [...'abc'] }),
      (characters, other) => concatenate([other, characters], collectingTask()),
    ];
    forms.forEach((characters, form) => {
      for (const change of changes) {
        const changed = change(characters, partForms[1 - form]);
        expect(changed.matrix.form).toBe(characters.matrix.form);
        expect('loci' in changed).toBe(datatype === 'snp');
        expect(digestOf(changed)).toBe(digestOf(change(dense, densePart)));
        expect(cellCounts(changed)).toEqual(cellCounts(expanded(changed)));
      }
    });
  });
});

test('a slice holds the cells and the numbers of its sites', () => {
  const characters = relatives('snp', 4, 100, 1);
  const slice = sliceSites(compactForms(characters)[0], 5, 11);
  expect(sequenceOf(slice, 2)).toEqual(characters.matrix.slice(205, 211));
  expect([...slice.siteNumbers]).toEqual([6, 7, 8, 9, 10, 11]);
  expect([...slice.siteSets[0].sites]).toEqual([0, 3]);
  expect(expanded(slice).siteLabels[0]).toBe('chr1:196');
});

test('ploidy and phase follow their cells through a join and the filters', () => {
  const [unphased, forward, backward] = [
    [0, 1],
    [0, 1],
    [1, 0],
  ].map((ranks, i) => ({ ranks, phased: i > 0 }));
  const formOf = Uint8Array.from({ length: 3 * 40 }, (_, at) => +(at % 7 === 0));
  const first = { ...compactForms(relatives('snp', 4, 50, 1))[0], calls: { forms: [unphased] } };
  const second = { ...relatives('snp', 3, 40, 2), calls: { forms: [forward, backward], formOf } };
  const whole = selectTaxa(concatenate([first, second], collectingTask()), [2], { labels: ['t2'] });
  const { calls, ...slice } = sliceSites(whole, 49, 55);
  const found = Array.from(sequenceOf({ ...slice, matrix: calls.formOf }, 0), (form) => calls.forms[form]);
  expect(found).toEqual([unphased, forward, forward, forward, forward, backward]);
});

test('the sites of a split of many taxa are those of the definition', () => {
  const characters = relatives('dna', 40, 120, 3);
  const columnAt = columnReader(characters);
  const sites = [...Array(120).keys()];
  let supporting = 0;
  for (const site of sites) {
    const column = columnAt(site).slice();
    const sides = [true, false].map((same) => [...column.keys()].filter((t) => (column[t] === column[0]) === same));
    const expected = sites.filter((at) => {
      const [one, other] = sides.map((taxa) => taxa.map((taxon) => columnAt(at)[taxon]).filter((cell) => cell < 4));
      return one.length > 0 && other.length > 0 && !one.some((state) => other.includes(state));
    });
    const { exact, partial } = supportingSites(characters, sides);
    expect([...exact, ...partial].map((number) => number - 1).sort((a, b) => a - b)).toEqual(expected);
    supporting += expected.length;
  }
  expect(supporting).toBeGreaterThan(50);
});

test('too many compact cells are not expanded', () => {
  const [characters] = compactForms(relatives('dna', 4, 100, 1));
  expect(() => denseMatrixOf({ ...characters, siteCount: 2e8 }, 'This')).toThrow(/800,000,000 cells.*500,000,000/);
});
