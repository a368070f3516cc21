import { countOf, listNames } from '../../core/phrases';
import type { Label, PlacedLabel } from '../scene/labels/label';
import { followAnchors, placeLabels } from '../scene/labels/place';
import { viewPlacement } from '../scene/view';
import type { Frame } from './layers/frame';

/** So few selected taxa are named even where that pushes others out. */
const MOST_URGENT = 12;

/** "3 names and 20 values hidden", or empty. */
export function hiddenNote(hidden: readonly Label[]): string {
  const counts = { name: 0, value: 0, note: 0 };
  for (const { kind, taxa, written } of hidden) {
    if (kind === 'taxon') counts.name += taxa.length;
    else counts[kind === 'edge' && !written ? 'value' : 'note']++;
  }
  const parts = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? countOf(count, noun) : []));
  return parts.length > 0 ? `${listNames(parts)} hidden` : '';
}

/** Decides which labels a view shows. They ride on their vertices during a gesture, and settle when it ends. */
export class ScreenLabels {
  shown: readonly PlacedLabel[] = [];
  /** Those in view that have given way. */
  hidden: readonly Label[] = [];
  private settled: readonly PlacedLabel[] = [];
  private settledFor?: Frame;
  private selected?: ReadonlySet<string>;

  /** Forgets where labels were, so that the same view always looks the same. */
  reset(): void {
    this.settledFor = undefined;
  }

  update(frame: Frame, selected: ReadonlySet<string>, moving: boolean): void {
    const { scene, points, projection } = frame;
    if (!moving || this.settledFor?.scene !== scene) this.settle(frame, selected);
    const atRings = moving ? frame.rings?.names(scene, projection) : undefined;
    // During a morph the nodes have not reached their cells of traits yet.
    if (atRings) this.shown = points === scene.geometry.points ? atRings : [];
    else this.shown = moving ? followAnchors(this.settled, points, projection) : this.settled;
  }

  private settle(frame: Frame, selected: ReadonlySet<string>): void {
    const { scene, projection, size } = frame;
    const last = this.settledFor;
    const sameZoom = last?.scene === scene && last.size === size && last.projection.scale === projection.scale;
    const sameView = sameZoom && last.projection.x === projection.x && last.projection.y === projection.y;
    if (sameView && selected === this.selected) return;
    this.selected = selected;
    const chosen = scene.labels.filter(({ taxa }) => taxa.some((name) => selected.has(name)));
    const urgent = new Set(chosen.length <= MOST_URGENT ? chosen : []);
    if (sameView && !this.hidden.some((label) => urgent.has(label))) return;

    const { placed, hidden } = (frame.rings?.place ?? placeLabels)(scene, projection, {
      ...viewPlacement(scene, size),
      kept: sameZoom ? this.settled : [],
      urgent,
    });
    [this.settled, this.hidden, this.settledFor] = [placed, hidden, frame];
  }
}
