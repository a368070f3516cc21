import { expect, it } from 'vitest';
import { FITTED } from '../../../../viewer/shapes/camera';
import { ViewerLinks } from '../viewer-links';
import { SeriesViews } from './series-views';

/** A view that draws at `drawn`, and is given members by the scale at which they would fill it. */
function viewIn(links) {
  const view = {
    camera: FITTED,
    getCamera: () => view.camera,
    setCamera: (camera) => (view.camera = camera),
    getFittedScale: () => view.fitted,
    setCommonScale: (scale) => (view.drawn = scale),
    show(fitted, computed = {}) {
      Object.assign(view, { fitted, computed });
      links.rescale();
      return view.drawn;
    },
  };
  return Object.assign(view, { leave: links.add(view) });
}

it('keeps one scale, which shrinks only to admit a member, and not for good to an outlier', () => {
  const view = viewIn(new SeriesViews(new ViewerLinks()).forLive);
  expect([100, 120, 90, 110, 10, 130].map((fitted) => view.show(fitted))).toEqual([100, 100, 90, 90, 10, 90]);
  // The same member in a view of twice the size.
  expect(view.show(260, view.computed)).toBe(180);
});

it('gives a pinned member the same scale and camera', () => {
  const views = new SeriesViews(new ViewerLinks());
  const [live, pinned] = [viewIn(views.forLive), viewIn(views.forPinned)];
  live.show(100);
  expect([pinned.show(10), live.drawn]).toEqual([10, 10]);
  pinned.camera = { x: 1, y: 0, zoom: 2 };
  views.forPinned.moved(pinned);
  expect(live.camera).toBe(pinned.camera);
  pinned.leave();
  expect(live.drawn).toBe(100);
});

it('has the same scale and the same outliers in any order of visits, once it has a sample', () => {
  const members = [30, 45, 50, 55, 60, 100];
  for (const order of [members, members.toReversed()]) {
    const views = new SeriesViews(new ViewerLinks());
    const view = viewIn(views.forLive);
    views.scale.setSample([90, 100, 110]);
    for (const fitted of order) view.show(fitted);
    expect(members.map((fitted) => view.show(fitted))).toEqual([30, 45, 45, 45, 45, 45]);
  }
});

it('calls no member an outlier before the usual size is known, and tells of one that is', () => {
  let isOwn;
  const view = viewIn(new SeriesViews(new ViewerLinks(), (own) => (isOwn = own)).forLive);
  const large = {};
  expect([view.show(10, large), view.show(100), isOwn]).toEqual([10, 10, false]);
  expect([view.show(110), isOwn]).toEqual([100, false]);
  expect([view.show(10, large), isOwn]).toEqual([10, true]);
});
