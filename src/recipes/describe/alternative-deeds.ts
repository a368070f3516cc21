// What one step did for several values of a setting, with the words that they share said once.

/** Fewer shared words than this are repeated. */
const LEAST_SHARED = 4;
/** A word or a mark, with the space before it. */
const TOKEN = /\s*(?:[,;:](?=\s)|[()]|(?:(?![,;:]\s)[^\s()])+)/g;
const STARTS_CLAUSE = /^(?:[,;:)]| \(| and$)/;
const ARTICLE = /^ (?:an?|the)$/;
/** After these, “either” can show where the alternatives begin. */
const LEADS_IN = / (?:and|as|by|from|of|under|with|using|keeping|was|were)$/;

type Words = readonly string[];

function sharedStart(texts: readonly Words[]): number {
  const differing = texts[0].findIndex((word, place) => texts.some((text) => text[place] !== word));
  return differing < 0 ? texts[0].length : differing;
}

function joined(items: readonly string[]): string {
  if (items.length === 1) return items[0];
  const [all, last] = [items.slice(0, -1), items[items.length - 1]];
  const isNested = items.some((item) => /, | or /.test(item));
  return isNested ? `${all.join('; ')}; or ${last}` : `${all.join(', ')} or ${last}`;
}

/** Neighbours that begin alike share that beginning. */
function listed(texts: readonly Words[]): string {
  const runs: Words[][] = [];
  for (const text of texts) {
    const longer = [...(runs.at(-1) ?? []), text];
    const shared = sharedStart(longer);
    const goOn = longer.every((each) => each.at(shared)?.startsWith(' ') && !each.includes(' ('));
    if (shared >= LEAST_SHARED && goOn) runs[Math.max(0, runs.length - 1)] = longer;
    else runs.push([text]);
  }
  return joined(
    runs.map((run) => {
      if (run.length === 1) return run[0].join('').trim();
      const shared = sharedStart(run);
      return `${run[0].slice(0, shared).join('').trim()} ${listed(run.map((text) => text.slice(shared)))}`;
    }),
  );
}

/** Nothing where they have too little in common to read as one sentence. */
export function inOneSentence(deeds: readonly string[]): string | undefined {
  if (deeds.length === 1) return deeds[0];
  const texts = deeds.map((deed): Words => deed.match(TOKEN) ?? []);
  const shared = sharedStart(texts);
  const start = ARTICLE.test(texts[0][shared - 1] ?? '') ? shared - 1 : shared;
  if (start < LEAST_SHARED) return undefined;
  const rests = texts.map((text) => text.slice(start));
  const sameEnd = rests[0].slice(rests[0].length - sharedStart(rests.map((rest) => rest.toReversed())));
  const clause = sameEnd.findIndex((word) => STARTS_CLAUSE.test(word));
  const end = clause < 0 ? [] : sameEnd.slice(clause);
  const own = rests.map((rest) => rest.slice(0, rest.length - end.length)).filter((words) => words.length > 0);
  if (own.some((words) => words.some((word) => /[()]/.test(word)))) return undefined;
  const [before, after] = [texts[0].slice(0, start).join(''), end.join('')];
  if (own.length < deeds.length) {
    const additions = own.map((words) =>
      words
        .join('')
        .replace(/^[,;:]? |,$/g, '')
        .replace(/^and /, 'also '),
    );
    return `${before} (for some values, ${joined(additions)})${after}`;
  }
  if (own.some(([first]) => /^[,;:]$/.test(first))) return undefined;
  const lead = before.endsWith('(') ? '' : LEADS_IN.test(before) ? ' either ' : ' ';
  // Without the comma, what follows would seem to belong to the last alternative.
  return `${before}${lead}${listed(own)}${end.at(0) === ' and' ? ',' : ''}${after}`;
}
