/** Which tracks this person sees under a series. */
export interface TrackChoices {
  /** Nothing is computed while they are folded away. */
  readonly folded: boolean;
  readonly heatMap: boolean;
  /** The names of the usual tracks that are turned off. */
  readonly off: readonly string[];
  /** By test, the figures that are shown. With none named, that is its main one. */
  readonly tests: Readonly<Partial<Record<string, readonly string[]>>>;
}

export const USUAL_TRACKS: TrackChoices = { folded: false, heatMap: true, off: ['LS fit'], tests: {} };
