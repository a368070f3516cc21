// A method and its options in SplitsTree4's syntax: `K2P Gamma=0.5`.
import { isCollector } from '../graph/workflow/series';
import { InputError } from '../core/errors';
import type { TextFile } from '../core/formats/data-file';
import { listNames } from '../core/phrases';
import { didYouMean } from '../core/suggest';
import { mainPortOf } from '../graph/workflow/topology';
import type { Configured, Method } from '../kit/method';
import type { Param } from '../kit/params';
import { changedParams, checkedValues, looseName } from '../kit/values';
import type { BlockType } from '../core/blocks/block';
import type { Values } from '../kit/method';
import { afterOwnName } from '../kit/plugin-record';
import type { Registry } from '../kit/registry';
import { acceptedBy } from '../recipes/default-steps';
import { isMark, quoteWord, settingsOf, truthOf, wordsOf, type Word } from './syntax/words';

export function transformsOf(registry: Registry, type: BlockType): Method[] {
  return registry.methods.filter(
    (method) =>
      acceptedBy(method).includes(type) &&
      !mainPortOf(method)?.many &&
      !isCollector(method) &&
      ![type, 'same', 'traits'].includes(method.output),
  );
}

/** How assumptions are read. */
export interface Reading {
  /** Splitloom wrote them, so what they leave out has its defaults, and not SplitsTree4's. */
  readonly ownDefaults?: boolean;
  /** Hears why an option was passed over. Without it, none is. */
  readonly passOver?: (reason: string) => void;
  /** Nobody is there to mend a file, so any faulty option is passed over, and not only those of a drawing. */
  readonly inFile?: boolean;
}

/** Reads the name and options of a method that transforms `type`. */
export function parseTransform(
  registry: Registry,
  words: readonly Word[],
  type: BlockType,
  reading: Reading = {},
): Configured {
  const name = settingsOf(words).leading[0]?.text ?? '';
  const method = reading.inFile ? registry.methodStated(name) : registry.methodNamed(name);
  const plugin = /^([^:]+):/.exec(name)?.[1];
  if (!method && plugin && !afterOwnName(name) && !registry.plugin(plugin))
    throw new InputError(
      `${name} needs the plug-in “${plugin}”. Add its file in the app’s Preferences, or with --plugin.`,
    );
  const known = transformsOf(registry, type);
  if (!method || !known.includes(method)) {
    const names = listNames(
      known.map((other) => registry.wordFor(other)),
      Infinity,
    );
    throw new InputError(`There is no method “${name}” for ${type}. There are ${names}.`);
  }
  const { params } = withOptions(method, words, reading);
  return { method, params: { ...(!reading.ownDefaults && method.oldDefaults), ...params } };
}

/** Reads the options that follow a method's name, which is the first of the words. */
export function withOptions(method: Method, words: readonly Word[], { passOver, inFile }: Reading = {}): Configured {
  const { leading, options } = settingsOf(words);
  if (leading.length > 1)
    throw new InputError(`“${leading[1].text}” after ${method.name} is not of the form Option=value.`);
  const params: Record<string, unknown> = {};
  for (const { name, values } of options) {
    try {
      const given: Values = Object.fromEntries(parseOption(method, name, values));
      checkedValues(method, given);
      Object.assign(params, given);
    } catch (error) {
      const mayPass = inFile ? method.group !== 'Programs' : isDrawingOption(method, name);
      if (!(error instanceof InputError && passOver && mayPass)) throw error;
      passOver(`${method.name} runs without ${name}=${values.join(' ')}. ${error.message}`);
    }
  }
  return { method, params };
}

/** An option of a method that draws, unless it is one of the parameters, or looks like a slip for one. */
function isDrawingOption({ output, params, fixedOptions = {} }: Method, name: string): boolean {
  const fixed = Object.entries(fixedOptions).find(([key]) => looseName(key) === looseName(name));
  if (fixed) return fixed[1].drawingOnly === true;
  const known = Object.entries(params).flatMap(([key, { aliases = [] }]) => [key, ...aliases]);
  return output === 'network' && !known.map(looseName).includes(looseName(name)) && !didYouMean(name, known);
}

const namesFile = (values: readonly string[]): boolean => values.length === 1 && !Number.isFinite(Number(values[0]));

/** The words of a method and its options, with the numbers of each file that an option names in place of its path. */
export async function withFilesRead(
  registry: Registry,
  words: readonly Word[],
  read: (path: string) => Promise<TextFile>,
): Promise<Word[]> {
  const readers = Object.entries(registry.methodNamed(words[0]?.text ?? '')?.fileReaders ?? {});
  const result: Word[] = [];
  for (const [at, word] of words.entries()) {
    const name = at > 1 && isMark(words[at - 1], '=') ? looseName(words[at - 2].text) : '';
    const reader = readers.find(([key]) => looseName(key) === name)?.[1];
    const numbers = reader && namesFile([word.text]) && reader(await read(word.text));
    result.push(...(numbers ? wordsOf([numbers.length, ...numbers].join(' ')) : [word]));
  }
  return result;
}

function parseOption(method: Method, name: string, values: readonly string[]): [string, unknown][] {
  const matches = (other: string): boolean => looseName(other) === looseName(name);
  const params = Object.entries(method.params);
  const param = params.find(([key, { aliases = [] }]) => [key, ...aliases].some(matches));
  if (param) {
    const [key] = param;
    if (method.fileReaders?.[key] && namesFile(values))
      throw new InputError(
        `${key} names a file, which only --step and your own ASSUME read. Give its numbers, after their count.`,
      );
    return [[key, parseValue(key, param[1], values.map(method.oldValues?.[key] ?? String))]];
  }

  const fixed = Object.entries(method.fixedOptions ?? {}).find(([key]) => matches(key));
  if (fixed) {
    const given = values.join(' ').toLowerCase();
    const translated = fixed[1].translate?.(given);
    if (translated) return Object.entries(translated);
    const same = (accepted: string): boolean =>
      accepted === given || (given !== '' && Number(accepted) === Number(given));
    if (fixed[1].accepts?.some(same) ?? true) return [];
    throw new InputError(`${method.name} does not support ${fixed[0]}=${values.join(' ')}. ${fixed[1].reason}`);
  }

  // Old files spell a choice as one flag for each of its options: `Count = true Mean = false`.
  const truth = truthOf(values.join(' '));
  const choice = params.find(([, other]) => other.kind === 'choice' && other.options.some(matches));
  if (choice && truth !== undefined) return truth ? [[choice[0], parseValue(choice[0], choice[1], [name])]] : [];

  const offered =
    params.length > 0
      ? `It has ${listNames(
          params.map(([key]) => key),
          Infinity,
        )}.`
      : 'It has none.';
  throw new InputError(
    `${method.name} has no option ${name}.${didYouMean(name, Object.keys(method.params))} ${offered}`,
  );
}

export function parseNumber(name: string, text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InputError(`${name} must be a number, but is “${text}”.`);
  return Number(text);
}

/** What cannot be read is handed on as text, for the parameter's schema to refuse in its own words. */
export function parseValue(name: string, param: Param, values: readonly string[]): unknown {
  const text = values.join(' ');
  switch (param.kind) {
    case 'flag':
      return truthOf(text) ?? text;
    case 'number':
      return parseNumber(name, text);
    case 'choice': {
      const spellings = [
        ...param.options.map((option) => [option, option]),
        ...Object.entries(param.optionAliases ?? {}),
      ];
      return spellings.find(([spelling]) => looseName(spelling) === looseName(text))?.[1] ?? text;
    }
    case 'numbers': {
      const [count, ...numbers] = values.map((value) => parseNumber(name, value));
      if (count !== numbers.length)
        throw new InputError(`${name} takes a count and then that many numbers, but is “${text}”.`);
      return numbers;
    }
    case 'names':
      return values;
    case 'text':
      return text;
    default:
      throw new InputError(`${name} cannot be set in a command.`);
  }
}

/** The inverse of withOptions. What only the app can set is left out, and so are defaults, unless they are `spelled`. */
export function formatTransform(step: Configured, spelled: readonly string[] = []): string {
  const defaults = spelled.map((name): [string, unknown] => [name, step.method.params[name].default]);
  const settable = [...new Map([...defaults, ...changedParams(step)])].filter(
    ([name]) => step.method.params[name].kind !== 'stored',
  );
  const options = settable.map(([name, value]) => {
    const values = Array.isArray(value) ? value : [value];
    const count = step.method.params[name].kind === 'numbers' ? [values.length] : [];
    return `${name}=${[...count, ...values].map((item) => quoteWord(String(item))).join(' ')}`;
  });
  return [step.method.commandName ?? step.method.name, ...options].join(' ');
}
