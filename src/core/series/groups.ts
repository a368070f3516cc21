// The groups of taxa that share a value of a trait, as a series.
import type { Member, Series } from '../blocks/series';
import { taxonFinder, type Taxa } from '../blocks/taxa';
import type { Trait, Traits } from '../blocks/traits';
import { InputError } from '../errors';
import { countOf, formatCount, listNames } from '../phrases';
import type { Task } from '../task';
import { matchTraits } from '../tools/match-traits';
import { rereadTraits } from '../formats/tables/reread-traits';

function traitNamed({ traits }: Traits, name: string): Trait {
  const names = traits.map((trait) => trait.name);
  const found =
    name === ''
      ? 0
      : (taxonFinder(names)(name) ?? taxonFinder(names.map((own) => own.toLowerCase()))(name.toLowerCase()));
  const trait = found === undefined ? undefined : traits.at(found);
  if (trait) return trait;
  throw new InputError(
    names.length > 0 ? `No trait is named “${name}”. There are ${listNames(names, 12)}.` : 'The table has no traits.',
  );
}

/** A member's `pick` is its taxa. Groups come in the order of their first taxa, or of their numbers. */
export function listGroups(taxa: Taxa, table: Traits, name: string, leastTaxa: number, task: Task): Series {
  const trait = traitNamed(matchTraits(rereadTraits(table, taxa, task) ?? table, taxa, task), name);
  const isNumeric = trait.kind === 'numeric';
  const groups = new Map<string, number[]>();
  trait.values.forEach((text, taxon) => {
    const value = isNumeric && text !== '' ? String(Number(text)) : text;
    if (value !== '') (groups.get(value) ?? groups.set(value, []).get(value))?.push(taxon);
  });
  if (groups.size === 0) throw new InputError(`No taxon has a value of ${trait.name}.`);
  const without = taxa.labels.filter((_, taxon) => trait.values[taxon] === '');
  if (without.length > 0)
    task.warn(
      `No group has the ${countOf(without.length, 'taxon')} without a value of ${trait.name}: ${listNames(without)}.`,
    );

  const ordered = isNumeric ? [...groups].sort(([a], [b]) => Number(a) - Number(b)) : [...groups];
  const members = ordered.map(([label, pick]): Member => {
    const gap = `The group ${label} has ${countOf(pick.length, 'taxon')}, and needs at least ${formatCount(leastTaxa)}.`;
    return { label, pick, ...(pick.length < leastTaxa && { gap }) };
  });
  const gaps = members.filter(({ gap }) => gap).map(({ label }) => label);
  if (gaps.length > 0)
    task.warn(`The series has gaps where a group has fewer than ${countOf(leastTaxa, 'taxon')}: ${listNames(gaps)}.`);
  return { type: 'series', taxa, noun: 'group', extent: `by ${trait.name}`, members };
}
