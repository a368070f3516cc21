export interface Search {
  readonly texts: readonly string[];
  /** For each text, the name in the data. That finds it too, but is never changed. */
  readonly names?: readonly string[];
  readonly pattern: string;
  readonly replacement: string;
  readonly regex: boolean;
  readonly matchCase: boolean;
}

/** The texts that match, by index, each as it would be after replacing. */
export type Found = { readonly matches: readonly (readonly [number, string])[] } | { readonly problem: string };

/** Within words, a blank and an underscore are alike. Alone each is itself, so that one can replace the other. */
function literally(pattern: string): string {
  const escaped = pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return /[^ _]/.test(pattern) ? escaped.replace(/[ _]/g, '[ _]') : escaped;
}

/** A regular expression can take for ever, so a page should call this in a worker. */
export function search({ texts, names, pattern, replacement, regex, matchCase }: Search): Found {
  let expression: RegExp;
  try {
    expression = new RegExp(regex ? pattern : literally(pattern), matchCase ? 'g' : 'gi');
  } catch (error) {
    return { problem: `Not a regular expression: ${(error as Error).message.split(': ').at(-1)?.toLowerCase()}` };
  }
  const put = regex ? replacement : replacement.replaceAll('$', '$$$$');
  return {
    matches: texts.flatMap((text, index) =>
      [text, names?.[index] ?? text].every((form) => form.search(expression) < 0)
        ? []
        : [[index, text.replace(expression, put)] as const],
    ),
  };
}
