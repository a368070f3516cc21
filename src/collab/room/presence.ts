// What people in a room tell each other about themselves. None of it is stored, and none of it is trusted.
import * as z from 'zod/mini';

/** They carry white text, tell apart on both themes, and avoid the orange of one's own selection. */
export const COLOURS = ['#0b7f6f', '#a43bb5', '#c8325a', '#1f6fd0', '#5f7a12', '#6f55d9', '#9a5b2e', '#0a7896'];

export const LONGEST_NAME = 40;
/** Of a larger selection, others see this many. */
export const MOST_SELECTED = 1000;

const key = z.string().check(z.maxLength(200));
const keys = z.catch(z.array(key).check(z.maxLength(MOST_SELECTED)), []);
const coordinate = z.number().check(z.gte(-1e9), z.lte(1e9));
const view = { x: coordinate, y: coordinate, zoom: z.number().check(z.gte(0.01), z.lte(1e4)) };

// A part that is out of bounds is left out, and the rest still shows.
const presenceSchema = z.object({
  name: z.pipe(
    z.string(),
    z.transform(
      (name) =>
        name
          .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '')
          .trim()
          .slice(0, LONGEST_NAME) || 'Someone',
    ),
  ),
  /** The same in all tabs of one browser. */
  person: z.catch(z.optional(key), undefined),
  /** The analysis has not reached this page yet. */
  waiting: z.catch(z.optional(z.boolean()), undefined),
  colour: z.catch(z.int().check(z.gte(0), z.lte(COLOURS.length - 1)), 0),
  viewOnly: z.catch(z.boolean(), false),
  /** On the canvas, or in the viewer of this node. */
  cursor: z.catch(z.optional(z.object({ viewer: z.optional(key), x: coordinate, y: coordinate })), undefined),
  nodes: keys,
  taxa: keys,
  splits: keys,
  /** The middle of the canvas. */
  canvas: z.catch(z.optional(z.object(view)), undefined),
  cameras: z.catch(z.array(z.tuple([key, z.catchall(z.object(view), coordinate)])).check(z.maxLength(100)), []),
  /** Sources of series, each with the label of its member in view. */
  members: z.catch(
    z.optional(z.array(z.tuple([key, z.string().check(z.maxLength(1000))])).check(z.maxLength(100))),
    undefined,
  ),
  soloViewer: z.catch(z.optional(key), undefined),
});

export type Presence = Readonly<z.infer<typeof presenceSchema>>;
export type Peer = Presence & {
  readonly id: number;
  /** Higher for one that was heard from later. */
  readonly turn?: number;
};

export function readPeer(id: number, state: unknown): Peer | undefined {
  const { data } = presenceSchema.safeParse(state);
  return data && { ...data, id };
}

export const personOf = ({ person, id }: Peer): string | number => person ?? id;

/** Everyone but `self`, each in the tab that they used last. */
export function othersAmong(peers: readonly Peer[], self: string): Peer[] {
  const people = new Map<string | number, Peer>();
  for (const peer of peers) {
    if (peer.person !== self && (peer.turn ?? 0) >= (people.get(personOf(peer))?.turn ?? 0))
      people.set(personOf(peer), peer);
  }
  return [...people.values()];
}

/** Of two people with one colour, the one with the higher id moves on to a free one. */
export function colourAmong(peers: readonly Peer[], id: number, wanted: number): number {
  if (!peers.some((peer) => peer.colour === wanted && peer.id < id)) return wanted;
  const free = [...COLOURS.keys()].filter((colour) => peers.every((peer) => peer.colour !== colour));
  return free[id % free.length] ?? wanted;
}
