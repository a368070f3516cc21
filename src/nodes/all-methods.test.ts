import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { brokenPromises } from '../../testing/invariants';
import { runMethod } from '../../testing/methods';
import { SMALL_BLOCKS } from '../../testing/cases/small-blocks';
import type { Block } from '../core/blocks/block';
import { InputError } from '../core/errors';
import { isCircular } from '../core/splits/cycle/find-cycle';
import type { Inputs, Method, Values } from '../kit/method';
import { checkedValues } from '../kit/values';
import { BUILT_INS } from './registry';

// The bootstrap's methods need the engine, and are tested with it.
const COMPUTING = BUILT_INS.methods
  .filter(({ group }) => group !== 'Support')
  .filter(({ id, inputs }) => Object.keys(inputs).length > 0 && id !== 'pcoa');

/** What a method needs before it can give any result. */
const REQUIRED: Record<string, Values> = { NeiMiller: { RecognitionLengths: [4] } };

const REPORTS = SMALL_BLOCKS.filter(({ block }) => block.type === 'distances' && block.taxa.labels.length > 3).flatMap(
  ({ name, block }) => {
    const { result } = outcomeOf(BUILT_INS.methodNamed('DeltaScore')!, { distances: block }, {});
    return result ? { name: `the delta score of ${name}`, block: result } : [];
  },
);

/** Each small block at the main port, with blocks of as many taxa at the other ports that need one. */
function casesFor({ inputs: ports }: Method): { name: string; inputs: Inputs }[] {
  const [[main, { accepts, many }], ...others] = Object.entries(ports);
  return [...SMALL_BLOCKS, ...REPORTS]
    .filter(({ block }) => accepts.includes(block.type))
    .map(({ name, block }, index) => {
      const partner = (types: readonly string[]): Block => {
        const fitting = SMALL_BLOCKS.map((other) => other.block).filter(
          ({ type, taxa }) => types.includes(type) && taxa.labels.length === block.taxa.labels.length,
        );
        return fitting[(index + 1) % fitting.length];
      };
      const rest = others
        .filter(([, { optional }]) => !optional || index % 2 === 0)
        .map(([port, { accepts, many }]) => [port, many ? [partner(accepts)] : partner(accepts)]);
      return { name, inputs: { [main]: many ? [block, partner([block.type])] : block, ...Object.fromEntries(rest) } };
    });
}

/** The defaults, and then each flag and choice changed by itself. */
function settingsOf({ name, params }: Method): Values[] {
  const changes = Object.entries(params).flatMap(([key, param]) => {
    const options: readonly unknown[] =
      param.kind === 'flag' ? [true, false] : param.kind === 'choice' ? param.options : [];
    return options.filter((option) => option !== param.default).map((option) => ({ [key]: option }));
  });
  return [{}, ...changes].map((change) => ({ ...REQUIRED[name], ...change }));
}

function outcomeOf(method: Method, inputs: Inputs, values: Values): { result?: Block; warnings: string[] } {
  try {
    return runMethod(method, inputs, values);
  } catch (error) {
    return { warnings: [error instanceof InputError ? error.message : `unexpected ${error}`] };
  }
}

const GARBLED = /^unexpected|\b(NaN|Infinity|object Object)\b|(?<!is )\bundefined\b| {2}|: \./;

function faultsOf(method: Method, inputs: Inputs, values: Values): { faults: string[]; ran: boolean } {
  const before = structuredClone(inputs);
  const outcome = outcomeOf(method, inputs, values);
  const { result, warnings } = outcome;
  const faults = [...warnings.filter((message) => GARBLED.test(message)), ...(result ? brokenPromises(result) : [])];
  if (!isDeepStrictEqual(inputs, before)) faults.push('changed its input');
  if (!isDeepStrictEqual(outcomeOf(method, before, values), outcome)) faults.push('not deterministic');
  if (result && method.output !== 'same' && result.type !== method.output) faults.push('wrong type');
  if (result?.type === 'splits' && method.circular && !isCircular(result)) faults.push('not circular');
  return { faults, ran: result !== undefined };
}

it('the small blocks are valid themselves', () => {
  expect(SMALL_BLOCKS.flatMap(({ name, block }) => brokenPromises(block).map((fault) => `${name}: ${fault}`))).toEqual(
    [],
  );
});

describe.each(COMPUTING)('$name', (method) => {
  it('gives a valid block or a clear refusal, the same each time, and leaves its inputs alone', () => {
    const reports = settingsOf(method).flatMap((values) =>
      casesFor(method).map(({ name, inputs }) => ({ name, values, ...faultsOf(method, inputs, values) })),
    );
    expect(
      reports.flatMap(({ name, values, faults }) => faults.map((f) => `${name} ${JSON.stringify(values)}: ${f}`)),
    ).toEqual([]);
    // Without stored output, an external program's method must give no result at all.
    expect(reports.some(({ ran }) => ran)).toBe(method.group !== 'Programs');
  }, 60_000);

  it('describes itself in a sentence, and cites only papers that it lists', () => {
    for (const values of settingsOf(method).map((given) => checkedValues(method, given))) {
      expect(method.describe(values)).toMatch(/^[A-Z].*[^.]$/);
      expect(method.describe(values)).not.toMatch(GARBLED);
      for (const citation of method.cite?.(values) ?? []) expect(method.citations).toContain(citation);
    }
  });
});
