import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';

// Without a language, zod/mini says only “Invalid input” of a damaged value.
z.config(english());

/** What kind of value a parameter holds, which decides its control in the form and its syntax in commands. */
export type ParamKind =
  | { readonly kind: 'flag' }
  | {
      readonly kind: 'number';
      readonly integer: boolean;
      readonly min?: number;
      readonly max?: number;
      /** A slider over the histogram of this property of the input, or buttons that step through its trees. */
      readonly control?: 'split-weight' | 'split-confidence' | 'tree-stepper' | 'slider';
    }
  | {
      readonly kind: 'choice';
      readonly options: readonly string[];
      readonly optionAliases?: OptionAliases;
      /** It says what a table holds, so that choosing also changes the source and the steps below it. */
      readonly control?: 'table-reading';
    }
  | {
      readonly kind: 'text';
      readonly placeholder?: string;
      readonly control?: TextControl;
    }
  | { readonly kind: 'numbers' }
  | {
      readonly kind: 'names';
      readonly of: 'taxa' | 'trees' | 'site-sets';
      /**
       * Without it the names are one choice, such as an outgroup. A choice and an exclusion are sets, so coauthors'
       * changes to them merge. A renaming lists each old name before its new one.
       */
      readonly role?: 'exclusion' | 'order' | 'renaming';
    }
  /** Splits to leave out, each as the names of the taxa on one side. */
  | { readonly kind: 'splits' }
  /** A value that the app writes for the user. Its control forgets a drawing's orientation, or runs a bootstrap again. */
  | { readonly kind: 'stored'; readonly control?: 'orientation' | 'rerun' }
  /** The id of one of the document's files. */
  | { readonly kind: 'file' };

/** A list to choose from: the values on the branches of the node's trees, its input's chromosomes, or what it can sweep. */
type TextControl = 'branch-value' | 'chromosome' | 'setting';

/** Other spellings of options. Case, blanks, hyphens and underscores never matter, so those need no entry. */
type OptionAliases = Readonly<Record<string, string>>;

interface Described {
  /** In plain words, for the form: "Ambiguous states". */
  readonly label: string;
  /** One or two sentences. */
  readonly help: string;
  /** Other names in SplitsTree4's commands. Case and underscores never matter. */
  readonly aliases?: readonly string[];
}

export type Param<Value = unknown> = ParamKind &
  Described & { readonly default: Value; readonly schema: z.ZodMiniType<Value> };

/** By the name that SplitsTree4 gives the option. Names are stored in documents, so they never change. */
export type Params = Readonly<Record<string, Param>>;
export type ValuesOf<Declared extends Params> = { readonly [Name in keyof Declared]: Declared[Name]['default'] };

type NumberSpec = Described & Omit<Extract<ParamKind, { kind: 'number' }>, 'kind' | 'integer'> & { default: number };

export function flag(spec: Described & { default: boolean }): Param<boolean> {
  return { kind: 'flag', schema: z.boolean('must be true or false'), ...spec };
}

function withRange(schema: z.ZodMiniNumber, { min, max }: NumberSpec): z.ZodMiniNumber {
  const above = min === undefined ? schema : schema.check(z.gte(min, `must be at least ${min}`));
  return max === undefined ? above : above.check(z.lte(max, `must be at most ${max}`));
}

export function decimal(spec: NumberSpec): Param<number> {
  return { kind: 'number', integer: false, schema: withRange(z.number('must be a number'), spec), ...spec };
}

export function integer(spec: NumberSpec): Param<number> {
  const error = ({ input }: { input?: unknown }): string => `must be a ${Number.isFinite(input) ? 'whole ' : ''}number`;
  const schema = withRange(z.int({ error }), spec);
  return { kind: 'number', integer: true, schema, ...spec };
}

export function choice<const Option extends string>(
  spec: Described & {
    options: readonly Option[];
    default: NoInfer<Option>;
    optionAliases?: OptionAliases;
    control?: 'table-reading';
  },
): Param<Option> {
  return { kind: 'choice', schema: z.literal(spec.options, `must be one of ${spec.options.join(', ')}`), ...spec };
}

export function text(spec: Described & { placeholder?: string; control?: TextControl }): Param<string> {
  return { kind: 'text', default: '', schema: z.string('must be text'), ...spec };
}

/** In commands, SplitsTree4's form with the count first: `BaseFreq=4 0.3 0.2 0.2 0.3`. */
export function numbers(spec: Described): Param<readonly number[]> {
  return { kind: 'numbers', default: [], schema: z.array(z.number(), 'must be a list of numbers'), ...spec };
}

export function names(spec: Described & Omit<Extract<ParamKind, { kind: 'names' }>, 'kind'>): Param<readonly string[]> {
  return { kind: 'names', default: [], schema: z.array(z.string(), 'must be a list of names'), ...spec };
}

export function splitSides(spec: Described): Param<readonly (readonly string[])[]> {
  return { kind: 'splits', default: [], schema: z.array(z.array(z.string()), 'must be a list of splits'), ...spec };
}

export function file(spec: Described): Param<string> {
  return { kind: 'file', default: '', schema: z.string('must name a file'), ...spec };
}

export function stored<Value>(
  spec: Described & { schema: z.ZodMiniType<Value>; default: Value; control?: 'orientation' | 'rerun' },
): Param<Value> {
  return { kind: 'stored', ...spec };
}
