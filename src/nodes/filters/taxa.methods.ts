import { keptTaxa, nameResolver } from '../../core/tools/taxa-filter';
import { listNames } from '../../core/phrases';
import { defineMethod } from '../../kit/method';
import { names } from '../../kit/params';
import { selectTaxa } from '../../core/blocks/taxa';
import type { BlockTypeDeclaration } from '../../kit/block-type';
import { BLOCKS } from '../blocks/blocks';

const canRestrict = ({ restrict }: BlockTypeDeclaration): boolean => restrict !== undefined;

export const taxaFilterMethod = defineMethod({
  id: 'taxa-filter',
  name: 'TaxaFilter',
  keywords: ['exclude', 'remove', 'subset', 'prune'],
  usual: 3,
  aliases: ['FilterTaxa'],
  group: 'Filters',
  filtersTaxa: true,
  idleByDefault: true,
  isFilter: true,
  drawsFromPreviews: true,
  help: 'Leaves taxa out of everything that follows.',
  details: `A taxon stays if it is in \`Keep\`, or that list is empty, and it is not in \`Exclude\`. Taxa keep their order. A name
may be that of a TAXSET; one that matches nothing gives a warning. Splits that become equal, and tree edges that come to
form a path, are merged and their weights added. A quartet stays only with all four of its taxa.`,
  inputs: {
    data: { accepts: BLOCKS.filter(canRestrict).map(({ id }) => id), alsoAccepts: canRestrict },
  },
  output: 'same',
  params: {
    Exclude: names({ label: 'Leave out', help: 'The taxa to leave out.', of: 'taxa', role: 'exclusion' }),
    Keep: names({
      label: 'Keep only',
      help: 'The taxa to keep. If empty, all are kept but those left out.',
      of: 'taxa',
    }),
  },
  describe({ Exclude, Keep }, _, input) {
    // A name that the data lack was neither kept nor excluded.
    const known = input && nameResolver(input.taxa);
    const present = (chosen: readonly string[]): string[] => chosen.filter((name) => known?.resolve(name).length !== 0);
    const [kept, gone] = [present(Keep.filter((name) => !Exclude.includes(name))), present(Exclude)];
    const excluded = `${listNames(gone, 20)} ${gone.length === 1 ? 'was' : 'were'} excluded`;
    if (Keep.length === 0) return gone.length > 0 ? excluded : 'All taxa were kept';
    return `The analysis was restricted to ${listNames(kept, 20)}${gone.length > 0 ? `, and ${excluded}` : ''}`;
  },
  run({ data }, { Exclude, Keep }, context) {
    const kept = keptTaxa(data.taxa, { keep: Keep, exclude: Exclude }, context);
    if (kept.length === data.taxa.labels.length) return data;
    const { name, restrict } = context.registry.blockType(data.type);
    if (!restrict) throw new Error(`${name} cannot be restricted to some taxa`);
    return restrict(data, kept, selectTaxa(data.taxa, kept));
  },
});
