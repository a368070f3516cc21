// Reads a sheet as an editor would, from its shapes and the network alone. It shares no code with the placing of labels.
import type { Network } from '../../src/core/blocks/network';
import type { Figure, Shape, Text } from '../../src/viewer/shapes/shapes';
import { overlapping, textBoxes } from './figure-texts';

type Spot = readonly [number, number];
type Piece = readonly [Spot, Spot];

const between = (a: Spot, b: Spot) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const turn = (a: Spot, b: Spot, c: Spot) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const straddles = ([a, b]: Piece, [c, d]: Piece) => turn(a, b, c) * turn(a, b, d) < -1e-6;
const piecesOf = (spots: readonly Spot[]) => spots.slice(1).map((spot, i): Piece => [spots[i], spot]);

function fromPiece(spot: Spot, [a, b]: Piece): number {
  const along = ((spot[0] - a[0]) * (b[0] - a[0]) + (spot[1] - a[1]) * (b[1] - a[1])) / between(a, b) ** 2 || 0;
  const share = Math.max(0, Math.min(1, along));
  return between(spot, [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]);
}

function fromText(spot: Spot, text: Text): number {
  const [{ corners }] = textBoxes([text]);
  const sides = piecesOf([...corners, corners[0]]);
  return sides.every(([a, b]) => turn(a, b, spot) >= 0) ? 0 : Math.min(...sides.map((side) => fromPiece(spot, side)));
}

const shapesIn = ({ groups }: Figure, name: string): readonly Shape[] =>
  groups.find((group) => group.name === name)?.shapes ?? [];
const textsIn = (figure: Figure, name: string) => shapesIn(figure, name).filter((shape) => shape.kind === 'text');

const leadersOf = (figure: Figure): Spot[][] =>
  shapesIn(figure, 'leader-lines').flatMap((shape) =>
    shape.kind === 'path' ? [shape.points.flatMap((x, i) => (i % 2 ? [] : [[x, shape.points[i + 1]] as const]))] : [],
  );

/** The drawn edges keep the numbers of their vertices. */
function vertexOn(figure: Figure, vertex: number): Spot {
  const [edges] = shapesIn(figure, 'edges').filter((shape) => shape.kind === 'segments');
  return [edges.points[2 * vertex], edges.points[2 * vertex + 1]];
}

/** Names that are missing, or that a reader could give to another tip. */
export function doubtfulNames(
  figure: Figure,
  { taxa, taxonVertex }: Network,
  placeOf = (vertex: number) => vertexOn(figure, vertex),
): string[] {
  const dots = shapesIn(figure, 'nodes').filter((shape) => shape.kind === 'circle');
  const tips = [...new Set(taxonVertex)].map((vertex) => {
    const at = placeOf(vertex);
    const radius = dots.find(({ x, y }) => between([x, y], at) < 0.01)?.radius ?? 0;
    return { at, radius, names: taxa.labels.filter((_, taxon) => taxonVertex[taxon] === vertex) };
  });
  const [leaders, texts] = [leadersOf(figure), textsIn(figure, 'taxon-labels')];
  return tips.flatMap((tip) => {
    const text = texts.find(({ text }) => text.replace(/ \(\+\d+\)$/, '').split(', ')[0] === tip.names[0]);
    if (!text) return `${tip.names[0]} is missing`;
    // No line can tell apart dots of which one covers the middle of the other.
    const others = tips.filter(({ at, radius }) => between(at, tip.at) > radius);
    const own = leaders.find((line) => between(line[0], tip.at) < 0.01 && fromText(line.at(-1)!, text) < 5);
    if (!own) {
      const gap = ({ at, radius }: typeof tip) => fromText(at, text) - radius;
      return others.filter((other) => gap(other) <= gap(tip)).map(({ names }) => `${text.text} is at ${names[0]}`);
    }
    const pieces = piecesOf(own);
    const crossed = leaders
      .filter((line) => line !== own)
      .flatMap(piecesOf)
      .filter((other) => pieces.some((piece) => straddles(piece, other) && straddles(other, piece)));
    const hit = others.filter(({ at, radius }) => pieces.some((piece) => fromPiece(at, piece) < radius));
    return [
      ...crossed.map(() => `the leader of ${text.text} crosses another`),
      ...hit.map(({ names }) => `the leader of ${text.text} crosses ${names[0]}`),
    ];
  });
}

/** Leader lines that cross, whatever they lead to. Those of cells without names are drawn with the cells. */
export function crossedLeaders(figure: Figure): string[] {
  const bare = shapesIn(figure, 'groups').filter((shape) => shape.kind === 'path' && shape.stroke?.dash);
  const leaders = [...leadersOf(figure), ...leadersOf({ ...figure, groups: [{ name: 'leader-lines', shapes: bare }] })];
  const cross = (a: Spot[], b: Spot[]) =>
    piecesOf(a).some((piece) => piecesOf(b).some((other) => straddles(piece, other) && straddles(other, piece)));
  return leadersOf(figure)
    .filter((own, i) => leaders.some((other, j) => i !== j && cross(own, other)))
    .map(([start]) => `the leader from ${start.map(Math.round).join(', ')} crosses another`);
}

/** The values from `least` on that are not at an edge of their split, at a leader from one, or in the key. */
export function missingSupport(figure: Figure, network: Network, least: number): string[] {
  const { splits, edgeSplit, from, to, bends, taxa } = network;
  const [leaders, free] = [leadersOf(figure), new Set(textsIn(figure, 'edge-labels'))];
  const key = textsIn(figure, 'key-to-support').map(({ text }) => text);
  const words = splits!.sides.length / splits!.weights.length;
  const wanted = [...(splits!.confidences ?? [])].flatMap((value, split) => {
    const size = taxa.labels.filter((_, t) => (splits!.sides[split * words + (t >> 5)] >>> (t & 31)) & 1).length;
    if (!(value >= least) || size < 2 || size > taxa.labels.length - 2 || !edgeSplit.includes(split)) return [];
    const middles = [...edgeSplit.keys()]
      .filter((edge) => edgeSplit[edge] === split)
      .map((edge): Spot => {
        const [a, b] = [vertexOn(figure, from[edge]), vertexOn(figure, to[edge])];
        return [(a[0] + b[0]) / 2, bends?.has(edge) ? b[1] : (a[1] + b[1]) / 2];
      });
    const ends = leaders
      .filter((line) => middles.some((at) => between(at, line[0]) < 0.01))
      .map((line) => line.at(-1)!);
    const printed = String(Number(value.toPrecision(3)));
    const texts = [...free].filter((text) => text.text === printed);
    return { printed, texts: texts.filter((text) => [...middles, ...ends].some((at) => fromText(at, text) < 7)) };
  });
  // Each text serves one split: a matching, by augmenting paths.
  const owner = new Map<Text, (typeof wanted)[number]>();
  const assign = (value: (typeof wanted)[number], seen: Set<Text>): boolean =>
    value.texts.some((text) => {
      if (seen.has(text) || (seen.add(text) && owner.has(text) && !assign(owner.get(text)!, seen))) return false;
      return owner.set(text, value);
    });
  return wanted.flatMap((value) => {
    if (assign(value, new Set())) return [];
    const place = key.indexOf(value.printed);
    return place >= 0 && key.splice(place, 1) ? [] : `${value.printed} is missing`;
  });
}

/** Texts on each other or off the page, and turned numbers that read as others with no line beneath them. */
export function illegibleTexts(figure: Figure): string[] {
  const boxes = textBoxes(figure.groups.flatMap(({ shapes }) => shapes));
  const lines = shapesIn(figure, 'taxon-labels').filter((shape) => shape.kind === 'path');
  const turned = textsIn(figure, 'taxon-labels').filter(
    (text) =>
      Math.abs(text.rotation) > 0.8 &&
      /^[0689]*[69][0689]*$/.test(text.text) &&
      !lines.some(({ points }) => fromText([points[0], points[1]], text) < 1),
  );
  const outside = boxes.filter(({ corners }) =>
    corners.some(([x, y]) => x < 0 || y < 0 || x > figure.width || y > figure.height),
  );
  return [
    ...overlapping(boxes),
    ...turned.map(({ text }) => `${text} is turned`),
    ...outside.map(({ text }) => `${text} is off the page`),
  ];
}
