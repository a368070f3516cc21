import type { SiteRules } from '../../core/characters/site-filter';
import { countOf, listNames, toDigits } from '../../core/phrases';
import { defineMethod } from '../../kit/method';
import { decimal, flag, integer, names, text, type Param, type ValuesOf } from '../../kit/params';

function codonFlag(ordinal: string): Param<boolean> {
  const help = `Leave out the ${ordinal} position of every codon. The first codon begins at site 1 of the file.`;
  return flag({ label: `Leave out ${ordinal} positions`, help, default: false });
}

const params = {
  ExcludeSites: text({
    label: 'Leave out sites',
    help: 'Positions in the file, from 1. A dot is the last site, and \\3 takes every third. For a genome, also chr1:1-100000, or a whole chromosome.',
    placeholder: '1-100 250-300 3-.\\3',
  }),
  KeepSites: text({
    label: 'Keep only sites',
    help: 'Written in the same way. If empty, all sites are candidates.',
    placeholder: 'chr1:1-100000 chr2',
  }),
  ExcludeSets: names({ label: 'Leave out sets', help: 'CHARSETs to leave out.', of: 'site-sets', role: 'exclusion' }),
  KeepSets: names({
    label: 'Keep only sets',
    help: 'CHARSETs to keep. If empty, all sites are candidates.',
    of: 'site-sets',
  }),
  Gaps: flag({
    label: 'Leave out gap sites',
    help: 'Leave out every site where any taxon has a gap or missing data.',
    default: false,
  }),
  MaxMissing: decimal({
    label: 'Most missing',
    help: 'Leave out the sites where more than this share of the taxa has a gap or missing data.',
    min: 0,
    max: 1,
    control: 'slider',
    default: 1,
  }),
  Constant: flag({ label: 'Leave out constant sites', help: 'Leave out the sites that do not vary.', default: false }),
  ConstantCount: integer({
    label: 'Constant sites left out',
    help: 'Leave out only this many, to allow for sites that cannot vary. They are taken from each state in proportion.',
    default: 0,
    min: 0,
  }),
  GapIsState: flag({
    label: 'A gap makes a site vary',
    help: 'A site with one state and a gap does not count as constant, as in SplitsTree4.',
    default: false,
  }),
  NonParsimony: flag({
    label: 'Leave out uninformative sites',
    help: 'Keep only the sites where at least two states each occur in at least two taxa.',
    default: false,
  }),
  Codon1: codonFlag('first'),
  Codon2: codonFlag('second'),
  Codon3: codonFlag('third'),
};

function rulesOf(values: ValuesOf<typeof params>): SiteRules {
  return {
    ranges: values.ExcludeSites.trim(),
    keepRanges: values.KeepSites.trim(),
    excludeSets: values.ExcludeSets,
    keepSets: values.KeepSets,
    codonPositions: [values.Codon1, values.Codon2, values.Codon3].flatMap((excluded, index) =>
      excluded ? index + 1 : [],
    ),
    gaps: values.Gaps,
    maxMissing: values.MaxMissing,
    constant: values.Constant,
    constantCount: values.Constant || values.NonParsimony ? 0 : values.ConstantCount,
    gapIsState: values.GapIsState,
    uninformative: values.NonParsimony,
  };
}

export const siteFilterMethod = defineMethod({
  id: 'site-filter',
  name: 'SiteFilter',
  keywords: ['gaps', 'missing data', 'codon', 'trim', 'exclude'],
  usual: 4,
  aliases: ['FilterSites', 'CharactersFilter'],
  group: 'Filters',
  filtersSites: true,
  idleByDefault: true,
  isFilter: true,
  drawsFromPreviews: true,
  help: 'Leaves sites out of an alignment: by position, set or codon position, or because they are gappy, constant or uninformative.',
  details: `Positions and codon positions always refer to the source file, also after another filter. A bare number is
always a site, so a chromosome that is called 2 is written \`2:\`. A warning
names the CHARSETs that begin inside a codon, as genes joined end to end may. A set is a CHARSET or a part
of a CHARPARTITION. N and X count as missing. Gaps and missing cells are not states, and an ambiguity code makes a site
vary only if no state fits all its cells; a heterozygote in SNP data has both of its alleles. The warning counts each
site under the first rule that removes it. Leaving out constant or uninformative sites inflates distances, and
substitution models do not correct for that. \`ConstantCount\` applies after the other rules, takes its sites evenly along
the alignment, and counts a site once whatever its weight.`,
  inputs: { characters: { accepts: ['characters'] } },
  output: 'characters',
  params,
  describe(values) {
    const { ranges, excludeSets, keepSets, codonPositions, gaps, maxMissing, constant, constantCount, uninformative } =
      rulesOf(values);
    const phrases = [
      values.KeepSites.trim() && `sites outside ${values.KeepSites.trim()}`,
      ranges && `positions ${ranges}`,
      excludeSets.length > 0 && `sites in ${listNames(excludeSets, Infinity)}`,
      keepSets.length > 0 && `sites outside ${listNames(keepSets, Infinity)}`,
      codonPositions.length > 0 && `sites at codon position ${codonPositions.join(' or ')}`,
      gaps && 'sites with gaps or missing data',
      !gaps && maxMissing < 1 && `sites missing in more than ${toDigits(100 * maxMissing, 6)}% of the taxa`,
      constant && `constant sites${values.GapIsState ? ' (with gaps counted as a state)' : ''}`,
      constantCount &&
        `${countOf(constantCount, 'constant site')} (in proportion to their states${values.GapIsState ? ', with gaps counted as a state' : ''})`,
      uninformative && 'parsimony-uninformative sites',
    ].filter((phrase): phrase is string => Boolean(phrase));
    return phrases.length > 0 ? `The analysis excluded ${listNames(phrases, Infinity)}` : 'All sites were kept';
  },
  load: () => import('../../core/characters/site-filter'),
  run: ({ characters }, values, context, code) => code.filterSites(characters, rulesOf(values), context),
});
