import type { Network } from '../../../core/blocks/network';
import { formatCount } from '../../../core/phrases';
import { vertexKeys } from '../../parts/part-keys';
import { taxaByVertex, type Marker } from '../marks/markers';
import { taxonStyle, type Style, type TaxonLook } from '../../styling/style';
import { measured, noteSize, type Label, type Run, type SizeOf } from './label';
import { openAngles, outwardAngles } from './outward';
import { placedTowards } from './spots';
import { innerStates } from './state-labels';
import { printable, type Font } from '../../shapes/text';
import { wedgeAt } from '../../parts/reshaped';
import { wedgeText } from '../marks/reshaping-marks';

/** The most characters for which several names on one vertex are spelt out. */
const LONGEST_LIST = 32;
/** In a haplotype network most vertices have several. */
const LONGEST_HAPLOTYPE_LIST = 10;
/** Words in a name that are not Latin. After the first kind an epithet may follow. */
const RANKS = /^(subsp|ssp|var|cf|aff|f|x|×)\.?$/;
const NOT_LATIN = /^(spp?|str|strain|isolate|clone|voucher|haplotype|serovar|sample|from|cv)\.?$/;

const STATES_FONT: Font = { family: 'mono', bold: true, italic: false };

export function fontOf({ fontFamily = 'sans', bold = false }: TaxonLook): Font {
  return { family: fontFamily, bold, italic: false };
}

/** With `species`, a genus at the start and up to two epithets are slanted, as in "*Mus musculus* subsp. *domesticus* 12". */
export function runsOfName(name: string, look: TaxonLook): Run[] {
  const font = fontOf(look);
  if (look.italic !== 'species') return [{ text: name, font: { ...font, italic: look.italic === 'all' } }];
  let wanted = 3;
  return name.split(/(?<=^[A-Z]\.)(?=[a-z])|(?<=[ _])/).map((text, i) => {
    const word = text.replace(/[ _]$/, '');
    if (i > 0 && RANKS.test(word)) return { text, font };
    const form = i === 0 ? /^\p{Lu}(\p{Ll}+|\.)?$/u : /^\p{Ll}[\p{Ll}-]{2,}$/u;
    const italic = wanted > 0 && form.test(word) && !NOT_LATIN.test(word) && name.length > 1;
    wanted = italic ? wanted - 1 : 0;
    return { text, font: { ...font, italic } };
  });
}

/** The labels of taxa, then of other vertices. */
export function vertexLabels(network: Network, style: Style, markers: readonly Marker[], sizeOf: SizeOf): Label[] {
  const names = taxaByVertex(network);
  const longest = network.haplotypes ? LONGEST_HAPLOTYPE_LIST : LONGEST_LIST;
  const radii = new Map(markers.map(({ point, radius }) => [point, radius]));
  const ids = new Map(network.taxa.labels.map((name, taxon) => [name, String(taxon + 1)]));
  const states = innerStates(network, style).texts;
  const angles = outwardAngles(network);
  const more = [...states.keys()].filter((vertex) => !angles.has(vertex));
  return [...angles, ...(more.length > 0 ? openAngles(network, more) : [])].map(([vertex, angle]): Label => {
    const given = network.vertexLabels?.get(vertex);
    const place = { between: [vertex, vertex] as const, angle, clearance: (radii.get(vertex) ?? 2) + 3.5 };
    const taxa = names.get(vertex);
    const wedge = wedgeAt(network, vertex);
    if (taxa && wedge) {
      const runs = runsOfName(printable(wedgeText(wedge)), style);
      const moved = taxonStyle(style, taxa[0]).offset;
      return {
        ...measured(runs, sizeOf()),
        ...place,
        kind: 'taxon',
        taxa,
        abridged: false,
        color: style.labelColor,
        moved,
      };
    }
    if (taxa) return { ...taxonLabel(taxa, given, style, ids, sizeOf, longest), ...place, kind: 'taxon' };
    const inferred = states.get(vertex) ?? '';
    const part = network.axes ? undefined : vertexKeys(network)[vertex];
    const own = style.vertices?.[part ?? ''] ?? {};
    const runs = [
      ...runsOfName(printable(given ?? '') + (given && inferred ? ' ' : ''), { fontFamily: style.fontFamily, ...own }),
      { text: printable(inferred), font: STATES_FONT },
    ];
    const label: Label = {
      ...measured(runs, noteSize(own.fontSize, sizeOf)),
      color: own.labelColor,
      moved: own.offset,
      part,
      taxa: [],
      abridged: false,
      ...place,
      kind: 'vertex',
    };
    // The name of an axis never gives way.
    return network.axes ? { ...label, moved: placedTowards(label, { x: 0, y: 0 }, false, angle).offset } : label;
  });
}

/** One for each taxon, also where several share a vertex, and one for each wedge, to stand behind its cells of traits. */
export function ringLabels(network: Network, style: Style, labels: readonly Label[], sizeOf: SizeOf): Label[] {
  const ids = new Map(network.taxa.labels.map((name, taxon) => [name, String(taxon + 1)]));
  return labels
    .filter(({ kind }) => kind === 'taxon')
    .flatMap((label) =>
      label.taxa.length === 1 || wedgeAt(network, label.between[0])
        ? label
        : label.taxa.map((name) => ({ ...label, ...taxonLabel([name], undefined, style, ids, sizeOf, Infinity) })),
    )
    .map((label) => ({ ...label, height: label.fontSize, moved: undefined }));
}

function taxonLabel(
  taxa: readonly string[],
  given: string | undefined,
  style: Style,
  ids: ReadonlyMap<string, string>,
  sizeOf: SizeOf,
  longestList: number,
): Omit<Label, 'kind' | 'between' | 'angle' | 'clearance'> {
  const { taxonLabels = 'names', fontFamily, bold, italic, labelColor } = style;
  const shown = taxa
    .map((name) => ({ name, fontFamily, bold, italic, labelColor, taxonLabels, ...taxonStyle(style, name) }))
    // Where labels are off, those that the user has asked for by name remain.
    .filter(
      ({ hidden, states, taxonLabels: shows }) =>
        !hidden && (shows !== 'none' || hidden === false || states !== undefined),
    );
  const keepsGiven =
    given !== undefined && shown.every((look) => look.taxonLabels === 'names' && look.label === undefined);

  // Taxa that read the same, as they may after relabelling by a trait, are counted.
  const texts = new Map<string, { runs: Run[]; count: number }>();
  for (const look of keepsGiven ? shown.slice(0, 1) : shown) {
    const name = keepsGiven ? given : look.name;
    const text = printable(look.label ?? (style.blanks ? name.replaceAll('_', ' ') : name));
    const [id, font] = [ids.get(look.name) ?? '', fontOf(look)];
    const runs = look.taxonLabels === 'none' && look.hidden !== false ? [] : runsOfName(text, look);
    if (look.taxonLabels === 'ids') runs.splice(0, runs.length, { text: id, font });
    if (look.taxonLabels === 'both') runs.unshift({ text: `${id} `, font });
    if (look.states !== undefined) {
      if (runs.length > 0) runs.push({ text: ' ', font });
      runs.push({ text: printable(look.states), font: STATES_FONT });
    }
    const key = runs.map((run) => run.text).join('');
    if (key !== '') texts.set(key, { runs, count: (texts.get(key)?.count ?? 0) + 1 });
  }

  const font = fontOf(shown[0] ?? style);
  const parts = [...texts.values()].map(({ runs, count }) =>
    count > 1 ? [...runs, { text: ` ×${formatCount(count)}`, font }] : runs,
  );
  const abridged = parts.length > 1 && [...texts.keys()].join(', ').length > longestList;
  const others = [...texts.values()].slice(1).reduce((sum, { count }) => sum + count, 0);
  const runs = abridged
    ? [...parts[0], { text: ` (+${formatCount(others)})`, font }]
    : parts.flatMap((part, i) => (i > 0 ? [{ text: ', ', font }, ...part] : part));
  return {
    ...measured(runs, sizeOf(shown.find((look) => look.fontSize !== undefined)?.fontSize)),
    taxa,
    abridged,
    color: shown.every((look) => look.labelColor === shown[0].labelColor) ? shown[0]?.labelColor : labelColor,
    moved: taxa.map((name) => taxonStyle(style, name).offset).find(Boolean),
  };
}
